//! The register file of the FBI, the chip that holds the pixel pipeline and the frame memory.

use std::sync::Arc;

use crate::frame::{Buffer, Layout, Target};
use crate::pipeline::{FOG_ENTRIES, Rect};
use crate::registers::{
    AlphaMode, ClipRange, DrawBuffer, FbiInit0, FbiInit1, FbiInit2, FbiInit3, FbiInit4,
    FbzColorPath, FbzMode, FogMode, LfbMode, VideoDimensions, ZaColor, address,
};

const WORDS: usize = 256;

/// What the initialisation registers hold at power-on (datasheet 5.42 to 5.46).
const POWER_ON: [(u32, u32); 5] = [
    (address::FBI_INIT0, 0x0000_0410),
    (address::FBI_INIT1, 0x0020_1102),
    (address::FBI_INIT2, 0x8000_0040),
    (address::FBI_INIT3, 0x001e_4000),
    (address::FBI_INIT4, 0x0000_0001),
];

/// Read-only bits that report how the board is strapped. All are zero: one board, with EDO DRAM.
const INIT1_STRAPS: u32 = 0b101;
const INIT3_STRAPS: u32 = 0x1f00;

pub(crate) struct Fbi {
    words: [u32; WORDS],
    /// Kept apart, because drawing rotates it.
    pub(crate) stipple: u32,
    /// Shared with the queued draws that use it.
    pub(crate) fog_table: Arc<[u16; FOG_ENTRIES]>,
    /// The place in the layout of the buffer on the screen.
    front: usize,
}

macro_rules! getters {
    ($($name:ident: $type:ident = $offset:ident,)*) => {$(
        #[inline]
        pub(crate) fn $name(&self) -> $type {
            getters!(@wrap $type self.words[address::$offset as usize / 4])
        }
    )*};
    (@wrap u32 $word:expr) => { $word };
    (@wrap $type:ident $word:expr) => { $type($word) };
}

impl Fbi {
    pub(crate) fn new() -> Self {
        let fog_table = Arc::new([0; FOG_ENTRIES]);
        let mut fbi = Self { words: [0; WORDS], stipple: 0, fog_table, front: 0 };
        for (offset, value) in POWER_ON {
            fbi.write(offset, value);
        }
        fbi
    }

    getters! {
        fbz_color_path: FbzColorPath = FBZ_COLOR_PATH,
        fog_mode: FogMode = FOG_MODE,
        alpha_mode: AlphaMode = ALPHA_MODE,
        fbz_mode: FbzMode = FBZ_MODE,
        lfb_mode: LfbMode = LFB_MODE,
        clip_left_right: ClipRange = CLIP_LEFT_RIGHT,
        clip_low_y_high_y: ClipRange = CLIP_LOW_Y_HIGH_Y,
        fog_color: u32 = FOG_COLOR,
        za_color: ZaColor = ZA_COLOR,
        chroma_key: u32 = CHROMA_KEY,
        color0: u32 = COLOR0,
        color1: u32 = COLOR1,
        video_dimensions: VideoDimensions = VIDEO_DIMENSIONS,
        init0: FbiInit0 = FBI_INIT0,
        init1: FbiInit1 = FBI_INIT1,
        init2: FbiInit2 = FBI_INIT2,
        init3: FbiInit3 = FBI_INIT3,
        init4: FbiInit4 = FBI_INIT4,
        max_rgb_delta: u32 = MAX_RGB_DELTA,
    }

    pub(crate) fn read(&self, offset: u32) -> u32 {
        match offset {
            address::STIPPLE => self.stipple,
            _ => self.words[offset as usize / 4 % WORDS],
        }
    }

    /// Stores a register, and tells whether that changed it.
    pub(crate) fn write(&mut self, offset: u32, data: u32) -> bool {
        let data = match offset {
            address::FBI_INIT1 => data & !INIT1_STRAPS,
            address::FBI_INIT3 => data & !INIT3_STRAPS,
            _ => data,
        };
        if self.read(offset) == data {
            return false;
        }
        self.words[offset as usize / 4 % WORDS] = data;
        match offset {
            address::STIPPLE => self.stipple = data,
            address::FOG_TABLE..=address::FOG_TABLE_LAST => {
                let first = (offset - address::FOG_TABLE) as usize / 2;
                let entries = [data as u16, (data >> 16) as u16];
                Arc::make_mut(&mut self.fog_table)[first..first + 2].copy_from_slice(&entries);
            }
            _ => {}
        }
        true
    }

    pub(crate) fn swap(&mut self) {
        self.front = self.layout().number(Buffer::Back);
    }

    #[inline]
    pub(crate) fn layout(&self) -> Layout {
        Layout::new(self.init1(), self.init2(), self.front)
    }

    /// Where a draw goes, unless it selects a reserved buffer.
    pub(crate) fn target(&self, buffer: DrawBuffer) -> Option<Target> {
        match buffer {
            DrawBuffer::Front => Some(self.layout().target(Buffer::Front)),
            DrawBuffer::Back => Some(self.layout().target(Buffer::Back)),
            DrawBuffer::Reserved => None,
        }
    }

    /// The row of y = 0, if an origin bit puts it at the bottom.
    pub(crate) fn y_origin(&self, bottom: bool) -> Option<i32> {
        bottom.then(|| self.init3().y_origin() as i32)
    }

    pub(crate) fn clip(&self) -> Rect {
        let (x, y) = (self.clip_left_right(), self.clip_low_y_high_y());
        let [left, right, top, bottom] = [x.start(), x.end(), y.start(), y.end()].map(|v| v as i32);
        Rect { left, top, right, bottom }
    }
}
