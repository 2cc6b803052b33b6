//! Moves runs and rectangles of pixels between the host and the linear frame buffer.

use bytemuck::{NoUninit, Pod};
use voodoo_core::registers::LfbFormat;
use voodoo_core::{Bus, LFB_BASE, LFB_LINE_PIXELS};

use crate::error::first_bytes;
use crate::{
    Buffer, Constant, Error, Glide, LfbSourceFormat, LfbWriteMode, LockType, Origin, Result,
};

/// Reads are always of 16-bit pixels.
const READ_PIXEL_BYTES: usize = 2;
const LINE_PIXELS: usize = LFB_LINE_PIXELS as usize;

impl<B: Bus> Glide<B> {
    /// Writes a run of pixels along row `y`, in the format of the write lock.
    pub fn lfb_write(&mut self, x: u32, y: u32, pixels: &[impl NoUninit]) -> Result<()> {
        self.locks.write.ok_or(Error::NotLocked)?;
        let pixel_bytes = self.state.lfb_mode.write_format().pixel_bytes() as usize;
        let run = Region { x, y, width: size_of_val(pixels).div_ceil(pixel_bytes), height: 1 };
        let bytes = first_bytes(pixels, run.host_len(0, pixel_bytes)?)?;
        write_run(&mut self.bus, run.address(0, pixel_bytes), bytes);
        Ok(())
    }

    /// Reads a run of pixels along row `y`, under the read lock.
    pub fn lfb_read(&mut self, x: u32, y: u32, pixels: &mut [u16]) -> Result<()> {
        self.locks.read.ok_or(Error::NotLocked)?;
        let run = Region { x, y, width: pixels.len(), height: 1 };
        run.host_len(0, READ_PIXEL_BYTES)?;
        read_run(&mut self.bus, run.address(0, READ_PIXEL_BYTES), bytemuck::cast_slice_mut(pixels));
        Ok(())
    }

    /// Copies a rectangle of 16-bit pixels out of a buffer, into rows `stride` bytes apart.
    /// The origin is always the upper left.
    #[doc(alias = "grLfbReadRegion")]
    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn lfb_read_region(
        &mut self,
        buffer: Buffer,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
        stride: usize,
        pixels: &mut [impl Pod],
    ) -> Result<()> {
        log!(self, "grLfbReadRegion({buffer}, {x}, {y}, {width}, {height}, {stride}, ...)");
        let region = Region { x, y, width: width as usize, height };
        first_bytes(pixels, region.host_len(stride, READ_PIXEL_BYTES)?)?;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(pixels);
        self.while_locked(LockType::ReadOnly, buffer, LfbWriteMode::Any, |bus| {
            for (address, row) in region.rows(stride, READ_PIXEL_BYTES) {
                read_run(bus, address, &mut bytes[row]);
            }
        })
    }

    /// Copies a rectangle, from rows `stride` bytes apart, into a buffer. It bypasses the pixel
    /// pipeline, and the origin is always the upper left.
    #[doc(alias = "grLfbWriteRegion")]
    #[allow(clippy::too_many_arguments, reason = "as in C")]
    pub fn lfb_write_region(
        &mut self,
        buffer: Buffer,
        x: u32,
        y: u32,
        format: LfbSourceFormat,
        width: u32,
        height: u32,
        stride: usize,
        pixels: &[impl NoUninit],
    ) -> Result<()> {
        log!(
            self,
            "grLfbWriteRegion({buffer}, {x}, {y}, {format}, {width}, {height}, {stride}, ...)"
        );
        let mode = LfbWriteMode::from_c(format.to_c());
        let mode = mode.map_err(|_| Error::Unsupported("GR_LFB_SRC_FMT_RLE16"))?;
        let pixel_bytes = LfbFormat::from_bits(mode as u32).pixel_bytes() as usize;
        let region = Region { x, y, width: width as usize, height };
        let bytes = first_bytes(pixels, region.host_len(stride, pixel_bytes)?)?;
        self.while_locked(LockType::WriteOnlyNoIdle, buffer, mode, |bus| {
            for (address, row) in region.rows(stride, pixel_bytes) {
                write_run(bus, address, &bytes[row]);
            }
        })
    }

    fn while_locked(
        &mut self,
        kind: LockType,
        buffer: Buffer,
        mode: LfbWriteMode,
        copy: impl FnOnce(&mut B),
    ) -> Result<()> {
        self.unlogged(|glide| {
            // Both directions share one origin bit, which a lock in the other may be relying on.
            let other_lock = glide.locks.read.or(glide.locks.write).map(|_| glide.state.lfb_mode);
            glide.lfb_lock(kind, buffer, mode, Origin::UpperLeft, false)?;
            copy(&mut glide.bus);
            if let Some(mode) = other_lock {
                glide.set_lfb_mode(mode);
            }
            glide.lfb_unlock(kind, buffer)
        })
    }
}

#[derive(Clone, Copy)]
struct Region {
    x: u32,
    y: u32,
    width: usize,
    height: u32,
}

impl Region {
    /// The bytes that the host's copy spans, if the region lies in the LFB.
    fn host_len(self, stride: usize, pixel_bytes: usize) -> Result<usize> {
        let Self { x, y, width, height } = self;
        let right = width.saturating_add(x as usize);
        if right > LINE_PIXELS || y.saturating_add(height) > LFB_LINE_PIXELS {
            Err(Error::OutsideLfb { x, y, width, height })
        } else if width == 0 || height == 0 {
            Ok(0)
        } else {
            Ok(stride.saturating_mul(height as usize - 1).saturating_add(width * pixel_bytes))
        }
    }

    fn address(self, row: u32, pixel_bytes: usize) -> u32 {
        LFB_BASE + ((self.y + row) * LFB_LINE_PIXELS + self.x) * pixel_bytes as u32
    }

    /// Each row's address on the bus, and its place in the host's copy.
    fn rows(
        self,
        stride: usize,
        pixel_bytes: usize,
    ) -> impl Iterator<Item = (u32, std::ops::Range<usize>)> {
        (0..self.height).filter(move |_| self.width > 0).map(move |row| {
            let start = row as usize * stride;
            (self.address(row, pixel_bytes), start..start + self.width * pixel_bytes)
        })
    }
}

/// Writes whole words in one burst, and a lone 16-bit pixel at either end by itself.
fn write_run(bus: &mut impl Bus, mut address: u32, mut bytes: &[u8]) {
    if let (2, Some((&first, rest))) = (address % 4, bytes.split_first_chunk()) {
        bus.write16(address, u16::from_le_bytes(first));
        (address, bytes) = (address + 2, rest);
    }
    let (whole, tail) = bytes.as_chunks();
    let mut words = [0; LINE_PIXELS];
    for (word, &bytes) in words.iter_mut().zip(whole) {
        *word = u32::from_le_bytes(bytes);
    }
    if !whole.is_empty() {
        bus.write_burst(address, &words[..whole.len()]);
    }
    if let Some(&last) = tail.first_chunk() {
        bus.write16(address + size_of_val(whole) as u32, u16::from_le_bytes(last));
    }
}

/// Reads the words that cover the run, in one burst.
fn read_run(bus: &mut impl Bus, address: u32, bytes: &mut [u8]) {
    let skip = address % 4;
    let wanted = skip as usize..skip as usize + bytes.len();
    let mut words = [0; LINE_PIXELS / 2];
    bus.read_burst(address - skip, &mut words[..wanted.end.div_ceil(4)]);
    bytes.copy_from_slice(&bytemuck::cast_slice(&words)[wanted]);
}
