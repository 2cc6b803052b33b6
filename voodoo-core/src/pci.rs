//! The board's PCI configuration space (datasheet section 6).

use crate::WINDOW_BYTES;
use crate::registers::pci::{self, InitEnable};

const VENDOR_3DFX: u32 = 0x121a;
const DEVICE_SST1: u32 = 0x0001;
const FBI_REVISION: u32 = 2;
const INTERRUPT_PIN_A: u32 = 1;
const DEFAULT_INTERRUPT_LINE: u8 = 5;
/// The address bits that can be written, which tells the host the size of the window.
const BASE_MASK: u32 = !(WINDOW_BYTES - 1);

pub(crate) struct ConfigSpace {
    command: u32,
    base: u32,
    interrupt_line: u8,
    pub(crate) init_enable: InitEnable,
}

impl ConfigSpace {
    pub(crate) fn new() -> Self {
        Self {
            command: 0,
            base: BASE_MASK,
            interrupt_line: DEFAULT_INTERRUPT_LINE,
            init_enable: InitEnable::empty(),
        }
    }

    pub(crate) fn read(&self, offset: u32) -> u32 {
        match offset {
            pci::VENDOR_DEVICE => DEVICE_SST1 << 16 | VENDOR_3DFX,
            pci::COMMAND => self.command,
            pci::REVISION_CLASS => FBI_REVISION,
            pci::MEM_BASE_ADDR => self.base,
            pci::INTERRUPT => INTERRUPT_PIN_A << 8 | u32::from(self.interrupt_line),
            pci::INIT_ENABLE => self.init_enable.bits(),
            _ => 0,
        }
    }

    pub(crate) fn write(&mut self, offset: u32, data: u32) {
        match offset {
            pci::COMMAND => self.command = data & pci::MEMORY_ENABLE,
            pci::MEM_BASE_ADDR => self.base = data & BASE_MASK,
            pci::INTERRUPT => self.interrupt_line = data as u8,
            pci::INIT_ENABLE => self.init_enable = InitEnable::from_bits_truncate(data),
            _ => {}
        }
    }

    pub(crate) fn memory_base(&self) -> Option<u32> {
        (self.command & pci::MEMORY_ENABLE != 0).then_some(self.base)
    }
}
