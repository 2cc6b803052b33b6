//! Why a demo could not be set up or drawn.

/// Why a demo could not be set up or drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No technique has this name.
    #[error("there is no demo named {0:?}")]
    UnknownDemo(String),
    /// The technique has no such option.
    #[error("`{demo}` has no option --{option}")]
    #[non_exhaustive]
    UnknownOption {
        /// The technique.
        demo: &'static str,
        /// The option.
        option: String,
    },
    /// The option has no such value.
    #[error("{value:?} is not a value of --{option}, which takes {expected}")]
    #[non_exhaustive]
    BadValue {
        /// The option.
        option: &'static str,
        /// The value.
        value: String,
        /// The values that it has.
        expected: String,
    },
    /// A place for the camera or the light is malformed or out of range.
    #[error(
        "expected AZIMUTH,ELEVATION,DISTANCE: any degrees, 2 to 89 degrees, and 2.5 to 30 metres"
    )]
    BadOrbit,
    /// The board cannot be built.
    #[error(transparent)]
    Board(#[from] voodoo_core::ConfigError),
    /// Glide refused a call.
    #[error(transparent)]
    Glide(#[from] glide_api::Error),
}
