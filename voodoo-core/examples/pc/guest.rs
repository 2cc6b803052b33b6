//! The guest's side. It knows only configuration cycles and physical addresses.

use std::f32::consts::TAU;
use std::time::Duration;

use voodoo_core::registers::pci::{self, InitEnable};
use voodoo_core::registers::{
    BackPorch, ClipRange, DrawBuffer, FbiInit0, FbiInit1, FbiInit2, FbzColorPath, FbzMode, HSync,
    Status, SwapbufferCmd, VSync, VideoDimensions, address,
};

use crate::machine::Machine;

const WIDTH: u32 = 640;
const HEIGHT: u32 = 480;
/// Device 1 of vendor 0x121A.
const VOODOO_GRAPHICS: u32 = 0x0001_121a;
/// Where the BIOS starts to place devices.
const FREE_MEMORY: u32 = 0xe000_1000;
/// What the program spends on a frame's geometry, and on one turn of its waiting loop.
const GEOMETRY_TIME: Duration = Duration::from_millis(4);
const POLL_TIME: Duration = Duration::from_micros(20);

/// Finds the board, maps it and unlocks it. Returns its address.
pub(crate) fn boot(pc: &mut Machine) -> Option<u32> {
    let slot = (0..32).find(|&slot| pc.config_read(slot, pci::VENDOR_DEVICE) == VOODOO_GRAPHICS)?;
    // The address bits that stay clear give the size of the window.
    pc.config_write(slot, pci::MEM_BASE_ADDR, u32::MAX, u32::MAX);
    let size = pc.config_read(slot, pci::MEM_BASE_ADDR).wrapping_neg();
    let base = FREE_MEMORY.next_multiple_of(size);
    pc.config_write(slot, pci::MEM_BASE_ADDR, base, u32::MAX);
    pc.config_write(slot, pci::COMMAND, pci::MEMORY_ENABLE, 0xffff);

    let writable = InitEnable::INIT_WRITES | InitEnable::FIFO_WRITES;
    pc.config_write(slot, pci::INIT_ENABLE, writable.bits(), u32::MAX);
    Some(base)
}

/// Draws frames, and waits until each is on the screen.
pub(crate) fn play(pc: &mut Machine, base: u32, frames: u32) {
    let write = |pc: &mut Machine, writes: &[(u32, u32)]| {
        writes.iter().for_each(|&(register, data)| pc.write32(base + register, data));
    };
    write(pc, &start_up());
    for frame in 0..frames {
        pc.run(GEOMETRY_TIME);
        write(pc, &[(address::FASTFILL_CMD, 0)]);
        write(pc, &triangle(frame as f32 / 20.0));
        write(pc, &[(address::SWAPBUFFER_CMD, SwapbufferCmd(0).with_sync_to_retrace(true).0)]);
        while Status(pc.read32(base + address::STATUS)).swaps_pending() > 0 {
            pc.run(POLL_TIME);
        }
    }
}

/// 640x480 at 60 Hz, on the clock that the DAC has at power-on.
fn start_up() -> [(u32, u32); 11] {
    const TILE_WIDTH: u32 = 64;
    const PAGE_PIXELS: u32 = 2048;
    let mode = FbzMode(0).with_rgb_write_mask(true).with_enable_dither(true);
    [
        (address::H_SYNC, HSync(0).with_on(96).with_off(704).0),
        (address::V_SYNC, VSync(0).with_on(2).with_off(523).0),
        (address::BACK_PORCH, BackPorch(0).with_horizontal(38).with_vertical(25).0),
        (
            address::VIDEO_DIMENSIONS,
            VideoDimensions(0).with_x_width(WIDTH - 1).with_y_height(HEIGHT).0,
        ),
        (address::FBI_INIT2, FbiInit2(0).with_video_buffer_offset(WIDTH * HEIGHT / PAGE_PIXELS).0),
        (address::FBI_INIT1, FbiInit1(0).with_video_tiles_x(WIDTH / TILE_WIDTH).0),
        (address::FBI_INIT0, FbiInit0(0).with_vga_passthrough(true).0),
        (address::CLIP_LEFT_RIGHT, ClipRange(0).with_end(WIDTH).0),
        (address::CLIP_LOW_Y_HIGH_Y, ClipRange(0).with_end(HEIGHT).0),
        (address::FBZ_COLOR_PATH, FbzColorPath(0).with_parameter_adjust(true).0),
        (address::FBZ_MODE, mode.with_draw_buffer(DrawBuffer::Back).0),
    ]
}

/// The writes that draw a triangle with a red, a green and a blue corner.
fn triangle(angle: f32) -> Vec<(u32, u32)> {
    const RADIUS: f32 = 200.0;
    let direction = |corner: u32| (angle + TAU * corner as f32 / 3.0).sin_cos();
    let centre = [WIDTH, HEIGHT].map(|side| side as f32 / 2.0);
    let mut vertices =
        [0, 1, 2].map(direction).map(|(x, y)| [centre[0] + RADIUS * x, centre[1] + RADIUS * y]);
    vertices.sort_by(|a, b| a[1].total_cmp(&b[1]));
    let [a, b, c] = vertices;

    let mut floats: Vec<_> = (address::FVERTEX_AX..).step_by(4).zip(vertices.concat()).collect();
    for channel in 0..3 {
        // A channel is 85 at the centre, and rises to 255 at its own corner.
        let (x, y) = direction(channel);
        let [dx, dy] = [x, y].map(|part| part * (255.0 - 85.0) / RADIUS);
        let start = 85.0 + dx * (a[0] - centre[0]) + dy * (a[1] - centre[1]);
        let registers =
            [address::FSTART_R, address::FDRDX, address::FDRDY].map(|r| r + 4 * channel);
        floats.extend(registers.into_iter().zip([start, dx, dy]));
    }
    let area = (a[0] - b[0]) * (b[1] - c[1]) - (b[0] - c[0]) * (a[1] - b[1]);
    floats.push((address::FTRIANGLE_CMD, area));
    floats.into_iter().map(|(register, value)| (register, value.to_bits())).collect()
}
