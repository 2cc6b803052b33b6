//! The options that set the scene, for `demo` and `compare`.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::{Demo, Model, Orbit};

/// The caster, the camera and the light.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(super) struct Staging {
    /// Cast the shadow of this mesh instead of the fighter's
    #[arg(long, value_name = "F.obj")]
    pub(super) model: Option<PathBuf>,
    /// The camera's azimuth and elevation in degrees, and distance in metres
    #[arg(long, value_name = "A,E,D", allow_hyphen_values = true, default_value_t = Orbit::CAMERA)]
    camera: Orbit,
    /// The same for the light
    #[arg(long, value_name = "A,E,D", allow_hyphen_values = true, default_value_t = Orbit::LIGHT)]
    light: Orbit,
}

impl Staging {
    /// Reads the model, naming the file in any error.
    pub(super) fn model(&self) -> Result<Option<Model>> {
        let load = |path: &PathBuf| {
            Model::load(path).with_context(|| format!("cannot load {}", path.display()))
        };
        self.model.as_ref().map(load).transpose()
    }

    /// Places the camera, the light and what [`model`](Self::model) read.
    pub(super) fn apply(&self, demo: &mut Demo, model: Option<Model>) {
        (demo.camera, demo.light) = (self.camera, self.light);
        if let Some(model) = model {
            demo.set_model(model);
        }
    }
}
