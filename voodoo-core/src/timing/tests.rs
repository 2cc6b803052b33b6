//! The model through the bus. Expected times are worked out from the datasheet's figures and the
//! two clocks; the table of its section 2 is held by the tests of `voodoo timing`.

use std::time::Duration;

use proptest::prelude::*;

use super::Profile;
use crate::registers::{
    AlphaMode, FbiInit0, FbiInit2, FbzColorPath, FbzMode, HSync, Status, SwapbufferCmd, VSync,
    address,
};
use crate::trace::Header;
use crate::{Board, BoardConfig, Bus, LFB_BASE, TEXTURE_BASE};

const PCI_CLOCK: f64 = 1.0 / 33e6;
const CLEAR: f64 = 3.45e-3;
/// VESA's 640x480: 800 dots by 525 lines at 25.175 MHz.
const FRAME: f64 = 800.0 * 525.0 / 25.175e6;
const AT_RETRACE: SwapbufferCmd = SwapbufferCmd(1);

/// A board with no wait states, the PCI FIFO alone, and a 640x480 clip rectangle.
fn board_with(config: BoardConfig) -> Board {
    let mut board = Board::new(config).unwrap();
    Header::prepare(&mut board);
    board.write32(address::FBI_INIT1, 0);
    board.write32(address::FBI_INIT4, 0);
    board.write32(address::CLIP_LEFT_RIGHT, 640);
    board.write32(address::CLIP_LOW_Y_HIGH_Y, 480);
    board
}

fn board() -> Board {
    board_with(BoardConfig::default())
}

fn status(board: &mut Board) -> Status {
    Status(board.read32(address::STATUS))
}

fn cost(board: &mut Board, work: impl FnOnce(&mut Board)) -> Profile {
    let before = board.profile();
    work(board);
    board.profile() - before
}

/// A right-angled triangle with legs of `leg` pixels, in 7 words.
fn triangle(board: &mut Board, leg: u32) {
    board.write_burst(address::VERTEX_AX, &[0, 0, leg * 16, 0, 0, leg * 16]);
    board.write32(address::TRIANGLE_CMD, 0);
}

fn parameters(board: &mut Board, words: u32) {
    (0..words).for_each(|_| board.write32(address::START_R, 0));
}

/// Polls until `done`, and returns how many polls that took.
fn poll(board: &mut Board, mut done: impl FnMut(&mut Board) -> bool) -> usize {
    (1..100_000).find(|_| done(board)).expect("the loop ends")
}

#[track_caller]
fn assert_near(time: Duration, seconds: f64) {
    let tolerance = seconds * 0.005 + 2e-9;
    assert!((time.as_secs_f64() - seconds).abs() <= tolerance, "{time:?} is not {seconds} s");
}

#[test]
fn a_write_takes_one_pci_clock_or_two_with_a_wait_state() {
    let mut board = board();
    assert_near(cost(&mut board, |board| parameters(board, 1000)).bus, 1000.0 * PCI_CLOCK);
    board.write32(address::FBI_INIT1, 2);
    assert_near(cost(&mut board, |board| parameters(board, 1000)).bus, 2000.0 * PCI_CLOCK);
    assert_eq!(board.stalled(), Duration::ZERO);
}

#[test]
fn both_clocks_are_configurable() {
    let config = BoardConfig { core_hz: 100_000_000, pci_hz: 25_000_000, ..Default::default() };
    let mut board = board_with(config);
    assert_near(cost(&mut board, |board| parameters(board, 1000)).bus, 1000.0 / 25e6);
    assert_near(
        cost(&mut board, |board| board.write32(address::FASTFILL_CMD, 0)).fill,
        CLEAR / 2.0,
    );
}

#[test]
fn the_pci_fifo_fills_behind_a_clear_and_then_stalls_the_host() {
    let mut board = board();
    board.write32(address::FASTFILL_CMD, 0);
    board.write32(address::COLOR0, 0);
    // The set-up unit holds that word until the clear is done. The rest queue behind it.
    parameters(&mut board, 40);
    assert_eq!(status(&mut board).pci_fifo_free(), 63 - 40);
    assert_eq!(board.stalled(), Duration::ZERO);
    parameters(&mut board, 30);
    assert_near(board.stalled(), CLEAR);
    assert_near(board.now(), CLEAR);
}

#[test]
fn the_memory_fifo_takes_words_up_to_its_high_water_mark() {
    let mut board = board();
    // 0x700 units of 32 entries stay free, which leaves 8191.
    let init0 = FbiInit0(0).with_enable_memory_fifo(true).with_memory_fifo_high_water(0x700);
    board.write32(address::FBI_INIT0, init0.0);
    board.write32(address::FASTFILL_CMD, 0);
    board.write32(address::COLOR0, 0);
    parameters(&mut board, 8000);
    let full = status(&mut board);
    assert_eq!(full.pci_fifo_free(), 63);
    // Words are tracked in blocks, so the sync word may count as one of them.
    assert!((8000..=8001).contains(&(0xffff - full.memory_fifo_free())));
    assert_eq!(board.stalled(), Duration::ZERO);
    parameters(&mut board, 300);
    assert_near(board.now(), CLEAR);
    board.advance(Duration::from_millis(1));
    assert_eq!(status(&mut board).with_outside_retrace(true), Status(0x0fff_f07f));
}

