//! Everything that each stage can be set to compute.
//!
//! It is found by making every Glide call and reading the chip's state, as `explain` does.

use std::collections::HashSet;
use std::sync::LazyLock;

use glide_api::{
    BlendFactor, CombineFactor, CombineFunction, CombineLocal, CombineOther, Constant, FogMode,
    Glide, MipMapMode, Tmu,
};

use super::samples::{random_points, rounded};
use crate::equation::{Channel, Expr, Signal, Signals, Source, scratch_glide, stages};

/// What the search pays for each thing beyond plain arithmetic in the FBI.
mod cost {
    pub(super) const INVERT: u8 = 1;
    pub(super) const TMU_ARITHMETIC: u8 = 2;
    pub(super) const CONSTANT: u8 = 2;
    pub(super) const BLENDER: u8 = 3;
    pub(super) const FOG: u8 = 5;
}

pub(super) static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(Catalogue::new);

/// The arguments that choose a combine unit's arithmetic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    pub(super) function: CombineFunction,
    pub(super) factor: CombineFactor,
    pub(super) invert: bool,
}

/// Some of the arguments of a Glide call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Setting {
    Unit(Unit),
    Local(CombineLocal),
    /// The texture's alpha chooses the local colour.
    Lighting,
    Other(CombineOther),
    Fog(FogMode),
    /// The source and destination factors.
    Blend(BlendFactor, BlendFactor),
    /// A channel of the constant or the fog colour.
    Level(f64),
}

/// One way to set a stage.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) setting: Setting,
    pub(super) value: Expr,
    pub(super) reads: Signals,
    pub(super) cost: u8,
}

impl Candidate {
    fn new(setting: Setting, value: Expr, cost: u8) -> Self {
        Self { setting, reads: value.signals(), value, cost }
    }

    /// A constant that the expression leaves free to hold a number.
    pub(super) fn level(level: f64) -> Self {
        Self::new(Setting::Level(level), Expr::Number(level), cost::CONSTANT)
    }
}

/// The candidates by [`Signal::index`]: first without LOD blending in the TMUs, then with it.
pub(super) struct Catalogue([Vec<Vec<Candidate>>; 2]);

impl Catalogue {
    /// The distinct ways to set a stage, simplest first.
    pub(super) fn candidates(&self, signal: Signal, lod_blend: bool) -> &[Candidate] {
        &self.0[usize::from(lod_blend)][signal.index()]
    }

    fn new() -> Self {
        let mut catalogue = Self([(); 2].map(|()| vec![Vec::new(); Signal::COUNT]));
        let mut glide = scratch_glide();
        catalogue.add_selectors();
        for unit in units() {
            catalogue.add_unit(&mut glide, unit);
        }
        catalogue.add_fog(&mut glide);
        catalogue.add_blender(&mut glide);
        let points = random_points(32);
        for candidates in catalogue.0.iter_mut().flatten() {
            candidates.sort_by_key(|candidate| (candidate.cost, candidate.value.nodes().count()));
            let mut seen = HashSet::new();
            candidates.retain(|candidate| {
                let results = points.iter().map(|point| candidate.value.evaluate(point).clamped());
                seen.insert(Vec::from_iter(results.map(rounded)))
            });
        }
        catalogue
    }

    fn add(&mut self, signal: Signal, setting: Setting, value: Expr, cost: u8) {
        self.0[0][signal.index()].push(Candidate::new(setting, value, cost));
    }

    fn add_selectors(&mut self) {
        for channel in Channel::BOTH {
            for (select, source) in [
                (CombineOther::Texture, Source::Texture),
                (CombineOther::Iterated, Source::Iterated),
                (CombineOther::Constant, Source::Constant),
            ] {
                self.add(
                    Source::Other.at(channel),
                    Setting::Other(select),
                    source.at(channel).into(),
                    0,
                );
            }
            for (select, source) in [
                (CombineLocal::Iterated, Source::Iterated),
                (CombineLocal::Constant, Source::Constant),
            ] {
                self.add(
                    Source::Local.at(channel),
                    Setting::Local(select),
                    source.at(channel).into(),
                    0,
                );
            }
        }
        self.add(Source::Local.a(), Setting::Local(CombineLocal::Depth), Source::Z.a().into(), 0);
        let [constant, iterated] = [Source::Constant, Source::Iterated].map(|s| s.rgb().into());
        let lit = Expr::choose(Source::Texture.a(), constant, iterated);
        self.add(Source::Local.rgb(), Setting::Lighting, lit, 0);
    }

