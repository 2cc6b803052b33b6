//! The textures that a frame's triangles read, each once.

use std::collections::HashMap;

use serde_json::{Value, json};
use voodoo_core::{Argb, Board};

use super::png_url;
use crate::inspect::registers::checksum;
use crate::inspect::sampled::Level;

/// Further textures are left out once there are this many, or their pictures take this much.
const MAX_TEXTURES: usize = 1024;
const MAX_BYTES: usize = 6 << 20;

#[derive(Default)]
pub(super) struct Textures {
    listed: Vec<Value>,
    bytes: usize,
    /// Places in `listed`, by a checksum of level and texels.
    by_content: HashMap<u64, usize>,
    /// The same for the levels seen since texture memory or a colour table last changed.
    by_level: HashMap<Level, Option<usize>>,
    /// Whether any were left out.
    is_partial: bool,
}

impl Textures {
    /// Notes that a level may now hold other texels.
    pub(super) fn forget(&mut self) {
        self.by_level.clear();
    }

    /// The place of a level in the list, if there is room for it.
    pub(super) fn add(&mut self, level: Level, board: &mut Board) -> Option<usize> {
        if let Some(&known) = self.by_level.get(&level) {
            return known;
        }
        let texels = level.texels(board);
        let content = checksum(&(level, &texels));
        let place = self.by_content.get(&content).copied().or_else(|| self.list(level, &texels));
        self.by_content.extend(place.map(|place| (content, place)));
        self.by_level.insert(level, place);
        self.is_partial |= place.is_none();
        place
    }

    fn list(&mut self, level: Level, texels: &[Argb]) -> Option<usize> {
        if self.listed.len() == MAX_TEXTURES || self.bytes > MAX_BYTES {
            return None;
        }
        let Level { tmu, address, width, height, format, .. } = level;
        let url = png_url(&encode_rgba(width as u32, height as u32, texels).ok()?);
        self.bytes += url.len();
        let label = format!("{width}x{height} {format:?}\nTMU {tmu} at {address:#08x}");
        self.listed.push(json!({ "label": label, "url": url }));
        Some(self.listed.len() - 1)
    }

    pub(super) fn into_json(self) -> Value {
        json!({ "listed": self.listed, "partial": self.is_partial })
    }
}

fn encode_rgba(width: u32, height: u32, texels: &[Argb]) -> Result<Vec<u8>, png::EncodingError> {
    let samples = Vec::from_iter(texels.iter().flat_map(|&Argb { a, r, g, b }| [r, g, b, a]));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&samples)?;
    writer.finish()?;
    Ok(bytes)
}
