//! Random sequences of bus accesses.

use voodoo_core::registers::{
    AlphaMode, ClipRange, CompareFunction, DrawBuffer, FbiInit1, FbiInit2, FbiInit3, FbzColorPath,
    FbzMode, FogMode, LfbMode, OtherSelect, TLod, TexelFormat, TextureAddress, TextureMode,
    TrexInit1, address,
};
use voodoo_core::{LFB_BASE, LFB_LINE_PIXELS, TEXTURE_BASE};

use crate::random::Random;

/// Textures start in this many 8-byte units either side of address zero, so that some wrap.
const TEXTURE_UNITS: u32 = 4096;
/// The registers that [`Script::state`] writes.
const STATE_WRITES: usize = 36;
const CHIP_SELECT: u32 = 10;
const PAGE_PIXELS: u32 = 2048;

pub(crate) enum Access {
    Write(u32, u32),
    WriteHalf(u32, u16),
    Burst(u32, Vec<u32>),
    Read(u32),
}

pub(crate) struct Script {
    pub(crate) accesses: Vec<Access>,
    random: Random,
    size: [u32; 2],
}

/// The address of a register in one TMU alone.
fn in_tmu(tmu: u32, register: u32) -> u32 {
    2 << tmu << CHIP_SELECT | register
}

impl Script {
    pub(crate) fn new(seed: u64) -> Self {
        Self { accesses: Vec::new(), random: Random::new(seed), size: [64, 64] }
    }

    fn write(&mut self, address: u32, data: u32) -> &mut Self {
        self.accesses.push(Access::Write(address, data));
        self
    }

    fn write_with(&mut self, address: u32, data: impl FnOnce(&mut Random) -> u32) -> &mut Self {
        let data = data(&mut self.random);
        self.write(address, data)
    }

    fn burst(&mut self, address: u32, words: u32) -> &mut Self {
        self.accesses.push(Access::Burst(address, self.random.words(words)));
        self
    }

    fn layout(&mut self, size: [u32; 2], pages: u32, triple: bool) -> &mut Self {
        self.size = size;
        let init1 = FbiInit1(0).with_video_tiles_x(size[0] / 64).with_enable_lfb_reads(true);
        self.write(address::FBI_INIT1, init1.0)
            .write(
                address::FBI_INIT2,
                FbiInit2(0).with_video_buffer_offset(pages).with_triple_buffering(triple).0,
            )
            .write(address::FBI_INIT3, FbiInit3(0).with_y_origin(size[1] - 1).0)
    }

    /// Three buffers side by side, full of noise.
    pub(crate) fn screen(&mut self, width: u32, height: u32) -> &mut Self {
        self.layout([width, height], (width * height).div_ceil(PAGE_PIXELS), false);
        self.write(address::LFB_MODE, LfbMode(0).0);
        (0..3 * height)
            .fold(self, |script, row| script.burst(LFB_BASE + 2 * LFB_LINE_PIXELS * row, width / 2))
    }

    pub(crate) fn odd_layout(&mut self) -> &mut Self {
        let size = [64 * (1 + self.random.below(15)), 1 + self.random.below(1024)];
        let (pages, triple) =
            (self.random.pick(&[0, 1, 7, 150, 256, 400, 511]), self.random.one_in(3));
        self.layout(size, pages, triple)
    }

    /// Fills the texture memory that states use, the colour tables and the fog table.
    pub(crate) fn load_textures(&mut self) -> &mut Self {
        self.write(address::T_LOD, TLod(0).with_tdirect_write(true).0)
            .write(address::TEX_BASE_ADDR, TEXTURE_UNITS.wrapping_neg());
        for tmu in 0..3 {
            self.burst(TEXTURE_BASE + TextureAddress(0).with_trex(tmu).0, 60_000);
        }
        for _ in 0..100 {
            self.burst(address::NCC_TABLE0, 24);
        }
        self.burst(address::FOG_TABLE, 32)
    }

