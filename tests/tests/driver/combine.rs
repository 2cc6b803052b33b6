//! The three combine units and their presets.

use glide_api::*;
use voodoo_core::registers::{Chips, address};

use crate::spy::{Spy, each_from_defaults};
use crate::table::rows;

type Unit = fn(&mut Glide<Spy>, CombineFunction, CombineFactor, CombineLocal, CombineOther, bool);

fn check_unit(table: &str, unit: Unit) {
    each_from_defaults(rows(table, 2178), |glide, row| {
        let (function, factor) = (row.constant("function"), row.constant("factor"));
        let (local, other) = (row.constant("local"), row.constant("other"));
        unit(glide, function, factor, local, other, row.flag("invert"));
        row.expect("fbzColorPath", glide.bus().last(Chips::FBI, address::FBZ_COLOR_PATH));
    });
}

#[test]
fn color_combine() {
    check_unit("color-combine", Glide::color_combine);
}

#[test]
fn alpha_combine() {
    check_unit("alpha-combine", Glide::alpha_combine);
}

#[test]
fn tex_combine() {
    each_from_defaults(rows("tex-combine", 528), |glide, row| {
        let chosen = (row.constant("function"), row.constant("factor"), row.flag("invert"));
        let idle = (CombineFunction::Zero, CombineFactor::Zero, false);
        let (rgb, a) = if row.text("channel") == "rgb" { (chosen, idle) } else { (idle, chosen) };
        for (lod_blend, suffix) in [(false, ""), (true, "_lodBlend")] {
            glide.tex_mip_map_mode(Tmu::Tmu0, MipMapMode::Disable, lod_blend);
            glide.tex_combine(Tmu::Tmu0, rgb.0, rgb.1, a.0, a.1, rgb.2, a.2);
            let written = |register| glide.bus().last(Chips::TMU0, register);
            row.expect(&format!("textureMode{suffix}"), written(address::TEXTURE_MODE));
            row.expect(&format!("tLOD{suffix}"), written(address::T_LOD));
        }
    });
}

#[test]
fn presets() {
    each_from_defaults(rows("presets", 32), |glide, row| {
        if row.text("call").starts_with("gu") {
            glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
        } else {
            glide.gu_color_combine_function(ColorCombineFunction::DecalTexture);
        }
        match row.text("call") {
            "guColorCombineFunction" => glide.gu_color_combine_function(row.constant("value")),
            "guAlphaSource" => glide.gu_alpha_source(row.constant("value")),
            _ => glide.tex_combine_function(Tmu::Tmu0, row.constant("value")),
        }
        row.expect("fbzColorPath", glide.bus().last(Chips::FBI, address::FBZ_COLOR_PATH));
        row.expect("textureMode", glide.bus().last(Chips::TMU0, address::TEXTURE_MODE));
        row.expect("tLOD", glide.bus().last(Chips::TMU0, address::T_LOD));
        assert_eq!(parameters_sent(glide), row.text("parameters_sent"), "{row:?}");
    });
}

/// The initials of the parameters that go with a triangle.
fn parameters_sent(glide: &mut Glide<Spy>) -> String {
    glide.bus_mut().forget();
    glide.draw_triangle(&Vertex::at(0.0, 0.0), &Vertex::at(8.0, 0.0), &Vertex::at(0.0, 8.0));
    let starts = "RGBZASTW".chars().zip((address::FSTART_R..).step_by(4));
    let sent = starts.filter(|&(_, register)| !glide.bus().values(Chips::FBI, register).is_empty());
    let initials: String = sent.map(|(initial, _)| initial).collect();
    if initials.is_empty() { "none".into() } else { initials }
}
