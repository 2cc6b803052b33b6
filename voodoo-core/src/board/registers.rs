//! Routes register reads and writes to the units that hold them (datasheet section 5).

use super::Board;
use crate::registers::pci::InitEnable;
use crate::registers::{Chips, ClutData, DacData, FbiInit0, NopCmd, address};
use crate::setup::Setup;

/// The counter registers have 24 bits.
const COUNTER_MASK: u64 = 0xff_ffff;

impl Board {
    #[inline]
    pub(super) fn write_register(&mut self, address: u32, data: u32) {
        let offset = address & address::REGISTER_MASK;
        // Most of a frame's writes are triangle parameters, so they take the short way.
        if Setup::holds(offset) && address & address::ALTERNATE == 0 && self.fifo_is_open() {
            self.clock.parameters(1);
            self.setup.write(offset, Chips::selected_by(address), data);
        } else {
            self.write_any_register(address, data);
        }
    }

    #[inline(never)]
    fn write_any_register(&mut self, address: u32, mut data: u32) {
        let (mut offset, chips) = (address & address::REGISTER_MASK, Chips::selected_by(address));
        if address & address::ALTERNATE != 0 {
            if self.fbi.init3().remap_triangle_registers() {
                offset = Setup::unmap(offset);
            }
            if self.fbi.init0().swizzle_register_writes() {
                data = data.swap_bytes();
            }
        }
        let bypasses_fifo = (address::FBI_INIT4..address::TEXTURE_MODE).contains(&offset);
        if !bypasses_fifo && !self.fifo_is_open() {
            return;
        }
        if offset >= address::TEXTURE_MODE {
            self.write_tmus(offset, chips, data);
            self.time_register(offset, data);
        } else if offset > address::FTRIANGLE_CMD && chips.contains(Chips::FBI) {
            self.write_fbi(offset, data);
            self.time_register(offset, data);
        } else {
            self.clock.parameters(1);
            if Setup::holds(offset) {
                self.setup.write(offset, chips, data);
            } else if chips.contains(Chips::FBI) {
                self.write_fbi(offset, data);
            }
        }
    }

    fn write_tmus(&mut self, offset: u32, chips: Chips, data: u32) {
        for tmu in 0..self.tmus.len() {
            if chips.contains(Chips::tmu(tmu)) && self.tmus[tmu].write(offset, data) {
                self.triangle_state = None;
            }
        }
    }

    fn write_fbi(&mut self, offset: u32, data: u32) {
        match offset {
            address::TRIANGLE_CMD | address::FTRIANGLE_CMD => self.triangle(),
            address::FASTFILL_CMD => self.fastfill(),
            address::SWAPBUFFER_CMD => self.swap(),
            address::NOP_CMD if NopCmd(data).clear_counters() => self.clear_counters(),
            address::NOP_CMD => {}
            address::CLUT_DATA if self.fbi.init1().video_reset() => {}
            address::CLUT_DATA => self.clut.write(ClutData(data)),
            address::DAC_DATA => self.dac.access(DacData(data)),
            address::FBI_INIT0..=address::FBI_INIT3 | address::FBI_INIT4
                if !self.pci.init_enable.contains(InitEnable::INIT_WRITES) => {}
            _ => {
                if offset == address::FBI_INIT0 && FbiInit0(data).graphics_reset() {
                    self.clear_counters();
                }
                if self.fbi.write(offset, data) {
                    self.invalidate_state();
                }
            }
        }
    }

    fn clear_counters(&mut self) {
        self.counters_cleared_at = self.counters();
    }

    /// Reads always come from the FBI. Its write-only registers give what was written.
    pub(super) fn read_register(&mut self, address: u32) -> u32 {
        let remapped = self.pci.init_enable.contains(InitEnable::REMAP_INIT);
        let offset = address & address::REGISTER_MASK;
        match offset {
            address::STATUS => return self.clock.read_status(&self.fbi).0,
            address::V_RETRACE => return self.clock.read_line(),
            _ => self.clock.read_register(),
        }
        match offset {
            address::FBI_PIXELS_IN..=address::FBI_PIXELS_OUT => self.read_counter(offset),
            address::FBI_INIT2 if remapped => self.dac.last_read.into(),
            // The video checksum's algorithm is not public.
            address::FBI_INIT3 if remapped => 0,
            _ => self.fbi.read(offset),
        }
    }

    fn read_counter(&mut self, offset: u32) -> u32 {
        let counters = self.counters() - self.counters_cleared_at;
        let count = match offset {
            address::FBI_PIXELS_IN => counters.pixels_in,
            address::FBI_CHROMA_FAIL => counters.chroma_fail,
            address::FBI_ZFUNC_FAIL => counters.zfunc_fail,
            address::FBI_AFUNC_FAIL => counters.afunc_fail,
            _ => counters.pixels_out,
        };
        (count & COUNTER_MASK) as u32
    }
}
