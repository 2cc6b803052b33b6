//! One pixel through the reference renderer, for inputs that the user chooses.

use voodoo_core::history::{Rejection, Stage};
use voodoo_core::pipeline::{PipelineState, PixelInputs};
use voodoo_core::registers::TDetail;
use voodoo_core::{Argb, MAX_TMUS};

use super::Pass;
use crate::equation::{Channel, Signals, Source, signals_read};
use crate::text::{Cursor, Kind, TextError, Token, decimal_comma, decode, tokenize};

const RGB_BITS: u32 = 0x00ff_ffff;
const ALPHA_SHIFT: u32 = 24;
/// An input that is not given is white, or as large as it can be.
const FULL: u32 = u32::MAX;

/// What was given, as `0xAARRGGBB` with a mask of the bits that count. A scalar is an alpha.
#[derive(Default)]
pub(super) struct Inputs {
    given: Vec<(Source, u32, u32)>,
    /// The pixel's column and line, for the dither.
    position: [i32; 2],
}

/// The integers of one pixel.
#[derive(Clone, Debug)]
pub(super) struct Values {
    pub(super) rows: Vec<Row>,
    pub(super) position: [i32; 2],
    pub(super) threshold: Option<u8>,
    /// RGB565.
    pub(super) outcome: Result<u16, Rejection>,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) source: Source,
    pub(super) value: Argb,
    pub(super) remark: &'static str,
}

impl Inputs {
    pub(super) fn parse(text: &str) -> Result<Self, TextError> {
        let parse = || {
            let text = decode(text.as_bytes())?;
            let tokens = tokenize(&text)?;
            let (mut inputs, mut cursor) = (Self::default(), Cursor::new(&tokens, 1));
            while !cursor.rest().is_empty() {
                inputs.add(&mut cursor).map_err(|error| decimal_comma(&tokens).unwrap_or(error))?;
                _ = cursor.eat(",") || cursor.eat(";");
            }
            Ok(inputs)
        };
        parse().map_err(TextError::without_line)
    }

    fn add(&mut self, cursor: &mut Cursor) -> Result<(), TextError> {
        let axis = cursor.take_if(|token| matches!(token.text, "x" | "y"));
        if let Some(axis) = axis {
            self.position[usize::from(axis.text == "y")] = value(cursor)?.word()? as i32;
            return Ok(());
        }
        let (name, source, channel) = Source::parse(cursor)?;
        if source >= Source::Combined || source == Source::Configuration {
            return Err(name.error(format!("{name} is a result, not an input")));
        }
        let token = value(cursor)?;
        let at_most = |limit: u32| match token.word() {
            Ok(word) if word <= limit => Ok(word),
            _ => {
                Err(token.error(format!("{name} takes an integer from 0 to {limit}, not {token}")))
            }
        };
        let is_rgb565 =
            source == Source::Destination && token.hex_digits().map(str::len) == Some(4);
        let (bits, mask) = match channel {
            _ if Source::ODD_LODS.contains(&source) => (at_most(1)? << ALPHA_SHIFT, FULL),
            Some(Channel::Alpha) => (at_most(u8::MAX.into())? << ALPHA_SHIFT, !RGB_BITS),
            _ if is_rgb565 => (Argb::from_rgb565(token.word()? as u16).bits(), RGB_BITS),
            Some(Channel::Rgb) => (at_most(RGB_BITS)?, RGB_BITS),
            None => (token.word()?, FULL),
        };
        let (earlier, earlier_mask) = self.get(source).unwrap_or_default();
        self.given.retain(|&(given, ..)| given != source);
        self.given.push((source, earlier & !mask | bits & mask, earlier_mask | mask));
        Ok(())
    }

    fn get(&self, source: Source) -> Option<(u32, u32)> {
        self.given.iter().find(|given| given.0 == source).map(|&(_, bits, mask)| (bits, mask))
    }

    /// The value of `source`, with `default` for the channels that were not given.
    fn or(&self, source: Source, default: u32) -> Argb {
        let (bits, mask) = self.get(source).unwrap_or_default();
        Argb::from_bits(default & !mask | bits)
    }

    fn value(&self, source: Source, pass: &Pass) -> Argb {
        let opaque = |[r, g, b]: [u8; 3]| Argb { a: u8::MAX, r, g, b }.bits();
        let constant = |register: Argb| self.or(Source::Constant, register.bits()).bits();
        let default = match source {
            Source::Constant => pass.state.color0.bits(),
            Source::Color0 => constant(pass.state.color0),
            Source::Color1 => constant(pass.state.color1),
            Source::FogColor => opaque(pass.state.fog.as_ref().map_or([0; 3], |fog| fog.color)),
            Source::Iterated if pass.driver.delta0 => opaque(pass.driver.flat_rgb),
            _ if Source::ODD_LODS.contains(&source) => 0,
            _ => FULL,
        };
        self.or(source, default)
    }

