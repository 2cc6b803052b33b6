//! Where texels lie, and how they get there (5.51, 5.53, section 8).

use crate::rig::*;

const SEQUENTIAL: u32 = 1 << 31;
const MULTIBASE: u32 = 1 << 24;
const DATA_SWIZZLE: u32 = 1 << 25;
const DATA_SWAP: u32 = 1 << 26;
const DIRECT_WRITE: u32 = 1 << 27;

/// The datasheet's table: the size of each 16-bit level in units of 8 bytes, by aspect ratio.
const SIZES: [[u32; 9]; 4] = [
    [1 << 14, 1 << 12, 1 << 10, 1 << 8, 1 << 6, 1 << 4, 4, 1, 1],
    [1 << 13, 1 << 11, 1 << 9, 1 << 7, 1 << 5, 1 << 3, 2, 1, 1],
    [1 << 12, 1 << 10, 1 << 8, 1 << 6, 1 << 4, 1 << 2, 2, 1, 1],
    [1 << 11, 1 << 9, 1 << 7, 1 << 5, 1 << 3, 1 << 2, 2, 1, 1],
];
const FORMATS: [(u32, u32); 2] = [(ALPHA8, 8), (RGB565, 16)];

/// Four bytes of memory, read as the start of a 256x256 texture of 8-bit texels.
fn peek(rig: &mut Rig, address: u32) -> Vec<u16> {
    rig.set([(TEXTURE_MODE, DECAL | ALPHA8), (T_LOD, 0), (TEX_BASE_ADDR, address / 8)]);
    rig.aim(0, address as i32 % 8, 0);
    rig.alphas(4, 1)
}

#[test]
fn every_level_of_every_shape_holds_its_own_texels() {
    let mut rig = Rig::textured(1, 0, 0);
    for (wider, ratio) in grid(2, 4) {
        for (format, bits) in FORMATS {
            let shape = aspect(ratio) | (wider * S_IS_WIDER);
            let sides = if wider == 1 { [256, 256 >> ratio] } else { [256 >> ratio, 256] };
            let size = |level: u32| sides.map(|side: u32| (side >> level).max(1));
            let texel = |level, s, t| (noise(level << 20 | t << 10 | s) % (1 << bits)) as u16;
            rig.set([(TEXTURE_MODE, DECAL | format), (T_LOD, shape)]);
            // Smallest first, so that a write that spills over damages what is already there.
            for level in (0..9).rev() {
                rig.load((0, level), size(level), bits, |s, t| texel(level, s, t));
            }
            for level in 0..9 {
                // From three texels before the origin, to see that each axis wraps at its size.
                rig.write32(T_LOD, shape | levels(level, level));
                rig.aim(level, -3, -3);
                let [width, height] = size(level);
                let wrapped = |(x, y)| texel(level, (x + 253) % width, (y + 253) % height);
                let expected: Vec<_> = grid(16, 16).map(wrapped).collect();
                assert_eq!(rig.texels([16; 2], bits), expected, "{shape:#x}, {bits}, {level}");
            }
        }
    }
}

#[test]
fn levels_are_packed_by_the_datasheets_table_of_sizes() {
    let mut rig = Rig::textured(1, 0, 0);
    let mut mark = 0;
    for (ratio, split) in grid(4, 3) {
        let split = [0, LOD_SPLIT, LOD_SPLIT | LOD_ODD][split as usize];
        let is_held = |&level: &u32| split == 0 || (level % 2 == 1) == (split & LOD_ODD != 0);
        for (format, bits) in FORMATS {
            let mut address = 0x100 * 8;
            for level in (0..9).filter(is_held) {
                mark += 1;
                rig.set([(TEXTURE_MODE, format), (T_LOD, aspect(ratio) | split)]);
                rig.set([(TEX_BASE_ADDR, 0x100), (texture_address(0, level, 0, 0), mark)]);
                let case = (ratio, split, bits, level);
                assert_eq!(u32::from(peek(&mut rig, address)[0]), mark, "{case:x?}");
                address += SIZES[ratio as usize][level as usize] * bits / 2;
            }
        }
    }
}

