//! Why a call failed.

/// The result of a Glide call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a Glide call was refused. A refused call changes nothing.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An integer from C is none of its type's constants.
    #[error("{value} is not a valid {c_type}")]
    InvalidConstant {
        /// The C type.
        c_type: &'static str,
        /// The integer.
        value: i64,
    },
}
