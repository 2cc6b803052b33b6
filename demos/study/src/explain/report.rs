//! An explanation in words.

use std::fmt::{self, Display, Formatter};

use voodoo_core::Argb;
use voodoo_core::history::Rejection;
use voodoo_core::pipeline::PipelineState;
use voodoo_core::registers::{address, describe};

use super::evaluation::{Row, Values};
use super::register::Register;
use super::{Explanation, Pass};
use crate::equation::{Channel, Equation, Expr, Op, Source, pixel_equation, sign, stages};

impl Display for Explanation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for note in &self.notes {
            writeln!(f, "note: {note}")?;
        }
        let mut previous: Option<&Pass> = None;
        for pass in &self.passes {
            if previous.is_some() || !self.notes.is_empty() {
                writeln!(f)?;
            }
            match pass.line {
                _ if self.passes.len() == 1 => {}
                Some(line) => writeln!(f, "== The state drawn with at line {line} ==\n")?,
                None => writeln!(f, "== The state that the text ends in ==\n")?,
            }
            write_equations(f, pass)?;
            section(f, "Meaning", meaning(pass))?;
            section(f, "Tests", tests(&pass.state))?;
            section(f, "Values", pass.values.iter().flat_map(values))?;
            section(f, "Vertex fields", [pass.vertex_fields().join(", ")])?;
            match previous {
                None => section(f, "Registers", registers(pass, &self.defaults, true))?,
                Some(last) => {
                    section(f, "Changed registers", registers(pass, &last.registers, false))?
                }
            }
            previous = Some(pass);
        }
        Ok(())
    }
}

/// Writes nothing if there are no lines.
fn section(f: &mut Formatter, title: &str, lines: impl IntoIterator<Item = String>) -> fmt::Result {
    for (index, line) in lines.into_iter().enumerate() {
        if index == 0 {
            writeln!(f, "\n{title}")?;
        }
        writeln!(f, "  {}", line.trim_end())?;
    }
    Ok(())
}

fn write_equations(f: &mut Formatter, pass: &Pass) -> fmt::Result {
    writeln!(f, "Equations")?;
    for stage in pass.equations().chunk_by(|a, b| a.stage() == b.stage()) {
        for (index, equation) in stage.iter().enumerate() {
            writeln!(f, "  {:<8} {equation}", if index == 0 { equation.stage() } else { "" })?;
        }
    }
    Ok(())
}

/// The whole pixel in one equation, and whatever about it tends to surprise.
fn meaning(pass: &Pass) -> Vec<String> {
    let (state, live) = (&pass.state, pass.live_signals());
    let pixel = pixel_equation(state);
    let mut lines = Vec::new();
    if state.fog.is_some() || state.blend.is_some() {
        lines.push(pixel.to_string());
    }
    let on_black = pixel.value.substitute(Source::Texture.rgb(), &Expr::ZERO);
    if let Some(amount) = darkening(&on_black) {
        let place =
            if on_black == pixel.value { "This" } else { "Where the texture is black, this" };
        lines.push(format!("{place} darkens the destination by {amount}:"));
        lines.push(Equation { value: on_black.clone(), ..pixel }.to_string());
    }
    let mut remark = |applies: bool, text: &str| lines.extend(applies.then(|| text.to_owned()));
    let is_blank = !Source::TEXELS.iter().any(|&texel| live.reads(texel))
        && pass
            .equations()
            .iter()
            .all(|e| e.output.source != Source::Texture || e.value == Expr::ZERO);
    let blank = live.reads(Source::Texture) && is_blank;
    remark(
        blank && !state.tmus.is_empty(),
        "TMU 0 outputs zero, as it does by default. \
         grTexCombineFunction(GR_TMU0, GR_TEXTURECOMBINE_DECAL) passes its texel on.",
    );
    remark(blank && state.tmus.is_empty(), "The texture is zero, because enable_texture is clear.");
    remark(live.reads(Source::Tmu2), "This needs a board with three TMUs.");
    remark(
        live.reads(Source::Tmu1) && !live.reads(Source::Tmu2),
        "This needs a board with two TMUs.",
    );
    remark(
        pass.driver.delta0 && live.has(Source::Iterated.rgb()),
        "A DELTA0 preset holds iterated.rgb at the colour of grConstantColorValue4.",
    );
    remark(!state.write_color, "The colour mask is off, so no colour is stored.");
    lines
}

