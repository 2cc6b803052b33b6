//! The options of `projected`. With all at their defaults it makes the article's calls.

use clap::ValueEnum;

use crate::settings::{Control, Kind};

pub(super) const STEP: Control =
    Control::choice::<Step>("step", 's', "Show one of the five steps on its own");
pub(super) const VIEW: Control =
    Control::choice::<Viewpoint>("view", 'v', "Show one of the article's figures");
pub(super) const EDGES: Control =
    Control::choice::<Edges>("edges", 'e', "How the map's background is dropped");
pub(super) const TILE: Control =
    Control::switch("tile", 't', "Tile the map instead of clamping it");
pub(super) const DIRTY_BORDER: Control =
    Control::switch("dirty-border", 'd', "Let the caster touch the map's border");
pub(super) const STRENGTH: Control = Control::number(
    "strength",
    'a',
    "The shadow's alpha",
    Kind::Number { default: 170, min: 0, max: 255, step: 17 },
);
pub(super) const MAP_SIZE: Control =
    Control::choice::<MapSize>("map-size", 'm', "Texels across the map; auto goes by distance");
pub(super) const FADE: Control =
    Control::switch("fade", 'f', "Fade the shadow with distance from the light");
pub(super) const OPACITY_MAP: Control =
    Control::switch("opacity-map", 'o', "Cut holes in the caster and its shadow");
pub(super) const PROJECTIVE: Control =
    Control::switch("projective", 'w', "Give the TMU its own W, so nothing warps");

pub(super) const ALL: &[Control] =
    &[STEP, VIEW, EDGES, TILE, DIRTY_BORDER, STRENGTH, MAP_SIZE, FADE, OPACITY_MAP, PROJECTIVE];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Step {
    All,
    #[value(name = "1")]
    One,
    #[value(name = "2")]
    Two,
    #[value(name = "3")]
    Three,
    #[value(name = "4")]
    Four,
    #[value(name = "5")]
    Five,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Viewpoint {
    Camera,
    Light,
    Texture,
    Square,
    Twice,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Edges {
    Alpha,
    ChromaKey,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum MapSize {
    #[value(name = "256")]
    S256 = 256,
    #[value(name = "128")]
    S128 = 128,
    #[value(name = "64")]
    S64 = 64,
    #[value(name = "32")]
    S32 = 32,
    #[value(name = "auto")]
    Auto = 0,
    #[value(name = "512")]
    S512 = 512,
}
