//! A technique, the scene and a board to draw them on.

use glide_api::State;
use voodoo_core::trace::Recorder;
use voodoo_core::{Board, BoardConfig, Picture};

use crate::orbit::FOCUS;
use crate::profile::Stopwatch;
use crate::render::{self, Frame, Glide, SCREEN, View};
use crate::scene::Scene;
use crate::settings::{CASTERS, NO_SHADOWS, Settings};
use crate::techniques::{self, Technique};
use crate::{Error, Model, Orbit, Overlap, Profile, raycast};

/// The camera's focal length in pixels, which gives 46 degrees from top to bottom.
const FOCAL_LENGTH: f32 = 560.0;

/// A shadow demo that needs no window. A frame depends only on its number and the options.
///
/// ```
/// let mut demo = voodoo_demos::Demo::new("projected")?;
/// demo.set("edges", "chroma-key")?;
/// let picture = demo.render(0)?;
/// assert_eq!((picture.width, picture.height), (640, 480));
/// # Ok::<(), voodoo_demos::Error>(())
/// ```
pub struct Demo {
    pub(crate) glide: Glide,
    pub(crate) technique: &'static dyn Technique,
    pub(crate) settings: Settings,
    pub(crate) camera: Orbit,
    pub(crate) light: Orbit,
    /// The state that every frame starts in.
    configured: State,
    scene: Scene,
    model: Option<Model>,
}

impl Demo {
    /// The names of the techniques.
    pub fn names() -> impl Iterator<Item = &'static str> {
        techniques::ALL.iter().map(|technique| technique.name())
    }

    /// The technique of that name, on a stock board.
    pub fn new(name: &str) -> Result<Self, Error> {
        Self::with_config(name, BoardConfig::default())
    }

    /// The technique of that name, on a board with at least 2 MB of texture memory.
    pub fn with_config(name: &str, config: BoardConfig) -> Result<Self, Error> {
        Self::on(name, Glide::open_on(Recorder::new(Board::new(config)?))?)
    }

    pub(crate) fn on(name: &str, mut glide: Glide) -> Result<Self, Error> {
        let technique = techniques::named(name)?;
        render::configure(&mut glide)?;
        Ok(Self {
            configured: glide.get_state(),
            glide,
            technique,
            settings: Settings::default(),
            camera: Orbit::CAMERA,
            light: Orbit::LIGHT,
            scene: Scene::new(technique.floor(), None),
            model: None,
        })
    }

    /// Sets an option by its flag's name, less the dashes. A switch is `"on"` or `"off"`.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), Error> {
        self.settings.set(self.technique.control(option)?, value)
    }

    /// Puts a model in the place of the fighter who casts the shadow.
    pub fn set_model(&mut self, model: Model) {
        self.model = Some(model);
        self.scene = Scene::new(self.technique.floor(), self.model.clone());
    }

    /// Moves the camera.
    pub fn set_camera(&mut self, camera: Orbit) {
        self.camera = camera;
    }

    /// Moves the light.
    pub fn set_light(&mut self, light: Orbit) {
        self.light = light;
    }

    /// A frame of the animation, counted from 0 at 60 a second, as the monitor shows it.
    pub fn render(&mut self, frame: u32) -> Result<Picture, Error> {
        self.draw(frame)?;
        Ok(self.picture())
    }

    /// Draws a frame and swaps it to the front. Returns what it would cost a real card.
    pub fn draw(&mut self, frame: u32) -> Result<Profile, Error> {
        if self.scene.floor != self.technique.floor() {
            self.scene = Scene::new(self.technique.floor(), self.model.clone());
        }
        self.scene.set_panel(self.technique.panel(&self.settings));
        self.scene.animate(frame, self.settings.choice(&CASTERS));
        self.glide.set_state(&self.configured);
        let camera = self.camera_view();
        let mut frame = Frame {
            stopwatch: Stopwatch::new(&mut self.glide),
            glide: &mut self.glide,
            scene: &self.scene,
            settings: &self.settings,
            number: frame,
            light: self.light.position(),
            camera,
            on_screen: Vec::new(),
        };
        frame.look_through(camera);
        self.technique.draw(&mut frame)?;
        let profile = frame.stopwatch.finish(frame.glide);
        self.glide.buffer_swap(0);
        Ok(profile)
    }

    /// How a frame's shadow compares with a ray-cast one.
    pub fn accuracy(&mut self, frame: u32) -> Result<Overlap, Error> {
        let settings = self.settings.clone();
        self.settings.set(&NO_SHADOWS, "on")?;
        let plain = self.render(frame);
        self.settings = settings;
        let shadowed = self.render(frame)?;
        let truth = raycast::true_shadow(
            &self.scene,
            &self.camera_view(),
            self.light.position(),
            self.technique,
            &self.settings,
        );
        Ok(raycast::overlap(&truth, &shadowed, &plain?))
    }

    /// The Glide calls that set the demo up and draw a frame, each as a line of C.
    pub fn calls(&mut self, frame: u32) -> Result<Vec<String>, Error> {
        self.glide.start_call_log();
        let drawn =
            render::configure(&mut self.glide).map_err(Error::from).and_then(|()| self.draw(frame));
        let calls = self.glide.take_call_log();
        drawn.map(|_| calls)
    }

    /// The last frame drawn.
    pub(crate) fn picture(&mut self) -> Picture {
        self.board().scan_out()
    }

    pub(crate) fn board(&mut self) -> &mut Board {
        self.glide.bus_mut().inner_mut()
    }

    fn camera_view(&self) -> View {
        View::look_at(self.camera.position(), FOCUS, FOCAL_LENGTH, SCREEN)
    }
}
