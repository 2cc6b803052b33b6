//! The points at which expressions are compared.
//!
//! Two expressions count as equal if they agree at all of them. Each is a polynomial between its
//! clamps, so agreeing by chance would take a difference that hides in a sliver of the inputs.

use crate::equation::{Range, Values};

/// SplitMix64, so that every run and platform gives the same answer.
fn random(index: u64) -> f64 {
    let mut bits = (index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits ^ bits >> 31) as f64 / u64::MAX as f64
}

/// Points whose every coordinate is `shape` of the point's number and a random number.
fn points(count: usize, shape: impl Fn(usize, f64) -> f64) -> Vec<Values> {
    let coordinate = |point, signal| shape(point, random((point as u64) << 8 | signal as u64));
    (0..count).map(|point| std::array::from_fn(|n| Range::exactly(coordinate(point, n)))).collect()
}

/// Points spread evenly.
pub(super) fn random_points(count: usize) -> Vec<Values> {
    points(count, |_, random| random)
}

/// Corners, points on faces and points inside, in turn. Where an input is 0 or 1, it can hide a
/// stage that is not yet set, and so expose a wrong setting early.
pub(super) fn probing_points(count: usize) -> Vec<Values> {
    points(count, |point, random| match point % 4 {
        0 => random,
        1 => random.round(),
        _ => (3.0 * random - 1.0).clamp(0.0, 1.0),
    })
}

/// An exact result without its rounding errors, to compare or to hash.
pub(super) fn rounded(result: Range) -> u32 {
    (result.low * 1e9).round() as u32
}
