//! How a frame is judged against three emulators, none of which is right everywhere.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

const PIXELS: usize = 640 * 480;

/// Colour and aux.
type Pixel = [u16; 2];
pub(crate) type Frame = Vec<Pixel>;

/// The emulators, in the order of their planes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Peer {
    DosBox,
    Box86,
    Mame,
}

/// Each pixel, as every emulator drew it.
pub(crate) struct Peers(Vec<[Pixel; 3]>);

/// Counts of pixels.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Verdict {
    /// All three agree to the bit, and we do not.
    pub(crate) inexact: usize,
    /// We are more than a step from every one that is not known to be wrong.
    pub(crate) stray: usize,
}

impl Peers {
    pub(crate) fn read(path: &Path) -> Self {
        let mut png =
            png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap();
        let mut bytes = vec![0; 6 * PIXELS * 2];
        png.next_frame(&mut bytes).unwrap();
        let sample =
            |plane: usize, n: usize| u16::from_be_bytes(bytes.as_chunks().0[plane * PIXELS + n]);
        let pixel = |peer: usize, n: usize| {
            [0, 1].map(|part| {
                sample(part, n) ^ if peer == 0 { 0 } else { sample(2 * peer + part, n) }
            })
        };
        Self((0..PIXELS).map(|n| [0, 1, 2].map(|peer| pixel(peer, n))).collect())
    }

    pub(crate) fn judge(&self, frame: &Frame, wrong: &[Peer]) -> Verdict {
        assert_eq!(frame.len(), PIXELS);
        let mut trusted = vec![Peer::DosBox, Peer::Box86, Peer::Mame];
        trusted.retain(|peer| !wrong.contains(peer));
        let mut verdict = Verdict::default();
        for (&ours, &theirs) in frame.iter().zip(&self.0) {
            verdict.inexact += usize::from(theirs == [theirs[0]; 3] && ours != theirs[0]);
            let is_apart = |&peer: &Peer| are_apart(theirs[peer as usize], ours);
            verdict.stray += usize::from(trusted.iter().all(is_apart));
        }
        verdict
    }
}

/// Whether red, green, blue or aux differs by more than one.
fn are_apart(a: Pixel, b: Pixel) -> bool {
    let fields = |[color, aux]: Pixel| [color >> 11, color >> 5 & 63, color & 31, aux];
    fields(a).into_iter().zip(fields(b)).any(|(a, b)| a.abs_diff(b) > 1)
}
