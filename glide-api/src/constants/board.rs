//! Constants of the display and the frame buffer.

constants! {
    /// A screen size. The SST-1 has 512x256, 512x384, 640x400, 640x480, 800x600, 856x480 and
    /// 960x720.
    Resolution = "GrScreenResolution_t", "GR_RESOLUTION_" {
        R320x200 = 0x0 "320x200",
        R320x240 = 0x1 "320x240",
        R400x256 = 0x2 "400x256",
        R512x384 = 0x3 "512x384",
        R640x200 = 0x4 "640x200",
        R640x350 = 0x5 "640x350",
        R640x400 = 0x6 "640x400",
        R640x480 = 0x7 "640x480",
        R800x600 = 0x8 "800x600",
        R960x720 = 0x9 "960x720",
        R856x480 = 0xa "856x480",
        R512x256 = 0xb "512x256",
        R1024x768 = 0xc "1024x768",
        R1280x1024 = 0xd "1280x1024",
        R1600x1200 = 0xe "1600x1200",
        R400x300 = 0xf "400x300",
    }
}

constants! {
    /// A refresh rate. One that a resolution lacks is replaced by that resolution's default.
    Refresh = "GrScreenRefresh_t", "GR_REFRESH_" {
        Hz60 = 0 "60Hz",
        Hz70 = 1 "70Hz",
        Hz72 = 2 "72Hz",
        Hz75 = 3 "75Hz",
        Hz80 = 4 "80Hz",
        Hz90 = 5 "90Hz",
        Hz100 = 6 "100Hz",
        Hz85 = 7 "85Hz",
        Hz120 = 8 "120Hz",
        /// The default.
        None = 0xff "NONE",
    }
}

constants! {
    /// The order of the channels in a packed colour, from the top byte down.
    ColorFormat = "GrColorFormat_t", "GR_COLORFORMAT_" {
        Argb = 0 "ARGB",
        Abgr = 1 "ABGR",
        Rgba = 2 "RGBA",
        Bgra = 3 "BGRA",
    }
}

constants! {
    /// The corner of the screen where y is zero.
    Origin = "GrOriginLocation_t", "GR_ORIGIN_" {
        UpperLeft = 0 "UPPER_LEFT",
        LowerLeft = 1 "LOWER_LEFT",
        /// Taken as upper left.
        Any = 0xff "ANY",
    }
}

constants! {
    /// A buffer in frame memory.
    Buffer = "GrBuffer_t", "GR_BUFFER_" {
        Front = 0 "FRONTBUFFER",
        Back = 1 "BACKBUFFER",
        /// Depth or alpha, whichever is in use.
        Aux = 2 "AUXBUFFER",
        /// Taken as [`Buffer::Aux`].
        Depth = 3 "DEPTHBUFFER",
        /// Taken as [`Buffer::Aux`].
        Alpha = 4 "ALPHABUFFER",
        /// No call accepts it.
        Triple = 5 "TRIPLEBUFFER",
    }
}

constants! {
    /// The direction of an LFB lock, and whether it first waits for the chip to be idle.
    LockType = "GrLock_t", "GR_LFB_" {
        ReadOnly = 0x00 "READ_ONLY",
        WriteOnly = 0x01 "WRITE_ONLY",
        ReadOnlyNoIdle = 0x10 "READ_ONLY | GR_LFB_NOIDLE",
        WriteOnlyNoIdle = 0x11 "WRITE_ONLY | GR_LFB_NOIDLE",
    }
}

constants! {
    /// The format of pixels written under an LFB lock. Depth is in the upper half of a pixel.
    LfbWriteMode = "GrLfbWriteMode_t", "GR_LFBWRITEMODE_" {
        Rgb565 = 0x0 "565",
        Rgb555 = 0x1 "555",
        Argb1555 = 0x2 "1555",
        /// In 32 bits.
        Rgb888 = 0x4 "888",
        Argb8888 = 0x5 "8888",
        Rgb565Depth = 0xc "565_DEPTH",
        Rgb555Depth = 0xd "555_DEPTH",
        Argb1555Depth = 0xe "1555_DEPTH",
        /// Depth or alpha alone, for the aux buffer.
        Za16 = 0xf "ZA16",
        /// The buffer's own format.
        Any = 0xff "ANY",
    }
}

constants! {
    /// The format of the pixels given to `grLfbWriteRegion`.
    LfbSourceFormat = "GrLfbSrcFmt_t", "GR_LFB_SRC_FMT_" {
        Rgb565 = 0x0 "565",
        Rgb555 = 0x1 "555",
        Argb1555 = 0x2 "1555",
        /// In 32 bits.
        Rgb888 = 0x4 "888",
        Argb8888 = 0x5 "8888",
        Rgb565Depth = 0xc "565_DEPTH",
        Rgb555Depth = 0xd "555_DEPTH",
        Argb1555Depth = 0xe "1555_DEPTH",
        /// Depth or alpha alone, for the aux buffer.
        Za16 = 0xf "ZA16",
        /// Refused, as by the SST-1's driver.
        Rle16 = 0x80 "RLE16",
    }
}

constants! {
    /// A request to `grSstControl`.
    Control = "GrControl_t", "GR_CONTROL_" {
        /// Shows the board's picture.
        Activate = 1 "ACTIVATE",
        /// Passes the VGA card's picture through.
        Deactivate = 2 "DEACTIVATE",
        /// Means nothing to a full-screen board.
        Resize = 3 "RESIZE",
        /// Means nothing to a full-screen board.
        Move = 4 "MOVE",
    }
}
