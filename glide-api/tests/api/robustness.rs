//! Any sequence of calls, with any arguments, ends without a panic and leaves a working board.

use glide_api::voodoo_core::Buffer as Memory;
use glide_api::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::*;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(0x3df);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Arguments that are mostly plausible and sometimes extreme, all drawn from one seed.
struct Dice(u64);

impl Dice {
    fn word(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 32) as u32
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.word() as usize % choices.len()]
    }

    fn any<T: Constant>(&mut self) -> T {
        self.pick(T::VALUES)
    }

    fn flag(&mut self) -> bool {
        self.pick(&[false, true])
    }

    fn int(&mut self) -> u32 {
        let (word, edge) = (self.word(), self.pick(&[255, 256, 1023, 1024, 2 << 20, u32::MAX]));
        self.pick(&[0, word % 4, word % 4, word % 40, word % 40, word % 2000, word, edge])
    }

    fn size(&mut self) -> usize {
        Some(self.int()).filter(|&int| int != u32::MAX).map_or(usize::MAX, |int| int as usize)
    }

    fn float(&mut self) -> f32 {
        let wild = [f32::NAN, f32::INFINITY, -f32::MAX, 1e-42, -0.0, 786_440.0, 2047.9, -2048.0];
        match self.word() % 16 {
            0 => self.pick(&wild),
            1 => f32::from_bits(self.word()),
            _ => (self.word() % 1000) as f32 / 16.0 - 8.0,
        }
    }

    fn vertex(&mut self) -> Vertex {
        bytemuck::cast([(); 15].map(|()| self.float()))
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.word() % 7).map(|_| item(self)).collect()
    }

    fn data(&mut self) -> Vec<u8> {
        let (len, byte) = (self.pick(&[0, 1, 7, 64, 4096, 4096, 175_000]), self.word() as u8);
        vec![byte; len]
    }

    fn info(&mut self) -> TexInfo {
        TexInfo {
            small_lod: self.any(),
            large_lod: self.any(),
            aspect: self.any(),
            format: self.any(),
        }
    }

    fn attributes(&mut self) -> MipMapAttributes {
        let (mip_map_mode, lod_bias, trilinear) = (self.any(), self.float(), self.flag());
        MipMapAttributes { mip_map_mode, lod_bias, trilinear, ..self.info().into() }
    }

    fn id(&mut self) -> MipMapId {
        MipMapId(self.int())
    }

    fn state(&mut self, like: State) -> State {
        let mut bytes = like.to_bytes();
        for _ in 0..self.word() % 40 {
            bytes[self.word() as usize % State::BYTES] = self.word() as u8;
        }
        State::from_bytes(&bytes).unwrap_or(like)
    }
}

/// A list of calls. A refusal is as good as a success, so results are dropped.
macro_rules! calls {
    ($g:ident, $d:ident: $($call:expr;)*) => {
        &[$(|$g: &mut Glide, $d: &mut Dice| {
            let _ = (&$g, &$d);
            let _ = $call;
        }),*]
    };
}

