//! What the board sends to the monitor in each of the driver's video modes.

use glide_api::*;

use crate::table::rows;

#[test]
fn every_mode_has_its_size_its_rate_and_buffers_that_do_not_overlap() {
    let mut glide = Glide::new(Board::default()).unwrap();
    for row in rows("video-modes", 63) {
        let (resolution, refresh) = (row.constant("resolution"), row.constant("refresh"));
        glide
            .sst_win_open(resolution, refresh, ColorFormat::Argb, Origin::UpperLeft, 2, 1)
            .unwrap();
        glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
        glide.depth_mask(true);
        glide.buffer_clear(0x00ff00, 0, 0);
        glide.buffer_swap(0);
        glide.buffer_clear(0xff00ff, 0, 0x1234);

        let board = glide.bus_mut();
        let picture = board.scan_out();
        assert_eq!((picture.width, picture.height), (row.number("width"), row.number("height")));
        let is_green = |pixel: u32| matches!(pixel.to_be_bytes(), [0, 0, 250..=255, 0]);
        assert!(picture.pixels.into_iter().all(is_green), "{row:?}");
        let hz = 1.0 / board.refresh_period().unwrap().as_secs_f64();
        assert!((hz - row.number::<f64>("actual_hz")).abs() < 0.01, "{hz} Hz for {row:?}");
        glide.sst_win_close();
    }
}
