//! No trace makes a tool panic.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use voodoo_core::registers::address;
use voodoo_core::{LFB_BASE, TEXTURE_BASE, WINDOW_BYTES};
use voodoo_study::inspect::{Listing, Stop};

use crate::*;

/// Small triangles, and writes to any register, the LFB or texture memory.
fn accesses() -> impl Strategy<Value = Vec<(u32, u32)>> {
    let word = |range: std::ops::Range<u32>| range.prop_map(|address| address & !3);
    let access = prop_oneof![
        6 => (word(address::FBZ_COLOR_PATH..address::FBI_PIXELS_IN), any::<u32>()),
        3 => (word(address::TEXTURE_MODE..address::NCC_TABLE1), any::<u32>()),
        1 => (word(address::FBI_INIT4..address::MAX_RGB_DELTA), any::<u32>()),
        4 => (word(address::START_R..address::TRIANGLE_CMD), any::<u32>()),
        4 => (word(address::VERTEX_AX..address::START_R), 0..600_u32),
        4 => (Just(address::TRIANGLE_CMD), Just(0)),
        2 => (LFB_BASE..TEXTURE_BASE, any::<u32>()),
        2 => (TEXTURE_BASE..WINDOW_BYTES, any::<u32>()),
    ];
    prop::collection::vec(access, 200..400)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 6,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_accesses_can_be_inspected(accesses in accesses()) {
        let trace = Trace::of(|glide| {
            for &(address, data) in &accesses {
                match address % 4 {
                    1 => glide.bus_mut().read_burst(address, &mut [0; 4]),
                    2 => glide.bus_mut().write16(address, data as u16),
                    _ => glide.bus_mut().write32(address, data),
                }
            }
        });
        let (mut listing, mut json) = (Listing::default(), Vec::new());
        trace.open().list(Stop::End, listing, &mut std::io::sink())?;
        listing.json = true;
        trace.open().list(Stop::End, listing, &mut json)?;
        serde_json::from_slice::<serde_json::Value>(&json)?;
        prop_assert!(trace.open().diff(&mut trace.open())?.is_none());
        // These two may find no screen.
        _ = trace.open().html(2);
        _ = trace.open().pixel_history(9, 9, Stop::End).map(|it| (it.to_string(), it.to_json()));
    }
}
