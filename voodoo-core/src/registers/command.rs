//! The status register and the commands that carry data (datasheet 5.1, 5.22, 5.24).

use super::field::{Field, FieldValue, mask, register};

register! {
    /// `status`: the state of the FIFOs, the engines and the video.
    Status {
        /// Free entries of the PCI FIFO; 63 when it is empty.
        pci_fifo_free: u32 = [5:0],
        /// Clear during the vertical retrace.
        outside_retrace: bool = [6],
        /// The FBI's graphics engine is working.
        fbi_busy: bool = [7],
        /// A TMU is working.
        trex_busy: bool = [8],
        /// An engine is working, or a FIFO holds something.
        busy: bool = [9],
        /// The buffer on the screen, 0 to 2.
        displayed_buffer: u32 = [11:10],
        /// Free entries of the memory FIFO; 0xFFFF when it is empty.
        memory_fifo_free: u32 = [27:12],
        /// Swaps received and not yet done.
        swaps_pending: u32 = [30:28],
    }
}

register! {
    /// `nopCMD`: flushes the pipeline.
    NopCmd {
        /// Also zeroes the five pixel counters.
        clear_counters: bool = [0],
    }
}

register! {
    /// `swapbufferCMD`: shows the back buffer.
    SwapbufferCmd {
        /// Waits for a vertical retrace.
        sync_to_retrace: bool = [0],
        /// More retraces than this must have passed since the last swap.
        interval: u32 = [8:1],
    }
}
