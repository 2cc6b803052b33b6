//! The combine units of the FBI (5.16) and of a TMU (5.50).

use crate::rig::*;

const ITERATED: Color = [0x30, 0xf0, 0x18, 0x81];
const CONSTANT0: Color = [0xa5, 0x22, 0xd9, 0x64];
const CONSTANT1: Color = [0x5c, 0xc3, 0x47, 0xff];
const TEXEL: Color = [0x77, 0x11, 0xee, 0x99];

const LOCAL_COLOR0: u32 = 1 << 4 | 1 << 5;
const PASS_LOCAL: u32 = fbi_combine(ZERO_OTHER | ADD_LOCAL, ZERO_OTHER | ADD_LOCAL);

const fn fbi_combine(color: u32, alpha: u32) -> u32 {
    color << 8 | alpha << 17
}

/// The datasheet's diagram for one channel. `fifth` is input 4 of `mselect`.
fn unit(function: u32, other: Color, local: Color, fifth: u8, channel: usize) -> u8 {
    let when = |bit: u32, value: u8| if function & bit != 0 { f64::from(value) } else { 0.0 };
    let factor = [0, local[channel], other[0], local[0], fifth][function as usize >> 2 & 7];
    let factor = if function & REVERSE_BLEND != 0 { factor } else { 255 - factor };
    let difference = f64::from(other[channel])
        - when(ZERO_OTHER, other[channel])
        - when(SUB_LOCAL, local[channel]);
    let product = (difference * (f64::from(factor) + 1.0) / 256.0).floor();
    let sum = product + when(ADD_LOCAL, local[channel]) + when(ADD_LOCAL_ALPHA, local[0]);
    let clamped = sum.clamp(0.0, 255.0) as u8;
    if function & INVERT != 0 { 255 - clamped } else { clamped }
}

/// Runs every function that the datasheet defines, with another in the alpha unit each time.
fn check_functions(other: Color, local: Color, fifth: u8, mut draw: impl FnMut(u32, u32) -> Color) {
    const BOTH_ADDENDS: u32 = ADD_LOCAL | ADD_LOCAL_ALPHA;
    let functions = (0..1 << 9).filter(|f| f >> 2 & 7 <= 4 && f & BOTH_ADDENDS != BOTH_ADDENDS);
    for (color, alpha) in functions.clone().zip(functions.rev()) {
        let channel = |n| unit(if n == 0 { alpha } else { color }, other, local, fifth, n);
        assert_eq!(draw(color, alpha), [0, 1, 2, 3].map(channel), "{color:#x}, {alpha:#x}");
    }
}

fn rig_with_inputs(texel: Color) -> Rig {
    let mut rig = Rig::new();
    rig.iterate(ITERATED);
    rig.load_color(0, texel);
    rig.set([(COLOR0, word(CONSTANT0)), (COLOR1, word(CONSTANT1))]);
    rig
}

fn draw(rig: &mut Rig, path: u32) -> Color {
    rig.write32(FBZ_COLOR_PATH, path | ENABLE_TEXTURE);
    rig.color()
}

#[test]
fn every_function_of_the_fbi() {
    let mut rig = rig_with_inputs(TEXEL);
    for (inputs, other, local) in
        [(FROM_COLOR1, CONSTANT1, ITERATED), (FROM_ITERATORS | LOCAL_COLOR0, ITERATED, CONSTANT0)]
    {
        check_functions(other, local, TEXEL[0], |color, alpha| {
            draw(&mut rig, inputs | fbi_combine(color, alpha))
        });
    }
}

#[test]
fn every_function_of_a_tmu() {
    const UPSTREAM: Color = [0xcc, 0xdd, 0x33, 0x88];
    const DETAIL: u8 = 90;
    let mut rig = Rig::textured(2, 0, 0);
    rig.load_color(0, TEXEL);
    rig.load_color(1, UPSTREAM);
    // A bias of 31, scaled by 8, is well above the ceiling.
    rig.write32(T_DETAIL, 3 << 14 | 31 << 8 | u32::from(DETAIL));
    check_functions(UPSTREAM, TEXEL, DETAIL, |color, alpha| {
        rig.write32(TMU[0] | TEXTURE_MODE, ARGB4444 | color << 12 | alpha << 21);
        rig.color()
    });
}

#[test]
fn colour_and_alpha_choose_their_other_inputs_apart() {
    let mut rig = rig_with_inputs(TEXEL);
    let sources = [ITERATED, TEXEL, CONSTANT1];
    for (rgb, alpha) in grid(3, 3) {
        let mut expected = sources[rgb as usize];
        expected[0] = sources[alpha as usize][0];
        assert_eq!(draw(&mut rig, rgb | alpha << 2), expected);
    }
}

#[test]
fn colour_and_alpha_choose_their_local_inputs_apart() {
    let mut rig = rig_with_inputs(TEXEL);
    rig.flat(FSTART_Z, 0xbe12 as f32);
    for (rgb, alpha) in grid(2, 3) {
        let mut expected = [ITERATED, CONSTANT0][rgb as usize];
        expected[0] = [ITERATED[0], CONSTANT0[0], 0xbe][alpha as usize];
        assert_eq!(draw(&mut rig, PASS_LOCAL | rgb << 4 | alpha << 5), expected);
    }
}

#[test]
fn the_override_lets_texture_alpha_choose_the_local_colour() {
    const OVERRIDE: u32 = 1 << 7;
    for (alpha, chosen) in [(0x77, ITERATED), (0x88, CONSTANT0)] {
        let mut rig = rig_with_inputs([alpha, 0, 0, 0]);
        for localselect in [0, 1 << 4] {
            let [a, rgb @ ..] = draw(&mut rig, PASS_LOCAL | OVERRIDE | localselect);
            assert_eq!((a, &rgb[..]), (ITERATED[0], &chosen[1..]));
        }
    }
}
