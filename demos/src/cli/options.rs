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

/// The emulated card's two clocks. They change its timing, and no pixel.
#[derive(clap::Args, Clone, Copy, Debug)]
#[command(about = None, long_about = None)]
pub(crate) struct ClockOptions {
    /// The graphics clock [default: 50]
    #[arg(long, value_name = "MHZ", value_parser = parse_clock)]
    core_mhz: Option<Hertz>,
    /// The PCI clock [default: a trace's own, or 33]
    #[arg(long, value_name = "MHZ", value_parser = parse_clock)]
    pci_mhz: Option<Hertz>,
}

#[derive(Clone, Copy, Debug)]
struct Hertz(u32);

fn parse_clock(megahertz: &str) -> Result<Hertz, &'static str> {
    let valid = megahertz.parse::<f64>().ok().filter(|value| (1.0..=1000.0).contains(value));
    valid.map(|value| Hertz((value * 1e6).round() as u32)).ok_or("expected 1 to 1000, such as 33.3")
}

impl ClockOptions {
    /// `config`, with the clocks that were given.
    pub(crate) fn apply(&self, mut config: BoardConfig) -> BoardConfig {
        config.core_hz = self.core_mhz.map_or(config.core_hz, |Hertz(hz)| hz);
        config.pci_hz = self.pci_mhz.map_or(config.pci_hz, |Hertz(hz)| hz);
        config
    }
}
