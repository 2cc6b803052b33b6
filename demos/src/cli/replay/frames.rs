//! Saves the frames of a replay.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use glide_api::golden::encode_png;
use voodoo_core::{Board, Buffer};

use crate::cli::output::write_file;

/// The folder of `--out`.
pub(super) struct FrameFolder<'a> {
    path: &'a Path,
    raw: bool,
    /// The first frame that had no size. It does not keep the later ones from being saved.
    first_empty: Option<u64>,
}

impl<'a> FrameFolder<'a> {
    pub(super) fn create(path: &'a Path, raw: bool) -> Result<Self> {
        fs::create_dir_all(path)
            .with_context(|| format!("cannot create the folder {}", path.display()))?;
        Ok(Self { path, raw, first_empty: None })
    }

    /// Saves the frame that the latest swap brought to the front.
    pub(super) fn save(&mut self, board: &mut Board) -> Result<()> {
        let frame = board.swaps();
        let file = |extension| self.path.join(format!("frame-{frame:04}.{extension}"));
        if let (0, _) | (_, 0) = board.resolution() {
            self.first_empty.get_or_insert(frame);
        } else if self.raw {
            for (buffer, extension) in [(Buffer::Front, "rgb565"), (Buffer::Aux, "aux")] {
                let words = board.read_buffer(buffer).into_iter().map(u16::to_le_bytes);
                write_file(&file(extension), words.collect::<Vec<_>>().as_flattened())?;
            }
        } else {
            write_file(&file("png"), &encode_png(&board.scan_out())?)?;
        }
        Ok(())
    }

    /// Fails if a frame had to be left out.
    pub(super) fn finish(self) -> Result<()> {
        let Some(frame) = self.first_empty else { return Ok(()) };
        bail!("frame {frame} was not saved: the trace sets no size for it in videoDimensions")
    }
}
