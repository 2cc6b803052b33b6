//! The options of `depth-map`.

use clap::ValueEnum;

use crate::settings::{Control, Kind};

pub(super) const BIAS: Control = Control::number(
    "bias",
    'b',
    "Depth steps that a surface may lie behind",
    Kind::Number { default: 4, min: 0, max: 64, step: 1 },
);
pub(super) const SPOT: Control = Control::switch("spot", 's', "Project a spotlight's image");
pub(super) const BACK_PROJECTION: Control =
    Control::switch("back-projection", 'k', "Let the map project backwards too");
pub(super) const THREE_LIGHTS: Control =
    Control::switch("three-lights", 't', "Add red, green and blue lights in passes");
pub(super) const DISCO: Control = Control::switch("disco", 'd', "Set three spotlights moving");
pub(super) const LOOK: Control =
    Control::choice::<Look>("look", 'v', "Look from a light, or at the first one's map");

pub(super) const ALL: &[Control] = &[BIAS, SPOT, BACK_PROJECTION, THREE_LIGHTS, DISCO, LOOK];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Look {
    Camera,
    #[value(name = "light-1")]
    Light1,
    #[value(name = "light-2")]
    Light2,
    #[value(name = "light-3")]
    Light3,
    Map,
}

impl Look {
    /// The index of the light to look from.
    pub(super) fn light(self) -> Option<usize> {
        [Self::Light1, Self::Light2, Self::Light3].iter().position(|&light| light == self)
    }
}
