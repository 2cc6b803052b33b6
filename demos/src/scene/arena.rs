//! The place: a paved court before a ruined temple, in grassland ringed by mountains.

use std::f32::consts::PI;

use glam::{Vec2, Vec3, Vec3Swizzles, ivec2, vec2, vec3};

use super::mesh::{Mesh, Vertex};
use super::noise::{fractal, ramp, random};
use super::shapes::{block, circle, lathe, sheet};
use super::textures::Texture;
use super::{Floor, Object, Role};

/// Cells from the court's centre to its edge, and their side. Listing 2 projects only the
/// corners of a triangle, so a receiver's triangles must be small.
const COURT_CELLS: i32 = 9;
const CELL: f32 = 0.45;
const COURT: f32 = COURT_CELLS as f32 * CELL;
/// Cells of grass beyond the court, each wider than the last.
const GRASS_CELLS: i32 = 9;

const STEPS: u32 = 4;
const RISE: f32 = 0.16;
const TREAD: f32 = 0.42;
const FIRST_STEP: f32 = 2.1;
const TEMPLE_HALF_WIDTH: f32 = 3.6;
const TERRACE: f32 = STEPS as f32 * RISE;
const COLONNADE: f32 = FIRST_STEP + STEPS as f32 * TREAD + 0.35;
const PILLAR_HEIGHT: f32 = 2.5;

impl Floor {
    /// The height of the ground above a point of the XZ plane.
    pub(crate) fn height(self, at: Vec2) -> f32 {
        if self == Floor::Flat {
            return 0.0;
        }
        let swell = circle(at.x / 2.5 + 0.27).y * circle(at.y / 3.4 + 0.05).x;
        let calm_by_the_steps = ramp(FIRST_STEP + 0.4, FIRST_STEP - 1.0, at.x);
        let inside_the_kerb = ramp(COURT - 0.8, COURT - 1.8, at.abs().max_element());
        let hills = 4.0 * (fractal(at / 90.0, [5, 5], 40) - 0.5) * ramp(6.0, 24.0, at.length());
        0.12 * swell * calm_by_the_steps * inside_the_kerb + hills
    }
}

/// Everything that stands still, roughly from near to far.
pub(super) fn build(floor: Floor) -> Vec<Object> {
    let pillars = [
        (vec3(COLONNADE, TERRACE, -2.9), PILLAR_HEIGHT),
        (vec3(COLONNADE, TERRACE, -1.0), PILLAR_HEIGHT),
        (vec3(COLONNADE, TERRACE, 1.0), PILLAR_HEIGHT),
        (vec3(COLONNADE, TERRACE, 2.9), PILLAR_HEIGHT),
        (vec3(1.3, 0.0, 0.5 - COURT), PILLAR_HEIGHT + 0.3),
        (vec3(-0.7, 0.0, 0.5 - COURT), 1.3),
    ];
    let mut objects: Vec<Object> = pillars
        .into_iter()
        .map(|(foot, height)| {
            Object::new(Role::Pillar, pillar(height).moved(foot), Some(Texture::Fluting))
        })
        .collect();
    objects.extend([
        Object::new(Role::Prop, stonework(), Some(Texture::Masonry)),
        Object::new(Role::Ground, court(floor), Some(Texture::Paving)),
        Object::new(Role::Prop, cypresses(floor), Some(Texture::Grass)).distant(),
        Object::new(Role::Ground, grassland(floor), Some(Texture::Grass)).distant(),
        Object::new(Role::Backdrop, mountains(), None).distant(),
        Object::new(Role::Sky, sky(), Some(Texture::Sky)),
    ]);
    objects
}

/// The ground's lattice, `cells` each way from the centre, with a texture `repeat` metres wide.
fn ground(floor: Floor, cells: i32, repeat: f32) -> Mesh {
    let line = |index: u32| {
        let n = index as i32 - cells;
        let beyond = (n.abs() - COURT_CELLS).max(0) as f32;
        (n.abs() as f32 * CELL + 0.06 * beyond * beyond * beyond).copysign(n as f32)
    };
    sheet(2 * cells as u32, 2 * cells as u32, |i, j| {
        let at = vec2(line(i), -line(j));
        let color = Vec3::splat(0.84 + 0.26 * fractal(at / 40.0, [9, 9], 44));
        Vertex { uv: at / repeat, color, ..Vertex::at(vec3(at.x, floor.height(at), at.y)) }
    })
}

fn court(floor: Floor) -> Mesh {
    ground(floor, COURT_CELLS, 2.4)
}

fn grassland(floor: Floor) -> Mesh {
    let mut mesh = ground(floor, COURT_CELLS + GRASS_CELLS, 3.5);
    let outside =
        |&i: &u32| mesh.vertices[i as usize].position.xz().abs().max_element() > COURT + 0.1;
    mesh.triangles.retain(|triangle| triangle.iter().any(outside));
    mesh
}

