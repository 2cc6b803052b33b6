//! The board's only connection to the outside (datasheet section 4).

/// Size of the board's memory window, in bytes. Address bits above it are ignored.
pub const WINDOW_BYTES: u32 = 0x100_0000;
/// Start of the linear frame buffer. Registers lie below it.
pub const LFB_BASE: u32 = 0x40_0000;
/// Start of the write-only texture space.
pub const TEXTURE_BASE: u32 = 0x80_0000;
/// Pixels in a logical line of the linear frame buffer, whatever the video mode.
pub const LFB_LINE_PIXELS: u32 = 1024;

/// PCI accesses to a Voodoo. An address is a byte offset in its 16 MB window.
///
/// [`Board`](crate::Board) is the chip itself. Other implementations wrap one, to record or
/// watch the traffic.
pub trait Bus {
    /// Reads a word. The two low address bits are ignored.
    fn read32(&mut self, address: u32) -> u32;

    /// Writes a word. The two low address bits are ignored.
    fn write32(&mut self, address: u32, data: u32);

    /// Writes half a word. Only the linear frame buffer accepts that.
    fn write16(&mut self, address: u32, data: u16);

    /// Reads the word of PCI configuration space that holds byte `offset`.
    fn config_read(&mut self, offset: u32) -> u32;

    /// Writes the word of PCI configuration space that holds byte `offset`.
    fn config_write(&mut self, offset: u32, data: u32);

    /// Reads half a word.
    fn read16(&mut self, address: u32) -> u16 {
        (self.read32(address) >> ((address & 2) * 8)) as u16
    }

    /// Writes consecutive words, with the same effect as one [`write32`](Self::write32) each.
    fn write_burst(&mut self, address: u32, data: &[u32]) {
        for (address, &word) in word_addresses(address).zip(data) {
            self.write32(address, word);
        }
    }

    /// Reads consecutive words, with the same effect as one [`read32`](Self::read32) each.
    fn read_burst(&mut self, address: u32, data: &mut [u32]) {
        for (address, word) in word_addresses(address).zip(data) {
            *word = self.read32(address);
        }
    }
}

pub(crate) fn word_addresses(first: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(first), |address| Some(address.wrapping_add(4)))
}
