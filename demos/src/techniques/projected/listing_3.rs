//! The second pass: the article's Listing 3, and what the options add to it.

use glide_api::{
    AlphaSource, BlendFactor, ChromakeyMode, ClampMode, ColorCombineFunction, CombineFactor,
    CombineFunction, CombineLocal, CombineOther, Hint, LevelMask, Result, StwHint,
    TextureCombineFunction, Tmu,
};

use super::map::{ShadowMap, TILE_SIZE, Tile};
use super::options::{EDGES, Edges, PROJECTIVE, TILE};
use crate::render::{Corner, Glide, Polygon, draw_triangle};
use crate::settings::Settings;

/// Steps of the W buffer that bring a cut triangle safely in front of the whole one.
const CUT_BIAS: i16 = -16;

/// Darkens triangles by the map's alpha times their own.
pub(super) fn draw_shadow(
    glide: &mut Glide,
    settings: &Settings,
    map: &ShadowMap,
    triangles: impl Iterator<Item = [Corner; 3]> + Clone,
) -> Result<()> {
    switch_extras(glide, settings, true);
    for tile in &map.tiles {
        // Step 4 chose textures of its own since Listing 5 chose this one.
        glide.tex_source(Tmu::Tmu0, tile.address, LevelMask::Both, &tile.info)?;
        begin(glide, if settings.is_on(&TILE) { ClampMode::Wrap } else { ClampMode::Clamp });
        let local = |corner: Corner| Corner { paint: tile.local(corner.paint), ..corner };
        let triangles = triangles.clone().map(|[a, b, c]| [local(a), local(b), local(c)]);
        if map.tiles.len() == 1 {
            triangles.for_each(|triangle| draw_triangle(glide, triangle));
        } else {
            draw_quarter(glide, tile, triangles);
        }
        end(glide);
    }
    switch_extras(glide, settings, false);
    Ok(())
}

/// The calls before the listing's loop.
fn begin(glide: &mut Glide, clamp: ClampMode) {
    use BlendFactor::{One, OneMinusSrcAlpha, SrcAlpha, Zero};

    glide.gu_alpha_source(AlphaSource::TextureAlphaTimesIteratedAlpha);
    glide.alpha_blend_function(SrcAlpha, OneMinusSrcAlpha, One, Zero);
    // The last TMU has no other's output to add, so this passes the texel through.
    glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Add);
    glide.gu_color_combine_function(ColorCombineFunction::TextureTimesItrgb);
    glide.color_combine(
        CombineFunction::ScaleOther,
        CombineFactor::Local,
        CombineLocal::Iterated,
        CombineOther::Texture,
        false,
    );
    glide.tex_clamp_mode(Tmu::Tmu0, clamp, clamp);
}

/// The calls after it, which turn texturing and blending off.
fn end(glide: &mut Glide) {
    use BlendFactor::{One, Zero};

    glide.color_combine(
        CombineFunction::Local,
        CombineFactor::None,
        CombineLocal::Constant,
        CombineOther::None,
        false,
    );
    glide.alpha_blend_function(One, Zero, One, Zero);
}

/// Turns on, or off again, the state that the listing does not use.
fn switch_extras(glide: &mut Glide, settings: &Settings, on: bool) {
    if settings.choice::<Edges>(&EDGES) == Edges::ChromaKey {
        glide.chromakey_value(0);
        glide.chromakey_mode(if on { ChromakeyMode::Enable } else { ChromakeyMode::Disable });
    }
    if settings.is_on(&PROJECTIVE) {
        glide.hints(Hint::Stw(if on { StwHint::W_DIFF_TMU0 } else { StwHint::empty() }));
    }
}

/// Draws the parts of triangles that lie in one of four tiles. A tile's inner borders cannot be
/// clean, so clamping would streak: the triangles are cut along them instead.
fn draw_quarter(
    glide: &mut Glide,
    tile: &Tile,
    triangles: impl Iterator<Item = [Corner; 3]> + Clone,
) {
    let inside = |axis: usize| {
        move |Corner { paint, .. }: &Corner| {
            if tile.origin[axis] > 0.0 {
                paint.st[axis]
            } else {
                TILE_SIZE as f32 * paint.q - paint.st[axis]
            }
        }
    };
    // The bias lets a hidden surface through where two meet, so only cut triangles get it.
    let is_whole = |triangle: &[Corner; 3]| {
        triangle.iter().all(|corner| inside(0)(corner) >= 0.0 && inside(1)(corner) >= 0.0)
    };
    triangles.clone().filter(is_whole).for_each(|triangle| draw_triangle(glide, triangle));
    glide.depth_mask(false);
    glide.depth_bias_level(CUT_BIAS);
    for triangle in triangles.filter(|triangle| !is_whole(triangle)) {
        Polygon::new(triangle).clipped(inside(0)).clipped(inside(1)).draw(glide);
    }
    glide.depth_bias_level(0);
    glide.depth_mask(true);
}
