//! The names that equations are written in.

use std::fmt;

use voodoo_core::MAX_TMUS;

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
    /// The output of the colour and alpha combine units, printed as `rgb` and `alpha`.
    Combined = ["source", "src", "combined"],
    Fogged = ["fogged"],
    Pixel = ["pixel", "result", "out", "output"],
}

impl Source {
    pub(crate) const TEXELS: [Self; MAX_TMUS] = [Self::Texel0, Self::Texel1, Self::Texel2];
    pub(crate) const TMUS: [Self; MAX_TMUS] = [Self::Texture, Self::Tmu1, Self::Tmu2];
    pub(super) const DETAILS: [Self; MAX_TMUS] = [Self::Detail0, Self::Detail1, Self::Detail2];
    pub(super) const LOD_FRACTIONS: [Self; MAX_TMUS] =
        [Self::LodFraction0, Self::LodFraction1, Self::LodFraction2];
    pub(super) const ODD_LODS: [Self; MAX_TMUS] = [Self::OddLod0, Self::OddLod1, Self::OddLod2];

    /// Whether it is one number, which counts as an alpha, rather than a colour.
    pub(crate) fn is_scalar(self) -> bool {
        (Self::FogTable..=Self::OddLod2).contains(&self)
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

    pub(crate) fn all() -> impl DoubleEndedIterator<Item = Self> {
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

    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = Signal> {
        Signal::all().filter(move |&signal| self.has(signal))
    }
}

impl FromIterator<Signal> for Signals {
    fn from_iter<I: IntoIterator<Item = Signal>>(signals: I) -> Self {
        signals.into_iter().map(Self::of).fold(Self::default(), Self::union)
    }
}
