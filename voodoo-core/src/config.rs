//! What is fitted on a board, and how the host draws its pixels.

use std::fmt;

use fearless_simd::Level;

/// The most texture units that a board can carry.
pub const MAX_TMUS: usize = 3;
/// The most threads that a board draws with.
pub const MAX_THREADS: usize = 256;

pub(crate) const CLOCK_HZ: std::ops::RangeInclusive<u32> = 1_000_000..=1_000_000_000;

/// Which renderer draws the pixels. Both give the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Renderer {
    /// Scalar, one pixel at a time, in the datasheet's order.
    Reference,
    /// Vectorised, batched and threaded.
    #[default]
    Fast,
}

/// An instruction set for the fast renderer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimdLevel {
    /// What every CPU of the target has: SSE2 on x86-64, NEON on AArch64.
    Baseline,
    /// x86-64-v2.
    Sse4,
    /// x86-64-v3.
    Avx2,
    /// AVX-512, as on Ice Lake and Zen 4.
    Avx512,
}

impl SimdLevel {
    /// The levels that this CPU has, slowest first.
    pub fn available() -> Vec<Self> {
        let all = [Self::Baseline, Self::Sse4, Self::Avx2, Self::Avx512];
        all.into_iter().filter(|level| level.detect().is_some()).collect()
    }

    pub(crate) fn detect(self) -> Option<Level> {
        match self {
            Self::Baseline => Some(Level::baseline()),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse4 => Level::new().as_sse4_2().map(Level::Sse4_2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => Level::new().as_avx2().map(Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => Level::new().as_avx512().map(Level::Avx512),
            #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
            _ => None,
        }
    }
}

impl fmt::Display for SimdLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Baseline => "baseline",
            Self::Sse4 => "sse4",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        })
    }
}

/// The make-up of a [`Board`](crate::Board). Start from the default and change fields.
///
/// ```
/// let mut config = voodoo_core::BoardConfig::default();
/// config.tmus = 2;
/// assert!(voodoo_core::Board::new(config).is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BoardConfig {
    /// Frame memory: 2 or 4 MB (the default).
    pub frame_megabytes: u32,
    /// Memory of each TMU: 1, 2 (the default) or 4 MB.
    pub texture_megabytes: u32,
    /// Texture units: 1 (the default) to 3.
    pub tmus: u32,
    /// The renderer.
    pub renderer: Renderer,
    /// Threads of the fast renderer, the caller's included. The default, 0, is one for each core, up to 8.
    pub threads: usize,
    /// Instruction set of the fast renderer. The default is the CPU's best.
    pub simd: Option<SimdLevel>,
    /// Whether scan-out approximates the "22-bit" video filter. Off by default.
    pub video_filter: bool,
    /// The graphics clock, 50 MHz by default.
    pub core_hz: u32,
    /// The PCI clock, 33 MHz by default.
    pub pci_hz: u32,
}

impl Default for BoardConfig {
    fn default() -> Self {
        Self {
            frame_megabytes: 4,
            texture_megabytes: 2,
            tmus: 1,
            renderer: Renderer::Fast,
            threads: 0,
            simd: None,
            video_filter: false,
            core_hz: 50_000_000,
            pci_hz: 33_000_000,
        }
    }
}

impl BoardConfig {
    pub(crate) fn validate(&self) -> Result<(), ConfigError> {
        let bad_clock = [self.core_hz, self.pci_hz].into_iter().find(|hz| !CLOCK_HZ.contains(hz));
        if !matches!(self.frame_megabytes, 2 | 4) {
            Err(ConfigError::FrameMemory(self.frame_megabytes))
        } else if !matches!(self.texture_megabytes, 1 | 2 | 4) {
            Err(ConfigError::TextureMemory(self.texture_megabytes))
        } else if !(1..=MAX_TMUS as u32).contains(&self.tmus) {
            Err(ConfigError::Tmus(self.tmus))
        } else if self.threads > MAX_THREADS {
            Err(ConfigError::Threads(self.threads))
        } else if let Some(level) = self.simd.filter(|level| level.detect().is_none()) {
            Err(ConfigError::Simd(level))
        } else if let Some(hz) = bad_clock {
            Err(ConfigError::Clock(hz))
        } else {
            Ok(())
        }
    }
}

/// Why a [`BoardConfig`] cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConfigError {
    /// No board has this much frame memory.
    #[error("frame memory must be 2 or 4 MB, not {0}")]
    FrameMemory(u32),
    /// No TMU has this much memory.
    #[error("texture memory must be 1, 2 or 4 MB a TMU, not {0}")]
    TextureMemory(u32),
    /// No board has this many TMUs.
    #[error("a board has 1 to {MAX_TMUS} TMUs, not {0}")]
    Tmus(u32),
    /// Too many threads.
    #[error("the limit is {MAX_THREADS} threads, and {0} were asked for")]
    Threads(usize),
    /// The CPU lacks the instruction set.
    #[error("this CPU lacks {0}")]
    Simd(SimdLevel),
    /// A clock is out of range.
    #[error("a clock must lie between 1 MHz and 1 GHz, not at {0} Hz")]
    Clock(u32),
}
