//! The fast renderer equals the reference, at every SIMD level and thread count, whatever comes
//! over the bus. Each case is a script of accesses made from a seed, which a failure names.

mod random;
mod script;

use script::{Access, Script};
use voodoo_core::registers::{FbiInit1, FbiInit2, VideoDimensions, address, pci};
use voodoo_core::timing::Profile;
use voodoo_core::{Board, BoardConfig, Buffer, Bus, Counters, Renderer, SimdLevel};

/// Everything that a script can change.
struct Outcome {
    reads: Vec<u32>,
    counters: Counters,
    time: Profile,
    memory: [Vec<u16>; 2],
}

fn play(script: &Script, config: BoardConfig) -> Outcome {
    let mut board = Board::new(config).unwrap();
    board.config_write(pci::INIT_ENABLE, 3);
    let mut reads = Vec::new();
    for access in &script.accesses {
        match *access {
            Access::Write(address, data) => board.write32(address, data),
            Access::WriteHalf(address, data) => board.write16(address, data),
            Access::Burst(address, ref data) => board.write_burst(address, data),
            Access::Read(address) => reads.push(board.read32(address)),
        }
    }
    reads.push(board.read32(address::STIPPLE));
    let (counters, time) = (board.counters(), board.profile());

    // Two buffers of this layout cover the 2 MB of frame memory.
    board.write32(address::FBI_INIT1, FbiInit1(0).with_video_tiles_x(8).0);
    board.write32(address::FBI_INIT2, FbiInit2(0).with_video_buffer_offset(256).0);
    board.write32(
        address::VIDEO_DIMENSIONS,
        VideoDimensions(0).with_x_width(511).with_y_height(1023).0,
    );
    let memory = [Buffer::Front, Buffer::Back].map(|buffer| board.read_buffer(buffer));
    Outcome { reads, counters, time, memory }
}

/// Plays a script for each seed. Returns the reference's counters, summed.
fn compare(seeds: u64, write: fn(&mut Script)) -> Counters {
    // `VOODOO_TEST_ROUNDS=100` tries a hundred times as many seeds.
    let rounds = std::env::var("VOODOO_TEST_ROUNDS").map_or(1, |text| text.parse().unwrap());
    let mut total = Counters::default();
    for seed in 0..seeds * rounds {
        let mut config = BoardConfig::default();
        (config.frame_megabytes, config.texture_megabytes) = (2, 1);
        (config.tmus, config.renderer) = (1 + seed as u32 % 3, Renderer::Reference);
        let mut script = Script::new(seed);
        write(&mut script);
        let expected = play(&script, config);
        total += expected.counters;

        config.renderer = Renderer::Fast;
        for (simd, threads) in
            SimdLevel::available().into_iter().flat_map(|simd| [1, 2, 5].map(|n| (simd, n)))
        {
            (config.simd, config.threads) = (Some(simd), threads);
            let (actual, case) =
                (play(&script, config), format!("seed {seed}, {simd}, {threads} threads"));
            if actual.memory != expected.memory {
                let pixels = actual.memory.concat().into_iter().zip(expected.memory.concat());
                let first = pixels.enumerate().find(|(_, (fast, reference))| fast != reference);
                panic!("{case}: (index, (fast, reference)) is {first:x?}");
            }
            assert_eq!(actual.counters, expected.counters, "{case}");
            assert_eq!(actual.reads, expected.reads, "{case}");
            assert_eq!(actual.time, expected.time, "{case}");
        }
    }
    total
}

#[test]
fn random_states_and_triangles() {
    let counters = compare(15, |script| {
        script.screen(256, 192).load_textures();
        for _ in 0..150 {
            script.state().triangle(100).nudge().triangle(20).nudge().triangle(20).triangle(4);
        }
    });
    // The cases are worth little unless pixels meet every fate.
    assert!(counters.pixels_out > 300_000, "{counters:?}");
    let Counters { zfunc_fail, afunc_fail, chroma_fail, .. } = counters;
    assert!(zfunc_fail.min(afunc_fail).min(chroma_fail) > 5000, "{counters:?}");
}

#[test]
fn every_unit_at_once() {
    let counters = compare(3, |script| {
        script.screen(128, 96).load_textures();
        for _ in 0..100 {
            script.state().use_every_unit().triangle(60);
        }
    });
    assert!(counters.pixels_out > 5000, "{counters:?}");
}

#[test]
fn downloads_between_triangles() {
    let counters = compare(6, |script| {
        script.screen(256, 192).load_textures();
        for _ in 0..20 {
            script.state().show_texture();
            for _ in 0..10 {
                script.triangle(100).triangle(30).download();
            }
        }
    });
    assert!(counters.pixels_out > 300_000, "{counters:?}");
}

#[test]
fn fills_swaps_and_lfb_accesses_between_triangles() {
    let counters = compare(6, |script| {
        script.screen(256, 192);
        for _ in 0..150 {
            script.state().triangle(60).lfb_writes().fill().triangle(60).sometimes_read_or_swap();
        }
    });
    assert!(counters.pixels_out > 300_000, "{counters:?}");
}

#[test]
fn more_commands_and_states_than_a_batch_holds() {
    let counters = compare(2, |script| {
        script.screen(256, 192).load_textures();
        for _ in 0..3000 {
            script.state().triangle(4);
        }
        script.state().show_texture();
        for _ in 0..10_000 {
            script.triangle(4);
        }
    });
    assert!(counters.pixels_out > 10_000, "{counters:?}");
}

#[test]
fn layouts_that_overlap_or_leave_memory() {
    let counters = compare(6, |script| {
        script.load_textures();
        for _ in 0..8 {
            script.odd_layout().state().triangle(900).fill().lfb_writes().triangle(200);
        }
    });
    assert!(counters.pixels_out > 100_000, "{counters:?}");
}

#[test]
fn noise_on_the_bus() {
    let counters = compare(6, |script| {
        script.screen(128, 96);
        for _ in 0..3000 {
            script.noise();
        }
    });
    assert!(counters.pixels_in > 100_000, "{counters:?}");
}
