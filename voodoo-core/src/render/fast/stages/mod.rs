//! The vector code of each [`Op`]. Each has a scalar twin in the reference, with the same result.
//!
//! All of it is generic over the instruction set, and must be inlined into the function that
//! enables that set. Hence `#[inline(always)]`, and loops where closures would be more usual.

mod fetch;
mod filter;
mod iterate;
mod locate;
mod pixel;

use fearless_simd::prelude::*;

use super::band::Band;
use super::chunk::{self, Run};
use super::planes::{Plane, Planes};
use super::program::{Field, Op, Results, Step, Wires};
use super::textures::Texture;
use crate::color::replication;
use crate::dither::Matrix;
use crate::lfb::PipedPixel;
use crate::pipeline::PipelineState;
use crate::setup::{TextureGradients, Triangle};
use crate::{Counters, MAX_TMUS};

const BYTE: u16 = 0xff;

/// Where a chunk's pixels come from.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    /// A triangle, with gradients for each TMU.
    Triangle(&'a Triangle, &'a [TextureGradients]),
    /// LFB writes to neighbouring pixels of one line.
    Written { left: i32, y: i32, pixels: &'a [PipedPixel] },
}

/// A loaded program, and what its steps read besides planes.
pub(super) struct Uniforms<'a> {
    pub(super) steps: &'a [Step],
    pub(super) results: Results,
    pub(super) state: &'a PipelineState,
    pub(super) textures: [Option<Texture<'a>>; MAX_TMUS],
}

/// Runs a program on a chunk and counts its pixels. Tells whether any passed every test.
#[inline(always)]
pub(super) fn run<S: Simd>(
    planes: &mut Planes<S>,
    uniforms: &Uniforms,
    source: Source,
    (runs, band): (&[Run], &Band),
    counters: &mut Counters,
) -> bool {
    let unit = |tmu: u8| &uniforms.state.tmus[usize::from(tmu)];
    let gradients = |tmu: u8| match source {
        Source::Triangle(_, gradients) => gradients[usize::from(tmu)],
        Source::Written { .. } => TextureGradients::default(),
    };
    let texture = |tmu: u8| uniforms.textures[usize::from(tmu)].expect("each TMU has a texture");
    let mut alive = planes.pixels();
    for step in uniforms.steps {
        let wires = &step.wires;
        match step.op {
            Op::LoadColor => chunk::load(planes, wires.output(), runs, band.color),
            Op::LoadAux => chunk::load(planes, wires.output(), runs, band.aux),
            Op::Pattern(ref matrix) => pattern(planes, *wires, matrix),
            Op::Widen(field) => widen(planes, *wires, field),
            Op::Select => select(planes, *wires),
            Op::Xor => xor(planes, *wires),
            Op::Offsets => iterate::offsets(planes, *wires, source),
            Op::IterateRgb => iterate::color::<S, 3>(planes, *wires, source, 0),
            Op::IterateAlpha => iterate::color::<S, 1>(planes, *wires, source, 3),
            Op::IterateZ => iterate::z(planes, *wires, source),
            Op::IterateW => iterate::w(planes, *wires, source),
            Op::Divide { tmu } => locate::divide(planes, *wires, unit(tmu), gradients(tmu)),
            Op::Project { tmu } => locate::project(planes, *wires, unit(tmu), gradients(tmu)),
            Op::LevelOfDetail { tmu, used } => {
                locate::level_of_detail(planes, *wires, unit(tmu), gradients(tmu), used)
            }
            Op::FetchPoint { tmu } => fetch::fetch::<S, 1>(planes, *wires, unit(tmu), texture(tmu)),
            Op::FetchQuad { tmu } => fetch::fetch::<S, 8>(planes, *wires, unit(tmu), texture(tmu)),
            Op::LookUp { tmu } => filter::look_up(planes, *wires, unit(tmu)),
            Op::Filter(field) => filter::filter(planes, *wires, [field]),
            Op::FilterRgb(fields) => filter::filter(planes, *wires, fields),
            Op::FilterNibbles => filter::nibbles(planes, *wires),
            Op::Detail { tmu } => locate::detail(planes, *wires, unit(tmu)),
            Op::Bias => pixel::bias(planes, *wires, uniforms.state.depth.bias),
            Op::Test { equality, negate, rejection } => {
                let passed = pixel::test(planes, *wires, equality, negate);
                counters.count(Some(rejection), (alive - passed) as u64);
                alive = passed;
                if alive == 0 {
                    return false;
                }
            }
            Op::ChromaKey => {
                pixel::chroma_key(planes, *wires, uniforms.state.chroma_key.unwrap_or_default())
            }
            Op::Combine { factor, output } => pixel::combine(planes, *wires, factor, output),
            Op::Modulate(inverter) => pixel::modulate::<S, 1>(planes, *wires, inverter),
            Op::ModulateRgb(inverter) => pixel::modulate::<S, 3>(planes, *wires, inverter),
            Op::InterpolateRgb(inverter) => pixel::interpolate(planes, *wires, inverter),
            Op::FogTable => pixel::fog_table(planes, *wires, uniforms.state),
            Op::Unpack => pixel::unpack(planes, *wires, false),
            Op::Undither => pixel::unpack(planes, *wires, true),
            Op::AlphaSaturate => pixel::alpha_saturate(planes, *wires),
            Op::Blend(inverters) => pixel::blend::<S, 1>(planes, *wires, inverters),
            Op::BlendRgb(inverters) => pixel::blend::<S, 3>(planes, *wires, inverters),
            Op::Truncate => pixel::truncate(planes, *wires),
            Op::Dither => pixel::dither(planes, *wires),
        }
    }
    counters.count(None, alive as u64);
    true
}

