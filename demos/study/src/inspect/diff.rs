//! Finds where two traces first draw differently.

use std::fmt::{self, Display, Formatter};
use std::mem::discriminant;

use glide_api::golden;
use voodoo_core::{Board, Buffer, Picture};

use super::footprint::{read_span, spans, target};
use super::player::Player;
use super::registers::Registers;
use super::sampled::{Level, tmus_read};
use super::{Action, Error, Inspector};

/// The first step at which two traces, A and B, differ. It prints as lines of text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Divergence {
    /// The frame that the step belongs to.
    pub frame: u64,
    /// Its number in A, or else in B, if it is a triangle or a fill in either.
    pub draw: Option<u64>,
    /// The column and row of the first pixel that it leaves different, if there is one.
    pub pixel: Option<(u32, u32)>,
    /// The difference of the two pictures just after it, if they differ.
    pub picture: Option<Picture>,
    /// What each trace does, and why that differs.
    details: Vec<String>,
}

impl Display for Divergence {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.draw {
            Some(draw) => write!(f, "the first draw that differs is draw {draw}, ")?,
            None => f.write_str("the traces first differ ")?,
        }
        write!(f, "in frame {}", self.frame)?;
        self.details.iter().try_for_each(|line| write!(f, "\n  {line}"))
    }
}

impl Inspector {
    /// Plays this trace, A, beside `other`, B, up to the first draw, run of LFB writes or swap
    /// that has no counterpart or leaves different pixels. `None` if they draw the same throughout.
    ///
    /// Register writes that change no pixel make no difference, and nor does their order.
    pub fn diff(&mut self, other: &mut Self) -> Result<Option<Divergence>, Error> {
        let (a, b) = (&mut self.player, &mut other.player);
        let (frame, actions, pixel) = loop {
            let frame = a.board.swaps() + 1;
            let actions = [next_visible(a)?, next_visible(b)?];
            let (pixel, is_alike) = match &actions {
                [None, None] => return Ok(None),
                [Some(Action::Swap), Some(Action::Swap)] => {
                    (shown_difference(&mut a.board, &mut b.board), true)
                }
                [Some(in_a), Some(in_b)] if discriminant(in_a) == discriminant(in_b) => {
                    (drawn_difference([&mut a.board, &mut b.board], [in_a, in_b]), true)
                }
                _ => (None, false),
            };
            if pixel.is_some() || !is_alike {
                break (frame, actions, pixel);
            }
        };
        let mut details = vec![describe("A", a, &actions[0]), describe("B", b, &actions[1])];
        if let (Some(pixel), [Some(in_a), Some(in_b)]) = (pixel, &actions) {
            details.push(pixel.to_string());
            details.extend(causes([&mut a.board, &mut b.board], [in_a, in_b]));
        }
        let draws = [a.board.draws(), b.board.draws()].into_iter().zip(&actions);
        let mut draws = draws.filter(|(_, action)| action.as_ref().is_some_and(Action::is_draw));
        let pictures = self.picture().ok().zip(other.picture().ok());
        Ok(Some(Divergence {
            frame,
            draw: draws.next().map(|(draw, _)| draw),
            pixel: pixel.map(|pixel| (pixel.x, pixel.y)),
            picture: pictures.and_then(|(a, b)| Some(golden::difference(&a, &b)?.picture)),
            details,
        }))
    }
}

/// The next action that can change a picture.
fn next_visible(player: &mut Player) -> Result<Option<Action>, Error> {
    loop {
        match player.next_action()? {
            Some(Action::Download { .. } | Action::LfbRead { .. }) => {}
            // Drivers break the same writes into different runs.
            Some(mut run @ Action::LfbWrite { .. }) => {
                return player.join_lfb_writes(&mut run).map(|()| Some(run));
            }
            action => return Ok(action),
        }
    }
}

fn describe(name: &str, player: &Player, action: &Option<Action>) -> String {
    let draws = player.board.draws();
    match action {
        Some(action) if action.is_draw() => format!("{name}: draw {draws}: {action}"),
        Some(action) => format!("{name}: after draw {draws}: {action}"),
        None => format!("{name}: ends after draw {draws}"),
    }
}

