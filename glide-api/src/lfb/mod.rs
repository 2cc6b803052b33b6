//! The linear frame buffer: its locks, and the format of its pixels.

mod transfer;

use voodoo_core::registers::{DrawBuffer, LfbFormat, LfbMode, ReadBuffer, RgbaLanes, address};
use voodoo_core::{Bus, LFB_LINE_PIXELS};

use crate::context::fx_bool;
use crate::status::wait_for_idle;
use crate::{Buffer, ColorFormat, Error, Glide, LfbWriteMode, LockType, Origin, Result};

/// What a lock has granted.
#[doc(alias = "GrLfbInfo_t")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LfbInfo {
    /// The distance between rows on the bus: 1024 pixels.
    pub stride_in_bytes: u32,
    /// The format of the pixels; never [`LfbWriteMode::Any`].
    pub write_mode: LfbWriteMode,
    /// Where row zero is; never [`Origin::Any`].
    pub origin: Origin,
}

/// The buffers that are locked.
#[derive(Default)]
pub(crate) struct Locks {
    read: Option<Buffer>,
    write: Option<Buffer>,
}

impl Locks {
    fn slot(&mut self, kind: LockType) -> &mut Option<Buffer> {
        if kind.writes() { &mut self.write } else { &mut self.read }
    }
}

impl LockType {
    /// Whether it is a lock for writing.
    pub fn writes(self) -> bool {
        matches!(self, Self::WriteOnly | Self::WriteOnlyNoIdle)
    }
}

impl<B: Bus> Glide<B> {
    /// Locks a buffer for [`lfb_read`](Self::lfb_read) or [`lfb_write`](Self::lfb_write). One lock
    /// of each kind can be held. `write_mode` and `pixel_pipeline` apply to writes only.
    #[doc(alias = "grLfbLock")]
    pub fn lfb_lock(
        &mut self,
        kind: LockType,
        buffer: Buffer,
        write_mode: LfbWriteMode,
        origin: Origin,
        pixel_pipeline: bool,
    ) -> Result<LfbInfo> {
        let piped = fx_bool(pixel_pipeline);
        log!(self, "grLfbLock({kind}, {buffer}, {write_mode}, {origin}, {piped}, ...)");
        self.screen.ok_or(Error::NotOpen)?;
        if self.locks.slot(kind).is_some() {
            return Err(Error::AlreadyLocked);
        }
        let side = match buffer {
            Buffer::Front => ReadBuffer::Front,
            Buffer::Back => ReadBuffer::Back,
            Buffer::Aux | Buffer::Depth | Buffer::Alpha => ReadBuffer::Aux,
            Buffer::Triple => return Err(Error::WrongBuffer(buffer)),
        };
        let native =
            if side == ReadBuffer::Aux { LfbWriteMode::Za16 } else { LfbWriteMode::Rgb565 };
        let chosen = kind.writes() && write_mode != LfbWriteMode::Any;
        let write_mode = if chosen { write_mode } else { native };
        if (write_mode == LfbWriteMode::Za16) != (side == ReadBuffer::Aux) {
            return Err(Error::WrongWriteMode { buffer, mode: write_mode });
        }

        let origin = if origin == Origin::Any { Origin::UpperLeft } else { origin };
        let format = LfbFormat::from_bits(write_mode as u32);
        let mode = self.state.lfb_mode.with_y_origin_bottom(origin == Origin::LowerLeft);
        if kind.writes() {
            let target = if buffer == Buffer::Back { DrawBuffer::Back } else { DrawBuffer::Front };
            let mode = mode.with_write_buffer(target).with_write_format(format);
            self.prepare_writes(mode.with_enable_pixel_pipeline(pixel_pipeline));
        } else {
            self.set_lfb_mode(mode.with_read_buffer(side));
        }
        if matches!(kind, LockType::ReadOnly | LockType::WriteOnly) {
            wait_for_idle(&mut self.bus);
        }
        *self.locks.slot(kind) = Some(buffer);
        Ok(LfbInfo { stride_in_bytes: LFB_LINE_PIXELS * format.pixel_bytes(), write_mode, origin })
    }

    /// Piped writes take their missing alpha and depth from `zaColor`, which therefore cannot be
    /// a depth bias, and their origin from `fbzMode`.
    fn prepare_writes(&mut self, mode: LfbMode) {
        let mut fbz_mode = self.state.fbz_mode.with_enable_depth_bias(false);
        if mode.enable_pixel_pipeline() {
            fbz_mode = fbz_mode.with_y_origin_bottom(mode.y_origin_bottom());
        }
        self.bus.write32(address::ZA_COLOR, self.state.lfb_constants.0);
        self.set_lfb_mode(mode);
        self.bus.write32(address::FBZ_MODE, fbz_mode.0);
    }

    /// Releases a lock.
    #[doc(alias = "grLfbUnlock")]
    pub fn lfb_unlock(&mut self, kind: LockType, buffer: Buffer) -> Result<()> {
        log!(self, "grLfbUnlock({kind}, {buffer})");
        self.locks.slot(kind).take_if(|locked| *locked == buffer).ok_or(Error::NotLocked)?;
        // A write lock that is still held keeps its borrowed registers.
        if self.locks.write.is_none() {
            self.set_za_color(self.state.za_color);
            self.set_fbz_mode(self.state.fbz_mode);
        }
        Ok(())
    }

    /// The `lfbMode` register, which says how the locks' pixels are laid out.
    pub fn lfb_mode(&self) -> LfbMode {
        self.state.lfb_mode
    }

    /// Sets the alpha of written pixels whose format has none, from the next lock on.
    #[doc(alias = "grLfbConstantAlpha")]
    pub fn lfb_constant_alpha(&mut self, alpha: u8) {
        log!(self, "grLfbConstantAlpha({alpha})");
        self.state.lfb_constants = self.state.lfb_constants.with_alpha(alpha);
    }

    /// Sets the depth of written pixels whose format has none, from the next lock on.
    #[doc(alias = "grLfbConstantDepth")]
    pub fn lfb_constant_depth(&mut self, depth: u16) {
        log!(self, "grLfbConstantDepth({depth:#06x})");
        self.state.lfb_constants = self.state.lfb_constants.with_depth(depth);
    }

    /// Sets the order of the channels in pixels that are written or read.
    #[doc(alias = "grLfbWriteColorFormat")]
    pub fn lfb_write_color_format(&mut self, format: ColorFormat) {
        log!(self, "grLfbWriteColorFormat({format})");
        self.set_lfb_mode(self.state.lfb_mode.with_rgba_lanes(RgbaLanes::from_bits(format as u32)));
    }

    /// Makes the chip reverse the bytes of each word written, or swap its halves, or both.
    #[doc(alias = "grLfbWriteColorSwizzle")]
    pub fn lfb_write_color_swizzle(&mut self, swizzle_bytes: bool, swap_words: bool) {
        log!(self, "grLfbWriteColorSwizzle({}, {})", fx_bool(swizzle_bytes), fx_bool(swap_words));
        let mode = self.state.lfb_mode.with_byte_swizzle_writes(swizzle_bytes);
        self.set_lfb_mode(mode.with_word_swap_writes(swap_words));
    }
}
