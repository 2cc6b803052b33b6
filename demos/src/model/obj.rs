//! The geometry of a Wavefront OBJ file. Normals, textures and materials are not needed.
//!
//! OBJ crates do not say on which line a file goes wrong, and fan out concave faces.

use std::borrow::Cow;

use glam::DVec3;

use super::{MAX_FACE_CORNERS, MAX_TRIANGLES, MAX_VERTICES, ModelError};

/// A few stray vertices are common. More, in a file that ends abruptly, have lost their faces.
const STRAY_VERTICES: usize = 8;

/// Positions are doubles, since scans and maps lie far from their origin.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Geometry {
    pub positions: Vec<DVec3>,
    pub triangles: Vec<[u32; 3]>,
}

/// A face's line, and its corners' places in a shared list.
struct Face {
    line: usize,
    corners: std::ops::Range<usize>,
}

pub(super) fn parse(bytes: &[u8]) -> Result<Geometry, ModelError> {
    let text = decode(bytes);
    let text = text.trim_end_matches(['\0', '\x1a']);
    if text.contains('\0') {
        return Err(ModelError::NotText);
    }
    let mut geometry = Geometry::default();
    let (mut faces, mut corners) = (Vec::new(), Vec::new());
    let mut has_other_elements = false;
    for (line, statement) in statements(text) {
        let on_line = |cause| ModelError::Line { line, cause };
        let mut words = statement.split(is_space).filter(|word| !word.is_empty());
        match words.next() {
            Some("v" | "V") => geometry.positions.push(position(words).map_err(on_line)?),
            Some("f" | "F") => {
                let start = corners.len();
                face(words, geometry.positions.len(), &mut corners).map_err(on_line)?;
                faces.push(Face { line, corners: start..corners.len() });
            }
            Some("l" | "p" | "curv" | "surf") => has_other_elements = true,
            _ => {}
        }
        if corners.len() - 2 * faces.len() > MAX_TRIANGLES {
            return Err(ModelError::TooManyTriangles);
        }
        if geometry.positions.len() > MAX_VERTICES {
            return Err(ModelError::TooManyVertices);
        }
    }
    // Some tools write faces before the vertices that they use.
    for face in faces {
        let on_line = |cause| ModelError::Line { line: face.line, cause };
        geometry.add_face(&corners[face.corners]).map_err(on_line)?;
    }
    if ends_abruptly(text) && !has_other_elements && !geometry.triangles.is_empty() {
        let unused = geometry.unused_vertices();
        if unused > STRAY_VERTICES {
            return Err(ModelError::CutShort { unused });
        }
    }
    Ok(geometry)
}

/// Whether the last line is a vertex or a face, with no line end.
fn ends_abruptly(text: &str) -> bool {
    text.rsplit(['\n', '\r']).next().is_some_and(|line| line.starts_with(['v', 'f']))
}

/// Reads UTF-16 of either byte order, marked or not, and anything else as UTF-8. Only names can
/// be in another code page, and they are ignored.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        Cow::Owned(String::from_utf16_lossy(&units))
    };
    match bytes {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes),
    }
}

/// Joined files have byte-order marks in the middle too.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// The place of the first ASCII character that is `wanted`, or else the end. On words and short
/// lines this is much quicker than the general searchers.
fn find(text: &str, wanted: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(wanted).unwrap_or(text.len())
}

/// Lines with any system's line ends, less their comments and the space around them.
fn lines(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (line, after) = rest.split_at(find(rest, |byte| matches!(byte, b'\n' | b'\r')));
        rest = match after.as_bytes() {
            [] if line.is_empty() => return None,
            [] => after,
            [b'\r', b'\r', b'\n', ..] => &after[3..],
            [b'\r', b'\n', ..] => &after[2..],
            _ => &after[1..],
        };
        Some(line[..find(line, |byte| byte == b'#')].trim_matches(is_space))
    })
}

