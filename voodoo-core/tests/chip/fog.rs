//! The fog unit and its table (5.17, 5.36).

use crate::rig::*;

const FOGADD: u32 = 1 << 1;
const FOGMULT: u32 = 1 << 2;
const FOG_BY_Z: u32 = 1 << 4;
const FOG_CONSTANT: u32 = 1 << 5;

/// 1/W at an entry of the table.
fn entry_position(entry: u32) -> f32 {
    (8 - entry % 4) as f32 / (8 << (entry / 4)) as f32
}

/// White fog over black, so that the colour is the fog's alpha. Entries are a fog and a 6.2 rise.
fn rig_with_table(entry: impl Fn(u32) -> [u8; 2]) -> Rig {
    let mut rig = Rig::new();
    let half = |n| u16::from_be_bytes(entry(n));
    let words: Vec<_> = (0..32).map(|n| halves(half(2 * n + 1), half(2 * n))).collect();
    rig.write_burst(FOG_TABLE, &words);
    rig.set([(FOG_MODE, FOG), (FOG_COLOR, 0xff_ffff)]);
    rig
}

#[test]
fn w_chooses_each_entry_of_the_table() {
    let fog = |entry: u32| noise(entry) as u8;
    let mut rig = rig_with_table(|entry| [fog(entry), 0]);
    for entry in 0..64 {
        rig.flat(FSTART_W, entry_position(entry));
        assert_eq!(rig.rgb(0), [fog(entry); 3], "entry {entry}");
    }
}

#[test]
fn the_delta_blends_towards_the_next_entry() {
    let mut rig = rig_with_table(|entry| [entry as u8, 60 << 2]);
    for (quarters, entry) in grid(4, 48) {
        let (near, far) = (entry_position(entry), entry_position(entry + 1));
        rig.flat(FSTART_W, near + (far - near) * quarters as f32 / 4.0);
        assert_eq!(rig.rgb(0), [(entry + 15 * quarters) as u8; 3], "entry {entry}");
    }
}

#[test]
fn z_overrides_alpha_which_overrides_the_table() {
    let mut rig = rig_with_table(|_| [50, 0]);
    rig.flat(FSTART_A, 100.0);
    rig.flat(FSTART_Z, 150.5 * 256.0);
    for (mode, fog) in
        [(0, 50), (FOG_BY_ALPHA, 100), (FOG_BY_Z, 150), (FOG_BY_ALPHA | FOG_BY_Z, 150)]
    {
        rig.write32(FOG_MODE, FOG | mode);
        assert_eq!(rig.color(), [100, fog, fog, fog], "fogMode {mode:#x}");
    }
}

#[test]
fn the_four_equations() {
    let (incoming, fog) = ([200, 30, 128], [0, 20, 250, 90]);
    let mut rig = Rig::new();
    rig.write32(FOG_COLOR, word(fog));
    for alpha in (0..=255).step_by(15) {
        rig.iterate([alpha, incoming[0], incoming[1], incoming[2]]);
        let a = f64::from(alpha) / 255.0;
        for (mode, of_fog, of_incoming) in [
            (FOGADD | FOGMULT, 0.0, 1.0),
            (FOG, a, 1.0 - a),
            (FOG | FOGMULT, a, 0.0),
            (FOG | FOGADD, 0.0, 1.0 - a),
            (FOG | FOGADD | FOGMULT, 0.0, 0.0),
        ] {
            rig.write32(FOG_MODE, mode | FOG_BY_ALPHA);
            for (n, found) in rig.rgb(0).into_iter().enumerate() {
                let exact = of_fog * f64::from(fog[n + 1]) + of_incoming * f64::from(incoming[n]);
                assert_near(found, exact, 1.8, (mode, alpha));
            }
        }
    }
}

#[test]
fn constant_fog_is_added_and_clamped() {
    let mut rig = Rig::new();
    rig.iterate([77, 10, 200, 0]);
    rig.set([(FOG_COLOR, word([0, 20, 100, 3])), (FOG_MODE, FOG | FOG_CONSTANT | FOG_BY_ALPHA)]);
    assert_eq!(rig.color(), [77, 30, 255, 3]);
    rig.write32(FOG_MODE, FOG | FOG_CONSTANT | FOGMULT);
    assert_eq!(rig.color(), [77, 20, 100, 3]);
}
