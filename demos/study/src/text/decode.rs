//! From bytes in any encoding to the characters that their author meant.

use super::{MAX_TEXT_BYTES, TextError};

/// Decodes, and undoes what editors, terminals and PDF viewers do to code. Lines end in `\n`.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, TextError> {
    if bytes.len() > MAX_TEXT_BYTES {
        let message = format!("the text is longer than the limit of {} MB", MAX_TEXT_BYTES >> 20);
        return Err(TextError::new(None, message));
    }
    let raw = characters(bytes);
    let raw = raw.trim_end_matches('\0');
    if raw.contains('\0') {
        return Err(TextError::new(None, "this is binary data, not text"));
    }
    let mut text = String::with_capacity(raw.len());
    let raw = raw.replace("\r\r\n", "\n").replace("\r\n", "\n");
    for (index, run) in raw.split("\x1b[").enumerate() {
        // A terminal's colour codes end in `m`.
        let plain =
            run.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m');
        plain.filter(|_| index > 0).unwrap_or(run).chars().for_each(|c| push_plain(&mut text, c));
    }
    Ok(text)
}

/// Without a byte-order mark, the place of the zeros in the first character tells the encoding.
fn characters(bytes: &[u8]) -> String {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let units = bytes.as_chunks().0.iter().map(|&quad| char::from_u32(unit(quad)));
        units.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&Vec::from_iter(bytes.as_chunks().0.iter().map(|&two| unit(two))))
    };
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(u16::from_be_bytes),
        // Code is ASCII, so a wrong guess at the code page can only garble comments.
        _ => (bytes.utf8_chunks())
            .flat_map(|run| run.valid().chars().chain(run.invalid().iter().map(windows_1252)))
            .collect(),
    }
}

/// Exact for the spaces, dashes and signs that can stray into code.
fn windows_1252(&byte: &u8) -> char {
    if matches!(byte, 0x96 | 0x97) { '-' } else { byte.into() }
}

fn push_plain(text: &mut String, c: char) {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match c {
        '\r' | '\n' | '\u{2028}' | '\u{2029}' => text.push('\n'),
        // Byte-order marks, which joined files have in the middle too, and other invisibles.
        '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => {}
        '\u{2010}'..='\u{2015}' | '−' => text.push('-'),
        '×' | '·' | '∗' | '⋅' => text.push('*'),
        '“' | '”' => text.push('"'),
        '≥' => text.push_str(">="),
        'ﬀ' => text.push_str("ff"),
        'ﬁ' => text.push_str("fi"),
        'ﬂ' => text.push_str("fl"),
        '！'..='～' => text.extend(char::from_u32(c as u32 - FULL_WIDTH_OFFSET)),
        _ if c.is_whitespace() || c.is_control() => text.push(' '),
        _ => text.push(c),
    }
}
