//! One thing that a trace makes the board do.

use std::fmt::{self, Display, Formatter};
use std::time::Duration;

use serde_json::{Value, json};
use voodoo_core::Counters;
use voodoo_core::pipeline::Rect;

use super::{Change, Trap, count};

/// An [`Action`] with its place in the trace and its effects. It prints as one line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The frame that it belongs to.
    pub frame: u64,
    /// Its number, if it is a triangle or a fill.
    pub draw: Option<u64>,
    /// What it does.
    pub action: Action,
    /// If it writes pixels, the state that has changed since the last step that did.
    pub changes: Vec<Change>,
    /// The emulated time that it adds, with the register writes before it. Waiting for the retrace
    /// is left out.
    pub cost: Duration,
    /// What became of its pixels.
    pub counters: Counters,
    /// The traps that it falls into.
    pub traps: Vec<Trap>,
}

/// A command, or an unbroken run of transfers of one kind.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// `triangleCMD` or `ftriangleCMD`.
    #[non_exhaustive]
    Triangle {
        /// A, B and C as `[x, y]`.
        vertices: [[f32; 2]; 3],
    },
    /// `fastfillCMD`.
    #[non_exhaustive]
    Fill {
        /// Its columns, and its rows from the top.
        area: Rect,
    },
    /// Writes to the linear frame buffer.
    #[non_exhaustive]
    LfbWrite {
        /// How many, each of one or two pixels.
        writes: u64,
        /// The smallest rectangle around them, with its rows from the top.
        area: Rect,
    },
    /// Reads of the linear frame buffer. Not every recorder keeps them.
    #[non_exhaustive]
    LfbRead {
        /// How many.
        reads: u64,
    },
    /// Writes to texture memory.
    #[non_exhaustive]
    Download {
        /// Which TMU's.
        tmu: usize,
        /// Where the first lands.
        address: u32,
        /// How much they write.
        bytes: u64,
    },
    /// `swapbufferCMD`, which ends the frame.
    Swap,
}

impl Action {
    pub(super) fn is_draw(&self) -> bool {
        matches!(self, Self::Triangle { .. } | Self::Fill { .. })
    }

    pub(super) fn writes_pixels(&self) -> bool {
        self.is_draw() || matches!(self, Self::LfbWrite { .. })
    }

    fn to_json(&self) -> Value {
        let edges = |Rect { left, top, right, bottom }| [left, top, right, bottom];
        match *self {
            Self::Triangle { vertices } => json!({ "kind": "triangle", "vertices": vertices }),
            Self::Fill { area } => json!({ "kind": "fill", "area": edges(area) }),
            Self::LfbWrite { writes, area } => {
                json!({ "kind": "lfb_write", "writes": writes, "area": edges(area) })
            }
            Self::LfbRead { reads } => json!({ "kind": "lfb_read", "reads": reads }),
            Self::Download { tmu, address, bytes } => {
                json!({ "kind": "download", "tmu": tmu, "address": address, "bytes": bytes })
            }
            Self::Swap => json!({ "kind": "swap" }),
        }
    }
}

impl Display for Action {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let corners =
            |Rect { left, top, right, bottom }| format!("({left}, {top}) to ({right}, {bottom})");
        match *self {
            Self::Triangle { vertices } => {
                f.write_str("triangle")?;
                // Every 12.4 value prints exactly as an `f64`.
                let exact = vertices.map(|vertex| vertex.map(f64::from));
                exact.iter().try_for_each(|[x, y]| write!(f, " ({x}, {y})"))
            }
            Self::Fill { area } => write!(f, "fill {}", corners(area)),
            Self::LfbWrite { writes, area } => {
                write!(f, "{} in {}", count(writes, "LFB write"), corners(area))
            }
            Self::LfbRead { reads } => f.write_str(&count(reads, "LFB read")),
            Self::Download { tmu, address, bytes } => {
                write!(f, "download of {} to TMU {tmu} at {address:#08x}", count(bytes, "byte"))
            }
            Self::Swap => f.write_str("swap"),
        }
    }
}

impl Step {
    pub(super) fn to_json(&self) -> Value {
        let mut step = self.action.to_json();
        if let Some(draw) = self.draw {
            step["draw"] = draw.into();
        }
        step["seconds"] = self.cost.as_secs_f64().into();
        if self.action.writes_pixels() {
            let Counters { pixels_in, chroma_fail, zfunc_fail, afunc_fail, pixels_out, .. } =
                self.counters;
            step["counters"] = json!({
                "pixels_in": pixels_in,
                "chroma_fail": chroma_fail,
                "zfunc_fail": zfunc_fail,
                "afunc_fail": afunc_fail,
                "pixels_out": pixels_out,
            });
            step["changes"] = self.changes.iter().copied().map(Change::to_json).collect();
            step["traps"] = self.traps.iter().map(|trap| trap.name()).collect();
        }
        step
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(draw) = self.draw {
            write!(f, "draw {draw}: ")?;
        }
        write!(f, "{}; ", self.action)?;
        if self.action.writes_pixels() {
            write!(f, "{}; ", describe_counters(self.counters))?;
        }
        write!(f, "{:.2} us", self.cost.as_secs_f64() * 1e6)
    }
}

/// Such as `12 pixels drawn, 3 failed the depth test`.
pub(super) fn describe_counters(counters: Counters) -> String {
    let failures = [
        (counters.zfunc_fail, "depth test"),
        (counters.chroma_fail, "chroma key"),
        (counters.afunc_fail, "alpha test"),
    ];
    let failures = failures.iter().filter(|(pixels, _)| *pixels > 0);
    let drawn = format!("{} drawn", count(counters.pixels_out, "pixel"));
    failures.fold(drawn, |text, (pixels, test)| format!("{text}, {pixels} failed the {test}"))
}
