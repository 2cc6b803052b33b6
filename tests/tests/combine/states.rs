//! The states that are tested: those of the driver's tables, and random whole pipelines.

use glide_api::*;
use proptest::prelude::RngExt;
use proptest::test_runner::TestRng;
use voodoo_study::{Pass, explain};

use crate::rig::seeded;

/// Makes the calls of one state.
pub(crate) type Calls = Box<dyn Fn(&mut Glide)>;

fn rows(table: &str, count: usize) -> Vec<Vec<String>> {
    let path = format!("{}/data/driver/{table}.tsv", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let cells = |line: &str| line.split('\t').map(String::from).collect();
    let rows: Vec<_> = text.lines().skip(1).map(cells).collect();
    assert_eq!(rows.len(), count);
    rows
}

fn named<T: Constant>(name: &str) -> T {
    T::from_c_name(name).unwrap()
}

fn any<T: Constant>(rng: &mut TestRng) -> T {
    T::VALUES[rng.random_range(0..T::VALUES.len())]
}

fn decal(glide: &mut Glide, tmu: Tmu) {
    glide.tex_combine_function(tmu, TextureCombineFunction::Decal);
}

fn show_texture(glide: &mut Glide) {
    glide.gu_color_combine_function(ColorCombineFunction::DecalTexture);
    glide.gu_alpha_source(AlphaSource::TextureAlpha);
    decal(glide, Tmu::Tmu1);
}

/// Each row of `color-combine` and `alpha-combine`. The colour unit borrows the alpha unit's
/// selectors, so those vary from row to row.
pub(crate) fn fbi_units() -> Vec<Calls> {
    let mut rng = seeded();
    let colors = rows("color-combine", 2178).into_iter().map(|row| (true, row));
    let alphas = rows("alpha-combine", 2178).into_iter().map(|row| (false, row));
    let state = |(is_color, row): (bool, Vec<String>)| -> Calls {
        let (local, other) = (any(&mut rng), any(&mut rng));
        Box::new(move |glide| {
            decal(glide, Tmu::Tmu0);
            glide.alpha_combine(CombineFunction::Zero, CombineFactor::Zero, local, other, false);
            let unit = if is_color { Glide::color_combine } else { Glide::alpha_combine };
            let [function, factor, local, other, invert, ..] = &row[..] else { panic!("{row:?}") };
            unit(
                glide,
                named(function),
                named(factor),
                named(local),
                named(other),
                invert == "FXTRUE",
            );
        })
    };
    colors.chain(alphas).map(state).collect()
}

/// Each row of `tex-combine`, without and with LOD blending.
pub(crate) fn tmu_units() -> Vec<Calls> {
    let state = |row: Vec<String>, lod_blend| -> Calls {
        Box::new(move |glide| {
            show_texture(glide);
            let chosen = (named(&row[1]), named(&row[2]), row[3] == "FXTRUE");
            let idle = (CombineFunction::Zero, CombineFactor::Zero, false);
            let (rgb, a) = if row[0] == "rgb" { (chosen, idle) } else { (idle, chosen) };
            glide.tex_mip_map_mode(Tmu::Tmu0, MipMapMode::Nearest, lod_blend);
            glide.tex_combine(Tmu::Tmu0, rgb.0, rgb.1, a.0, a.1, rgb.2, a.2);
        })
    };
    let both = |row: Vec<String>| [state(row.clone(), false), state(row, true)];
    rows("tex-combine", 528).into_iter().flat_map(both).collect()
}

/// Each row of `presets`.
pub(crate) fn presets() -> Vec<Calls> {
    let state = |row: Vec<String>| -> Calls {
        Box::new(move |glide| {
            show_texture(glide);
            decal(glide, Tmu::Tmu0);
            match row[0].as_str() {
                "guColorCombineFunction" => glide.gu_color_combine_function(named(&row[1])),
                "guAlphaSource" => glide.gu_alpha_source(named(&row[1])),
                _ => glide.tex_combine_function(Tmu::Tmu0, named(&row[1])),
            }
        })
    };
    rows("presets", 32).into_iter().map(state).collect()
}

/// Every stage at random, behind `tmus` TMUs that do arithmetic. With none, TMU 0 passes its texel.
pub(crate) fn pipelines(count: usize, tmus: usize) -> Vec<Calls> {
    let mut seeds = seeded();
    let state = |_| -> Calls {
        let seed: [u8; 16] = seeds.random();
        Box::new(move |glide| {
            let rng = &mut TestRng::from_seed(proptest::test_runner::RngAlgorithm::XorShift, &seed);
            decal(glide, Tmu::Tmu0);
            for &tmu in &Tmu::VALUES[..tmus] {
                let [rgb_invert, alpha_invert, lod_blend] = rng.random();
                glide.tex_mip_map_mode(tmu, MipMapMode::Nearest, lod_blend);
                glide.tex_combine(
                    tmu,
                    any(rng),
                    any(rng),
                    any(rng),
                    any(rng),
                    rgb_invert,
                    alpha_invert,
                );
            }
            // The choice by the texture's alpha is a step, which rounding in a TMU could cross.
            let is_lit = tmus == 0 && rng.random_ratio(1, 4);
            let local = if is_lit { CombineLocal::Iterated } else { any(rng) };
            glide.alpha_controls_itrgb_lighting(is_lit);
            glide.color_combine(any(rng), any(rng), local, any(rng), rng.random());
            glide.alpha_combine(any(rng), any(rng), any(rng), any(rng), rng.random());
            let share = [FogMode::empty(), FogMode::ADD2, FogMode::MULT2][rng.random_range(0..3)];
            let source = FogMode::from_bits_retain(rng.random_range(1..4));
            glide.fog_mode(if rng.random() { source | share } else { FogMode::DISABLE });
            glide.alpha_blend_function(any(rng), any(rng), any(rng), any(rng));
        })
    };
    (0..count).map(state).collect()
}

/// Explains each one-line text from Glide's defaults, many to a board.
pub(crate) fn explain_each(texts: &[String]) -> Vec<Pass> {
    let mut passes = Vec::new();
    for texts in texts.chunks(500) {
        let draw = |text| format!("grGlideSetState(&s); {text} grDrawPoint(&v);\n");
        let whole = "grGlideGetState(&s); ".to_owned() + &String::from_iter(texts.iter().map(draw));
        let explanation = explain(whole).unwrap();
        let drawn = |line| explanation.passes().iter().rfind(|pass| pass.line() <= Some(line));
        passes.extend((1..=texts.len()).map(|line| drawn(line).unwrap().clone()));
    }
    passes
}

/// The equations as they are printed.
pub(crate) fn lines(pass: &Pass) -> Vec<String> {
    pass.equations().iter().map(ToString::to_string).collect()
}
