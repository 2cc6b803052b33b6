//! Where the camera and the light are.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use glam::{Quat, Vec3, vec3};

use crate::Error;

/// What both orbit around: the space between the fighters.
pub(crate) const FOCUS: Vec3 = vec3(0.25, 1.0, 0.0);

const ELEVATION: RangeInclusive<f32> = 2.0..=89.0;
const DISTANCE: RangeInclusive<f32> = 2.5..=30.0;

/// A place on a sphere around the fighters, written `AZIMUTH,ELEVATION,DISTANCE`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    /// Degrees anticlockwise from +Z, seen from above.
    azimuth: f32,
    /// Degrees above the horizontal.
    elevation: f32,
    /// Metres.
    distance: f32,
}

impl Orbit {
    pub(crate) const CAMERA: Self = Self { azimuth: -36.0, elevation: 15.0, distance: 4.4 };
    pub(crate) const LIGHT: Self = Self { azimuth: -96.0, elevation: 26.0, distance: 12.0 };

    pub(crate) fn position(self) -> Vec3 {
        let turn = Quat::from_rotation_y(self.azimuth.to_radians())
            * Quat::from_rotation_x(-self.elevation.to_radians());
        FOCUS + turn * Vec3::Z * self.distance
    }

    /// Turns by angles in degrees, and multiplies the distance.
    pub(crate) fn nudge(&mut self, azimuth: f32, elevation: f32, zoom: f32) {
        self.azimuth = (self.azimuth + azimuth) % 360.0;
        self.elevation = (self.elevation + elevation).clamp(*ELEVATION.start(), *ELEVATION.end());
        self.distance = (self.distance * zoom).clamp(*DISTANCE.start(), *DISTANCE.end());
    }
}

impl FromStr for Orbit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers: Option<Vec<f32>> =
            text.split(',').map(|part| part.trim().parse().ok()).collect();
        match numbers.as_deref() {
            Some(&[azimuth, elevation, distance])
                if azimuth.is_finite()
                    && ELEVATION.contains(&elevation)
                    && DISTANCE.contains(&distance) =>
            {
                Ok(Self { azimuth: azimuth % 360.0, elevation, distance })
            }
            _ => Err(Error::BadOrbit),
        }
    }
}

impl fmt::Display for Orbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.0},{:.0},{:.1}", self.azimuth, self.elevation, self.distance)
    }
}
