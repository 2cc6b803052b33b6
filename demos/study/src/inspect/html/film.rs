//! The buffers through a frame, as a series of differences.

use std::io::{self, Write};
use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};
use voodoo_core::{Board, Buffer};

use crate::inspect::footprint::{MAX_SIDE, read_span, screen_spans};

/// The most changed pixels that all shots hold together. It has room for the first shot and one
/// more at the largest resolution.
const MAX_CHANGES: usize = 3_000_000;
/// The buffers filmed, by their roles when the frame starts. Overdraw is a fourth plane.
const BUFFERS: [Buffer; 3] = [Buffer::Back, Buffer::Front, Buffer::Aux];
const PLANES: usize = BUFFERS.len() + 1;

type Pixel = [u16; PLANES];

/// What some steps changed.
struct Shot {
    /// How many of the frame's steps come before it.
    steps: usize,
    /// Places in ascending order, each with what is added to its planes. Sums wrap, so that
    /// subtracting a shot undoes it.
    changes: Vec<(u32, Pixel)>,
}

/// A shot after every step, or if that is too much, after every second, fourth and so on.
pub(super) struct Film {
    /// The numbers of the [`BUFFERS`].
    buffers: [usize; BUFFERS.len()],
    /// The sum of all shots.
    shown: Vec<Pixel>,
    /// How many triangles have covered each pixel.
    overdraw: Vec<u16>,
    /// For each row, the columns that may have changed since the last shot.
    touched: Vec<Option<Range<u32>>>,
    shots: Vec<Shot>,
    /// The changes in all shots.
    changes: usize,
    /// Steps from one shot to the next.
    interval: usize,
}

impl Film {
    /// Starts with what the board holds now.
    pub(super) fn new(board: &mut Board) -> Self {
        let mut film = Self {
            buffers: BUFFERS.map(|buffer| board.buffer_number(buffer)),
            shown: vec![Pixel::default(); MAX_SIDE * MAX_SIDE],
            overdraw: vec![0; MAX_SIDE * MAX_SIDE],
            touched: vec![None; MAX_SIDE],
            shots: Vec::new(),
            changes: 0,
            interval: 1,
        };
        film.touch(&screen_spans(board), false);
        film.shoot(board, 0);
        film
    }

    /// Notes pixels that may have changed.
    pub(super) fn touch(&mut self, spans: &[(u32, Range<u32>)], is_triangle: bool) {
        for (row, Range { start, end }) in spans.iter().cloned() {
            let hull = self.touched[row as usize].get_or_insert(start..end);
            *hull = hull.start.min(start)..hull.end.max(end);
            if is_triangle {
                let counts = &mut self.overdraw[place(start, row)..place(end, row)];
                counts.iter_mut().for_each(|count| *count = count.saturating_add(1));
            }
        }
    }

    /// Takes a shot, if one is due after this many steps.
    pub(super) fn offer(&mut self, board: &mut Board, steps: usize) {
        if steps.is_multiple_of(self.interval) {
            self.shoot(board, steps);
        }
    }

    pub(super) fn shoot(&mut self, board: &mut Board, steps: usize) {
        let mut changes = Vec::new();
        for (row, columns) in (0..).zip(&mut self.touched) {
            let Some(columns) = columns.take() else { continue };
            let [back, front, aux] =
                self.buffers.map(|buffer| read_span(board, buffer, row, columns.clone()));
            for (n, at) in (place(columns.start, row)..place(columns.end, row)).enumerate() {
                let now = [back[n], front[n], aux[n], self.overdraw[at]];
                let before = std::mem::replace(&mut self.shown[at], now);
                if now != before {
                    changes.push((at as u32, zip(now, before, u16::wrapping_sub)));
                }
            }
        }
        changes.shrink_to_fit();
        self.changes += changes.len();
        let mut shot = Shot { steps, changes };
        if let Some(twin) = self.shots.pop_if(|last| last.steps == steps) {
            shot.absorb(twin);
        }
        self.shots.push(shot);
        while self.changes > MAX_CHANGES {
            self.thin();
        }
    }

    /// Doubles the interval, and folds each shot that is no longer due into the next.
    fn thin(&mut self) {
        self.interval *= 2;
        for mut shot in std::mem::take(&mut self.shots) {
            if let Some(early) = self.shots.pop_if(|last| !last.steps.is_multiple_of(self.interval))
            {
                shot.absorb(early);
            }
            self.shots.push(shot);
        }
        self.changes = self.shots.iter().map(|shot| shot.changes.len()).sum();
    }

    /// `shots` has each one's steps, and how many changes there are up to its end. `changes` is
    /// deflated: for every change the distance from the place before (u32), then each plane (u16).
    /// `plane` is that of colour buffer number `shown`.
    pub(super) fn to_json(&self, shown: usize) -> io::Result<Value> {
        let changes = || self.shots.iter().flat_map(|shot| &shot.changes);
        let mut packed = ZlibEncoder::new(Vec::new(), Compression::new(3));
        let mut previous = 0;
        let distance = |&(at, _): &(u32, _)| at.wrapping_sub(std::mem::replace(&mut previous, at));
        packed.write_all(&Vec::from_iter(changes().map(distance).flat_map(u32::to_le_bytes)))?;
        for plane in 0..PLANES {
            let bytes = changes().flat_map(|(_, pixel)| pixel[plane].to_le_bytes());
            packed.write_all(&Vec::from_iter(bytes))?;
        }
        let shots = self.shots.iter().scan(0, |end, shot| {
            *end += shot.changes.len();
            Some(json!([shot.steps, *end]))
        });
        Ok(json!({
            "side": MAX_SIDE,
            "plane": self.buffers.iter().position(|&buffer| buffer == shown).unwrap_or(0),
            "shots": Value::from_iter(shots),
            "changes": BASE64_STANDARD.encode(packed.finish()?),
        }))
    }
}

impl Shot {
    fn absorb(&mut self, other: Self) {
        self.changes.extend(other.changes);
        self.changes.sort_by_key(|&(at, _)| at);
        self.changes.dedup_by(|(at, dropped), (kept_at, kept)| {
            let is_same = at == kept_at;
            if is_same {
                *kept = zip(*kept, *dropped, u16::wrapping_add);
            }
            is_same
        });
        self.changes.shrink_to_fit();
    }
}

fn place(x: u32, row: u32) -> usize {
    row as usize * MAX_SIDE + x as usize
}

fn zip(a: Pixel, b: Pixel, join: fn(u16, u16) -> u16) -> Pixel {
    std::array::from_fn(|plane| join(a[plane], b[plane]))
}
