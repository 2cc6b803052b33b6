//! Start-up, the screen, saved state, waits and the call log.

use glide_api::voodoo_core::Buffer as Memory;
use glide_api::*;

use crate::*;

fn open_mode(glide: &mut Glide, resolution: Resolution, color: u32, aux: u32) -> Result<()> {
    glide.sst_win_open(resolution, Refresh::Hz60, ColorFormat::Argb, Origin::UpperLeft, color, aux)
}

#[test]
fn probes_find_every_board() {
    for (frame_mb, texture_mb, tmus) in [(2, 1, 1), (2, 4, 2), (4, 2, 3), (4, 4, 1), (4, 1, 2)] {
        let glide = Glide::new(board(frame_mb, texture_mb, tmus)).unwrap();
        let hardware = glide.sst_query_hardware();
        assert_eq!((hardware.fbi_revision, hardware.frame_mb), (2, frame_mb));
        let found: Vec<_> = hardware.tmus.iter().map(|tmu| (tmu.revision, tmu.memory_mb)).collect();
        assert_eq!(found, vec![(1, texture_mb); tmus as usize]);
        assert_eq!(glide.tex_max_address(Tmu::Tmu0), (texture_mb << 20) - 8);
    }
}

#[test]
fn probes_leave_texture_memory_and_counters_zero() {
    let mut glide = open_on(board(4, 4, 1));
    assert_eq!(glide.sst_perf_stats(), PerfStats::default());
    glide.gu_color_combine_function(ColorCombineFunction::DecalTexture);
    glide.tex_combine_function(Tmu::Tmu0, TextureCombineFunction::Decal);
    for start in [0, 1 << 20, 2 << 20] {
        let info = TexInfo::square(Lod::L2, TextureFormat::Rgb565);
        glide.tex_source(Tmu::Tmu0, start, LevelMask::Both, &info).unwrap();
        glide.draw_polygon_vertex_list(&square(2.0));
        assert_eq!(corner(&mut glide, 2, 2), [0; 4]);
    }
}

#[test]
fn an_empty_slot_is_no_board() {
    struct Empty;
    impl Bus for Empty {
        fn read32(&mut self, _: u32) -> u32 {
            u32::MAX
        }
        fn write32(&mut self, _: u32, _: u32) {}
        fn write16(&mut self, _: u32, _: u16) {}
        fn config_read(&mut self, _: u32) -> u32 {
            u32::MAX
        }
        fn config_write(&mut self, _: u32, _: u32) {}
    }
    assert!(matches!(Glide::new(Empty), Err(Error::NoBoard(_))));
}

#[test]
fn modes_must_fit_in_frame_memory() {
    let mut glide = Glide::new(board(2, 2, 1)).unwrap();
    let mut refusal = |resolution, color, aux| {
        open_mode(&mut glide, resolution, color, aux).unwrap_err().to_string()
    };
    assert!(refusal(Resolution::R800x600, 2, 1).contains("do not fit in 2 MB"));
    assert!(refusal(Resolution::R960x720, 2, 0).contains("do not fit in 2 MB"));
    assert!(refusal(Resolution::R1024x768, 2, 0).contains("GR_RESOLUTION_1024x768"));
    assert!(refusal(Resolution::R640x480, 3, 1).contains("3 colour and 1 aux"));

    open_mode(&mut glide, Resolution::R800x600, 2, 0).unwrap();
    glide.buffer_clear(0xff0000, 0, 0);
    assert!(glide.bus_mut().read_buffer(Memory::Back) == vec![RED; 800 * 600]);
    assert!(glide.bus_mut().read_buffer(Memory::Front) == vec![0; 800 * 600]);
}

#[test]
fn reopening_clears_buffers_and_state() {
    let mut glide = open();
    let defaults = Glide::open().unwrap().get_state();
    glide.buffer_clear(0xffffff, 0, 0);
    glide.buffer_swap(1);
    glide.buffer_clear(0xffffff, 0, 0);
    assert!(matches!(open_mode(&mut glide, Resolution::R640x480, 2, 1), Err(Error::AlreadyOpen)));
    glide.sst_win_close();
    assert_eq!(glide.sst_screen_width(), 0);
    open_mode(&mut glide, Resolution::R640x480, 2, 1).unwrap();
    assert_eq!(glide.get_state(), defaults);
    for buffer in [Memory::Front, Memory::Back, Memory::Aux] {
        assert!(glide.bus_mut().read_buffer(buffer).iter().all(|&pixel| pixel == 0));
    }
}

