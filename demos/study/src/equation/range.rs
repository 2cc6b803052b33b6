//! Evaluates expressions in interval arithmetic, so that an input can be left unknown.

use super::{Expr, Op, Signal};

/// What two ways of writing one value can differ by, through rounding.
const EPSILON: f64 = 1e-9;

/// The numbers from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Range {
    pub(crate) low: f64,
    pub(crate) high: f64,
}

/// A range for each signal, by [`Signal::index`].
pub(crate) type Values = [Range; Signal::COUNT];

impl Range {
    /// Any value that a signal can have.
    pub(crate) const UNKNOWN: Self = Self { low: 0.0, high: 1.0 };

    pub(crate) const fn exactly(value: f64) -> Self {
        Self { low: value, high: value }
    }

    pub(crate) fn contains(self, value: f64) -> bool {
        self.low - EPSILON <= value && value <= self.high + EPSILON
    }

    pub(crate) fn clamped(self) -> Self {
        Self { low: self.low.clamp(0.0, 1.0), high: self.high.clamp(0.0, 1.0) }
    }

    fn each(self, other: Self, monotonic: fn(f64, f64) -> f64) -> Self {
        Self { low: monotonic(self.low, other.low), high: monotonic(self.high, other.high) }
    }

    fn plus(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }

    fn minus(self, other: Self) -> Self {
        Self { low: self.low - other.high, high: self.high - other.low }
    }

    fn times(self, other: Self) -> Self {
        let [a, b] = [self.low * other.low, self.low * other.high];
        let [c, d] = [self.high * other.low, self.high * other.high];
        Self { low: a.min(b).min(c.min(d)), high: a.max(b).max(c.max(d)) }
    }
}

impl Expr {
    /// A range that holds every value that it takes over `values`. It is exact if they are.
    pub(crate) fn evaluate(&self, values: &Values) -> Range {
        let (op, operands) = match self {
            Self::Number(number) => return Range::exactly(*number),
            Self::Signal(signal) => return values[signal.index()],
            Self::Apply(op, operands) => (op, operands),
        };
        let x = |n: usize| operands[n].evaluate(values);
        let first = x(0);
        match op {
            Op::Add => first.plus(x(1)),
            Op::Sub => first.minus(x(1)),
            Op::Mul => first.times(x(1)),
            Op::Min => first.each(x(1), f64::min),
            Op::Max => first.each(x(1), f64::max),
            Op::Clamp => first.clamped(),
            Op::Mix => x(1).minus(first).times(x(2)).plus(first),
            Op::Choose if first.low >= 0.5 => x(1),
            Op::Choose if first.high < 0.5 => x(2),
            Op::Choose => {
                let (set, clear) = (x(1), x(2));
                Range { low: set.low.min(clear.low), high: set.high.max(clear.high) }
            }
        }
    }

    /// Whether one stage's expression can leave 0..1. It is at most quadratic in each of its few
    /// signals, so their ends and middles show it.
    pub(super) fn can_overflow(&self) -> bool {
        const STEPS: [f64; 3] = [0.0, 0.5, 1.0];
        let signals: Vec<_> = self.signals().iter().collect();
        let mut values = [Range::UNKNOWN; Signal::COUNT];
        (0..STEPS.len().pow(signals.len() as u32)).any(|mut point| {
            for signal in &signals {
                values[signal.index()] = Range::exactly(STEPS[point % STEPS.len()]);
                point /= STEPS.len();
            }
            !Range::UNKNOWN.contains(self.evaluate(&values).low)
        })
    }
}