#[test]
fn set_up_hides_behind_drawing_unless_a_sync_register_intervenes() {
    let run = |register| {
        cost(&mut board(), |board| {
            for _ in 0..100 {
                board.write32(register, 0);
                triangle(board, 20);
            }
        })
    };
    let (overlapped, synchronised) = (run(address::FOG_MODE), run(address::COLOR0));
    assert_eq!((overlapped.setup, overlapped.stall), (Duration::ZERO, Duration::ZERO));
    assert_near(overlapped.total(), overlapped.fill.as_secs_f64());
    assert_eq!(synchronised.fill, overlapped.fill);
    assert_near(synchronised.stall, 99.0 * 30.0 / 50e6);
    assert_near(synchronised.setup, 99.0 * 7.0 / 50e6);
}

#[test]
fn blending_and_the_depth_test_each_slow_the_fill() {
    let mut board = board();
    let plain = cost(&mut board, |board| triangle(board, 40)).fill;
    board.write32(address::ALPHA_MODE, AlphaMode(0).with_enable_blend(true).0);
    let blended = cost(&mut board, |board| triangle(board, 40)).fill;
    board.write32(address::FBZ_MODE, FbzMode(0).with_enable_depth(true).0);
    let both = cost(&mut board, |board| triangle(board, 40)).fill;
    assert!(plain < blended && blended < both);
    // The datasheet's 1000-pixel rates: 42 or 43 without, 37 with.
    assert!((42.0 / 37.5..43.5 / 37.0).contains(&both.div_duration_f64(plain)));
}

#[test]
fn an_lfb_read_waits_for_the_chip_and_a_register_read_does_not() {
    let mut board = board();
    board.write32(address::FASTFILL_CMD, 0);
    board.read32(address::FBZ_MODE);
    assert!(status(&mut board).busy());
    board.read32(LFB_BASE);
    assert_near(board.stalled(), CLEAR);
    assert!(!status(&mut board).busy());
    let reads = cost(&mut board, |board| board.read_burst(LFB_BASE, &mut [0; 1000]));
    assert_near(reads.bus, 1000.0 * (4.0 * PCI_CLOCK + 12.0 / 50e6));
}

#[test]
fn a_download_waits_for_drawing_and_runs_at_the_memorys_pace() {
    let download = cost(&mut board(), |board| {
        board.write32(address::FASTFILL_CMD, 0);
        board.write_burst(TEXTURE_BASE, &[0; 32768]);
    });
    assert_near(download.total(), CLEAR + 32768.0 * 2.0 / 50e6);
}

#[test]
fn an_idle_chip_starts_on_no_word_before_it_arrives() {
    let mut board = board();
    board.advance(Duration::from_secs(1));
    let download = cost(&mut board, |board| board.write_burst(TEXTURE_BASE, &[0; 32768]));
    assert_near(download.total(), 32768.0 * 2.0 / 50e6);

    // At 10 MHz the set-up unit is slower than the bus.
    let mut board = board_with(BoardConfig { core_hz: 10_000_000, ..Default::default() });
    board.advance(Duration::from_secs(1));
    let words = cost(&mut board, |board| parameters(board, 1000));
    assert_eq!(words.bus, Duration::ZERO);
    assert_near(words.setup, 1000.0 / 10e6);
}

#[test]
fn asking_the_time_at_every_access_leaves_the_cost_as_it_is() {
    let corrected = FbzColorPath(0).with_parameter_adjust(true).with_enable_texture(true);
    for (path, leg) in [(0, 2), (0, 40), (corrected.0, 2), (corrected.0, 40)] {
        let [unwatched, watched] = [false, true].map(|watched| {
            cost(&mut board(), |board| {
                board.write32(address::FBZ_COLOR_PATH, path);
                for word in 1..=10_000 {
                    parameters(board, 1);
                    if word % 20 == 0 {
                        triangle(board, leg);
                    }
                    if watched {
                        board.now();
                    }
                }
            })
        });
        assert_near(watched.total(), unwatched.total().as_secs_f64());
    }
}

