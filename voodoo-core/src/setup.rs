//! The triangle set-up unit: vertex and parameter registers (datasheet 5.2 to 5.15).

use std::array;

use crate::MAX_TMUS;
use crate::raster::{CENTRE, SUBPIXELS, Vertices};
use crate::registers::{Chips, address};

/// The fixed-point registers take the first 32 words of the map, their float twins the next 32.
const SLOTS: usize = 32;
const VERTEX: usize = address::VERTEX_AX as usize / 4;
const START: usize = address::START_R as usize / 4;
const D_DX: usize = address::DRDX as usize / 4;
const D_DY: usize = address::DRDY as usize / 4;

/// The FBI and each TMU keep copies of their own.
const CHIPS: usize = 1 + MAX_TMUS;
const FBI: usize = 0;

/// The parameters, in the order of their registers.
#[derive(Clone, Copy)]
enum Parameter {
    R,
    G,
    B,
    Z,
    A,
    S,
    T,
    W,
}
use Parameter::{A, B, G, R, S, T, W, Z};
const PARAMETERS: usize = 8;

/// Fraction bits of S, T and W inside the chip.
const WIDE_FRACTION: u32 = 32;

/// Fraction bits of a slot: as its fixed-point register has them, and as the chip keeps them.
const fn fraction_bits(slot: usize) -> (u32, u32) {
    match slot.checked_sub(START) {
        None => (4, 4),
        Some(n) if n % PARAMETERS == W as usize => (30, WIDE_FRACTION),
        Some(n) if n % PARAMETERS >= S as usize => (18, WIDE_FRACTION),
        Some(_) => (12, 12),
    }
}

/// For each slot, what a float is multiplied by, and how far a fixed-point value is shifted up.
const CONVERSIONS: [(f64, u32); SLOTS] = {
    let mut table = [(0.0, 0); SLOTS];
    let mut slot = 0;
    while slot < SLOTS {
        let (register, kept) = fraction_bits(slot);
        table[slot] = ((1u64 << kept) as f64, kept - register);
        slot += 1;
    }
    table
};

/// A parameter's value at the pixel of vertex A, and its change along each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Gradient<T> {
    pub(crate) start: T,
    pub(crate) dx: T,
    pub(crate) dy: T,
}

impl<T: Copy> Gradient<T> {
    #[inline]
    pub(crate) fn map<U>(self, f: impl Fn(T) -> U) -> Gradient<U> {
        Gradient { start: f(self.start), dx: f(self.dx), dy: f(self.dy) }
    }
}

/// What the FBI needs to draw a triangle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    pub(crate) vertices: Vertices,
    /// Red, green, blue and alpha, 12.12.
    pub(crate) color: [Gradient<i32>; 4],
    /// 20.12.
    pub(crate) z: Gradient<i32>,
    /// 1/W, 16.32.
    pub(crate) w: Gradient<i64>,
    /// Set only if 1/W is at least zero and below one, all over the triangle.
    pub(crate) w_is_fraction: bool,
}

/// Whether a 16.32 parameter lies in 0..1 at each vertex, and so at each pixel between them.
#[inline]
fn is_fraction(gradient: Gradient<i64>, vertices: Vertices) -> bool {
    const ONE: i64 = 1 << WIDE_FRACTION;
    let (Gradient { start, dx, dy }, anchor) = (gradient, vertices.anchor());
    [start, dx, dy].iter().all(|value| (-ONE..ONE).contains(value))
        && vertices.0.iter().all(|vertex| {
            let [x, y] = [0, 1]
                .map(|axis| i64::from(i32::from(vertex[axis]) - anchor[axis] * SUBPIXELS - CENTRE));
            (0..ONE).contains(&(start + ((dx * x + dy * y) >> 4)))
        })
}

/// What a TMU needs to draw a triangle. An `f64` holds the chip's fixed-point values exactly.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TextureGradients {
    /// S/W.
    pub(crate) s: Gradient<f64>,
    /// T/W.
    pub(crate) t: Gradient<f64>,
    /// 1/W.
    pub(crate) w: Gradient<f64>,
}

impl TextureGradients {
    /// The longer of a pixel's two sides in (S/W, T/W) space: the triangle's share of the LOD.
    #[inline]
    pub(crate) fn footprint(&self) -> f32 {
        let along_x = self.s.dx * self.s.dx + self.t.dx * self.t.dx;
        let along_y = self.s.dy * self.s.dy + self.t.dy * self.t.dy;
        (along_x.max(along_y) as f32).sqrt()
    }
}

