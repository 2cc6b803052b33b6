//! From 24 bits to 16 (5.19, bits 8 and 11). The matrices are those that emulators agree on.

use crate::rig::*;

const MATRIX_4X4: [[u16; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
const MATRIX_2X2: [[u16; 2]; 2] = [[2, 10], [14, 6]];

fn expected(mode: u32, color @ [_, r, g, b]: Color, (x, y): (u32, u32)) -> u16 {
    let (x, y) = (x as usize, y as usize);
    let threshold = match (mode & DITHER, mode & DITHER_2X2) {
        (0, _) => return truncated(color),
        (_, 0) => MATRIX_4X4[y % 4][x % 4],
        _ => MATRIX_2X2[y % 2][x % 2],
    };
    rgb565(sixteenths([r, g, b]).map(|value| (value + threshold) / 16))
}

#[test]
fn triangles_fills_and_lfb_writes_dither_alike() {
    let painters: [fn(&mut Rig, u32); 3] = [
        |rig, _| rig.rectangle(8, 8),
        |rig, _| rig.write32(FASTFILL_CMD, 0),
        |rig, color| (0..8).for_each(|y| rig.write_burst(lfb32(0, y), &[color; 8])),
    ];
    let mut rig = Rig::white();
    rig.set([(CLIP_LEFT_RIGHT, clip(0, 8)), (CLIP_LOW_Y_HIGH_Y, clip(0, 8))]);
    rig.write32(LFB_MODE, LFB_ARGB8888);
    for mode in [0, DITHER_2X2, DITHER, DITHER | DITHER_2X2] {
        for (painter, paint) in painters.iter().enumerate() {
            for value in 0..=255 {
                let color = [0, value, !value, value ^ 0x55];
                rig.set([(FBZ_MODE, WRITE_RGB | mode), (COLOR1, word(color))]);
                paint(&mut rig, word(color));
                let block = Vec::from_iter(grid(8, 8).map(|at| expected(mode, color, at)));
                assert_eq!(rig.corner(Front, 8, 8), block, "{mode:#x}, painter {painter}");
            }
        }
    }
}
