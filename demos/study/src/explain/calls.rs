//! Glide's functions, and what each means to an explanation.

use glide_api::{ColorCombineFunction, Hint, StwHint};

use super::arguments::Arguments;
use super::constant::{Fault, HINT_ALLOW_MIPMAP_DITHER, HINT_STW};
use super::session::Session;

type Run = for<'a> fn(&mut Session, &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>>;

/// A call that changes the state.
pub(super) struct Setter {
    pub(super) name: &'static str,
    pub(super) arguments: usize,
    /// Whether the equations depend on it, so that its arguments have to be known.
    pub(super) is_essential: bool,
    pub(super) run: Run,
}

/// A [`Setter`] that hands its arguments, each of the kind named, to a method of `Glide`.
macro_rules! setter {
    ($name:ident => $method:ident($($kind:ident $(as $type:ty)?),*)) => {
        Setter {
            name: stringify!($name),
            arguments: <[&str]>::len(&[$(stringify!($kind)),*]),
            is_essential: false,
            run: |session, _arguments| {
                _ = session.glide.$method($(_arguments.$kind()? $(as $type)?),*);
                Ok(())
            },
        }
    };
    (essential $($rest:tt)*) => { Setter { is_essential: true, ..setter!($($rest)*) } };
}

pub(super) const SETTERS: &[Setter] = &[
    setter!(essential grColorCombine => color_combine(constant, constant, constant, constant, flag)),
    setter!(essential grAlphaCombine => alpha_combine(constant, constant, constant, constant, flag)),
    setter!(essential grTexCombine =>
        tex_combine(tmu, constant, constant, constant, constant, flag, flag)),
    setter!(essential grTexCombineFunction => tex_combine_function(tmu, constant)),
    setter!(essential guTexCombineFunction => gu_tex_combine_function(tmu, constant)),
    setter!(essential guAlphaSource => gu_alpha_source(constant)),
    setter!(essential grAlphaControlsITRGBLighting => alpha_controls_itrgb_lighting(flag)),
    setter!(essential grAlphaBlendFunction =>
        alpha_blend_function(constant, constant, constant, constant)),
    setter!(essential grFogMode => fog_mode(constant)),
    setter!(grAlphaTestFunction => alpha_test_function(constant)),
    setter!(grAlphaTestReferenceValue => alpha_test_reference_value(word as u8)),
    setter!(grChromakeyMode => chromakey_mode(constant)),
    setter!(grChromakeyValue => chromakey_value(word)),
    setter!(grColorMask => color_mask(flag, flag)),
    setter!(grConstantColorValue => constant_color_value(word)),
    setter!(grCullMode => cull_mode(constant)),
    setter!(grDepthBiasLevel => depth_bias_level(word as i16)),
    setter!(grDepthBufferFunction => depth_buffer_function(constant)),
    setter!(grDepthBufferMode => depth_buffer_mode(constant)),
    setter!(grDepthMask => depth_mask(flag)),
    setter!(grDisableAllEffects => disable_all_effects()),
    setter!(grDitherMode => dither_mode(constant)),
    setter!(grFogColorValue => fog_color_value(word)),
    setter!(grRenderBuffer => render_buffer(constant)),
    setter!(grSstOrigin => sst_origin(constant)),
    setter!(grTexClampMode => tex_clamp_mode(tmu, constant, constant)),
    setter!(grTexDetailControl => tex_detail_control(tmu, word as i32, word as u8, number as f32)),
    setter!(grTexFilterMode => tex_filter_mode(tmu, constant, constant)),
    setter!(grTexLodBiasValue => tex_lod_bias_value(tmu, number as f32)),
    setter!(grTexMipMapMode => tex_mip_map_mode(tmu, constant, flag)),
    setter!(grTexMultibase => tex_multibase(tmu, flag)),
    setter!(grTexNCCTable => tex_ncc_table(tmu, constant)),
    Setter { name: "guColorCombineFunction", arguments: 1, is_essential: true, run: color_preset },
    Setter { name: "grConstantColorValue4", arguments: 4, is_essential: false, run: flat_color },
    Setter { name: "grGammaCorrectionValue", arguments: 1, is_essential: false, run: gamma },
    Setter { name: "grHints", arguments: 2, is_essential: false, run: hints },
    Setter { name: "grSstWinOpen", arguments: 7, is_essential: false, run: open },
    Setter { name: "grGlideGetState", arguments: 1, is_essential: false, run: save },
    Setter { name: "grGlideSetState", arguments: 1, is_essential: false, run: restore },
];