const CALLS: &[fn(&mut Glide, &mut Dice)] = calls! { g, d:
    g.aa_draw_line(&d.vertex(), &d.vertex());
    g.aa_draw_point(&d.vertex());
    g.aa_draw_polygon(&d.list(Dice::size), &d.list(Dice::vertex));
    g.aa_draw_polygon_vertex_list(&d.list(Dice::vertex));
    g.aa_draw_triangle(&d.vertex(), &d.vertex(), &d.vertex(), d.flag(), d.flag(), d.flag());
    g.alpha_blend_function(d.any(), d.any(), d.any(), d.any());
    g.alpha_combine(d.any(), d.any(), d.any(), d.any(), d.flag());
    g.alpha_controls_itrgb_lighting(d.flag());
    g.alpha_test_function(d.any());
    g.alpha_test_reference_value(d.word() as u8);
    g.buffer_clear(d.word(), d.word() as u8, d.word() as u16);
    g.buffer_swap(d.int());
    g.chromakey_mode(d.any());
    g.chromakey_value(d.int());
    g.clip_window(d.int(), d.int(), d.int(), d.int());
    g.color_combine(d.any(), d.any(), d.any(), d.any(), d.flag());
    g.color_mask(d.flag(), d.flag());
    g.constant_color_value(d.word());
    g.constant_color_value4(d.float(), d.float(), d.float(), d.float());
    g.cull_mode(d.any());
    g.depth_bias_level(d.word() as i16);
    g.depth_buffer_function(d.any());
    g.depth_buffer_mode(d.any());
    g.depth_mask(d.flag());
    g.disable_all_effects();
    g.dither_mode(d.any());
    g.draw_line(&d.vertex(), &d.vertex());
    g.draw_planar_polygon(&d.list(Dice::size), &d.list(Dice::vertex));
    g.draw_planar_polygon_vertex_list(&d.list(Dice::vertex));
    g.draw_point(&d.vertex());
    g.draw_polygon(&d.list(Dice::size), &d.list(Dice::vertex));
    g.draw_polygon_vertex_list(&d.list(Dice::vertex));
    g.draw_triangle(&d.vertex(), &d.vertex(), &d.vertex());
    g.fog_color_value(d.word());
    g.fog_mode(d.any::<FogMode>() | d.any());
    g.fog_table(&gu_fog_generate_exp(d.float()));
    g.fog_table(&gu_fog_generate_exp2(gu_fog_table_index_to_w(d.size())));
    g.fog_table(&gu_fog_generate_linear(d.float(), d.float()));
    g.gamma_correction_value(d.float());
    g.hints(Hint::AllowMipmapDither(d.flag()));
    g.hints(Hint::Stw(StwHint::from_bits_retain(d.word())));
    g.lfb_constant_alpha(d.word() as u8);
    g.lfb_constant_depth(d.word() as u16);
    g.lfb_lock(d.any(), d.any(), d.any(), d.any(), d.flag());
    g.lfb_read(d.int(), d.int(), &mut vec![0; d.size() % 1100]);
    g.lfb_read_region(d.any(), d.int(), d.int(), d.int(), d.int(), d.size(), &mut d.data());
    g.lfb_unlock(d.any(), d.any());
    g.lfb_write(d.int(), d.int(), &d.data());
    g.lfb_write_color_format(d.any());
    g.lfb_write_color_swizzle(d.flag(), d.flag());
    g.lfb_write_region(d.any(), d.int(), d.int(), d.any(), d.int(), d.int(), d.size(), &d.data());
    g.render_buffer(d.any());
    g.set_state(&d.state(g.get_state()));
    g.sst_control(d.any());
    g.sst_idle();
    g.sst_origin(d.any());
    g.sst_perf_stats();
    g.sst_video_line();
    g.sst_win_close();
    g.sst_win_open(d.any(), d.any(), d.any(), d.any(), d.int(), d.int());
    g.sst_win_open(Resolution::R512x256, d.any(), d.any(), d.any(), d.pick(&[2, 3]), 0);
    g.tex_clamp_mode(d.any(), d.any(), d.any());
    g.tex_combine(d.any(), d.any(), d.any(), d.any(), d.any(), d.flag(), d.flag());
    g.tex_combine_function(d.any(), d.any());
    g.tex_detail_control(d.any(), d.word() as i32, d.word() as u8, d.float());
    g.tex_download_mip_map(d.any(), d.int(), d.any(), &d.info(), &d.data());
    g.tex_download_mip_map_level(d.any(), d.int(), d.any(), d.any(), d.any(), d.any(), d.any(), &d.data());
    g.tex_download_mip_map_level_partial(
        d.any(), d.int(), d.any(), d.any(), d.any(), d.any(), d.any(), &d.data(), d.int()..=d.int()
    );
    g.tex_download_table(d.any(), TexTable::Ncc0(&bytemuck::cast([d.word(); 28])));
    g.tex_download_table_partial(d.any(), TexTable::Palette(&[d.word(); 256]), d.size()..=d.size());
    g.tex_filter_mode(d.any(), d.any(), d.any());
    g.tex_lod_bias_value(d.any(), d.float());
    g.tex_max_address(d.any());
    g.tex_mip_map_mode(d.any(), d.any(), d.flag());
    g.tex_multibase(d.any(), d.flag());
    g.tex_multibase_address(d.any(), d.any(), d.int(), d.any(), &d.info());
    g.tex_ncc_table(d.any(), d.any());
    g.tex_source(d.any(), d.int(), d.any(), &d.info());
    g.gu_aa_draw_triangle_with_clip(&d.vertex(), &d.vertex(), &d.vertex());
    g.gu_alpha_source(d.any());
    g.gu_color_combine_function(d.any());
    g.gu_draw_polygon_vertex_list_with_clip(&d.list(Dice::vertex));
    g.gu_draw_triangle_with_clip(&d.vertex(), &d.vertex(), &d.vertex());
    g.gu_mp_draw_triangle(&d.vertex(), &d.vertex(), &d.vertex());
    g.gu_mp_tex_combine_function(d.any());
    [Tmu::Tmu0, d.any()].map(|tmu| g.gu_mp_tex_source(tmu, d.id()));
    [(); 3].map(|()| g.gu_tex_allocate_memory(d.any(), d.any(), &d.attributes()));
    g.gu_tex_change_attributes(d.id(), &d.attributes());
    g.gu_tex_download_mip_map(d.id(), &d.data(), d.flag().then_some(&NccTable::default()));
    g.gu_tex_download_mip_map_level(d.id(), d.any(), &d.data());
    g.gu_tex_get_current_mip_map(d.any());
    g.gu_tex_mem_query_avail(d.any());
    g.gu_tex_mem_reset();
    g.gu_tex_source(d.id());
};

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_calls_leave_a_board_that_reopens_and_draws(
        tmus in 1..=3u32,
        large in any::<bool>(),
        seeds in prop::collection::vec(any::<u64>(), 0..600),
    ) {
        let mut glide = open_on(if large { board(4, 4, tmus) } else { board(2, 1, tmus) });
        for mut dice in seeds.into_iter().map(Dice) {
            dice.pick(CALLS)(&mut glide, &mut dice);
        }

        glide.sst_win_close();
        let (format, origin) = (ColorFormat::Argb, Origin::UpperLeft);
        glide.sst_win_open(Resolution::R512x256, Refresh::Hz60, format, origin, 2, 1).unwrap();
        glide.draw_polygon_vertex_list(&square(8.0));
        let pixels = glide.bus_mut().read_buffer(Memory::Back);
        prop_assert_eq!(pixels.iter().filter(|&&pixel| pixel == WHITE).count(), 64);
        prop_assert_eq!(pixels.iter().filter(|&&pixel| pixel != 0).count(), 64);
    }
}
