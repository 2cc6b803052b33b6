//! From a setting of each stage to Glide calls, in C and in Rust.

use glide_api::{
    BlendFactor, CombineFactor, CombineFunction, CombineLocal, CombineOther, Constant, FogMode,
    MipMapMode, TextureCombineFunction, Tmu,
};
use voodoo_core::Argb;

use super::catalogue::{Setting, Unit};
use super::search::Choices;
use crate::equation::{Channel, Signal, Signals, Source};

/// What a unit is set to when its result does not matter.
const PASS_LOCAL: Unit =
    Unit { function: CombineFunction::Local, factor: CombineFactor::None, invert: false };

/// The name of a function or of a value, in both languages.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) c: String,
    pub(super) rust: String,
}

impl Word {
    fn new(c: impl Into<String>, rust: impl Into<String>) -> Self {
        Self { c: c.into(), rust: rust.into() }
    }

    fn of<T: Constant>(constant: T) -> Self {
        Self::new(constant.to_string(), format!("{}::{constant:?}", type_name::<T>()))
    }

    /// The constant under another of its names: the one that ends in `suffix`, if it has one.
    fn synonym<T: Constant>(constant: T, suffix: &str) -> Option<Self> {
        let mut names = T::NAMES[T::VALUES.len()..].iter();
        let &(c, _) = names.find(|&&(c, value)| value == constant && c.ends_with(suffix))?;
        let first = T::NAMES[0].0;
        let prefix = c.bytes().zip(first.bytes()).take_while(|(a, b)| a == b).count();
        let capitalize = |word: &str| format!("{}{}", &word[..1], word[1..].to_lowercase());
        let variant: String = c[prefix..].split('_').map(capitalize).collect();
        Some(Self::new(c, format!("{}::{variant}", type_name::<T>())))
    }

    /// The constant under the name that suits its place: one with any of `suffixes`, or its usual.
    fn named<T: Constant>(constant: T, suffixes: &[&str]) -> Self {
        let synonym = suffixes.iter().find_map(|suffix| Self::synonym(constant, suffix));
        synonym.unwrap_or_else(|| Self::of(constant))
    }

    fn flag(flag: bool) -> Self {
        Self::new(if flag { "FXTRUE" } else { "FXFALSE" }, flag.to_string())
    }

    fn fog(mode: FogMode) -> Self {
        let source = mode - FogMode::ADD2 - FogMode::MULT2;
        let flags = [source, mode - source].into_iter().flat_map(|part| part.iter_names());
        let rust: Vec<_> = flags.map(|(name, _)| format!("FogMode::{name}")).collect();
        Self::new(mode.to_string(), rust.join(" | "))
    }
}

fn type_name<T>() -> &'static str {
    std::any::type_name::<T>().rsplit("::").next().unwrap_or_default()
}

#[derive(Clone, Debug)]
pub(super) struct Call {
    pub(super) name: Word,
    pub(super) arguments: Vec<Word>,
}

/// The calls that take Glide from its defaults to `choices`, for goals that read `inputs`.
pub(super) fn calls(choices: &Choices, inputs: Signals) -> Vec<Call> {
    let mut writer = Writer { choices, inputs, calls: Vec::new() };
    (0..Source::TMUS.len()).rev().for_each(|tmu| writer.tmu(tmu));
    writer.constant(Source::Constant, "grConstantColorValue", "constant_color_value");
    writer.combine(Channel::Rgb, "grColorCombine", "color_combine");
    writer.combine(Channel::Alpha, "grAlphaCombine", "alpha_combine");
    writer.fog();
    writer.blender();
    writer.calls
}

struct Writer<'a> {
    choices: &'a Choices<'a>,
    inputs: Signals,
    calls: Vec<Call>,
}

