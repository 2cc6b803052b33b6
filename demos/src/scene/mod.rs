//! The world that every technique draws: two fighters in a temple's court, all of it generated.

mod arena;
mod choreography;
mod fighter;
mod mesh;
mod noise;
mod panel;
mod shapes;
mod skeleton;
mod textures;

use std::f32::consts::TAU;

use clap::ValueEnum;
use glam::{Affine3A, Quat, Vec3, vec2, vec3};

pub(crate) use self::choreography::LOOP;
use self::fighter::{Fighter, MARK};
pub(crate) use self::mesh::{Bounds, Mesh, Vertex};
pub(crate) use self::panel::Panel;
pub(crate) use self::textures::{HAZE, Texture};
use crate::Model;

/// The index of the object that always casts a shadow.
pub(crate) const CHAMPION: usize = 0;

/// The shape of the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Floor {
    Uneven,
    /// The plane Y = 0.
    Flat,
}

/// Which objects cast shadows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Casters {
    One,
    Fighters,
    All,
}

/// What an object is, which decides whether it casts and receives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The fighter in red, or the user's model. It always casts.
    Champion,
    /// The fighter in white.
    Challenger,
    Pillar,
    /// Steps, kerbs and trees.
    Prop,
    Ground,
    /// A [`Panel`].
    Panel,
    /// Too far away for shadows.
    Backdrop,
    /// Neither lit nor fogged.
    Sky,
}

/// A mesh in world space. Its triangles stay the same from frame to frame.
///
/// Whatever can cast is made of closed parts, which overlap. A model with holes is instead
/// present twice, once facing each way.
pub(crate) struct Object {
    pub role: Role,
    pub mesh: Mesh,
    /// The box around the mesh, as it now stands.
    pub bounds: Bounds,
    pub texture: Option<Texture>,
    pub casts: bool,
    /// Whether it reaches far enough to need fog.
    pub hazy: bool,
}

impl Object {
    fn new(role: Role, mesh: Mesh, texture: Option<Texture>) -> Self {
        Self { role, bounds: mesh.bounds(), mesh, texture, casts: false, hazy: false }
    }

    fn distant(self) -> Self {
        Self { hazy: true, ..self }
    }

    /// Whether shadows can reach it.
    pub(crate) fn receives(&self) -> bool {
        !matches!(self.role, Role::Backdrop | Role::Sky)
    }
}

/// What moves one of the first objects.
enum Actor {
    Fighter(Fighter),
    /// A model that turns on the champion's mark.
    Turntable(Model),
}

pub(crate) struct Scene {
    /// The champion first, then the challenger, then the rest from near to far.
    pub objects: Vec<Object>,
    pub floor: Floor,
    actors: [Actor; 2],
}

impl Scene {
    pub(crate) fn new(floor: Floor, model: Option<Model>) -> Self {
        let champion = model.map_or_else(|| Actor::Fighter(Fighter::champion()), Actor::Turntable);
        let actors = [champion, Actor::Fighter(Fighter::challenger())];
        let mut objects = vec![
            Object::new(Role::Champion, actors[0].mesh(), None),
            Object::new(Role::Challenger, actors[1].mesh(), None),
        ];
        objects.extend(arena::build(floor));
        Self { objects, floor, actors }
    }

    /// Moves everything to where it is in a frame of the animation, at 60 frames a second.
    pub(crate) fn animate(&mut self, frame: u32, casters: Casters) {
        for (actor, object) in self.actors.iter().zip(&mut self.objects) {
            actor.pose(frame, self.floor, &mut object.mesh.vertices);
            object.bounds = object.mesh.bounds();
        }
        for object in &mut self.objects {
            object.casts = match object.role {
                Role::Champion => true,
                Role::Challenger => casters != Casters::One,
                Role::Pillar => casters == Casters::All,
                _ => false,
            };
        }
    }

    /// Stands a panel behind the fighters, or takes it away.
    pub(crate) fn set_panel(&mut self, panel: Option<Panel>) {
        self.objects.retain(|object| object.role != Role::Panel);
        self.objects.extend(panel.map(|panel| Object::new(Role::Panel, panel.mesh(), None)));
    }

    /// The objects that cast shadows, with their indices.
    pub(crate) fn casters(&self) -> impl Iterator<Item = (usize, &Object)> + Clone {
        self.objects.iter().enumerate().filter(|(_, object)| object.casts)
    }
}

impl Actor {
    fn mesh(&self) -> Mesh {
        match self {
            Self::Fighter(fighter) => fighter.mesh(),
            Self::Turntable(model) => model.mesh().clone(),
        }
    }

    fn pose(&self, frame: u32, floor: Floor, vertices: &mut Vec<Vertex>) {
        match self {
            Self::Fighter(fighter) => fighter.pose(frame, floor, vertices),
            Self::Turntable(model) => {
                let turns = (frame % LOOP) as f32 / LOOP as f32;
                let mark = vec2(-MARK - 0.45, 0.0);
                let centre =
                    vec3(mark.x, floor.height(mark), mark.y) + Vec3::Y * (Model::RADIUS + 0.15);
                let place = Affine3A::from_rotation_translation(
                    Quat::from_rotation_y(-TAU * (turns + 0.125)),
                    centre,
                );
                vertices.clear();
                vertices.extend(model.mesh().vertices.iter().map(|v| v.transformed(&place)));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_fighter_has_about_1500_triangles() {
        for fighter in &Scene::new(Floor::Uneven, None).objects[..2] {
            let triangles = fighter.mesh.triangles.len();
            assert!((1400..=1600).contains(&triangles), "{triangles}");
        }
    }

    #[test]
    fn casters_are_closed_and_face_outwards() {
        let mut scene = Scene::new(Floor::Uneven, None);
        scene.animate(100, Casters::All);
        for (_, caster) in scene.casters() {
            assert!(caster.mesh.is_closed() && caster.mesh.volume() > 0.0, "{:?}", caster.role);
        }
    }

    #[test]
    fn fighters_stay_above_the_ground_and_move_without_jumps() {
        let mut scene = Scene::new(Floor::Uneven, None);
        scene.animate(0, Casters::One);
        for frame in 1..=LOOP {
            let before = [0, 1].map(|fighter| scene.objects[fighter].mesh.clone());
            scene.animate(frame, Casters::One);
            for (before, now) in before.iter().zip(&scene.objects) {
                for (from, to) in before.positions().zip(now.mesh.positions()) {
                    assert!(from.distance(to) < 0.3, "a jump in frame {frame}");
                    assert!(
                        to.y > scene.floor.height(vec2(to.x, to.z)) - 0.08,
                        "sunk in frame {frame}"
                    );
                }
            }
        }
    }
}