    /// Any value of every mode register, leaning towards those that let pixels through.
    pub(crate) fn state(&mut self) -> &mut Self {
        let key = self.random.pick(&[0, 0xff_ffff, 0x12_3456]);
        for register in [
            address::COLOR0,
            address::COLOR1,
            address::FOG_COLOR,
            address::ZA_COLOR,
            address::STIPPLE,
        ] {
            self.write_with(register, |r| if r.one_in(4) { key } else { r.awkward_word() });
        }
        for (register, side) in
            [address::CLIP_LEFT_RIGHT, address::CLIP_LOW_Y_HIGH_Y].into_iter().zip(self.size)
        {
            self.write_with(register, |r| {
                ClipRange(0)
                    .with_start(r.below(side / 3 + 1))
                    .with_end(side - r.below(side / 3 + 1))
                    .0
            });
        }
        self.write(address::CHROMA_KEY, key)
            .write_with(address::FOG_MODE, Random::word)
            .write_with(address::FBZ_COLOR_PATH, Random::word)
            .write_with(address::ALPHA_MODE, |r| {
                AlphaMode(r.word()).with_enable_alpha_test(r.one_in(4)).0
            })
            .write_with(address::FBZ_MODE, |r| {
                let mode = FbzMode(r.word())
                    .with_draw_buffer(r.pick(&[DrawBuffer::Front, DrawBuffer::Back]));
                let mode = mode.with_rgb_write_mask(!r.one_in(8)).with_enable_stipple(r.one_in(6));
                mode.with_enable_alpha_mask(r.one_in(6)).0
            });
        for tmu in 0..3 {
            self.write_with(in_tmu(tmu, address::TEXTURE_MODE), Random::word)
                .write_with(in_tmu(tmu, address::T_DETAIL), Random::word)
                .write_with(in_tmu(tmu, address::TREX_INIT1), |r| {
                    TrexInit1(0).with_send_config(r.one_in(30)).0
                })
                .write_with(in_tmu(tmu, address::T_LOD), |r| {
                    let lod = TLod(r.word())
                        .with_tdirect_write(r.one_in(8))
                        .with_lodbias(r.below(16) as i8 - 8);
                    lod.with_lodmin(r.pick(&[0, 0, 5, 12, 20, 63])).0
                });
            for n in 0..4 {
                let register = in_tmu(tmu, address::TEX_BASE_ADDR + 4 * n);
                self.write_with(register, |r| {
                    r.below(2 * TEXTURE_UNITS).wrapping_sub(TEXTURE_UNITS)
                });
            }
        }
        self
    }

    /// Flips one bit of one register of the state, which often leaves the modes as they were.
    pub(crate) fn nudge(&mut self) -> &mut Self {
        let states = self.accesses.iter().rev().filter_map(|access| match *access {
            Access::Write(at, data) if at & address::REGISTER_MASK > address::FTRIANGLE_CMD => {
                Some((at, data))
            }
            _ => None,
        });
        let (at, data) = self.random.pick(&states.take(STATE_WRITES).collect::<Vec<_>>());
        self.write_with(at, |r| data ^ 1 << r.below(32))
    }

    /// The longest programs: every stage on, and each TMU trilinear, from a palette with alpha.
    pub(crate) fn use_every_unit(&mut self) -> &mut Self {
        let mode = FbzMode(0)
            .with_rgb_write_mask(true)
            .with_aux_write_mask(true)
            .with_enable_alpha_planes(true);
        let mode =
            mode.with_enable_stipple(true).with_stipple_pattern(true).with_enable_dither(true);
        let mode =
            mode.with_enable_chroma_key(true).with_enable_alpha_mask(true).with_enable_depth(true);
        let mode = mode.with_enable_depth_bias(true).with_depth_compare_constant(true);
        self.write(address::FBZ_MODE, mode.with_depth_function(CompareFunction::NotEqual).0)
            .write_with(address::FOG_MODE, |r| FogMode(r.word()).with_enable_fog(true).0)
            .write_with(address::ALPHA_MODE, |r| {
                AlphaMode(r.word()).with_enable_alpha_test(true).with_enable_blend(true).0
            })
            .write_with(address::FBZ_COLOR_PATH, |r| {
                FbzColorPath(r.word())
                    .with_enable_texture(true)
                    .with_cc_localselect_override(true)
                    .0
            })
            .write_with(address::TEXTURE_MODE, |r| {
                let mode = TextureMode(r.word()).with_tformat(TexelFormat::AlphaPalette88);
                mode.with_trilinear(true).with_tloddither(true).with_tminfilter(true).0
            })
    }