/// `x`, if the pixel is `destination.rgb * (1 - x)`.
fn darkening(pixel: &Expr) -> Option<&Expr> {
    let Expr::Apply(Op::Mul, factors) = pixel else { return None };
    factors[1].complement_of().filter(|_| factors[0] == Source::Destination.rgb().into())
}

/// What a pixel has to satisfy.
fn tests(state: &PipelineState) -> Vec<String> {
    let depth = state.depth.function.map(|function| {
        let incoming = match (state.depth.constant, state.depth.bias) {
            (Some(constant), _) => format!("{constant:#06x}"),
            (None, bias) => {
                let name = if state.depth.w_buffer { "W" } else { "Z" };
                if bias == 0 { name.into() } else { format!("{name} {bias:+}") }
            }
        };
        let written = state.write_aux && !state.alpha_planes;
        let written = if written { "then it is written" } else { "and depth is not written" };
        format!("depth       {incoming} {} the stored depth, {written}", sign(function))
    });
    let key = state.chroma_key.map(|[r, g, b]| {
        format!("chroma key  {} != 0x{r:02x}{g:02x}{b:02x}", stages::other(state, Channel::Rgb))
    });
    let mask = (state.alpha_mask)
        .then(|| format!("alpha mask  {} is odd", stages::other(state, Channel::Alpha)));
    let alpha = (state.alpha_test)
        .map(|(function, reference)| format!("alpha test  alpha {} {reference}", sign(function)));
    [depth, key, mask, alpha].into_iter().flatten().collect()
}

fn values(values: &Values) -> Vec<String> {
    let row = |&Row { source, value, remark }: &Row| {
        let Argb { a, r, g, b } = value;
        let name = if source == Source::Combined { "combine" } else { source.names()[0] };
        match source.is_scalar() {
            true => format!("{name:<13} {a:>4} {:26}  {remark}", ""),
            false => format!("{name:<13} {a:>4} {r:>4} {g:>4} {b:>4}  {value:?}  {remark}"),
        }
    };
    let [x, y] = values.position;
    let outcome = match (values.outcome, values.threshold) {
        (Ok(color), Some(threshold)) => {
            format!("{:<13} {color:#06x}, dithered by {threshold}/16 at x={x} y={y}", "RGB565")
        }
        (Ok(color), None) => format!("{:<13} {color:#06x}", "RGB565"),
        (Err(Rejection::ChromaKey), _) => "The chroma key rejects the pixel.".into(),
        (Err(Rejection::AlphaMask), _) => "The alpha mask rejects the pixel.".into(),
        (Err(_), _) => "The alpha test rejects the pixel.".into(),
    };
    let heading = format!("{:13} {:>4} {:>4} {:>4} {:>4}", "", "a", "r", "g", "b");
    [heading].into_iter().chain(values.rows.iter().map(row)).chain([outcome]).collect()
}

/// The registers that differ from `before`, and the `main` ones. Clear flags and zeros are left out.
fn registers(pass: &Pass, before: &[(Register, u32)], main: bool) -> Vec<String> {
    let live = pass.live_signals();
    let is_main = |register: Register| match register.offset {
        address::FBZ_COLOR_PATH | address::FOG_MODE | address::ALPHA_MODE | address::FBZ_MODE => {
            true
        }
        address::TEXTURE_MODE => register.tmu == Some(0) && !pass.state.tmus.is_empty(),
        address::COLOR0 | address::COLOR1 => live.reads(Source::Constant),
        _ => false,
    };
    let mut lines = Vec::new();
    for (&(register, value), &(_, earlier)) in pass.registers.iter().zip(before) {
        if value == earlier && !(main && is_main(register)) {
            continue;
        }
        lines.push(format!("{register} = {value:#010x}"));
        for field in describe(register.offset, value) {
            let bits = match field.high_bit == field.low_bit {
                true => field.low_bit.to_string(),
                false => format!("{}:{}", field.high_bit, field.low_bit),
            };
            match field.meaning.as_str() {
                _ if value == 0 => {}
                "false" | "0" => {}
                "true" => lines.push(format!("  {bits:>5}  {}", field.name)),
                meaning => lines.push(format!("  {bits:>5}  {}: {meaning}", field.name)),
            }
        }
    }
    lines
}
