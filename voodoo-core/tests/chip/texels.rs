//! The 13 texel formats (5.50), the NCC tables and the palette (5.56).

use crate::rig::*;

const NCC_SELECT: u32 = 1 << 5;
const AYIQ8422: u32 = 9 << 8;
const ALPHA_PALETTE88: u32 = 14 << 8;

/// Checks 256 texels. Each byte of them takes every value.
fn check(rig: &mut Rig, mode: u32, expected: impl Fn(u32) -> Color) {
    let bits = if mode >> 8 >= 8 { 16 } else { 8 };
    let texel = |s: u32| ((s * 77 % 256) << 8 | s) % (1 << bits);
    rig.write32(TEXTURE_MODE, DECAL | mode);
    rig.load((0, 0), [256, 1], bits, |s, _| texel(s) as u16);
    for s in 0..256 {
        rig.flat(FSTART_S, s as f32 + 0.5);
        assert_eq!(rig.color(), expected(texel(s)), "mode {mode:#x}, texel {:#x}", texel(s));
    }
}

#[test]
fn direct_formats_repeat_their_top_bits() {
    // The lowest bit and the width of alpha, red, green and blue.
    const OPAQUE: (u32, u32) = (0, 0);
    let formats = [
        (0, [OPAQUE, (5, 3), (2, 3), (0, 2)]),
        (2, [(0, 8); 4]),
        (3, [OPAQUE, (0, 8), (0, 8), (0, 8)]),
        (4, [(4, 4), (0, 4), (0, 4), (0, 4)]),
        (8, [(8, 8), (5, 3), (2, 3), (0, 2)]),
        (10, [OPAQUE, (11, 5), (5, 6), (0, 5)]),
        (11, [(15, 1), (10, 5), (5, 5), (0, 5)]),
        (12, [(12, 4), (8, 4), (4, 4), (0, 4)]),
        (13, [(8, 8), (0, 8), (0, 8), (0, 8)]),
    ];
    let mut rig = Rig::textured(1, 0, 0);
    for (format, channels) in formats {
        check(&mut rig, format << 8, |texel| {
            channels
                .map(|(low, width)| if width == 0 { 255 } else { replicated(texel >> low, width) })
        });
    }
}

/// An NCC table of noise, which reaches both clamps.
struct Ncc(u32);

impl Ncc {
    fn y(&self, entry: u32) -> u8 {
        noise(self.0 + entry) as u8
    }

    /// Red, green and blue of I0 to I3, then of Q0 to Q3.
    fn chroma(&self, entry: u32) -> [i32; 3] {
        [16, 24, 32].map(|channel| (noise(self.0 + channel + entry) % 512) as i32 - 256)
    }

    fn words(&self) -> Vec<u32> {
        let y = (0..4).map(|word| u32::from_le_bytes([0, 1, 2, 3].map(|n| self.y(4 * word + n))));
        let pack = |rgb: [i32; 3]| rgb.iter().fold(0, |word, &c| word << 9 | c as u32 & 0x1ff);
        y.chain((0..8).map(|entry| pack(self.chroma(entry)))).collect()
    }

    fn color(&self, alpha: u8, yiq: u32) -> Color {
        let (y, i, q) =
            (self.y(yiq >> 4 & 15), self.chroma(yiq >> 2 & 3), self.chroma(4 + yiq % 4));
        let channel = |n: usize| (i32::from(y) + i[n] + q[n]).clamp(0, 255) as u8;
        [alpha, channel(0), channel(1), channel(2)]
    }
}

fn palette_color(alpha: u8, index: u32) -> Color {
    let [_, r, g, b] = noise(index % 256).to_be_bytes();
    [alpha, r, g, b]
}

/// The palette goes in last, through the very registers that hold table 0's I and Q.
fn rig_with_tables() -> Rig {
    let mut rig = Rig::textured(1, 0, 0);
    rig.write_burst(NCC_TABLE0, &Ncc(100).words());
    rig.write_burst(NCC_TABLE1, &Ncc(200).words());
    for index in 0..256 {
        let data = word(palette_color(0x80 | (index / 2) as u8, index));
        rig.write32(NCC_TABLE0 + 4 * (4 + index % 8), data);
    }
    rig
}

#[test]
fn yiq_formats_add_up_either_ncc_table() {
    let mut rig = rig_with_tables();
    for (select, table) in [(0, Ncc(100)), (NCC_SELECT, Ncc(200))] {
        check(&mut rig, select | YIQ422, |texel| table.color(255, texel));
        check(&mut rig, select | AYIQ8422, |texel| table.color((texel >> 8) as u8, texel));
    }
}

#[test]
fn palette_formats_look_up_their_low_byte() {
    let mut rig = rig_with_tables();
    check(&mut rig, PALETTE8, |texel| palette_color(255, texel));
    check(&mut rig, ALPHA_PALETTE88, |texel| palette_color((texel >> 8) as u8, texel));
}