/// The calls that draw with the state.
pub(super) const DRAWS: &str = "\
    grAADrawLine grAADrawPoint grAADrawPolygon grAADrawPolygonVertexList grAADrawTriangle \
    grDrawLine grDrawPlanarPolygon grDrawPlanarPolygonVertexList grDrawPoint grDrawPolygon \
    grDrawPolygonVertexList grDrawTriangle guAADrawTriangleWithClip guDrawPolygonVertexListWithClip \
    guDrawTriangleWithClip";

/// The calls that set registers from data that a fragment does not hold.
pub(super) const NOT_FOLLOWED: &str = "grTexSource guTexSource guMPDrawTriangle";

/// The calls that have no bearing on a triangle's equations.
const OTHERS: &str = "\
    grBufferClear grBufferNumPending grBufferSwap grCheckForRoom grClipWindow grErrorSetCallback \
    grFogTable grGlideGetVersion grGlideInit grGlideShamelessPlug grGlideShutdown \
    grLfbConstantAlpha grLfbConstantDepth grLfbLock grLfbReadRegion grLfbUnlock \
    grLfbWriteColorFormat grLfbWriteColorSwizzle grLfbWriteRegion grResetTriStats grSplash \
    grSstControl grSstIdle grSstIsBusy grSstPerfStats grSstQueryBoards grSstQueryHardware \
    grSstResetPerfStats grSstScreenHeight grSstScreenWidth grSstSelect grSstStatus grSstVRetraceOn \
    grSstVideoLine grSstWinClose grTexCalcMemRequired grTexDownloadMipMap grTexDownloadMipMapLevel \
    grTexDownloadMipMapLevelPartial grTexDownloadTable grTexDownloadTablePartial grTexMaxAddress \
    grTexMinAddress grTexMultibaseAddress grTexTextureMemRequired grTriStats gu3dfGetInfo gu3dfLoad \
    guEncodeRLE16 guEndianSwapBytes guEndianSwapWords guFogGenerateExp guFogGenerateExp2 \
    guFogGenerateLinear guFogTableIndexToW guMPInit guMPTexCombineFunction guMPTexSource \
    guTexAllocateMemory guTexChangeAttributes guTexCreateColorMipMap guTexDownloadMipMap \
    guTexDownloadMipMapLevel guTexGetCurrentMipMap guTexGetMipMapInfo guTexMemQueryAvail \
    guTexMemReset";

/// Every function's name.
pub(super) fn names() -> Vec<&'static str> {
    let lists = [DRAWS, NOT_FOLLOWED, OTHERS].into_iter().flat_map(str::split_whitespace);
    SETTERS.iter().map(|setter| setter.name).chain(lists).collect()
}

fn color_preset<'a>(session: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    use ColorCombineFunction::{ItrgbDelta0, TextureTimesItrgbDelta0};
    let preset = list.constant()?;
    session.glide.gu_color_combine_function(preset);
    session.driver.delta0 = matches!(preset, ItrgbDelta0 | TextureTimesItrgbDelta0);
    Ok(())
}

fn flat_color<'a>(session: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    let [_alpha, r, g, b] = [list.number()?, list.number()?, list.number()?, list.number()?];
    session.driver.flat_rgb = [r, g, b].map(|channel| channel as u8);
    Ok(())
}

/// Gamma acts after memory, so only its argument is checked.
fn gamma<'a>(_: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    list.number().map(drop)
}

fn hints<'a>(session: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    match list.word()? {
        HINT_STW => session.driver.hints = list.constant::<StwHint>()?,
        HINT_ALLOW_MIPMAP_DITHER => session.glide.hints(Hint::AllowMipmapDither(list.flag()?)),
        _ => {}
    }
    Ok(())
}

fn open<'a>(session: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    let _window_resolution_and_refresh = [list.text(), list.text(), list.text()];
    session.open(list.constant()?);
    session.glide.sst_origin(list.constant()?);
    Ok(())
}

fn save<'a>(session: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    session.save(list.text());
    Ok(())
}

fn restore<'a>(session: &mut Session, list: &mut Arguments<'_, 'a>) -> Result<(), Fault<'a>> {
    if !session.restore(&list.text()) {
        list.notes.add(list.line(), "this state was saved elsewhere, so the call is skipped");
    }
    Ok(())
}
