//! Where each byte of texture memory came from.

use std::ops::Range;

use voodoo_core::BoardConfig;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// No download has written it.
    Nowhere,
    Host,
    /// A colour buffer, at a row that was drawn with dither on.
    DitheredPicture,
}

/// An [`Origin`] for each byte of each TMU. Addresses wrap, as the memory's do.
pub(super) struct Downloads(Vec<Vec<u8>>);

impl Downloads {
    pub(super) fn new(config: &BoardConfig) -> Self {
        let memory = || vec![Origin::Nowhere as u8; (config.texture_megabytes as usize) << 20];
        Self((0..config.tmus).map(|_| memory()).collect())
    }

    pub(super) fn set(&mut self, tmu: usize, bytes: Range<u32>, origin: Origin) {
        for part in self.wrap(tmu, bytes) {
            self.0[tmu][part].fill(origin as u8);
        }
    }

    /// Whether any of the bytes is of this origin.
    pub(super) fn any(&self, tmu: usize, bytes: Range<u32>, origin: Origin) -> bool {
        self.wrap(tmu, bytes).into_iter().any(|part| self.0[tmu][part].contains(&(origin as u8)))
    }

    /// The part of a range before the end of memory, and the part that wraps.
    fn wrap(&self, tmu: usize, bytes: Range<u32>) -> [Range<usize>; 2] {
        let size = self.0[tmu].len();
        let start = bytes.start as usize % size;
        let end = start + bytes.len().min(size);
        [start..end.min(size), 0..end.saturating_sub(size)]
    }
}
