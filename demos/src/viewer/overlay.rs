//! Text over the picture. The host draws it after scan-out, so the card's frame is untouched.

use font8x8::legacy::BASIC_LEGACY;
use voodoo_core::Picture;

use crate::render::WIDTH;

const GLYPH: usize = 8;
const LINE: usize = 10;
const PADDING: usize = 4;
const INK: u32 = 0xF4_F0_E0;
/// Characters that fit across the screen.
pub(super) const COLUMNS: usize = (WIDTH as usize - 2 * PADDING) / GLYPH;

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    TopLeft,
    BottomLeft,
    BottomRight,
}

/// Writes lines on a darkened panel in a corner. Long lines wrap, and what does not fit is cut.
pub(crate) fn panel(picture: &mut Picture, anchor: Anchor, text: &str) {
    let (width, height) = (picture.width as usize, picture.height as usize);
    let room = |pixels: usize, each: usize| pixels.saturating_sub(2 * PADDING) / each;
    let lines: Vec<Vec<char>> = text
        .lines()
        .flat_map(|line| wrap(line, room(width, GLYPH)))
        .map(|row| row.chars().collect())
        .take(room(height, LINE))
        .collect();
    let Some(columns @ 1..) = lines.iter().map(Vec::len).max() else { return };
    let size = (columns * GLYPH + 2 * PADDING, lines.len() * LINE + 2 * PADDING);
    let (left, top) = match anchor {
        Anchor::TopLeft => (0, 0),
        Anchor::BottomLeft => (0, height - size.1),
        Anchor::BottomRight => (width - size.0, height - size.1),
    };
    for (y, row) in picture.pixels.chunks_mut(width).skip(top).take(size.1).enumerate() {
        for (x, pixel) in row[left..][..size.0].iter_mut().enumerate() {
            let quarter = *pixel >> 2 & 0x3F_3F_3F;
            *pixel = if is_inked(&lines, x, y) == Some(true) { INK } else { quarter };
        }
    }
}

/// The rows that a line takes: one, even if it is empty. It breaks at a space where it can, and
/// later rows are set flush right, under the values of a table.
pub(super) fn wrap(line: &str, columns: usize) -> Vec<String> {
    let (mut rest, mut rows) = (line, Vec::new());
    while let Some((end, _)) = rest.char_indices().nth(columns.max(1)) {
        let end = rest[..end].rfind(' ').filter(|&space| space > end / 2).unwrap_or(end);
        rows.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    rows.push(if rows.is_empty() { rest.into() } else { format!("{rest:>columns$}") });
    rows
}

fn is_inked(lines: &[Vec<char>], x: usize, y: usize) -> Option<bool> {
    let (x, y) = (x.checked_sub(PADDING)?, y.checked_sub(PADDING + 1)?);
    let character = *lines.get(y / LINE)?.get(x / GLYPH)?;
    let glyph = BASIC_LEGACY.get(character as usize).unwrap_or(&BASIC_LEGACY[usize::from(b'?')]);
    Some(glyph.get(y % LINE)? >> (x % GLYPH) & 1 != 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_unless_a_word_is_too_long() {
        assert_eq!(wrap("one two three", 9), ["one two", "    three"]);
        assert_eq!(wrap("abcdéf", 4), ["abcd", "  éf"]);
    }

    #[test]
    fn a_panel_stays_in_its_corner_whatever_the_text() {
        let white = Picture { width: 64, height: 48, pixels: vec![0xFF_FF_FF; 64 * 48] };
        let changed = |text: &str| {
            let mut picture = white.clone();
            panel(&mut picture, Anchor::BottomRight, text);
            picture.pixels.iter().position(|&pixel| pixel != 0xFF_FF_FF)
        };
        assert_eq!(changed(""), None);
        assert_eq!(changed("A"), Some(30 * 64 + 48));
        assert_eq!(changed(&"é long line\n\n".repeat(20)), Some(0));
    }
}
