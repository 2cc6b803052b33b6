//! What each step of a frame would cost a real card, by the board's emulated clock.

use std::fmt;

use crate::render::Glide;

/// The cost of one named step.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct StepCost {
    /// What the step does.
    pub name: &'static str,
    /// How much later the card goes idle because of it. The host's own work is not counted.
    pub seconds: f64,
    /// The triangles that reached the card.
    pub triangles: u32,
}

/// The cost of a frame. It prints as a table.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Profile {
    /// The steps, in the order in which they first ran.
    pub steps: Vec<StepCost>,
}

impl Profile {
    /// The time of the whole frame, without waiting for a retrace.
    pub fn seconds(&self) -> f64 {
        self.steps.iter().map(|step| step.seconds).sum()
    }

    /// The triangles of the whole frame.
    pub fn triangles(&self) -> u32 {
        self.steps.iter().map(|step| step.triangles).sum()
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total =
            StepCost { name: "frame", seconds: self.seconds(), triangles: self.triangles() };
        let width =
            self.steps.iter().map(|step| step.name.len()).fold(total.name.len(), usize::max);
        writeln!(f, "{:width$} {:>7} {:>5} {:>9}", "step", "ms", "share", "triangles")?;
        for StepCost { name, seconds, triangles } in self.steps.iter().chain([&total]) {
            let (milliseconds, share) = (seconds * 1e3, 100.0 * seconds / total.seconds);
            writeln!(f, "{name:width$} {milliseconds:7.2} {share:4.0}% {triangles:9}")?;
        }
        write!(f, "A real card allows {:.1} frames a second.", 1.0 / total.seconds)
    }
}

/// Splits a frame's cost among its steps, without touching the bus.
pub(crate) struct Stopwatch {
    profile: Profile,
    /// The index of the running step. Whatever precedes the first step is charged to it.
    running: usize,
    /// The board's time and Glide's count of triangles when they were last charged.
    charged: (f64, u32),
}

impl Stopwatch {
    pub(crate) fn new(glide: &mut Glide) -> Self {
        Self { profile: Profile::default(), running: 0, charged: Self::read(glide) }
    }

    pub(crate) fn start(&mut self, name: &'static str, glide: &mut Glide) {
        self.charge(glide);
        let steps = &mut self.profile.steps;
        self.running = steps.iter().position(|step| step.name == name).unwrap_or_else(|| {
            steps.push(StepCost { name, ..StepCost::default() });
            steps.len() - 1
        });
    }

    pub(crate) fn finish(mut self, glide: &mut Glide) -> Profile {
        self.charge(glide);
        self.profile
    }

    fn charge(&mut self, glide: &mut Glide) {
        if let Some(step) = self.profile.steps.get_mut(self.running) {
            let now = Self::read(glide);
            step.seconds += now.0 - self.charged.0;
            step.triangles += now.1.wrapping_sub(self.charged.1);
            self.charged = now;
        }
    }

    fn read(glide: &mut Glide) -> (f64, u32) {
        (glide.bus_mut().inner_mut().profile().work().as_secs_f64(), glide.tri_stats().drawn)
    }
}
