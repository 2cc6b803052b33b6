//! The emulator's side: a PCI slot, a memory map, a clock and a monitor.

use std::time::Duration;

use voodoo_core::{Board, Bus, Picture, WINDOW_BYTES};

/// The slot that the board is in.
const SLOT: u32 = 9;
/// What a read gives when no device answers.
const OPEN_BUS: u32 = u32::MAX;
/// The monitor's period until the board has a video mode.
const VGA_REFRESH: Duration = Duration::from_micros(16_683);

pub(crate) struct Machine {
    board: Board,
    /// The CPU's time since power-on.
    pub(crate) time: Duration,
    next_refresh: Duration,
    /// How often the monitor has shown the board, and what it showed last.
    pub(crate) refreshes: u32,
    pub(crate) screen: Picture,
}

impl Machine {
    pub(crate) fn new(board: Board) -> Self {
        let (time, screen) = (Duration::ZERO, Picture::default());
        Self { board, time, next_refresh: VGA_REFRESH, refreshes: 0, screen }
    }

    pub(crate) fn config_read(&mut self, slot: u32, offset: u32) -> u32 {
        if slot == SLOT { self.board.config_read(offset) } else { OPEN_BUS }
    }

    /// Writes the bits that `lanes` covers. The board takes whole words, so the rest are read first.
    pub(crate) fn config_write(&mut self, slot: u32, offset: u32, data: u32, lanes: u32) {
        if slot == SLOT {
            let kept = self.board.config_read(offset) & !lanes;
            self.board.config_write(offset, kept | data & lanes);
        }
    }

    pub(crate) fn read32(&mut self, address: u32) -> u32 {
        self.access(address, Board::read32).unwrap_or(OPEN_BUS)
    }

    pub(crate) fn write32(&mut self, address: u32, data: u32) {
        self.access(address, |board, offset| board.write32(offset, data));
    }

    /// Lets the CPU work on its own. The monitor refreshes meanwhile.
    pub(crate) fn run(&mut self, time: Duration) {
        self.time += time;
        while self.next_refresh <= self.time {
            self.next_refresh += self.board.refresh_period().unwrap_or(VGA_REFRESH);
            // Otherwise the emulator would show its VGA card, which is looped through the board.
            if self.board.drives_monitor() {
                self.screen = self.board.scan_out();
                self.refreshes += 1;
            }
        }
    }

    /// Makes a memory cycle, if the board is mapped at that physical address.
    fn access<T>(&mut self, address: u32, cycle: impl FnOnce(&mut Board, u32) -> T) -> Option<T> {
        let offset =
            address.checked_sub(self.board.memory_base()?).filter(|&at| at < WINDOW_BYTES)?;
        // The board catches up with the CPU, which then waits for as long as the cycle takes.
        let behind = self.time.saturating_sub(self.board.now());
        self.board.advance(behind);
        let result = cycle(&mut self.board, offset);
        let held = self.board.now().saturating_sub(self.time);
        self.run(held);
        Some(result)
    }
}
