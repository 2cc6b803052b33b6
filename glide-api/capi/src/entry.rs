//! The way in from C: one call at a time, no panic out, and errors reported afterwards.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, Once, OnceLock};

use crate::error::{Error, Result, hold, report};
use crate::session::{Context, Effect, Session};

/// Made by the first `grGlideInit`. Like a card, it outlasts `grGlideShutdown`.
static SESSION: Mutex<Option<Session>> = Mutex::new(None);

thread_local! {
    /// Set while this thread holds [`SESSION`], so that a signal handler cannot wait for it.
    static BUSY: Cell<bool> = const { Cell::new(false) };
}

/// Runs the body of the C function `name`. `None` means that it failed, and has been reported.
#[inline]
pub(crate) fn enter<T>(
    name: &str,
    body: impl FnOnce(&mut Option<Session>) -> Result<T>,
) -> Option<T> {
    if BUSY.replace(true) {
        fail(name, &Error::Reentered);
        return None;
    }
    let mut session = hold(&SESSION);
    let result = catch_unwind(AssertUnwindSafe(|| body(&mut session))).unwrap_or_else(|_| {
        // Its state is unknown, so even its destructors are not run.
        std::mem::forget(session.take());
        Err(Error::Panic)
    });
    let warnings = session.as_mut().and_then(Session::take_warnings);
    drop(session);
    BUSY.set(false);

    for warning in warnings.iter().flatten() {
        report(name, warning);
    }
    result.inspect_err(|error| fail(name, error)).ok()
}

#[cold]
fn fail(name: &str, error: &Error) {
    // Glide has no events, so no program could learn of this in another way.
    if matches!(error, Error::WindowClosed) {
        std::process::exit(0);
    }
    report(name, error);
}

/// Enters a function that needs `grGlideInit`, and may change the board.
#[inline]
pub(crate) fn session<T>(name: &str, body: impl FnOnce(&mut Session) -> Result<T>) -> Option<T> {
    enter(name, |session| running(session)?.call(Effect::Changes, body))
}

/// The same, for one that is a call of the Rust API and no more.
#[inline]
pub(crate) fn command<T>(name: &str, body: impl FnOnce(&mut Context) -> Result<T>) -> Option<T> {
    session(name, |session| body(&mut session.glide))
}

/// Enters a function that needs `grGlideInit`, and changes no pixel and no state.
#[inline]
pub(crate) fn query<T>(name: &str, body: impl FnOnce(&mut Context) -> Result<T>) -> Option<T> {
    enter(name, |session| running(session)?.call(Effect::Asks, |session| body(&mut session.glide)))
}

/// The session, between `grGlideInit` and `grGlideShutdown`.
#[inline]
pub(crate) fn running(session: &mut Option<Session>) -> Result<&mut Session> {
    match session {
        Some(session) if session.is_running() => Ok(session),
        _ => Err(Error::NotInitialized),
    }
}

/// Looks at the session from the window's thread, if the program is not inside a call.
pub(crate) fn peek<T>(look: impl FnOnce(&mut Session) -> Option<T>) -> Option<T> {
    look(SESSION.try_lock().ok()?.as_mut()?)
}

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> std::ffi::c_int;
}

/// Completes the trace when the program exits, whether or not it shuts Glide down.
pub(crate) fn save_at_exit() {
    static REGISTER: Once = Once::new();
    static PROCESS: OnceLock<u32> = OnceLock::new();

    extern "C" fn save() {
        // A forked child shares the file, and would write the parent's last entries again.
        if PROCESS.get() == Some(&std::process::id()) && !BUSY.get() {
            enter("exit", |session| {
                let Some(session) = session else { return Ok(()) };
                session.call(Effect::Asks, |session| {
                    session.flush_trace();
                    Ok(())
                })
            });
        }
    }

    REGISTER.call_once(|| {
        PROCESS.get_or_init(std::process::id);
        atexit(save);
    });
}

#[cfg(test)]
mod tests {
    use std::ffi::{c_char, c_int};
    use std::sync::atomic::{AtomicI32, Ordering};

    use super::*;

    static FATAL_ERRORS: AtomicI32 = AtomicI32::new(0);

    extern "C" fn count(_message: *const c_char, fatal: c_int) {
        FATAL_ERRORS.fetch_add(fatal, Ordering::Relaxed);
    }

    #[test]
    fn a_panic_is_a_fatal_error_and_later_calls_work() {
        crate::error::set_callback(Some(count));
        assert_eq!(enter::<()>("grBroken", |_| panic!("a bug")), None);
        assert_eq!(FATAL_ERRORS.load(Ordering::Relaxed), 1);
        assert_eq!(enter("grWorking", |session| Ok(session.is_none())), Some(true));
    }
}
