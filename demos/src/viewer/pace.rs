//! Holding a frame rate, while the animation keeps real time.

use std::time::{Duration, Instant};

/// One frame of the animation.
pub(super) const TICK: Duration = Duration::from_nanos(1_000_000_000 / 60);

pub(super) struct Pace {
    /// When the last picture was due.
    due: Instant,
    /// Time that has passed, but does not yet make a whole tick.
    spare: Duration,
}

impl Pace {
    pub(super) fn new() -> Self {
        Self { due: Instant::now(), spare: Duration::ZERO }
    }

    /// Sleeps until the next picture is due, and returns the ticks by which it is later.
    pub(super) fn wait(&mut self, period: Duration) -> u32 {
        let now = Instant::now();
        let ticks = self.advance(now, period);
        std::thread::sleep(self.due - now);
        ticks
    }

    fn advance(&mut self, now: Instant, period: Duration) -> u32 {
        let due = now.max(self.due + period.max(TICK));
        let passed = self.spare + (due - self.due);
        let ticks = (passed.as_nanos() / TICK.as_nanos()) as u32;
        (self.due, self.spare) = (due, passed - TICK * ticks);
        ticks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_second_of_pictures_is_sixty_ticks_at_any_rate() {
        for rate in [60, 40, 25, 2] {
            let mut pace = Pace::new();
            let (start, period) = (pace.due, Duration::from_secs(1) / rate);
            assert_eq!((0..rate).map(|_| pace.advance(start, period)).sum::<u32>(), 60);
        }
    }

    #[test]
    fn a_late_picture_skips_ticks_and_does_not_hurry_the_next() {
        let mut pace = Pace::new();
        let late = pace.due + 5 * TICK;
        assert_eq!([pace.advance(late, TICK), pace.advance(late, Duration::ZERO)], [5, 1]);
        assert_eq!(pace.due, late + TICK);
    }
}
