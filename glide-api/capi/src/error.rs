//! What can go wrong, and how the program hears of it.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ffi::{CString, c_char, c_int};
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) type Result<T = (), E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Glide(#[from] glide_api::Error),
    #[error("grGlideInit has not been called")]
    NotInitialized,
    #[error("called in the middle of another Glide call")]
    Reentered,
    #[error("`{0}` is a null pointer")]
    Null(&'static str),
    #[error("`{name}` is {value}, but must be from {} to {}", range.start(), range.end())]
    Range { name: &'static str, value: i64, range: RangeInclusive<usize> },
    #[error("out of memory")]
    OutOfMemory,
    #[error("VOODOO_TMUS is {0:?}, not 1 or 2; the board has one TMU")]
    BadTmus(String),
    #[error("{variable}: cannot write {}: {cause}", path.display())]
    Output { variable: &'static str, path: PathBuf, cause: io::Error },
    #[error("the window was closed")]
    WindowClosed,
    #[error("internal error; Glide has been shut down")]
    Panic,
}

/// Converts a C count or index that must lie in `range`.
pub(crate) fn in_range(
    name: &'static str,
    value: impl Into<i64>,
    range: RangeInclusive<usize>,
) -> Result<usize> {
    let value = value.into();
    let index = usize::try_from(value).ok().filter(|index| range.contains(index));
    index.ok_or(Error::Range { name, value, range })
}

/// `GrErrorCallbackFnc_t`.
pub(crate) type Callback = Option<unsafe extern "C" fn(message: *const c_char, fatal: c_int)>;

/// A mistake made for each triangle must not flood the terminal.
const MAX_PRINTED: usize = 100;

static CALLBACK: Mutex<Callback> = Mutex::new(None);
static PRINTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

thread_local! {
    static IN_CALLBACK: Cell<bool> = const { Cell::new(false) };
}

/// Locks a mutex whose contents stay valid through a panic.
pub(crate) fn hold<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn set_callback(callback: Callback) {
    *hold(&CALLBACK) = callback;
}

/// Tells the program. The callback may call Glide or `exit`, so the caller holds no lock.
pub(crate) fn report(function: &str, error: &Error) {
    let message = format!("{function}: {error}");
    let callback = *hold(&CALLBACK);
    match callback {
        // A callback's own mistakes are printed, or it could call itself without end.
        Some(callback) if !IN_CALLBACK.replace(true) => {
            let message = CString::new(message).unwrap_or_default();
            // SAFETY: the program gave this function to `grErrorSetCallback`, and the string
            // outlives the call.
            unsafe { callback(message.as_ptr(), matches!(error, Error::Panic).into()) };
            IN_CALLBACK.set(false);
        }
        _ => print_once(message),
    }
}

/// Writes a line to standard error, unless it has been written before.
pub(crate) fn print_once(message: String) {
    let mut printed = hold(&PRINTED);
    if printed.len() < MAX_PRINTED && !printed.contains(&message) {
        // There is nowhere left to report a failure of this.
        _ = writeln!(io::stderr(), "glide: {message}");
        printed.insert(message);
    }
}
