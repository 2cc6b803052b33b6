//! The five pixel counters (datasheet 5.31 to 5.35).

use std::ops::{AddAssign, Sub};

use crate::history::Rejection;

/// Pixel counts. Subtract an earlier reading to get those of a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// `fbiPixelsIn`: pixels inside triangles, drawn or not.
    pub pixels_in: u64,
    /// `fbiChromaFail`: pixels that the chroma key rejected.
    pub chroma_fail: u64,
    /// `fbiZfuncFail`: pixels that the depth test rejected.
    pub zfunc_fail: u64,
    /// `fbiAfuncFail`: pixels that the alpha test or the alpha mask rejected.
    pub afunc_fail: u64,
    /// `fbiPixelsOut`: pixels drawn by triangles, fills and LFB writes, whatever the write masks.
    pub pixels_out: u64,
}

impl Counters {
    pub(crate) fn count(&mut self, rejection: Option<Rejection>, pixels: u64) {
        match rejection {
            None => self.pixels_out += pixels,
            Some(Rejection::Depth) => self.zfunc_fail += pixels,
            Some(Rejection::ChromaKey) => self.chroma_fail += pixels,
            Some(Rejection::AlphaMask | Rejection::AlphaTest) => self.afunc_fail += pixels,
            Some(Rejection::Clip | Rejection::Stipple) => {}
        }
    }

    fn zip(self, other: Self, op: fn(u64, u64) -> u64) -> Self {
        Self {
            pixels_in: op(self.pixels_in, other.pixels_in),
            chroma_fail: op(self.chroma_fail, other.chroma_fail),
            zfunc_fail: op(self.zfunc_fail, other.zfunc_fail),
            afunc_fail: op(self.afunc_fail, other.afunc_fail),
            pixels_out: op(self.pixels_out, other.pixels_out),
        }
    }
}

impl AddAssign for Counters {
    fn add_assign(&mut self, other: Self) {
        *self = self.zip(other, u64::wrapping_add);
    }
}

impl Sub for Counters {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        self.zip(earlier, u64::wrapping_sub)
    }
}
