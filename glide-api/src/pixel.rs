//! State of the pixel pipeline after the combine units, and the clear that obeys it.

use voodoo_core::Bus;
use voodoo_core::registers::{self, ClipRange, CompareFunction, DrawBuffer, FogTableWord, address};

use crate::context::fx_bool;
use crate::{
    BlendFactor, Buffer, ChromakeyMode, CmpFunction, ColorFormat, CullMode, DepthBufferMode,
    DitherMode, Error, FOG_TABLE_SIZE, FogMode, FogTable, Glide, Origin, Result,
};

impl<B: Bus> Glide<B> {
    /// Sets the blender to `source * src + destination * dst`, for colour and for alpha.
    /// The SST-1's alpha factors are zero or one; any other is taken as no blending.
    #[doc(alias = "grAlphaBlendFunction")]
    pub fn alpha_blend_function(
        &mut self,
        rgb_src: BlendFactor,
        rgb_dst: BlendFactor,
        alpha_src: BlendFactor,
        alpha_dst: BlendFactor,
    ) {
        use BlendFactor::{One, Zero};
        log!(self, "grAlphaBlendFunction({rgb_src}, {rgb_dst}, {alpha_src}, {alpha_dst})");
        let alpha_src = if alpha_src == Zero { Zero } else { One };
        let alpha_dst = if alpha_dst == One { One } else { Zero };
        let factor = |factor: BlendFactor| registers::BlendFactor::from_bits(factor as u32);
        let mode = (self.state.alpha_mode)
            .with_enable_blend([rgb_src, rgb_dst, alpha_src, alpha_dst] != [One, Zero, One, Zero])
            .with_source_rgb_factor(factor(rgb_src))
            .with_destination_rgb_factor(factor(rgb_dst))
            .with_source_alpha_factor(factor(alpha_src))
            .with_destination_alpha_factor(factor(alpha_dst));
        self.set_alpha_mode(mode);
    }

    /// Keeps only pixels whose alpha compares so with the reference value.
    #[doc(alias = "grAlphaTestFunction")]
    pub fn alpha_test_function(&mut self, function: CmpFunction) {
        log!(self, "grAlphaTestFunction({function})");
        let enable = function != CmpFunction::Always;
        let function = if enable { function } else { CmpFunction::Never };
        let mode = self.state.alpha_mode.with_alpha_function(function.field());
        self.set_alpha_mode(mode.with_enable_alpha_test(enable));
    }

    /// Sets what the alpha test compares with.
    #[doc(alias = "grAlphaTestReferenceValue")]
    pub fn alpha_test_reference_value(&mut self, value: u8) {
        log!(self, "grAlphaTestReferenceValue({value})");
        self.set_alpha_mode(self.state.alpha_mode.with_alpha_reference(value));
    }

    /// Fills the clip window in every buffer whose mask is on. `depth` is used only while depth
    /// buffering is on too.
    #[doc(alias = "grBufferClear")]
    pub fn buffer_clear(&mut self, color: u32, alpha: u8, depth: u16) {
        log!(self, "grBufferClear({color:#010x}, {alpha}, {depth:#06x})");
        let mode = self.state.fbz_mode;
        if mode.rgb_write_mask() {
            self.bus.write32(address::COLOR1, self.state.color_format.to_argb(color));
        }
        let mut za_color = self.state.za_color;
        if mode.aux_write_mask() && mode.enable_alpha_planes() {
            za_color = za_color.with_alpha(alpha);
            self.bus.write32(address::ZA_COLOR, za_color.0);
        }
        if mode.aux_write_mask() && mode.enable_depth() {
            self.bus.write32(address::ZA_COLOR, za_color.with_depth(depth).0);
        }
        self.bus.write32(address::FASTFILL_CMD, 1);
        self.bus.write32(address::COLOR1, self.state.constant_color);
        self.bus.write32(address::ZA_COLOR, self.state.za_color.0);
    }

    /// Turns the chroma key on or off. It tests the colour unit's `other` input.
    #[doc(alias = "grChromakeyMode")]
    pub fn chromakey_mode(&mut self, mode: ChromakeyMode) {
        log!(self, "grChromakeyMode({mode})");
        let enable = mode == ChromakeyMode::Enable;
        self.set_fbz_mode(self.state.fbz_mode.with_enable_chroma_key(enable));
    }

