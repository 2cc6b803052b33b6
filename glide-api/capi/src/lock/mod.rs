//! Reads and writes through the pointer of `grLfbLock`.
//!
//! On the card the pointer is the bus itself. Here it is ordinary memory, filled with a known
//! [`Backdrop`]. Before each Glide call, whatever differs from the backdrop is sent to the bus as
//! the writes that it must have been. After a call that changed the board, the backdrop is laid
//! afresh. So the chip sees only the pixels written, in their place among the other commands.
//!
//! Trapping each store with page faults would be exact, but it takes microseconds a pixel, needs
//! the program's signal handlers, and makes `read` into the pointer fail.

mod aperture;
mod backdrop;

use std::ffi::c_void;

use glide_api::LockType;
use voodoo_core::{Bus, LFB_BASE};

use crate::session::Context;
use aperture::Aperture;
use backdrop::Backdrop;

/// The locks that are held: at most one of each direction.
#[derive(Default)]
pub(crate) struct Locks {
    read: Option<Aperture>,
    write: Option<Aperture>,
    /// What the write lock's memory held when the program last got it.
    backdrop: Option<Backdrop>,
}

impl Locks {
    /// Gives memory to a lock that `glide` has just granted. [`Self::refill`] must follow.
    pub(crate) fn add(&mut self, kind: LockType, glide: &Context) -> *mut c_void {
        let (own, other) = self.sides(kind);
        // Sharing lets the program read back what it has just written, as on the card.
        let aperture = match other {
            Some(other) if backdrop::reads_show_writes(glide.lfb_mode()) => other,
            Some(other) => other.other(),
            None => Aperture::First,
        };
        own.insert(aperture).pointer().as_ptr().cast()
    }

    pub(crate) fn remove(&mut self, kind: LockType) {
        *self.sides(kind).0 = None;
        self.backdrop.take_if(|_| self.write.is_none());
    }

    /// The lock of this direction, and that of the other.
    fn sides(&mut self, kind: LockType) -> (&mut Option<Aperture>, Option<Aperture>) {
        if kind.writes() { (&mut self.write, self.read) } else { (&mut self.read, self.write) }
    }

    #[inline]
    pub(crate) fn any(&self) -> bool {
        self.read.is_some() || self.write.is_some()
    }

    /// Sends the pixels that the program has written since the last [`Self::refill`]. If there
    /// were any, it returns true and another refill must follow.
    pub(crate) fn flush(&self, bus: &mut impl Bus) -> bool {
        let Some((aperture, backdrop)) = self.write.zip(self.backdrop.as_ref()) else {
            return false;
        };
        let mut written = false;
        let whole_words = backdrop.whole_words;
        aperture.with_words(|words| {
            for (place, before) in backdrop.rows() {
                let (address, now) = (LFB_BASE + 4 * place.start as u32, &words[place]);
                if bytemuck::cast_slice::<_, u16>(now) != before {
                    send_row(bus, address, now, before.as_chunks().0, whole_words);
                    written = true;
                }
            }
        });
        written
    }

    /// Brings the memory of each lock up to date with the board.
    pub(crate) fn refill(&mut self, glide: &mut Context) {
        if let Some(aperture) = self.read.filter(|&read| Some(read) != self.write) {
            aperture.with_words(|words| Backdrop::for_reading(glide).lay(words));
        }
        self.backdrop = self.write.map(|aperture| {
            let backdrop = Backdrop::for_writing(glide);
            aperture.with_words(|words| backdrop.lay(words));
            backdrop
        });
    }
}

/// Writes the pixels in which `now` differs from `before`: whole words as bursts, and a lone
/// 16-bit pixel as half a word.
fn send_row(bus: &mut impl Bus, address: u32, now: &[u32], before: &[[u16; 2]], whole_words: bool) {
    let address_of = |index: usize| address + 4 * index as u32;
    let halves = |index: usize| bytemuck::cast::<_, [u16; 2]>(now[index]);
    let changed = |index: usize| [0, 1].map(|half| halves(index)[half] != before[index][half]);
    let is_whole = |&index: &usize| match changed(index) {
        [low, high] if whole_words => low || high,
        [low, high] => low && high,
    };
    let mut index = 0;
    while index < now.len() {
        let run = (index..now.len()).take_while(is_whole).count();
        if run > 0 {
            bus.write_burst(address_of(index), &now[index..][..run]);
        } else if let Some(half) = changed(index).iter().position(|&changed| changed) {
            bus.write16(address_of(index) + 2 * half as u32, halves(index)[half]);
        }
        index += run.max(1);
    }
}
