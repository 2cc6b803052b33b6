//! One state that is drawn with, and what it needs from a vertex.

use std::sync::Arc;

use glide_api::StwHint;
use voodoo_core::pipeline::PipelineState;

use super::evaluation::Values;
use super::register::Register;
use super::session::Driver;
use crate::equation::{Channel, Equation, Signals, Source, equations, stages};

/// One state of an [`Explanation`](crate::Explanation).
#[derive(Clone, Debug)]
pub struct Pass {
    pub(super) line: Option<usize>,
    pub(super) state: Arc<PipelineState>,
    pub(super) registers: Vec<(Register, u32)>,
    pub(super) driver: Driver,
    pub(super) values: Option<Values>,
}

impl Pass {
    /// The line of the first call that draws with it. `None` if the text only ends in it.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The equation of each stage.
    pub fn equations(&self) -> Vec<Equation> {
        equations(&self.state)
    }

    /// The RGB565 colour that comes out for the inputs of [`at`](crate::Explanation::at).
    /// `None` without inputs, or if a test rejects the pixel.
    pub fn stored_color(&self) -> Option<u16> {
        self.values.as_ref()?.outcome.ok()
    }

    /// The fields of `GrVertex` that the result depends on.
    pub fn vertex_fields(&self) -> Vec<&'static str> {
        let (state, live, hints) = (&self.state, self.live_signals(), self.driver.hints);
        let samples = |tmu: usize| {
            let inputs = [Source::TEXELS, Source::DETAILS, Source::LOD_FRACTIONS, Source::ODD_LODS];
            inputs.iter().any(|sources| live.reads(sources[tmu]))
        };
        let (first, behind) = (samples(0), samples(1) || samples(2));
        let own_st = behind && (!first || hints.contains(StwHint::ST_DIFF_TMU1));
        let first_w = first && hints.contains(StwHint::W_DIFF_TMU0);
        let own_w = behind && hints.contains(StwHint::W_DIFF_TMU1);
        let has_depth = state.depth.function.is_some();
        let w = has_depth && state.depth.w_buffer
            || live.reads(Source::FogTable)
            || !first_w && (first || behind && !own_w);
        let fields: [(bool, &[&str]); 9] = [
            (true, &["x", "y"]),
            (live.has(Source::Iterated.rgb()) && !self.driver.delta0, &["r", "g", "b"]),
            (live.has(Source::Iterated.a()), &["a"]),
            (live.reads(Source::Z) || has_depth && !state.depth.w_buffer, &["ooz"]),
            (w, &["oow"]),
            (first, &["tmuvtx[0].sow", "tmuvtx[0].tow"]),
            (first_w, &["tmuvtx[0].oow"]),
            (own_st, &["tmuvtx[1].sow", "tmuvtx[1].tow"]),
            (own_w, &["tmuvtx[1].oow"]),
        ];
        fields.iter().filter(|(needed, _)| *needed).flat_map(|(_, names)| *names).copied().collect()
    }

    /// The signals that reach memory or a test.
    pub(super) fn live_signals(&self) -> Signals {
        let state = &self.state;
        let stores_alpha = state.alpha_planes && state.write_aux;
        let ends = [
            (state.write_color, stages::pixel(state, Channel::Rgb)),
            (stores_alpha, stages::pixel(state, Channel::Alpha)),
            (state.alpha_test.is_some(), Source::Combined.a().into()),
            (state.chroma_key.is_some(), stages::other(state, Channel::Rgb)),
            (state.alpha_mask, stages::other(state, Channel::Alpha)),
        ];
        let used = ends.iter().filter(|(is_used, _)| *is_used);
        let mut live = used.map(|(_, end)| end.signals()).fold(Signals::default(), Signals::union);
        if live.has(Source::Fogged.rgb()) {
            live = live.union(stages::fogged(state).signals());
        }
        for equation in self.equations().iter().rev() {
            if live.has(equation.output) {
                live = live.union(equation.value.signals());
            }
        }
        live
    }
}
