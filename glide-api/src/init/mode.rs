//! The video modes, and how each lays out frame memory.

use voodoo_core::registers::{BackPorch, HSync, VSync};

use crate::{Error, Refresh, Resolution, Result};

/// Frame memory is counted in DRAM rows of 4 KB, each of which holds two 64x16 tiles.
pub(super) const ROWS_PER_MB: u32 = 256;

/// A screen size, with the monitor's timing.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    pub width: u32,
    pub height: u32,
    pub timing: &'static Timing,
}

pub(super) struct Timing {
    refresh: Refresh,
    /// Sync, the rest and the back porch, as the registers count them.
    horizontal: [u32; 3],
    vertical: [u32; 3],
    /// The DAC's clock. At 24 bits a pixel takes two ticks.
    pub clock_khz: u32,
    pub dac_bits: u32,
    pub fifo_threshold: u32,
}

impl Timing {
    const fn new(
        refresh: Refresh,
        horizontal: [u32; 3],
        vertical: [u32; 3],
        clock_khz: u32,
        dac_bits: u32,
        fifo_threshold: u32,
    ) -> Self {
        Self { refresh, horizontal, vertical, clock_khz, dac_bits, fifo_threshold }
    }

    pub(super) fn registers(&self) -> (HSync, VSync, BackPorch) {
        let ([h_on, h_off, h_porch], [v_on, v_off, v_porch]) = (self.horizontal, self.vertical);
        (
            HSync(0).with_on(h_on).with_off(h_off),
            VSync(0).with_on(v_on).with_off(v_off),
            BackPorch(0).with_horizontal(h_porch).with_vertical(v_porch),
        )
    }
}

impl Mode {
    pub(super) fn find(resolution: Resolution, refresh: Refresh) -> Result<Self> {
        use Refresh::{Hz85, Hz90, Hz100, Hz120};
        let (width, height, timings) =
            timings(resolution).ok_or(Error::UnsupportedResolution(resolution))?;
        let refresh = match (resolution, refresh) {
            (Resolution::R512x256, Hz85 | Hz90 | Hz100) => Hz120,
            _ => refresh,
        };
        let timing = timings.iter().find(|timing| timing.refresh == refresh).unwrap_or(&timings[0]);
        Ok(Self { width, height, timing })
    }

    pub(super) fn tiles_across(&self) -> u32 {
        self.width.div_ceil(64)
    }

    /// The DRAM rows from one buffer to the next.
    pub(super) fn buffer_rows(&self) -> u32 {
        // The driver spaces 640x400 as it does 640x480.
        let height = if self.height == 400 { 480 } else { self.height };
        (self.tiles_across() * height.div_ceil(16)).div_ceil(2)
    }
}

/// A resolution's width, height and timings, its default first.
#[rustfmt::skip]
fn timings(resolution: Resolution) -> Option<(u32, u32, &'static [Timing])> {
    use Refresh::{Hz60, Hz70, Hz72, Hz75, Hz85, Hz120};
    Some(match resolution {
        Resolution::R512x384 => (512, 384, &const {[
            Timing::new(Hz72, [51, 591, 55], [3, 430, 25], 40_170, 24, 23),
            Timing::new(Hz75, [44, 616, 55], [3, 415, 25], 41_612, 24, 23),
            Timing::new(Hz85, [55, 599, 70], [3, 401, 16], 22_551, 16, 23),
            Timing::new(Hz120, [25, 650, 110], [3, 409, 25], 33_518, 16, 20),
        ]}),
        Resolution::R640x400 => (640, 400, &const {[
            Timing::new(Hz70, [96, 704, 48], [2, 447, 35], 50_511, 24, 21),
            Timing::new(Hz75, [99, 733, 52], [3, 429, 25], 54_141, 24, 19),
            Timing::new(Hz85, [63, 767, 94], [3, 442, 41], 31_500, 16, 18),
            Timing::new(Hz120, [67, 798, 94], [3, 424, 16], 44_489, 16, 18),
        ]}),
        Resolution::R640x480 => (640, 480, &const {[
            Timing::new(Hz60, [96, 704, 38], [2, 523, 25], 50_511, 24, 23),
            Timing::new(Hz75, [63, 775, 118], [3, 497, 16], 63_000, 24, 21),
            Timing::new(Hz85, [55, 776, 78], [3, 506, 25], 36_094, 16, 21),
            Timing::new(Hz120, [45, 785, 100], [3, 506, 18], 50_830, 16, 17),
        ]}),
        Resolution::R800x600 => (800, 600, &const {[
            Timing::new(Hz60, [127, 927, 86], [4, 624, 23], 40_026, 16, 14),
            Timing::new(Hz75, [79, 975, 158], [3, 622, 21], 49_517, 16, 14),
            Timing::new(Hz85, [63, 983, 150], [3, 628, 27], 56_250, 16, 14),
        ]}),
        Resolution::R960x720 => (960, 720, &const {[
            Timing::new(Hz60, [200, 1013, 30], [4, 750, 23], 55_930, 16, 14),
        ]}),
        Resolution::R856x480 => (856, 480, &const {[
            Timing::new(Hz60, [136, 1008, 100], [2, 523, 23], 72_187, 24, 14),
        ]}),
        Resolution::R512x256 => (512, 256, &const {[
            Timing::new(Hz60, [41, 626, 65], [4, 286, 24], 23_267, 24, 23),
            Timing::new(Hz120, [41, 626, 65], [4, 286, 24], 23_267, 16, 23),
        ]}),
        _ => return None,
    })
}
