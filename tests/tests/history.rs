//! In traces of 3dfx's own driver, a pixel's history ends in the colour that the frame holds.

use std::fs;

use voodoo_core::Buffer;
use voodoo_study::TraceFile;
use voodoo_study::inspect::{Inspector, Stop};

const WIDTH: u32 = 640;
/// A step through the picture that is prime to its size, and so scatters the pixels tried.
const STRIDE: usize = 118_687;

#[test]
fn a_history_ends_in_the_colour_that_the_frame_holds() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/conformance")).unwrap();
    let mut paths = Vec::from_iter(folder.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "gz"));
    assert!(!paths.is_empty());
    for path in paths {
        let trace = TraceFile::open(&path).unwrap();
        let mut board = trace.header().board(Default::default()).unwrap();
        trace.for_each(|entry| entry.unwrap().apply(&mut board));
        let frame = board.read_buffer(Buffer::Front);

        let scattered = (1..frame.len()).map(|n| n * STRIDE % frame.len());
        let background = frame[frame.len() - 1];
        let drawn_on = scattered.filter(|&at| frame[at] != background).take(3);
        for at in drawn_on.chain([frame.len() - 1]) {
            let (x, y) = (at as u32 % WIDTH, at as u32 / WIDTH);
            let history = Inspector::open(&path).unwrap().pixel_history(x, y, Stop::End).unwrap();
            let follow = |color, event: &voodoo_core::history::PixelEvent| {
                (event.before.color == color).then_some(event.after.color)
            };
            let end = history.events.iter().try_fold(0, follow);
            assert_eq!(end, Some(frame[at]), "{}: {history}", path.display());
            assert_eq!(history.stored.color, frame[at]);
        }
    }
}
