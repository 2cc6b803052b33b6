//! The board that pasted calls are really made on.

use std::collections::HashMap;

use glide_api::{Bus, ColorFormat, Glide, Origin, Refresh, Resolution, State, StwHint};
use voodoo_core::registers::{FogTableWord, address};

use super::Pass;
use super::register::Register;
use crate::equation::scratch_glide;

/// What the driver keeps to itself, yet decides which of a vertex's fields are read.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Driver {
    /// Whether a `DELTA0` preset holds the iterated colour at `flat_rgb`.
    pub(super) delta0: bool,
    pub(super) flat_rgb: [u8; 3],
    pub(super) hints: StwHint,
}

pub(super) struct Session {
    pub(super) glide: Glide,
    pub(super) driver: Driver,
    /// The state after opening in each format, which saves clearing the screen again.
    opened: HashMap<ColorFormat, State>,
    /// By the argument of `grGlideGetState`.
    saved: HashMap<String, (State, Driver)>,
}

impl Session {
    pub(super) fn new() -> Self {
        let glide = scratch_glide();
        let opened = HashMap::from([(ColorFormat::Argb, glide.get_state())]);
        Self { glide, driver: Driver::default(), opened, saved: HashMap::new() }
    }

    /// Goes back to Glide's defaults.
    pub(super) fn open(&mut self, format: ColorFormat) {
        let state = *self.opened.entry(format).or_insert_with(|| {
            self.glide.sst_win_close();
            let (resolution, refresh) = (Resolution::R640x480, Refresh::Hz60);
            let opened =
                self.glide.sst_win_open(resolution, refresh, format, Origin::UpperLeft, 2, 1);
            opened.expect("the board has been open in this mode before");
            self.glide.get_state()
        });
        self.glide.set_state(&state);
        self.driver = Driver::default();
    }

    pub(super) fn save(&mut self, name: String) {
        self.saved.insert(name, (self.glide.get_state(), self.driver));
    }

    /// Tells whether a state was saved under that name.
    pub(super) fn restore(&mut self, name: &str) -> bool {
        let Some((state, driver)) = self.saved.get(name) else { return false };
        self.glide.set_state(state);
        self.driver = *driver;
        true
    }

    pub(super) fn registers(&self) -> Vec<(Register, u32)> {
        Register::all().map(|register| (register, register.read(self.glide.bus()))).collect()
    }

    /// The present state, as drawn with at `line`.
    pub(super) fn pass(&mut self, line: Option<usize>) -> Pass {
        self.load_fog_ramp();
        let state = self.glide.bus_mut().pipeline_state();
        Pass { line, state, registers: self.registers(), driver: self.driver, values: None }
    }

    /// Makes the table's fog equal W's top byte, so that an evaluation can choose it.
    fn load_fog_ramp(&mut self) {
        const STEP: u8 = 4;
        const DELTA: u8 = STEP << 2;
        let words = (0..address::FOG_TABLE_WORDS as u8).map(|word| {
            let even = FogTableWord(0).with_even_fog(2 * word * STEP).with_even_delta(DELTA);
            even.with_odd_fog((2 * word + 1) * STEP).with_odd_delta(DELTA).0
        });
        self.glide.bus_mut().write_burst(address::FOG_TABLE, &Vec::from_iter(words));
    }
}