    /// Makes every texel of TMU 0 count towards the picture.
    pub(crate) fn show_texture(&mut self) -> &mut Self {
        let path = FbzColorPath(0).with_enable_texture(true).with_rgb_select(OtherSelect::Texture);
        let mode =
            FbzMode(0).with_rgb_write_mask(true).with_depth_function(CompareFunction::Always);
        self.write(address::FBZ_COLOR_PATH, path.0).write(address::FBZ_MODE, mode.0);
        self.write(address::ALPHA_MODE, 0).write(address::FOG_MODE, 0);
        self.write_with(in_tmu(0, address::TEXTURE_MODE), |r| {
            TextureMode(r.word() & 0xfff).with_tc_zero_other(true).with_tc_add_clocal(true).0
        })
    }

    /// A triangle up to `reach` pixels from its centre, which may leave the screen.
    pub(crate) fn triangle(&mut self, reach: u32) -> &mut Self {
        let centre = self.size.map(|side| self.random.below(side) as f32);
        for n in 0..6 {
            let register = address::FVERTEX_AX + 4 * n as u32;
            self.write_with(register, |r| (centre[n % 2] + r.around_zero(reach as f32)).to_bits());
        }
        // R, G, B, Z, A, S, T and W, each starting near its middle.
        let w = self.random.pick(&[0.000_02, 0.001, 0.1, 0.5, 1.0]);
        for (n, middle) in (0..).zip([128.0, 128.0, 128.0, 32768.0, 128.0, 128.0 * w, 128.0 * w, w])
        {
            let slope = middle * self.random.pick(&[0.0, 0.001, 0.01, 0.02, 0.1]);
            self.write_with(address::FSTART_R + 4 * n, |r| {
                (middle + r.around_zero(1.02 * middle)).to_bits()
            })
            .write_with(address::FDRDX + 4 * n, |r| r.around_zero(slope).to_bits())
            .write_with(address::FDRDY + 4 * n, |r| r.around_zero(slope).to_bits());
        }
        if self.random.one_in(4) {
            let register =
                address::START_R + 4 * self.random.below(24) + self.random.pick(&[0, 0x80]);
            let chips = self.random.below(16) << CHIP_SELECT;
            self.write_with(chips | register, Random::awkward_word);
        }
        self.write_with(address::FTRIANGLE_CMD, Random::word)
    }

    /// Some rows of one level of TMU 0's texture, or a palette entry.
    pub(crate) fn download(&mut self) -> &mut Self {
        let (lod, words) = (self.random.below(9), self.random.pick(&[1, 3, 128, 2000]));
        let target = TextureAddress(0).with_lod(lod).with_t(self.random.below(256 >> lod));
        self.burst(TEXTURE_BASE + target.0, words);
        if self.random.one_in(4) { self.burst(address::NCC_TABLE0, 24) } else { self }
    }

    pub(crate) fn fill(&mut self) -> &mut Self {
        if self.random.one_in(3) { self.write(address::FASTFILL_CMD, 0) } else { self }
    }

    fn lfb_address(&mut self) -> u32 {
        let [x, y] = self.size.map(|side| self.random.below(side));
        LFB_BASE + self.random.pick(&[2, 4]) * (y * LFB_LINE_PIXELS + x)
    }

    pub(crate) fn lfb_writes(&mut self) -> &mut Self {
        self.write_with(address::LFB_MODE, |r| {
            LfbMode(r.word()).with_write_buffer(r.pick(&[DrawBuffer::Front, DrawBuffer::Back])).0
        });
        for _ in 0..4 {
            let (address, words) = (self.lfb_address(), self.random.pick(&[1, 7, 150]));
            self.burst(address & !3, words);
            self.accesses.push(Access::WriteHalf(address, self.random.word() as u16));
        }
        self
    }

    pub(crate) fn sometimes_read_or_swap(&mut self) {
        let access = match self.random.below(12) {
            0 => Access::Read(self.lfb_address()),
            1 => Access::Read(address::FBI_PIXELS_IN + 4 * self.random.below(5)),
            2 => Access::Write(address::SWAPBUFFER_CMD, 0),
            3 => Access::Write(address::NOP_CMD, 1),
            _ => return,
        };
        self.accesses.push(access);
    }

    /// Any access at all, though mostly to a register.
    pub(crate) fn noise(&mut self) {
        let (anywhere, data) = (self.random.word(), self.random.awkward_word());
        let register = anywhere & address::REGISTER_MASK;
        self.accesses.push(match self.random.below(16) {
            0 => Access::Read(anywhere),
            1 => Access::WriteHalf(anywhere, data as u16),
            2 => Access::Burst(anywhere, self.random.words(anywhere % 8)),
            3..6 => Access::Write(anywhere, data),
            _ => Access::Write(register, data),
        });
    }
}
