//! The part of a pipeline state that decides its program.
//!
//! It leaves out colours, addresses and other values, which change far more often. The compiler
//! sees nothing else, so two states with equal modes can safely share a program.

use crate::pipeline::{Blend, Combine, Dither, FogModes, PipelineState, Stipple, TmuState};
use crate::registers::{
    AlphaLocalSelect, ColorLocalSelect, CompareFunction, OtherSelect, TexelFormat,
};
use crate::{Argb, MAX_TMUS};

/// The fields mean what those of [`PipelineState`] do.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Modes {
    pub(super) color_combine: Combine,
    pub(super) alpha_combine: Combine,
    pub(super) blend: Option<Blend>,
    pub(super) stipple_pattern: Option<u32>,
    pub(super) w_buffer: bool,
    pub(super) depth_bias: bool,
    pub(super) depth_function: Option<CompareFunction>,
    pub(super) depth_constant: bool,
    pub(super) tmus: [Option<TmuModes>; MAX_TMUS],
    pub(super) other_rgb: OtherSelect,
    pub(super) other_alpha: OtherSelect,
    pub(super) local_rgb: Option<ColorLocalSelect>,
    pub(super) local_alpha: AlphaLocalSelect,
    pub(super) chroma_key: bool,
    pub(super) alpha_mask: bool,
    pub(super) alpha_function: Option<CompareFunction>,
    pub(super) fog: Option<FogModes>,
    pub(super) dither: Dither,
    pub(super) write_color: bool,
    pub(super) write_aux: bool,
    pub(super) alpha_planes: bool,
}

/// The fields mean what those of [`TmuState`] do.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct TmuModes {
    pub(super) format: TexelFormat,
    /// Whether either filter is bilinear.
    pub(super) bilinear: bool,
    /// Whether every pixel has the same LOD and filter.
    pub(super) fixed_lod: bool,
    pub(super) lod_dither: bool,
    pub(super) color_combine: Combine,
    pub(super) alpha_combine: Combine,
    pub(super) trilinear: bool,
    pub(super) zero_lod_fraction: bool,
    pub(super) configuration: Option<Argb>,
}

impl Modes {
    pub(super) fn of(state: &PipelineState) -> Self {
        Self {
            color_combine: state.color_combine,
            alpha_combine: state.alpha_combine,
            blend: state.blend,
            stipple_pattern: match state.stipple {
                Stipple::Pattern(pattern) => Some(pattern),
                Stipple::Off | Stipple::Rotate { .. } => None,
            },
            w_buffer: state.depth.w_buffer,
            depth_bias: state.depth.bias != 0,
            depth_function: state.depth.function,
            depth_constant: state.depth.constant.is_some(),
            tmus: std::array::from_fn(|tmu| state.tmus.get(tmu).map(TmuModes::of)),
            other_rgb: state.other_rgb,
            other_alpha: state.other_alpha,
            local_rgb: state.local_rgb,
            local_alpha: state.local_alpha,
            chroma_key: state.chroma_key.is_some(),
            alpha_mask: state.alpha_mask,
            alpha_function: state.alpha_test.map(|(function, _)| function),
            fog: state.fog.as_ref().map(|fog| fog.modes()),
            dither: state.dither,
            write_color: state.write_color,
            write_aux: state.write_aux,
            alpha_planes: state.alpha_planes,
        }
    }
}

impl TmuModes {
    fn of(unit: &TmuState) -> Self {
        Self {
            format: unit.format,
            bilinear: unit.minify_bilinear || unit.magnify_bilinear,
            fixed_lod: unit.lod_min >= unit.lod_max
                && unit.minify_bilinear == unit.magnify_bilinear,
            lod_dither: unit.lod_dither,
            color_combine: unit.color_combine,
            alpha_combine: unit.alpha_combine,
            trilinear: unit.trilinear,
            zero_lod_fraction: unit.zero_lod_fraction,
            configuration: unit.configuration,
        }
    }
}
