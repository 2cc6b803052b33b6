//! Shadow volume reconstruction: a volume built from the light's depth buffer, so that its cost
//! depends on the caster's outline and not on its mesh.

mod edges;
mod mesh;
mod table;

use clap::ValueEnum;
use glam::Vec2;
use glide_api::{Buffer, LfbSourceFormat, Result};

use self::edges::{Silhouette, square};
use self::mesh::Surface;
use super::volume::{self, Faces, Mask, Solid};
use super::{Technique, light_depths};
use crate::render::{FARTHEST, Frame, HEIGHT, SHADOW, View, WIDTH};
use crate::scene::Object;
use crate::settings::{Control, Kind, NO_SHADOWS, Settings};

const APPROACH: Control =
    Control::choice::<Approach>("approach", 'a', "How edges become the silhouette mesh");
const GRID: Control = Control::number(
    "grid",
    'g',
    "Texels across the light's depth buffer",
    Kind::Number { default: 256, min: 32, max: HEIGHT as i32, step: 32 },
);
const THRESHOLD: Control = Control::number(
    "threshold",
    't',
    "The step that is an edge, in texel widths",
    Kind::Number { default: 8, min: 1, max: 64, step: 1 },
);
const SETBACK: Control = Control::number(
    "setback",
    'b',
    "Texel widths from a caster to its volume",
    Kind::Number { default: 2, min: 0, max: 16, step: 1 },
);
const UNCAPPED: Control = Control::switch("uncapped", 'u', "Leave both ends of the volume open");
const SHOW: Control = Control::choice::<Show>("show", 'v', "Show the edges, or the volume's faces");

/// Texels between a caster and the edge of the light's view.
const BORDER: f32 = 2.0;

#[derive(Clone, Copy, ValueEnum)]
enum Approach {
    Table,
    Direct,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Show {
    Shadow,
    Edges,
    Volume,
}

pub(super) struct Reconstruct;

impl Technique for Reconstruct {
    fn name(&self) -> &'static str {
        "reconstruct"
    }

    fn summary(&self) -> &'static str {
        "A shadow volume rebuilt from the edges in the light's depth buffer"
    }

    fn controls(&self) -> &'static [Control] {
        &[APPROACH, GRID, THRESHOLD, SETBACK, UNCAPPED, SHOW]
    }

    fn draw(&self, frame: &mut Frame) -> Result<()> {
        let (show, mut volumes) = (frame.settings.choice::<Show>(&SHOW), Vec::new());
        let shadows = !frame.settings.is_on(&NO_SHADOWS);
        for (_, caster) in frame.scene.casters().filter(|_| shadows) {
            let sight = Sight::of(frame, caster)?;
            if show == Show::Edges {
                return show_edges(frame, &sight.silhouette);
            }
            volumes.push(Faces::new(&sight.volume(frame.settings), &frame.camera));
        }
        volume::reset_depths(frame, |_| true);
        let mask = Mask::count(frame, &volumes, |_, _| false)?;
        frame.step("draw the scene");
        frame.draw_scene()?;
        mask.draw(frame, SHADOW)?;
        if show == Show::Volume {
            volume::show(frame, &volumes);
        }
        Ok(())
    }

    fn shades(&self, object: &Object) -> bool {
        object.receives()
    }

    fn self_shadows(&self, _settings: &Settings) -> bool {
        true
    }
}

/// What the light sees of one caster.
struct Sight {
    view: View,
    silhouette: Silhouette,
    /// The width of a texel at the caster, in metres.
    texel: f32,
    /// The depth at which the volume ends.
    far: f32,
}

impl Sight {
    fn of(frame: &mut Frame, caster: &Object) -> Result<Self> {
        let (size, bounds) = (frame.settings.number(&GRID) as u32, caster.bounds);
        let view = View::framing(frame.light, caster.mesh.positions(), size as f32, BORDER);
        let depths = light_depths::render(frame, &view, [&caster.mesh])?;
        let distance = frame.light.distance(bounds.centre());
        let texel = distance / view.focal;
        let threshold = frame.settings.number(&THRESHOLD) as f32 * texel;
        let reach = volume::reach(bounds, frame.light, frame.scene);
        let far = reach * (distance + bounds.size().length() / 2.0);
        Ok(Self { view, silhouette: Silhouette::detect(depths, size, threshold), texel, far })
    }

    fn volume(&self, settings: &Settings) -> Solid {
        let setback = settings.number(&SETBACK) as f32 * self.texel;
        let locate = |pixel: Vec2, depth: f32| {
            self.view.eye + self.view.ray(pixel) * (depth + setback).min(self.far)
        };
        let mut surface = Surface::walls(&self.silhouette, settings.choice(&APPROACH));
        if settings.is_on(&UNCAPPED) {
            return surface.in_world(locate);
        }
        surface.add_lid();
        surface.in_world(locate).capped()
    }
}

/// Shows the silhouette image: white for a cell with an edge, on a grey caster.
fn show_edges(frame: &mut Frame, silhouette: &Silhouette) -> Result<()> {
    const GREY: u16 = 0x4208;
    frame.step("show the edges");
    let pixel = |cell| match silhouette.edges(cell) {
        0 if silhouette.depth(cell).is_finite() => GREY,
        0 => 0,
        _ => u16::MAX,
    };
    let (size, format) = (silhouette.size, LfbSourceFormat::Rgb565);
    let image: Vec<u16> = square(size).map(pixel).collect();
    let (x, y) = ((WIDTH - size) / 2, (HEIGHT - size) / 2);
    frame.glide.buffer_clear(0, 0, FARTHEST);
    frame.glide.lfb_write_region(Buffer::Back, x, y, format, size, size, 2 * size as usize, &image)
}
