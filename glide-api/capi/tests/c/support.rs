//! Building and running C programs against the library that Cargo built for these tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// A path in this package.
pub(crate) fn package(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// One of the tables of what 3dfx's driver does.
pub(crate) fn driver_table(name: &str) -> String {
    fs::read_to_string(package("../../tests/data/driver").join(name)).unwrap()
}

/// Where `libglide2x.so` and `.a` are: beside the test binary.
pub(crate) fn libraries() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// What a program printed.
pub(crate) struct Printed {
    pub(crate) out: String,
    pub(crate) err: String,
}

/// Runs a command that must succeed.
#[track_caller]
pub(crate) fn run(command: &mut Command) -> Printed {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, err] = [output.stdout, output.stderr].map(|s| String::from_utf8_lossy(&s).into());
    assert!(output.status.success(), "{command:?}: {}\n{out}{err}", output.status);
    Printed { out, err }
}

/// A compiler that finds our headers and accepts no warning.
pub(crate) fn compiler(name: &str) -> Command {
    let mut command = Command::new(name);
    command.args(["-Wall", "-Wextra", "-pedantic", "-Werror", "-I"]).arg(package("../include"));
    command
}

/// A folder for one program, its sources and its output.
pub(crate) struct Project(TempDir);

impl Project {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Builds a source file of this package.
    pub(crate) fn of(source: &str) -> Self {
        let project = Self::new();
        project.build(&package(source));
        project
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) -> PathBuf {
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    /// Compiles and links `program`, with the shared library where it was built.
    pub(crate) fn build(&self, source: &Path) {
        let libraries = libraries().display().to_string();
        run(compiler("cc")
            .current_dir(&self.0)
            .arg(source)
            .args(["-I.", "-o", "program", "-pthread"])
            .args([format!("-L{libraries}"), format!("-Wl,-rpath,{libraries}")])
            .args(["-lglide2x", "-lm"]));
    }

    /// The program with an empty environment, so it has no display and no library path.
    pub(crate) fn program(&self, argument: &str) -> Command {
        let mut command = Command::new(self.path("program"));
        command.arg(argument).current_dir(&self.0).env_clear();
        command
    }

    /// Runs every `CASE` of a program's source.
    pub(crate) fn run_cases(&self, source: &str) {
        let source = fs::read_to_string(package(source)).unwrap();
        let cases = source.lines().filter_map(|l| l.strip_prefix("    CASE(")?.strip_suffix(");"));
        let printed: Vec<_> = cases.map(|case| run(&mut self.program(case))).collect();
        assert!(!printed.is_empty());
    }
}
