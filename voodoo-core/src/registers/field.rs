//! How a register is declared: once, with getters, setters and a description derived from that.

use std::fmt;

/// One field of a register value, for display.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The field's name, which is also its getter's.
    pub name: &'static str,
    /// Its highest bit.
    pub high_bit: u32,
    /// Its lowest bit.
    pub low_bit: u32,
    /// Its bits, shifted down.
    pub bits: u32,
    /// What they decode to, such as `true` or `LessEqual`.
    pub meaning: String,
}

/// A type that a field decodes to.
pub(super) trait FieldValue: fmt::Debug {
    fn decode(bits: u32, width: u32) -> Self;
    fn encode(self) -> u32;
}

impl FieldValue for bool {
    #[inline]
    fn decode(bits: u32, _width: u32) -> Self {
        bits != 0
    }

    #[inline]
    fn encode(self) -> u32 {
        self.into()
    }
}

macro_rules! integer_fields {
    ($($integer:ty),*; extended as $wide:ty) => {$(
        impl FieldValue for $integer {
            #[inline]
            fn decode(bits: u32, width: u32) -> Self {
                let unused = u32::BITS - width;
                ((bits << unused) as $wide >> unused) as Self
            }

            #[inline]
            fn encode(self) -> u32 {
                self as u32
            }
        }
    )*};
}
integer_fields!(u8, u16, u32; extended as u32);
integer_fields!(i8, i16; extended as i32);

/// The mask of bits `high` down to `low`, in place.
pub(super) const fn mask(high: u32, low: u32) -> u32 {
    (u32::MAX >> (u32::BITS - 1 - high)) & (u32::MAX << low)
}

/// Declares a register. Fields are `name: Type = [high:low]` or `[bit]`, as the datasheet has them.
macro_rules! register {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$field_doc:meta])* $field:ident: $type:ty = [$high:literal $(: $low:literal)?],)*
    }) => { pastey::paste! {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
        #[repr(transparent)]
        pub struct $name(pub u32);

        impl $name {
            $(
                $(#[$field_doc])*
                #[inline]
                pub fn $field(self) -> $type {
                    const LOW: u32 = register!(@low $high $($low)?);
                    FieldValue::decode((self.0 & mask($high, LOW)) >> LOW, $high - LOW + 1)
                }

                #[doc = concat!("Replaces [`", stringify!($field), "`](Self::", stringify!($field), ").")]
                #[inline]
                #[must_use]
                pub fn [<with_ $field>](self, value: $type) -> Self {
                    const LOW: u32 = register!(@low $high $($low)?);
                    Self(self.0 & !mask($high, LOW) | (value.encode() << LOW) & mask($high, LOW))
                }
            )*

            /// Every field of this value, lowest first.
            pub fn fields(self) -> Vec<Field> {
                vec![$({
                    let low_bit = register!(@low $high $($low)?);
                    Field {
                        name: stringify!($field),
                        high_bit: $high,
                        low_bit,
                        bits: (self.0 & mask($high, low_bit)) >> low_bit,
                        meaning: format!("{:?}", self.$field()),
                    }
                }),*]
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({:#010x})", stringify!($name), self.0)
            }
        }
    }};
    (@low $high:literal $low:literal) => { $low };
    (@low $bit:literal) => { $bit };
}

/// Declares the values of a field. Codes that are not listed decode to the variant after `else`.
macro_rules! field_enum {
    ($(#[$doc:meta])* $name:ident else $fallback:ident {
        $($(#[$variant_doc:meta])* $variant:ident = $code:literal,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($(#[$variant_doc])* $variant = $code,)*
        }

        impl $name {
            /// Decodes the field's bits.
            #[inline]
            pub const fn from_bits(bits: u32) -> Self {
                match bits {
                    $($code => Self::$variant,)*
                    _ => Self::$fallback,
                }
            }
        }

        impl FieldValue for $name {
            #[inline]
            fn decode(bits: u32, _width: u32) -> Self {
                Self::from_bits(bits)
            }

            #[inline]
            fn encode(self) -> u32 {
                self as u32
            }
        }
    };
}

pub(super) use {field_enum, register};
