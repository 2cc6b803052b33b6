//! The vertex, laid out as in C.

use bytemuck::{Pod, Zeroable};

/// A vertex in screen space. Only the fields that the current state needs are read.
#[doc(alias = "GrVertex")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    /// Pixels from the left. Snap it to 1/16, or neighbouring triangles may leave cracks.
    pub x: f32,
    /// Pixels from the origin's edge, snapped like `x`.
    pub y: f32,
    /// Ignored.
    pub z: f32,
    /// Red, 0 to 255.
    pub r: f32,
    /// Green, 0 to 255.
    pub g: f32,
    /// Blue, 0 to 255.
    pub b: f32,
    /// Depth for the Z buffer, 0 to 65535.
    pub ooz: f32,
    /// Alpha, 0 to 255.
    pub a: f32,
    /// 1/W, for the W buffer, table fog and perspective.
    pub oow: f32,
    /// Texture coordinates for TMU 0 and TMU 1.
    pub tmuvtx: [TmuVertex; 2],
}

/// A vertex's coordinates in one texture, where 256 spans the longer side.
#[doc(alias = "GrTmuVertex")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct TmuVertex {
    /// S/W.
    pub sow: f32,
    /// T/W.
    pub tow: f32,
    /// This TMU's own 1/W, read only after a [`StwHint`](crate::StwHint) says that it differs.
    pub oow: f32,
}

impl Vertex {
    /// An opaque black vertex at (`x`, `y`), with W = 1.
    pub fn at(x: f32, y: f32) -> Self {
        Self { x, y, a: 255.0, oow: 1.0, ..Self::default() }.with_st(0.0, 0.0)
    }

    /// The same vertex in another colour, 0 to 255 a channel.
    #[must_use]
    pub fn with_rgb(self, r: f32, g: f32, b: f32) -> Self {
        Self { r, g, b, ..self }
    }

    /// The same vertex at (`s`, `t`) in every texture. Set `oow` first: they are multiplied by it.
    #[must_use]
    pub fn with_st(self, s: f32, t: f32) -> Self {
        let oow = self.oow;
        Self { tmuvtx: [TmuVertex { sow: s * oow, tow: t * oow, oow }; 2], ..self }
    }

    /// The fields in order.
    #[inline]
    pub(crate) fn floats(&self) -> &[f32; size_of::<Self>() / size_of::<f32>()] {
        bytemuck::cast_ref(self)
    }

    #[inline]
    pub(crate) fn position(&self) -> [f32; 2] {
        [self.x, self.y]
    }
}
