//! Video timing, the gamma table and the DAC (datasheet 5.38 to 5.41, 5.47, 5.48).

use super::field::{Field, FieldValue, mask, register};

register! {
    /// `hSync`: the length of a line.
    HSync {
        /// Dot clocks of sync, less one.
        on: u32 = [7:0],
        /// The other dot clocks, less one.
        off: u32 = [25:16],
    }
}

register! {
    /// `vSync`: the length of a frame.
    VSync {
        /// Lines of sync.
        on: u32 = [11:0],
        /// The other lines.
        off: u32 = [27:16],
    }
}

register! {
    /// `backPorch`: the gap between sync and picture.
    BackPorch {
        /// Dot clocks, less two.
        horizontal: u32 = [7:0],
        /// Lines.
        vertical: u32 = [23:16],
    }
}

register! {
    /// `videoDimensions`: the size of the picture.
    VideoDimensions {
        /// The width, less one.
        x_width: u32 = [9:0],
        /// The height.
        y_height: u32 = [25:16],
    }
}

register! {
    /// `clutData`: writes one of the 33 entries of the gamma table.
    ClutData {
        /// Blue.
        blue: u8 = [7:0],
        /// Green.
        green: u8 = [15:8],
        /// Red.
        red: u8 = [23:16],
        /// The entry, 0 to 32.
        index: u32 = [29:24],
    }
}

register! {
    /// `dacData`: one access to the external DAC.
    DacData {
        /// The byte to write.
        data: u8 = [7:0],
        /// The DAC's register.
        register: u32 = [10:8],
        /// Reads instead. The byte appears in `fbiInit2` under [`REMAP_INIT`](super::pci::InitEnable::REMAP_INIT).
        read: bool = [11],
    }
}