#[test]
fn three_colour_buffers_take_turns() {
    let mut glide = Glide::new(board(2, 2, 1)).unwrap();
    open_mode(&mut glide, Resolution::R640x480, 3, 0).unwrap();
    for color in [0xff0000, 0x00ff00, 0x0000ff] {
        glide.buffer_clear(color, 0, 0);
        glide.buffer_swap(0);
    }
    assert_eq!(corner(&mut glide, 1, 1), [RED]);
    assert_eq!(corner_of(&mut glide, Buffer::Front, 1, 1), [BLUE]);
}

#[test]
fn packed_colours_follow_the_screens_format() {
    use ColorFormat::*;
    let mut glide = Glide::new(board(2, 1, 1)).unwrap();
    let colors = [0x1180_4020, 0x1120_4080, 0x8040_2011, 0x2040_8011];
    for (format, color) in [Argb, Abgr, Rgba, Bgra].into_iter().zip(colors) {
        glide.sst_win_open(Resolution::R512x256, Refresh::None, format, Origin::Any, 2, 0).unwrap();
        glide.dither_mode(DitherMode::Disable);
        glide.buffer_clear(color, 0, 0);
        assert_eq!(corner(&mut glide, 1, 1), [16 << 11 | 16 << 5 | 4], "{format}");
        glide.sst_win_close();
    }
}

#[test]
fn a_restored_state_draws_as_before() {
    let mut glide = open();
    glide.constant_color_value4(0.0, 0.0, 255.0, 0.0);
    glide.gu_color_combine_function(ColorCombineFunction::ItrgbDelta0);
    glide.clip_window(1, 0, 2, 1);
    let saved = glide.get_state().to_bytes();

    glide.gu_color_combine_function(ColorCombineFunction::Itrgb);
    glide.clip_window(0, 0, 3, 1);
    glide.draw_polygon_vertex_list(&square(4.0));
    glide.set_state(&State::from_bytes(&saved).unwrap());
    glide.draw_polygon_vertex_list(&square(4.0));
    assert_eq!(corner(&mut glide, 4, 1), [WHITE, GREEN, WHITE, 0]);
    assert!(matches!(State::from_bytes(&[0xff; State::BYTES]), Err(Error::InvalidState)));
}

#[test]
fn waits_end() {
    let mut glide = open();
    for interval in [1, 2, u32::MAX].repeat(4) {
        glide.buffer_swap(interval);
    }
    glide.sst_idle();
    assert_eq!((glide.buffer_num_pending(), glide.sst_is_busy()), (0, false));
    for wanted in [true, false] {
        assert!((0..1_000_000).any(|_| glide.sst_v_retrace_on() == wanted));
    }
    assert!((0..1_000_000).any(|_| glide.sst_video_line() > 200));
}

#[test]
fn the_log_has_the_outermost_calls() {
    let mut glide = open();
    glide.depth_mask(true);
    glide.start_call_log();
    glide.gu_alpha_source(AlphaSource::CcAlpha);
    glide.fog_mode(FogMode::WITH_ITERATED_Z | FogMode::ADD2);
    glide.disable_all_effects();
    corner(&mut glide, 2, 1);
    let expected = [
        "guAlphaSource(GR_ALPHASOURCE_CC_ALPHA)",
        "grFogMode(GR_FOG_WITH_ITERATED_Z | GR_FOG_ADD2)",
        "grDisableAllEffects()",
        "grLfbReadRegion(GR_BUFFER_BACKBUFFER, 0, 0, 2, 1, 4, ...)",
    ];
    assert_eq!(glide.take_call_log(), expected);
    glide.depth_mask(false);
    assert!(glide.take_call_log().is_empty());
}
