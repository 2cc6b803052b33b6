//! What the page says of each step.

use std::collections::HashMap;

use serde_json::{Value, json};
use voodoo_core::Board;
use voodoo_core::pipeline::Rect;

use super::textures::Textures;
use crate::equation::equations;
use crate::inspect::listing::Totals;
use crate::inspect::sampled::{Level, may_change_texels, tmus_read};
use crate::inspect::step::describe_counters;
use crate::inspect::{Action, Change, Step, count};

/// Later steps share one last entry.
const MAX_STEPS: usize = 50_000;
/// Beyond this much, further texts of states and changes are left out.
const MAX_TEXT_BYTES: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Steps {
    /// Each is `[draw, what, pixels, nanoseconds, corners, equations, changes, traps, textures]`.
    /// Equations, changes and traps are places in `texts`.
    listed: Vec<Value>,
    /// The steps past the limit: how many, and their sum.
    rest: Option<(u64, Totals)>,
    texts: Texts,
    textures: Textures,
}

impl Steps {
    /// The entries so far.
    pub(super) fn len(&self) -> usize {
        self.listed.len() + usize::from(self.rest.is_some())
    }

    /// Adds the step just played, and tells whether it got an entry of its own.
    pub(super) fn add(&mut self, step: &Step, board: &mut Board) -> bool {
        if self.listed.len() == MAX_STEPS {
            let (steps, totals) = self.rest.get_or_insert_default();
            *steps += 1;
            totals.add(step);
            return false;
        }
        if may_change_texels(&step.action, &step.changes) {
            self.textures.forget();
        }
        let (equations, textures) = match step.action {
            Action::Triangle { .. } => self.shading(board),
            _ => (self.texts.add(std::iter::empty()), Vec::new()),
        };
        self.listed.push(json!([
            step.draw,
            step.action.to_string(),
            if step.action.writes_pixels() { describe_counters(step.counters) } else { "".into() },
            step.cost.as_nanos() as u64,
            corners(&step.action, board),
            equations,
            self.texts.add(step.changes.iter().map(Change::to_string)),
            self.texts.add(step.traps.iter().map(|trap| format!("This draw {trap}."))),
            textures,
        ]));
        true
    }

    /// The equations and the textures of the triangle just drawn.
    fn shading(&mut self, board: &mut Board) -> (Option<usize>, Vec<usize>) {
        let state = board.pipeline_state();
        let lines = equations(&state).into_iter().map(|each| format!("{:8} {each}", each.stage()));
        let levels = tmus_read(&state).into_iter().map(|tmu| Level::largest(tmu, &state.tmus[tmu]));
        let textures = levels.filter_map(|level| self.textures.add(level, board));
        (self.texts.add(lines), textures.collect())
    }

    pub(super) fn into_json(mut self) -> Value {
        if let Some((steps, Totals { cost, counters, .. })) = self.rest {
            let what = format!("{}, past the limit of {MAX_STEPS}", count(steps, "more step"));
            let (pixels, cost) = (describe_counters(counters), cost.as_nanos() as u64);
            let none = self.texts.add(std::iter::empty());
            self.listed.push(json!([null, what, pixels, cost, [], none, none, none, []]));
        }
        let mut frame = json!({ "textures": self.textures.into_json() });
        (frame["steps"], frame["texts"]) = (self.listed.into(), self.texts.listed.into());
        frame
    }
}

/// The outline of a draw, as x, y, x, y and so on, from the top left of the screen.
fn corners(action: &Action, board: &mut Board) -> Vec<f32> {
    match *action {
        Action::Triangle { vertices } => {
            let origin = board.pipeline_state().y_origin;
            let from_top = |y: f32| origin.map_or(y, |row| (row + 1) as f32 - y);
            vertices.into_iter().flat_map(|[x, y]| [x, from_top(y)]).collect()
        }
        Action::Fill { area } | Action::LfbWrite { area, .. } => {
            let Rect { left, top, right, bottom } = area;
            [left, top, right, top, right, bottom, left, bottom].map(|edge| edge as f32).into()
        }
        _ => Vec::new(),
    }
}

/// Texts that many steps share.
#[derive(Default)]
struct Texts {
    listed: Vec<String>,
    places: HashMap<String, usize>,
    bytes: usize,
}

impl Texts {
    /// The place of the text of these lines, if there is room for it.
    fn add(&mut self, lines: impl Iterator<Item = String>) -> Option<usize> {
        let text = Vec::from_iter(lines).join("\n");
        if !self.places.contains_key(&text) && self.bytes + text.len() <= MAX_TEXT_BYTES {
            self.bytes += text.len();
            self.places.insert(text.clone(), self.listed.len());
            self.listed.push(text.clone());
        }
        self.places.get(&text).copied()
    }
}
