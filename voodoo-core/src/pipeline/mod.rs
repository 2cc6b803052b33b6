//! The pixel pipeline's registers, decoded.
//!
//! Both renderers draw from a [`PipelineState`] and from nothing else, so a tool that reads one
//! describes what is really drawn. Get it from [`Board::pipeline_state`](crate::Board::pipeline_state).

mod combine;
mod decode;
mod texture;

use std::ops::Range;
use std::sync::Arc;

pub use combine::{Addend, Combine, Factor};
pub(crate) use combine::{CombineInputs, Operands};
pub(crate) use texture::{LOD_FRACTION_BITS, MIP_LEVELS};
pub use texture::{MipLevel, TmuState};

use crate::Argb;
use crate::frame::Target;
use crate::history::{Rejection, Stage, Stored};
use crate::raster::{Vertices, row_of, rows_of};
use crate::registers::{
    AlphaLocalSelect, BlendFactor, ColorLocalSelect, CompareFunction, DrawBuffer, OtherSelect,
};

/// Entries in the fog table.
pub(crate) const FOG_ENTRIES: usize = 64;

/// Everything that decides a pixel's fate, in the order of the pipeline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PipelineState {
    /// The row of y = 0, if y counts upwards.
    pub y_origin: Option<i32>,
    /// The clip rectangle, if clipping is on. It ignores the origin.
    pub clip: Option<Rect>,
    /// The stipple mask.
    pub stipple: Stipple,
    /// The depth unit.
    pub depth: Depth,
    /// The chain of TMUs, from the one that feeds the FBI. Empty if texturing is off.
    pub tmus: Vec<TmuState>,
    /// The source of `c_other`.
    pub other_rgb: OtherSelect,
    /// The source of `a_other`.
    pub other_alpha: OtherSelect,
    /// The source of `c_local`. `None`: `color0` where texture alpha is 128 or more, else iterated.
    pub local_rgb: Option<ColorLocalSelect>,
    /// The source of `a_local`.
    pub local_alpha: AlphaLocalSelect,
    /// The constant local colour.
    pub color0: Argb,
    /// The constant other colour.
    pub color1: Argb,
    /// The `c_other` to reject, as red, green and blue.
    pub chroma_key: Option<[u8; 3]>,
    /// Whether an even `a_other` is rejected.
    pub alpha_mask: bool,
    /// The colour combine unit.
    pub color_combine: Combine,
    /// The alpha combine unit.
    pub alpha_combine: Combine,
    /// The test of the combined alpha, and its reference.
    pub alpha_test: Option<(CompareFunction, u8)>,
    /// The fog unit, if it is on.
    pub fog: Option<Fog>,
    /// The blender, if it is on.
    pub blend: Option<Blend>,
    /// How colours are cut down to RGB565.
    pub dither: Dither,
    /// The colour buffer drawn to.
    pub draw_buffer: DrawBuffer,
    /// Whether colour is written.
    pub write_color: bool,
    /// Whether the aux buffer is written.
    pub write_aux: bool,
    /// Whether the aux buffer holds alpha, rather than depth.
    pub alpha_planes: bool,
    pub(crate) target: Target,
}

impl PipelineState {
    /// Runs one pixel from the depth test to the dither, as the reference renderer does. Gives the
    /// stages that it passed, and what memory then holds or why it was rejected.
    pub fn evaluate(&self, inputs: &PixelInputs) -> (Vec<Stage>, Result<Stored, Rejection>) {
        let mut stages = Vec::new();
        let result = crate::render::reference::shade(self, inputs, &mut stages);
        (stages, result)
    }

    /// The row of memory that line `y` is drawn to. It is its own inverse.
    #[inline]
    pub(crate) fn row(&self, y: i32) -> i32 {
        row_of(self.y_origin, y)
    }

    /// The rows that `lines` are drawn to. It is its own inverse.
    #[inline]
    pub(crate) fn rows(&self, lines: Range<i32>) -> Range<i32> {
        rows_of(self.y_origin, lines)
    }

    /// The columns and rows that a triangle may cover.
    #[inline]
    pub(crate) fn bounds_of(&self, vertices: Vertices) -> Rect {
        let (columns, rows) = (vertices.extent(0), self.rows(vertices.extent(1)));
        Rect { left: columns.start, top: rows.start, right: columns.end, bottom: rows.end }
    }

    /// Whether a pixel may read or write the aux buffer.
    #[inline]
    pub(crate) fn uses_aux(&self) -> bool {
        self.depth.function.is_some() || self.write_aux || self.alpha_planes && self.blend.is_some()
    }

    /// The pixels that can be drawn, by column and row.
    #[inline]
    pub(crate) fn window(&self) -> Rect {
        let bounds = self.target.bounds();
        self.clip.map_or(bounds, |clip| clip.intersect(bounds))
    }
}

/// What the rasteriser, the TMUs and memory hand to the pipeline for one pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PixelInputs {
    /// Its column, for the dither.
    pub x: i32,
    /// Its line, for the dither.
    pub y: i32,
    /// The iterated colour.
    pub iterated: Argb,
    /// Z's integer part.
    pub z: u16,
    /// W as a 4.12 float, as the W buffer stores it.
    pub w: u16,
    /// Each TMU's filtered texel.
    pub texels: [Argb; crate::MAX_TMUS],
    /// Each TMU's LOD, 4.8.
    pub lods: [u16; crate::MAX_TMUS],
    /// What frame memory holds.
    pub stored: Stored,
}

