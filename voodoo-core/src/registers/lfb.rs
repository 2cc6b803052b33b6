//! `lfbMode`: the linear frame buffer (datasheet 5.20).

use super::DrawBuffer;
use super::field::{Field, FieldValue, field_enum, mask, register};

register! {
    /// `lfbMode`: how the linear frame buffer is written and read.
    LfbMode {
        /// What a written word holds.
        write_format: LfbFormat = [3:0],
        /// The colour buffer written.
        write_buffer: DrawBuffer = [5:4],
        /// The buffer read.
        read_buffer: ReadBuffer = [7:6],
        /// Writes pass through the pixel pipeline.
        enable_pixel_pipeline: bool = [8],
        /// The order of the channels.
        rgba_lanes: RgbaLanes = [10:9],
        /// Exchanges the halves of a written word.
        word_swap_writes: bool = [11],
        /// Reverses the bytes of a written word.
        byte_swizzle_writes: bool = [12],
        /// Y counts up from the bottom, for reads and for writes that skip the pipeline.
        y_origin_bottom: bool = [13],
        /// W comes from `zaColor`, rather than from the written depth.
        write_w_select: bool = [14],
        /// Exchanges the halves of a word read.
        word_swap_reads: bool = [15],
        /// Reverses the bytes of a word read.
        byte_swizzle_reads: bool = [16],
    }
}

field_enum! {
    /// What a word written to the linear frame buffer holds.
    LfbFormat else Reserved {
        /// Two RGB565 pixels.
        Rgb565 = 0,
        /// Two RGB555 pixels.
        Rgb555 = 1,
        /// Two ARGB1555 pixels.
        Argb1555 = 2,
        /// Nothing is written.
        Reserved = 3,
        /// One RGB888 pixel.
        Rgb888 = 4,
        /// One ARGB8888 pixel.
        Argb8888 = 5,
        /// A depth above an RGB565 pixel.
        DepthRgb565 = 12,
        /// A depth above an RGB555 pixel.
        DepthRgb555 = 13,
        /// A depth above an ARGB1555 pixel.
        DepthArgb1555 = 14,
        /// Two depths.
        Depth = 15,
    }
}

impl LfbFormat {
    #[inline]
    pub(crate) fn has_alpha(self) -> bool {
        matches!(self, Self::Argb1555 | Self::Argb8888 | Self::DepthArgb1555)
    }

    /// Bytes of address space that a pixel takes: 2 or 4.
    pub fn pixel_bytes(self) -> u32 {
        match self {
            Self::Rgb565 | Self::Rgb555 | Self::Argb1555 | Self::Depth | Self::Reserved => 2,
            _ => 4,
        }
    }
}

field_enum! {
    /// The buffer that the linear frame buffer reads.
    ReadBuffer else Reserved {
        /// The colour buffer on the screen.
        Front = 0,
        /// The colour buffer that the next swap shows.
        Back = 1,
        /// The depth or alpha buffer.
        Aux = 2,
        /// Reads as all ones.
        Reserved = 3,
    }
}

field_enum! {
    /// The order of a pixel's channels, from the top bit down.
    RgbaLanes else Argb {
        /// Alpha, red, green, blue.
        Argb = 0,
        /// Alpha, blue, green, red.
        Abgr = 1,
        /// Red, green, blue, alpha.
        Rgba = 2,
        /// Blue, green, red, alpha.
        Bgra = 3,
    }
}
