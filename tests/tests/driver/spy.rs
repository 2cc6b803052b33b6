//! A bus that remembers what was written to the registers.

use glide_api::{Board, BoardConfig, Bus, Glide};
use voodoo_core::LFB_BASE;
use voodoo_core::registers::{Chips, address};

pub(crate) struct Spy {
    board: Board,
    /// Each register write's address and value.
    writes: Vec<(u32, u32)>,
}

impl Spy {
    /// A board like the one that the tables were recorded on.
    pub(crate) fn new() -> Self {
        let mut config = BoardConfig::default();
        (config.tmus, config.threads) = (2, 1);
        Self { board: Board::new(config).unwrap(), writes: Vec::new() }
    }

    pub(crate) fn forget(&mut self) {
        self.writes.clear();
    }

    /// The values that one chip's register was given, oldest first.
    pub(crate) fn values(&self, chip: Chips, register: u32) -> Vec<u32> {
        let reaches = |to: u32| {
            to & address::REGISTER_MASK == register && Chips::selected_by(to).contains(chip)
        };
        self.writes.iter().filter(|&&(to, _)| reaches(to)).map(|&(_, value)| value).collect()
    }

    #[track_caller]
    pub(crate) fn last(&self, chip: Chips, register: u32) -> u32 {
        *self.values(chip, register).last().expect("the register was never written")
    }
}

impl Bus for Spy {
    fn read32(&mut self, address: u32) -> u32 {
        self.board.read32(address)
    }

    fn write32(&mut self, address: u32, data: u32) {
        if address < LFB_BASE {
            self.writes.push((address, data));
        }
        self.board.write32(address, data);
    }

    fn write16(&mut self, address: u32, data: u16) {
        self.board.write16(address, data);
    }

    fn config_read(&mut self, offset: u32) -> u32 {
        self.board.config_read(offset)
    }

    fn config_write(&mut self, offset: u32, data: u32) {
        self.board.config_write(offset, data);
    }
}

/// Runs `check` for each item, each time from Glide's default state.
pub(crate) fn each_from_defaults<T>(items: Vec<T>, check: impl Fn(&mut Glide<Spy>, &T)) {
    let mut glide = Glide::open_on(Spy::new()).unwrap();
    let defaults = glide.get_state();
    for item in &items {
        glide.bus_mut().forget();
        glide.set_state(&defaults);
        check(&mut glide, item);
    }
}
