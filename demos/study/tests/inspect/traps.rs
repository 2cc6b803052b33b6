//! Each warning fires on its trap, and stays silent on the nearest harmless programs.

use voodoo_study::inspect::Trap;

use crate::*;

/// The kinds of trap that a program falls into.
fn traps(program: impl FnOnce(&mut Recording)) -> Vec<Trap> {
    let mut traps = Vec::from_iter(Trace::of(program).open().flat_map(|step| step.unwrap().traps));
    traps.sort();
    traps.dedup();
    traps
}

#[test]
fn a_second_pass_with_less() {
    let passes = |function, between: fn(&mut Recording), x, color| {
        traps(|glide| {
            z_buffer(glide, function);
            glide.buffer_clear(0, 0, 0xffff);
            triangle(glide, 0.0, 0xff0000);
            between(glide);
            triangle(glide, x, color);
        })
    };
    use CmpFunction::{Less, LessEqual};
    assert_eq!(passes(Less, |_| {}, 0.0, 0x00ff00), [Trap::SecondPassLess]);
    assert_eq!(passes(Less, additive, 0.0, 0xff0000), [Trap::SecondPassLess]);

    assert_eq!(passes(LessEqual, |_| {}, 0.0, 0x00ff00), []);
    assert_eq!(passes(Less, |glide| glide.depth_bias_level(-1), 0.0, 0x00ff00), []);
    assert_eq!(passes(Less, |glide| glide.buffer_clear(0, 0, 0xffff), 0.0, 0x00ff00), []);
    assert_eq!(passes(Less, |glide| glide.depth_bias_level(9), 0.0, 0x00ff00), [], "behind");
    assert_eq!(passes(Less, |_| {}, 1.0, 0x00ff00), [], "another triangle");
    assert_eq!(passes(Less, |_| {}, 0.0, 0xff0000), [], "a duplicate");
    let nearer = |glide: &mut Recording| {
        glide.buffer_clear(0, 0, 999);
        glide.depth_bias_level(-1);
    };
    assert_eq!(passes(Less, nearer, 0.0, 0x00ff00), [], "it ties with something else");
    let covered = |glide: &mut Recording| {
        glide.clip_window(1, 0, 640, 480);
        glide.buffer_clear(0, 0, 500);
        glide.clip_window(0, 0, 640, 480);
    };
    assert_eq!(passes(Less, covered, 0.0, 0x00ff00), [], "it is nearly all hidden anyway");
}

#[test]
fn a_clamped_texture_with_a_dirty_border() {
    let draw = |clamp, texel: fn(u32, u32) -> u16, from, to| {
        traps(|glide| {
            load(glide, TextureFormat::Argb4444, texel);
            filter(glide, FilterMode::Bilinear);
            glide.tex_clamp_mode(TMU, clamp, clamp);
            square(glide, 64.0, from, to);
        })
    };
    use ClampMode::{Clamp, Wrap};
    let at_right = |s, t| if (s, t) == (15, 7) { 0xf000 } else { 0 };
    let at_top = |s, t| if (s, t) == (7, 0) { 0xf000 } else { 0 };
    let inside = |s, t| if (s, t) == (14, 1) { 0xf000 } else { (s * t) as u16 };
    assert_eq!(draw(Clamp, at_right, 0.0, 400.0), [Trap::DirtyBorder]);
    assert_eq!(draw(Clamp, at_top, -100.0, 256.0), [Trap::DirtyBorder]);

    assert_eq!(draw(Clamp, inside, -100.0, 400.0), [], "a clear border, whatever its colour");
    assert_eq!(draw(Clamp, at_right, -8.0, 264.0), [], "sampled only up to its edges");
    assert_eq!(draw(Clamp, at_right, -100.0, 256.0), [], "sampled beyond the clean edges");
    assert_eq!(draw(Wrap, at_right, -100.0, 400.0), []);
}

#[test]
fn a_border_is_looked_at_again_after_a_download() {
    let found = traps(|glide| {
        glide.tex_clamp_mode(TMU, ClampMode::Clamp, ClampMode::Clamp);
        for dirt in [0, RED] {
            load(glide, TextureFormat::Rgb565, |_, t| if t == 7 { dirt } else { 0 });
            square(glide, 64.0, 0.0, 400.0);
        }
    });
    assert_eq!(found, [Trap::DirtyBorder]);
}

/// Renders to a texture, as Nguyen's article does.
fn read_back(
    dither: [DitherMode; 2],
    format: TextureFormat,
    read: fn(&mut Recording) -> Vec<u16>,
) -> Vec<Trap> {
    traps(|glide| {
        glide.dither_mode(dither[0]);
        glide.buffer_clear(0, 0, 0);
        glide.dither_mode(dither[1]);
        triangle(glide, 100.0, 0xf00000);
        let texels = read(glide);
        glide.dither_mode(DitherMode::FourByFour);
        load(glide, format, |s, t| texels[(t * 16 + s) as usize]);
        square(glide, 16.0, 0.0, 256.0);
    })
}

