//! The ways of casting a shadow, one module each.

mod depth_map;
mod light_depths;
mod planar;
mod polygon;
mod projected;
mod reconstruct;
mod volume;

use glam::Vec3;
use glide_api::Result;

use crate::Error;
use crate::render::Frame;
use crate::scene::{Floor, Object, Panel, Role};
use crate::settings::{COMMON, Control, Settings};

/// Every technique, in the order of the window's number keys.
pub(crate) const ALL: &[&dyn Technique] = &[
    &projected::Projected,
    &planar::Planar,
    &polygon::Polygons,
    &depth_map::DepthMap,
    &volume::Volumes,
    &reconstruct::Reconstruct,
];

pub(crate) fn named(name: &str) -> Result<&'static dyn Technique, Error> {
    let technique = ALL.iter().find(|technique| technique.name() == name);
    technique.copied().ok_or_else(|| Error::UnknownDemo(name.into()))
}

/// A way of casting a shadow through Glide.
pub(crate) trait Technique: Sync {
    /// Its name on the command line.
    fn name(&self) -> &'static str;

    /// One line for the help.
    fn summary(&self) -> &'static str;

    /// Its own options.
    fn controls(&self) -> &'static [Control];

    /// Draws a frame into the back buffer, naming its steps with [`Frame::step`]. With
    /// [`NO_SHADOWS`](crate::settings::NO_SHADOWS), the picture differs only by the shadows.
    fn draw(&self, frame: &mut Frame) -> Result<()>;

    /// The ground that it needs.
    fn floor(&self) -> Floor {
        Floor::Uneven
    }

    /// Whether it can shadow an object. Its accuracy is measured on those.
    fn shades(&self, object: &Object) -> bool {
        object.receives() && object.role != Role::Champion
    }

    /// Whether a caster can shadow itself.
    fn self_shadows(&self, _settings: &Settings) -> bool {
        false
    }

    /// The step from a point to the light, as this technique takes the light to be.
    fn to_light(&self, _settings: &Settings, light: Vec3, point: Vec3) -> Vec3 {
        light - point
    }

    /// The panel that it adds to the scene.
    fn panel(&self, _settings: &Settings) -> Option<Panel> {
        None
    }
}

impl dyn Technique {
    /// Its own options, then those of every technique.
    pub(crate) fn all_controls(&self) -> impl Iterator<Item = &'static Control> + use<> {
        self.controls().iter().chain(COMMON)
    }

    pub(crate) fn control(&self, option: &str) -> Result<&'static Control, Error> {
        let control = self.all_controls().find(|control| control.name == option);
        control.ok_or_else(|| Error::UnknownOption { demo: self.name(), option: option.into() })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn flags_and_keys_do_not_collide() {
        let mut names: HashSet<_> = COMMON.iter().map(|control| control.name).collect();
        for technique in ALL {
            let mut keys = HashSet::from(['h', 'q']);
            for control in technique.all_controls() {
                assert!(
                    control.key.is_ascii_lowercase() && keys.insert(control.key),
                    "{}",
                    control.name
                );
                assert!(control.help.len() <= 44, "{}", control.name);
            }
            assert!(technique.controls().iter().all(|control| names.insert(control.name)));
        }
    }
}
