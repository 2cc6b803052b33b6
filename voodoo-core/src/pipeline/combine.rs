//! A combine unit. The FBI has one for colour and one for alpha, and so has each TMU.

use crate::registers::{FactorSelect, FbzColorPath, TextureFactorSelect, TextureMode};

/// The index of alpha in a red, green, blue, alpha array.
const ALPHA: usize = 3;

/// `clamp((other - local) * factor + addend)`, where each part can be switched off.
///
/// The product is `(difference * (factor + 1)) >> 8`, rounded down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Combine {
    /// Zero takes the place of the other input.
    pub zero_other: bool,
    /// The local input is subtracted.
    pub sub_local: bool,
    /// The factor.
    pub factor: Factor,
    /// Set, the factor is used as it is. Clear, it is taken from 255 first.
    pub reverse_blend: bool,
    /// What is added to the product.
    pub addend: Addend,
    /// The result is taken from 255.
    pub invert: bool,
}

/// The factor of a [`Combine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    /// Zero, which is also what reserved selectors give.
    Zero,
    /// The same channel of the local input.
    Local,
    /// The other input's alpha.
    OtherAlpha,
    /// The local input's alpha.
    LocalAlpha,
    /// The texture's alpha. Only in the FBI.
    TextureAlpha,
    /// The detail factor. Only in a TMU.
    Detail,
    /// The fraction of the LOD. Only in a TMU.
    LodFraction,
}

/// What a [`Combine`] adds to its product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addend {
    /// Nothing.
    Zero,
    /// The same channel of the local input.
    Local,
    /// The local input's alpha.
    LocalAlpha,
}

/// The wires into a unit. `T` is a value in the reference renderer and a plane in the fast one.
pub(crate) struct CombineInputs<T> {
    pub(crate) zero: T,
    pub(crate) other: [T; 4],
    pub(crate) local: [T; 4],
    pub(crate) texture_alpha: T,
    pub(crate) detail: T,
    pub(crate) lod_fraction: T,
}

/// What a unit's multiplexers pass to its arithmetic, for one channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operands<T> {
    pub(crate) minuend: T,
    pub(crate) subtrahend: T,
    pub(crate) factor: T,
    pub(crate) invert_factor: bool,
    pub(crate) addend: T,
    pub(crate) invert_output: bool,
}

impl Operands<u8> {
    pub(crate) fn evaluate(self) -> u8 {
        let factor = if self.invert_factor { !self.factor } else { self.factor };
        let difference = i32::from(self.minuend) - i32::from(self.subtrahend);
        let product = (difference * (i32::from(factor) + 1)) >> 8;
        let sum = (product + i32::from(self.addend)).clamp(0, 255) as u8;
        if self.invert_output { !sum } else { sum }
    }
}

impl<T: Copy> CombineInputs<T> {
    /// The operands of red, green, blue and alpha.
    pub(crate) fn operands(&self, color: Combine, alpha: Combine) -> [Operands<T>; 4] {
        std::array::from_fn(|channel| {
            let unit = if channel == ALPHA { alpha } else { color };
            Operands {
                minuend: if unit.zero_other { self.zero } else { self.other[channel] },
                subtrahend: if unit.sub_local { self.local[channel] } else { self.zero },
                factor: match unit.factor {
                    Factor::Zero => self.zero,
                    Factor::Local => self.local[channel],
                    Factor::OtherAlpha => self.other[ALPHA],
                    Factor::LocalAlpha => self.local[ALPHA],
                    Factor::TextureAlpha => self.texture_alpha,
                    Factor::Detail => self.detail,
                    Factor::LodFraction => self.lod_fraction,
                },
                invert_factor: !unit.reverse_blend,
                addend: match unit.addend {
                    Addend::Zero => self.zero,
                    Addend::Local => self.local[channel],
                    Addend::LocalAlpha => self.local[ALPHA],
                },
                invert_output: unit.invert,
            }
        })
    }
}

/// Reads the unit whose fields start with `$prefix`. All four have the same seven.
macro_rules! unit {
    ($register:ident, $prefix:ident, $addend:path) => {
        pastey::paste! { Combine {
            zero_other: $register.[<$prefix _zero_other>](),
            sub_local: $register.[<$prefix _sub_clocal>](),
            factor: Factor::from($register.[<$prefix _mselect>]()),
            reverse_blend: $register.[<$prefix _reverse_blend>](),
            addend: $addend($register.[<$prefix _add_clocal>](), $register.[<$prefix _add_alocal>]()),
            invert: $register.[<$prefix _invert_output>](),
        }}
    };
}

impl Combine {
    /// The FBI's colour and alpha units.
    pub(super) fn of_fbi(path: FbzColorPath) -> [Self; 2] {
        [unit!(path, cc, color_addend), unit!(path, cca, alpha_addend)]
    }

    /// A TMU's colour and alpha units.
    pub(crate) fn of_tmu(mode: TextureMode) -> [Self; 2] {
        [unit!(mode, tc, color_addend), unit!(mode, tca, alpha_addend)]
    }
}

fn color_addend(add_clocal: bool, add_alocal: bool) -> Addend {
    match (add_clocal, add_alocal) {
        (true, false) => Addend::Local,
        (false, true) => Addend::LocalAlpha,
        _ => Addend::Zero,
    }
}

fn alpha_addend(add_clocal: bool, add_alocal: bool) -> Addend {
    if add_clocal || add_alocal { Addend::Local } else { Addend::Zero }
}

impl From<FactorSelect> for Factor {
    fn from(select: FactorSelect) -> Self {
        match select {
            FactorSelect::Zero | FactorSelect::Reserved => Self::Zero,
            FactorSelect::Local => Self::Local,
            FactorSelect::OtherAlpha => Self::OtherAlpha,
            FactorSelect::LocalAlpha => Self::LocalAlpha,
            FactorSelect::TextureAlpha => Self::TextureAlpha,
        }
    }
}

impl From<TextureFactorSelect> for Factor {
    fn from(select: TextureFactorSelect) -> Self {
        match select {
            TextureFactorSelect::Zero | TextureFactorSelect::Reserved => Self::Zero,
            TextureFactorSelect::Local => Self::Local,
            TextureFactorSelect::OtherAlpha => Self::OtherAlpha,
            TextureFactorSelect::LocalAlpha => Self::LocalAlpha,
            TextureFactorSelect::Detail => Self::Detail,
            TextureFactorSelect::LodFraction => Self::LodFraction,
        }
    }
}
