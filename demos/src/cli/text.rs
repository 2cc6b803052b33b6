//! Text that comes as arguments, as a file or on standard input.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result};
use voodoo_study::MAX_TEXT_BYTES;

/// The endings that make a name a file's, even if there is no such file.
const EXTENSIONS: [&str; 7] = ["c", "cc", "cpp", "cxx", "h", "hpp", "txt"];

#[derive(Clone, clap::Args)]
pub(super) struct Text {
    /// The text itself, or a file that holds it. Without it, or with -, standard input is read
    #[arg(value_name = "TEXT")]
    words: Vec<OsString>,
}

impl Text {
    /// Takes back the calls or the file that an option with many `values` has swallowed.
    pub(super) fn reclaim(&mut self, values: &mut Vec<String>) {
        let is_text = |value: &mut String| value.contains('(') || is_file(value.as_ref());
        self.words.extend(values.extract_if(.., is_text).map(OsString::from));
    }

    /// Hands the text to `parse`. Its errors name the file, if there is one.
    pub(super) fn read_with<T, E>(&self, parse: fn(Vec<u8>) -> Result<T, E>) -> Result<T>
    where
        E: std::error::Error + Send + Sync + 'static,
    {
        match &self.words[..] {
            [] => Ok(parse(standard_input()?)?),
            [dash] if dash == "-" => Ok(parse(standard_input()?)?),
            [name] if is_file(name.as_ref()) => {
                let bytes = File::open(name).and_then(read);
                let bytes = bytes.with_context(|| format!("cannot read {}", name.display()))?;
                parse(bytes).with_context(|| name.display().to_string())
            }
            words => Ok(parse(words.join(" ".as_ref()).into_encoded_bytes())?),
        }
    }
}

/// A folder named `texture` does not hide the expression `texture`.
fn is_file(path: &Path) -> bool {
    let has_extension = path.extension().is_some_and(|extension| {
        EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
    });
    let is_code = path.to_string_lossy().contains(['(', '=', '*', '+', '\n']);
    path.exists() && !path.is_dir() || !is_code && (has_extension || path.has_root())
}

fn standard_input() -> Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        eprintln!("Paste the text, then press Ctrl-D (on Windows, Ctrl-Z and Enter).");
    }
    read(io::stdin()).context("cannot read standard input")
}

/// Stops one byte past the limit, which is enough to be refused.
fn read(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
