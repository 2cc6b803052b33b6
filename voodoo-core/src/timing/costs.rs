//! The model's constants, and the costs that follow from them in the chip's current state.

use super::{PICOS_PER_SECOND, Picos};
use crate::BoardConfig;
use crate::fbi::Fbi;

/// Core clocks, fitted by least squares to the logarithms of the figures in section 2 of the
/// datasheet: the clear, and the triangle rates without the 25-pixel column.
mod fitted {
    /// One cycle of frame memory, with its share of video refresh, DRAM refresh and page misses.
    /// It writes one pixel of a triangle, or two of a fast fill.
    pub(super) const MEMORY_CYCLE: f64 = 1.123;
    /// Stepping to the next span.
    pub(super) const SPAN: f64 = 0.96;
    /// Loading the iterators and finding the first pixel of a triangle.
    pub(super) const TRIANGLE: f64 = 10.7;
    /// Reading one buffer back, for blending or the depth test: the extra for each pixel.
    pub(super) const READ_BACK_PIXEL: f64 = 0.071;
    /// The same for each span, where the memory bus turns from reading to writing.
    pub(super) const READ_BACK_SPAN: f64 = 0.31;
    /// Taking a word from the FIFO through sub-pixel correction.
    pub(super) const CORRECTED_WORD: f64 = 1.846;
    /// The TMU's set-up for a triangle: its base level of detail.
    pub(super) const TEXTURE_SETUP: f64 = 8.8;
}

/// Core clocks, assumed: no figures are public.
mod assumed {
    /// Taking a word from the FIFO as it is.
    pub(super) const WORD: f64 = 1.0;
    /// Emptying the pixel pipeline.
    pub(super) const FLUSH: f64 = 30.0;
    /// Storing a word in texture or frame memory.
    pub(super) const STORE: f64 = 2.0;
    /// Fetching a word of frame memory for the host, across both clock domains.
    pub(super) const FETCH: f64 = 12.0;
}

/// PCI clocks of a write in a burst, before wait states.
const PCI_WRITE: f64 = 1.0;
/// PCI clocks of a read with one wait state: address, turnaround, wait, data.
const PCI_READ: f64 = 4.0;

/// Fraction bits of a vertex coordinate.
const SUBPIXEL_BITS: u32 = 4;

/// Costs that depend only on the two clocks. A pair is indexed by one bit of a register.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tariff {
    write: [Picos; 2],
    read: [Picos; 2],
    word: [Picos; 2],
    texture_setup: [Picos; 2],
    memory_cycle: Picos,
    span: Picos,
    triangle: Picos,
    read_back_pixel: Picos,
    read_back_span: Picos,
    pub(super) flush: Picos,
    pub(super) store: Picos,
    pub(super) fetch: Picos,
}

impl Tariff {
    pub(super) fn new(config: &BoardConfig) -> Self {
        let at = |hz: u32| {
            move |clocks: f64| (clocks * PICOS_PER_SECOND as f64 / f64::from(hz)) as Picos
        };
        let (core, pci) = (at(config.core_hz), at(config.pci_hz));
        Self {
            write: [PCI_WRITE, PCI_WRITE + 1.0].map(pci),
            read: [PCI_READ, PCI_READ + 1.0].map(pci),
            word: [assumed::WORD, fitted::CORRECTED_WORD].map(core),
            texture_setup: [0.0, fitted::TEXTURE_SETUP].map(core),
            memory_cycle: core(fitted::MEMORY_CYCLE),
            span: core(fitted::SPAN),
            triangle: core(fitted::TRIANGLE),
            read_back_pixel: core(fitted::READ_BACK_PIXEL),
            read_back_span: core(fitted::READ_BACK_SPAN),
            flush: core(assumed::FLUSH),
            store: core(assumed::STORE),
            fetch: core(assumed::FETCH),
        }
    }

    pub(super) fn costs(&self, fbi: &Fbi) -> Costs {
        let read_backs = Picos::from(fbi.alpha_mode().enable_blend())
            + Picos::from(fbi.fbz_mode().enable_depth());
        Costs {
            write: self.write[usize::from(fbi.init1().write_wait_state())],
            read: self.read[usize::from(fbi.init4().slow_reads())],
            word: self.word[usize::from(fbi.fbz_color_path().parameter_adjust())],
            texture_setup: self.texture_setup[usize::from(fbi.fbz_color_path().enable_texture())],
            triangle: self.triangle,
            span: self.span + read_backs * self.read_back_span,
            pixel: self.memory_cycle + read_backs * self.read_back_pixel,
        }
    }

    /// A fast fill of the clip rectangle: two pixels a cycle, in both buffers at once.
    pub(super) fn fast_fill(&self, fbi: &Fbi) -> Picos {
        let clip = [fbi.clip_left_right(), fbi.clip_low_y_high_y()];
        let [width, height] = clip.map(|range| range.end().saturating_sub(range.start()));
        Picos::from(width.div_ceil(2) * height) * self.memory_cycle
    }
}

/// Costs in the chip's current state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    /// The bus carries a written word.
    pub(super) write: Picos,
    /// The bus carries a read.
    pub(super) read: Picos,
    /// The set-up unit takes a word.
    pub(super) word: Picos,
    /// The set-up unit's extra for each triangle.
    pub(super) texture_setup: Picos,
    triangle: Picos,
    span: Picos,
    pixel: Picos,
}

impl Costs {
    /// Drawing a triangle with 12.4 vertices. Its area stands for its pixels and its height for its
    /// spans. The chip walks every pixel, even one that the clip window or a test then discards.
    #[inline]
    pub(super) fn draw(&self, vertices: [[i16; 2]; 3]) -> Picos {
        let [[ax, ay], [bx, by], [cx, cy]] = vertices.map(|vertex| vertex.map(i64::from));
        let twice_area = ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)).unsigned_abs();
        let height = (cy - ay).unsigned_abs();
        let pixels = (twice_area * self.pixel) >> (2 * SUBPIXEL_BITS + 1);
        self.triangle + pixels + ((height * self.span) >> SUBPIXEL_BITS)
    }
}
