//! Reads what people paste or type: bytes to characters, characters to tokens, and the errors.

mod decode;
mod token;

use std::fmt;

pub(crate) use decode::decode;
pub(crate) use token::{Cursor, Kind, MAX_DEPTH, Token, decimal_comma, tokenize, too_deep};

/// The most text that [`explain`](crate::explain) and [`solve`](crate::solve) read: 1 MB.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

/// Why a text cannot be read. It prints with its line and, for a misspelt name, a suggestion.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct TextError {
    line: Option<usize>,
    message: String,
}

impl TextError {
    /// The line at fault, counted from 1, unless the fault is the whole text's.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(crate) fn new(line: impl Into<Option<usize>>, message: impl Into<String>) -> Self {
        Self { line: line.into(), message: message.into() }
    }

    /// The same, of a text that has no lines to speak of.
    pub(crate) fn without_line(self) -> Self {
        Self { line: None, ..self }
    }

    /// Says that `token` is not `what`, then suggests one of `names`, or else gives the `advice`.
    pub(crate) fn unknown<'a>(
        token: Token,
        what: &str,
        names: impl IntoIterator<Item = &'a str>,
        advice: &str,
    ) -> Self {
        token.error(match nearest(token.text, names, (token.text.len() / 3).max(1)) {
            Some(name) => format!("{token} is not {what}; did you mean `{name}`?"),
            None => format!("{token} is not {what}{advice}"),
        })
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

/// The name that `word` is fewest slips of the finger from, if that is `slips` at most.
pub(crate) fn nearest<'a>(
    word: &str,
    names: impl IntoIterator<Item = &'a str>,
    slips: usize,
) -> Option<&'a str> {
    let letters = |text: &str| text.bytes().fold(0u32, |set, byte| set | 1 << (byte % 32));
    let (word, used) = (word.to_ascii_lowercase(), letters(word));
    // A slip changes the length by one at most, and the set of letters by two.
    let names = names.into_iter().filter(|name| {
        name.len().abs_diff(word.len()) <= slips
            && (letters(name) ^ used).count_ones() as usize <= 2 * slips
    });
    let scored = names.map(|name| (strsim::osa_distance(&word, &name.to_ascii_lowercase()), name));
    let best = scored.min_by_key(|&(distance, _)| distance)?;
    (best.0 <= slips).then_some(best.1)
}
