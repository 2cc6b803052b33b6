//! Shares a batch's bands among threads, in the background or while the caller waits.
//!
//! The memories move to whoever draws, and back. So nothing is shared, and no pixel needs a lock.

use std::sync::{Arc, Mutex, mpsc};

use fearless_simd::{Level, dispatch};
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use super::band::{Band, Painter};
use super::batch::{BAND_ROWS, Batch, Command};
use crate::render::Memories;
use crate::tmu::TextureMemory;
use crate::{BoardConfig, SimdLevel};

/// More than this would find too few bands on a screen.
const MAX_DEFAULT_THREADS: usize = 8;
/// Less work than this, in pixels, is done before a sleeping thread could help.
pub(super) const SHARED_WORK: u64 = 30_000;

/// Everything that drawing needs.
struct Studio {
    memories: Memories,
    /// The batch being drawn. At other times, the empty one that will be recorded next.
    batch: Batch,
    /// One for each thread.
    painters: Vec<Painter>,
    level: Level,
    pool: Option<Arc<ThreadPool>>,
}

pub(super) struct Threads {
    /// `None` while a batch is being drawn in the background.
    studio: Option<Box<Studio>>,
    /// Brings the studio back.
    returning: Option<mpsc::Receiver<Box<Studio>>>,
    pool: Option<Arc<ThreadPool>>,
}

impl Threads {
    /// If the host refuses to start threads, the caller's draws alone.
    pub(super) fn new(config: &BoardConfig, threads: usize, memories: Memories) -> Self {
        let threads = match threads {
            0 => {
                std::thread::available_parallelism().map_or(1, |n| n.get().min(MAX_DEFAULT_THREADS))
            }
            threads => threads,
        };
        let builder = ThreadPoolBuilder::new()
            .num_threads(threads)
            .thread_name(|n| format!("voodoo-{n}"))
            // The caller learns of a panic when the studio fails to return.
            .panic_handler(drop);
        let pool = (threads > 1).then(|| builder.build().ok()).flatten().map(Arc::new);
        let studio = Studio {
            memories,
            batch: Batch::new(config.texture_megabytes),
            painters: (0..threads).map(|_| Painter::new()).collect(),
            level: config.simd.and_then(SimdLevel::detect).unwrap_or_else(Level::new),
            pool: pool.clone(),
        };
        Self { studio: Some(Box::new(studio)), returning: None, pool }
    }

    #[inline]
    pub(super) fn are_several(&self) -> bool {
        self.pool.is_some()
    }

    #[inline]
    pub(super) fn are_idle(&mut self) -> bool {
        if self.studio.is_none() {
            self.studio = self.returning.as_ref().and_then(|receiver| receiver.try_recv().ok());
        }
        self.studio.is_some()
    }

    #[inline]
    fn studio(&mut self) -> &mut Studio {
        self.studio.get_or_insert_with(|| {
            let returned = self.returning.take().and_then(|receiver| receiver.recv().ok());
            returned.expect("a drawing thread panicked")
        })
    }

    /// The memories, once the batch in the background is drawn.
    #[inline]
    pub(super) fn memories(&mut self) -> &mut Memories {
        &mut self.studio().memories
    }

    /// Draws `batch` after those before it, and leaves an empty one in its place.
    pub(super) fn draw(&mut self, batch: &mut Batch) {
        let studio = self.studio();
        std::mem::swap(&mut studio.batch, batch);
        studio.draw();
    }

    /// As [`draw`](Self::draw), but goes on in the background if that is worth it.
    pub(super) fn start(&mut self, batch: &mut Batch) {
        if batch.work < SHARED_WORK || !self.are_several() {
            return self.draw(batch);
        }
        std::mem::swap(&mut self.studio().batch, batch);
        if let Some((pool, mut studio)) = self.pool.as_ref().zip(self.studio.take()) {
            let (sender, receiver) = mpsc::sync_channel(1);
            self.returning = Some(receiver);
            pool.spawn(move || {
                studio.draw();
                // The board may have been dropped meanwhile.
                _ = sender.send(studio);
            });
        }
    }
}

impl Studio {
    fn draw(&mut self) {
        if !self.draw_by_bands() {
            self.draw_by_rows();
        }
        self.memories.counters += self.batch.counters;
        for painter in &mut self.painters {
            self.memories.counters += std::mem::take(&mut painter.counters);
        }
        self.batch.clear();
    }

    /// Fails if the batch's rows overlap each other in memory, or wrap around its end.
    fn draw_by_bands(&mut self) -> bool {
        let Self { memories: Memories { frame, textures, .. }, batch, painters, level, pool } =
            self;
        let Some(region) = batch.region else { return true };
        let Some([mut color, mut aux]) = frame.split(region) else { return false };
        let stride = region.target.stride;
        let bands = (region.top / BAND_ROWS..=(region.bottom - 1) / BAND_ROWS).map(|number| {
            let rows =
                region.top.max(number * BAND_ROWS)..region.bottom.min((number + 1) * BAND_ROWS);
            let [color, aux] = [&mut color, &mut aux]
                .map(|rest| rest.split_off_mut(..rows.len() * stride).unwrap_or_default());
            (&batch.bands[number as usize], Band { rows, stride, color, aux })
        });
        let bands = Mutex::new(bands.filter(|(commands, _)| !commands.is_empty()));
        let work = |painter: &mut Painter| {
            while let Some((commands, mut band)) =
                bands.lock().ok().and_then(|mut bands| bands.next())
            {
                paint(*level, painter, (batch, textures), commands, &mut band);
            }
        };
        let (own, others) = painters.split_at_mut(1);
        match pool.as_ref().filter(|_| batch.work >= SHARED_WORK) {
            Some(pool) => pool.in_place_scope(|scope| {
                others.iter_mut().for_each(|painter| scope.spawn(|_| work(painter)));
                work(&mut own[0]);
            }),
            None => work(&mut own[0]),
        }
        true
    }

    /// Draws in the chip's own order, through a copy of each row.
    fn draw_by_rows(&mut self) {
        let Self { memories: Memories { frame, textures, .. }, batch, painters, level, .. } = self;
        let Some(region) = batch.region else { return };
        let stride = region.target.stride;
        let (mut color, mut aux) = (vec![0; stride], vec![0; stride]);
        for (number, command) in (0..).zip(&batch.commands) {
            let mut rows: Vec<i32> = (region.top..region.bottom).collect();
            let writes_aux = match *command {
                Command::Fill(fill) => fill.aux.is_some(),
                Command::Written { state, .. } | Command::Triangle { state, .. } => {
                    let state = &batch.states[state].state;
                    if state.y_origin.is_some() {
                        rows.reverse();
                    }
                    state.write_aux
                }
            };
            for row in rows {
                let [color_start, aux_start] = region.target.indices(0, row);
                frame.read(color_start, &mut color);
                frame.read(aux_start, &mut aux);
                let mut band =
                    Band { rows: row..row + 1, stride, color: &mut color, aux: &mut aux };
                paint(*level, &mut painters[0], (batch, textures), &[number], &mut band);
                frame.write(color_start, &color);
                if writes_aux {
                    frame.write(aux_start, &aux);
                }
            }
        }
    }
}

#[inline(never)]
fn paint(
    level: Level,
    painter: &mut Painter,
    from: (&Batch, &[TextureMemory]),
    commands: &[u16],
    band: &mut Band,
) {
    dispatch!(level, simd => painter.draw(simd, from, commands, band));
}
