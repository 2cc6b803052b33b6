//! Goals, with the candidates and the points that a search for them needs.

use super::catalogue::{CATALOGUE, Candidate};
use super::goals::outputs;
use super::samples::probing_points;
use crate::equation::{Equation, Expr, Range, Signal, Signals, Source, Values, signals_read};

/// The points that a partial setting is tried at, and a whole one.
pub(super) const FIRST_POINTS: usize = 32;
const POINTS: usize = 512;
/// How many points share their texels.
pub(super) const GROUP: usize = 8;
/// The most numbers that a free constant is tried with.
const MAX_LEVELS: usize = 8;

pub(super) struct Problem {
    pub(super) goals: Signals,
    /// Each point, with the wanted value of each goal.
    pub(super) points: Vec<Values>,
    /// More of them, in which each [`GROUP`] has the same inputs to the TMUs.
    pub(super) groups: Vec<Values>,
    /// The first of them, with some exact value for every stage.
    pub(super) probes: Vec<Values>,
    /// The signals that the search can set, in the pipeline's order.
    pub(super) stages: Vec<Signal>,
    /// By [`Signal::index`], as are the next two.
    pub(super) candidates: Vec<Vec<Candidate>>,
    /// The inputs that can reach each signal.
    pub(super) reach: [Signals; Signal::COUNT],
    /// The inputs that each goal depends on.
    pub(super) needs: [Signals; Signal::COUNT],
}

impl Problem {
    pub(super) fn new(goals: &[Equation]) -> Self {
        let (read, wanted) = (signals_read(goals), outputs(goals));
        let inputs: Signals = read.iter().filter(|&signal| !wanted.has(signal)).collect();
        let mut points = probing_points(POINTS);
        points.iter_mut().for_each(|point| fill_in(goals, point));
        let mut problem = Self {
            goals: wanted,
            stages: Vec::new(),
            candidates: vec![Vec::new(); Signal::COUNT],
            reach: [Signals::default(); Signal::COUNT],
            needs: needs(goals, inputs, &points),
            probes: points[..FIRST_POINTS].to_vec(),
            points,
            groups: Vec::new(),
        };
        problem.gather(inputs, &levels(goals, &problem.points));
        problem.groups = problem.grouped(goals);
        problem
    }

    /// Keeps the candidates that read nothing but the inputs, and stages that can be of use.
    fn gather(&mut self, inputs: Signals, levels: &[f64]) {
        let mut usable = inputs;
        for signal in Signal::all() {
            let candidates = match signal.source {
                _ if inputs.has(signal) => {
                    self.reach[signal.index()] = Signals::of(signal);
                    continue;
                }
                // The user has set the alpha unit already, and its selectors with it.
                Source::Other | Source::Local
                    if inputs.has(Source::Combined.at(signal.channel)) =>
                {
                    continue;
                }
                Source::Constant | Source::FogColor => {
                    levels.iter().map(|&level| Candidate::level(level)).collect()
                }
                source => {
                    let tmu = Source::TMUS.iter().position(|&tmu| tmu == source);
                    let lod_blend = tmu.is_some_and(|tmu| inputs.reads(Source::ODD_LODS[tmu]));
                    let all = CATALOGUE.candidates(signal, lod_blend).iter();
                    Vec::from_iter(all.filter(|c| usable.includes(c.reads)).cloned())
                }
            };
            let read = candidates.iter().fold(Signals::default(), |all, c| all.union(c.reads));
            let reach = reach_of(read, &self.reach);
            // A TMU that no input reaches could only supply 0 or 1.
            let is_idle = Source::TMUS.contains(&signal.source) && reach == Signals::default();
            if self.goals.has(signal) || !candidates.is_empty() && !is_idle {
                usable = usable.union(Signals::of(signal));
                self.stages.push(signal);
                self.reach[signal.index()] = reach;
                self.candidates[signal.index()] = candidates;
            }
        }
        for signal in self.stages.iter().filter(|&&signal| !self.goals.has(signal)) {
            self.points.iter_mut().for_each(|point| point[signal.index()] = Range::UNKNOWN);
        }
    }

    fn grouped(&self, goals: &[Equation]) -> Vec<Values> {
        let mut groups = self.points[..GROUP * GROUP].to_vec();
        for (index, point) in groups.iter_mut().enumerate() {
            for input in self.reach[Source::Texture.rgb().index()].iter() {
                point[input.index()] = self.points[index / GROUP][input.index()];
            }
            fill_in(goals, point);
        }
        groups
    }
}

/// The inputs that can reach any of `read`.
pub(super) fn reach_of(read: Signals, reach: &[Signals]) -> Signals {
    read.iter().fold(Signals::default(), |all, signal| all.union(reach[signal.index()]))
}

/// Works out each goal from the inputs at a point.
fn fill_in(goals: &[Equation], point: &mut Values) {
    for goal in goals {
        point[goal.output.index()] = goal.value.evaluate(point).clamped();
    }
}

/// The inputs that really move each goal: in `a + b - b`, only `a`.
fn needs(goals: &[Equation], inputs: Signals, points: &[Values]) -> [Signals; Signal::COUNT] {
    let mut needs = [Signals::default(); Signal::COUNT];
    for input in inputs.iter() {
        for [point, another] in points[..FIRST_POINTS].array_windows() {
            let mut moved = *point;
            moved[input.index()] = another[input.index()];
            fill_in(goals, &mut moved);
            for index in goals.iter().map(|goal| goal.output.index()) {
                if !moved[index].contains(point[index].low) {
                    needs[index] = needs[index].union(Signals::of(input));
                }
            }
        }
    }
    needs
}

/// The numbers worth putting in a free constant: the fractions that are written, those that the
/// goals come to at corners, their complements, and 1.
fn levels(goals: &[Equation], points: &[Values]) -> Vec<f64> {
    let written = goals.iter().flat_map(|goal| goal.value.nodes());
    let written =
        written.filter_map(|node| if let Expr::Number(n) = node { Some(*n) } else { None });
    let is_whole = |range: &Range| range.low.fract() == 0.0;
    let corners =
        points.iter().filter(|point| point[..Source::Tmu2.a().index()].iter().all(is_whole));
    let reached = corners.flat_map(|point| goals.iter().map(|goal| point[goal.output.index()].low));
    let fractions: Vec<f64> = written.chain(reached).filter(|&n| 0.0 < n && n < 1.0).collect();
    let mut levels: Vec<f64> = Vec::new();
    for level in fractions.iter().copied().chain(fractions.iter().map(|n| 1.0 - n)) {
        let is_new = !levels.iter().any(|&known| Range::exactly(known).contains(level));
        levels.extend((is_new && levels.len() < MAX_LEVELS).then_some(level));
    }
    levels.push(1.0);
    levels
}
