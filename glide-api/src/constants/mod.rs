//! Glide's constants as enums and flags that know their C names and values.

use self::sealed::Sealed;
use crate::{Error, Result};

mod sealed {
    /// Keeps other crates from implementing [`Constant`](super::Constant), so that it can grow.
    pub trait Sealed {}
}

/// A type that stands for one family of Glide's `GR_*` constants.
///
/// `Display` prints the C name and `Debug` the Rust one. Only this crate can implement it.
///
/// ```
/// use glide_api::{CmpFunction, Constant};
///
/// assert_eq!(CmpFunction::from_c(3).unwrap(), CmpFunction::LessEqual);
/// assert_eq!(CmpFunction::LessEqual.to_string(), "GR_CMP_LEQUAL");
/// assert_eq!(CmpFunction::from_c_name("GR_CMP_NEVER"), Some(CmpFunction::Never));
/// ```
pub trait Constant: Copy + Eq + std::fmt::Debug + std::fmt::Display + Sealed + 'static {
    /// The name of the C type, such as `GrCmpFnc_t`.
    const C_TYPE: &'static str;
    /// Each named value, once.
    const VALUES: &'static [Self];
    /// Each C name with its value. Synonyms come last.
    const NAMES: &'static [(&'static str, Self)];

    /// The value in C.
    fn to_c(self) -> u32;

    /// Converts from C's value, signed or unsigned.
    fn from_c(value: impl Into<i64>) -> Result<Self> {
        let value = value.into();
        let found = Self::VALUES.iter().find(|known| i64::from(known.to_c()) == value);
        found.copied().ok_or(Error::InvalidConstant { c_type: Self::C_TYPE, value })
    }

    /// Looks up a C name or one of its synonyms.
    fn from_c_name(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }
}

/// Declares an enum whose C names are a common prefix and a suffix for each variant.
macro_rules! constants {
    (
        $(#[$meta:meta])*
        $name:ident = $c_type:literal, $prefix:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $value:tt $suffix:literal,)*
        }
        $(synonyms {
            $($(#[$synonym_meta:meta])* $synonym:ident = $target:ident $synonym_suffix:literal,)*
        })?
    ) => {
        $(#[$meta])*
        #[doc(alias = $c_type)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(bytemuck::NoUninit, bytemuck::CheckedBitPattern)]
        #[repr(u32)]
        pub enum $name {
            $(
                $(#[$variant_meta])*
                #[doc = concat!("`", $prefix, $suffix, "` in C.")]
                $variant = $value,
            )*
        }

        #[allow(non_upper_case_globals, reason = "synonyms read like variants")]
        impl $name {
            $($(
                $(#[$synonym_meta])*
                #[doc = concat!("`", $prefix, $synonym_suffix, "` in C.")]
                pub const $synonym: Self = Self::$target;
            )*)?
        }

        impl $crate::constants::Sealed for $name {}

        impl $crate::Constant for $name {
            const C_TYPE: &'static str = $c_type;
            const VALUES: &'static [Self] = &[$(Self::$variant),*];
            const NAMES: &'static [(&'static str, Self)] = &[
                $((concat!($prefix, $suffix), Self::$variant),)*
                $($((concat!($prefix, $synonym_suffix), Self::$target),)*)?
            ];

            fn to_c(self) -> u32 {
                self as u32
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self {
                    $(Self::$variant => concat!($prefix, $suffix),)*
                })
            }
        }
    };
}

/// Declares flags whose C names are a common prefix and the Rust name.
macro_rules! flags {
    (
        $(#[$meta:meta])*
        $name:ident = $c_type:literal, $prefix:literal {
            $($(#[doc = $doc:literal])* $flag:ident = $value:literal,)*
        }
    ) => {
        bitflags::bitflags! {
            $(#[$meta])*
            #[doc(alias = $c_type)]
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct $name: u32 {
                $($(#[doc = $doc])* const $flag = $value;)*
            }
        }

        impl $crate::constants::Sealed for $name {}

        impl $crate::Constant for $name {
            const C_TYPE: &'static str = $c_type;
            const VALUES: &'static [Self] = &[$(Self::$flag),*];
            const NAMES: &'static [(&'static str, Self)] =
                &[$((concat!($prefix, stringify!($flag)), Self::$flag)),*];

            fn to_c(self) -> u32 {
                self.bits()
            }

            fn from_c(value: impl Into<i64>) -> $crate::Result<Self> {
                let value = value.into();
                let flags = u32::try_from(value).ok().and_then(Self::from_bits);
                flags.ok_or($crate::Error::InvalidConstant { c_type: $c_type, value })
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let names: Vec<_> =
                    self.iter_names().map(|(name, _)| format!("{}{name}", $prefix)).collect();
                let zero = <Self as $crate::Constant>::NAMES.iter().find(|(_, f)| f.is_empty());
                match names.as_slice() {
                    [] => f.pad(zero.map_or("0", |(name, _)| name)),
                    names => f.pad(&names.join(" | ")),
                }
            }
        }
    };
}

mod board;
mod combine;
mod pixel;
mod texture;

pub use {board::*, combine::*, pixel::*, texture::*};
