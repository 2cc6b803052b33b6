//! Who draws a batch. Workers start on it while the caller records the next, and the caller joins
//! them when it needs the result. So no more threads run than were asked for.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, RwLock};

use fearless_simd::Level;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use super::band::Painter;
use super::batch::{BANDS, Batch};
use super::job::{Job, Studio};
use crate::render::Memories;
use crate::{BoardConfig, SimdLevel};

/// More than this would find too few bands on a screen.
const MAX_DEFAULT_THREADS: usize = 8;
/// Less work than this, in pixels, is done before a sleeping thread could help.
pub(super) const SHARED_WORK: u64 = 20_000;

const PANICKED: &str = "a drawing thread panicked";

struct Shared {
    /// Each thread reads it while it draws, so the caller waits for them all by writing it.
    job: RwLock<Option<Job>>,
    bands_left: AtomicUsize,
    /// One for each worker.
    painters: Vec<Mutex<Painter>>,
    level: Level,
}

impl Shared {
    fn help(&self, painter: &mut Painter) {
        if let Some(job) = &*self.job.read().expect(PANICKED) {
            self.bands_left.fetch_sub(job.draw(painter, self.level), Ordering::Relaxed);
        }
    }
}

pub(super) struct Threads {
    /// `None` while it is lent to a job.
    studio: Option<Box<Studio>>,
    shared: Arc<Shared>,
    workers: Option<ThreadPool>,
    /// The caller's.
    painter: Painter,
}

impl Threads {
    /// If the host refuses to start threads, the caller draws alone.
    pub(super) fn new(config: &BoardConfig, threads: usize, memories: Memories) -> Self {
        let workers = match threads {
            0 => {
                std::thread::available_parallelism().map_or(1, |n| n.get().min(MAX_DEFAULT_THREADS))
                    - 1
            }
            threads => threads.min(BANDS) - 1,
        };
        let pool = ThreadPoolBuilder::new()
            .num_threads(workers)
            .thread_name(|n| format!("voodoo-{n}"))
            // The caller learns of a panic from the bands that are left.
            .panic_handler(drop);
        let shared = Shared {
            job: RwLock::new(None),
            bands_left: AtomicUsize::new(0),
            painters: (0..workers).map(|_| Mutex::new(Painter::new())).collect(),
            level: config.simd.and_then(SimdLevel::detect).unwrap_or_else(Level::new),
        };
        Self {
            studio: Some(Box::new(Studio { memories, batch: Batch::new(config) })),
            shared: Arc::new(shared),
            workers: if workers > 0 { pool.build().ok() } else { None },
            painter: Painter::new(),
        }
    }

    #[inline]
    pub(super) fn are_several(&self) -> bool {
        self.workers.is_some()
    }

    #[inline]
    pub(super) fn are_idle(&self) -> bool {
        self.shared.bands_left.load(Ordering::Relaxed) == 0
    }

    /// The memories, once the batch that was started is drawn.
    #[inline]
    pub(super) fn memories(&mut self) -> &mut Memories {
        let studio = self.studio.take().unwrap_or_else(|| self.finish());
        &mut self.studio.insert(studio).memories
    }

    /// Finishes the last batch, and starts on `batch`. Leaves an empty one in its place.
    pub(super) fn start(&mut self, batch: &mut Batch) {
        let mut studio = self.studio.take().unwrap_or_else(|| self.finish());
        std::mem::swap(&mut studio.batch, batch);
        studio.memories.counters += studio.batch.counters;
        match studio.batch.region {
            Some(region) if region.is_regular(studio.memories.frame.len()) => {
                let is_worth_sharing = studio.batch.work >= SHARED_WORK;
                let (job, bands) = Job::new(studio, region);
                self.shared.bands_left.store(bands, Ordering::Relaxed);
                *self.shared.job.write().expect(PANICKED) = Some(job);
                match self.workers.as_ref().filter(|_| is_worth_sharing) {
                    Some(workers) => (0..bands.min(workers.current_num_threads()))
                        .for_each(|_| self.wake(workers)),
                    None => self.studio = Some(self.finish()),
                }
            }
            irregular => {
                if let Some(region) = irregular {
                    studio.draw_by_rows(region, &mut self.painter, self.shared.level);
                }
                studio.batch.clear();
                self.studio = Some(studio);
            }
        }
    }

    /// A worker that wakes late finds no job, or a later one.
    fn wake(&self, workers: &ThreadPool) {
        let shared = self.shared.clone();
        workers.spawn(move || {
            let painter = &shared.painters[rayon_core::current_thread_index().unwrap_or(0)];
            shared.help(&mut painter.lock().expect(PANICKED));
        });
    }

    #[inline(never)]
    fn finish(&mut self) -> Box<Studio> {
        self.shared.help(&mut self.painter);
        let job = self.shared.job.write().expect(PANICKED).take();
        let mut studio = job.filter(|_| self.are_idle()).expect(PANICKED).into_studio();
        studio.batch.clear();
        studio
    }
}
