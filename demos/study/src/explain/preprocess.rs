//! As much of C's preprocessor as a fragment of a program needs.

use std::collections::HashSet;

use super::Notes;
use crate::text::{Kind, Token};

/// An `#if` that is still open.
struct Conditional {
    /// Whether the present branch is read.
    reading: bool,
    /// Whether no later branch can be.
    settled: bool,
}

/// Drops directives and the branches not taken, and turns `#define A B` into `A = B;`.
///
/// The fragment's headers are not at hand, so a condition counts as true unless it plainly is not.
pub(super) fn preprocess<'a>(tokens: &[Token<'a>], notes: &mut Notes) -> Vec<Token<'a>> {
    let (mut kept, mut open, mut defined) = (Vec::new(), Vec::<Conditional>::new(), HashSet::new());
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        let reading = open.last().is_none_or(|conditional| conditional.reading);
        let [Token { text: "#", .. }, directive, rest @ ..] = line else {
            kept.extend(line.iter().filter(|_| reading));
            continue;
        };
        let holds = match (directive.text, rest) {
            ("ifndef", [name, ..]) => !defined.contains(name.text),
            (_, condition) => !matches!(condition, [Token { text: "0", .. }]),
        };
        match (directive.text, rest) {
            ("if" | "ifdef" | "ifndef", _) => {
                open.push(Conditional { reading: reading && holds, settled: !reading || holds });
            }
            ("else" | "elif", _) => {
                let Some(Conditional { reading, settled }) = open.last_mut() else { continue };
                if *reading {
                    notes
                        .add(directive.line, "the branch before this one is read, and this is not");
                }
                *reading = !*settled && holds;
                *settled |= holds;
            }
            ("endif", _) => _ = open.pop(),
            ("define", [name, body @ ..]) if reading => {
                let sign = |text| Token { text, kind: Kind::Other, ..*name };
                defined.insert(name.text);
                kept.extend([sign(";"), *name, sign("=")]);
                kept.extend(body.iter().copied().chain([sign(";")]));
            }
            _ => {}
        }
    }
    kept
}
