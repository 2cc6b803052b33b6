//! States that no other load uses, to show that none is slow.

use glide_api::{Bus, CombineOther, Glide, LevelMask, Lod, Result, TexInfo, Tmu};

use super::Random;

/// Changes every mode that keeps the triangles textured and lets their pixels through.
pub(super) fn set_random_state(glide: &mut Glide<impl Bus>, r: &mut Random) -> Result<()> {
    use glide_api::CombineFunction::{
        ScaleOtherAddLocal, ScaleOtherMinusLocalAddLocal, ScaleOtherMinusLocalAddLocalAlpha,
    };
    let mut function = || match (r.coin(), r.coin()) {
        (true, _) => ScaleOtherMinusLocalAddLocal,
        (_, true) => ScaleOtherAddLocal,
        _ => ScaleOtherMinusLocalAddLocalAlpha,
    };
    let (color, alpha) = (function(), function());
    glide.color_combine(color, r.constant(), r.constant(), CombineOther::Texture, r.coin());
    glide.alpha_combine(alpha, r.constant(), r.constant(), CombineOther::Texture, r.coin());
    glide.alpha_blend_function(r.constant(), r.constant(), r.constant(), r.constant());
    glide.chromakey_mode(r.constant());
    glide.dither_mode(r.constant());

    let (tmu, format) = (Tmu::Tmu0, r.constant());
    glide.tex_clamp_mode(tmu, r.constant(), r.constant());
    glide.tex_filter_mode(tmu, r.constant(), r.constant());
    glide.tex_mip_map_mode(tmu, r.constant(), r.coin());
    let info = TexInfo { small_lod: Lod::L1, ..TexInfo::square(Lod::L128, format) };
    glide.tex_source(tmu, 0, LevelMask::Both, &info)
}
