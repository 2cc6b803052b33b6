//! The size and addresses of every shape of mipmap.

use glide_api::*;
use voodoo_core::registers::{Chips, address};

use crate::spy::each_from_defaults;
use crate::table::rows;

#[test]
fn texture_memory() {
    each_from_defaults(rows("texture-memory", 1890), |glide, row| {
        let (small_lod, large_lod) = (row.constant("smallLod"), row.constant("largeLod"));
        let (aspect, format) = (row.constant("aspect"), row.constant("format"));
        let (info, levels) =
            (TexInfo { small_lod, large_lod, aspect, format }, row.constant("evenOdd"));
        let bytes = row.number::<u32>("memRequired");
        assert_eq!(tex_texture_mem_required(levels, &info), bytes, "{row:?}");
        if levels == LevelMask::Both {
            assert_eq!(tex_calc_mem_required(small_lod, large_lod, aspect, format), bytes);
        }

        for start in [0, 0x1000] {
            glide.tex_source(Tmu::Tmu0, start, levels, &info).unwrap();
            let base = glide.bus().last(Chips::TMU0, address::TEX_BASE_ADDR);
            row.expect(&format!("texBaseAddr_{start:#x}"), base);
        }
        row.expect("tLOD_mipmap_disabled", glide.bus().last(Chips::TMU0, address::T_LOD));
        glide.tex_mip_map_mode(Tmu::Tmu0, MipMapMode::Nearest, false);
        row.expect("tLOD", glide.bus().last(Chips::TMU0, address::T_LOD));
    });
}
