//! The names that equations are written in.

use std::fmt;

use voodoo_core::MAX_TMUS;

use crate::text::{Cursor, Kind, TextError, Token};

/// Declares each source with the name that is printed, then the others that are understood.
macro_rules! sources {
    ($($(#[$doc:meta])* $source:ident = [$($name:literal),+],)*) => {
        /// Where a value comes from. Inputs come first, then the stages in the pipeline's order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Source {
            $($(#[$doc])* $source,)*
        }

        impl Source {
            pub(crate) const ALL: &[Self] = &[$(Self::$source),*];

            pub(crate) fn names(self) -> &'static [&'static str] {
                match self {
                    $(Self::$source => &[$($name),+],)*
                }
            }
        }
    };
}

sources! {
    Texel0 = ["texel0", "texel", "texture0", "tex0", "t0"],
    Texel1 = ["texel1", "texture1", "tex1", "t1"],
    Texel2 = ["texel2", "texture2", "tex2", "t2"],
    Iterated = ["iterated", "iter", "itrgb", "vertex", "shade", "diffuse", "gouraud"],
    /// `color0` and `color1` while they are equal, as Glide keeps them.
    Constant = ["constant", "const", "ccrgb"],
    Color0 = ["color0"],
    Color1 = ["color1"],
    /// What a TMU outputs in its self-test.
    Configuration = ["configuration"],
    Destination = ["destination", "dest", "dst", "framebuffer"],
    FogColor = ["fog", "fog_color", "fog_colour"],
    FogTable = ["fog_table", "fog_factor"],
    /// The top eight bits of iterated Z.
    Z = ["z", "depth"],
    Detail0 = ["detail0", "detail", "detail_factor"],
    Detail1 = ["detail1"],
    Detail2 = ["detail2"],
    LodFraction0 = ["lod_fraction0", "lod_fraction", "lod_frac"],
    LodFraction1 = ["lod_fraction1"],
    LodFraction2 = ["lod_fraction2"],
    /// Whether the integer part of the LOD is odd.
    OddLod0 = ["odd_lod0", "odd_lod"],
    OddLod1 = ["odd_lod1"],
    OddLod2 = ["odd_lod2"],
    Tmu2 = ["tmu2"],
    Tmu1 = ["tmu1"],
    /// The output of TMU 0.
    Texture = ["texture", "tex", "tmu0"],
    /// What the FBI's selectors pass to its combine units. Only `solve` keeps them apart.
    Other = ["other"],
    Local = ["local"],
    /// The output of the colour and alpha combine units, printed as `rgb` and `alpha`.
    Combined = ["source", "src", "combined", "rgb", "color", "colour", "alpha"],
    Fogged = ["fogged"],
    Pixel = ["pixel", "result", "out", "output"],
}

impl Source {
    pub(crate) const TEXELS: [Self; MAX_TMUS] = [Self::Texel0, Self::Texel1, Self::Texel2];
    pub(crate) const TMUS: [Self; MAX_TMUS] = [Self::Texture, Self::Tmu1, Self::Tmu2];
    pub(crate) const DETAILS: [Self; MAX_TMUS] = [Self::Detail0, Self::Detail1, Self::Detail2];
    pub(crate) const LOD_FRACTIONS: [Self; MAX_TMUS] =
        [Self::LodFraction0, Self::LodFraction1, Self::LodFraction2];
    pub(crate) const ODD_LODS: [Self; MAX_TMUS] = [Self::OddLod0, Self::OddLod1, Self::OddLod2];

    /// Whether it is one number, which counts as an alpha, rather than a colour.
    pub(crate) fn is_scalar(self) -> bool {
        (Self::FogTable..=Self::OddLod2).contains(&self)
    }

    /// Reads `name`, `name.rgb` or `name.a`. Some names imply their channel.
    pub(crate) fn parse<'a>(
        cursor: &mut Cursor<'_, 'a>,
    ) -> Result<(Token<'a>, Self, Option<Channel>), TextError> {
        let name = cursor.take_if(|token| token.kind == Kind::Name);
        let name = name.ok_or_else(|| cursor.expected("a name such as `texture`"))?;
        let hidden = [Self::Other, Self::Local, Self::Configuration];
        let sources = || Self::ALL.iter().copied().filter(|source| !hidden.contains(source));
        let lower = name.text.to_ascii_lowercase();
        let Some(source) = sources().find(|source| source.names().contains(&lower.as_str())) else {
            let advice = ", such as `texture`, `texel1`, `iterated`, `constant` or `destination`";
            let names = sources().flat_map(Self::names).copied();
            return Err(TextError::unknown(name, "one of the chip's values", names, advice));
        };
        let written = match cursor.eat(".") {
            false => None,
            true if cursor.eat("rgb") => Some(Channel::Rgb),
            true if cursor.eat("a") || cursor.eat("alpha") => Some(Channel::Alpha),
            true => return Err(cursor.expected("`rgb` or `a`")),
        };
        let channel = match lower.as_str() {
            _ if source.is_scalar() => Some(Channel::Alpha),
            "alpha" => Some(Channel::Alpha),
            "rgb" => written.or(Some(Channel::Rgb)),
            _ => written,
        };
        Ok((name, source, channel))
    }

    pub(crate) const fn at(self, channel: Channel) -> Signal {
        Signal { source: self, channel }
    }

    pub(crate) const fn rgb(self) -> Signal {
        self.at(Channel::Rgb)
    }

    pub(crate) const fn a(self) -> Signal {
        self.at(Channel::Alpha)
    }
}

/// The chip treats red, green and blue alike, so `Rgb` stands for any one of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Channel {
    Alpha,
    Rgb,
}

