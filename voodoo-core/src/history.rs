//! What happened to one pixel, stage by stage. See [`Board::watch_pixel`](crate::Board::watch_pixel).

use std::sync::Arc;

use crate::Argb;
use crate::pipeline::PipelineState;

/// One command's visit to the watched pixel.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PixelEvent {
    /// What kind of command it was.
    pub kind: EventKind,
    /// The triangles and fills before this command, as [`Board::draws`](crate::Board::draws) counts.
    pub draw: u64,
    /// The swaps before this command.
    pub swaps: u64,
    /// The colour buffer, numbered as [`Board::buffer_number`](crate::Board::buffer_number) does.
    pub buffer: usize,
    /// The state, if the pixel went through the pipeline.
    pub state: Option<Arc<PipelineState>>,
    /// The stages that it passed through, in order.
    pub stages: Vec<Stage>,
    /// The test that stopped it, if one did.
    pub rejection: Option<Rejection>,
    /// What memory held before.
    pub before: Stored,
    /// What memory holds after.
    pub after: Stored,
}

/// The commands that touch pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventKind {
    /// `triangleCMD` or `ftriangleCMD`.
    Triangle,
    /// `fastfillCMD`.
    Fill,
    /// A write to the linear frame buffer, raw or through the pipeline.
    LfbWrite,
}

/// A pixel in frame memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stored {
    /// RGB565.
    pub color: u16,
    /// Depth, or alpha in the low byte.
    pub aux: u16,
}

/// The tests that can stop a pixel, in the order in which they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rejection {
    /// It lies outside the clip rectangle.
    Clip,
    /// Its stipple bit is clear.
    Stipple,
    /// It failed the depth test.
    Depth,
    /// Its `c_other` equals the chroma key.
    ChromaKey,
    /// Its `a_other` is even, under the alpha mask.
    AlphaMask,
    /// It failed the alpha test.
    AlphaTest,
}

/// The values at one stage of the pipeline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Stage {
    /// The iterators, or the data of an LFB write.
    Iterate {
        /// The colour.
        color: Argb,
        /// Z's integer part.
        z: u16,
        /// W as a 4.12 float.
        w: u16,
    },
    /// A TMU looks up and filters its texels.
    Sample(Sample),
    /// The depth unit. It appears when depth is tested or written.
    Depth {
        /// The pixel's depth, with its bias.
        depth: u16,
        /// The left-hand side of the test.
        compared: u16,
        /// The right-hand side.
        stored: u16,
    },
    /// A TMU's combine unit.
    TextureCombine {
        /// Which TMU.
        tmu: usize,
        /// The output of the TMU upstream, or zero.
        other: Argb,
        /// Its own filtered texel.
        local: Argb,
        /// The result.
        output: Argb,
    },
    /// The FBI selects the inputs of its combine units.
    Select {
        /// `c_other` and `a_other`.
        other: Argb,
        /// `c_local` and `a_local`.
        local: Argb,
    },
    /// The colour and alpha combine units.
    Combine {
        /// The result.
        output: Argb,
    },
    /// The fog unit.
    Fog {
        /// How much fog there is.
        alpha: u8,
        /// The result.
        output: Argb,
    },
    /// The blender.
    Blend {
        /// The stored pixel, widened to 8 bits a channel.
        destination: Argb,
        /// The result.
        output: Argb,
    },
    /// The colour is cut down to 16 bits.
    Dither {
        /// The matrix entry, if dithering is on.
        threshold: Option<u8>,
        /// The RGB565 result, which the write mask may still hold back.
        output: u16,
    },
}

/// One TMU's lookup for one pixel.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Which TMU.
    pub tmu: usize,
    /// S after the perspective division, before clamp or wrap; 256 is the texture's long side.
    pub s: f64,
    /// T likewise.
    pub t: f64,
    /// The LOD after bias and clamp, 4.8.
    pub lod: u16,
    /// The mip level read.
    pub level: usize,
    /// Whether the filter was bilinear.
    pub bilinear: bool,
    /// One texel, or four.
    pub texels: Vec<Texel>,
    /// The filtered colour.
    pub color: Argb,
}

/// A texel that a [`Sample`] read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Texel {
    /// Its column in the level.
    pub s: u32,
    /// Its row in the level.
    pub t: u32,
    /// Its byte address in the TMU's memory.
    pub address: u32,
    /// Its bits.
    pub raw: u16,
    /// What they decode to.
    pub color: Argb,
    /// Its share of the result, out of 256.
    pub weight: u16,
}
