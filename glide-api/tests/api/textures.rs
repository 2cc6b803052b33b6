//! Downloads, tables, the texture manager and multipass drawing.

use glide_api::*;

use crate::*;

const TMU: Tmu = Tmu::Tmu0;
const BOTH: LevelMask = LevelMask::Both;
const DOT: TexInfo = TexInfo::square(Lod::L1, TextureFormat::Rgb565);

fn open_textured(texture_mb: u32, tmus: u32) -> Glide {
    let mut glide = open_on(board(2, texture_mb, tmus));
    glide.gu_color_combine_function(ColorCombineFunction::DecalTexture);
    glide.tex_combine_function(TMU, TextureCombineFunction::Decal);
    glide
}

/// Draws the texture with `side` pixels along its longer side, and reads back a corner of that.
fn show(glide: &mut Glide, side: u32, (width, height): (u32, u32)) -> Vec<u16> {
    glide.draw_polygon_vertex_list(&square(side as f32));
    corner(glide, width, height)
}

fn load(glide: &mut Glide, tmu: Tmu, info: &TexInfo, data: &[impl bytemuck::NoUninit]) {
    glide.tex_download_mip_map(tmu, 0x1000, BOTH, info, data).unwrap();
    glide.tex_source(tmu, 0x1000, BOTH, info).unwrap();
}

#[test]
fn every_level_of_every_shape_arrives() {
    let mut glide = open_textured(1, 1);
    glide.tex_mip_map_mode(TMU, MipMapMode::Nearest, false);
    glide.tex_lod_bias_value(TMU, 0.25);
    // Each byte indexes the RGB565 value that equals it.
    let palette = std::array::from_fn(|n| (n as u32 >> 5) << 10 | (n as u32 & 31) << 3);
    glide.tex_download_table(TMU, TexTable::Palette(&palette));
    for &aspect in Aspect::VALUES {
        for format in [TextureFormat::P8, TextureFormat::Rgb565] {
            let info = TexInfo { small_lod: Lod::L1, large_lod: Lod::L16, aspect, format };
            let count = info.data_len() / format.bytes_per_texel() as usize;
            let texels: Vec<u16> = (0..count as u16).map(|n| n % 251 + 1).collect();
            if format == TextureFormat::P8 {
                load(&mut glide, TMU, &info, &Vec::from_iter(texels.iter().map(|&n| n as u8)));
            } else {
                load(&mut glide, TMU, &info, &texels);
            }
            let sizes = info.levels().map(|lod| info.level_size(lod));
            let shown = sizes.flat_map(|size| show(&mut glide, size.0.max(size.1), size));
            assert_eq!(Vec::from_iter(shown), texels, "{info}");
        }
    }
}

#[test]
fn a_partial_download_changes_just_its_rows() {
    let mut glide = open_textured(1, 1);
    let info = TexInfo::square(Lod::L4, TextureFormat::Rgb565);
    load(&mut glide, TMU, &info, &[RED; 16]);
    let mut patch = |data: &[u16], rows| {
        let TexInfo { large_lod: lod, aspect, format, .. } = info;
        glide.tex_download_mip_map_level_partial(
            TMU, 0x1000, lod, lod, aspect, format, BOTH, data, rows,
        )
    };
    assert!(matches!(patch(&[GREEN; 7], 1..=2), Err(Error::ShortData { needed: 16, given: 14 })));
    assert!(matches!(patch(&[GREEN; 8], 3..=4), Err(Error::OutOfRange { .. })));
    patch(&[BLUE; 8], 1..=2).unwrap();
    assert_eq!(show(&mut glide, 4, (4, 4)), [[RED; 4], [BLUE; 4], [BLUE; 4], [RED; 4]].concat());
}

#[test]
fn multibase_levels_lie_anywhere() {
    let mut glide = open_textured(1, 1);
    let info = TexInfo { small_lod: Lod::L32, ..TexInfo::square(Lod::L64, TextureFormat::Rgb565) };
    glide.tex_mip_map_mode(TMU, MipMapMode::Nearest, false);
    glide.tex_source(TMU, 0, BOTH, &info).unwrap();
    glide.tex_multibase(TMU, true);
    for (range, lod, start, color) in
        [(TexBaseRange::L64, Lod::L64, 0x8000, RED), (TexBaseRange::L32To1, Lod::L32, 0x100, BLUE)]
    {
        let level = TexInfo::square(lod, info.format);
        glide.tex_download_mip_map(TMU, start, BOTH, &level, &[color; 64 * 64]).unwrap();
        glide.tex_multibase_address(TMU, range, start, BOTH, &info).unwrap();
    }
    assert_eq!([64, 30].map(|side| show(&mut glide, side, (1, 1))[0]), [RED, BLUE]);
}

#[test]
fn a_second_tmu_takes_its_own_coordinates_after_a_hint() {
    let mut glide = open_textured(1, 2);
    let info = TexInfo::square(Lod::L2, TextureFormat::Rgb565);
    load(&mut glide, TMU, &info, &[RED, 0, 0, 0]);
    load(&mut glide, Tmu::Tmu1, &info, &[GREEN, 0, 0, BLUE]);
    glide.tex_combine_function(Tmu::Tmu1, TextureCombineFunction::Decal);
    glide.tex_combine_function(TMU, TextureCombineFunction::Add);
    let mut point = white(0.0, 0.0).with_st(64.0, 64.0);
    point.tmuvtx[1] = TmuVertex { sow: 96.0, tow: 96.0, oow: 0.5 };
    for (hint, expected) in [
        (StwHint::empty(), RED | GREEN),
        (StwHint::ST_DIFF_TMU1, RED | GREEN),
        (StwHint::ST_DIFF_TMU1 | StwHint::W_DIFF_TMU1, RED | BLUE),
    ] {
        glide.hints(Hint::Stw(hint));
        glide.draw_point(&point);
        assert_eq!(corner(&mut glide, 1, 1), [expected], "{hint}");
    }
}

