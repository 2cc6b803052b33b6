//! Finds second passes that their own first pass hides.

use std::collections::HashMap;

use voodoo_core::Counters;
use voodoo_core::history::Stage;
use voodoo_core::registers::CompareFunction::{Greater, Less};

use super::Probe;
use crate::inspect::registers::{Registers, checksum};

/// A frame with more triangles than this forgets its earlier ones.
const MAX_TRIANGLES: usize = 1 << 18;

/// The triangles of this frame that wrote depth, by their vertices.
#[derive(Default)]
pub(super) struct Passes(HashMap<[[u32; 2]; 3], FirstPass>);

struct FirstPass {
    /// A checksum of its registers.
    state: u64,
    depth_bias: i16,
}

impl Passes {
    pub(super) fn forget(&mut self) {
        self.0.clear();
    }

    /// Notes the triangle just drawn, and tells whether an earlier pass hid it.
    pub(super) fn hides(
        &mut self,
        probe: &mut Probe,
        vertices: [[f32; 2]; 3],
        registers: &Registers,
        counters: Counters,
    ) -> bool {
        let mut place = vertices.map(|vertex| vertex.map(f32::to_bits));
        place.sort_unstable();
        let state = &probe.state;
        if counters.pixels_out > 0 {
            if self.0.len() == MAX_TRIANGLES {
                self.forget();
            }
            if state.write_aux && !state.alpha_planes {
                let first = FirstPass { state: checksum(registers), depth_bias: state.depth.bias };
                self.0.insert(place, first);
            }
            return false;
        }
        let is_hiding = |first: &FirstPass| {
            // A mere duplicate, such as the back of a two-sided face, would have changed nothing.
            let is_new = state.blend.is_some() || first.state != checksum(registers);
            is_new && first.depth_bias == state.depth.bias
        };
        matches!(state.depth.function, Some(Less | Greater))
            && self.0.get(&place).is_some_and(is_hiding)
            && mostly_ties(&probe.stages())
    }
}

/// Whether most depth tests compare equal values. A few do wherever two surfaces meet.
fn mostly_ties(stages: &[Stage]) -> bool {
    let vote = |stage: &Stage| match stage {
        Stage::Depth { compared, stored, .. } if compared == stored => 1,
        Stage::Depth { .. } => -1,
        _ => 0,
    };
    stages.iter().map(vote).sum::<i32>() > 0
}
