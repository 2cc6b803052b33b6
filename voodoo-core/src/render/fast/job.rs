//! A batch with the memories that it draws on, cut into bands for any thread to take.

use std::sync::Mutex;

use fearless_simd::Level;
use self_cell::{MutBorrow, self_cell};

use super::band::{Band, Painter};
use super::batch::{BAND_ROWS, Batch, Command};
use crate::Counters;
use crate::frame::Region;
use crate::render::Memories;
use crate::tmu::TextureMemory;

/// Everything that drawing reads and changes.
pub(super) struct Studio {
    pub(super) memories: Memories,
    /// The batch to draw. At other times, the empty one that will be recorded next.
    pub(super) batch: Batch,
}

/// A studio, lent out.
struct Work<'a> {
    batch: &'a Batch,
    textures: &'a [TextureMemory],
    counters: Mutex<&'a mut Counters>,
    /// Those not yet taken, each with its commands.
    bands: Mutex<Vec<(&'a [u16], Band<'a>)>>,
}

self_cell! {
    /// It owns what it borrows from, so it can outlive the call that starts it.
    struct OwnedWork {
        owner: MutBorrow<Box<Studio>>,
        #[not_covariant]
        dependent: Work,
    }
}

pub(super) struct Job(OwnedWork);

impl Job {
    /// The batch must have a [regular](Region::is_regular) `region`. Also gives the number of bands.
    pub(super) fn new(studio: Box<Studio>, region: Region) -> (Self, usize) {
        let mut count = 0;
        let work = OwnedWork::new(MutBorrow::new(studio), |studio| {
            let Studio { memories: Memories { frame, textures, counters }, batch } =
                &mut **studio.borrow_mut();
            let ([mut color, mut aux], stride) = (frame.split(region), region.target.stride);
            let mut bands = Vec::new();
            for number in region.top / BAND_ROWS..=(region.bottom - 1) / BAND_ROWS {
                let rows =
                    region.top.max(number * BAND_ROWS)..region.bottom.min((number + 1) * BAND_ROWS);
                let [color, aux] = [&mut color, &mut aux]
                    .map(|rest| rest.split_off_mut(..rows.len() * stride).unwrap_or_default());
                bands.push((&batch.bands[number as usize][..], Band { rows, stride, color, aux }));
            }
            // With the busiest taken first, the threads end at about the same time.
            bands.retain(|(commands, _)| !commands.is_empty());
            bands.sort_unstable_by_key(|(commands, _)| commands.len());
            count = bands.len();
            Work { batch, textures, counters: Mutex::new(counters), bands: Mutex::new(bands) }
        });
        (Self(work), count)
    }

    /// Draws bands until none is left to take. Returns how many that was.
    pub(super) fn draw(&self, painter: &mut Painter, level: Level) -> usize {
        self.0.with_dependent(|_, work| {
            let mut drawn = 0;
            while let Some((commands, mut band)) =
                work.bands.lock().ok().and_then(|mut bands| bands.pop())
            {
                painter.draw(level, (work.batch, work.textures), commands, &mut band);
                drawn += 1;
            }
            if let Ok(mut counters) = work.counters.lock() {
                **counters += std::mem::take(&mut painter.counters);
            }
            drawn
        })
    }

    pub(super) fn into_studio(self) -> Box<Studio> {
        self.0.into_owner().into_inner()
    }
}

impl Studio {
    /// Draws a command whose rows overlap in memory, or wrap around its end: in the chip's own
    /// order, through a copy of each row. Such a command is alone in its batch.
    pub(super) fn draw_by_rows(&mut self, region: Region, painter: &mut Painter, level: Level) {
        let Self { memories: Memories { frame, textures, counters }, batch } = self;
        let (writes_aux, goes_up) = match batch.commands[0] {
            Command::Fill(fill) => (fill.aux.is_some(), false),
            Command::Written { state, .. } | Command::Triangle { state, .. } => {
                let state = &batch.states[state].state;
                (state.write_aux, state.y_origin.is_some())
            }
        };
        let stride = region.target.stride;
        let (mut color, mut aux) = (vec![0; stride], vec![0; stride]);
        for n in 0..region.bottom - region.top {
            let row = if goes_up { region.bottom - 1 - n } else { region.top + n };
            let [color_start, aux_start] = region.target.indices(0, row);
            frame.read(color_start, &mut color);
            frame.read(aux_start, &mut aux);
            let mut band = Band { rows: row..row + 1, stride, color: &mut color, aux: &mut aux };
            painter.draw(level, (batch, textures), &[0], &mut band);
            frame.write(color_start, &color);
            if writes_aux {
                frame.write(aux_start, &aux);
            }
        }
        *counters += std::mem::take(&mut painter.counters);
    }
}
