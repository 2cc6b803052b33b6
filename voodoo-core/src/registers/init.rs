//! The FBI's initialisation registers (datasheet 5.42 to 5.46). Bits that only tune electrical
//! timing are stored, but have no field here.

use super::field::{Field, FieldValue, mask, register};

register! {
    /// `fbiInit0`: resets and FIFOs.
    FbiInit0 {
        /// Drives the relay. The driver sets it while the monitor shows this board.
        vga_passthrough: bool = [0],
        /// Holds the graphics engine in reset.
        graphics_reset: bool = [1],
        /// Holds the PCI FIFO in reset.
        fifo_reset: bool = [2],
        /// Reverses the bytes of register writes whose address has bit 21.
        swizzle_register_writes: bool = [3],
        /// Stalls the bus at the high-water mark.
        stall_at_high_water: bool = [4],
        /// The PCI FIFO's low-water mark, in free entries.
        pci_fifo_low_water: u32 = [10:6],
        /// LFB writes may wait in the memory FIFO.
        lfb_to_memory_fifo: bool = [11],
        /// Texture writes may wait in the memory FIFO.
        texture_to_memory_fifo: bool = [12],
        /// Spare frame memory extends the PCI FIFO.
        enable_memory_fifo: bool = [13],
        /// The memory FIFO's high-water mark, in units of 32 entries.
        memory_fifo_high_water: u32 = [24:14],
        /// The high-water mark of a burst into the memory FIFO.
        memory_fifo_burst: u32 = [30:25],
    }
}

register! {
    /// `fbiInit1`: the bus and the video controller.
    FbiInit1 {
        /// PCI writes take one wait state.
        write_wait_state: bool = [1],
        /// Without it, the LFB reads as all ones.
        enable_lfb_reads: bool = [3],
        /// The length of a row of frame memory, in units of 64 pixels.
        video_tiles_x: u32 = [7:4],
        /// Holds video timing in reset. `clutData` is ignored meanwhile.
        video_reset: bool = [8],
        /// Blanks the monitor.
        software_blank: bool = [12],
        /// Drives the data, blank, sync and clock pins.
        drive_outputs: u32 = [16:13],
        /// The source of the video clock; 1 halves the DAC's.
        vclk_source: u32 = [21:20],
        /// Sends 24 bits a pixel to the DAC.
        video_24_bit: bool = [22],
        /// Shares lines with a second board. Not emulated.
        scanline_interleave: bool = [23],
        /// Smooths the dither on scan-out.
        enable_video_filter: bool = [25],
    }
}

register! {
    /// `fbiInit2`: frame memory.
    FbiInit2 {
        /// Takes the dither out on scan-out. Not emulated.
        video_dither_subtraction: bool = [0],
        /// The aux buffer is a third colour buffer.
        triple_buffering: bool = [4],
        /// The signal that a swap waits for.
        swap_algorithm: u32 = [10:9],
        /// The distance between buffers, in pages of 4 KB.
        video_buffer_offset: u32 = [19:11],
        /// Addresses the second 2 MB as a bank of its own.
        enable_dram_banking: bool = [20],
        /// Refreshes the DRAM.
        enable_refresh: bool = [22],
    }
}

register! {
    /// `fbiInit3`: register order and the Y origin.
    FbiInit3 {
        /// Addresses with bit 21 use the remapped register order.
        remap_triangle_registers: bool = [0],
        /// When the video FIFO is refilled.
        video_fifo_threshold: u32 = [5:1],
        /// Cuts the TMUs off from the FBI.
        disable_texture: bool = [6],
        /// The row of y = 0 when the origin is at the bottom.
        y_origin: u32 = [31:22],
    }
}

register! {
    /// `fbiInit4`: reads and the memory FIFO.
    FbiInit4 {
        /// PCI reads take two wait states, rather than one.
        slow_reads: bool = [0],
        /// Reads the LFB ahead.
        lfb_read_ahead: bool = [1],
        /// The PCI FIFO spills to memory when fewer entries are free.
        memory_fifo_low_water: u32 = [7:2],
        /// The memory FIFO's first page.
        memory_fifo_row_start: u32 = [17:8],
        /// The memory FIFO's last page.
        memory_fifo_row_rollover: u32 = [27:18],
    }
}