impl Writer<'_> {
    fn push(&mut self, c: &str, rust: &str, arguments: impl IntoIterator<Item = Word>) {
        self.calls.push(Call { name: Word::new(c, rust), arguments: Vec::from_iter(arguments) });
    }

    fn setting(&self, signal: Signal) -> Option<Setting> {
        Some(self.choices[signal.index()]?.setting)
    }

    fn unit(&self, signal: Signal) -> Option<Unit> {
        if let Setting::Unit(unit) = self.setting(signal)? { Some(unit) } else { None }
    }

    fn tmu(&mut self, index: usize) {
        let [rgb, alpha] = Channel::BOTH.map(|channel| self.unit(Source::TMUS[index].at(channel)));
        if rgb.or(alpha).is_none() {
            return;
        }
        let tmu = Word::of(Tmu::VALUES[index]);
        let lod_blend = self.inputs.reads(Source::ODD_LODS[index]);
        if lod_blend || self.inputs.reads(Source::LOD_FRACTIONS[index]) {
            let arguments = [tmu.clone(), Word::of(MipMapMode::Nearest), Word::flag(lod_blend)];
            self.push("grTexMipMapMode", "tex_mip_map_mode", arguments);
        }
        let units = [rgb, alpha].map(|unit| unit.unwrap_or(PASS_LOCAL));
        if units == [PASS_LOCAL; 2] {
            let arguments = [tmu, Word::of(TextureCombineFunction::Decal)];
            return self.push("grTexCombineFunction", "tex_combine_function", arguments);
        }
        let arithmetic = units.map(|unit| arithmetic(unit, &["DETAIL_FACTOR", "LOD_FRACTION"]));
        let arguments = [tmu].into_iter().chain(arithmetic.into_iter().flatten());
        self.push(
            "grTexCombine",
            "tex_combine",
            arguments.chain(units.map(|u| Word::flag(u.invert))),
        );
    }

    /// Loads a colour that stands for numbers. A channel that is not needed is 0xff.
    fn constant(&mut self, source: Source, c: &str, rust: &str) {
        let [rgb, alpha] = Channel::BOTH.map(|channel| match self.setting(source.at(channel)) {
            Some(Setting::Level(level)) => Some((level * f64::from(u8::MAX)).round() as u8),
            _ => None,
        });
        if rgb.or(alpha).is_some() {
            let [grey, a] = [rgb, alpha].map(|level| level.unwrap_or(u8::MAX));
            let color = format!("{:?}", Argb { a, r: grey, g: grey, b: grey });
            self.push(c, rust, [Word::new(&color, &color)]);
        }
    }

    fn combine(&mut self, channel: Channel, c: &str, rust: &str) {
        let unit = self.unit(Source::Combined.at(channel));
        let [local, other] = [Source::Local, Source::Other].map(|s| self.setting(s.at(channel)));
        let is_lit = self.setting(Source::Local.rgb()) == Some(Setting::Lighting);
        let rgb_is_spare = self.setting(Source::Other.rgb()).is_none();
        // Lighting alone does not turn texturing on, so a spare selector names the texture.
        let enables_texture =
            is_lit && other.is_none() && rgb_is_spare == (channel == Channel::Rgb);
        if unit.is_none() && local.or(other).is_none() && !enables_texture {
            return;
        }
        let local_word = match local {
            Some(Setting::Local(local)) => Word::of(local),
            Some(_) => Word::of(CombineLocal::Iterated),
            None => Word::named(CombineLocal::None, &["NONE"]),
        };
        let other_word = match other {
            Some(Setting::Other(other)) => Word::of(other),
            _ if enables_texture => Word::of(CombineOther::Texture),
            _ => Word::named(CombineOther::None, &["NONE"]),
        };
        let unit = unit.unwrap_or(PASS_LOCAL);
        let rest = [local_word, other_word, Word::flag(unit.invert)];
        self.push(c, rust, arithmetic(unit, &[]).into_iter().chain(rest));
        if local == Some(Setting::Lighting) {
            self.push(
                "grAlphaControlsITRGBLighting",
                "alpha_controls_itrgb_lighting",
                [Word::flag(true)],
            );
        }
    }

    fn fog(&mut self) {
        self.constant(Source::FogColor, "grFogColorValue", "fog_color_value");
        if let Some(Setting::Fog(mode)) = self.setting(Source::Fogged.rgb())
            && mode != FogMode::DISABLE
        {
            self.push("grFogMode", "fog_mode", [Word::fog(mode)]);
        }
    }

    fn blender(&mut self) {
        const OFF: (BlendFactor, BlendFactor) = (BlendFactor::One, BlendFactor::Zero);
        let pairs = Channel::BOTH.map(|channel| match self.setting(Source::Pixel.at(channel)) {
            Some(Setting::Blend(source, destination)) => (source, destination),
            _ => OFF,
        });
        if self.inputs.has(Source::Destination.a()) || self.setting(Source::Pixel.a()).is_some() {
            self.push("grColorMask", "color_mask", [true, true].map(Word::flag));
        }
        // Calls that set nothing at all would look like a mistake.
        if pairs != [OFF; 2] || self.calls.is_empty() {
            let words = pairs.map(|(source, destination)| {
                [Word::named(source, &["DST_COLOR"]), Word::named(destination, &["PREFOG_COLOR"])]
            });
            self.push("grAlphaBlendFunction", "alpha_blend_function", words.into_iter().flatten());
        }
    }
}

/// A unit's function and factor. `factor_names` are the synonyms that suit the unit.
fn arithmetic(Unit { function, factor, .. }: Unit, factor_names: &[&str]) -> [Word; 2] {
    let has_factor = function >= CombineFunction::ScaleOther;
    [Word::of(function), Word::named(factor, if has_factor { factor_names } else { &["NONE"] })]
}
