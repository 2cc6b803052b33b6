//! The depth buffer as a light sees it, where `depth-map` and `reconstruct` both begin.

use glam::Vec4;
use glide_api::{Buffer, Result};

use crate::render::{FARTHEST, Frame, NEAR, Paint, View, draw_mesh, flat_color};
use crate::scene::Mesh;

/// Draws meshes through a square view into a corner of the depth buffer, and reads that back.
///
/// Each texel, row by row, is in metres ahead of the light, or infinite if it shows nothing.
/// The outermost texels never show anything.
pub(super) fn render<'a>(
    frame: &mut Frame,
    view: &View,
    meshes: impl IntoIterator<Item = &'a Mesh>,
) -> Result<Vec<f32>> {
    frame.step("draw from the light");
    let size = view.size.x as u32;
    frame.pass(|Frame { glide, .. }| {
        glide.color_mask(false, false);
        flat_color(glide, Vec4::ZERO);
        glide.clip_window(0, 0, size, size);
        glide.buffer_clear(0, 0, FARTHEST);
        glide.clip_window(1, 1, size - 1, size - 1);
        for mesh in meshes {
            draw_mesh(glide, &mesh.triangles, &view.project_mesh(mesh), |_| Paint::WHITE);
        }
    });

    frame.step("read the depths");
    let mut depths = vec![0_u16; (size * size) as usize];
    frame.glide.lfb_read_region(Buffer::Aux, 0, 0, size, size, 2 * size as usize, &mut depths)?;
    Ok(depths.into_iter().map(metres).collect())
}

/// Decodes the W buffer. Four bits count the leading zeros of 1/W, and twelve are the bits after
/// its leading one, inverted.
fn metres(depth: u16) -> f32 {
    const MANTISSA_BITS: u32 = 12;
    const ONE: u32 = 2 << MANTISSA_BITS;
    if depth == FARTHEST {
        return f32::INFINITY;
    }
    let (exponent, mantissa) = (depth >> MANTISSA_BITS, u32::from(depth) % (1 << MANTISSA_BITS));
    NEAR * (ONE << exponent) as f32 / (ONE - mantissa) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn depths_decode_as_the_fog_table_is_spaced() {
        // The table's entries lie at the multiples of 1024.
        for entry in 0..64 {
            let expected = NEAR * glide_api::gu_fog_table_index_to_w(entry);
            assert!((metres(1024 * entry as u16) / expected - 1.0).abs() < 1e-6, "{entry}");
        }
    }
}
