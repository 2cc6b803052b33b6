//! The memory that `lfbPtr` points to.

use std::ptr::NonNull;
use std::sync::OnceLock;

use voodoo_core::{LFB_BASE, TEXTURE_BASE};

/// As large as the card's linear frame buffer, so that any address in that is harmless here.
const WORDS: usize = (TEXTURE_BASE - LFB_BASE) as usize / 4;

/// One of two blocks that are never freed: programs keep their pointer long after the unlock.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aperture {
    First,
    Second,
}

struct Block(NonNull<[u32]>);

// SAFETY: the block is plain memory, and only the holder of the session's mutex touches it.
unsafe impl Send for Block {}
// SAFETY: as above.
unsafe impl Sync for Block {}

impl Aperture {
    pub(super) fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }

    pub(super) fn pointer(self) -> NonNull<[u32]> {
        static BLOCKS: [OnceLock<Block>; 2] = [const { OnceLock::new() }; 2];
        BLOCKS[self as usize].get_or_init(|| Block(vec![0; WORDS].leak().into())).0
    }

    /// Lends the memory to `access`, which must not ask for the same aperture again.
    pub(super) fn with_words<T>(self, access: impl FnOnce(&mut [u32]) -> T) -> T {
        // SAFETY: the block is never freed. The program uses its pointer only between Glide
        // calls, and those run one at a time.
        access(unsafe { self.pointer().as_mut() })
    }
}