/// The steps, the beam over the colonnade, and the court's kerb.
fn stonework() -> Mesh {
    let step = |n: u32| {
        let (front, top) = (FIRST_STEP + n as f32 * TREAD, (n + 1) as f32 * RISE);
        let back = if n + 1 == STEPS { COLONNADE + 0.9 } else { front + TREAD };
        let step =
            block(vec3(front, -0.2, -TEMPLE_HALF_WIDTH), vec3(back, top, TEMPLE_HALF_WIDTH), 0.9);
        // Stagger the joints, and darken the risers, which would else look like the treads.
        step.with_vertices(|vertex| {
            vertex.uv.x += 0.37 * n as f32;
            vertex.color *= if vertex.normal.y > 0.5 { 1.0 } else { 0.62 };
        })
    };
    let beam = |low: f32, high: f32, half_depth: f32| {
        let (top, half) = (TERRACE + PILLAR_HEIGHT, 3.0 + half_depth);
        block(
            vec3(COLONNADE - half_depth, top + low, -half),
            vec3(COLONNADE + half_depth, top + high, half),
            2.0,
        )
    };
    let kerb = |from: Vec2, to: Vec2| block(vec3(from.x, -0.1, from.y), vec3(to.x, 0.1, to.y), 1.1);
    let (inner, outer) = (COURT - 0.15, COURT + 0.15);
    let parts = (0..STEPS).map(step).chain([
        beam(0.0, 0.34, 0.34),
        beam(0.34, 0.46, 0.46),
        kerb(vec2(-outer, -outer), vec2(outer, -inner)),
        kerb(vec2(-outer, inner), vec2(outer, outer)),
        kerb(vec2(-outer, -inner), vec2(-inner, inner)),
    ]);
    parts.collect::<Mesh>().with_vertices(|vertex| vertex.uv /= 1.3)
}

/// A column on a plinth. One shorter than the colonnade's has lost its capital.
fn pillar(height: f32) -> Mesh {
    let round = |y: f32, radius: f32| [y, radius, radius, 0.0];
    let slab = |low: f32, high: f32| {
        // Sample the texture along one ridge, so that the slab shows no grooves.
        block(vec3(-0.33, low, -0.33), vec3(0.33, high, 0.33), 1.0)
            .with_vertices(|v| v.uv = vec2(0.0, 0.3 * v.uv.x))
    };
    let mut profile =
        vec![round(0.1, 0.0), round(0.14, 0.31), round(0.27, 0.24), round(height / 2.0, 0.23)];
    let mut parts = vec![slab(0.0, 0.15)];
    if height >= PILLAR_HEIGHT {
        profile.extend([round(height - 0.27, 0.19), round(height - 0.11, 0.30)]);
        parts.push(slab(height - 0.12, height));
    } else {
        profile.push(round(height - 0.05, 0.22));
    }
    profile.push(round(height - 0.02, 0.0));
    // The texture goes half way round and comes back mirrored, which needs no seam.
    parts.push(lathe(10, &profile).with_vertices(|vertex| {
        let at = vertex.position;
        vertex.uv = vec2(libm::atan2f(at.x, at.z).abs() / PI, at.y / 0.9);
    }));
    parts.into_iter().collect()
}

fn cypresses(floor: Floor) -> Mesh {
    const TREES: i32 = 22;
    let tree = |n: i32| {
        let chance = |seed| random(ivec2(n, 0), seed);
        let at = circle((n as f32 + chance(50)) / TREES as f32) * (17.0 + 16.0 * chance(51));
        let size = 2.8 + 1.8 * chance(52);
        let ring = |y: f32, radius: f32| [y * size, radius * size, radius * size, 0.0];
        lathe(
            6,
            &[
                ring(-0.05, 0.0),
                ring(0.10, 0.10),
                ring(0.35, 0.125),
                ring(0.7, 0.075),
                ring(1.0, 0.0),
            ],
        )
        .with_vertices(|vertex| {
            vertex.uv = vec2(vertex.uv.x + vertex.position.z, vertex.uv.y / 2.0) / 2.0
        })
        .colored(vec3(0.40, 0.58, 0.55))
        .moved(vec3(at.x, floor.height(at), at.y))
    };
    (0..TREES).map(tree).collect()
}

fn mountains() -> Mesh {
    const SIDES: u32 = 96;
    /// Radius, share of the full height, and colour, from foot to ridge.
    const SLOPE: [(f32, f32, Vec3); 5] = [
        (44.0, -0.25, vec3(0.52, 0.66, 0.30)),
        (62.0, 0.16, vec3(0.45, 0.60, 0.30)),
        (85.0, 0.20, vec3(0.36, 0.52, 0.36)),
        (110.0, 0.62, vec3(0.36, 0.42, 0.52)),
        (135.0, 1.0, vec3(0.52, 0.54, 0.68)),
    ];
    sheet(SIDES, SLOPE.len() as u32 - 1, |i, j| {
        let (radius, share, color) = SLOPE[j as usize];
        let turns = (i % SIDES) as f32 / SIDES as f32;
        let peak = 1.0 + 13.0 * ramp(0.2, 0.85, fractal(vec2(turns, j as f32 / 5.0), [26, 5], 61));
        let at = circle(turns) * radius;
        Vertex { color, ..Vertex::at(vec3(at.x, share * peak, at.y)) }
    })
}

/// A dome that reaches below the horizon, with the sky's texture repeated around it.
fn sky() -> Mesh {
    const SIDES: u32 = 20;
    const REPEATS: f32 = 4.0;
    const RADIUS: f32 = 400.0;
    /// Elevation in turns, and the texture's row there.
    const BANDS: [(f32, f32); 5] =
        [(-0.03, 0.01), (0.0, 0.01), (0.05, 0.5), (0.1, 0.98), (0.25, 0.98)];
    sheet(SIDES, BANDS.len() as u32 - 1, |i, j| {
        let (elevation, row) = BANDS[j as usize];
        let (around, up) = (circle((i % SIDES) as f32 / SIDES as f32), circle(elevation));
        let position = RADIUS * vec3(around.x * up.x, up.y, around.y * up.x);
        Vertex { uv: vec2(REPEATS * i as f32 / SIDES as f32, row), ..Vertex::at(position) }
    })
}