/// Numbered statements. A final backslash continues a vertex or a face.
fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..).zip(lines(text));
    std::iter::from_fn(move || {
        let (number, first) = lines.find(|(_, line)| !line.is_empty())?;
        let mut statement = Cow::Borrowed(first);
        // Other statements may end in a Windows path or a Shift JIS name.
        while statement.ends_with('\\') && statement.starts_with(['v', 'f']) {
            let joined = statement.to_mut();
            joined.pop();
            joined.extend([" ", lines.next().map_or("", |(_, next)| next)]);
        }
        Some((number, statement))
    })
}

/// What follows the three coordinates, a weight or a colour, is ignored.
fn position<'a>(mut words: impl Iterator<Item = &'a str>) -> Result<DVec3, String> {
    let mut next = || coordinate(words.next().ok_or("a vertex needs three coordinates")?);
    Ok(DVec3::new(next()?, next()?, next()?))
}

fn coordinate(word: &str) -> Result<f64, String> {
    match word.parse::<f64>() {
        Ok(value) if value.abs() <= f32::MAX.into() => Ok(value),
        Ok(_) => Err(format!("the coordinate {} is out of range", quoted(word))),
        Err(_) if word.replacen(',', ".", 1).parse::<f64>().is_ok() => {
            Err(format!("{} has a decimal comma; OBJ needs a decimal point", quoted(word)))
        }
        Err(_) => Err(format!("{} is not a number", quoted(word))),
    }
}

/// Appends a face's vertex indices, counted from 0. A negative one counts back from `vertices`.
fn face<'a>(
    words: impl Iterator<Item = &'a str>,
    vertices: usize,
    corners: &mut Vec<u32>,
) -> Result<(), String> {
    let start = corners.len();
    for word in words.take(MAX_FACE_CORNERS + 1) {
        let number = word[..find(word, |byte| byte == b'/')].parse::<i32>().ok();
        let index = number.map(|n| if n < 0 { vertices as i32 + n } else { n - 1 });
        let index = index.and_then(|index| u32::try_from(index).ok());
        corners.push(index.ok_or_else(|| format!("{} is not a vertex's number", quoted(word)))?);
    }
    match corners.len() - start {
        ..3 => Err("a face needs three corners or more".into()),
        3..=MAX_FACE_CORNERS => Ok(()),
        _ => Err(format!("a face has more than the limit of {MAX_FACE_CORNERS} corners")),
    }
}

fn quoted(word: &str) -> String {
    format!("{:?}", word.chars().take(40).collect::<String>())
}

impl Geometry {
    fn unused_vertices(&self) -> usize {
        let mut used = vec![false; self.positions.len()];
        self.triangles.as_flattened().iter().for_each(|&index| used[index as usize] = true);
        used.into_iter().filter(|&used| !used).count()
    }

    fn add_face(&mut self, corners: &[u32]) -> Result<(), String> {
        let count = self.positions.len();
        if let Some(missing) = corners.iter().find(|&&index| index as usize >= count) {
            return Err(format!("a face uses vertex {}, but the file has {count}", missing + 1));
        }
        match self.concave_outline(corners) {
            None => {
                self.triangles.extend(corners[1..].windows(2).map(|to| [corners[0], to[0], to[1]]))
            }
            Some(outline) => {
                let mut cut: Vec<u32> = Vec::new();
                earcut::Earcut::new().earcut(outline, &[], &mut cut);
                self.triangles.extend(
                    cut.as_chunks().0.iter().map(|t: &[u32; 3]| t.map(|i| corners[i as usize])),
                );
            }
        }
        Ok(())
    }

