//! Our parsers: any input gives a sound result or an error with a message.

use std::fmt::Display;

use glide_api::Texture3df;
use voodoo_core::BoardConfig;
use voodoo_core::trace::{Entry, Reader, Writer};

/// One entry of a trace can repeat a million times.
const MAX_ACCESSES: usize = 512;

/// Reads a bus trace. What it yields must survive being written and read again.
pub fn trace(bytes: &[u8]) {
    let Some(mut reader) = accepted(Reader::new(bytes)) else { return };
    let config = reader.header().config(BoardConfig::default());
    let entries: Vec<Entry> = reader.by_ref().take(MAX_ACCESSES).map_while(accepted).collect();
    assert!(entries.len() == MAX_ACCESSES || reader.next().is_none(), "it read on after the end");

    let mut writer = Writer::new(Vec::new(), &config).expect("memory can be written");
    entries.iter().try_for_each(|&entry| writer.write(entry)).expect("memory can be written");
    let written = writer.finish().expect("memory can be written");
    let again = Reader::new(&written[..]).expect("we read our own header");
    assert_eq!(again.header().config(BoardConfig::default()), config);
    assert_eq!(again.collect::<Result<Vec<_>, _>>().expect("we read our own entries"), entries);
}

/// Reads a `.3df` file. It must hold the texels and the table that its header promises.
pub fn texture_file(bytes: &[u8]) {
    use glide_api::TextureFormat::{Ap88, Ayiq8422, P8, Yiq422};

    let Some(Texture3df { info, table, data, .. }) = accepted(Texture3df::parse(bytes)) else {
        return;
    };
    let sizes = info.levels().map(|lod| info.level_size(lod));
    let texels: u32 = sizes.map(|(width, height)| width * height).sum();
    assert_eq!(data.len() as u32, texels * info.format.bytes_per_texel());
    assert!(!data.is_empty() && data.len() < bytes.len());
    assert_eq!(table.is_some(), matches!(info.format, Yiq422 | Ayiq8422 | P8 | Ap88));
}

/// Explains C. What follows a form feed is the inputs to evaluate it at.
pub fn explain(bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\x0c');
    let [text, inputs] = [(); 2].map(|()| parts.next().unwrap_or_default());
    let Some(explanation) = accepted(voodoo_study::explain(text)) else { return };
    assert!(!explanation.passes().is_empty());
    let report = explanation.to_string();
    if let Some(evaluated) = accepted(explanation.at(&String::from_utf8_lossy(inputs))) {
        assert!(evaluated.to_string().len() > report.len(), "the values are missing");
    }
}

/// Solves an equation. `explain` must follow the calls of any solution to the letter.
pub fn solve(bytes: &[u8]) {
    let Some(solution) = accepted(voodoo_study::solve(bytes)) else { return };
    let calls = solution.to_c();
    let explanation = voodoo_study::explain(&calls).expect("we read our own calls");
    assert_eq!(explanation.notes(), [""; 0], "{calls}");
    assert_eq!(solution.to_rust().matches(';').count(), calls.matches(';').count());
}

fn accepted<T>(result: Result<T, impl Display>) -> Option<T> {
    result.map_err(|error| assert!(!error.to_string().is_empty(), "an error with no message")).ok()
}
