//! Draws one pixel of a real triangle, with every input of the equations under control.

use glide_api::*;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use voodoo_core::registers::{Chips, TLod, address};
use voodoo_core::{Argb, MAX_TMUS};

use crate::printed::Names;

pub(crate) fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::XorShift)
}

/// Random values that the formats on the way can hold exactly.
#[derive(Debug)]
pub(crate) struct Inputs {
    /// ARGB4444.
    texels: [u16; MAX_TMUS],
    /// In quarters of a level, between the levels of 4x4 and 1x1 texels.
    lods: [u8; MAX_TMUS],
    details: [u8; MAX_TMUS],
    iterated: Argb,
    constant: Argb,
    destination: Argb,
    fog: Argb,
    fog_table: u8,
    z: u8,
}

impl Inputs {
    pub(crate) fn random(rng: &mut TestRng) -> Self {
        let [iterated, constant, fog] = rng.random::<[u32; 3]>().map(Argb::from_bits);
        Self {
            texels: rng.random(),
            lods: [(); MAX_TMUS].map(|()| rng.random_range(24..32)),
            details: rng.random(),
            destination: Argb { a: rng.random(), ..Argb::from_rgb565(rng.random()) },
            fog_table: rng.random(),
            z: rng.random(),
            iterated,
            constant,
            fog,
        }
    }

    fn colors(&self) -> Vec<(String, Argb)> {
        let widen = |texel: u16| {
            let [a, r, g, b] = [12, 8, 4, 0].map(|shift| (texel >> shift & 0xf) as u8 * 0x11);
            Argb { a, r, g, b }
        };
        let texels = (0..MAX_TMUS).map(|n| (format!("texel{n}"), widen(self.texels[n])));
        let others = [
            ("iterated", self.iterated),
            ("constant", self.constant),
            ("destination", self.destination),
            ("fog", self.fog),
        ];
        texels.chain(others.map(|(name, color)| (name.into(), color))).collect()
    }

    fn scalars(&self) -> Vec<(String, u8)> {
        let of_tmu = |n: usize| {
            [
                (format!("detail{n}"), self.details[n]),
                (format!("lod_fraction{n}"), self.lods[n] % 4 * 64),
                (format!("odd_lod{n}"), self.lods[n] / 4 % 2),
            ]
        };
        let others = [("fog_table".into(), self.fog_table), ("z".into(), self.z)];
        (0..MAX_TMUS).flat_map(of_tmu).chain(others).collect()
    }

    /// Under their names in equations, for red, green or blue.
    pub(crate) fn names(&self, channel: usize) -> Names {
        let colors = self.colors().into_iter().flat_map(|(name, Argb { a, r, g, b })| {
            [(format!("{name}.rgb"), [r, g, b][channel]), (format!("{name}.a"), a)]
        });
        colors.chain(self.scalars()).map(|(name, value)| (name, f64::from(value) / 255.0)).collect()
    }

    /// In the form that `Explanation::at` takes.
    pub(crate) fn text(&self) -> String {
        let colors = self.colors().into_iter().map(|(name, color)| format!("{name}={color:?} "));
        let scalars = self.scalars().into_iter().map(|(name, value)| format!("{name}={value} "));
        colors.chain(scalars).collect()
    }
}

pub(crate) struct Rig {
    glide: Glide,
    defaults: State,
}

impl Rig {
    pub(crate) fn new() -> Self {
        let mut config = BoardConfig::default();
        (config.tmus, config.threads) = (MAX_TMUS as u32, 1);
        let glide = Glide::open_on(Board::new(config).unwrap()).unwrap();
        Self { defaults: glide.get_state(), glide }
    }

    /// Makes calls from the defaults, with alpha planes and no dither. Gives them all as C.
    pub(crate) fn set(&mut self, calls: impl FnOnce(&mut Glide)) -> String {
        self.glide.set_state(&self.defaults);
        self.glide.start_call_log();
        self.glide.dither_mode(DitherMode::Disable);
        self.glide.color_mask(true, true);
        calls(&mut self.glide);
        self.glide.take_call_log().join("; ") + ";"
    }

    /// The RGB565 colour and the alpha in memory afterwards. The vertex's colour, alpha and depth
    /// are wrong on purpose unless `fields` names them.
    pub(crate) fn draw(&mut self, inputs: &Inputs, fields: &[&str]) -> (u16, u8) {
        let glide = &mut self.glide;
        glide.clip_window(0, 0, 2, 1);
        glide.buffer_clear(inputs.destination.bits(), inputs.destination.a, 0);
        glide.constant_color_value(inputs.constant.bits());
        glide.fog_color_value(inputs.fog.bits());
        glide.fog_table(&[inputs.fog_table; FOG_TABLE_SIZE]);
        let info =
            TexInfo { small_lod: Lod::L1, ..TexInfo::square(Lod::L4, TextureFormat::Argb4444) };
        for (n, &tmu) in Tmu::VALUES.iter().enumerate() {
            let texels = [inputs.texels[n]; 16 + 4 + 1];
            glide.tex_download_mip_map(tmu, 0, LevelMask::Both, &info, &texels).unwrap();
            glide.tex_source(tmu, 0, LevelMask::Both, &info).unwrap();
            glide.tex_detail_control(tmu, 31, 7, (f32::from(inputs.details[n]) + 0.5) / 255.0);
            let lod = TLod(0).with_lodmin(inputs.lods[n].into()).with_lodmax(inputs.lods[n].into());
            glide.bus_mut().write32(Chips::tmu(n).bits() | address::T_LOD, lod.0);
        }
        let field =
            |name, value: u8| f32::from(if fields.contains(&name) { value } else { !value });
        let Argb { a, r, g, b } = inputs.iterated;
        let corner = |x, y| {
            let lit = Vertex::at(x, y).with_rgb(field("r", r), field("g", g), field("b", b));
            Vertex { a: field("a", a), ooz: 256.0 * field("ooz", inputs.z), ..lit }
        };
        glide.draw_triangle(&corner(0.0, 0.0), &corner(2.0, 0.0), &corner(0.0, 2.0));
        let [color, alpha] = [Buffer::Back, Buffer::Aux].map(|buffer| {
            let mut pixel = [0u16];
            glide.lfb_read_region(buffer, 0, 0, 1, 1, 2, &mut pixel).unwrap();
            pixel[0]
        });
        (color, alpha as u8)
    }
}
