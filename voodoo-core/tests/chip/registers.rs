//! Register addresses and power-on values (section 5).

use crate::rig::*;

const ALTERNATE: u32 = 1 << 21;
const REMAP: u32 = 1;
const SWIZZLE: u32 = 1 << 3;

#[test]
fn state_registers_read_back_at_every_wrap() {
    let mut rig = Rig::new();
    // From fbzColorPath to clipLowYHighY, then stipple, color0, color1 and the video sizes.
    for (offset, bits) in [
        (0x104, 0x0fff_ffff),
        (0x108, 0x0000_003f),
        (0x10c, 0xffff_ff3f),
        (0x110, 0x001f_ffff),
        (0x114, 0x0001_ffff),
        (0x118, 0x03ff_03ff),
        (0x11c, 0x03ff_03ff),
        (0x140, u32::MAX),
        (0x144, u32::MAX),
        (0x148, u32::MAX),
        (0x208, 0x00ff_00ff),
        (0x20c, 0x03ff_03ff),
    ] {
        for wrap in 0..256 {
            let value = noise(offset + wrap) & bits;
            rig.write32(wrap << 14 | offset, value);
            assert_eq!(rig.read32((255 - wrap) << 14 | offset), value, "{offset:#x}");
        }
    }
}

#[test]
fn init_registers_have_their_defaults_at_power_on() {
    let mut rig = Rig::power_on(|_| {});
    let defaults = [
        (0x210, 1 << 4 | 0x10 << 6),
        (0x214, 1 << 1 | 1 << 8 | 1 << 12 | 2 << 20),
        (0x218, 1 << 6 | 0x100 << 23),
        (0x21c, 0x2 << 13 | 0xf << 17),
        (0x200, 1),
    ];
    assert_eq!(defaults.map(|(offset, _)| (offset, rig.read32(offset))), defaults);
}

#[test]
fn the_straps_are_read_only() {
    let mut rig = Rig::new();
    rig.set([(FBI_INIT1, 0b1111), (FBI_INIT3, 0xffff)]);
    assert_eq!([FBI_INIT1, FBI_INIT3].map(|offset| rig.read32(offset)), [0b1010, 0xe0ff]);
}

/// Draws with 24 different parameters, sent to `address(parameter, 0 for start or an axis)`.
fn draw_with(init3: u32, floats: bool, address: impl Fn(u32, u32) -> u32) -> [Vec<u16>; 3] {
    const MODULATE: u32 = (mselect(1) | REVERSE_BLEND) << 8;
    let mut rig = Rig::textured(1, DECAL | RGB565 | PERSPECTIVE, levels(3, 3));
    rig.load((0, 3), [32; 2], 16, |s, t| noise(32 * t + s) as u16);
    rig.set([(FBI_INIT3, init3), (FBZ_COLOR_PATH, ENABLE_TEXTURE | 1 | MODULATE)]);
    // R, G, B, Z, A, S, T and W, each with its unit and the fraction bits of its register.
    let parameters =
        [[(1.0, 12); 5].as_slice(), &[(1.0, 18), (1.5, 18), (1.0 / 256.0, 30)]].concat();
    for (parameter, (unit, fraction_bits)) in (0..).zip(parameters) {
        for (kind, value) in (0..).zip([100 + parameter, 9 - parameter, 2 + parameter]) {
            let value: f32 = unit * value as f32;
            let fixed = (value * (1 << fraction_bits) as f32) as u32;
            let (bank, data) = if floats { (0x80, value.to_bits()) } else { (0, fixed) };
            rig.write32(bank + address(parameter, kind), data);
        }
    }
    rig.rectangle(8, 8);
    [rig.corner(Front, 8, 8), rig.corner(Aux, 8, 8), rig.alphas(8, 8)]
}

#[test]
fn the_remapped_order_needs_both_its_enable_and_address_bit_21() {
    let normal = |parameter, kind| 0x20 + 0x20 * kind + 4 * parameter;
    let remapped = |parameter, kind| 0x20 + 12 * parameter + 4 * kind;
    let expected = draw_with(0, false, normal);
    assert_eq!(expected[1][..2], [103, 109]);
    for floats in [false, true] {
        assert_eq!(draw_with(REMAP, floats, |p, k| ALTERNATE | remapped(p, k)), expected);
        assert_eq!(draw_with(REMAP, floats, normal), expected);
        assert_eq!(draw_with(0, floats, |p, k| ALTERNATE | normal(p, k)), expected);
    }
}

#[test]
fn the_remapped_order_leaves_other_registers_in_place() {
    let mut rig = Rig::white();
    rig.set([(FBI_INIT3, REMAP), (ALTERNATE | COLOR1, 0xff)]);
    rig.write_burst(ALTERNATE | VERTEX_AX, &[0, 0, 24, 0, 0, 24]);
    rig.write32(ALTERNATE | TRIANGLE_CMD, 0);
    assert_eq!(rig.corner(Front, 2, 1), [0x001f, 0]);
}

#[test]
fn register_writes_are_swizzled_with_both_the_enable_and_address_bit_21() {
    let mut rig = Rig::new();
    for (init0, wrap, stored) in
        [(0, ALTERNATE, 0x0102_0304), (SWIZZLE, ALTERNATE, 0x0403_0201), (SWIZZLE, 0, 0x0102_0304)]
    {
        rig.set([(FBI_INIT0, init0), (wrap | COLOR0, 0x0102_0304)]);
        assert_eq!(rig.read32(COLOR0), stored);
    }
}

#[test]
fn registers_and_textures_take_only_whole_words() {
    let mut rig = Rig::textured(1, DECAL | ALPHA8, 0);
    rig.write16(COLOR0, 1);
    rig.write16(texture_address(0, 0, 0, 0), 1);
    assert_eq!((rig.read32(COLOR0), rig.alphas(1, 1)[0]), (0, 0));
}
