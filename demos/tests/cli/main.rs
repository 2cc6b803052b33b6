//! Tests that run the `voodoo` binary, mostly one module a subcommand.

mod bench;
mod compare;
mod demo;
mod explain;
mod inspect;
mod replay;
mod timing;
mod traces;
mod usage;

use std::path::Path;
use std::process::Command;

/// What a run of the binary left behind.
#[derive(Debug)]
struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    /// Asserts success, and returns standard output.
    #[track_caller]
    fn succeeds(self) -> String {
        assert_eq!(self.code, Some(0), "{self:?}");
        self.stdout
    }

    /// Asserts success, and parses standard output.
    #[track_caller]
    fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.succeeds()).expect("the output is JSON")
    }

    /// Asserts the exit code, and that the message holds each of `phrases`.
    #[track_caller]
    fn fails(self, code: i32, phrases: &[&str]) {
        assert_eq!(self.code, Some(code), "{self:?}");
        assert!(phrases.iter().all(|phrase| self.stderr.contains(phrase)), "{self:?}");
    }
}

/// The binary, set to run in `folder` with no display.
fn command(folder: impl AsRef<Path>, args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_voodoo"));
    command.args(args).current_dir(folder).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

/// Runs the binary in `folder`, which is usually a [`tempfile::TempDir`].
fn voodoo(folder: impl AsRef<Path>, args: &[&str]) -> Run {
    let output = command(folder, args).output().expect("the binary starts");
    Run {
        code: output.status.code(),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}
