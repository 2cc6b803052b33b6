//! Finding out what is fitted. The TMUs cannot be read, so they are made to draw their answers.
//! Whatever a probe writes to memory, it zeroes again.

use voodoo_core::registers::{
    ClipRange, FbzColorPath, FbzMode, LfbFormat, LfbMode, OtherSelect, TexelFormat, TextureAddress,
    TextureMode, address, pci,
};
use voodoo_core::{Bus, LFB_BASE, LFB_LINE_PIXELS, TEXTURE_BASE};

use super::video::{self, TREX_INIT1};
use crate::status::wait_for_idle;
use crate::{Constant, Error, Result, Tmu};

/// Device 1 of vendor 0x121A.
const VOODOO_GRAPHICS: u32 = 0x0001_121a;
/// In a TMU's configuration word.
const REVISION_MASK: u32 = 0b111;
const FURTHER_TMU_BITS: [u32; 2] = [1 << 6, 1 << 13];
/// The side of the dither matrix, and of the block at (0, 0) in which probes draw.
const BLOCK: u32 = 4;

/// What is on a board.
#[doc(alias = "GrHwConfiguration", alias = "GrVoodooConfig_t")]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hardware {
    /// The FBI's revision.
    pub fbi_revision: u32,
    /// Megabytes of frame memory.
    pub frame_mb: u32,
    /// One to three TMUs.
    pub tmus: Vec<TmuInfo>,
}

/// One of a board's TMUs.
#[doc(alias = "GrTMUConfig_t")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TmuInfo {
    /// Its revision.
    pub revision: u32,
    /// Megabytes of texture memory.
    pub memory_mb: u32,
}

pub(crate) fn probe(bus: &mut impl Bus) -> Result<Hardware> {
    if bus.config_read(pci::VENDOR_DEVICE) != VOODOO_GRAPHICS {
        return Err(Error::NoBoard("its PCI identity is not a Voodoo's"));
    }
    let fbi_revision = bus.config_read(pci::REVISION_CLASS) & 0xff;
    video::reset(bus);
    video::lay_out_for_probe(bus);
    video::zero_registers(bus);
    let frame_mb = frame_megabytes(bus)?;

    let block = ClipRange(0).with_end(BLOCK);
    bus.write_burst(address::CLIP_LEFT_RIGHT, &[block.0; 2]);
    let config = tmu_configuration(bus);
    let count = 1 + FURTHER_TMU_BITS.iter().take_while(|&&bit| config & bit != 0).count();
    let tmus = Tmu::VALUES[..count].iter().map(|&tmu| {
        Ok(TmuInfo { revision: config & REVISION_MASK, memory_mb: texture_megabytes(bus, tmu)? })
    });
    let tmus = tmus.collect::<Result<_>>()?;
    draw_block(bus, Source::Color(0), false);
    Ok(Hardware { fbi_revision, frame_mb, tmus })
}

/// The aux buffer starts at 2 MB, so on a board of that size it wraps onto the front buffer.
fn frame_megabytes(bus: &mut impl Bus) -> Result<u32> {
    let mark = |bus: &mut dyn Bus, format, value| {
        bus.write32(address::LFB_MODE, LfbMode(0).with_write_format(format).0);
        bus.write16(LFB_BASE, value);
    };
    mark(bus, LfbFormat::Rgb565, 4);
    mark(bus, LfbFormat::Depth, 2);
    wait_for_idle(bus);
    let found = bus.read16(LFB_BASE);
    mark(bus, LfbFormat::Depth, 0);
    matches!(found, 2 | 4).then_some(found.into()).ok_or(Error::NoBoard("frame memory fails"))
}

