//! The external DAC: an ICS5342, which also synthesises the video clock (datasheet 5.48).

use crate::registers::DacData;

const PLL_WRITE_ADDRESS: usize = 4;
const PLL_DATA: usize = 5;
const COMMAND: usize = 6;
const PLL_READ_ADDRESS: usize = 7;

/// The one PLL entry that has a single byte. Its low three bits choose the video clock's entry.
const PLL_CONTROL: u8 = 0xe;
const VIDEO_CLOCK_SELECT: u8 = 0x7;
/// In this colour mode, a pixel takes two clocks.
const COLOR_MODE_MASK: u8 = 0xf0;
const COLOR_MODE_24_BIT: u8 = 0x70;
const CRYSTAL_HZ: u64 = 14_318_180;

/// Entries, with their M and N at power-on. Drivers recognise the part by M of the last three.
/// The first is assumed: the clock of 640x480 at 60 Hz.
const POWER_ON: [(usize, [u8; 2]); 4] =
    [(0x0, [0x7d, 0x50]), (0x1, [0x55, 0x49]), (0x7, [0x71, 0x29]), (0xb, [0x79, 0x2e])];

/// Walks the PLL's entries a byte at a time.
#[derive(Clone, Copy, Default)]
struct Cursor {
    entry: u8,
    byte: usize,
}

impl Cursor {
    fn advance(&mut self) -> (usize, usize) {
        let at = (usize::from(self.entry % 16), self.byte);
        *self = if self.byte == 0 && self.entry != PLL_CONTROL {
            Self { byte: 1, ..*self }
        } else {
            Self { entry: self.entry.wrapping_add(1), byte: 0 }
        };
        at
    }
}

#[derive(Default)]
pub(crate) struct Dac {
    registers: [u8; 8],
    pll: [[u8; 2]; 16],
    reading: Cursor,
    writing: Cursor,
    /// The answer to the last read.
    pub(crate) last_read: u8,
}

impl Dac {
    pub(crate) fn new() -> Self {
        let mut dac = Self::default();
        for (entry, parameters) in POWER_ON {
            dac.pll[entry] = parameters;
        }
        dac
    }

    pub(crate) fn access(&mut self, access: DacData) {
        let (register, data) = (access.register() as usize, access.data());
        match (register, access.read()) {
            (PLL_DATA, true) => {
                let (entry, byte) = self.reading.advance();
                self.last_read = self.pll[entry][byte];
            }
            (PLL_DATA, false) => {
                let (entry, byte) = self.writing.advance();
                self.pll[entry][byte] = data;
            }
            (_, true) => self.last_read = self.registers[register],
            (_, false) => {
                self.registers[register] = data;
                match register {
                    PLL_WRITE_ADDRESS => self.writing = Cursor { entry: data, byte: 0 },
                    PLL_READ_ADDRESS => self.reading = Cursor { entry: data, byte: 0 },
                    _ => {}
                }
            }
        }
    }

    /// Pixels a second. The PLL gives `crystal * (M + 2) / ((N1 + 2) << N2)`.
    pub(crate) fn dot_clock_hz(&self) -> u64 {
        let entry = self.pll[usize::from(PLL_CONTROL)][0] & VIDEO_CLOCK_SELECT;
        let [m, n] = self.pll[usize::from(entry)].map(u64::from);
        let (m, n1, n2) = (m & 0x7f, n & 0x1f, n >> 5 & 3);
        let is_24_bit = self.registers[COMMAND] & COLOR_MODE_MASK == COLOR_MODE_24_BIT;
        CRYSTAL_HZ * (m + 2) / ((n1 + 2) << (n2 + u64::from(is_24_bit)))
    }
}
