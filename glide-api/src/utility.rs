//! The `gu` calls that only reshape data.

use crate::{Aspect, Lod, TexInfo, TextureFormat};

/// Swaps the two bytes.
#[doc(alias = "guEndianSwapBytes")]
pub fn gu_endian_swap_bytes(value: u16) -> u16 {
    value.swap_bytes()
}

/// Swaps the two 16-bit halves.
#[doc(alias = "guEndianSwapWords")]
pub fn gu_endian_swap_words(value: u32) -> u32 {
    value.rotate_left(16)
}

/// Encodes each run of equal pixels as `length << 16 | pixel`. A run ends at 65,535 pixels.
#[doc(alias = "guEncodeRLE16")]
pub fn gu_encode_rle16(pixels: &[u16]) -> Vec<u32> {
    let runs = pixels.chunk_by(u16::eq).flat_map(|run| run.chunks(u16::MAX.into()));
    runs.map(|run| (run.len() as u32) << 16 | u32::from(run[0])).collect()
}

/// A full 256x256 RGB565 mipmap that shows which level is in use: from the largest, its levels
/// are red, green, blue, white, black, red, green, blue and white.
#[doc(alias = "guTexCreateColorMipMap")]
pub fn gu_tex_create_color_mip_map() -> Vec<u16> {
    const COLORS: [u16; 5] = [0xF800, 0x07E0, 0x001F, 0xFFFF, 0x0000];
    let info = TexInfo {
        small_lod: Lod::L1,
        large_lod: Lod::L256,
        aspect: Aspect::A1x1,
        format: TextureFormat::Rgb565,
    };
    let levels = info.levels().zip(COLORS.into_iter().cycle());
    levels.flat_map(|(lod, color)| std::iter::repeat_n(color, info.level_len(lod) / 2)).collect()
}