#[test]
fn a_texture_must_fit_in_one_bank_of_a_fitted_tmu() {
    let mut glide = open_textured(4, 1);
    let info = TexInfo::square(Lod::L4, TextureFormat::Rgb565);
    let mut download =
        |tmu, start| glide.tex_download_mip_map(tmu, start, BOTH, &info, &[0u16; 16]);
    assert!(matches!(download(Tmu::Tmu1, 0), Err(Error::NoSuchTmu(_))));
    assert!(matches!(download(TMU, (2 << 20) - 8), Err(Error::CrossesBank { .. })));
    assert!(matches!(download(TMU, (4 << 20) - 24), Err(Error::OutOfTextureMemory { .. })));
    download(TMU, (4 << 20) - 32).unwrap();
}

#[test]
fn the_manager_skips_the_bank_boundary_and_runs_out() {
    let mut glide = open_textured(4, 1);
    let info = TexInfo { large_lod: Lod::L256, ..DOT };
    let ids: Vec<_> =
        std::iter::from_fn(|| glide.gu_tex_allocate_memory(TMU, BOTH, &info.into()).ok()).collect();
    // Eleven of 174,768 bytes fit in each bank.
    assert_eq!(ids.len(), 22);
    assert_eq!(glide.gu_tex_get_mip_map_info(ids[11]).unwrap().base_address, 2 << 20);
    assert_eq!(glide.gu_tex_mem_query_avail(TMU), (2 << 20) - 11 * 174_768);

    glide.gu_tex_download_mip_map(ids[21], &gu_tex_create_color_mip_map(), None).unwrap();
    glide.gu_tex_source(ids[21]).unwrap();
    assert_eq!(
        [200, 100, 50, 25].map(|side| show(&mut glide, side, (1, 1))[0]),
        [RED, GREEN, BLUE, WHITE]
    );
    assert_eq!(glide.gu_tex_get_current_mip_map(TMU), Some(ids[21]));

    glide.gu_tex_mem_reset();
    assert!(matches!(glide.gu_tex_source(ids[0]), Err(Error::NoSuchMipMap)));
    assert_eq!(glide.gu_tex_get_current_mip_map(TMU), None);
    let dots = std::iter::from_fn(|| glide.gu_tex_allocate_memory(TMU, BOTH, &DOT.into()).ok());
    assert_eq!(dots.count(), MAX_MIP_MAPS);
}

#[test]
fn the_manager_shares_two_ncc_tables_among_three_textures() {
    let mut glide = open_textured(1, 1);
    let info = TexInfo::square(Lod::L1, TextureFormat::Yiq422);
    let ids = [[0, -255, -255], [-255, 0, -255], [-255, -255, 0]].map(|offset| {
        let id = glide.gu_tex_allocate_memory(TMU, BOTH, &info.into()).unwrap();
        let table = NccTable::new([255; 16], [offset; 4], [[0; 3]; 4]);
        glide.gu_tex_download_mip_map(id, &[0u8], Some(&table)).unwrap();
        id
    });
    for n in [0, 1, 0, 2, 1, 0, 2] {
        glide.gu_tex_source(ids[n]).unwrap();
        assert_eq!(show(&mut glide, 1, (1, 1)), [[RED, GREEN, BLUE][n]]);
    }
}

#[test]
fn two_passes_add_or_multiply_under_a_depth_test() {
    let mut glide = open_textured(1, 1);
    glide.depth_buffer_mode(DepthBufferMode::WBuffer);
    glide.depth_mask(true);
    for (tmu, color) in [(Tmu::Tmu0, RED | GREEN), (Tmu::Tmu1, GREEN | BLUE)] {
        let id = glide.gu_tex_allocate_memory(TMU, BOTH, &DOT.into()).unwrap();
        glide.gu_tex_download_mip_map(id, &[color], None).unwrap();
        glide.gu_mp_tex_source(tmu, id).unwrap();
    }
    let [a, b, c, _] = square(8.0);
    for (function, expected) in
        [(MultipassFunction::Add, WHITE), (MultipassFunction::Multiply, GREEN)]
    {
        glide.buffer_clear(0, 0, u16::MAX);
        glide.gu_mp_tex_combine_function(function);
        let state = glide.get_state();
        glide.gu_mp_draw_triangle(&a, &b, &c).unwrap();
        assert_eq!(glide.get_state(), state);
        assert_eq!(corner(&mut glide, 4, 1)[3], expected, "{function}");
    }
}

#[test]
fn run_length_encoding_splits_long_runs() {
    assert_eq!(gu_encode_rle16(&[7, 7, 7, 0xffff]), [0x0003_0007, 0x0001_ffff]);
    assert_eq!(gu_encode_rle16(&vec![1; 65_537]), [0xffff_0001, 0x0002_0001]);
}
