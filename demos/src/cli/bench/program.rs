//! A trace held in memory, in the form that is quickest to play.

use voodoo_core::trace::Entry;
use voodoo_core::{Bus, WINDOW_BYTES};

/// Shorter runs of consecutive addresses are played as single writes.
const MIN_BURST: usize = 4;

/// What a step does, kept in the address bits above the board's window.
const WRITE32: u32 = 0;
const BURST: u32 = WINDOW_BYTES;
const WRITE16: u32 = 2 * WINDOW_BYTES;
const READ: u32 = 3 * WINDOW_BYTES;

#[derive(Clone, Copy, Debug)]
struct Step {
    /// The action and the address.
    target: u32,
    /// The data, or the length of a burst.
    operand: u32,
}

/// The accesses of a trace, at no more than 8 bytes each.
#[derive(Debug, Default)]
pub(super) struct Program {
    steps: Vec<Step>,
    /// The data of all bursts, in order.
    burst_words: Vec<u32>,
    accesses: u64,
}

impl Program {
    /// The number of bus accesses, counting each word of a burst.
    pub(super) fn accesses(&self) -> u64 {
        self.accesses
    }

    /// Appends an access that came from a trace reader, and so lies inside the window.
    pub(super) fn push(&mut self, entry: Entry) {
        self.accesses += 1;
        match entry {
            Entry::Write32 { address, data } => self.push_word(address, data),
            Entry::Write16 { address, data } => {
                self.steps.push(Step { target: WRITE16 | address, operand: data.into() });
            }
            Entry::Read { address, .. } => {
                self.steps.push(Step { target: READ | address, operand: 0 })
            }
        }
    }

    fn push_word(&mut self, address: u32, data: u32) {
        let continued = |step: &&mut Step| {
            action(step.target) == BURST && step.target - BURST + 4 * step.operand == address
        };
        if let Some(burst) = self.steps.last_mut().filter(continued) {
            burst.operand += 1;
            return self.burst_words.push(data);
        }
        self.steps.push(Step { target: WRITE32 | address, operand: data });
        let Some(&run) = self.steps.last_chunk::<MIN_BURST>() else { return };
        if run.array_windows().all(|[step, next]| step.target + 4 == next.target) {
            self.steps.truncate(self.steps.len() - MIN_BURST);
            self.steps.push(Step { target: BURST | run[0].target, operand: MIN_BURST as u32 });
            self.burst_words.extend(run.map(|step| step.operand));
        }
    }

    /// Makes every access on `bus`.
    pub(super) fn play(&self, bus: &mut impl Bus) {
        let mut words = &self.burst_words[..];
        for &Step { target, operand } in &self.steps {
            if target < WINDOW_BYTES {
                bus.write32(target, operand);
            } else if action(target) == BURST {
                let (burst, rest) = words.split_at(operand as usize);
                bus.write_burst(target - BURST, burst);
                words = rest;
            } else if action(target) == WRITE16 {
                bus.write16(target - WRITE16, operand as u16);
            } else {
                bus.read32(target - READ);
            }
        }
    }
}

fn action(target: u32) -> u32 {
    target & !(WINDOW_BYTES - 1)
}

#[cfg(test)]
mod tests {
    use voodoo_core::trace::{Reader, Recorder, Writer};
    use voodoo_core::{Board, BoardConfig};

    use super::*;

    #[test]
    fn runs_become_bursts_and_the_bus_sees_the_same_accesses() {
        let run = |first: u32, words: u32| {
            (0..words).map(move |word| Entry::Write32 { address: first + 4 * word, data: word })
        };
        let entries: Vec<_> = (run(0x88, 7).chain(run(0xc0, 3)).chain(run(0x40_0000, 5)))
            .chain([Entry::Write16 { address: 0x40_0014, data: 9 }])
            .chain(run(0x40_0014, 1).chain(run(0xff_fff0, 4)).chain(run(0, 1)))
            .collect();
        let mut program = Program::default();
        entries.iter().for_each(|&entry| program.push(entry));
        assert_eq!((program.steps.len(), program.burst_words.len()), (9, 16));

        let config = BoardConfig::default();
        let mut bus = Recorder::new(Board::new(config).unwrap());
        bus.start(Writer::new(Vec::new(), &config).unwrap());
        program.play(&mut bus);
        let trace = bus.stop().unwrap().unwrap();
        let played: Result<Vec<_>, _> = Reader::new(&trace[..]).unwrap().collect();
        assert_eq!(played.unwrap(), entries);
    }
}
