//! From pasted Glide calls and register values to equations.
//!
//! The calls are really made, on a board of its own, and what is printed is read back from the
//! chip. Nothing here knows what a call does.

mod arguments;
mod calls;
mod constant;
mod evaluation;
mod pass;
mod preprocess;
mod reader;
mod register;
mod report;
mod session;

pub use pass::Pass;
use register::Register;

use crate::text::{TextError, decode, tokenize};

/// The most notes that an explanation keeps.
const MAX_NOTES: usize = 100;

/// Follows Glide calls and register values from Glide's defaults.
///
/// The text is C in any encoding. Whatever is not a Glide call, an assignment of a constant or a
/// register value such as `fbzColorPath=0x0c002129` is passed over.
///
/// ```
/// let explanation = voodoo_study::explain(
///     "guColorCombineFunction(GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB); // lit texture",
/// )?;
/// assert!(explanation.to_string().contains("rgb = texture.rgb * iterated.rgb"));
///
/// let evaluated = explanation.at("texture=0xffff8000 iterated=0xff808080")?;
/// assert_eq!(evaluated.passes()[0].stored_color(), Some(0x79e0));
/// # Ok::<(), voodoo_study::TextError>(())
/// ```
pub fn explain(text: impl AsRef<[u8]>) -> Result<Explanation, TextError> {
    reader::read(&tokenize(&decode(text.as_ref())?)?)
}

/// What a text sets up. It prints as the report of `voodoo explain`.
#[derive(Clone, Debug)]
pub struct Explanation {
    passes: Vec<Pass>,
    notes: Vec<String>,
    defaults: Vec<(Register, u32)>,
}

impl Explanation {
    /// Each state that the text draws with, then the one that it ends in if that is another.
    /// There is always at least one.
    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// Where the text was not followed to the letter, each with its line.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Adds the chip's integers at each stage, for inputs such as
    /// `texture=0xF0000000 iterated.a=170`. The names are those of the equations.
    pub fn at(&self, inputs: &str) -> Result<Self, TextError> {
        let inputs = evaluation::Inputs::parse(inputs)?;
        let mut evaluated = self.clone();
        for pass in &mut evaluated.passes {
            pass.values = Some(inputs.evaluate(pass));
        }
        Ok(evaluated)
    }
}

/// Remarks on the text, each with the first line that it applies to.
#[derive(Default)]
struct Notes(Vec<(usize, String)>);

impl Notes {
    fn add(&mut self, line: usize, note: impl Into<String>) {
        let note = note.into();
        if self.0.len() < MAX_NOTES && self.0.iter().all(|(_, earlier)| *earlier != note) {
            self.0.push((line, note));
        }
    }

    fn into_lines(mut self) -> Vec<String> {
        self.0.sort_by_key(|&(line, _)| line);
        self.0.iter().map(|(line, note)| format!("line {line}: {note}")).collect()
    }
}