/// Takes a [`Field`] out of each lane, and repeats it until it fills a byte.
#[derive(Clone, Copy)]
struct Widener {
    position: u32,
    mask: u16,
    multiplier: u16,
    shift: u32,
}

impl Widener {
    #[inline(always)]
    fn new(field: Field) -> Self {
        let (multiplier, shift) = replication(field.width.into());
        let (position, mask) = (field.position.into(), (1 << field.width) - 1);
        Self { position, mask, multiplier: multiplier as u16, shift }
    }

    #[inline(always)]
    fn extract<S: Simd>(self, value: S::u16s) -> S::u16s {
        (value >> self.position) & self.mask
    }

    #[inline(always)]
    fn widen<S: Simd>(self, value: S::u16s) -> S::u16s {
        (self.extract::<S>(value) * self.multiplier) >> self.shift
    }
}

#[inline(always)]
fn pattern<S: Simd>(planes: &mut Planes<S>, wires: Wires, matrix: &Matrix) {
    let table = S::u8s::block_splat(SimdBase::from_slice(planes.simd, matrix.as_flattened()));
    for at in planes.vectors() {
        let index = ((planes.get(Plane::Y, at) & 3) << 2) | (planes.get(Plane::X, at) & 3);
        let entries: S::u16s = table.swizzle_dyn_within_blocks(index.to_bytes()).bitcast();
        planes.set(wires.output(), at, entries & BYTE);
    }
}

#[inline(always)]
fn widen<S: Simd>(planes: &mut Planes<S>, wires: Wires, field: Field) {
    let ([value], widener) = (wires.inputs(), Widener::new(field));
    for at in planes.vectors() {
        planes.set(wires.output(), at, widener.widen::<S>(planes.get(value, at)));
    }
}

#[inline(always)]
fn select<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    let [condition, if_set, if_zero] = wires.inputs();
    for at in planes.vectors() {
        let is_zero = planes.get(condition, at).simd_eq(0);
        planes.set(
            wires.output(),
            at,
            is_zero.select(planes.get(if_zero, at), planes.get(if_set, at)),
        );
    }
}

#[inline(always)]
fn xor<S: Simd>(planes: &mut Planes<S>, wires: Wires) {
    let [a, b] = wires.inputs();
    for at in planes.vectors() {
        planes.set(wires.output(), at, planes.get(a, at) ^ planes.get(b, at));
    }
}
