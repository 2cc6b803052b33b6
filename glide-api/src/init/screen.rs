//! Opening and closing the screen, and the state that a program starts with.

use voodoo_core::Bus;
use voodoo_core::registers::{ClutData, DrawBuffer, FbzMode, address};

use super::mode::{Mode, ROWS_PER_MB};
use super::video;
use crate::lfb::Locks;
use crate::state::Shadow;
use crate::status::wait_for_idle;
use crate::{
    BlendFactor, ClampMode, CmpFunction, ColorFormat, CombineFactor, CombineFunction, CombineLocal,
    CombineOther, Constant, Control, DitherMode, Error, Glide, Hardware, MipMapMode, Origin,
    Refresh, Resolution, Result, TextureCombineFunction, Tmu,
};

const DEFAULT_GAMMA: f32 = 1.7;
/// The gamma table has an entry for every eighth level, and one for 256.
const GAMMA_STEPS: u32 = 32;

/// The open screen.
#[derive(Clone, Copy)]
pub(crate) struct Screen {
    width: u32,
    height: u32,
    pub triple_buffered: bool,
}

impl<B: Bus> Glide<B> {
    /// What start-up found on the board.
    #[doc(alias = "grSstQueryHardware", alias = "grSstQueryBoards")]
    pub fn sst_query_hardware(&self) -> &Hardware {
        &self.hardware
    }

    /// Sets a video mode, clears its buffers and resets all state to Glide's defaults.
    /// There can be two colour buffers and at most one aux buffer, or three and none.
    #[doc(alias = "grSstWinOpen")]
    pub fn sst_win_open(
        &mut self,
        resolution: Resolution,
        refresh: Refresh,
        format: ColorFormat,
        origin: Origin,
        color_buffers: u32,
        aux_buffers: u32,
    ) -> Result<()> {
        log!(
            self,
            "grSstWinOpen(0, {resolution}, {refresh}, {format}, {origin}, {color_buffers}, \
             {aux_buffers})"
        );
        if self.screen.is_some() {
            return Err(Error::AlreadyOpen);
        }
        let mode = Mode::find(resolution, refresh)?;
        let buffers = match (color_buffers, aux_buffers) {
            (1 | 2, 0) => 2,
            (1 | 2, 1) | (3, 0) => 3,
            (color, aux) => return Err(Error::UnsupportedBuffers { color, aux }),
        };
        let frame_mb = self.hardware.frame_mb;
        if buffers * mode.buffer_rows() > frame_mb * ROWS_PER_MB {
            return Err(Error::OutOfFrameMemory { resolution, buffers, frame_mb });
        }

        let triple_buffered = color_buffers == 3;
        wait_for_idle(&mut self.bus);
        video::reset(&mut self.bus);
        video::zero_registers(&mut self.bus);
        video::start(&mut self.bus, mode, frame_mb, triple_buffered);
        self.screen = Some(Screen { width: mode.width, height: mode.height, triple_buffered });
        self.state = Shadow::new(format);
        self.unlogged(|glide| {
            glide.clip_window(0, 0, mode.width, mode.height);
            glide.clear_buffers(buffers == 3);
            glide.set_defaults(origin);
        });
        Ok(())
    }

    /// Waits for the chip, and gives the monitor back. The buffers keep their contents.
    #[doc(alias = "grSstWinClose")]
    pub fn sst_win_close(&mut self) {
        log!(self, "grSstWinClose()");
        if self.screen.take().is_some() {
            wait_for_idle(&mut self.bus);
            video::take_monitor(&mut self.bus, false);
            self.locks = Locks::default();
        }
    }

    /// The screen's width in pixels; zero while it is closed.
    #[doc(alias = "grSstScreenWidth")]
    pub fn sst_screen_width(&self) -> u32 {
        self.screen.map_or(0, |screen| screen.width)
    }

    /// The screen's height in pixels; zero while it is closed.
    #[doc(alias = "grSstScreenHeight")]
    pub fn sst_screen_height(&self) -> u32 {
        self.screen.map_or(0, |screen| screen.height)
    }

    /// Switches the monitor between an open screen and the VGA card.
    #[doc(alias = "grSstControl")]
    pub fn sst_control(&mut self, request: Control) {
        log!(self, "grSstControl({request})");
        if self.screen.is_some() && matches!(request, Control::Activate | Control::Deactivate) {
            video::take_monitor(&mut self.bus, request == Control::Activate);
        }
    }

    /// Makes the monitor show `level ^ (1 / gamma)`. Memory and LFB reads do not change.
    #[doc(alias = "grGammaCorrectionValue")]
    pub fn gamma_correction_value(&mut self, gamma: f32) {
        log!(self, "grGammaCorrectionValue({gamma:?})");
        for index in 0..=GAMMA_STEPS {
            let input = f64::from(index * 256 / GAMMA_STEPS).min(255.0) / 255.0;
            let level = (libm::pow(input, f64::from(gamma).recip()) * 255.0 + 0.5) as u8;
            let entry = ClutData(0).with_red(level).with_green(level).with_blue(level);
            self.bus.write32(address::CLUT_DATA, entry.with_index(index).0);
        }
    }

    fn clear_buffers(&mut self, has_third: bool) {
        let color = FbzMode(0).with_rgb_write_mask(true);
        for mode in [color.with_aux_write_mask(has_third), color.with_draw_buffer(DrawBuffer::Back)]
        {
            self.bus.write32(address::FBZ_MODE, mode.0);
            self.bus.write32(address::FASTFILL_CMD, 0);
        }
    }

    /// Opaque Gouraud shading into the back buffer, dithered, with no depth buffer.
    fn set_defaults(&mut self, origin: Origin) {
        use {BlendFactor::*, CombineFunction::ScaleOther};
        self.state.fbz_mode =
            FbzMode(0).with_enable_clipping(true).with_draw_buffer(DrawBuffer::Back);
        self.sst_origin(origin);
        self.color_mask(true, false);
        self.depth_buffer_function(CmpFunction::Less);
        self.dither_mode(DitherMode::FourByFour);
        self.alpha_blend_function(One, Zero, One, Zero);
        self.constant_color_value(u32::MAX);
        let one = CombineFactor::One;
        self.color_combine(ScaleOther, one, CombineLocal::Iterated, CombineOther::Iterated, false);
        self.alpha_combine(ScaleOther, one, CombineLocal::None, CombineOther::Constant, false);
        for &tmu in &Tmu::VALUES[..self.hardware.tmus.len()] {
            self.tex_clamp_mode(tmu, ClampMode::Clamp, ClampMode::Clamp);
            self.tex_detail_control(tmu, 0, 1, 1.0);
            self.tex_mip_map_mode(tmu, MipMapMode::Disable, false);
            self.tex_combine_function(tmu, TextureCombineFunction::Zero);
        }
        self.gamma_correction_value(DEFAULT_GAMMA);
        self.gu_tex_mem_reset();
        self.sst_reset_perf_stats();
    }
}
