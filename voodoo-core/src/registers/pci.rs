//! PCI configuration space (datasheet section 6). Offsets are those of whole words.

/// Vendor 0x121A in the low half, device 1 in the high.
pub const VENDOR_DEVICE: u32 = 0x00;
/// The command register, of which only [`MEMORY_ENABLE`] can be written.
pub const COMMAND: u32 = 0x04;
/// The FBI's revision in the low byte, and the class code above it.
pub const REVISION_CLASS: u32 = 0x08;
/// `memBaseAddr`: where the 16 MB window lies.
pub const MEM_BASE_ADDR: u32 = 0x10;
/// The interrupt line in the low byte, and the pin above it.
pub const INTERRUPT: u32 = 0x3c;
/// See [`InitEnable`].
pub const INIT_ENABLE: u32 = 0x40;
/// `cfgStatus`: an alias of [`Status`](super::Status).
pub const CFG_STATUS: u32 = 0x4c;

/// The bit of [`COMMAND`] that lets the board answer memory cycles.
pub const MEMORY_ENABLE: u32 = 1 << 1;

bitflags::bitflags! {
    /// `initEnable`: guards against stray writes. All are clear at power-on.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct InitEnable: u32 {
        /// The `fbiInit` registers accept writes.
        const INIT_WRITES = 1 << 0;
        /// The FIFO accepts writes: drawing registers, the LFB and textures.
        const FIFO_WRITES = 1 << 1;
        /// `fbiInit2` reads as the DAC's last answer, and `fbiInit3` as the video checksum.
        const REMAP_INIT = 1 << 2;
        // Bus snooping and scan-line interleave: stored, with no effect.
        const _ = 0xff0;
    }
}
