//! The external DAC, an ICS5342, which also makes the board's two clocks.

use voodoo_core::Bus;
use voodoo_core::registers::{DacData, address};

const PLL_ADDRESS: u32 = 4;
const PLL_DATA: u32 = 5;
const COMMAND: u32 = 6;

/// Entries behind [`PLL_ADDRESS`].
const VIDEO_CLOCK: u8 = 0x00;
const GRAPHICS_CLOCK: u8 = 0x0a;
const CLOCK_CONTROL: u8 = 0x0e;
/// Runs both clocks from the entries above.
const USE_PROGRAMMED_CLOCKS: u8 = 0x20;

const COMMAND_16_BITS: u8 = 0x50;
const COMMAND_24_BITS: u8 = 0x70;

const CRYSTAL_KHZ: u32 = 14_318;
const OSCILLATOR_MIN_KHZ: u32 = 120_000;
const GRAPHICS_KHZ: u32 = 50_113;

/// Sets the depth of the pixels sent to the DAC, and both clocks.
pub(super) fn program(bus: &mut impl Bus, bits: u32, video_khz: u32) {
    let mut write = |register, data| {
        bus.write32(address::DAC_DATA, DacData(0).with_register(register).with_data(data).0);
    };
    write(COMMAND, if bits == 24 { COMMAND_24_BITS } else { COMMAND_16_BITS });
    for (entry, khz) in [(GRAPHICS_CLOCK, GRAPHICS_KHZ), (VIDEO_CLOCK, video_khz)] {
        write(PLL_ADDRESS, entry);
        for byte in pll_bytes(khz) {
            write(PLL_DATA, byte);
        }
    }
    write(PLL_ADDRESS, CLOCK_CONTROL);
    write(PLL_DATA, USE_PROGRAMMED_CLOCKS);
}

/// The closest `crystal * (m + 2) / (n + 2) / 2^p`, as `m` and `p << 5 | n`.
fn pll_bytes(khz: u32) -> [u8; 2] {
    let p = (0..3).find(|p| khz << p >= OSCILLATOR_MIN_KHZ).unwrap_or(3);
    let target = khz << p;
    let candidates = (1..30).map(|n| {
        let m = ((target * (n + 2) + CRYSTAL_KHZ / 2) / CRYSTAL_KHZ - 2).min(126);
        (target.abs_diff(CRYSTAL_KHZ * (m + 2) / (n + 2)), n, m)
    });
    let (_, n, m) = candidates.min().unwrap_or_default();
    [m as u8, (p << 5 | n) as u8]
}
