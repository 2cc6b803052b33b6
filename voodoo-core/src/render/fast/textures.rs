//! Keeps downloads from changing the textures of draws that are still in the queue.

use std::ops::Range;

use crate::MAX_TMUS;
use crate::pipeline::{MIP_LEVELS, TmuState};
use crate::tmu::TextureMemory;

/// Use is tracked in pages of this size.
const PAGE_BYTES: u32 = 512;
const WORD_PAGES: u32 = u64::BITS;
const MAX_MEMORY_BYTES: u32 = 4 << 20;
const COPY_MEGABYTES: u32 = 4;

/// What a TMU samples in one draw.
#[derive(Clone, Copy)]
pub(super) struct Texture<'a> {
    pub(super) memory: &'a TextureMemory,
    /// For each integer LOD.
    pub(super) addresses: &'a [u32; MIP_LEVELS],
}

/// Where one TMU's texture is, for the draws of one state.
#[derive(PartialEq)]
struct Binding {
    tmu: usize,
    addresses: [u32; MIP_LEVELS],
    /// Zero for the levels that cannot be reached.
    sizes: [u32; MIP_LEVELS],
}

impl Binding {
    fn new(tmu: usize, unit: &TmuState) -> Self {
        let mut sizes = [0; MIP_LEVELS];
        for lod in unit.reachable_lods() {
            sizes[lod] = unit.levels[lod].bytes(unit.format).len() as u32;
        }
        Self { tmu, addresses: unit.levels.map(|level| level.address), sizes }
    }
}

/// The textures of a batch.
pub(super) struct Textures {
    bindings: Vec<Binding>,
    /// The bindings before this one are in `copies`. The rest are live, in their TMUs' memories.
    first_live: usize,
    live_bytes: u64,
    /// For each TMU, a bit for each page of the live bindings.
    live_pages: [[u64; (MAX_MEMORY_BYTES / PAGE_BYTES / WORD_PAGES) as usize]; MAX_TMUS],
    memory_bytes: u32,
    /// Made when first needed, which on most boards is never.
    copies: Option<TextureMemory>,
    copied_bytes: u32,
}

impl Textures {
    pub(super) fn new(megabytes: u32) -> Self {
        Self {
            bindings: Vec::new(),
            first_live: 0,
            live_bytes: 0,
            live_pages: bytemuck::Zeroable::zeroed(),
            memory_bytes: megabytes << 20,
            copies: None,
            copied_bytes: 0,
        }
    }

    /// Notes the textures of a state. Returns their bindings' numbers.
    pub(super) fn bind(&mut self, tmus: &[TmuState]) -> Range<usize> {
        let first = self.bindings.len();
        self.bindings.extend(tmus.iter().enumerate().map(|(tmu, unit)| Binding::new(tmu, unit)));
        let (earlier, new) = self.bindings[self.first_live..].split_at(first - self.first_live);
        if earlier.ends_with(new) {
            self.bindings.truncate(first);
            return first - tmus.len()..first;
        }
        for &Binding { tmu, addresses, sizes } in new {
            for (address, size) in addresses.into_iter().zip(sizes).filter(|&(_, size)| size > 0) {
                self.live_bytes += u64::from(size);
                for (word, pages) in page_words(address..address + size, self.memory_bytes) {
                    self.live_pages[tmu][word] |= pages;
                }
            }
        }
        first..self.bindings.len()
    }

    /// Whether writing `bytes` of a TMU's memory might change a queued draw.
    #[inline]
    pub(super) fn are_live(&self, tmu: usize, bytes: Range<u32>) -> bool {
        self.live_bytes > 0
            && page_words(bytes, self.memory_bytes)
                .any(|(word, pages)| self.live_pages[tmu][word] & pages != 0)
    }

    /// Copies the live textures aside, if they fit and come to at most `budget` bytes.
    pub(super) fn copy_aside(&mut self, memories: &[TextureMemory], budget: u64) -> bool {
        if self.live_bytes > budget.min(u64::from((COPY_MEGABYTES << 20) - self.copied_bytes)) {
            return false;
        }
        let copies = self.copies.get_or_insert_with(|| TextureMemory::new(COPY_MEGABYTES));
        for Binding { tmu, addresses, sizes } in &mut self.bindings[self.first_live..] {
            for (address, &size) in addresses.iter_mut().zip(&*sizes) {
                copies.store_copy(
                    self.copied_bytes,
                    &memories[*tmu].window(*address)[..size as usize],
                );
                *address = self.copied_bytes;
                self.copied_bytes += size;
            }
        }
        self.forget_live();
        true
    }

    pub(super) fn get<'a>(&'a self, number: usize, memories: &'a [TextureMemory]) -> Texture<'a> {
        let Binding { tmu, addresses, .. } = &self.bindings[number];
        Texture {
            memory: self
                .copies
                .as_ref()
                .filter(|_| number < self.first_live)
                .unwrap_or(&memories[*tmu]),
            addresses,
        }
    }

    pub(super) fn clear(&mut self) {
        self.bindings.clear();
        self.copied_bytes = 0;
        self.forget_live();
    }

    fn forget_live(&mut self) {
        if self.live_bytes > 0 {
            self.live_pages.as_flattened_mut().fill(0);
        }
        (self.first_live, self.live_bytes) = (self.bindings.len(), 0);
    }
}

/// The words of a page map that `bytes` touch, each with their bits in it. Addresses wrap.
#[inline]
fn page_words(bytes: Range<u32>, memory_bytes: u32) -> impl Iterator<Item = (usize, u64)> {
    let (first, last) = (bytes.start / PAGE_BYTES, (bytes.end - 1) / PAGE_BYTES);
    (first / WORD_PAGES..last / WORD_PAGES + 1).map(move |word| {
        let (start, end) = (word * WORD_PAGES, (word + 1) * WORD_PAGES - 1);
        let pages = u64::MAX << first.saturating_sub(start) & u64::MAX >> end.saturating_sub(last);
        ((word & (memory_bytes / PAGE_BYTES / WORD_PAGES - 1)) as usize, pages)
    })
}
