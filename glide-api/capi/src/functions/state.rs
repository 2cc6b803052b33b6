//! The state of set-up and of the pixel pipeline.

use glide_api::*;

use crate::argument::{In, Out};

export! { query |glide|
    fn grGlideGetState(state: Out<[u8; State::BYTES]>) { state.set(glide.get_state().to_bytes()) }
}

export! { command |glide|
    fn grGlideSetState(state: In<[u8; State::BYTES]>) {
        glide.set_state(&State::from_bytes(&state.0)?)
    }
    fn grDisableAllEffects() { glide.disable_all_effects() }
    fn grHints(kind: u32, value: u32) {
        if let Some(hint) = hint(kind, value)? {
            glide.hints(hint);
        }
    }

    fn grRenderBuffer(buffer: Buffer) { glide.render_buffer(buffer)? }
    fn grGammaCorrectionValue(gamma: f32) { glide.gamma_correction_value(gamma) }
    fn grSstOrigin(origin: Origin) { glide.sst_origin(origin) }
    fn grCullMode(mode: CullMode) { glide.cull_mode(mode) }
    fn grClipWindow(min_x: u32, min_y: u32, max_x: u32, max_y: u32) {
        glide.clip_window(min_x, min_y, max_x, max_y)
    }

    fn grChromakeyMode(mode: ChromakeyMode) { glide.chromakey_mode(mode) }
    fn grChromakeyValue(color: u32) { glide.chromakey_value(color) }

    fn grColorCombine(
        function: CombineFunction, factor: CombineFactor, local: CombineLocal, other: CombineOther,
        invert: bool,
    ) {
        glide.color_combine(function, factor, local, other, invert)
    }
    fn grAlphaCombine(
        function: CombineFunction, factor: CombineFactor, local: CombineLocal, other: CombineOther,
        invert: bool,
    ) {
        glide.alpha_combine(function, factor, local, other, invert)
    }
    fn guColorCombineFunction(preset: ColorCombineFunction) {
        glide.gu_color_combine_function(preset)
    }
    fn guAlphaSource(preset: AlphaSource) { glide.gu_alpha_source(preset) }
    fn grAlphaControlsITRGBLighting(enable: bool) { glide.alpha_controls_itrgb_lighting(enable) }
    fn grConstantColorValue(color: u32) { glide.constant_color_value(color) }
    fn grConstantColorValue4(a: f32, r: f32, g: f32, b: f32) {
        glide.constant_color_value4(a, r, g, b)
    }

    fn grAlphaTestFunction(function: CmpFunction) { glide.alpha_test_function(function) }
    fn grAlphaTestReferenceValue(reference: u8) { glide.alpha_test_reference_value(reference) }

    fn grDepthBufferMode(mode: DepthBufferMode) { glide.depth_buffer_mode(mode) }
    fn grDepthBufferFunction(function: CmpFunction) { glide.depth_buffer_function(function) }
    fn grDepthBiasLevel(bias: i16) { glide.depth_bias_level(bias) }

    fn grFogMode(mode: FogMode) { glide.fog_mode(mode) }
    fn grFogColorValue(color: u32) { glide.fog_color_value(color) }
    fn grFogTable(table: In<FogTable>) { glide.fog_table(&table.0) }

    fn grAlphaBlendFunction(
        rgb_src: BlendFactor, rgb_dst: BlendFactor, alpha_src: BlendFactor, alpha_dst: BlendFactor,
    ) {
        glide.alpha_blend_function(rgb_src, rgb_dst, alpha_src, alpha_dst)
    }
    fn grDitherMode(mode: DitherMode) { glide.dither_mode(mode) }
    fn grColorMask(rgb: bool, alpha: bool) { glide.color_mask(rgb, alpha) }
    fn grDepthMask(enable: bool) { glide.depth_mask(enable) }
}

/// Takes a `GrHint_t` and its value. The three `GR_HINT_LFB_*` are for other boards.
fn hint(kind: u32, value: u32) -> Result<Option<Hint>> {
    Ok(Some(match kind {
        0 => Hint::Stw(StwHint::from_c(value)?),
        1 => Hint::FifoCheck(value),
        2 => Hint::FpuPrecision(value),
        3 => Hint::AllowMipmapDither(value != 0),
        4..=6 => return Ok(None),
        _ => return Err(Error::InvalidConstant { c_type: "GrHint_t", value: kind.into() }),
    }))
}