#[test]
fn the_datasheets_three_examples_start_where_it_says() {
    let wide = aspect(3) | S_IS_WIDER;
    for (format, lod, base, level, start) in [
        (RGB565, 0, 0xfc010, 1, 0x00010),
        (ALPHA8, wide, 0x0fab0, 4, 0x10000),
        (ALPHA8, wide | LOD_SPLIT, 0x0fbc0, 4, 0x10000),
    ] {
        let mut rig = Rig::textured(1, format, lod);
        rig.set([(TEX_BASE_ADDR, base), (texture_address(0, level, 0, 0), 0x0403_0201)]);
        assert_eq!(peek(&mut rig, 8 * start), [1, 2, 3, 4], "{base:#x}");
    }
}

#[test]
fn multibase_gives_levels_1_2_and_the_rest_bases_of_their_own() {
    const BASES: [u32; 4] = [0x30000, 0x20000, 0x10000, 0x8000];
    let mut rig = Rig::textured(1, 0, 0);
    for level in 0..9 {
        rig.set([(TEXTURE_MODE, DECAL | RGB565), (T_LOD, MULTIBASE | levels(level, level))]);
        rig.write_burst(TEX_BASE_ADDR, &BASES);
        rig.write32(texture_address(0, level, 0, 0), 100 + level);
        rig.aim(level, 0, 0);
        assert_eq!(rig.texels([1; 2], 16), [100 + level as u16]);

        // The driver subtracts the larger levels from each base, so the chip must add them.
        let larger: u32 = SIZES[0][..level as usize].iter().sum();
        let address = 8 * (BASES[level.min(3) as usize] + larger);
        assert_eq!(peek(&mut rig, address)[0], 100 + level as u16);
    }
}

#[test]
fn downloads_are_swizzled_and_then_swapped() {
    for (lod, expected) in [
        (0, [1, 2, 3, 4]),
        (DATA_SWIZZLE, [4, 3, 2, 1]),
        (DATA_SWAP, [3, 4, 1, 2]),
        (DATA_SWIZZLE | DATA_SWAP, [2, 1, 4, 3]),
    ] {
        let mut rig = Rig::textured(1, RGB565, lod);
        rig.write32(texture_address(0, 0, 0, 0), 0x0403_0201);
        rig.write_burst(texture_address(0, 0, 2, 0), &[0x0403_0201; 2]);
        assert_eq!([0, 4, 8].map(|address| peek(&mut rig, address)), [expected; 3]);
    }
}

#[test]
fn sequential_downloads_close_the_gaps_between_8_bit_words_only() {
    for (mode, address) in
        [(ALPHA8, 8), (ALPHA8 | SEQUENTIAL, 16), (RGB565, 16), (RGB565 | SEQUENTIAL, 16)]
    {
        let mut rig = Rig::textured(1, mode, 0);
        rig.write32(texture_address(0, 0, 0, 0) + 16, 0x0403_0201);
        assert_eq!(peek(&mut rig, address), [1, 2, 3, 4], "{mode:#x}");
    }
}

#[test]
fn narrow_levels_take_only_the_low_bytes_of_a_word() {
    for (format, level, address, expected) in [
        (ALPHA8, 7, 87_376, [1, 2, 0, 0]),
        (ALPHA8, 8, 87_380, [1, 0, 0, 0]),
        (RGB565, 8, 2 * 87_380, [1, 2, 0, 0]),
    ] {
        let mut rig = Rig::textured(1, format, 0);
        rig.write32(texture_address(0, level, 0, 0), 0x0403_0201);
        assert_eq!(peek(&mut rig, address), expected);
    }
}

/// The datasheet names the mode and no more. That the offset counts from the base is our choice.
#[test]
fn a_direct_write_takes_its_address_as_a_byte_offset() {
    let mut rig = Rig::textured(1, ALPHA8, DIRECT_WRITE | aspect(3));
    rig.set([(TEX_BASE_ADDR, 2), (texture_address(0, 0, 0, 0) + 0x2_1234, 0x0403_0201)]);
    assert_eq!(peek(&mut rig, 16 + 0x2_1234), [1, 2, 3, 4]);
}