/// A rectangle of pixels. The right and bottom edges are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub left: i32,
    /// The first row.
    pub top: i32,
    /// The column after the last.
    pub right: i32,
    /// The row after the last.
    pub bottom: i32,
}

impl Rect {
    #[inline]
    pub(crate) fn columns(self) -> Range<i32> {
        self.left..self.right
    }

    #[inline]
    pub(crate) fn rows(self) -> Range<i32> {
        self.top..self.bottom
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    #[inline]
    pub(crate) fn area(self) -> u64 {
        (self.columns().len() * self.rows().len()) as u64
    }

    #[inline]
    pub(crate) fn contains(self, x: i32, row: i32) -> bool {
        self.columns().contains(&x) && self.rows().contains(&row)
    }

    #[inline]
    pub(crate) fn intersect(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }
}

/// How the `stipple` register masks pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stipple {
    /// It does not, and the register stands still.
    Off,
    /// As a pattern of 8x4 pixels: a byte a line, with the left pixel in the top bit.
    Pattern(u32),
    /// The register rotates by one bit a pixel.
    Rotate {
        /// Whether its top bit masks the pixel.
        masking: bool,
    },
}

/// The depth unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Depth {
    /// Whether depth is W, rather than Z.
    pub w_buffer: bool,
    /// Added to depth, with saturation.
    pub bias: i16,
    /// The test, if it is on.
    pub function: Option<CompareFunction>,
    /// What the test compares in place of the pixel's depth.
    pub constant: Option<u16>,
}

/// The fog unit: `(fog colour - colour) * alpha + colour`, where either colour can be zeroed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fog {
    /// The source of alpha.
    pub source: FogSource,
    /// The fog colour as red, green and blue; zero under `fogadd`.
    pub color: [u8; 3],
    /// Whether zero takes the place of the fog colour (`fogadd`).
    pub zero_color: bool,
    /// Whether zero takes the place of the incoming colour (`fogmult`).
    pub zero_incoming: bool,
    /// Each entry's fog in the high byte, and its 6.2 rise to the next in the low.
    pub(crate) table: Arc<[u16; FOG_ENTRIES]>,
}

impl Fog {
    pub(crate) fn modes(&self) -> FogModes {
        FogModes { source: self.source, zero_incoming: self.zero_incoming }
    }
}

/// The [`Fog`] unit without its colour and table.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct FogModes {
    pub(crate) source: FogSource,
    zero_incoming: bool,
}

impl FogModes {
    /// The unit as the combine unit that it is, with the incoming colour as its local input.
    pub(crate) fn operands<T: Copy>(self, zero: T, color: T, incoming: T, alpha: T) -> Operands<T> {
        let incoming = if self.zero_incoming { zero } else { incoming };
        let constant = self.source == FogSource::Constant;
        Operands {
            minuend: color,
            subtrahend: if constant { zero } else { incoming },
            factor: alpha,
            invert_factor: false,
            addend: incoming,
            invert_output: false,
        }
    }
}

/// Where the fog unit's alpha comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FogSource {
    /// The fog table, by W.
    Table,
    /// The alpha iterator.
    IteratedAlpha,
    /// The top 8 bits of Z.
    IteratedZ,
    /// Nowhere: the fog colour is simply added.
    Constant,
}

/// The blender: `incoming * source factor + stored * destination factor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Blend {
    /// Scales the incoming colour.
    pub source_rgb: BlendFactor,
    /// Scales the stored colour.
    pub destination_rgb: BlendFactor,
    /// Scales the incoming alpha.
    pub source_alpha: BlendFactor,
    /// Scales the stored alpha.
    pub destination_alpha: BlendFactor,
    /// Whether the dither is first taken out of the stored colour.
    pub dither_subtraction: bool,
}

impl Blend {
    /// The source and destination factors of red, green, blue and alpha.
    pub(crate) fn factors(self) -> [(BlendFactor, BlendFactor); 4] {
        let rgb = (self.source_rgb, self.destination_rgb);
        [rgb, rgb, rgb, (self.source_alpha, self.destination_alpha)]
    }
}

/// What a [`BlendFactor`] chooses from, for one channel of one side.
#[derive(Clone, Copy)]
pub(crate) struct BlendInputs<T> {
    pub(crate) zero: T,
    pub(crate) source_alpha: T,
    pub(crate) destination_alpha: T,
    /// This channel of the other side.
    pub(crate) color: T,
    /// Factor 15.
    pub(crate) special: T,
}

impl<T> BlendInputs<T> {
    /// The input that `factor` chooses, and whether it is taken from one.
    pub(crate) fn select(self, factor: BlendFactor) -> (T, bool) {
        match factor {
            BlendFactor::Zero | BlendFactor::Reserved => (self.zero, false),
            BlendFactor::One => (self.zero, true),
            BlendFactor::SourceAlpha => (self.source_alpha, false),
            BlendFactor::OneMinusSourceAlpha => (self.source_alpha, true),
            BlendFactor::Color => (self.color, false),
            BlendFactor::OneMinusColor => (self.color, true),
            BlendFactor::DestinationAlpha => (self.destination_alpha, false),
            BlendFactor::OneMinusDestinationAlpha => (self.destination_alpha, true),
            BlendFactor::SaturateOrPrefog => (self.special, false),
        }
    }
}

/// How 8-bit channels become RGB565.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dither {
    /// By truncation.
    Off,
    /// By a 4x4 ordered dither.
    Matrix4x4,
    /// By a 2x2 ordered dither.
    Matrix2x2,
}
