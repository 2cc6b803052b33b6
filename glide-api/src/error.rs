//! Why a call failed.

use std::path::PathBuf;

use crate::{Buffer, Damage3df, LfbWriteMode, Lod, Resolution, Tmu};

/// The result of a Glide call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a Glide call was refused. A refused call changes nothing.
#[doc(alias = "grErrorSetCallback")]
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum Error {
    /// An integer from C is none of its type's constants.
    #[error("{value} is not a valid {c_type}")]
    InvalidConstant { c_type: &'static str, value: i64 },
    /// The bytes did not come from [`State::to_bytes`](crate::State::to_bytes).
    #[error("the state was not saved by grGlideGetState")]
    InvalidState,
    /// The board cannot be built as configured.
    #[error(transparent)]
    Config(#[from] voodoo_core::ConfigError),
    /// The device on the bus failed a start-up test.
    #[error("no working Voodoo Graphics board is on the bus: {0}")]
    NoBoard(&'static str),
    /// The call needs an open screen.
    #[error("the screen is not open")]
    NotOpen,
    /// The screen must be closed before it is opened again.
    #[error("the screen is already open")]
    AlreadyOpen,
    /// The SST-1 has no such video mode.
    #[error("the SST-1 cannot show {0}")]
    UnsupportedResolution(Resolution),
    /// The SST-1 has two colour buffers and one aux buffer, or three and none.
    #[error("the SST-1 cannot have {color} colour and {aux} aux buffers")]
    UnsupportedBuffers { color: u32, aux: u32 },
    /// The buffers are too large for frame memory.
    #[error("{buffers} buffers at {resolution} do not fit in {frame_mb} MB")]
    OutOfFrameMemory { resolution: Resolution, buffers: u32, frame_mb: u32 },
    /// The call does not apply to that buffer.
    #[error("{0} cannot be used here")]
    WrongBuffer(Buffer),
    /// Colour cannot be written to the aux buffer alone, nor depth alone to a colour buffer.
    #[error("{buffer} cannot be written as {mode}")]
    WrongWriteMode { buffer: Buffer, mode: LfbWriteMode },
    /// There is one lock for reading and one for writing.
    #[error("the frame buffer is already locked in that direction")]
    AlreadyLocked,
    /// The call needs an LFB lock that is not held.
    #[error("the buffer is not locked in that direction")]
    NotLocked,
    /// The region leaves the LFB's 1024x1024 window.
    #[error("{width}x{height} pixels at ({x}, {y}) leave the 1024x1024 linear frame buffer")]
    OutsideLfb { x: u32, y: u32, width: usize, height: u32 },
    /// A slice is too short for what the other arguments describe.
    #[error("{needed} bytes of data are needed, but only {given} were given")]
    ShortData { needed: usize, given: usize },
    /// An index, row or table entry does not exist.
    #[error("{what} {index} is out of range: there are {count}")]
    OutOfRange { what: &'static str, index: usize, count: usize },
    /// The board has fewer TMUs.
    #[error("the board has no {0}")]
    NoSuchTmu(Tmu),
    /// A level is larger than the texture's largest.
    #[error("level {level} is larger than the texture's largest, {largest}")]
    LevelOrder { level: Lod, largest: Lod },
    /// The texture ends past the TMU's memory.
    #[error("{bytes} bytes at {start:#x} do not fit in the memory of {tmu}")]
    OutOfTextureMemory { tmu: Tmu, start: u32, bytes: u32 },
    /// No texture may straddle the two banks of a 4 MB TMU.
    #[error("{bytes} bytes of texture at {start:#x} cross the 2 MB boundary")]
    CrossesBank { start: u32, bytes: u32 },
    /// The texture manager's table is full.
    #[error("the texture manager holds at most {limit} mipmaps")]
    TooManyMipMaps { limit: usize },
    /// The handle is not from `gu_tex_allocate_memory`, or memory has been reset since.
    #[error("there is no such mipmap")]
    NoSuchMipMap,
    /// The SST-1's driver does not do this either.
    #[error("{0} is not supported")]
    Unsupported(&'static str),
    /// A `.3df` file cannot be loaded.
    #[error("{}: {damage}", path.display())]
    Bad3df { path: PathBuf, damage: Damage3df },
}

/// The first `needed` bytes of `data`.
pub(crate) fn first_bytes(data: &[impl bytemuck::NoUninit], needed: usize) -> Result<&[u8]> {
    let bytes: &[u8] = bytemuck::cast_slice(data);
    bytes.get(..needed).ok_or(Error::ShortData { needed, given: bytes.len() })
}

/// Checks that `index` is one of `count` things.
pub(crate) fn check_index(what: &'static str, index: usize, count: usize) -> Result<()> {
    if index < count { Ok(()) } else { Err(Error::OutOfRange { what, index, count }) }
}
