//! Where two pictures differ.

use voodoo_core::Picture;

use super::rgb;

/// The colour of a pixel that differs.
const MARK: u32 = 0xff_00ff;

/// How two pictures differ. A pixel that only one of them has differs by 255.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// How many pixels differ.
    pub pixels: usize,
    /// The largest difference in any channel.
    pub max_step: u8,
    /// The x and y of the first such pixel, in reading order.
    pub first: (u32, u32),
    /// The first picture, dimmed, with those pixels in magenta.
    pub picture: Picture,
}

impl std::fmt::Display for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { pixels, max_step, first: (x, y), .. } = self;
        let differ = if *pixels == 1 { "pixel differs" } else { "pixels differ" };
        write!(f, "{pixels} {differ}, by up to {max_step}, first at ({x}, {y})")
    }
}

impl std::fmt::Debug for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Difference({self})")
    }
}

/// How `b` differs from `a`; `None` if they are equal.
pub fn difference(a: &Picture, b: &Picture) -> Option<Difference> {
    let (width, height) = (a.width.max(b.width), a.height.max(b.height));
    let (mut count, mut max_step, mut first) = (0, 0, None);
    let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let pixels = places.map(|(x, y)| {
        let (a, b) = (rgb_at(a, x, y), rgb_at(b, x, y));
        if a == b {
            let [r, g, b] = a.unwrap_or_default().map(|channel| channel / 3);
            return u32::from_be_bytes([0, r, g, b]);
        }
        let step = a.zip(b).and_then(|(a, b)| (0..3).map(|n| a[n].abs_diff(b[n])).max());
        (count, max_step) = (count + 1, step.unwrap_or(u8::MAX).max(max_step));
        first.get_or_insert((x, y));
        MARK
    });
    let picture = Picture { width, height, pixels: pixels.collect() };
    Some(Difference { pixels: count, max_step, first: first?, picture })
}

fn rgb_at(picture: &Picture, x: u32, y: u32) -> Option<[u8; 3]> {
    let index = y as usize * picture.width as usize + x as usize;
    let inside = x < picture.width && y < picture.height;
    picture.pixels.get(index).filter(|_| inside).map(|&pixel| rgb(pixel))
}
