//! Where the levels of a texture lie in memory (datasheet section 8).

use super::Tmu;
use crate::pipeline::{MIP_LEVELS, MipLevel};
use crate::registers::{TLod, TexBaseAddr, TextureMode, address};

const LONG_SIDE: u16 = 256;
const BASE_GRANULE_BYTES: u32 = 8;
/// Each level takes the room of at least this many texels each way.
const MIN_SIDE: u16 = 2;

fn has_chosen_parity(lod: TLod, number: usize) -> bool {
    (number % 2 == 1) == lod.lod_odd()
}

/// The level read at an integer LOD: the next of `lod_odd`'s parity, where only those count.
///
/// That is so in a split texture, and under `trilinear` in a whole one too, which is how the
/// driver filters it in two passes. There, the level after `lodmax` is taken not to be loaded.
pub(super) fn level_read(mode: TextureMode, lod: TLod, integer: usize) -> usize {
    let is_below_max = 4 * integer < lod.lodmax() as usize;
    let by_parity = lod.lod_tsplit() || mode.trilinear() && is_below_max;
    (integer + usize::from(by_parity && !has_chosen_parity(lod, integer))).min(MIP_LEVELS - 1)
}

/// Levels are packed largest first. Multibase changes the base, but not a level's offset from it.
pub(super) fn levels(tmu: &Tmu) -> [MipLevel; MIP_LEVELS] {
    let (lod, texel_bytes) = (tmu.lod(), tmu.mode().tformat().texel_bytes());
    let short_side = LONG_SIDE >> lod.lod_aspect();
    let sides =
        if lod.lod_s_is_wider() { [LONG_SIDE, short_side] } else { [short_side, LONG_SIDE] };
    let mut offset = 0;
    std::array::from_fn(|number| {
        let [width, height] = sides.map(|side| (side >> number).max(1));
        let register = if lod.tmultibaseaddr() { number.min(3) as u32 } else { 0 };
        let base = TexBaseAddr(tmu.read(address::TEX_BASE_ADDR + 4 * register)).texbaseaddr();
        let address = (base * BASE_GRANULE_BYTES + offset) & (tmu.memory_bytes - 1);
        if !lod.lod_tsplit() || has_chosen_parity(lod, number) {
            offset +=
                u32::from(width.max(MIN_SIDE)) * u32::from(height.max(MIN_SIDE)) * texel_bytes;
        }
        MipLevel { number: number as u8, width, height, address }
    })
}
