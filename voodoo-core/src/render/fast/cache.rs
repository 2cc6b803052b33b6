//! Keeps the programs that were used last, since compiling one costs as much as several triangles.

use std::sync::Arc;

use super::compile::compile;
use super::modes::Modes;
use super::program::Program;

const CAPACITY: usize = 64;

/// The latest is last.
#[derive(Default)]
pub(super) struct Programs(Vec<(Modes, Arc<Program>)>);

impl Programs {
    pub(super) fn get(&mut self, modes: Modes) -> Arc<Program> {
        let (modes, program) = match self.0.iter().rposition(|(known, _)| *known == modes) {
            Some(place) => self.0.remove(place),
            None => (modes, Arc::new(compile(modes))),
        };
        if self.0.len() == CAPACITY {
            self.0.remove(0);
        }
        self.0.push((modes, program.clone()));
        program
    }
}
