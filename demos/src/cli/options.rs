//! Options that several subcommands share.

use clap::ValueEnum;
use clap::builder::RangedU64ValueParser;
use voodoo_core::{BoardConfig, MAX_THREADS, Renderer, SimdLevel};

/// How the host draws the board's pixels.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "Emulator options", about = None, long_about = None)]
pub(crate) struct BoardOptions {
    /// Which renderer draws; both give the same pixels
    #[arg(long, value_enum, default_value_t)]
    renderer: RendererName,
    /// Threads of the fast renderer [default: one for each core, up to 8]
    #[arg(long, value_name = "N",
          value_parser = RangedU64ValueParser::<usize>::new().range(1..=MAX_THREADS as u64))]
    threads: Option<usize>,
    /// Instruction set of the fast renderer [default: the best that the CPU has]
    #[arg(long, value_enum, value_name = "LEVEL")]
    simd: Option<SimdName>,
    /// Smooth the dither on scan-out, approximating the card's "22-bit" filter
    #[arg(long)]
    video_filter: bool,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum RendererName {
    Reference,
    #[default]
    Fast,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum SimdName {
    Baseline,
    Sse4,
    Avx2,
    Avx512,
}

impl BoardOptions {
    /// A stock board, drawn as the options ask.
    pub(crate) fn config(&self) -> BoardConfig {
        let mut config = BoardConfig::default();
        config.renderer = match self.renderer {
            RendererName::Reference => Renderer::Reference,
            RendererName::Fast => Renderer::Fast,
        };
        config.threads = self.threads.unwrap_or(config.threads);
        config.simd = self.simd.map(|name| match name {
            SimdName::Baseline => SimdLevel::Baseline,
            SimdName::Sse4 => SimdLevel::Sse4,
            SimdName::Avx2 => SimdLevel::Avx2,
            SimdName::Avx512 => SimdLevel::Avx512,
        });
        config.video_filter = self.video_filter;
        config
    }
}