/// The vertex and parameter registers of every chip, in the chip's own fixed-point formats.
pub(crate) struct Setup([[i64; CHIPS]; SLOTS]);

impl Setup {
    pub(crate) fn new() -> Self {
        Self([[0; CHIPS]; SLOTS])
    }

    /// Whether the register at `offset` is one of this unit's.
    #[inline]
    pub(crate) fn holds(offset: u32) -> bool {
        offset < address::FTRIANGLE_CMD && offset != address::TRIANGLE_CMD
    }

    /// Translates an offset in the remapped order, which keeps each start beside its gradients.
    pub(crate) fn unmap(offset: u32) -> u32 {
        let (bank, slot) = (offset as usize / 4 / SLOTS, offset as usize / 4 % SLOTS);
        match slot.checked_sub(START) {
            Some(n) if bank < 2 => 4 * (bank * SLOTS + START + n % 3 * PARAMETERS + n / 3) as u32,
            _ => offset,
        }
    }

    #[inline]
    pub(crate) fn write(&mut self, offset: u32, chips: Chips, data: u32) {
        let slot = offset as usize / 4 % SLOTS;
        let (scale, shift) = CONVERSIONS[slot];
        let value = if offset > address::TRIANGLE_CMD {
            (f64::from(f32::from_bits(data)) * scale) as i64
        } else {
            i64::from(data as i32) << shift
        };
        if chips.is_all() {
            self.0[slot] = [value; CHIPS];
        } else {
            self.write_some(slot, chips, value);
        }
    }

    #[inline(never)]
    fn write_some(&mut self, slot: usize, chips: Chips, value: i64) {
        for (chip, copy) in Chips::all().iter().zip(&mut self.0[slot]) {
            if chips.contains(chip) {
                *copy = value;
            }
        }
    }

    #[inline]
    pub(crate) fn vertices(&self) -> Vertices {
        let coordinate = |n: usize| self.0[VERTEX + n][FBI] as i16;
        Vertices(array::from_fn(|vertex| [coordinate(2 * vertex), coordinate(2 * vertex + 1)]))
    }

    /// Moves the start values from vertex A to the centre of its pixel. As on the chip, this
    /// changes the registers themselves, so a start that is not sent again is corrected twice.
    #[inline]
    pub(crate) fn correct_subpixel(&mut self, tmus: usize) {
        let [x, y] = self.vertices().0[0].map(|coordinate| i64::from(8 - (coordinate & 15)));
        let mut correct = |chip: usize, parameter: Parameter, bits: u32| {
            let Gradient { start, dx, dy } = self.gradient(chip, parameter, bits);
            let step = dx.wrapping_mul(x).wrapping_add(dy.wrapping_mul(y)) >> 4;
            self.0[START + parameter as usize][chip] = start.wrapping_add(step);
        };
        for (parameter, bits) in [(R, 24), (G, 24), (B, 24), (A, 24), (Z, 32), (W, 64)] {
            correct(FBI, parameter, bits);
        }
        for chip in 1..1 + tmus.min(MAX_TMUS) {
            [S, T, W].into_iter().for_each(|parameter| correct(chip, parameter, 64));
        }
    }

    #[inline]
    pub(crate) fn triangle(&self) -> Triangle {
        let narrow = |parameter| self.gradient(FBI, parameter, 64).map(|value| value as i32);
        let (vertices, w) = (self.vertices(), self.gradient(FBI, W, 64));
        Triangle {
            vertices,
            color: [narrow(R), narrow(G), narrow(B), narrow(A)],
            z: narrow(Z),
            w,
            w_is_fraction: is_fraction(w, vertices),
        }
    }

    #[inline]
    pub(crate) fn texture_gradients(&self, tmu: usize) -> TextureGradients {
        const UNIT: f64 = 1.0 / (1u64 << WIDE_FRACTION) as f64;
        let real = |parameter| self.gradient(1 + tmu, parameter, 64).map(|v| v as f64 * UNIT);
        TextureGradients { s: real(S), t: real(T), w: real(W) }
    }

    /// Reads a parameter whose registers are `bits` wide.
    #[inline]
    fn gradient(&self, chip: usize, parameter: Parameter, bits: u32) -> Gradient<i64> {
        let unused = i64::BITS - bits;
        let slots = Gradient { start: START, dx: D_DX, dy: D_DY };
        slots.map(|slot| self.0[slot + parameter as usize][chip] << unused >> unused)
    }
}