/// A pixel that is not the same in A and B.
#[derive(Clone, Copy)]
struct Mismatch {
    x: u32,
    y: u32,
    /// The buffer that it is in, and its values there. Scan-out has none.
    stored: Option<(Buffer, [u16; 2])>,
}

impl Display for Mismatch {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "pixel ({}, {}) ", self.x, self.y)?;
        let Some((buffer, [a, b])) = self.stored else {
            return f.write_str("differs on the monitor");
        };
        let name = format!("{buffer:?}").to_lowercase();
        write!(f, "of the {name} buffer is {a:#06x} in A and {b:#06x} in B")
    }
}

/// This also sees the gamma table, the video mode, and writes that reached an overlapping buffer.
fn shown_difference(a: &mut Board, b: &mut Board) -> Option<Mismatch> {
    let (a, b) = (a.scan_out(), b.scan_out());
    let (x, y) = if a == b { None } else { golden::difference(&a, &b) }?.first;
    Some(Mismatch { x, y, stored: None })
}

/// Compares the memory that either of the actions just played may have written.
fn drawn_difference([a, b]: [&mut Board; 2], [in_a, in_b]: [&Action; 2]) -> Option<Mismatch> {
    let is_written = |&buffer: &Buffer| {
        let hits = |board: &Board| target(board, in_a) == Some(board.buffer_number(buffer));
        buffer == Buffer::Aux || !in_a.is_draw() || hits(a) || hits(b)
    };
    let buffers = [Buffer::Back, Buffer::Front, Buffer::Aux];
    let buffers = Vec::from_iter(buffers.into_iter().filter(is_written));
    let mut spans = [spans(a, in_a), spans(b, in_b)].concat();
    spans.sort_by_key(|(row, columns)| (*row, columns.start));
    spans.dedup();
    spans.into_iter().find_map(|(y, columns)| {
        buffers.iter().find_map(|&buffer| {
            let [a, b] = [&mut *a, &mut *b]
                .map(|board| read_span(board, board.buffer_number(buffer), y, columns.clone()));
            let at = a.iter().zip(&b).position(|(a, b)| a != b)?;
            let stored = Some((buffer, [a[at], b[at]]));
            Some(Mismatch { x: columns.start + at as u32, y, stored })
        })
    })
}

/// What may explain why two actions of one kind left different pixels.
fn causes([a, b]: [&mut Board; 2], [in_a, in_b]: [&Action; 2]) -> Vec<String> {
    if matches!(in_a, Action::LfbWrite { .. }) {
        // The registers have moved on to the next draw's.
        return Vec::new();
    }
    let changes = Registers::of(a).changes_to(&Registers::of(b));
    let mut causes: Vec<_> = changes.iter().map(|change| format!("A -> B: {change}")).collect();
    let otherwise = match in_a {
        Action::Triangle { .. } => {
            let differ = |tmu| format!("TMU {tmu} holds other texels");
            causes.extend(differing_textures(a, b).into_iter().map(differ));
            "the state is the same, so look at the vertices' colours, depths and coordinates"
        }
        Action::Swap => "the state is the same, so look at the gamma table and the video mode",
        _ => return causes,
    };
    if causes.is_empty() && in_a == in_b {
        causes.push(otherwise.into());
    }
    causes
}

/// The TMUs that both triangles read, and whose textures differ at some level.
fn differing_textures(a: &mut Board, b: &mut Board) -> Vec<usize> {
    let (state_a, state_b) = (a.pipeline_state(), b.pipeline_state());
    let texture = |board: &mut Board, tmu: usize| {
        let state = board.pipeline_state();
        Vec::from_iter(Level::all(tmu, &state.tmus[tmu]).map(|level| level.texels(board)))
    };
    let in_b = tmus_read(&state_b);
    let in_both = tmus_read(&state_a).into_iter().filter(|tmu| in_b.contains(tmu));
    in_both.filter(|&tmu| texture(a, tmu) != texture(b, tmu)).collect()
}
