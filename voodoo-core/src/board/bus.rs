//! Address decoding: registers, the linear frame buffer and the texture space (datasheet section 4).

use super::Board;
use crate::bus::word_addresses;
use crate::registers::pci::{self, InitEnable};
use crate::registers::{TextureAddress, address};
use crate::{Bus, LFB_BASE, TEXTURE_BASE, WINDOW_BYTES};

/// What a read gives when nothing drives the bus.
pub(super) const OPEN_BUS: u32 = u32::MAX;
const WHOLE_WORD: u32 = u32::MAX;
const CONFIG_WORD_MASK: u32 = 0xfc;

/// A word's offset within one of the three spaces.
enum Space {
    Register(u32),
    Lfb(u32),
    Texture(u32),
}

#[inline]
fn decode(address: u32) -> Space {
    match (address % WINDOW_BYTES) & !3 {
        offset @ ..LFB_BASE => Space::Register(offset),
        offset @ ..TEXTURE_BASE => Space::Lfb(offset - LFB_BASE),
        offset => Space::Texture(offset - TEXTURE_BASE),
    }
}

impl Bus for Board {
    fn read32(&mut self, address: u32) -> u32 {
        let mut word = [0];
        self.read_run(address, &mut word);
        word[0]
    }

    #[inline]
    fn write32(&mut self, address: u32, data: u32) {
        if let Space::Register(offset) = decode(address) {
            self.write_register(offset, data);
        } else {
            self.write_run(address, &[data]);
        }
    }

    fn write16(&mut self, address: u32, data: u16) {
        if let Space::Lfb(offset) = decode(address) {
            let position = (address & 2) * 8;
            self.write_lfb(offset, &[u32::from(data) << position], 0xffff << position);
        }
    }

    fn config_read(&mut self, offset: u32) -> u32 {
        match offset & CONFIG_WORD_MASK {
            pci::CFG_STATUS => self.read_register(address::STATUS),
            offset => self.pci.read(offset),
        }
    }

    fn config_write(&mut self, offset: u32, data: u32) {
        self.pci.write(offset & CONFIG_WORD_MASK, data);
    }

    fn write_burst(&mut self, mut address: u32, mut data: &[u32]) {
        while !data.is_empty() {
            let done = self.write_run(address, data);
            (address, data) = (address.wrapping_add(4 * done as u32), &data[done..]);
        }
    }

    fn read_burst(&mut self, mut address: u32, mut data: &mut [u32]) {
        while !data.is_empty() {
            let done = self.read_run(address, data);
            (address, data) = (address.wrapping_add(4 * done as u32), &mut data[done..]);
        }
    }
}

impl Board {
    #[inline]
    pub(super) fn fifo_is_open(&self) -> bool {
        self.pci.init_enable.contains(InitEnable::FIFO_WRITES)
    }

    /// Writes the first word, and as many more as decode alike. Returns how many that was.
    fn write_run(&mut self, address: u32, data: &[u32]) -> usize {
        match decode(address) {
            Space::Register(first) => {
                let count = data.len().min((LFB_BASE - first) as usize / 4);
                for (offset, &word) in word_addresses(first).zip(&data[..count]) {
                    self.write_register(offset, word);
                }
                count
            }
            Space::Lfb(offset) => self.write_lfb(offset, data, WHOLE_WORD),
            Space::Texture(offset) => self.write_texture(TextureAddress(offset), data),
        }
    }

    /// Reads the first word, and as many more as decode alike. Returns how many that was.
    fn read_run(&mut self, address: u32, data: &mut [u32]) -> usize {
        data[0] = match decode(address) {
            Space::Register(offset) => self.read_register(offset),
            Space::Lfb(offset) => return self.read_lfb(offset, data),
            Space::Texture(_) => OPEN_BUS,
        };
        1
    }

    fn write_texture(&mut self, target: TextureAddress, data: &[u32]) -> usize {
        let (tmu, is_open) = (target.trex() as usize, self.fifo_is_open());
        let unit = self.tmus.get_mut(tmu).filter(|_| is_open);
        let Some(download) = unit.and_then(|unit| unit.download(target)) else {
            self.clock.parameters(1);
            return 1;
        };
        let count = data.len().min(download.run as usize);
        self.clock.stores(count as u32);
        self.engine.download(tmu, download, &data[..count]);
        count
    }
}