impl Channel {
    pub(crate) const BOTH: [Self; 2] = [Self::Rgb, Self::Alpha];
}

/// A value from 0 to 1. A stage reads only signals that sort before its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Signal {
    pub(crate) source: Source,
    pub(crate) channel: Channel,
}

impl Signal {
    pub(crate) const COUNT: usize = 2 * Source::ALL.len();

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Source::ALL.iter().flat_map(|source| [source.a(), source.rgb()])
    }

    pub(crate) fn index(self) -> usize {
        2 * self.source as usize + self.channel as usize
    }

    /// Whether a stage computes it.
    pub(crate) fn is_output(self) -> bool {
        self.source >= Source::Tmu2
    }
}

impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.source.names()[0];
        match (self.source, self.channel) {
            (Source::Combined, Channel::Rgb) => f.write_str("rgb"),
            (Source::Combined, Channel::Alpha) => f.write_str("alpha"),
            (source, _) if source.is_scalar() => f.write_str(name),
            (_, Channel::Rgb) => write!(f, "{name}.rgb"),
            (_, Channel::Alpha) => write!(f, "{name}.a"),
        }
    }
}

/// A set of signals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Signals(u64);

const _: () = assert!(Signal::COUNT <= u64::BITS as usize);

impl Signals {
    pub(crate) fn of(signal: Signal) -> Self {
        Self(1 << signal.index())
    }

    pub(crate) fn has(self, signal: Signal) -> bool {
        self.includes(Self::of(signal))
    }

    /// Whether it has either channel of `source`.
    pub(crate) fn reads(self, source: Source) -> bool {
        self.has(source.rgb()) || self.has(source.a())
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// In the pipeline's order.
    pub(crate) fn iter(mut self) -> impl Iterator<Item = Signal> {
        std::iter::from_fn(move || {
            let index = self.0.trailing_zeros() as usize;
            let source = Source::ALL.get(index / 2)?;
            self.0 &= self.0 - 1;
            Some(if index.is_multiple_of(2) { source.a() } else { source.rgb() })
        })
    }
}

impl FromIterator<Signal> for Signals {
    fn from_iter<I: IntoIterator<Item = Signal>>(signals: I) -> Self {
        signals.into_iter().map(Self::of).fold(Self::default(), Self::union)
    }
}
