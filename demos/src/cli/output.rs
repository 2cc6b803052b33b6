//! Standard output, files and progress bars.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use voodoo_core::trace::Entry;
use voodoo_study::TraceFile;

const TICK: Duration = Duration::from_millis(200);

/// Standard output, which names itself in errors and remembers a closed pipe.
#[derive(Default)]
pub(super) struct Stdout {
    reader_left: bool,
}

impl Stdout {
    /// Whether the reader has stopped listening, as `head` does. That is no failure.
    pub(super) fn reader_left(&self) -> bool {
        self.reader_left
    }

    fn note(&mut self, error: &io::Error) -> io::Error {
        self.reader_left |= error.kind() == ErrorKind::BrokenPipe;
        io::Error::new(error.kind(), format!("cannot write to standard output: {error}"))
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write(bytes).map_err(|error| self.note(&error))
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().map_err(|error| self.note(&error))
    }
}

/// Refuses, before any work is done, an output whose folder is missing, or that would replace one
/// of `inputs` or another output.
pub(super) fn check_outputs<'a>(
    outputs: impl IntoIterator<Item = &'a PathBuf>,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    let inputs: Vec<_> = inputs.into_iter().filter_map(|path| path.canonicalize().ok()).collect();
    let mut taken = Vec::new();
    for path in outputs {
        // A device or a pipe has no content to lose.
        if path.exists() && !path.is_file() {
            continue;
        }
        let name = path.display();
        let place = resolve(path).with_context(|| format!("cannot write {name}"))?;
        ensure!(!inputs.contains(&place), "cannot write {name}: it is also an input");
        ensure!(!taken.contains(&place), "cannot write {name}: it is given for two outputs");
        taken.push(place);
    }
    Ok(())
}

/// The canonical path of a file that may not exist yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().or_else(|missing| {
        let path = std::path::absolute(path)?;
        let (folder, name) = path.parent().zip(path.file_name()).ok_or(missing)?;
        Ok(folder.canonicalize()?.join(name))
    })
}

/// Writes a file whole or not at all.
pub(crate) fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    glide_api::golden::write_atomic(path, bytes)
        .with_context(|| format!("cannot write {}", path.display()))
}

/// A progress bar of `length` steps, or a spinner. It shows only on a terminal, on standard
/// error, and clears itself when dropped.
pub(crate) fn progress(label: &'static str, length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{msg} {wide_bar} {percent}% ({eta} left)"),
        None => (ProgressBar::no_length(), "{msg} {spinner} ({elapsed})"),
    };
    let style = ProgressStyle::with_template(template).expect("the templates are well formed");
    bar.with_style(style).with_message(label).with_finish(ProgressFinish::AndClear)
}

/// Hands each entry of `trace` to `visit`, under a progress bar, until either fails.
pub(crate) fn for_each_entry(
    mut trace: TraceFile,
    label: &'static str,
    mut visit: impl FnMut(Entry) -> Result<()>,
) -> Result<()> {
    let bar = progress(label, trace.file_bytes());
    if !bar.is_hidden() {
        // One buffer of entries can be minutes of drawing.
        bar.enable_steady_tick(TICK);
    }
    let mut shown = 0;
    while let Some(entry) = trace.next() {
        visit(entry?)?;
        if shown != trace.bytes_read() {
            shown = trace.bytes_read();
            bar.set_position(shown);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_output_needs_a_folder_and_a_name_of_its_own() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        std::fs::create_dir(path("sub")).unwrap();
        std::fs::write(path("input"), "").unwrap();
        let check = |outputs: [&str; 2]| {
            check_outputs(&outputs.map(path), [&path("input")]).map_err(|error| error.to_string())
        };
        assert_eq!(check(["a", "sub/a"]), Ok(()));
        assert!(check(["a", "sub/../input"]).unwrap_err().contains("also an input"));
        assert!(check(["a", "sub/../a"]).unwrap_err().contains("two outputs"));
        assert!(check(["a", "absent/a"]).unwrap_err().contains("absent"));
    }
}
