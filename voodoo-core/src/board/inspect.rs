//! What a debugger can see of the board. None of it changes a pixel or costs emulated time.

use std::ops::Range;
use std::sync::Arc;

use super::Board;
use super::commands::{decode_fill, decode_state};
use crate::history::{PixelEvent, Stage};
use crate::pipeline::PipelineState;
use crate::raster::SUBPIXELS;
use crate::registers::{TextureAddress, address};
use crate::render::reference;
use crate::tmu::texel;
use crate::{Argb, Buffer, TEXTURE_BASE, WINDOW_BYTES};

impl Board {
    /// The state that a triangle would be drawn with now.
    pub fn pipeline_state(&mut self) -> Arc<PipelineState> {
        self.triangle_state.get_or_insert_with(|| decode_state(&self.fbi, &mut self.tmus)).clone()
    }

    /// The last value written to one of the FBI's state registers, such as
    /// [`FBZ_MODE`](address::FBZ_MODE). Vertices, parameters and commands give zero.
    pub fn fbi_register(&self, offset: u32) -> u32 {
        self.fbi.read(offset & address::REGISTER_MASK)
    }

    /// The last value written to a TMU's register, from `textureMode` to `trexInit1`.
    /// `None` if the TMU is not fitted.
    pub fn tmu_register(&self, tmu: usize, offset: u32) -> Option<u32> {
        Some(self.tmus.get(tmu)?.read(offset & address::REGISTER_MASK))
    }

    /// Which of the three buffers of the layout has a role at present. Swaps change it.
    pub fn buffer_number(&self, buffer: Buffer) -> usize {
        self.fbi.layout().number(buffer)
    }

    /// Vertices A, B and C as `[x, y]`, as their registers hold them.
    pub fn triangle_vertices(&self) -> [[f32; 2]; 3] {
        self.setup.vertices().0.map(|vertex| vertex.map(|v| f32::from(v) / SUBPIXELS as f32))
    }

    /// The pixels that those vertices cover after clipping: rows of memory, each with its columns.
    pub fn triangle_spans(&mut self) -> Vec<(u32, Range<u32>)> {
        let state = self.pipeline_state();
        let window = state.window();
        let clip = |(y, span): (i32, Range<i32>)| {
            let (row, left, right) =
                (state.row(y), span.start.max(window.left), span.end.min(window.right));
            (window.rows().contains(&row) && left < right)
                .then_some((row as u32, left as u32..right as u32))
        };
        self.setup.vertices().spans().filter_map(clip).collect()
    }

    /// The pixels that a fill would cover now, in the form of [`triangle_spans`](Self::triangle_spans).
    pub fn fill_spans(&self) -> Vec<(u32, Range<u32>)> {
        let area = decode_fill(&self.fbi).map(|fill| fill.area);
        let Some(area) = area.filter(|area| area.left < area.right) else { return Vec::new() };
        area.rows().map(|row| (row as u32, area.left as u32..area.right as u32)).collect()
    }

    /// The stages that the triangle just drawn would pass at a column and row, were it drawn over
    /// what memory holds now. Nothing is written. Empty where no pixel can be drawn.
    pub fn probe_triangle(&mut self, x: u32, row: u32) -> Vec<Stage> {
        let (state, x, row) = (self.pipeline_state(), x as i32, row as i32);
        if !state.window().contains(x, row) {
            return Vec::new();
        }
        reference::probe(&state, self.engine.settled(), &self.setup, x, row)
    }

    /// Fills `pixels` from column `x` of a row, in the buffer of that [number](Self::buffer_number).
    pub fn read_row(&mut self, buffer: usize, x: u32, row: u32, pixels: &mut [u16]) {
        let first = self.fbi.layout().index_in(buffer % 3, x as usize, row as usize);
        let frame = &self.engine.settled().frame;
        pixels.iter_mut().zip(first..).for_each(|(pixel, index)| *pixel = frame.get(index));
    }

    /// The texels, row by row, of the level that a TMU reads at integer LOD `lod`.
    /// `None` if there is no such TMU or level.
    pub fn texture_level(&mut self, tmu: usize, lod: usize) -> Option<Vec<Argb>> {
        let unit = self.tmus.get_mut(tmu)?.state();
        let addresses =
            unit.levels.get(lod)?.bytes(unit.format).step_by(unit.format.texel_bytes() as usize);
        let memory = &self.engine.settled().textures[tmu];
        let raw = addresses.map(|address| memory.texel(address, unit.format));
        Some(raw.map(|raw| texel::decode(raw, unit.format, unit.colors.as_deref())).collect())
    }

    /// The palette or expanded NCC table that a TMU's format reads, as `0x00RRGGBB`, if it has one.
    pub fn texture_colors(&mut self, tmu: usize) -> Option<[u32; 256]> {
        self.tmus.get_mut(tmu)?.state().colors.as_deref().copied()
    }

    /// RGB565 pixels through the gamma table, as `0x00RRGGBB`.
    pub fn apply_gamma(&self, pixels: &[u16]) -> Vec<u32> {
        self.clut.apply(pixels)
    }

    /// The TMU, and the bytes of its memory, that a write to bus `address` would change now.
    pub fn texture_write_target(&mut self, address: u32) -> Option<(usize, Range<u32>)> {
        let target = TextureAddress((address % WINDOW_BYTES).checked_sub(TEXTURE_BASE)?);
        let tmu = target.trex() as usize;
        let download = self.tmus.get_mut(tmu)?.download(target)?;
        Some((tmu, download.address..download.address + download.word_bytes))
    }

    /// Records from now on what happens at a column and row (from the top), in every buffer.
    /// `None` stops the recording.
    pub fn watch_pixel(&mut self, pixel: Option<(u32, u32)>) {
        self.engine.watch.pixel =
            pixel.and_then(|(x, row)| x.try_into().ok().zip(row.try_into().ok()));
    }

    /// The events at the watched pixel since the last call, oldest first. The last 16,384 are kept.
    pub fn take_pixel_history(&mut self) -> Vec<PixelEvent> {
        std::mem::take(&mut self.engine.watch.events).into()
    }
}
