//! The three workers of the model, and the times at which they are next free.

mod reads;
mod writes;

use std::collections::VecDeque;
use std::mem;
use std::time::Duration;

use super::beam::Beam;
use super::costs::{Costs, Tariff};
use super::fifo::Fifo;
use super::poll::Streak;
use super::{PICOS_PER_NANO, Picos, Profile, duration};
use crate::BoardConfig;
use crate::fbi::Fbi;
use crate::registers::{HSync, VSync};

/// The epoch moves when the host's time passes this, 27 days. No FIFO holds as much work as that,
/// so no moment can overflow.
const HORIZON: Picos = 1 << 61;
/// How much of the past a move of the epoch keeps: more than the longest swap interval.
const KEPT_PAST: Picos = 1 << 50;

/// The pipeline's time since the epoch last moved, by use. What is left of the whole is the bus's.
#[derive(Clone, Copy, Debug, Default)]
struct Spent {
    setup: Picos,
    fill: Picos,
    stall: Picos,
    retrace: Picos,
}

impl Spent {
    fn profile(self) -> Profile {
        let Self { setup, fill, stall, retrace } = self;
        let [setup, fill, stall, retrace] = [setup, fill, stall, retrace].map(duration);
        Profile { bus: Duration::ZERO, setup, fill, stall, retrace }
    }
}

/// The board's emulated time.
#[derive(Debug)]
pub(crate) struct Clock {
    /// Register words that are not yet charged.
    words: u32,
    /// Words for texture or frame memory that are not yet charged. They came before `words`.
    stores: u32,
    /// When the host's last charged access ended.
    host: Picos,
    /// When the set-up unit can take another word. Never later than `pipeline`.
    setup_unit: Picos,
    /// When the pixel pipeline can take another pixel.
    pipeline: Picos,
    /// Whether the pipeline has drawn since its last flush.
    holds_pixels: bool,
    costs: Costs,
    fifo: Fifo,
    spent: Spent,
    /// Picoseconds that the host was held up for.
    host_stalled: u128,
    tariff: Tariff,
    /// `None` while the video registers hold no usable mode.
    beam: Option<Beam>,
    last_swap: Picos,
    /// When each swap that the host has not yet seen done takes place.
    pending_swaps: VecDeque<Picos>,
    streak: Option<Streak>,
    /// The time from power-on to moment 0.
    epoch: Duration,
    /// What was `spent` before the epoch last moved.
    spent_earlier: Profile,
}

/// What the board's owner asks.
impl Clock {
    pub(crate) fn new(config: &BoardConfig, fbi: &Fbi) -> Self {
        let tariff = Tariff::new(config);
        Self {
            words: 0,
            stores: 0,
            host: 0,
            setup_unit: 0,
            pipeline: 0,
            holds_pixels: false,
            costs: tariff.costs(fbi),
            fifo: Fifo::default(),
            spent: Spent::default(),
            host_stalled: 0,
            tariff,
            beam: None,
            last_swap: 0,
            pending_swaps: VecDeque::new(),
            streak: None,
            epoch: Duration::ZERO,
            spent_earlier: Profile::default(),
        }
    }

    pub(crate) fn set_video_mode(&mut self, h_sync: HSync, v_sync: VSync, dot_hz: u64) {
        self.beam = Beam::new(h_sync, v_sync, dot_hz);
    }

    pub(crate) fn now(&mut self) -> Duration {
        self.settle();
        self.epoch.saturating_add(Duration::from_nanos(self.host / PICOS_PER_NANO))
    }

    pub(crate) fn advance(&mut self, time: Duration) {
        // By the horizon all work is done, so anything beyond it need only be added up.
        let near = time.min(Duration::from_nanos(HORIZON / PICOS_PER_NANO));
        self.bypass_fifo(near.as_nanos() as Picos * PICOS_PER_NANO);
        self.epoch = self.epoch.saturating_add(time - near);
    }

    pub(crate) fn stalled(&mut self) -> Duration {
        self.settle();
        duration(self.host_stalled)
    }

    pub(crate) fn profile(&mut self) -> Profile {
        self.settle();
        let chip = self.spent_earlier + self.spent.profile();
        let idle_at = self.epoch.saturating_add(duration(self.host.max(self.pipeline)));
        Profile { bus: idle_at.saturating_sub(chip.total()), ..chip }
    }

    pub(crate) fn refresh_period(&self) -> Option<Duration> {
        self.beam.map(|beam| duration(beam.frame_period()))
    }
}

/// What reads and writes share.
impl Clock {
    fn bypass_fifo(&mut self, cost: Picos) {
        self.settle();
        self.host += cost;
        self.streak = None;
    }

    fn flush(&mut self) {
        if mem::take(&mut self.holds_pixels) {
            self.pipeline += self.tariff.flush;
            self.spent.stall += self.tariff.flush;
        }
        self.setup_unit = self.pipeline;
    }

    fn wait_for_beam(&mut self, until: Picos) {
        self.spent.retrace += until - self.pipeline;
        (self.setup_unit, self.pipeline) = (until, until);
    }

    fn hold_host(&mut self, until: Picos) {
        self.host_stalled += u128::from(until.saturating_sub(self.host));
        self.host = self.host.max(until);
    }

    /// Moves the epoch by whole video frames, so that the beam stays where it is.
    fn keep_in_range(&mut self) {
        if self.host < HORIZON {
            return;
        }
        let shift = (self.host - KEPT_PAST).next_multiple_of(self.beam().frame_period());
        let moments =
            [&mut self.host, &mut self.setup_unit, &mut self.pipeline, &mut self.last_swap];
        for moment in moments.into_iter().chain(&mut self.pending_swaps) {
            *moment = moment.saturating_sub(shift);
        }
        self.fifo.rebase(shift);
        self.streak = None;
        self.epoch = self.epoch.saturating_add(duration(shift));
        self.spent_earlier = self.spent_earlier + mem::take(&mut self.spent).profile();
    }

    fn retire_swaps(&mut self) {
        while self.pending_swaps.pop_front_if(|done| *done <= self.host).is_some() {}
    }

    fn beam(&self) -> Beam {
        self.beam.unwrap_or(Beam::VGA)
    }
}