fn read_region(glide: &mut Recording) -> Vec<u16> {
    let mut texels = vec![0; 256];
    glide.lfb_read_region(Buffer::Back, 110, 10, 16, 16, 32, &mut texels).unwrap();
    texels
}

#[test]
fn dither_on_for_a_frame_that_is_read_back_as_4444() {
    use DitherMode::{Disable, FourByFour as On};
    use TextureFormat::{Argb4444, Rgb565};
    let unrecorded = |glide: &mut Recording| {
        let frame = glide.bus_mut().inner_mut().read_buffer(voodoo_core::Buffer::Back);
        (10..26).flat_map(|row| &frame[row * 640 + 110..][..16]).copied().collect()
    };
    let then_cleared = |glide: &mut Recording| {
        let texels = read_region(glide);
        glide.buffer_clear(0, 0, 0);
        texels
    };
    for read in [read_region, unrecorded, then_cleared] {
        assert_eq!(read_back([On, On], Argb4444, read), [Trap::DitheredReadBack]);
    }

    let a_screenshot = |glide: &mut Recording| read_region(glide).iter().map(|n| n ^ 1).collect();
    assert_eq!(read_back([On, On], Argb4444, a_screenshot), [], "the texture is something else");
    assert_eq!(read_back([On, On], Rgb565, read_region), []);
    assert_eq!(read_back([Disable, Disable], Argb4444, read_region), []);
    assert_eq!(read_back([On, Disable], Argb4444, read_region), [], "only black was dithered");
}

#[test]
fn a_chroma_key_under_bilinear_filtering() {
    let draw = |mode, key, side| {
        traps(|glide| {
            load(glide, TextureFormat::Rgb565, |s, _| if s < 8 { RED } else { BLUE });
            filter(glide, mode);
            glide.chromakey_mode(ChromakeyMode::Enable);
            glide.chromakey_value(key);
            square(glide, side, 0.0, 256.0);
        })
    };
    assert_eq!(draw(FilterMode::Bilinear, 0x0000ff, 64.0), [Trap::FilteredChromaKey]);

    assert_eq!(draw(FilterMode::PointSampled, 0x0000ff, 64.0), []);
    assert_eq!(draw(FilterMode::Bilinear, 0x00ff00, 64.0), [], "no texel is of the key");
    assert_eq!(draw(FilterMode::Bilinear, 0x0000ff, 16.0), [], "a texel to a pixel mixes nothing");
}

#[test]
fn sampling_memory_that_was_never_downloaded() {
    let draw = |address, large_lod, small_lod, side, to| {
        traps(|glide| {
            load(glide, TextureFormat::Rgb565, |_, _| 0);
            let info = TexInfo { small_lod, ..TexInfo::square(large_lod, TextureFormat::Rgb565) };
            glide.tex_source(TMU, address, LevelMask::Both, &info).unwrap();
            glide.tex_mip_map_mode(TMU, MipMapMode::Nearest, false);
            square(glide, side, 0.0, to);
        })
    };
    use Lod::{L1, L16, L32};
    assert_eq!(draw(0x8000, L16, L16, 32.0, 256.0), [Trap::NeverDownloaded], "wrong address");
    assert_eq!(draw(0x1000, L32, L32, 32.0, 256.0), [Trap::NeverDownloaded], "wrong size");
    assert_eq!(draw(0x1000, L16, L1, 4.0, 256.0), [Trap::NeverDownloaded], "missing level");

    assert_eq!(draw(0x1000, L16, L16, 32.0, 256.0), [], "zeros that were downloaded");
    assert_eq!(draw(0x1000, L16, L1, 32.0, 256.0), [], "the missing levels are not read");
    assert_eq!(draw(0x1000, L32, L32, 32.0, 64.0), [], "only the downloaded rows are read");
}

#[test]
fn a_tmu_counts_only_if_its_texels_reach_the_pixel() {
    let draw = |function| {
        traps(|glide| {
            load(glide, TextureFormat::Rgb565, |_, _| RED);
            let info = TexInfo::square(Lod::L16, TextureFormat::Rgb565);
            glide.tex_source(Tmu::Tmu1, 0x1000, LevelMask::Both, &info).unwrap();
            glide.tex_combine_function(Tmu::Tmu1, TextureCombineFunction::Decal);
            glide.tex_combine_function(TMU, function);
            square(glide, 32.0, 0.0, 256.0);
        })
    };
    assert_eq!(draw(TextureCombineFunction::Multiply), [Trap::NeverDownloaded]);
    assert_eq!(draw(TextureCombineFunction::Decal), []);
}
