//! A stencil buffer, made of what the Voodoo has.
//!
//! The blender counts faces in the green of the colour buffer. The host copies that picture out,
//! and once the scene is drawn, back in through the pixel pipeline. There the chroma key drops
//! each pixel whose count came to nothing, and the others stamp a zero into the depth buffer.

use std::ops::Range;

use glam::{UVec2, Vec4};
use glide_api::{
    BlendFactor, Buffer, ChromakeyMode, CmpFunction, CullMode, DepthBufferMode, LfbWriteMode,
    LockType, Origin, Result,
};

use super::faces::{self, Faces};
use crate::render::{FARTHEST, Frame, Glide, HEIGHT, WIDTH, blend, flat_color};
use crate::scene::Object;

/// A count of zero: the middle of green's six bits, as the chip widens it to eight.
const ZERO: u32 = 0x00_8200;
/// Adds one step of green.
const ONE_MORE: u32 = 0x00_0400;
/// The blender cannot subtract, but it rounds down: this alpha takes one step from any green.
const ONE_LESS: u32 = 0x0400_0000;
/// Back and front faces take turns, so many at a time, lest a count run out of bits.
const BATCH: usize = 128;
/// Steps of the W buffer that keep a volume's lid behind the surface that it was made from.
const LID_BIAS: i16 = 1;

/// Volumes that darken together, and the count of them around each pixel's surface.
pub(crate) struct Mask<'a> {
    volumes: &'a [Faces],
    area: Range<UVec2>,
    /// The area's pixels, which the host never looks at.
    counts: Vec<u16>,
}

impl<'a> Mask<'a> {
    /// The mask pass. It needs the scene's depths, and spoils the colour buffer.
    pub(crate) fn count(
        frame: &mut Frame,
        volumes: &'a [Faces],
        spared: impl Fn(usize, &Object) -> bool,
    ) -> Result<Self> {
        frame.step("count the faces");
        let areas = volumes.iter().filter(|faces| !faces.triangles.is_empty()).map(Faces::area);
        let area = areas.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default();
        frame.pass(|frame| {
            frame.glide.depth_mask(false);
            flat_color(frame.glide, Vec4::ZERO);
            frame.glide.clip_window(area.start.x, area.start.y, area.end.x, area.end.y);
            frame.glide.buffer_clear(ZERO, 0, FARTHEST);
            frame.glide.clip_window(0, 0, WIDTH, HEIGHT);
            frame.pass(|frame| count_faces(frame.glide, volumes));
            frame.glide.constant_color_value(ZERO);
            frame.draw_plain(spared);
        });

        frame.step("read the mask");
        let ([x, y], [width, height]) = (area.start.to_array(), (area.end - area.start).to_array());
        let (mut counts, stride) = (vec![0; (width * height) as usize], 2 * width as usize);
        frame.glide.lfb_read_region(Buffer::Back, x, y, width, height, stride, &mut counts)?;
        Ok(Self { volumes, area, counts })
    }

    /// Sets the depth to zero wherever the count is not.
    pub(super) fn stamp(&self, frame: &mut Frame) -> Result<()> {
        frame.step("stamp the mask");
        let Range { start, end } = self.area;
        frame.pass(|Frame { glide, .. }| {
            glide.color_mask(false, false);
            glide.depth_buffer_mode(DepthBufferMode::ZBuffer);
            glide.depth_buffer_function(CmpFunction::Always);
            glide.chromakey_value(ZERO);
            glide.chromakey_mode(ChromakeyMode::Enable);
            glide.lfb_constant_depth(0);
            let (kind, mode) = (LockType::WriteOnlyNoIdle, LfbWriteMode::Rgb565);
            glide.lfb_lock(kind, Buffer::Back, mode, Origin::UpperLeft, true)?;
            for (y, row) in (start.y..).zip(self.counts.chunks((end.x - start.x).max(1) as usize)) {
                glide.lfb_write(start.x, y, row)?;
            }
            glide.lfb_unlock(kind, Buffer::Back)
        })
    }

    /// The drawing pass: the front faces blend a colour into each stamped pixel. The first to
    /// cover a pixel leaves its own depth there, which clears the stamp.
    pub(crate) fn draw(&self, frame: &mut Frame, color: Vec4) -> Result<()> {
        self.stamp(frame)?;
        frame.step("draw the faces");
        frame.pass(|Frame { glide, .. }| {
            flat_color(glide, color);
            blend(glide, BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
            glide.depth_buffer_mode(DepthBufferMode::WBufferCompareToBias);
            glide.depth_buffer_function(CmpFunction::Equal);
            for Faces { triangles, may_be_open } in self.volumes {
                // From inside, a volume shows only back faces.
                glide.cull_mode(if *may_be_open { CullMode::Negative } else { CullMode::Positive });
                faces::draw(glide, triangles);
            }
        });
        Ok(())
    }
}

/// Counts the faces that lie behind each pixel's surface: back faces up, and front faces down.
/// Unlike those in front of it, they give the right count wherever the camera is.
fn count_faces(glide: &mut Glide, volumes: &[Faces]) {
    blend(glide, BlendFactor::One, BlendFactor::OneMinusSrcAlpha);
    glide.depth_buffer_function(CmpFunction::GreaterEqual);
    glide.depth_bias_level(LID_BIAS);
    for batch in volumes.iter().flat_map(|faces| faces.triangles.chunks(BATCH)) {
        for (culled, color) in [(CullMode::Negative, ONE_MORE), (CullMode::Positive, ONE_LESS)] {
            glide.cull_mode(culled);
            glide.constant_color_value(color);
            faces::draw(glide, batch);
        }
    }
}
