//! Starting and stopping, swaps, and questions to the board.

use glide_api::{
    ColorFormat, Control, Hardware, Origin, PerfStats, Refresh, Resolution, TmuInfo, VERSION,
};

use super::manager::forget_textures;
use crate::argument::{Memory, Out};
use crate::entry::{running, save_at_exit};
use crate::error::{Callback, in_range, set_callback};
use crate::layout::{GrHwConfiguration, GrVoodooConfig};
use crate::session::{Effect, Session};

// A program's event loop or exit handler may call these at any time.
export! { enter |session|
    fn grGlideInit() {
        if running(session).is_err() {
            *session = Some(Session::start(session.take())?);
            save_at_exit();
        }
    }
    fn grGlideShutdown() { if_running(session, Session::stop) }
    fn grSstWinClose() { if_running(session, Session::close_screen) }
    fn grSstControl(request: Control) -> bool {
        if_running(session, |session| session.glide.sst_control(request));
        true
    }
}

export! { enter |_|
    fn grErrorSetCallback(callback: Callback) { set_callback(callback) }
    fn grGlideGetVersion(version: Memory) {
        // SAFETY: it has room for 80 bytes.
        unsafe { version.fill(format!("{VERSION}\0").as_bytes()) }
    }
    fn grSstQueryBoards(boards: Out<u32>) -> bool {
        // Only the count, which comes first.
        boards.set(1);
        true
    }
}

export! { session |session|
    fn grSstWinOpen(
        _window: u32, resolution: Resolution, refresh: Refresh, format: ColorFormat, origin: Origin,
        color_buffers: usize, aux_buffers: usize,
    ) -> bool {
        let (color, aux) = (color_buffers as u32, aux_buffers as u32);
        session.glide.sst_win_open(resolution, refresh, format, origin, color, aux)?;
        forget_textures(session);
        session.screen_opened();
        true
    }
    fn grBufferSwap(retraces: i32) { session.swap(retraces.try_into().unwrap_or(0))? }
}

export! { query |glide|
    fn grSstQueryHardware(boards: Out<GrHwConfiguration>) -> bool {
        boards.set(configuration(glide.sst_query_hardware()));
        true
    }
    fn grSstScreenWidth() -> u32 { glide.sst_screen_width() }
    fn grSstScreenHeight() -> u32 { glide.sst_screen_height() }
    fn grSstStatus() -> u32 { glide.sst_status().0 }
    fn grSstVideoLine() -> u32 { glide.sst_video_line() }
    fn grSstVRetraceOn() -> bool { glide.sst_v_retrace_on() }
    fn grSstIsBusy() -> bool { glide.sst_is_busy() }
    fn grSstIdle() { glide.sst_idle() }
    fn grBufferNumPending() -> u32 { glide.buffer_num_pending() }
    fn grCheckForRoom(bytes: u32) { glide.check_for_room(bytes) }
    fn grSstPerfStats(counters: Out<[u32; 5]>) {
        let PerfStats { pixels_in, chroma_fail, z_func_fail, a_func_fail, pixels_out } =
            glide.sst_perf_stats();
        counters.set([pixels_in, chroma_fail, z_func_fail, a_func_fail, pixels_out]);
    }
    fn grSstResetPerfStats() { glide.sst_reset_perf_stats() }
    fn grTriStats(processed: Out<u32>, drawn: Out<u32>) {
        processed.set(glide.tri_stats().processed);
        drawn.set(glide.tri_stats().drawn);
    }
    fn grResetTriStats() { glide.reset_tri_stats() }
}

export! { query |_|
    fn grSstSelect(board: i32) { in_range("board", board, 0..=0)?; }
}

fn if_running(session: &mut Option<Session>, call: impl FnOnce(&mut Session)) {
    if let Ok(session) = running(session) {
        session.call(Effect::Changes, call);
    }
}

fn configuration(hardware: &Hardware) -> GrHwConfiguration {
    let tmu =
        |n| hardware.tmus.get(n).map_or([0; 2], |tmu: &TmuInfo| [tmu.revision, tmu.memory_mb]);
    GrHwConfiguration::of_one(GrVoodooConfig {
        kind: 0,
        frame_mb: hardware.frame_mb,
        fbi_revision: hardware.fbi_revision,
        tmu_count: hardware.tmus.len() as u32,
        scan_line_interleaved: 0,
        tmus: std::array::from_fn(tmu),
    })
}
