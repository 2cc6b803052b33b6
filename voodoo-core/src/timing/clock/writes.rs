//! What writes cost. Most are only counted, and are charged together at the next command.

use std::mem;

use super::Clock;
use crate::fbi::Fbi;
use crate::registers::{SwapbufferCmd, address};
use crate::timing::Picos;

/// A build with `VOODOO_UNTIMED` set charges no write. It shows what keeping time costs.
const CHARGES_WRITES: bool = option_env!("VOODOO_UNTIMED").is_none();

impl Clock {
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
        let (cost, words) = (self.costs.draw(vertices), Picos::from(self.words));
        let sent = self.host + words * self.costs.write;
        // Usually the words wait in a FIFO that has room, and only the chip's own pace matters.
        if self.stores == 0 && sent <= self.setup_unit && self.fifo.try_push(self.words) {
            let prepared = self.setup_unit + words * self.costs.word + self.costs.texture_setup;
            let start = prepared.max(self.pipeline);
            self.spent.setup += start - self.pipeline;
            (self.words, self.host, self.pipeline) = (0, sent, start);
            self.draw(cost);
        } else {
            self.any_triangle(cost);
        }
    }

    #[cold]
    #[inline(never)]
    fn any_triangle(&mut self, cost: Picos) {
        self.charge_stores();
        self.charge_words(self.costs.texture_setup);
        self.draw(cost);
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

    /// The set-up unit holds a command until the pipeline is free, and then starts on the next.
    #[inline]
    fn draw(&mut self, cost: Picos) {
        self.setup_unit = self.pipeline;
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

    /// With a third buffer to draw in, only a swap that finds another pending must wait (6.22).
    fn swap(&mut self, command: SwapbufferCmd, triple_buffering: bool) {
        let ready = self.pipeline.max(self.last_swap);
        self.last_swap = self.beam().swap_time(command, ready, self.last_swap);
        self.retire_swaps();
        self.pending_swaps.push_back(self.last_swap);
        self.wait_for_beam(if triple_buffering { ready } else { self.last_swap });
    }

    /// Charges the words that were only counted.
    pub(super) fn settle(&mut self) {
        self.charge_stores();
        if self.words != 0 {
            self.charge_words(0);
        }
        self.keep_in_range();
    }

    /// The bus and the set-up unit work on the words together, so the slower one decides.
    fn charge_words(&mut self, extra_setup: Picos) {
        let words = mem::take(&mut self.words);
        let (start, fed) = (self.setup_unit.max(self.host), self.pipeline.max(self.host));
        let prepared = start + Picos::from(words) * self.costs.word + extra_setup;
        self.host += Picos::from(words) * self.costs.write;
        self.spent.setup += if prepared > self.host { prepared.saturating_sub(fed) } else { 0 };
        self.setup_unit = prepared.max(self.host);
        self.pipeline = self.pipeline.max(self.setup_unit);
        self.enqueue(words, self.costs.word);
    }

    /// Memory takes no word until the pipeline is empty.
    fn charge_stores(&mut self) {
        let words = mem::take(&mut self.stores);
        if words == 0 {
            return;
        }
        self.flush();
        let stored = self.pipeline.max(self.host) + Picos::from(words) * self.tariff.store;
        self.host += Picos::from(words) * self.costs.write;
        self.pipeline = stored.max(self.host);
        self.setup_unit = self.pipeline;
        self.enqueue(words, self.tariff.store);
    }

    fn enqueue(&mut self, words: u32, pace: Picos) {
        if !self.fifo.try_push(words) {
            let room = self.fifo.close(words, self.host, self.setup_unit, pace);
            self.hold_host(room);
            self.keep_in_range();
        }
    }
}
