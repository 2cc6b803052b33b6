//! What the work would have cost on the real card.
//!
//! The model sees the same accesses as the chip, and only counts: it never changes a pixel, never
//! waits for the renderer and never reads the host's clock. It follows three workers, each with the
//! time at which it is next free:
//!
//! ```text
//! host --PCI--> FIFOs --> set-up unit --> pixel pipeline
//! ```
//!
//! A word is merely counted until the next command, which then moves all three times at once.
//! [`Board::profile`](crate::Board::profile), [`now`](crate::Board::now) and
//! [`advance`](crate::Board::advance) are the way in.

mod beam;
mod clock;
mod costs;
mod fifo;
mod poll;
#[cfg(test)]
mod tests;

use std::ops::{Add, Sub};
use std::time::Duration;

pub(crate) use clock::Clock;

/// Picoseconds: a length of time, or a moment counted from the clock's epoch.
type Picos = u64;

const PICOS_PER_SECOND: Picos = 1_000_000_000_000;
const PICOS_PER_NANO: Picos = 1_000;

/// Emulated time, split by what the pixel pipeline was doing or waiting for.
///
/// The parts do not overlap. Subtract two profiles for the cost of the work between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile {
    /// Waiting for the host, and moving data for it: textures, and LFB writes and reads.
    pub bus: Duration,
    /// Waiting for the set-up unit. Set-up that hides behind drawing is not counted.
    pub setup: Duration,
    /// Drawing triangles and fast fills.
    pub fill: Duration,
    /// Emptying the pipeline, for a sync register or an access to memory.
    pub stall: Duration,
    /// Waiting for the vertical retrace.
    pub retrace: Duration,
}

impl Profile {
    /// The sum of all parts.
    pub fn total(&self) -> Duration {
        self.work().saturating_add(self.retrace)
    }

    /// All but the wait for the retrace. A frame's work limits the frame rate.
    pub fn work(&self) -> Duration {
        [self.setup, self.fill, self.stall].into_iter().fold(self.bus, Duration::saturating_add)
    }

    fn zip(self, other: Self, join: fn(Duration, Duration) -> Duration) -> Self {
        Self {
            bus: join(self.bus, other.bus),
            setup: join(self.setup, other.setup),
            fill: join(self.fill, other.fill),
            stall: join(self.stall, other.stall),
            retrace: join(self.retrace, other.retrace),
        }
    }
}

/// Part by part, saturating.
impl Add for Profile {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, Duration::saturating_add)
    }
}

/// Part by part, stopping at zero.
impl Sub for Profile {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        self.zip(earlier, Duration::saturating_sub)
    }
}

/// Rounds down to whole nanoseconds.
fn duration(picos: impl Into<u128>) -> Duration {
    let nanos = picos.into() / u128::from(PICOS_PER_NANO);
    Duration::from_nanos_u128(nanos.min(Duration::MAX.as_nanos()))
}
