//! Expressions over signals. The operators simplify as they build.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use super::{Signal, Signals, Source};

/// A real-valued expression, in which 1 stands for the chip's 255.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Number(f64),
    Signal(Signal),
    Apply(Op, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Add,
    Sub,
    Mul,
    Min,
    Max,
    /// Limits its operand to 0..1.
    Clamp,
    /// From the first operand to the second, by the third.
    Mix,
    /// The second operand where the first is at least a half, else the third.
    Choose,
}

impl Expr {
    pub(crate) const ZERO: Self = Self::Number(0.0);
    pub(crate) const ONE: Self = Self::Number(1.0);

    pub(crate) fn one_minus(self) -> Self {
        Self::ONE - self
    }

    pub(crate) fn min(self, other: Self) -> Self {
        if other == Self::ZERO { other } else { Self::Apply(Op::Min, vec![self, other]) }
    }

    pub(crate) fn clamped(self) -> Self {
        Self::Apply(Op::Clamp, vec![self])
    }

    pub(crate) fn choose(condition: Signal, set: Self, clear: Self) -> Self {
        Self::Apply(Op::Choose, vec![condition.into(), set, clear])
    }

    /// `x`, if this is `1 - x`.
    pub(crate) fn complement_of(&self) -> Option<&Self> {
        match self {
            Self::Apply(Op::Sub, operands) if operands[0] == Self::ONE => Some(&operands[1]),
            _ => None,
        }
    }

    /// Itself and everything within it.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            if let Self::Apply(_, operands) = node {
                stack.extend(operands.iter().rev());
            }
            Some(node)
        })
    }

    pub(crate) fn signals(&self) -> Signals {
        let signal =
            |node: &Self| if let Self::Signal(signal) = *node { Some(signal) } else { None };
        self.nodes().filter_map(signal).collect()
    }

    /// Rebuilds it from the leaves up, passing each simplified node through `change`.
    pub(crate) fn rewrite(&self, change: &impl Fn(Self) -> Self) -> Self {
        let Self::Apply(op, operands) = self else { return change(self.clone()) };
        let operand = |n: usize| operands[n].rewrite(change);
        change(match op {
            Op::Add => operand(0) + operand(1),
            Op::Sub => operand(0) - operand(1),
            Op::Mul => operand(0) * operand(1),
            _ => Self::Apply(*op, (0..operands.len()).map(operand).collect()),
        })
    }

    pub(crate) fn substitute(&self, signal: Signal, value: &Self) -> Self {
        self.rewrite(&|node| if node == Self::Signal(signal) { value.clone() } else { node })
    }

    fn precedence(&self) -> u8 {
        match self {
            Self::Apply(Op::Choose, _) => 0,
            Self::Apply(Op::Add | Op::Sub, _) => 1,
            Self::Apply(Op::Mul, _) => 2,
            _ => 3,
        }
    }

    /// In brackets, if it binds less tightly than `precedence`.
    fn operand(&self, precedence: u8) -> impl fmt::Display {
        fmt::from_fn(move |f| match self.precedence() < precedence {
            true => write!(f, "({self})"),
            false => write!(f, "{self}"),
        })
    }
}

impl From<Signal> for Expr {
    fn from(signal: Signal) -> Self {
        Self::Signal(signal)
    }
}

impl Add for Expr {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(a + b),
            (Self::ZERO, x) | (x, Self::ZERO) => x,
            (a, b) => Self::Apply(Op::Add, vec![a, b]),
        }
    }
}

impl Sub for Expr {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        if let Some(x) = other.complement_of().filter(|_| self == Self::ONE) {
            return x.clone();
        }
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(a - b),
            (x, Self::ZERO) => x,
            (a, b) if a == b => Self::ZERO,
            (a, b) => Self::Apply(Op::Sub, vec![a, b]),
        }
    }
}

impl Mul for Expr {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Self::Number(a * b),
            (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
            (Self::ONE, x) | (x, Self::ONE) => x,
            (a, b) => Self::Apply(Op::Mul, vec![a, b]),
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (op, x) = match self {
            Self::Number(number) => return write!(f, "{number}"),
            Self::Signal(signal) => return write!(f, "{signal}"),
            Self::Apply(op, operands) => (op, operands),
        };
        match op {
            Op::Add => write!(f, "{} + {}", x[0].operand(1), x[1].operand(1)),
            Op::Sub => write!(f, "{} - {}", x[0].operand(1), x[1].operand(2)),
            Op::Mul => write!(f, "{} * {}", x[0].operand(2), x[1].operand(2)),
            Op::Min => write!(f, "min({}, {})", x[0], x[1]),
            Op::Max => write!(f, "max({}, {})", x[0], x[1]),
            Op::Clamp => write!(f, "clamp({})", x[0]),
            Op::Mix => write!(f, "mix({}, {}, {})", x[0], x[1], x[2]),
            Op::Choose => {
                let is_flag = Source::ODD_LODS.iter().any(|odd| x[0] == odd.a().into());
                let test = if is_flag { "" } else { " >= 0.5" };
                write!(f, "{}{test} ? {} : {}", x[0].operand(1), x[1].operand(1), x[2].operand(1))
            }
        }
    }
}
