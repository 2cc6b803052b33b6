//! Finds second passes that their own first pass hides.

use std::collections::HashMap;

use voodoo_core::Counters;
use voodoo_core::history::Stage;
use voodoo_core::registers::CompareFunction::{Greater, Less};

use super::Probe;
use crate::inspect::registers::{Registers, checksum};

/// A frame with more triangles than this forgets its earlier ones.
const MAX_TRIANGLES: usize = 1 << 18;

/// The triangles of this frame that wrote depth, each with a checksum of its state.
#[derive(Default)]
pub(super) struct Passes(HashMap<[[u32; 2]; 3], u64>);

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
                self.0.insert(place, checksum(registers));
            }
            return false;
        }
        // A mere duplicate, such as the back of a two-sided face, would have changed nothing.
        let is_new = |&first: &u64| state.blend.is_some() || first != checksum(registers);
        let is_tie = |stage: &Stage| match stage {
            Stage::Depth { compared, stored, .. } => compared == stored,
            _ => false,
        };
        matches!(state.depth.function, Some(Less | Greater))
            && self.0.get(&place).is_some_and(is_new)
            && probe.stages().iter().any(is_tie)
    }
}
