//! The three workers of the model, and how each kind of access moves them.

use std::collections::VecDeque;
use std::mem;
use std::time::Duration;

use super::beam::Beam;
use super::costs::{Costs, Tariff};
use super::fifo::Fifo;
use super::poll::{Sight, Streak};
use super::{PICOS_PER_NANO, Picos, Profile, duration};
use crate::fbi::Fbi;
use crate::registers::{HSync, Status, SwapbufferCmd, VSync, address};
use crate::{BoardConfig, Buffer};

/// The epoch moves when the host's time passes this, 27 days. No FIFO holds as much work as that,
/// so no moment can overflow.
const HORIZON: Picos = 1 << 61;
/// How much of the past a move of the epoch keeps: more than the longest swap interval.
const KEPT_PAST: Picos = 1 << 50;
/// The most that `status` can show.
const MAX_SWAPS_PENDING: usize = 7;
/// A build with `VOODOO_UNTIMED` set charges no write. It serves only to measure what the clock costs.
const CHARGES_WRITES: bool = option_env!("VOODOO_UNTIMED").is_none();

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

/// Writes.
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

    /// Words that only pass through the FIFO: triangle parameters and triangle commands.
    #[inline]
    pub(crate) fn parameters(&mut self, words: u32) {
        if CHARGES_WRITES {
            self.words = self.words.wrapping_add(words);
        }
    }

    /// A triangle, whose command word has been counted. Vertices are 12.4, from top to bottom.
    #[inline]
    pub(crate) fn triangle(&mut self, vertices: [[i16; 2]; 3]) {
        if !CHARGES_WRITES {
            return;
        }
        self.charge_stores();
        self.charge_words(self.costs.texture_setup);
        // The set-up unit holds the triangle until the pipeline is free, and then starts the next.
        self.setup_unit = self.pipeline;
        self.draw(self.costs.draw(vertices));
    }

    /// Words written to texture or frame memory.
    #[inline]
    pub(crate) fn stores(&mut self, words: u32) {
        if !CHARGES_WRITES {
            return;
        } else if self.words != 0 {
            self.settle();
        }
        self.stores = self.stores.wrapping_add(words);
    }

    /// A write to a register above the triangle commands, by the datasheet's "Sync?/Fifo?" column.
    pub(crate) fn register(&mut self, offset: u32, data: u32, fbi: &Fbi) {
        if !CHARGES_WRITES {
            return;
        }
        match offset {
            address::FBZ_MODE..=address::FOG_TABLE_LAST
            | address::TREX_INIT0..=address::NCC_TABLE1_LAST => self.synchronise(offset),
            address::FBI_INIT4..=address::MAX_RGB_DELTA => self.bypass_fifo(self.costs.write),
            _ => self.parameters(1),
        }
        match offset {
            address::FBZ_COLOR_PATH
            | address::ALPHA_MODE
            | address::FBZ_MODE
            | address::FBI_INIT1
            | address::FBI_INIT4 => self.costs = self.tariff.costs(fbi),
            address::FBI_INIT0 => self.fifo.configure(fbi.init0()),
            address::FASTFILL_CMD => self.draw(self.tariff.fast_fill(fbi)),
            address::SWAPBUFFER_CMD => {
                self.swap(SwapbufferCmd(data), fbi.init2().triple_buffering())
            }
            _ => {}
        }
    }

    pub(crate) fn set_video_mode(&mut self, h_sync: HSync, v_sync: VSync, dot_hz: u64) {
        self.beam = Beam::new(h_sync, v_sync, dot_hz);
    }

    #[inline]
    fn draw(&mut self, cost: Picos) {
        self.pipeline += cost;
        self.spent.fill += cost;
        self.holds_pixels = true;
    }

    /// A word that waits for the pipeline to empty, and holds up all that follow.
    fn synchronise(&mut self, offset: u32) {
        // The datasheet's idle loop (9.3) sends a NOP before each poll, and is still one wait.
        let is_waiting = offset == address::NOP_CMD && self.host < self.pipeline;
        if let Some(streak) = self.streak.as_mut().filter(|_| is_waiting) {
            streak.words_sent += 1;
        }
        self.parameters(1);
        self.settle();
        self.flush();
    }

    fn flush(&mut self) {
        if mem::take(&mut self.holds_pixels) {
            self.pipeline += self.tariff.flush;
            self.spent.stall += self.tariff.flush;
        }
        self.setup_unit = self.pipeline;
    }

    /// With a third buffer to draw in, only a swap that finds another pending must wait (6.22).
    fn swap(&mut self, command: SwapbufferCmd, triple_buffering: bool) {
        let ready = self.pipeline.max(self.last_swap);
        self.last_swap = self.beam().swap_time(command, ready, self.last_swap);
        self.retire_swaps();
        self.pending_swaps.push_back(self.last_swap);
        self.wait_for_beam(if triple_buffering { ready } else { self.last_swap });
    }

    fn wait_for_beam(&mut self, until: Picos) {
        self.spent.retrace += until - self.pipeline;
        (self.setup_unit, self.pipeline) = (until, until);
    }
}