    /// Sets the colour that the chroma key drops.
    #[doc(alias = "grChromakeyValue")]
    pub fn chromakey_value(&mut self, color: u32) {
        log!(self, "grChromakeyValue({color:#010x})");
        self.state.chroma_key = self.state.color_format.to_argb(color);
        self.bus.write32(address::CHROMA_KEY, self.state.chroma_key);
    }

    /// Confines drawing and clearing to a rectangle. The maxima are exclusive.
    #[doc(alias = "grClipWindow")]
    pub fn clip_window(&mut self, min_x: u32, min_y: u32, max_x: u32, max_y: u32) {
        log!(self, "grClipWindow({min_x}, {min_y}, {max_x}, {max_y})");
        let range = |min: u32, max: u32, screen: u32| {
            ClipRange(0).with_start(min.min(max).min(screen)).with_end(max.min(screen))
        };
        self.set_clip_x(range(min_x, max_x, self.sst_screen_width()));
        self.set_clip_y(range(min_y, max_y, self.sst_screen_height()));
        self.state.clip_min = [min_x as f32, min_y as f32];
        self.state.clip_max = [max_x as f32, max_y as f32];
    }

    /// Allows or forbids writes of colour and of alpha. `alpha` is ignored while the aux buffer
    /// holds depth or a third colour buffer; otherwise it replaces the depth mask.
    #[doc(alias = "grColorMask")]
    pub fn color_mask(&mut self, rgb: bool, alpha: bool) {
        log!(self, "grColorMask({}, {})", fx_bool(rgb), fx_bool(alpha));
        let mut mode = self.state.fbz_mode.with_rgb_write_mask(rgb);
        if !mode.enable_depth() && !self.screen.is_some_and(|screen| screen.triple_buffered) {
            mode = mode.with_enable_alpha_planes(alpha).with_aux_write_mask(alpha);
        }
        self.set_fbz_mode(mode);
    }

    /// Sets which triangles are dropped before they reach the chip.
    #[doc(alias = "grCullMode")]
    pub fn cull_mode(&mut self, mode: CullMode) {
        log!(self, "grCullMode({mode})");
        self.state.cull_mode = mode;
    }

    /// Sets what is added to each pixel's depth.
    #[doc(alias = "grDepthBiasLevel")]
    pub fn depth_bias_level(&mut self, level: i16) {
        log!(self, "grDepthBiasLevel({level})");
        self.set_za_color(self.state.za_color.with_depth(level.cast_unsigned()));
    }

    /// Keeps only pixels whose depth compares so with the buffer's.
    #[doc(alias = "grDepthBufferFunction")]
    pub fn depth_buffer_function(&mut self, function: CmpFunction) {
        log!(self, "grDepthBufferFunction({function})");
        self.set_fbz_mode(self.state.fbz_mode.with_depth_function(function.field()));
    }

    /// Chooses Z buffering, W buffering or neither.
    #[doc(alias = "grDepthBufferMode")]
    pub fn depth_buffer_mode(&mut self, mode: DepthBufferMode) {
        use DepthBufferMode::*;
        log!(self, "grDepthBufferMode({mode})");
        let fbz_mode = (self.state.fbz_mode)
            .with_enable_depth(mode != Disable)
            .with_w_buffer(matches!(mode, WBuffer | WBufferCompareToBias))
            .with_enable_depth_bias(matches!(mode, ZBuffer | WBuffer))
            .with_depth_compare_constant(matches!(
                mode,
                ZBufferCompareToBias | WBufferCompareToBias
            ));
        self.set_fbz_mode(fbz_mode);
    }

    /// Allows or forbids writes of depth.
    #[doc(alias = "grDepthMask")]
    pub fn depth_mask(&mut self, enable: bool) {
        log!(self, "grDepthMask({})", fx_bool(enable));
        self.set_fbz_mode(self.state.fbz_mode.with_aux_write_mask(enable));
    }

