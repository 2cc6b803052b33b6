//! From the FBI's registers to a [`PipelineState`].

use super::{Blend, Combine, Depth, Dither, Fog, FogSource, PipelineState, Stipple, TmuState};
use crate::Argb;
use crate::fbi::Fbi;
use crate::frame::Target;
use crate::registers::{DrawBuffer, FbzMode, OtherSelect};

impl PipelineState {
    pub(crate) fn decode(fbi: &Fbi, tmus: Vec<TmuState>) -> Self {
        let (path, mode, alpha) = (fbi.fbz_color_path(), fbi.fbz_mode(), fbi.alpha_mode());
        let [color_combine, alpha_combine] = Combine::of_fbi(path);
        Self {
            y_origin: fbi.y_origin(mode.y_origin_bottom()),
            clip: mode.enable_clipping().then(|| fbi.clip()),
            stipple: stipple(mode, fbi.stipple),
            depth: depth(fbi),
            tmus,
            other_rgb: path.rgb_select(),
            other_alpha: path.alpha_select(),
            local_rgb: (!path.cc_localselect_override()).then(|| path.cc_localselect()),
            local_alpha: path.cca_localselect(),
            color0: Argb::from_bits(fbi.color0()),
            color1: Argb::from_bits(fbi.color1()),
            chroma_key: mode.enable_chroma_key().then(|| Argb::from_bits(fbi.chroma_key()).rgb()),
            alpha_mask: mode.enable_alpha_mask(),
            color_combine,
            alpha_combine,
            alpha_test: alpha
                .enable_alpha_test()
                .then(|| (alpha.alpha_function(), alpha.alpha_reference())),
            fog: fbi.fog_mode().enable_fog().then(|| fog(fbi)),
            blend: alpha.enable_blend().then(|| blend(fbi)),
            dither: Dither::decode(mode),
            draw_buffer: mode.draw_buffer(),
            write_color: mode.rgb_write_mask(),
            write_aux: mode.aux_write_mask(),
            alpha_planes: mode.enable_alpha_planes(),
            target: fbi.target(mode.draw_buffer()).unwrap_or_default(),
        }
    }

    /// The state for LFB writes. Their colour is the other input, and stands in for the iterators.
    /// Their depth is already in the buffer's format, so it takes the path of Z.
    pub(crate) fn for_lfb(self, draw_buffer: DrawBuffer, target: Target) -> Self {
        Self {
            depth: Depth { w_buffer: false, ..self.depth },
            other_rgb: OtherSelect::Iterated,
            other_alpha: OtherSelect::Iterated,
            draw_buffer,
            target,
            ..self
        }
    }
}

impl Dither {
    pub(crate) fn decode(mode: FbzMode) -> Self {
        match (mode.enable_dither(), mode.dither_2x2()) {
            (false, _) => Self::Off,
            (true, false) => Self::Matrix4x4,
            (true, true) => Self::Matrix2x2,
        }
    }
}

fn stipple(mode: FbzMode, register: u32) -> Stipple {
    match (mode.stipple_pattern(), mode.enable_stipple()) {
        (true, true) => Stipple::Pattern(register),
        (true, false) => Stipple::Off,
        // Rotation leaves these two values as they are.
        (false, false) if matches!(register, 0 | u32::MAX) => Stipple::Off,
        (false, masking) => Stipple::Rotate { masking },
    }
}

fn depth(fbi: &Fbi) -> Depth {
    let (mode, constant) = (fbi.fbz_mode(), fbi.za_color().depth());
    Depth {
        w_buffer: mode.w_buffer(),
        bias: if mode.enable_depth_bias() { constant as i16 } else { 0 },
        function: mode.enable_depth().then(|| mode.depth_function()),
        constant: mode.depth_compare_constant().then_some(constant),
    }
}

fn fog(fbi: &Fbi) -> Fog {
    let mode = fbi.fog_mode();
    let source = match (mode.fogconstant(), mode.fogz(), mode.fogalpha()) {
        (true, ..) => FogSource::Constant,
        (_, true, _) => FogSource::IteratedZ,
        (.., true) => FogSource::IteratedAlpha,
        _ => FogSource::Table,
    };
    let zero_color = mode.fogadd() && source != FogSource::Constant;
    Fog {
        source,
        color: if zero_color { [0; 3] } else { Argb::from_bits(fbi.fog_color()).rgb() },
        zero_color,
        zero_incoming: mode.fogmult(),
        table: fbi.fog_table.clone(),
    }
}

fn blend(fbi: &Fbi) -> Blend {
    let mode = fbi.alpha_mode();
    Blend {
        source_rgb: mode.source_rgb_factor(),
        destination_rgb: mode.destination_rgb_factor(),
        source_alpha: mode.source_alpha_factor(),
        destination_alpha: mode.destination_alpha_factor(),
        dither_subtraction: fbi.fbz_mode().enable_dither_subtraction(),
    }
}
