//! Clears and primitives.

use glide_api::Vertex;

use crate::argument::{In, Memory};
use crate::error::{Result, in_range};

/// The most vertices in a polygon. They are copied, so a wild count must not be believed.
const MAX_VERTICES: usize = 65_536;

export! { command |glide|
    fn grBufferClear(color: u32, alpha: u8, depth: u16) { glide.buffer_clear(color, alpha, depth) }

    fn grDrawPoint(point: In<Vertex>) { glide.draw_point(&point.0) }
    fn grDrawLine(a: In<Vertex>, b: In<Vertex>) { glide.draw_line(&a.0, &b.0) }
    fn grDrawTriangle(a: In<Vertex>, b: In<Vertex>, c: In<Vertex>) {
        glide.draw_triangle(&a.0, &b.0, &c.0)
    }
    fn grDrawPolygon(count: i32, indices: Memory, vertices: Memory) {
        glide.draw_polygon_vertex_list(&indexed(count, indices, vertices)?)
    }
    fn grDrawPolygonVertexList(count: i32, vertices: Memory) {
        glide.draw_polygon_vertex_list(&listed(count, vertices)?)
    }
    fn grDrawPlanarPolygon(count: i32, indices: Memory, vertices: Memory) {
        glide.draw_planar_polygon_vertex_list(&indexed(count, indices, vertices)?)
    }
    fn grDrawPlanarPolygonVertexList(count: i32, vertices: Memory) {
        glide.draw_planar_polygon_vertex_list(&listed(count, vertices)?)
    }

    fn grAADrawPoint(point: In<Vertex>) { glide.aa_draw_point(&point.0) }
    fn grAADrawLine(a: In<Vertex>, b: In<Vertex>) { glide.aa_draw_line(&a.0, &b.0) }
    fn grAADrawTriangle(a: In<Vertex>, b: In<Vertex>, c: In<Vertex>, ab: bool, bc: bool, ca: bool) {
        glide.aa_draw_triangle(&a.0, &b.0, &c.0, ab, bc, ca)
    }
    fn grAADrawPolygon(count: i32, indices: Memory, vertices: Memory) {
        glide.aa_draw_polygon_vertex_list(&indexed(count, indices, vertices)?)
    }
    fn grAADrawPolygonVertexList(count: i32, vertices: Memory) {
        glide.aa_draw_polygon_vertex_list(&listed(count, vertices)?)
    }

    fn guDrawTriangleWithClip(a: In<Vertex>, b: In<Vertex>, c: In<Vertex>) {
        glide.gu_draw_triangle_with_clip(&a.0, &b.0, &c.0)
    }
    fn guAADrawTriangleWithClip(a: In<Vertex>, b: In<Vertex>, c: In<Vertex>) {
        glide.gu_aa_draw_triangle_with_clip(&a.0, &b.0, &c.0)
    }
    fn guDrawPolygonVertexListWithClip(count: i32, vertices: Memory) {
        glide.gu_draw_polygon_vertex_list_with_clip(&listed(count, vertices)?)
    }
    fn guMPDrawTriangle(a: In<Vertex>, b: In<Vertex>, c: In<Vertex>) {
        glide.gu_mp_draw_triangle(&a.0, &b.0, &c.0)?
    }

    fn grSplash(x: f32, y: f32, width: f32, height: f32, frame: u32) {
        glide.splash(x, y, width, height, frame)
    }
    fn grGlideShamelessPlug(enable: bool) { glide.shameless_plug(enable) }
}

fn listed(count: i32, vertices: Memory) -> Result<Vec<Vertex>> {
    let count = in_range("count", count, 0..=MAX_VERTICES)?;
    // SAFETY: the program passes `count` vertices.
    Ok(unsafe { vertices.to_vec(count) })
}

fn indexed(count: i32, indices: Memory, vertices: Memory) -> Result<Vec<Vertex>> {
    let vertex = |n| {
        // SAFETY: the program passes `count` indices.
        let index =
            in_range("indices[]", unsafe { indices.read::<i32>(n) }, 0..=i32::MAX as usize)?;
        // SAFETY: each is that of a vertex.
        Ok(unsafe { vertices.read(index) })
    };
    (0..in_range("count", count, 0..=MAX_VERTICES)?).map(vertex).collect()
}
