//! Any bus traffic is safe, and both renderers answer it alike.
//!
//! An input is a row of 8-byte records. The first chooses the board and seeds its memories. Each
//! of the others is a command: a kind, three bytes of address, and a word of data.

use voodoo_core::registers::pci::{self, InitEnable};
use voodoo_core::registers::{
    ClipRange, FbiInit1, FbiInit2, FbzMode, LfbFormat, LfbMode, TLod, VideoDimensions, address,
};
use voodoo_core::{
    Board, BoardConfig, Buffer, Bus, LFB_BASE, LFB_LINE_PIXELS, Renderer, SimdLevel, TEXTURE_BASE,
};

type Record = [u8; 8];

/// The side of the screen that a run starts with, in pixels.
const SIDE: u32 = 64;
const LINE_BYTES: u32 = 2 * LFB_LINE_PIXELS;
/// A run ends after this many pixels, so that the fuzzer gets through many runs.
const PIXEL_BUDGET: u64 = 30_000;
/// Enough for a mipmap of 8-bit texels.
const TEXTURE_WORDS: usize = 22_000;
const TMU_SPACE_BYTES: u32 = 1 << 21;

/// Sends the commands to a board of each renderer, and compares all that can be seen of them.
pub fn bus(bytes: &[u8]) {
    let Some((header, commands)) = bytes.as_chunks().0.split_first() else { return };
    let [mut reference, mut fast] = [Renderer::Reference, Renderer::Fast].map(|r| start(header, r));
    let pixels_at_start = reference.counters();
    for (number, command) in commands.iter().enumerate() {
        assert_eq!(run(&mut reference, command), run(&mut fast, command), "command {number}");
        let done = reference.counters() - pixels_at_start;
        if done.pixels_out + done.zfunc_fail + done.chroma_fail + done.afunc_fail > PIXEL_BUDGET {
            break;
        }
    }
    assert_eq!(reference.counters(), fast.counters());
    assert_eq!(reference.read32(address::STIPPLE), fast.read32(address::STIPPLE));
    assert!(frame_memory(&mut reference) == frame_memory(&mut fast), "frame memory differs");
}

/// A board that is ready to draw, with noise wherever a zero would hide a difference.
fn start(&[shape, threads, simd, _, seed @ ..]: &Record, renderer: Renderer) -> Board {
    let levels = SimdLevel::available();
    let mut config = BoardConfig::default();
    config.renderer = renderer;
    config.frame_megabytes = if shape == u8::MAX { 4 } else { 2 };
    config.tmus = 1 + u32::from(shape % 3);
    config.texture_megabytes = 1 << (shape / 3 % 3);
    config.threads = 1 + usize::from(threads % 3);
    config.simd = Some(levels[usize::from(simd) % levels.len()]);
    let mut board = Board::new(config).expect("the configuration is valid");
    lay_out(&mut board, SIDE, SIDE, 2);

    let mut noise = noise(u32::from_le_bytes(seed));
    let mut fill = |board: &mut Board, address: u32, words: usize| {
        board.write_burst(address, &noise.by_ref().take(words).collect::<Vec<_>>());
    };
    board.write32(address::T_LOD, TLod(0).with_tdirect_write(true).0);
    for tmu in 0..config.tmus {
        fill(&mut board, TEXTURE_BASE + tmu * TMU_SPACE_BYTES, TEXTURE_WORDS);
    }
    board.write32(address::T_LOD, TLod(0).with_lodmax(32).0);
    board.write32(address::LFB_MODE, LfbMode(0).with_write_format(LfbFormat::DepthRgb565).0);
    for y in 0..SIDE / 4 {
        fill(&mut board, LFB_BASE + y * 2 * LINE_BYTES, SIDE as usize);
    }
    fill(&mut board, address::NCC_TABLE0, 2 * address::NCC_TABLE_WORDS as usize);
    fill(&mut board, address::FOG_TABLE, address::FOG_TABLE_WORDS as usize);
    fill(&mut board, address::COLOR0, 2);
    fill(&mut board, address::FOG_COLOR, 2);
    for (register, value) in (address::START_R..=address::DWDY).step_by(4).zip(noise) {
        board.write32(
            register,
            (value as i32 >> if register < address::DRDX { 2 } else { 12 }) as u32,
        );
    }
    board.write32(address::CLIP_LEFT_RIGHT, ClipRange(0).with_end(SIDE).0);
    board.write32(address::CLIP_LOW_Y_HIGH_Y, ClipRange(0).with_end(SIDE).0);
    board.write32(address::FBZ_MODE, FbzMode(0).with_rgb_write_mask(true).0);
    board
}

