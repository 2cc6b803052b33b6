//! Swaps and scan-out (5.24, 5.43 to 5.49, 9.5).

use std::time::Duration;

use crate::rig::*;

const VIDEO_RESET: u32 = 1 << 8;
const BLANK: u32 = 1 << 12;
const VIDEO_FILTER: u32 = 1 << 25;
const TRIPLE_BUFFERING: u32 = 1 << 4;

fn shown(rig: &mut Rig) -> Vec<u32> {
    rig.both(|board| board.scan_out().pixels)
}

#[test]
fn two_or_three_buffers_take_turns() {
    for (mode, buffers) in [(0, 2), (TRIPLE_BUFFERING, 3)] {
        let mut rig = Rig::white();
        rig.set([(FBI_INIT2, buffer_pages(1) | mode), (FBZ_MODE, WRITE_RGB | DRAW_BACK)]);
        for frame in 1..=7u16 {
            let stale = frame.saturating_sub(buffers);
            assert_eq!(rig.corner(Back, 1, 1), [stale], "the back buffer is the oldest");
            rig.write32(COLOR1, u32::from(frame) << 3);
            rig.rectangle(1, 1);
            rig.write32(SWAPBUFFER_CMD, 0);
            rig.both(|board| board.advance(Duration::from_millis(20)));
            assert_eq!(rig.first_pixel()[0], frame);
            assert_eq!(rig.read32(STATUS) >> 10 & 3, u32::from(frame % buffers));
        }
    }
}

#[test]
fn the_gamma_table_interpolates_by_the_low_three_bits() {
    let entry = |index: u32| noise(index).to_be_bytes();
    let mut rig = Rig::new();
    for index in 0..=32 {
        rig.write32(CLUT_DATA, index << 24 | word(entry(index)) & 0xff_ffff);
    }
    for x in 0..WIDTH {
        rig.write16(lfb16(x, 0), rgb565([x / 2, x, 31 - x / 2].map(|field| field as u16)));
    }
    for (x, pixel) in (0..WIDTH).zip(shown(&mut rig)) {
        for (channel, field, width) in [(1, x / 2, 5), (2, x, 6), (3, 31 - x / 2, 5)] {
            let value = u32::from(replicated(field, width));
            let [low, high] = [0, 1].map(|next| f64::from(entry(value / 8 + next)[channel]));
            let exact = low + (high - low) * f64::from(value % 8) / 8.0;
            assert_near(pixel.to_be_bytes()[channel], exact, 0.5, (x, channel));
        }
    }
}

#[test]
fn the_gamma_table_ignores_writes_during_video_reset() {
    let mut rig = Rig::new();
    for (reset, black) in [(VIDEO_RESET, 0), (0, 0x10_2030)] {
        rig.set([(FBI_INIT1, tiles(1) | reset), (CLUT_DATA, 0x10_2030), (FBI_INIT1, tiles(1))]);
        assert_eq!(shown(&mut rig)[0], black);
    }
}

#[test]
fn blanking_hides_the_picture() {
    let mut rig = Rig::new();
    rig.store(WHITE, 0);
    for (blank, pixel) in [(BLANK, 0), (0, 0xff_ffff)] {
        rig.write32(FBI_INIT1, tiles(1) | blank);
        assert_eq!(shown(&mut rig), [pixel; (WIDTH * HEIGHT) as usize]);
    }
}

/// The filter's algorithm is not public, so this holds ours only to the filter's purpose.
#[test]
fn the_video_filter_smooths_dither_and_keeps_edges_if_both_host_and_driver_ask() {
    for (host, driver) in grid(2, 2) {
        let mut rig = Rig::with(|config| config.video_filter = host == 1);
        rig.set([(FBI_INIT1, tiles(1) | (driver * VIDEO_FILTER)), (MAX_RGB_DELTA, 0x10_1010)]);
        // Blues of 66 and 74 in turn, then black.
        let stored = [[8, 9]; 8].as_flattened().to_vec();
        rig.write_burst(lfb16(0, 0), &[halves(9, 8); 8]);
        let row = shown(&mut rig);
        assert_eq!(row[4..8], if host & driver == 1 { [70; 4] } else { [66, 74, 66, 74] });
        assert!(row[15] >= 66 && row[16] == 0, "{:?}", &row[14..18]);
        assert_eq!(rig.corner(Front, 16, 1), stored);
    }
}
