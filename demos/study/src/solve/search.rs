//! Finds a setting for each stage, from the blender backwards.
//!
//! A stage that is not yet set stands for any value from 0 to 1. A partial setting is dropped once
//! an input can no longer reach the result, or interval arithmetic shows that the result must be
//! wrong at some point, or it computes the same as one that has failed. The limit on cost rises
//! step by step, so plain solutions come first.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::catalogue::{Candidate, Setting};
use super::problem::{FIRST_POINTS, GROUP, Problem, reach_of};
use super::samples::rounded;
use crate::equation::{Range, Signal, Signals, Source, Values};

const UNLIMITED: u8 = u8::MAX;
const COST_LIMITS: [u8; 12] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 13, UNLIMITED];
/// The parts that the texture's range is cut into.
const SLICES: u8 = 8;
/// Trying a stage with no more candidates than this is as quick as looking it up.
const FEW: usize = 4;

/// The candidate that each stage is set to, by [`Signal::index`].
pub(super) type Choices<'a> = [Option<&'a Candidate>; Signal::COUNT];

/// The work allowed has been spent.
pub(super) struct OutOfWork;

/// The cheapest setting that meets the goals, if there is one. Each unit of `work` is the
/// evaluation of one stage at one point.
pub(super) fn search(problem: &Problem, work: usize) -> Result<Option<Choices<'_>>, OutOfWork> {
    let choices = [None; Signal::COUNT];
    let mut search = Search { problem, choices, work, failures: HashMap::new() };
    for limit in COST_LIMITS {
        match search.extend(problem.goals, limit)? {
            Outcome::Solved => return Ok(Some(search.choices)),
            Outcome::TooCostly => {}
            Outcome::Hopeless => break,
        }
    }
    Ok(None)
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Solved,
    /// A larger budget might do.
    TooCostly,
    Hopeless,
}

struct Search<'a> {
    problem: &'a Problem,
    choices: Choices<'a>,
    work: usize,
    /// The largest budget that each [fingerprint](Self::fingerprint) has failed with.
    failures: HashMap<u64, u8>,
}

impl Search<'_> {
    /// Sets the stages among `needed` that are not yet set, for `budget` at most.
    fn extend(&mut self, needed: Signals, budget: u8) -> Result<Outcome, OutOfWork> {
        let problem = self.problem;
        let count = |stage: &Signal| problem.candidates[stage.index()].len();
        let is_open = |stage: &Signal| needed.has(*stage) && self.choices[stage.index()].is_none();
        let open: Vec<Signal> = problem.stages.iter().copied().rev().filter(is_open).collect();
        let Some(stage) = open.iter().copied().min_by_key(count) else {
            let is_solved = self.enables_texture() && self.fits(&problem.points)?;
            return Ok(if is_solved { Outcome::Solved } else { Outcome::Hopeless });
        };
        if count(&stage) <= FEW {
            return self.try_each(stage, needed, budget);
        }
        let fingerprint = self.fingerprint(&open)?;
        let outcome = match self.failures.get(&fingerprint).copied() {
            Some(UNLIMITED) => return Ok(Outcome::Hopeless),
            Some(tried) if tried >= budget => return Ok(Outcome::TooCostly),
            None if stage == Source::Texture.rgb() && !self.admits_a_texture()? => {
                Outcome::Hopeless
            }
            _ => self.try_each(stage, needed, budget)?,
        };
        let tried = if outcome == Outcome::Hopeless { UNLIMITED } else { budget };
        self.failures.insert(fingerprint, tried);
        Ok(outcome)
    }

    fn try_each(
        &mut self,
        stage: Signal,
        needed: Signals,
        budget: u8,
    ) -> Result<Outcome, OutOfWork> {
        let (problem, mut outcome) = (self.problem, Outcome::Hopeless);
        for candidate in &problem.candidates[stage.index()] {
            let Some(budget) = budget.checked_sub(candidate.cost) else {
                outcome = Outcome::TooCostly;
                break;
            };
            self.choices[stage.index()] = Some(candidate);
            self.spend(1)?;
            if self.connects() && self.fits(&problem.points[..FIRST_POINTS])? {
                match self.extend(needed.union(candidate.reads), budget)? {
                    Outcome::Solved => return Ok(Outcome::Solved),
                    Outcome::TooCostly => outcome = Outcome::TooCostly,
                    Outcome::Hopeless => {}
                }
            }
        }
        self.choices[stage.index()] = None;
        Ok(outcome)
    }

    fn spend(&mut self, work: usize) -> Result<(), OutOfWork> {
        self.work = self.work.checked_sub(work).ok_or(OutOfWork)?;
        Ok(())
    }

    /// Sums up all that matters to the `open` stages, which come latest first: how the goals
    /// depend on them, and the stages that they could read.
    fn fingerprint(&mut self, open: &[Signal]) -> Result<u64, OutOfWork> {
        let mut hasher = DefaultHasher::new();
        open.iter().for_each(|stage| stage.index().hash(&mut hasher));
        for mut point in self.problem.probes.iter().copied() {
            for (signal, candidate) in self.chosen() {
                let result = candidate.value.evaluate(&point).clamped();
                let is_goal = self.problem.goals.has(signal);
                if is_goal || signal.source < open[0].source {
                    (signal.index(), rounded(result)).hash(&mut hasher);
                }
                if !is_goal {
                    point[signal.index()] = result;
                }
            }
        }
        self.spend(FIRST_POINTS * self.chosen().count())?;
        Ok(hasher.finish())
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
        self.spend(evaluations).map(|()| fits)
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
