//! Frame memory, and how the `fbiInit` registers lay buffers out in it.

use std::ops::Range;

use crate::pipeline::Rect;
use crate::registers::{FbiInit1, FbiInit2};

/// The chip's row addresses have 10 bits.
pub(crate) const MAX_ROWS: i32 = 1024;
const TILE_WIDTH: usize = 64;
const PAGE_PIXELS: usize = 2048;
/// The third buffer of the layout holds depth or alpha, or colour under triple buffering.
const AUX_BUFFER: usize = 2;

/// One of the board's buffers, by its present role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffer {
    /// The colour buffer on the screen.
    Front,
    /// The colour buffer that the next swap shows.
    Back,
    /// The depth or alpha buffer.
    Aux,
}

/// The FBI's memory: a flat array of 16-bit pixels, in which addresses wrap.
pub(crate) struct FrameMemory(Vec<u16>);

impl FrameMemory {
    pub(crate) fn new(megabytes: u32) -> Self {
        let mut pixels = vec![0; (megabytes as usize) << 19];
        // Take the host's page faults now, rather than in the first frame.
        std::hint::black_box(&mut pixels).iter_mut().step_by(PAGE_PIXELS).for_each(|p| *p = 0);
        Self(pixels)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> u16 {
        self.0[index & (self.len() - 1)]
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, pixel: u16) {
        let last = self.len() - 1;
        self.0[index & last] = pixel;
    }

    /// Copies out at most one memory's worth of pixels.
    pub(crate) fn read(&self, index: usize, pixels: &mut [u16]) {
        let start = index % self.len();
        let (head, wrapped) = pixels.split_at_mut(pixels.len().min(self.len() - start));
        head.copy_from_slice(&self.0[start..][..head.len()]);
        wrapped.copy_from_slice(&self.0[..wrapped.len()]);
    }

    /// Copies in at most one memory's worth of pixels.
    pub(crate) fn write(&mut self, index: usize, pixels: &[u16]) {
        let start = index % self.len();
        let (head, wrapped) = pixels.split_at(pixels.len().min(self.len() - start));
        self.0[start..][..head.len()].copy_from_slice(head);
        self.0[..wrapped.len()].copy_from_slice(wrapped);
    }

    /// The colour and aux pixels of a [regular](Region::is_regular) region.
    pub(crate) fn split(&mut self, region: Region) -> [&mut [u16]; 2] {
        let ranges = region.ranges(self.len());
        self.0.get_disjoint_mut(ranges).expect("the region is regular")
    }
}

/// Where the three buffers lie, and which is on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    /// Pixels from one row to the next.
    pub(crate) stride: usize,
    /// Pixels from one buffer to the next.
    spacing: usize,
    color_buffers: usize,
    front: usize,
}

impl Layout {
    pub(crate) fn new(init1: FbiInit1, init2: FbiInit2, front: usize) -> Self {
        let color_buffers = if init2.triple_buffering() { 3 } else { 2 };
        Self {
            stride: init1.video_tiles_x() as usize * TILE_WIDTH,
            spacing: init2.video_buffer_offset() as usize * PAGE_PIXELS,
            color_buffers,
            front: front % color_buffers,
        }
    }

    /// The place of a buffer in the layout, 0 to 2.
    pub(crate) fn number(self, buffer: Buffer) -> usize {
        match buffer {
            Buffer::Front => self.front,
            Buffer::Back => (self.front + 1) % self.color_buffers,
            Buffer::Aux => AUX_BUFFER,
        }
    }

    pub(crate) fn index(self, buffer: Buffer, x: usize, row: usize) -> usize {
        self.index_in(self.number(buffer), x, row)
    }

    pub(crate) fn index_in(self, number: usize, x: usize, row: usize) -> usize {
        number * self.spacing + row * self.stride + x
    }

    pub(crate) fn target(self, color: Buffer) -> Target {
        Target {
            buffer: self.number(color),
            color: self.index(color, 0, 0),
            aux: self.index(Buffer::Aux, 0, 0),
            stride: self.stride,
        }
    }
}

/// The pair of buffers that a draw works on. Starts and stride are in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Target {
    /// The colour buffer's place in the layout.
    pub(crate) buffer: usize,
    pub(crate) color: usize,
    pub(crate) aux: usize,
    pub(crate) stride: usize,
}

impl Target {
    /// The pixels that have an address. The datasheet leaves the others undefined; we drop them.
    pub(crate) fn bounds(self) -> Rect {
        Rect { left: 0, top: 0, right: self.stride as i32, bottom: MAX_ROWS }
    }

    /// The indices of a pixel within [`bounds`](Self::bounds): colour, then aux.
    #[inline]
    pub(crate) fn indices(self, x: i32, row: i32) -> [usize; 2] {
        let offset = row as usize * self.stride + x as usize;
        [self.color + offset, self.aux + offset]
    }
}

/// Whole rows of a target's colour buffer, and perhaps of its aux buffer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Region {
    pub(crate) target: Target,
    pub(crate) top: i32,
    pub(crate) bottom: i32,
    with_aux: bool,
}

impl Region {
    #[inline]
    pub(crate) fn new(target: Target, rows: Range<i32>, with_aux: bool) -> Self {
        Self { target, top: rows.start, bottom: rows.end, with_aux }
    }

    /// The smallest region that holds both, if they have the same target.
    #[inline]
    pub(crate) fn union(self, other: Self) -> Option<Self> {
        let rows = self.top.min(other.top)..self.bottom.max(other.bottom);
        (self.target == other.target)
            .then(|| Self::new(self.target, rows, self.with_aux || other.with_aux))
    }

    /// Whether each pixel has an address of its own, and neither buffer wraps.
    #[inline]
    pub(crate) fn is_regular(self, memory_pixels: usize) -> bool {
        let [color, aux] = self.ranges(memory_pixels);
        color.end.max(aux.end) <= memory_pixels
            && (color.end <= aux.start || aux.end <= color.start)
    }

    #[inline]
    fn ranges(self, memory_pixels: usize) -> [Range<usize>; 2] {
        let pixels = (self.bottom - self.top) as usize * self.target.stride;
        let [color, aux] =
            self.target.indices(0, self.top).map(|index| index & (memory_pixels - 1));
        [color..color + pixels, if self.with_aux { aux..aux + pixels } else { 0..0 }]
    }
}
