//! Lists a trace's frames and steps as they are played, in text or JSON.

use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Map, Value, json};
use voodoo_core::Counters;

use super::step::describe_counters;
use super::traps::Warning;
use super::{Action, Error, Inspector, Step, Stop, count};
use crate::equation::{equations, pixel_equation};

/// What [`Inspector::list`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// One JSON object, in place of text.
    pub json: bool,
    /// Only each frame's totals, and the warnings.
    pub summary: bool,
}

/// The sum of some steps. It prints as one line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    pub(super) draws: u64,
    pub(super) cost: Duration,
    pub(super) counters: Counters,
}

impl Totals {
    pub(super) fn add(&mut self, step: &Step) {
        self.draws += u64::from(step.draw.is_some());
        self.cost = self.cost.saturating_add(step.cost);
        self.counters += step.counters;
    }
}

impl std::fmt::Display for Totals {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (draws, pixels) = (count(self.draws, "draw"), describe_counters(self.counters));
        write!(f, "{draws}; {pixels}; {:.2} ms", self.cost.as_secs_f64() * 1e3)
    }
}

impl Inspector {
    /// Writes the steps up to `stop` with their changes of state, then the warnings. A stop at a
    /// frame lists only that frame, and a stop at a draw adds that draw's whole state.
    ///
    /// What comes before a fault in the trace is still listed.
    pub fn list(&mut self, stop: Stop, listing: Listing, out: &mut dyn Write) -> Result<(), Error> {
        if let Stop::Frame(frame) = stop {
            self.skip_to(frame)?;
        }
        let out = &mut io::BufWriter::new(out);
        let mut writer = Writer { listing, out, frame: None, frames: 0, equation: String::new() };
        let mut warnings = Vec::new();
        let played = loop {
            match self.next_step() {
                Ok(Some(step)) if matches!(stop, Stop::Frame(frame) if frame != step.frame) => {}
                Ok(Some(step)) => {
                    Warning::tally(&mut warnings, &step);
                    writer.step(&step, self)?;
                    if self.player.is_at(stop, &step.action) {
                        break Ok(());
                    }
                }
                Ok(None) => break self.player.check_end(stop),
                Err(error) => break Err(error),
            }
        };
        if played.is_ok() || writer.frames > 0 {
            let at_draw = played.is_ok() && matches!(stop, Stop::Draw(_));
            writer.finish(at_draw.then(|| self.state()), &warnings)?;
        }
        played
    }

    fn state(&mut self) -> State {
        let equations = equations(&self.player.board.pipeline_state());
        State {
            draw: self.player.board.draws(),
            equations: equations.iter().map(|each| (each.stage(), each.to_string())).collect(),
            registers: self.registers.values().collect(),
        }
    }
}

/// The whole state at a draw.
struct State {
    draw: u64,
    /// Each with its stage.
    equations: Vec<(&'static str, String)>,
    registers: Vec<(String, u32)>,
}

struct Writer<'a> {
    listing: Listing,
    out: &'a mut dyn Write,
    /// The frame that has been begun and not ended.
    frame: Option<(u64, Totals)>,
    /// How many have been begun.
    frames: u64,
    /// The latest triangle's.
    equation: String,
}

impl Writer<'_> {
    fn step(&mut self, step: &Step, inspector: &mut Inspector) -> io::Result<()> {
        let is_first = self.frame.is_none();
        if is_first {
            self.begin_frame(step.frame)?;
        }
        self.frame.get_or_insert((step.frame, Totals::default())).1.add(step);
        if !self.listing.summary {
            let equation = matches!(step.action, Action::Triangle { .. })
                .then(|| pixel_equation(&inspector.board().pipeline_state()).to_string());
            match self.listing.json {
                true => self.json_step(step, equation, is_first)?,
                false => self.text_step(step, equation)?,
            }
        }
        if step.action == Action::Swap { self.end_frame(true) } else { Ok(()) }
    }

    fn json_step(&mut self, step: &Step, equation: Option<String>, first: bool) -> io::Result<()> {
        let mut step = step.to_json();
        if let Some(equation) = equation {
            step["equation"] = equation.into();
        }
        write!(self.out, "{}{step}", if first { "" } else { "," })
    }

    fn text_step(&mut self, step: &Step, equation: Option<String>) -> io::Result<()> {
        for change in &step.changes {
            writeln!(self.out, "    {change}")?;
        }
        if let Some(equation) = equation.filter(|equation| *equation != self.equation) {
            writeln!(self.out, "    {equation}")?;
            self.equation = equation;
        }
        write!(self.out, "  {step}")?;
        step.traps.iter().try_for_each(|trap| write!(self.out, " [{}]", trap.name()))?;
        writeln!(self.out)
    }

    fn begin_frame(&mut self, frame: u64) -> io::Result<()> {
        self.frames += 1;
        let before = if self.frames == 1 { r#"{"frames":["# } else { "," };
        match self.listing {
            Listing { json: true, .. } => {
                write!(self.out, r#"{before}{{"frame":{frame},"steps":["#)
            }
            Listing { summary: true, .. } => Ok(()),
            _ => writeln!(self.out, "frame {frame}"),
        }
    }

    fn end_frame(&mut self, swapped: bool) -> io::Result<()> {
        let Some((frame, totals)) = self.frame.take() else { return Ok(()) };
        if self.listing.json {
            let (draws, seconds) = (totals.draws, json!(totals.cost.as_secs_f64()));
            write!(self.out, r#"],"draws":{draws},"seconds":{seconds},"swapped":{swapped}}}"#)
        } else {
            writeln!(self.out, "frame {frame}{}: {totals}", if swapped { "" } else { " so far" })
        }
    }

    fn finish(mut self, state: Option<State>, warnings: &[Warning]) -> io::Result<()> {
        self.end_frame(false)?;
        match self.listing.json {
            true => self.json_end(state, warnings)?,
            false => self.text_end(state, warnings)?,
        }
        self.out.flush()
    }

    fn json_end(&mut self, state: Option<State>, warnings: &[Warning]) -> io::Result<()> {
        write!(self.out, "{}],", if self.frames == 0 { r#"{"frames":["# } else { "" })?;
        if let Some(State { equations, registers, .. }) = state {
            let equations: Value = equations.into_iter().map(|(_, text)| text).collect();
            let registers: Map<_, _> =
                registers.into_iter().map(|(name, value)| (name, value.into())).collect();
            let state = json!({ "equations": equations, "registers": registers });
            write!(self.out, r#""state":{state},"#)?;
        }
        let warnings: Value = warnings.iter().map(|warning| warning.to_json()).collect();
        writeln!(self.out, r#""warnings":{warnings}}}"#)
    }

    fn text_end(&mut self, state: Option<State>, warnings: &[Warning]) -> io::Result<()> {
        if self.frames == 0 {
            writeln!(self.out, "The trace draws nothing.")?;
        }
        if let Some(State { draw, equations, registers }) = state {
            writeln!(self.out, "\nstate at draw {draw}")?;
            for (stage, equation) in equations {
                writeln!(self.out, "  {stage:<22} {equation}")?;
            }
            for (name, value) in registers {
                writeln!(self.out, "  {name:<22} {value:#010x}")?;
            }
        }
        warnings.iter().try_for_each(|warning| writeln!(self.out, "warning: {warning}"))
    }
}