/// Writes each possible size at the address that wraps to zero in a memory of that size.
fn texture_megabytes(bus: &mut impl Bus, tmu: Tmu) -> Result<u32> {
    const SIZES: [u32; 3] = [4, 2, 1];
    let mark = |bus: &mut dyn Bus, megabytes: u32, texel| {
        bus.write32(tmu.register(address::TEX_BASE_ADDR), ((megabytes % SIZES[0]) << 20) / 8);
        bus.write32(TEXTURE_BASE + TextureAddress(0).with_trex(tmu as u32).0, texel);
    };
    // This TMU puts out its texel, and the others pass it on.
    let decal = TextureMode(0).with_tc_zero_other(true).with_tc_add_clocal(true);
    bus.write32(address::TEXTURE_MODE, 0);
    bus.write32(tmu.register(address::TEXTURE_MODE), decal.with_tformat(TexelFormat::Rgb565).0);
    for size in SIZES {
        mark(bus, size, size);
    }
    bus.write32(address::TEX_BASE_ADDR, 0);
    draw_block(bus, Source::Texture, false);
    let found = bus.read16(LFB_BASE).into();
    for size in SIZES {
        mark(bus, size, 0);
    }
    SIZES.contains(&found).then_some(found).ok_or(Error::NoBoard("texture memory fails"))
}

/// TMU 0 can put out its configuration as a colour. Memory keeps only the top bits of each
/// channel, but the dither tells the rest: a block's sum rises strictly with the 8-bit value. So
/// this searches, a bit at a time, for the constant colour that dithers alike.
fn tmu_configuration(bus: &mut impl Bus) -> u32 {
    bus.write32(address::TREX_INIT1, TREX_INIT1.with_send_config(true).0);
    let wanted = dithered_sums(bus, Source::Texture);
    bus.write32(address::TREX_INIT1, TREX_INIT1.0);

    let mut blue_green = [0u8; 2];
    for bit in (0..u8::BITS).rev() {
        let trial = blue_green.map(|channel| channel | 1 << bit);
        let sums = dithered_sums(bus, Source::Color(u16::from_le_bytes(trial).into()));
        for channel in (0..2).filter(|&channel| sums[channel] <= wanted[channel]) {
            blue_green[channel] = trial[channel];
        }
    }
    u16::from_le_bytes(blue_green).into()
}

/// The sums of blue and of green over a dithered block.
fn dithered_sums(bus: &mut impl Bus, source: Source) -> [u32; 2] {
    draw_block(bus, source, true);
    let mut rows = [[0; BLOCK as usize / 2]; BLOCK as usize];
    for (y, row) in (0..).zip(&mut rows) {
        bus.read_burst(LFB_BASE + 2 * LFB_LINE_PIXELS * y, row);
    }
    let pixels = bytemuck::cast_slice::<_, u16>(&rows).iter().map(|&pixel| u32::from(pixel));
    pixels.fold([0; 2], |[blue, green], pixel| [blue + (pixel & 0x1f), green + (pixel >> 5 & 0x3f)])
}

#[derive(Clone, Copy)]
enum Source {
    Texture,
    Color(u32),
}

/// Covers the block with one triangle, and waits for it.
fn draw_block(bus: &mut impl Bus, source: Source, dither: bool) {
    let path = match source {
        Source::Texture => {
            FbzColorPath(0).with_rgb_select(OtherSelect::Texture).with_enable_texture(true)
        }
        Source::Color(color) => {
            bus.write32(address::COLOR1, color);
            FbzColorPath(0).with_rgb_select(OtherSelect::Color1)
        }
    };
    let mode = FbzMode(0).with_enable_clipping(true).with_rgb_write_mask(true);
    bus.write32(address::FBZ_COLOR_PATH, path.0);
    bus.write32(address::FBZ_MODE, mode.with_enable_dither(dither).0);
    let leg = 2 * BLOCK * 16; // 12.4
    bus.write_burst(address::VERTEX_AX, &[0, 0, leg, 0, 0, leg]);
    bus.write32(address::TRIANGLE_CMD, 0);
    wait_for_idle(bus);
}