/// Charging the words that were only counted.
impl Clock {
    fn settle(&mut self) {
        self.charge_stores();
        if self.words != 0 {
            self.charge_words(0);
        }
        self.keep_in_range();
    }

    /// The bus and the set-up unit work on the words together, so the slower one decides.
    #[inline]
    fn charge_words(&mut self, extra_setup: Picos) {
        let words = mem::take(&mut self.words);
        self.host += Picos::from(words) * self.costs.write;
        let prepared = self.setup_unit + Picos::from(words) * self.costs.word + extra_setup;
        let waited = if prepared > self.host { prepared.saturating_sub(self.pipeline) } else { 0 };
        self.spent.setup += waited;
        self.setup_unit = prepared.max(self.host);
        self.pipeline = self.pipeline.max(self.setup_unit);
        self.enqueue(words, self.costs.word);
    }

    #[inline]
    fn charge_stores(&mut self) {
        if self.stores != 0 {
            self.store();
        }
    }

    /// Memory takes no word until the pipeline is empty.
    #[cold]
    fn store(&mut self) {
        let words = mem::take(&mut self.stores);
        self.flush();
        self.host += Picos::from(words) * self.costs.write;
        self.pipeline = self.host.max(self.pipeline + Picos::from(words) * self.tariff.store);
        self.setup_unit = self.pipeline;
        self.enqueue(words, self.tariff.store);
    }

    #[inline]
    fn enqueue(&mut self, words: u32, pace: Picos) {
        if self.fifo.push(words) {
            self.wait_for_room(pace);
        }
    }

    #[cold]
    fn wait_for_room(&mut self, pace: Picos) {
        let room = self.fifo.close(self.host, self.setup_unit, pace);
        self.hold_host(room);
        self.keep_in_range();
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
}

/// Reads.
impl Clock {
    /// A read of a register that does not depend on time.
    pub(crate) fn read_register(&mut self) {
        self.bypass_fifo(self.costs.read);
    }

    /// LFB reads block until the FIFOs and the pipeline are empty (7.2).
    pub(crate) fn read_lfb(&mut self, words: u32) {
        self.settle();
        self.flush();
        self.hold_host(self.pipeline);
        self.bypass_fifo(Picos::from(words) * (self.costs.read + self.tariff.fetch));
    }

    /// A read of `status`. The FBI has already made the swaps that are still pending here.
    pub(crate) fn read_status(&mut self, fbi: &Fbi) -> Status {
        let Sight { busy, in_retrace, swaps_pending } = self.poll(false);
        let front = fbi.layout().number(Buffer::Front);
        let buffers = if fbi.init2().triple_buffering() { 3 } else { 2 };
        (self.fifo.status(self.host, self.setup_unit, self.costs.word))
            .with_outside_retrace(!in_retrace)
            .with_fbi_busy(busy)
            .with_trex_busy(busy && fbi.fbz_color_path().enable_texture())
            .with_busy(busy)
            .with_displayed_buffer(((front + buffers - swaps_pending % buffers) % buffers) as u32)
            .with_swaps_pending(swaps_pending.min(MAX_SWAPS_PENDING) as u32)
    }

    /// A read of `vRetrace`.
    pub(crate) fn read_line(&mut self) -> u32 {
        self.poll(true);
        self.beam().line(self.host)
    }

    fn bypass_fifo(&mut self, cost: Picos) {
        self.settle();
        self.host += cost;
        self.streak = None;
    }

    fn poll(&mut self, reads_line: bool) -> Sight {
        self.settle();
        let (sent, beam) = (self.fifo.sent(), self.beam());
        let unbroken = self.streak.filter(|streak| streak.words_sent == sent);
        let mut streak = unbroken.unwrap_or(Streak::new(sent, self.host));
        let stride = streak.stride(self.host, reads_line);
        if stride > self.costs.read {
            self.skip(stride, reads_line);
        } else {
            self.host += self.costs.read;
        }
        self.retire_swaps();
        let sight = Sight {
            busy: self.host < self.pipeline,
            in_retrace: beam.in_retrace(self.host),
            swaps_pending: self.pending_swaps.len(),
        };
        streak.note(self.host, sight, reads_line.then(|| beam.line(self.host)));
        self.streak = Some(streak);
        sight
    }

    /// Lets a poll take `stride`, or end just as its answer changes.
    fn skip(&mut self, stride: Picos, reads_line: bool) {
        let (now, beam) = (self.host, self.beam());
        let beam_event = if reads_line { beam.next_line(now) } else { beam.next_edge(now) };
        let events =
            [beam_event, self.pipeline].into_iter().chain(self.pending_swaps.front().copied());
        let end = events.filter(|&event| event > now).fold(now + stride, Picos::min);
        self.host = end.max(now + self.costs.read);
        if self.pipeline <= now {
            self.pipeline = now;
            self.wait_for_beam(self.host);
        }
    }

    fn retire_swaps(&mut self) {
        while self.pending_swaps.pop_front_if(|done| *done <= self.host).is_some() {}
    }

    fn beam(&self) -> Beam {
        self.beam.unwrap_or(Beam::VGA)
    }
}

/// What the board's owner asks.
impl Clock {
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
