//! The monitor: a window on a thread of its own, so that it lives while the program waits.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender, TrySendError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use minifb::{ScaleMode, WindowOptions};
use voodoo_core::Picture;

use crate::entry;
use crate::session::Session;

/// With no swap for this long, the window looks for drawing done straight to the front buffer.
const IDLE_REFRESH: Duration = Duration::from_millis(40);

pub(crate) struct Window {
    pictures: SyncSender<Picture>,
    thread: JoinHandle<()>,
    retrace_period: Duration,
    last_swap: Instant,
}

impl Window {
    /// Opens a window on `first`. The error says why the display refused.
    pub(crate) fn open(first: Picture, retrace_period: Duration) -> Result<Self, String> {
        let (pictures, receiver) = mpsc::sync_channel(1);
        let (opened, outcome) = mpsc::channel();
        let thread =
            thread::Builder::new().name("glide window".into()).spawn(move || {
                match create(&first) {
                    Ok(window) => {
                        _ = opened.send(Ok(()));
                        run(window, first, &receiver);
                    }
                    Err(error) => _ = opened.send(Err(error.to_string())),
                }
            });
        let thread = thread.map_err(|error| error.to_string())?;
        outcome.recv().map_err(|error| error.to_string())??;
        Ok(Self { pictures, thread, retrace_period, last_swap: Instant::now() })
    }

    /// Shows a frame `retraces` after the last, as a monitor would pace it. Returns false once the
    /// user has closed the window.
    pub(crate) fn show(&mut self, picture: Picture, retraces: u8) -> bool {
        let now = Instant::now();
        self.last_swap = now.max(self.last_swap + self.retrace_period * retraces.into());
        thread::sleep(self.last_swap - now);
        // A window that is behind skips this frame, and catches up when it is next idle.
        !matches!(self.pictures.try_send(picture), Err(TrySendError::Disconnected(_)))
    }

    pub(crate) fn close(self) {
        drop(self.pictures);
        _ = self.thread.join();
    }
}

fn create(picture: &Picture) -> minifb::Result<minifb::Window> {
    let options = WindowOptions {
        resize: true,
        scale_mode: ScaleMode::AspectRatioStretch,
        ..WindowOptions::default()
    };
    let (width, height) = (picture.width as usize, picture.height as usize);
    let mut window = minifb::Window::new("Voodoo Graphics", width, height, options)?;
    // The swaps set the pace.
    window.set_target_fps(0);
    Ok(window)
}

fn run(mut window: minifb::Window, mut picture: Picture, pictures: &Receiver<Picture>) {
    while window.is_open() {
        let (width, height) = (picture.width as usize, picture.height as usize);
        // This also handles events: minifb wants no plain `update` on a window with a buffer.
        if window.update_with_buffer(&picture.pixels, width, height).is_err() {
            return;
        }
        picture = match pictures.recv_timeout(IDLE_REFRESH) {
            Ok(next) => next,
            Err(RecvTimeoutError::Timeout) => entry::peek(Session::new_picture).unwrap_or(picture),
            Err(RecvTimeoutError::Disconnected) => return,
        };
    }
}
