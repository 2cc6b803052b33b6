//! The board's emulated time. See [`timing`](crate::timing) for the model.

use std::time::Duration;

use super::Board;
use crate::registers::{HSync, VSync, address};
use crate::timing::Profile;

impl Board {
    /// The host's time since power-on: when its last access or [`advance`](Self::advance) ended.
    /// Ask before and after an access to learn how long it held the bus.
    pub fn now(&mut self) -> Duration {
        self.clock.now()
    }

    /// Lets time pass while the host is busy elsewhere. The chip works on, and the beam moves.
    ///
    /// An emulator catches the board up before an access, and charges its guest afterwards:
    ///
    /// ```
    /// use std::time::Duration;
    /// use voodoo_core::registers::address;
    /// use voodoo_core::{Board, Bus};
    ///
    /// let (mut board, mut guest) = (Board::default(), Duration::from_millis(5));
    /// let lag = guest.saturating_sub(board.now());
    /// board.advance(lag);
    /// board.read32(address::STATUS);
    /// guest = board.now();
    /// assert_eq!(guest.as_nanos(), 5_000_151); // The read took five PCI clocks.
    /// ```
    pub fn advance(&mut self, time: Duration) {
        self.clock.advance(time);
    }

    /// How long the host has been held up since power-on: by full FIFOs, and by LFB reads that
    /// waited for the chip to finish.
    pub fn stalled(&mut self) -> Duration {
        self.clock.stalled()
    }

    /// The time from power-on until the chip will have done all that it has been sent.
    ///
    /// ```
    /// use voodoo_core::registers::{ClipRange, address, pci};
    /// use voodoo_core::{Board, Bus};
    ///
    /// let mut board = Board::default();
    /// board.config_write(pci::INIT_ENABLE, 3);
    /// board.write32(address::CLIP_LEFT_RIGHT, ClipRange(0).with_end(640).0);
    /// board.write32(address::CLIP_LOW_Y_HIGH_Y, ClipRange(0).with_end(480).0);
    ///
    /// let before = board.profile();
    /// board.write32(address::FASTFILL_CMD, 0);
    /// let clear = board.profile() - before;
    /// assert_eq!(clear.fill.as_micros(), 3449);
    /// ```
    pub fn profile(&mut self) -> Profile {
        self.clock.profile()
    }

    /// The time from one vertical retrace to the next, if the video registers hold a usable mode.
    /// If not, the beam keeps VGA's 60 Hz, so that every wait for it ends.
    pub fn refresh_period(&self) -> Option<Duration> {
        self.clock.refresh_period()
    }

    /// Charges a write to any register but a triangle's, once the register holds it.
    pub(super) fn time_register(&mut self, offset: u32, data: u32) {
        self.clock.register(offset, data, &self.fbi);
        if matches!(offset, address::H_SYNC | address::V_SYNC | address::DAC_DATA) {
            let [h_sync, v_sync] = [address::H_SYNC, address::V_SYNC].map(|at| self.fbi.read(at));
            self.clock.set_video_mode(HSync(h_sync), VSync(v_sync), self.dac.dot_clock_hz());
        }
    }
}
