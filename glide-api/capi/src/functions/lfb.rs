//! The linear frame buffer.

use glide_api::{Buffer, ColorFormat, Constant, LfbSourceFormat, LfbWriteMode, LockType, Origin};
use voodoo_core::LFB_LINE_PIXELS;
use voodoo_core::registers::LfbFormat;

use crate::argument::{Memory, Out};
use crate::error::{Result, in_range};
use crate::layout::{Address, GrLfbInfo};

export! { session |session|
    fn grLfbLock(
        kind: LockType, buffer: Buffer, mode: i32, origin: Origin, pixel_pipeline: bool,
        info: Out<GrLfbInfo>,
    ) -> bool {
        let mode = if kind.writes() { LfbWriteMode::from_c(mode)? } else { LfbWriteMode::Any };
        let granted = session.glide.lfb_lock(kind, buffer, mode, origin, pixel_pipeline)?;
        info.set(GrLfbInfo {
            pointer: Address::of(session.locks.add(kind, &session.glide)),
            stride_in_bytes: granted.stride_in_bytes,
            write_mode: granted.write_mode.to_c(),
            origin: granted.origin.to_c(),
            ..info.get()
        });
        true
    }
    fn grLfbUnlock(kind: LockType, buffer: Buffer) -> bool {
        session.glide.lfb_unlock(kind, buffer)?;
        session.locks.remove(kind);
        true
    }
}

export! { command |glide|
    fn grLfbConstantAlpha(alpha: u8) { glide.lfb_constant_alpha(alpha) }
    fn grLfbConstantDepth(depth: u16) { glide.lfb_constant_depth(depth) }
    fn grLfbWriteColorFormat(format: ColorFormat) { glide.lfb_write_color_format(format) }
    fn grLfbWriteColorSwizzle(swizzle_bytes: bool, swap_words: bool) {
        glide.lfb_write_color_swizzle(swizzle_bytes, swap_words)
    }

    fn grLfbReadRegion(
        buffer: Buffer, x: u32, y: u32, width: u32, height: u32, stride: i32, pixels: Memory,
    ) -> bool {
        let rows = Rows::new(pixels, width, height, stride, size_of::<u16>())?;
        let mut packed = vec![0u8; rows.count * rows.len];
        glide.lfb_read_region(buffer, x, y, width, height, rows.len, &mut packed)?;
        rows.scatter(&packed);
        true
    }
    fn grLfbWriteRegion(
        buffer: Buffer, x: u32, y: u32, format: LfbSourceFormat, width: u32, height: u32,
        stride: i32, pixels: Memory,
    ) -> bool {
        if format == LfbSourceFormat::Rle16 {
            Err(glide_api::Error::Unsupported("GR_LFB_SRC_FMT_RLE16"))?;
        }
        let pixel_bytes = LfbFormat::from_bits(format.to_c()).pixel_bytes() as usize;
        let rows = Rows::new(pixels, width, height, stride, pixel_bytes)?;
        glide.lfb_write_region(buffer, x, y, format, width, height, rows.len, &rows.gather())?;
        true
    }
}

/// The program's copy of a region. Its stride may be negative, and what lies between its rows is
/// not ours to touch, so it is no slice.
struct Rows {
    first: Memory,
    count: usize,
    len: usize,
    stride: isize,
}

impl Rows {
    fn new(
        first: Memory,
        width: u32,
        height: u32,
        stride: i32,
        pixel_bytes: usize,
    ) -> Result<Self> {
        let side = |name, pixels| in_range(name, pixels, 0..=LFB_LINE_PIXELS as usize);
        let (len, count) = (side("width", width)? * pixel_bytes, side("height", height)?);
        Ok(Self { first, count: if len == 0 { 0 } else { count }, len, stride: stride as isize })
    }

    fn each(&self) -> impl Iterator<Item = Memory> {
        // SAFETY: the program passes `count` rows, `stride` apart.
        (0..self.count).map(|row| unsafe { self.first.offset(row as isize * self.stride) })
    }

    fn gather(&self) -> Vec<u8> {
        // SAFETY: each row has `len` bytes.
        self.each().map(|row| unsafe { row.bytes(self.len) }).collect::<Vec<_>>().concat()
    }

    fn scatter(&self, packed: &[u8]) {
        for (n, row) in self.each().enumerate() {
            // SAFETY: each row has `len` bytes.
            unsafe { row.fill(&packed[n * self.len..][..self.len]) }
        }
    }
}
