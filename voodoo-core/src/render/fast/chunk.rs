//! Packs a command's pixels into chunks, so that no lane idles, and moves them to and from memory.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::planes::{CHUNK, Plane, Planes};

/// Up to a vector of neighbouring pixels.
#[derive(Clone, Copy, Default)]
pub(super) struct Run {
    /// In the band.
    offset: u32,
    /// In the planes.
    at: u16,
    pixels: u16,
}

/// Cuts spans into runs, a chunk at a time.
pub(super) struct Gatherer<I> {
    spans: I,
    /// The columns that may be drawn.
    columns: Range<i32>,
    /// The offset in the band of line 0, and from each line to the next.
    origin: i32,
    line_step: i32,
    /// What the last chunk left of a span.
    rest: (i32, Range<i32>),
    /// The pixels of the spans so far, in any column.
    pub(super) covered: u32,
}

impl<I: Iterator<Item = (i32, Range<i32>)>> Gatherer<I> {
    #[inline(always)]
    pub(super) fn new(spans: I, columns: Range<i32>, [origin, line_step]: [i32; 2]) -> Self {
        Self { spans, columns, origin, line_step, rest: (0, 0..0), covered: 0 }
    }

    /// Fills the X and Y planes, and `runs`. Returns how many runs and pixels there are.
    #[inline(always)]
    pub(super) fn gather<S: Simd>(
        &mut self,
        planes: &mut Planes<S>,
        runs: &mut [Run; CHUNK],
    ) -> (usize, usize) {
        let lanes = Planes::<S>::LANES as i32;
        let (mut count, mut at) = (0, 0);
        let (mut y, mut span) = self.rest.clone();
        'chunk: loop {
            let line = self.origin + y * self.line_step;
            while !span.is_empty() {
                if at >= CHUNK {
                    break 'chunk;
                }
                planes.set(Plane::X, at, planes.lane_numbers().cast_unsigned() + span.start as u16);
                planes.set(Plane::Y, at, planes.splat(y as u16));
                let pixels = (span.end - span.start).min(lanes) as u16;
                runs[count] = Run { offset: (line + span.start) as u32, at: at as u16, pixels };
                (count, at) = (count + 1, at + usize::from(pixels));
                span.start += lanes;
            }
            let Some((next, whole)) = self.spans.next() else { break };
            self.covered += (whole.end - whole.start) as u32;
            (y, span) =
                (next, whole.start.max(self.columns.start)..whole.end.min(self.columns.end));
        }
        self.rest = (y, span);
        (count, at)
    }
}

/// Reads the chunk's pixels from a buffer.
#[inline(always)]
pub(super) fn load<S: Simd>(planes: &mut Planes<S>, output: Plane, runs: &[Run], buffer: &[u16]) {
    for run in runs {
        let (offset, at) = (run.offset as usize, run.at.into());
        match buffer.get(offset..offset + Planes::<S>::LANES) {
            Some(whole) => planes.set(output, at, S::u16s::from_slice(planes.simd, whole)),
            None => copy_prefix(&mut planes.values_mut(output)[at..], &buffer[offset..]),
        }
    }
}

/// Writes those of the chunk's pixels that are alive to a buffer.
#[inline(always)]
pub(super) fn store<S: Simd>(
    planes: &Planes<S>,
    [values, alive]: [Plane; 2],
    runs: &[Run],
    buffer: &mut [u16],
) {
    for run in runs {
        let (offset, at) = (run.offset as usize, run.at.into());
        if let Some(whole) = buffer.get_mut(offset..offset + Planes::<S>::LANES) {
            let written = planes.lane_numbers().simd_lt(run.pixels as i16)
                & S::mask16s::from_vector(planes.get_signed(alive, at));
            written
                .select(planes.get(values, at), S::u16s::from_slice(planes.simd, whole))
                .store_slice(whole);
        } else {
            let end = &mut buffer[offset..][..run.pixels.into()];
            store_at_end(end, &planes.values(values)[at..], &planes.values(alive)[at..]);
        }
    }
}

/// For a run too near the end of the band to be a whole vector.
#[cold]
fn store_at_end(pixels: &mut [u16], values: &[u16], alive: &[u16]) {
    for ((pixel, value), alive) in pixels.iter_mut().zip(values).zip(alive) {
        *pixel = value & alive | *pixel & !alive;
    }
}

#[inline(never)]
pub(super) fn copy_prefix(to: &mut [u16], from: &[u16]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}