#[test]
fn swaps_wait_for_their_retraces() {
    let mut board = board();
    board.write32(address::SWAPBUFFER_CMD, AT_RETRACE.0);
    board.write32(address::SWAPBUFFER_CMD, AT_RETRACE.with_interval(2).0);
    board.write32(address::SWAPBUFFER_CMD, SwapbufferCmd(0).with_interval(9).0);
    assert_near(board.profile().retrace, 4.0 * FRAME);
    let seen = |status: Status| (status.swaps_pending(), status.displayed_buffer());
    assert_eq!(seen(status(&mut board)), (3, 0));
    assert!(poll(&mut board, |board| seen(status(board)) == (2, 1)) < 300);
    assert_near(board.now(), FRAME);
    assert!(!status(&mut board).outside_retrace());
    poll(&mut board, |board| seen(status(board)) == (0, 1));
    assert_near(board.now(), 4.0 * FRAME);
}

#[test]
fn triple_buffering_blocks_only_on_a_second_swap() {
    let mut board = board();
    board.write32(address::FBI_INIT2, FbiInit2(0).with_triple_buffering(true).0);
    board.write32(address::SWAPBUFFER_CMD, AT_RETRACE.0);
    assert_eq!(board.profile().retrace, Duration::ZERO);
    assert_eq!(status(&mut board).swaps_pending(), 1);
    board.write32(address::SWAPBUFFER_CMD, AT_RETRACE.0);
    assert_near(board.profile().retrace, FRAME);
}

#[test]
fn the_refresh_period_follows_the_video_registers() {
    let mut board = board();
    assert_eq!(board.refresh_period(), None);
    board.write32(address::H_SYNC, HSync(0).with_on(99).with_off(899).0);
    board.write32(address::V_SYNC, VSync(0).with_on(4).with_off(396).0);
    assert_near(board.refresh_period().unwrap(), 1000.0 * 400.0 / board.dot_clock_hz() as f64);
}

#[test]
fn a_loop_on_v_retrace_sees_every_line() {
    let (mut board, mut lines) = (board(), Vec::new());
    poll(&mut board, |board| {
        status(board);
        lines.push(board.read32(address::V_RETRACE));
        board.now().as_secs_f64() > FRAME
    });
    lines.dedup();
    assert_eq!(lines, (0..523).chain([0]).collect::<Vec<_>>());
}

#[test]
fn the_datasheets_idle_loop_ends_soon_at_any_clocks() {
    for (core_hz, pci_hz) in [(50_000_000, 33_000_000), (1_000_000, 1_000_000_000)] {
        let mut board = board_with(BoardConfig { core_hz, pci_hz, ..Default::default() });
        board.write32(address::FASTFILL_CMD, 0);
        board.advance(Duration::from_millis(1));
        board.write32(address::SWAPBUFFER_CMD, AT_RETRACE.0);
        let polls = poll(&mut board, |board| {
            board.write32(address::NOP_CMD, 0);
            (0..3).all(|_| !status(board).busy())
        });
        assert!(polls < 5000, "{polls}");
    }
}

#[test]
fn polls_between_advances_are_never_hurried() {
    let mut board = board();
    let start = board.now();
    for _ in 0..1000 {
        status(&mut board);
        board.advance(Duration::ZERO);
    }
    assert_near(board.now() - start, 4000.0 * PCI_CLOCK);
}

#[test]
fn the_beam_still_moves_after_the_longest_waits() {
    let mut board = board();
    for _ in 0..20 {
        board.advance(Duration::from_secs(365 * 86_400));
    }
    assert_eq!(board.now().as_secs(), 20 * 365 * 86_400);
    for _ in 0..20 {
        board.advance(Duration::MAX);
        board.write32(address::SWAPBUFFER_CMD, u32::MAX);
        poll(&mut board, |board| status(board).swaps_pending() == 0);
        poll(&mut board, |board| status(board).outside_retrace());
    }
    assert_eq!((board.now(), board.profile().total()), (Duration::MAX, Duration::MAX));
}

/// Bursts that start anywhere in the registers, the LFB or the texture space.
fn bursts() -> impl Strategy<Value = Vec<(u32, Vec<u32>)>> {
    let start = prop_oneof![4 => 0..0x400u32, 1 => LFB_BASE..LFB_BASE + 0x2000, 1 => TEXTURE_BASE..0x100_0000];
    let word = prop_oneof![0..0x400u32, any::<u32>()];
    prop::collection::vec((start, prop::collection::vec(word, 1..80)), 1..12)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: prop::test_runner::RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn bursts_cost_what_single_writes_do_and_all_work_ends(bursts in bursts()) {
        let (mut whole, mut single) = (board(), board());
        for (start, words) in &bursts {
            whole.write_burst(*start, words);
            (*start..).step_by(4).zip(words).for_each(|(at, &word)| single.write32(at, word));
        }
        let profile = whole.profile();
        prop_assert_eq!((profile, whole.now()), (single.profile(), single.now()));
        let left = profile.total() - whole.now();
        whole.advance(left + Duration::from_nanos(1));
        prop_assert!(!status(&mut whole).busy());
    }
}
