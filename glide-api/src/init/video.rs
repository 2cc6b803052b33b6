//! The initialisation and video registers.

use voodoo_core::Bus;
use voodoo_core::registers::pci::{self, InitEnable};
use voodoo_core::registers::{
    FbiInit0, FbiInit1, FbiInit2, FbiInit3, FbiInit4, TrexInit1, VideoDimensions, address,
};

use super::dac;
use super::mode::{Mode, ROWS_PER_MB};

// Clock delays and DRAM timing, as the real driver leaves them. They have no named fields.
const FBI_INIT1: FbiInit1 = FbiInit1(0x1000_0000);
const FBI_INIT2: FbiInit2 = FbiInit2(0x1820_00e0);
const FBI_INIT2_LARGE_DRAMS: u32 = 1 << 1;
const FBI_INIT3: FbiInit3 = FbiInit3(0x0010_a000);
const TREX_INIT0: u32 = 0x5441;
pub(super) const TREX_INIT1: TrexInit1 = TrexInit1(0x5420);
/// The video filter's thresholds for red, green and blue.
const MAX_RGB_DELTA: u32 = 0x08_04_08;

/// Lets the board answer, and resets it with its video stopped.
pub(super) fn reset(bus: &mut impl Bus) {
    bus.config_write(pci::COMMAND, pci::MEMORY_ENABLE);
    bus.config_write(pci::INIT_ENABLE, (InitEnable::INIT_WRITES | InitEnable::FIFO_WRITES).bits());
    let init1 = FBI_INIT1.with_enable_lfb_reads(true).with_video_reset(true);
    bus.write32(address::FBI_INIT1, init1.with_software_blank(true).0);
    let init0 = FbiInit0(0).with_stall_at_high_water(true).with_pci_fifo_low_water(16);
    bus.write32(address::FBI_INIT0, init0.with_graphics_reset(true).with_fifo_reset(true).0);
    bus.write32(address::FBI_INIT0, init0.0);
    bus.write32(address::FBI_INIT3, FBI_INIT3.0);
    bus.write32(address::TREX_INIT0, TREX_INIT0);
    bus.write32(address::TREX_INIT1, TREX_INIT1.0);
}

/// Lays out frame memory for a probe: two tiles across, and buffers a megabyte apart.
pub(super) fn lay_out_for_probe(bus: &mut impl Bus) {
    let init1 = FbiInit1(bus.read32(address::FBI_INIT1)).with_video_tiles_x(2);
    bus.write32(address::FBI_INIT1, init1.0);
    let init2 = FBI_INIT2.with_enable_refresh(true).with_video_buffer_offset(ROWS_PER_MB);
    bus.write32(address::FBI_INIT2, init2.0);
}

/// Lays out frame memory for a mode, and starts the video.
pub(super) fn start(bus: &mut impl Bus, mode: Mode, frame_mb: u32, triple_buffered: bool) {
    let timing = mode.timing;
    let (h_sync, v_sync, back_porch) = timing.registers();
    let size = VideoDimensions(0).with_x_width(mode.width - 1).with_y_height(mode.height);
    let banked = frame_mb > 2;
    let init2 = FbiInit2(FBI_INIT2.0 | if banked { FBI_INIT2_LARGE_DRAMS } else { 0 })
        .with_enable_refresh(true)
        .with_enable_dram_banking(banked)
        .with_triple_buffering(triple_buffered)
        .with_video_buffer_offset(mode.buffer_rows());
    let init3 = FBI_INIT3
        .with_remap_triangle_registers(true)
        .with_video_fifo_threshold(timing.fifo_threshold)
        .with_y_origin(mode.height - 1);
    let (init0, init4) = memory_fifo(mode, frame_mb);
    let registers = [
        (address::H_SYNC, h_sync.0),
        (address::V_SYNC, v_sync.0),
        (address::BACK_PORCH, back_porch.0),
        (address::VIDEO_DIMENSIONS, size.0),
        (address::MAX_RGB_DELTA, MAX_RGB_DELTA),
        (address::FBI_INIT2, init2.0),
        (address::FBI_INIT3, init3.0),
        (address::FBI_INIT4, init4.0),
        (address::FBI_INIT0, init0.with_vga_passthrough(true).0),
    ];
    for (register, value) in registers {
        bus.write32(register, value);
    }
    dac::program(bus, timing.dac_bits, timing.clock_khz);

    // Only the 24-bit output has room for gamma's and the filter's extra precision.
    let deep = timing.dac_bits == 24;
    let init1 = FBI_INIT1
        .with_enable_lfb_reads(true)
        .with_video_tiles_x(mode.tiles_across())
        .with_drive_outputs(0b1111)
        .with_vclk_source(if deep { 1 } else { 3 })
        .with_video_24_bit(deep)
        .with_enable_video_filter(deep);
    bus.write32(address::FBI_INIT1, init1.0);
}

/// Gives the memory FIFO the rows that are left after three buffers, or two if three do not fit.
fn memory_fifo(mode: Mode, frame_mb: u32) -> (FbiInit0, FbiInit4) {
    // The high-water mark counts down from `FULL` in units of 32 entries.
    const FULL: u32 = 0x800;
    const MOST_USED: u32 = 0x700;
    const UNITS_PER_ROW: u32 = 16;
    const HEADROOM: u32 = 5;
    let rows = frame_mb * ROWS_PER_MB;
    let start = mode.buffer_rows() * if 3 * mode.buffer_rows() < rows { 3 } else { 2 };
    let used = ((rows - start) * UNITS_PER_ROW).saturating_sub(HEADROOM).min(MOST_USED);
    let init0 = FbiInit0(0)
        .with_stall_at_high_water(true)
        .with_pci_fifo_low_water(13)
        .with_lfb_to_memory_fifo(true)
        .with_texture_to_memory_fifo(true)
        .with_enable_memory_fifo(true)
        .with_memory_fifo_high_water(FULL - used)
        .with_memory_fifo_burst(54);
    let init4 = FbiInit4(0)
        .with_slow_reads(true)
        .with_lfb_read_ahead(true)
        .with_memory_fifo_low_water(23)
        .with_memory_fifo_row_start(start)
        .with_memory_fifo_row_rollover(rows - 1);
    (init0, init4)
}

/// Connects the monitor to the board, or to the VGA card behind it.
pub(super) fn take_monitor(bus: &mut impl Bus, take: bool) {
    let init0 = FbiInit0(bus.read32(address::FBI_INIT0));
    bus.write32(address::FBI_INIT0, init0.with_vga_passthrough(take).0);
}

/// Zeroes every drawing register and table, in every chip.
pub(super) fn zero_registers(bus: &mut impl Bus) {
    let blocks = [
        (address::VERTEX_AX, address::DWDY),
        (address::FBZ_COLOR_PATH, address::CLIP_LOW_Y_HIGH_Y),
        (address::FOG_COLOR, address::CHROMA_KEY),
        (address::STIPPLE, address::COLOR1),
        (address::FOG_TABLE, address::FOG_TABLE + 4 * (address::FOG_TABLE_WORDS - 1)),
        (address::TEXTURE_MODE, address::TEX_BASE_ADDR_3_8),
        (address::NCC_TABLE0, address::NCC_TABLE1 + 4 * (address::NCC_TABLE_WORDS - 1)),
    ];
    for register in blocks.into_iter().flat_map(|(first, last)| (first..=last).step_by(4)) {
        bus.write32(register, 0);
    }
}
