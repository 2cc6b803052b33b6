//! Swaps, waits and counters. The answers come from the chip's emulated clock.

use voodoo_core::Bus;
use voodoo_core::registers::{NopCmd, Status, SwapbufferCmd, address};

use crate::Glide;

/// The most swaps that the status register can count.
const MAX_PENDING_SWAPS: u32 = 7;
/// The longest wait that `swapbufferCMD` can express, in retraces.
const MAX_SWAP_INTERVAL: u32 = 256;
/// A wait gives up after this many polls, in case the bus is not a working board. The FIFO keeps
/// commands in order regardless.
const MAX_POLLS: u32 = 1 << 22;

/// The chip's five pixel counters. Each wraps at 24 bits.
#[doc(alias = "GrSstPerfStats_t")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PerfStats {
    /// Pixels of triangles, drawn or not.
    pub pixels_in: u32,
    /// Pixels that the chroma key dropped.
    pub chroma_fail: u32,
    /// Pixels that the depth test dropped.
    pub z_func_fail: u32,
    /// Pixels that the alpha test dropped.
    pub a_func_fail: u32,
    /// Pixels drawn, those of clears included.
    pub pixels_out: u32,
}

/// The driver's two triangle counters. Each wraps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TriStats {
    /// Triangles that were set up.
    pub processed: u32,
    /// Those that were neither culled nor without area.
    pub drawn: u32,
}

impl<B: Bus> Glide<B> {
    /// Queues a swap for the `interval`-th retrace after the last swap, or for at once if that is
    /// zero. It waits only if seven swaps are already queued.
    #[doc(alias = "grBufferSwap")]
    pub fn buffer_swap(&mut self, interval: u32) {
        log!(self, "grBufferSwap({interval})");
        wait_until(&mut self.bus, |status| status.swaps_pending() < MAX_PENDING_SWAPS);
        let command = SwapbufferCmd(0)
            .with_sync_to_retrace(interval > 0)
            .with_interval(interval.clamp(1, MAX_SWAP_INTERVAL) - 1);
        self.bus.write32(address::SWAPBUFFER_CMD, command.0);
    }

    /// The swaps that are queued and not yet done.
    #[doc(alias = "grBufferNumPending")]
    pub fn buffer_num_pending(&mut self) -> u32 {
        self.sst_status().swaps_pending()
    }

    /// The status register.
    #[doc(alias = "grSstStatus")]
    pub fn sst_status(&mut self) -> Status {
        Status(self.bus.read32(address::STATUS))
    }

    /// Whether the chip has work left.
    #[doc(alias = "grSstIsBusy")]
    pub fn sst_is_busy(&mut self) -> bool {
        self.sst_status().busy()
    }

    /// Waits until the chip has no work left.
    #[doc(alias = "grSstIdle")]
    pub fn sst_idle(&mut self) {
        log!(self, "grSstIdle()");
        wait_for_idle(&mut self.bus);
    }

    /// Whether the monitor is in its vertical retrace.
    #[doc(alias = "grSstVRetraceOn")]
    pub fn sst_v_retrace_on(&mut self) -> bool {
        !self.sst_status().outside_retrace()
    }

    /// The line that the monitor is drawing, counted from the end of the retrace.
    #[doc(alias = "grSstVideoLine")]
    pub fn sst_video_line(&mut self) -> u32 {
        self.bus.read32(address::V_RETRACE)
    }

    /// Reads the pixel counters.
    #[doc(alias = "grSstPerfStats")]
    pub fn sst_perf_stats(&mut self) -> PerfStats {
        PerfStats {
            pixels_in: self.bus.read32(address::FBI_PIXELS_IN),
            chroma_fail: self.bus.read32(address::FBI_CHROMA_FAIL),
            z_func_fail: self.bus.read32(address::FBI_ZFUNC_FAIL),
            a_func_fail: self.bus.read32(address::FBI_AFUNC_FAIL),
            pixels_out: self.bus.read32(address::FBI_PIXELS_OUT),
        }
    }

    /// Zeroes the pixel counters.
    #[doc(alias = "grSstResetPerfStats")]
    pub fn sst_reset_perf_stats(&mut self) {
        self.bus.write32(address::NOP_CMD, NopCmd(0).with_clear_counters(true).0);
    }

    /// Reads the triangle counters.
    #[doc(alias = "grTriStats")]
    pub fn tri_stats(&self) -> TriStats {
        self.tri_stats
    }

    /// Zeroes the triangle counters.
    #[doc(alias = "grResetTriStats")]
    pub fn reset_tri_stats(&mut self) {
        self.tri_stats = TriStats::default();
    }
}

/// Flushes the pipeline and waits for it to drain.
pub(crate) fn wait_for_idle(bus: &mut impl Bus) {
    bus.write32(address::NOP_CMD, 0);
    wait_until(bus, |status| !status.busy());
}

fn wait_until(bus: &mut impl Bus, done: impl Fn(Status) -> bool) {
    for _ in 0..MAX_POLLS {
        if done(Status(bus.read32(address::STATUS))) {
            return;
        }
    }
}
