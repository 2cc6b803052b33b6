//! The environment variables.

use std::env;
use std::path::PathBuf;

use crate::error::Error;

pub(crate) const TRACE: &str = "VOODOO_TRACE";
pub(crate) const FRAMES: &str = "VOODOO_FRAMES";

#[derive(PartialEq)]
pub(crate) struct Settings {
    pub(crate) tmus: u32,
    pub(crate) trace: Option<PathBuf>,
    pub(crate) frames: Option<PathBuf>,
}

impl Settings {
    /// A bad value is added to `warnings`, and the default is used.
    pub(crate) fn from_environment(warnings: &mut Vec<Error>) -> Self {
        // A vertex has coordinates for two TMUs, so a third would be of no use.
        let tmus = match variable("VOODOO_TMUS").as_ref().map(|v| v.to_string_lossy()).as_deref() {
            None | Some("1") => 1,
            Some("2") => 2,
            Some(other) => {
                warnings.push(Error::BadTmus(other.to_owned()));
                1
            }
        };
        Self { tmus, trace: path(TRACE), frames: path(FRAMES) }
    }
}

pub(crate) fn has_display() -> bool {
    variable("DISPLAY").is_some()
}

/// Absolute, because the program may change its directory.
fn path(name: &str) -> Option<PathBuf> {
    variable(name).map(|value| std::path::absolute(&value).unwrap_or_else(|_| value.into()))
}

/// An empty variable counts as unset.
fn variable(name: &str) -> Option<std::ffi::OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}
