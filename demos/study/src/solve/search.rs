//! Finds a setting for each stage, from the blender backwards.
//!
//! A stage that is not yet set stands for any value from 0 to 1. A partial setting is dropped once
//! an input can no longer reach the result, or interval arithmetic shows that the result must be
//! wrong at some point. The limit on cost rises step by step, so plain solutions come first.

use super::catalogue::{CATALOGUE, Candidate, Setting};
use super::goals::outputs;
use super::samples::probing_points;
use crate::equation::{Equation, Expr, Range, Signal, Signals, Source, Values, signals_read};

/// The points that a partial setting is tried at, and a whole one.
const FIRST_POINTS: usize = 32;
const POINTS: usize = 512;
/// The most numbers that a free constant is tried with.
const MAX_LEVELS: usize = 8;
const COST_LIMITS: [u8; 10] = [0, 1, 2, 3, 4, 5, 6, 8, 11, u8::MAX];
/// The points that share their texels, and the parts that the texture's range is cut into.
const GROUP: usize = 8;
const SLICES: u8 = 8;

/// The candidate that each stage is set to, by [`Signal::index`].
pub(super) type Choices<'a> = [Option<&'a Candidate>; Signal::COUNT];

/// The work allowed has been spent.
pub(super) struct OutOfWork;

/// Goals, ready to be searched for.
pub(super) struct Problem {
    goals: Signals,
    /// Each point, with the wanted value of each goal.
    points: Vec<Values>,
    /// More of them, in which each [`GROUP`] has the same inputs to the TMUs.
    groups: Vec<Values>,
    /// The signals that the search can set, in the pipeline's order.
    stages: Vec<Signal>,
    /// By [`Signal::index`], as are the next two.
    candidates: Vec<Vec<Candidate>>,
    /// The inputs that can reach each signal.
    reach: [Signals; Signal::COUNT],
    /// The inputs that each goal depends on.
    needs: [Signals; Signal::COUNT],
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

    /// The cheapest setting that meets the goals, if there is one. Each unit of `work` is the
    /// evaluation of one stage at one point.
    pub(super) fn search(&self, work: &mut usize) -> Result<Option<Choices<'_>>, OutOfWork> {
        for limit in COST_LIMITS {
            let choices = [None; Signal::COUNT];
            let mut search = Search { problem: self, choices, work, was_limited: false };
            if search.extend(self.goals, limit)? {
                return Ok(Some(search.choices));
            } else if !search.was_limited {
                break;
            }
        }
        Ok(None)
    }
}

struct Search<'a, 'w> {
    problem: &'a Problem,
    choices: Choices<'a>,
    work: &'w mut usize,
    /// Whether a candidate was passed over for its cost.
    was_limited: bool,
}

impl Search<'_, '_> {
    /// Sets the stages among `needed` that are not yet set, for `budget` at most.
    fn extend(&mut self, needed: Signals, budget: u8) -> Result<bool, OutOfWork> {
        let problem = self.problem;
        let open = problem.stages.iter().rev().map(|signal| (signal, signal.index()));
        let open =
            open.filter(|&(&signal, index)| needed.has(signal) && self.choices[index].is_none());
        let Some((_, stage)) = open.min_by_key(|&(_, index)| problem.candidates[index].len())
        else {
            return Ok(self.enables_texture() && self.fits(&problem.points)?);
        };
        if stage == Source::Texture.rgb().index() && !self.admits_a_texture()? {
            return Ok(false);
        }
        for candidate in &problem.candidates[stage] {
            let Some(budget) = budget.checked_sub(candidate.cost) else {
                self.was_limited = true;
                break;
            };
            self.choices[stage] = Some(candidate);
            *self.work = self.work.checked_sub(1).ok_or(OutOfWork)?;
            if self.connects()
                && self.fits(&problem.points[..FIRST_POINTS])?
                && self.extend(needed.union(candidate.reads), budget)?
            {
                return Ok(true);
            }
        }
        self.choices[stage] = None;
        Ok(false)
    }

    fn chosen(&self) -> impl Iterator<Item = (Signal, &Candidate)> {
        self.problem
            .stages
            .iter()
            .filter_map(|&signal| Some((signal, self.choices[signal.index()]?)))
    }

    /// Whether each input can still reach the goals that depend on it.
    fn connects(&self) -> bool {
        let mut reach = self.problem.reach;
        self.chosen().all(|(signal, candidate)| {
            reach[signal.index()] = reach_of(candidate.reads, &reach);
            reach[signal.index()].includes(self.problem.needs[signal.index()])
        })
    }

    /// Whether each goal can still have its value at each of `points`.
    fn fits(&mut self, points: &[Values]) -> Result<bool, OutOfWork> {
        let mut evaluations = 0;
        let fits = points.iter().all(|&(mut point)| {
            self.chosen().all(|(signal, candidate)| {
                evaluations += 1;
                let result = candidate.value.evaluate(&point).clamped();
                if self.problem.goals.has(signal) {
                    return result.contains(point[signal.index()].low);
                }
                point[signal.index()] = result;
                true
            })
        });
        *self.work = self.work.checked_sub(evaluations).ok_or(OutOfWork)?;
        Ok(fits)
    }

    /// Whatever the TMUs compute, they give one colour for one set of texels. Unless some colour
    /// suits a whole group of points, none of their many settings needs to be tried.
    fn admits_a_texture(&mut self) -> Result<bool, OutOfWork> {
        let (problem, texture) = (self.problem, Source::Texture.rgb());
        if problem.goals.has(texture) {
            return Ok(true);
        }
        'groups: for group in problem.groups.chunks(GROUP) {
            let mut group = group.to_vec();
            for slice in 0..SLICES {
                let [low, high] = [slice, slice + 1].map(|end| f64::from(end) / f64::from(SLICES));
                group.iter_mut().for_each(|point| point[texture.index()] = Range { low, high });
                if self.fits(&group)? {
                    continue 'groups;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// Glide turns texturing on for a selector or a factor that names the texture, but not for
    /// `grAlphaControlsITRGBLighting`. A selector that is spare will do.
    fn enables_texture(&self) -> bool {
        let choice = |signal: Signal| self.choices[signal.index()];
        let names_texture = |signal| choice(signal).is_some_and(|c| c.reads.reads(Source::Texture));
        choice(Source::Local.rgb()).is_none_or(|local| local.setting != Setting::Lighting)
            || [Source::Combined.rgb(), Source::Combined.a()].into_iter().any(names_texture)
            || [Source::Other.rgb(), Source::Other.a()]
                .into_iter()
                .any(|other| choice(other).is_none() || names_texture(other))
    }
}

fn reach_of(read: Signals, reach: &[Signals]) -> Signals {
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