fn lay_out(board: &mut Board, width: u32, height: u32, buffer_pages: u32) {
    let writable = InitEnable::INIT_WRITES | InitEnable::FIFO_WRITES;
    board.config_write(pci::INIT_ENABLE, writable.bits());
    let init1 = FbiInit1(0).with_video_tiles_x(width / 64).with_enable_lfb_reads(true);
    board.write32(address::FBI_INIT1, init1.0);
    board.write32(address::FBI_INIT2, FbiInit2(0).with_video_buffer_offset(buffer_pages).0);
    let dimensions = VideoDimensions(0).with_x_width(width - 1).with_y_height(height);
    board.write32(address::VIDEO_DIMENSIONS, dimensions.0);
}

/// Carries out a command, and returns what it read. Most kinds aim where something happens.
fn run(board: &mut Board, &[kind, a, b, c, data @ ..]: &Record) -> Vec<u32> {
    let (word, anywhere) = (u32::from_le_bytes(data), u32::from_le_bytes([a, b, c, 0]));
    let register = u32::from(a) << 2 | u32::from(b & 15) << 10;
    let pixel = LFB_BASE + u32::from(b) % SIDE * LINE_BYTES + u32::from(a);
    let burst = || noise(word).take(usize::from(data[0])).collect::<Vec<_>>();
    match kind % 20 {
        0 => board.write32(anywhere, word),
        1 => board.write16(anywhere, word as u16),
        2 => board.write_burst(anywhere, &burst()),
        3 => board.config_write(a.into(), word),
        4 => return vec![board.config_read(a.into()), board.read32(register)],
        5 => return read_burst(board, anywhere, data[0]),
        6 => return read_burst(board, pixel, data[0]),
        7 => board.write_burst(pixel, &burst()),
        8 => board.write16(pixel, word as u16),
        9 => board.write_burst(TEXTURE_BASE | anywhere, &burst()),
        10 => board.write32(register, word),
        11 => board.write32(address::FBZ_COLOR_PATH + 4 * u32::from(a % 18), word),
        12 | 13 => board.write32(address::FBZ_COLOR_PATH + 4 * u32::from(a % 5), word),
        14 => {
            board.write32((address::TEXTURE_MODE + 4 * u32::from(a % 4)) | register & !0x3ff, word)
        }
        15 => {
            let value = word as i32 as f32 / (1u64 << (b % 48)) as f32;
            board.write32(address::FSTART_R + 4 * u32::from(a % 24), value.to_bits());
        }
        16 if board.resolution() <= (SIDE, SIDE) => return board.scan_out().pixels,
        _ => {
            // Quarters of a pixel, a little off the screen's top and left.
            let coordinates = [a, b, c, data[0], data[1], data[2]];
            let vertices = coordinates.map(|quarters| (4 * i32::from(quarters) - 64) as u32);
            board.write_burst(address::VERTEX_AX, &vertices);
            board.write32(address::TRIANGLE_CMD, word);
        }
    }
    Vec::new()
}

fn read_burst(board: &mut Board, address: u32, words: u8) -> Vec<u32> {
    let mut data = vec![0; words.into()];
    board.read_burst(address, &mut data);
    data
}

/// All of frame memory, as three buffers that each cover a third of it.
fn frame_memory(board: &mut Board) -> [Vec<u16>; 3] {
    const WIDTH: u32 = 960;
    const PAGE_PIXELS: u32 = 2048;
    let pages = (board.config().frame_megabytes * 256).div_ceil(3);
    lay_out(board, WIDTH, (pages * PAGE_PIXELS).div_ceil(WIDTH), pages);
    [Buffer::Front, Buffer::Back, Buffer::Aux].map(|buffer| board.read_buffer(buffer))
}

fn noise(seed: u32) -> impl Iterator<Item = u32> {
    (0..=u32::MAX).map(move |n| {
        let mixed = n.wrapping_add(seed).wrapping_mul(0x9e37_79b1);
        (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
    })
}
