//! Replays traces of 3dfx's own driver, and compares each frame with those of three other emulators.
//!
//! See `data/conformance/README.md` for the data.

mod judge;

use std::fs::File;
use std::path::PathBuf;

use flate2::read::GzDecoder;
use judge::{Frame, Peer, Peers, Verdict};
use voodoo_core::trace::Reader;
use voodoo_core::{BoardConfig, Buffer, Renderer};

/// A test for each case. Some name an emulator that is known to be wrong there.
macro_rules! cases {
    ($($name:ident $(except $wrong:ident)?,)*) => {$(
        #[test]
        fn $name() {
            check(&stringify!($name).replace('_', "-"), &[$(Peer::$wrong)?]);
        }
    )*};
}

cases! {
    alpha_blend,
    alpha_combine,
    alpha_planes,
    // It tests alpha before the combine unit.
    alpha_test except DosBox,
    antialiasing,
    article,
    bilinear,
    chroma_key,
    // It drops the last column of the clip rectangle.
    clipping except DosBox,
    color_combine,
    coverage,
    dither,
    // Its fog only brightens.
    fog except Mame,
    gouraud,
    lfb_regions,
    lines_and_points,
    lower_left,
    // It picks levels that are too sharp.
    mipmaps except Box86,
    perspective,
    presets,
    projective,
    shared_edges,
    texture_clamp,
    // Its blue is wrong in RGB332.
    texture_formats except DosBox,
    two_tmus,
    w_buffer,
    z_buffer,
}

fn check(case: &str, wrong: &[Peer]) {
    let frame = replay(case, Renderer::Reference);
    let verdict = Peers::read(&path(case, "png")).judge(&frame, wrong);
    // One case is not quite exact.
    let (inexact, stray) = if case == "mipmaps" { (4, 52) } else { (0, 0) };
    assert!(verdict.inexact <= inexact && verdict.stray <= stray, "{verdict:?}");
    assert!(frame == replay(case, Renderer::Fast), "the renderers differ");
}

#[test]
fn the_judge_counts_a_changed_pixel() {
    let (mut frame, peers) =
        (replay("coverage", Renderer::Fast), Peers::read(&path("coverage", "png")));
    // One step of blue, and 16 of red.
    frame[0][0] ^= 1;
    frame[1][0] ^= 1 << 15;
    assert_eq!(peers.judge(&frame, &[]), Verdict { inexact: 2, stray: 1 });
}

fn path(case: &str, extension: &str) -> PathBuf {
    format!("{}/data/conformance/{case}.{extension}", env!("CARGO_MANIFEST_DIR")).into()
}

/// The frame that the trace's first swap shows.
fn replay(case: &str, renderer: Renderer) -> Frame {
    let mut trace =
        Reader::new(GzDecoder::new(File::open(path(case, "vood.gz")).unwrap())).unwrap();
    let mut config = BoardConfig::default();
    config.renderer = renderer;
    let mut board = trace.header().board(config).unwrap();
    while board.swaps() == 0 {
        trace.next().expect("the trace has a swap").unwrap().apply(&mut board);
    }
    let [color, aux] = [Buffer::Front, Buffer::Aux].map(|buffer| board.read_buffer(buffer));
    color.into_iter().zip(aux).map(Into::into).collect()
}
