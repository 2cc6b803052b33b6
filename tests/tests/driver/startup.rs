//! What opening the screen leaves in the registers.

use glide_api::*;
use voodoo_core::registers::{Chips, DacData, HSync, VSync, address};

use crate::spy::{Spy, each_from_defaults};
use crate::table::rows;

#[test]
fn defaults() {
    let glide = Glide::open_on(Spy::new()).unwrap();
    for row in rows("defaults", 151) {
        let chip = Chips::from_name(row.text("chip").trim_start_matches("GR_")).unwrap();
        row.expect("value", glide.bus().last(chip, row.hex("offset")));
    }
}

#[test]
fn gamma() {
    each_from_defaults(rows("gamma", 4 * 33), |glide, row| {
        glide.gamma_correction_value(row.number("gamma"));
        let entries = glide.bus().values(Chips::FBI, address::CLUT_DATA);
        row.expect("clutData", entries[row.number::<usize>("index")]);
    });
}

#[test]
fn video_modes() {
    const COLUMNS: [&str; 9] = [
        "hSync",
        "vSync",
        "backPorch",
        "videoDimensions",
        "fbiInit0",
        "fbiInit1",
        "fbiInit2",
        "fbiInit3",
        "fbiInit4",
    ];
    let mut glide = Glide::new(Spy::new()).unwrap();
    for row in rows("video-modes", 63) {
        let (resolution, refresh) = (row.constant("resolution"), row.constant("refresh"));
        glide.bus_mut().forget();
        glide
            .sst_win_open(resolution, refresh, ColorFormat::Argb, Origin::UpperLeft, 2, 1)
            .unwrap();
        for (name, register) in address::all().filter(|(name, _)| COLUMNS.contains(name)) {
            row.expect(name, glide.bus().last(Chips::FBI, register));
        }
        let size = (glide.sst_screen_width(), glide.sst_screen_height());
        assert_eq!(size, (row.number("width"), row.number("height")));

        let (pll_mhz, bits) = dac_settings(glide.bus());
        let dot_mhz = if bits == 24 { pll_mhz / 2.0 } else { pll_mhz };
        let (h, v) = (HSync(row.hex("hSync")), VSync(row.hex("vSync")));
        let hz = dot_mhz * 1e6 / f64::from((h.on() + h.off() + 2) * (v.on() + v.off()));
        assert_eq!(bits, row.number::<u32>("dac_bits"), "{row:?}");
        for (column, ours, step) in [
            ("pll_mhz", pll_mhz, 0.001),
            ("dot_clock_mhz", dot_mhz, 0.001),
            ("actual_hz", hz, 0.01),
        ] {
            assert!((ours - row.number::<f64>(column)).abs() < step, "{column} {ours} for {row:?}");
        }
        glide.sst_win_close();
    }
}

/// The video clock and the pixel depth that an ICS5342 was given.
fn dac_settings(spy: &Spy) -> (f64, u32) {
    let writes = spy.values(Chips::FBI, address::DAC_DATA).into_iter().map(DacData);
    let writes: Vec<_> = writes.map(|write| (write.register(), write.data())).collect();
    let mhz = writes.windows(3).find_map(|three| match *three {
        [(4, 0), (5, m), (5, n)] => {
            Some(14.31818 * (f64::from(m) + 2.0) / f64::from(((n as u32 & 31) + 2) << (n >> 5)))
        }
        _ => None,
    });
    (mhz.unwrap(), if writes.contains(&(6, 0x70)) { 24 } else { 16 })
}