    /// The state and the inputs that give each signal its value.
    fn arrange(&self, pass: &Pass) -> (PipelineState, PixelInputs) {
        let value = |source| self.value(source, pass);
        let (mut state, mut pixel) = (PipelineState::clone(&pass.state), PixelInputs::default());
        [pixel.x, pixel.y] = self.position;
        pixel.iterated = value(Source::Iterated);
        [pixel.z, pixel.w] = [Source::Z, Source::FogTable].map(|s| u16::from(value(s).a) << 8);
        let Argb { a, r, g, b } = value(Source::Destination);
        pixel.stored.color = u16::from(r >> 3) << 11 | u16::from(g >> 2) << 5 | u16::from(b >> 3);
        pixel.stored.aux = a.into();
        [state.color0, state.color1] = [Source::Color0, Source::Color1].map(value);
        state.depth.function = None;
        if let Some(fog) = state.fog.as_mut().filter(|fog| !fog.zero_color) {
            let Argb { r, g, b, .. } = value(Source::FogColor);
            fog.color = [r, g, b];
        }
        for (tmu, unit) in state.tmus.iter_mut().enumerate() {
            pixel.texels[tmu] = value(Source::TEXELS[tmu]);
            let lod = [Source::ODD_LODS, Source::LOD_FRACTIONS].map(|all| value(all[tmu]).a);
            pixel.lods[tmu] = u16::from_be_bytes(lod);
            // So steep a ramp is always at its ceiling.
            let steep = TDetail(0).with_detail_bias(31).with_detail_scale(7);
            unit.detail = steep.with_detail_max(value(Source::DETAILS[tmu]).a);
            // The self-test's switch forces a TMU's output.
            if self.get(Source::TMUS[tmu]).is_some() {
                unit.configuration = Some(value(Source::TMUS[tmu]));
            }
        }
        (state, pixel)
    }

    /// Whether `source` lies behind a TMU whose output was given.
    fn is_cut_off(&self, source: Source) -> bool {
        let place = |sources: [Source; MAX_TMUS]| sources.iter().position(|&other| other == source);
        let behind = place(Source::TEXELS).map(|tmu| tmu + 1).or(place(Source::TMUS)).unwrap_or(0);
        Source::TMUS[..behind].iter().any(|&tmu| self.get(tmu).is_some())
    }

    /// The row of an input, if it is given or is `read`.
    fn input_row(&self, source: Source, pass: &Pass, read: Signals) -> Option<Row> {
        let is_read = read.reads(source) && !self.is_cut_off(source);
        let remark = match (source, self.get(source).is_some()) {
            // The stage's own row shows it.
            (Source::Texture, _) if !pass.state.tmus.is_empty() => return None,
            (Source::Texture, true) => "not used, since texturing is off",
            _ if source.rgb().is_output() && is_read => return None,
            (Source::Color0 | Source::Color1, true) if read.reads(Source::Constant) => "",
            (_, true) if is_read => "",
            (_, true) => "not used",
            _ if !is_read => return None,
            (Source::Constant | Source::Color0 | Source::Color1 | Source::FogColor, _) => {
                "from the register"
            }
            _ => "not given",
        };
        Some(Row { source, value: self.value(source, pass), remark })
    }

    pub(super) fn evaluate(&self, pass: &Pass) -> Values {
        let (state, pixel) = self.arrange(pass);
        let (stages, outcome) = state.evaluate(&pixel);
        let read = signals_read(&pass.equations());
        let inputs = Source::ALL.iter().filter_map(|&source| self.input_row(source, pass, read));
        let (mut rows, mut dither): (Vec<_>, _) = (inputs.collect(), None);
        let mut push = |source, value, remark| rows.push(Row { source, value, remark });
        for stage in stages {
            match stage {
                Stage::TextureCombine { tmu, output, .. } => {
                    let source = Source::TMUS[tmu];
                    if tmu == 0 || read.reads(source) && !self.is_cut_off(source) {
                        push(source, output, "");
                    }
                }
                Stage::Combine { output } => push(Source::Combined, output, ""),
                Stage::Fog { output, .. } => push(Source::Fogged, output, ""),
                Stage::Blend { destination, output } => {
                    push(Source::Destination, destination, "as read back from RGB565");
                    push(Source::Pixel, output, "");
                }
                Stage::Dither { threshold, .. } => dither = threshold,
                _ => {}
            }
        }
        let outcome = outcome.map(|stored| stored.color);
        Values { rows, position: self.position, threshold: dither, outcome }
    }
}

fn value<'a>(cursor: &mut Cursor<'_, 'a>) -> Result<Token<'a>, TextError> {
    cursor.expect("=")?;
    let value = cursor.take_if(|token| token.kind != Kind::Other);
    value.ok_or_else(|| cursor.expected("a number such as 0xFF808080"))
}
