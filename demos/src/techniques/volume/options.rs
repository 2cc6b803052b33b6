//! The options of `volume`.

use clap::ValueEnum;

use crate::settings::Control;

pub(super) const OVERLAP: Control =
    Control::choice::<Overlap>("overlap", 'o', "How often overlapping shadows darken");
pub(super) const SELF_SHADOW: Control =
    Control::switch("self-shadow", 's', "Give the volumes IDs that spare no caster");
pub(super) const SPOTLIGHTS: Control =
    Control::switch("spotlights", 'l', "Add two coloured volumes as spotlights");
pub(super) const GLASS: Control =
    Control::choice::<Glass>("glass", 'g', "Shade a translucent pane, or behind it too");
pub(super) const MIST: Control =
    Control::choice::<Mist>("mist", 'f', "Thick fog, and whether shadows exclude it");
pub(super) const SHOW_VOLUMES: Control =
    Control::switch("show-volumes", 'v', "Show the volumes' faces");

pub(super) const ALL: &[Control] = &[OVERLAP, SELF_SHADOW, SPOTLIGHTS, GLASS, MIST, SHOW_VOLUMES];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Overlap {
    Twice,
    Once,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Glass {
    Off,
    Pane,
    Both,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Mist {
    Off,
    Everywhere,
    Excluded,
}