    /// Turns off blending, the alpha test, the chroma key, depth buffering and fog.
    #[doc(alias = "grDisableAllEffects")]
    pub fn disable_all_effects(&mut self) {
        use BlendFactor::{One, Zero};
        log!(self, "grDisableAllEffects()");
        self.unlogged(|glide| {
            glide.alpha_blend_function(One, Zero, One, Zero);
            glide.alpha_test_function(CmpFunction::Always);
            glide.chromakey_mode(ChromakeyMode::Disable);
            glide.depth_bias_level(0);
            glide.depth_buffer_mode(DepthBufferMode::Disable);
            glide.fog_mode(FogMode::DISABLE);
        });
    }

    /// Chooses the dither matrix. The 4x4 one comes with dither subtraction.
    #[doc(alias = "grDitherMode")]
    pub fn dither_mode(&mut self, mode: DitherMode) {
        log!(self, "grDitherMode({mode})");
        let fbz_mode = (self.state.fbz_mode)
            .with_enable_dither(mode != DitherMode::Disable)
            .with_dither_2x2(mode == DitherMode::TwoByTwo)
            .with_enable_dither_subtraction(mode == DitherMode::FourByFour);
        self.set_fbz_mode(fbz_mode);
    }

    /// Sets the colour of fog.
    #[doc(alias = "grFogColorValue")]
    pub fn fog_color_value(&mut self, color: u32) {
        log!(self, "grFogColorValue({color:#010x})");
        self.state.fog_color = self.state.color_format.to_argb(color);
        self.bus.write32(address::FOG_COLOR, self.state.fog_color);
    }

    /// Chooses where the amount of fog comes from.
    #[doc(alias = "grFogMode")]
    pub fn fog_mode(&mut self, mode: FogMode) {
        log!(self, "grFogMode({mode})");
        let source = mode - FogMode::MULT2 - FogMode::ADD2;
        let fog_mode = registers::FogMode(0)
            .with_enable_fog(source != FogMode::DISABLE)
            .with_fogalpha(source == FogMode::WITH_ITERATED_ALPHA)
            .with_fogz(source == FogMode::WITH_ITERATED_Z)
            .with_fogmult(mode.contains(FogMode::MULT2))
            .with_fogadd(mode.contains(FogMode::ADD2));
        self.set_fog_mode(fog_mode);
    }

    /// Loads the fog table. Each entry should exceed the one before it by 0 to 63.
    #[doc(alias = "grFogTable")]
    pub fn fog_table(&mut self, table: &FogTable) {
        log!(self, "grFogTable(...)");
        // The step to the next entry, 6.2.
        let delta = |n: usize| table.get(n + 1).map_or(0, |next| next.wrapping_sub(table[n]) << 2);
        let words: [u32; FOG_TABLE_SIZE / 2] = std::array::from_fn(|word| {
            let (even, odd) = (2 * word, 2 * word + 1);
            let word = FogTableWord(0).with_even_fog(table[even]).with_even_delta(delta(even));
            word.with_odd_fog(table[odd]).with_odd_delta(delta(odd)).0
        });
        self.bus.write_burst(address::FOG_TABLE, &words);
    }

    /// Chooses the front or the back buffer for drawing and clearing.
    #[doc(alias = "grRenderBuffer")]
    pub fn render_buffer(&mut self, buffer: Buffer) -> Result<()> {
        log!(self, "grRenderBuffer({buffer})");
        let target = match buffer {
            Buffer::Front => DrawBuffer::Front,
            Buffer::Back => DrawBuffer::Back,
            _ => return Err(Error::WrongBuffer(buffer)),
        };
        self.set_fbz_mode(self.state.fbz_mode.with_draw_buffer(target));
        Ok(())
    }

    /// Puts y = 0 at the top or the bottom, for drawing and clearing.
    #[doc(alias = "grSstOrigin")]
    pub fn sst_origin(&mut self, origin: Origin) {
        log!(self, "grSstOrigin({origin})");
        self.set_fbz_mode(self.state.fbz_mode.with_y_origin_bottom(origin == Origin::LowerLeft));
    }
}

impl CmpFunction {
    fn field(self) -> CompareFunction {
        CompareFunction::from_bits(self as u32)
    }
}

impl ColorFormat {
    /// Reorders a colour of this format as the registers want it.
    pub(crate) fn to_argb(self, color: u32) -> u32 {
        match self {
            Self::Argb => color,
            Self::Abgr => color.swap_bytes().rotate_right(8),
            Self::Rgba => color.rotate_right(8),
            Self::Bgra => color.swap_bytes(),
        }
    }
}