    /// Adds what `unit` makes each of the FBI's and the TMUs' combine units compute.
    fn add_unit(&mut self, glide: &mut Glide, unit: Unit) {
        let Unit { function, factor, invert } = unit;
        glide.color_combine(function, factor, CombineLocal::None, CombineOther::Texture, invert);
        glide.alpha_combine(function, factor, CombineLocal::None, CombineOther::Texture, invert);
        glide.tex_combine(Tmu::Tmu0, function, factor, function, factor, invert, invert);
        for lod_blend in [false, true] {
            glide.tex_mip_map_mode(Tmu::Tmu0, MipMapMode::Nearest, lod_blend);
            let state = glide.bus_mut().pipeline_state();
            for channel in Channel::BOTH {
                for (index, source) in Source::TMUS.into_iter().enumerate() {
                    let behind = Source::TMUS.get(index + 1);
                    let upstream =
                        |channel| behind.map_or(Expr::ZERO, |tmu| tmu.at(channel).into());
                    let value = stages::tmu(&state.tmus[0], index, channel, &upstream);
                    let is_decal = value == Source::TEXELS[index].at(channel).into();
                    let cost = if is_decal { 0 } else { cost::TMU_ARITHMETIC };
                    let candidate = Candidate::new(Setting::Unit(unit), value, cost);
                    self.0[usize::from(lod_blend)][source.at(channel).index()].push(candidate);
                }
                let value = stages::unselected(&state, channel);
                let cost = if invert { cost::INVERT } else { 0 };
                self.add(Source::Combined.at(channel), Setting::Unit(unit), value, cost);
            }
        }
    }

    fn add_fog(&mut self, glide: &mut Glide) {
        let sources = [FogMode::WITH_TABLE, FogMode::WITH_ITERATED_ALPHA, FogMode::WITH_ITERATED_Z];
        let modes =
            sources.into_iter().flat_map(|on| [on, on | FogMode::ADD2, on | FogMode::MULT2]);
        for mode in modes.chain([FogMode::DISABLE]) {
            glide.fog_mode(mode);
            let value = stages::fogged(&glide.bus_mut().pipeline_state());
            let cost = if mode == FogMode::DISABLE { 0 } else { cost::FOG };
            self.add(Source::Fogged.rgb(), Setting::Fog(mode), value, cost);
        }
    }

    fn add_blender(&mut self, glide: &mut Glide) {
        use BlendFactor::{One, Zero};
        let pairs = BlendFactor::VALUES.iter().flat_map(|&destination| {
            BlendFactor::VALUES.iter().map(move |&source| (source, destination))
        });
        glide.color_mask(true, true);
        for (source, destination) in pairs {
            glide.alpha_blend_function(source, destination, source, destination);
            let state = glide.bus_mut().pipeline_state();
            let setting = Setting::Blend(source, destination);
            let cost = if (source, destination) == (One, Zero) { 0 } else { cost::BLENDER };
            self.add(Source::Pixel.rgb(), setting, stages::pixel(&state, Channel::Rgb), cost);
            if [source, destination].iter().all(|factor| matches!(factor, One | Zero)) {
                self.add(Source::Pixel.a(), setting, stages::pixel(&state, Channel::Alpha), cost);
            }
        }
    }
}

fn units() -> impl Iterator<Item = Unit> {
    [false, true].into_iter().flat_map(|invert| {
        CombineFunction::VALUES.iter().flat_map(move |&function| {
            CombineFactor::VALUES.iter().map(move |&factor| Unit { function, factor, invert })
        })
    })
}
