//! The traps of a textured triangle.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use voodoo_core::history::{Sample, Stage};
use voodoo_core::pipeline::{PipelineState, TmuState};
use voodoo_core::registers::{OtherSelect, TexelFormat};
use voodoo_core::{Argb, Board};

use super::{Downloads, Origin, Probe, Trap};
use crate::inspect::sampled::{Level, tmus_read};

/// Sampling this many texels beyond an edge makes no streak yet.
const MARGIN: f64 = 2.0;
/// The texels of a clean edge differ by at most this in each channel: one step of RGB565.
const TOLERANCE: u8 = 9;
/// Answers beyond this many push the others out.
const MAX_ANSWERS: usize = 1 << 14;

/// What is known of the textures, until a download or a colour table changes them.
#[derive(Default)]
pub(super) struct Texturing {
    /// The latest state, with what each TMU that it reads might be doing wrong.
    suspects: Option<(Arc<PipelineState>, Vec<Suspect>)>,
    answers: HashMap<(Level, Question), bool>,
}

/// A trap that the state of a TMU allows.
#[derive(Clone, Copy)]
struct Suspect {
    tmu: usize,
    trap: Trap,
}

/// Something that takes a look through a level's texels.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    IsRowUneven(usize),
    IsColumnUneven(usize),
    /// Whether some texels are of this colour, and some are not.
    HoldsKey([u8; 3]),
}

impl Texturing {
    pub(super) fn forget(&mut self) {
        *self = Self::default();
    }

    /// The traps of the triangle just drawn.
    pub(super) fn check(&mut self, probe: &mut Probe, downloads: &Downloads) -> BTreeSet<Trap> {
        let state = probe.state.clone();
        self.suspects.take_if(|(known, _)| !Arc::ptr_eq(known, &state));
        let find = || (state.clone(), suspects(&state, downloads));
        let mut traps = BTreeSet::new();
        for Suspect { tmu, trap } in self.suspects.get_or_insert_with(find).1.clone() {
            let (stages, unit) = (probe.stages(), &state.tmus[tmu]);
            let mut samples = stages.iter().filter_map(|stage| match stage {
                Stage::Sample(sample) if sample.tmu == tmu => Some(sample),
                _ => None,
            });
            let shows_trap = |sample: &Sample| {
                let level = Level::at(tmu, unit, sample.lod);
                let mut ask = |question| self.ask(probe.board, level, question);
                match (trap, state.chroma_key) {
                    (Trap::DirtyBorder, _) => edges_passed(sample, unit, level).any(ask),
                    (Trap::FilteredChromaKey, Some(key)) => {
                        weighted(sample).count() > 1 && ask(Question::HoldsKey(key))
                    }
                    (Trap::NeverDownloaded, _) => {
                        weighted(sample).any(|at| downloads.any(tmu, at..at + 1, Origin::Nowhere))
                    }
                    _ => true,
                }
            };
            if samples.any(shows_trap) {
                traps.insert(trap);
            }
        }
        traps
    }

    fn ask(&mut self, board: &mut Board, level: Level, question: Question) -> bool {
        if self.answers.len() == MAX_ANSWERS {
            self.answers.clear();
        }
        *self.answers.entry((level, question)).or_insert_with(|| {
            let texels = level.texels(board).into_iter();
            match question {
                Question::IsRowUneven(t) => {
                    is_uneven(texels.skip(t * level.width).take(level.width))
                }
                Question::IsColumnUneven(s) => is_uneven(texels.skip(s).step_by(level.width)),
                Question::HoldsKey(key) => {
                    let keyed = texels.filter(|texel| [texel.r, texel.g, texel.b] == key).count();
                    (1..level.width * level.height).contains(&keyed)
                }
            }
        })
    }
}

fn suspects(state: &PipelineState, downloads: &Downloads) -> Vec<Suspect> {
    let is_keyed = state.chroma_key.is_some() && state.other_rgb == OtherSelect::Texture;
    let of_tmu = |tmu: usize| {
        let unit = &state.tmus[tmu];
        let holds = |origin| {
            let mut levels = unit.reachable_levels().iter();
            levels.any(|level| downloads.any(tmu, level.bytes(unit.format), origin))
        };
        let is_4444 = unit.format == TexelFormat::Argb4444;
        [
            (Trap::DirtyBorder, unit.clamp_s || unit.clamp_t),
            (Trap::DitheredReadBack, is_4444 && holds(Origin::DitheredPicture)),
            (Trap::FilteredChromaKey, is_keyed && (unit.minify_bilinear || unit.magnify_bilinear)),
            (Trap::NeverDownloaded, holds(Origin::Nowhere)),
        ]
        .into_iter()
        .filter_map(move |(trap, is_possible)| is_possible.then_some(Suspect { tmu, trap }))
    };
    tmus_read(state).into_iter().flat_map(of_tmu).collect()
}

/// The addresses of the texels that have a share in a sample.
fn weighted(sample: &Sample) -> impl Iterator<Item = u32> {
    sample.texels.iter().filter(|texel| texel.weight > 0).map(|texel| texel.address)
}

/// The question to ask of each clamped edge that a sample lies well beyond.
fn edges_passed(sample: &Sample, unit: &TmuState, level: Level) -> impl Iterator<Item = Question> {
    let edge = |coordinate: f64, size: usize| {
        let texel = coordinate / f64::from(1 << sample.level);
        (texel < -MARGIN).then_some(0).or((texel > size as f64 + MARGIN).then_some(size - 1))
    };
    let column = edge(sample.s, level.width).filter(|_| unit.clamp_s);
    let row = edge(sample.t, level.height).filter(|_| unit.clamp_t);
    column.map(Question::IsColumnUneven).into_iter().chain(row.map(Question::IsRowUneven))
}

fn is_uneven(edge: impl Iterator<Item = Argb>) -> bool {
    // The colour of a transparent texel does not show.
    let seen = |texel: Argb| if texel.a == 0 { [0; 4] } else { texel.bits().to_be_bytes() };
    let texels: Vec<[u8; 4]> = edge.map(seen).collect();
    let differs = |texel: &[u8; 4]| (0..4).any(|n| texel[n].abs_diff(texels[0][n]) > TOLERANCE);
    texels.iter().any(differs)
}
