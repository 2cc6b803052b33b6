//! Where the levels of a texture lie in memory (datasheet section 8).

use super::Tmu;
use crate::pipeline::{MIP_LEVELS, MipLevel};
use crate::registers::{TLod, TexBaseAddr, address};

const LONG_SIDE: u16 = 256;
const BASE_GRANULE_BYTES: u32 = 8;
/// Each level takes the room of at least this many texels each way.
const MIN_SIDE: u16 = 2;

/// Whether the texture holds level `number`, which a split one may not.
pub(super) fn holds(lod: TLod, number: usize) -> bool {
    !lod.lod_tsplit() || (number % 2 == 1) == lod.lod_odd()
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
        if holds(lod, number) {
            offset +=
                u32::from(width.max(MIN_SIDE)) * u32::from(height.max(MIN_SIDE)) * texel_bytes;
        }
        MipLevel { number: number as u8, width, height, address }
    })
}