    /// A face laid flat and anticlockwise, unless a fan from its first corner covers it.
    fn concave_outline(&self, corners: &[u32]) -> Option<Vec<[f64; 2]>> {
        let from_first =
            |&index: &u32| self.positions[index as usize] - self.positions[corners[0] as usize];
        let fan = corners[1..].windows(2).map(|to| from_first(&to[0]).cross(from_first(&to[1])));
        let normal = fan.clone().sum::<DVec3>().try_normalize()?;
        fan.clone().any(|blade| blade.dot(normal) < 0.0).then(|| {
            let across = normal.any_orthonormal_vector();
            corners
                .iter()
                .map(from_first)
                .map(|p| [p.dot(across), p.dot(normal.cross(across))])
                .collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: &str = "v 0 0 0\nv 1.5 0 0\nv 1.5 1 0\nv 0 1 0\nf 1 2 3\nf 1 3 4\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_geometry() {
        let corners = [[0.0, 0.0, 0.0], [1.5, 0.0, 0.0], [1.5, 1.0, 0.0], [0.0, 1.0, 0.0]];
        let expected = Geometry {
            positions: corners.map(DVec3::from).into(),
            triangles: vec![[0, 1, 2], [0, 2, 3]],
        };
        let marked = format!("\u{feff}{SQUARE}");
        let with_faces = |faces: &str| SQUARE.replace("f 1 2 3\nf 1 3 4\n", faces).into_bytes();
        let variants = [
            SQUARE.into(),
            SQUARE.replace('\n', "\r\n").into(),
            SQUARE.replace('\n', "\r").into(),
            SQUARE.replace('\n', "\r\r\n").into(),
            SQUARE.replace(' ', " \t").into(),
            SQUARE.replace('\n', " # note\n").into(),
            SQUARE.replace("1.5", "+15E-1").into(),
            SQUARE.replace(" 0\n", " 0 0.2 0.4 0.6\n").into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(SQUARE, u16::to_le_bytes),
            marked.into(),
            with_faces("f 1 2 3 4"),
            with_faces("f -4 -3 \\\n -2 -1"),
            with_faces("vn 0 0 1\nf 1/1/1 2//1 3/9 4/"),
            [b"mtllib gone.mtl\no W\xFCrfel\ng \x95\x5C\n", SQUARE.as_bytes()].concat(),
            [b"f 1 2 3 4\n", &with_faces("")[..]].concat(),
        ];
        for bytes in variants {
            assert_eq!(parse(&bytes).unwrap(), expected, "{}", bytes.escape_ascii());
        }
    }

    #[test]
    fn a_concave_face_keeps_its_area_and_its_side() {
        let ell = "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\n";
        for (face, side) in [("f 1 2 3 4 5 6", 1.0), ("f 1 6 5 4 3 2", -1.0)] {
            let Geometry { positions, triangles } =
                parse(format!("{ell}{face}").as_bytes()).unwrap();
            let corners = triangles.iter().map(|triangle| triangle.map(|i| positions[i as usize]));
            let areas: Vec<f64> =
                corners.map(|[a, b, c]| side * (b - a).cross(c - a).z / 2.0).collect();
            assert!(areas.iter().all(|&area| area >= 0.0));
            assert_eq!(areas.iter().sum::<f64>(), 3.0);
        }
    }

    #[test]
    fn a_file_cut_within_a_face_is_told_from_one_with_spare_vertices() {
        let cut = format!("{}f 1 2 3", "v 0 0 0\n".repeat(40));
        assert!(matches!(parse(cut.as_bytes()), Err(ModelError::CutShort { unused: 37 })));
        assert!(parse(format!("{cut}\n").as_bytes()).is_ok());
        assert!(parse(SQUARE.trim_end().as_bytes()).is_ok());
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        for (from, to, message) in [
            ("1.5 1", "1,5 1", "line 3: \"1,5\" has a decimal comma"),
            ("1.5 0 0", "1.5 0", "line 2: a vertex needs three"),
            ("1.5 0 0", "nan 0 0", "line 2: the coordinate \"nan\" is out of range"),
            ("1 3 4", "1 3", "line 6: a face needs three"),
            ("1 3 4", "1 3 5", "line 6: a face uses vertex 5, but the file has 4"),
            ("1 3 4", "1 3 0", "line 6: \"0\" is not a vertex"),
            ("1 3 4", "1 3 -5", "line 6: \"-5\" is not a vertex"),
            ("1 3 4", &"1 ".repeat(MAX_FACE_CORNERS + 1), "limit of 4096 corners"),
        ] {
            let error = parse(SQUARE.replace(from, to).as_bytes()).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}
