//! The example, linked in each way that the documentation gives.

use std::process::Command;

use glide_api::golden::read_png;

use crate::support::{Project, compiler, libraries, package, run};

const EXAMPLE: &str = "examples/triangle.c";

#[track_caller]
fn assert_draws_the_triangle(project: &Project) {
    let printed = run(project.program("1").env("VOODOO_FRAMES", "frames"));
    assert_eq!((printed.out.as_str(), printed.err.as_str()), ("Frames drawn: 1\n", ""));

    // The corners are at (320, 40), (493, 340) and (147, 340).
    let picture = read_png(project.path("frames/frame-0001.png")).unwrap();
    let lit = |x: usize, y: usize| picture.pixels[y * 640 + x].to_be_bytes().map(|c| c > 128);
    assert_eq!(lit(320, 50), [false, true, false, false]);
    assert_eq!(lit(480, 335), [false, false, true, false]);
    assert_eq!(lit(160, 335), [false, false, false, true]);
    let area = picture.pixels.iter().filter(|&&pixel| pixel != 0).count();
    assert!(area.abs_diff(51_962) < 100, "{area} pixels");
}

#[test]
fn the_example_runs_from_the_build_folder() {
    assert_draws_the_triangle(&Project::of(EXAMPLE));
}

#[test]
fn the_example_links_statically_as_cpp() {
    let project = Project::new();
    run(compiler("c++")
        .args(["-Wno-missing-field-initializers", "-x", "c++"])
        .arg(package(EXAMPLE))
        .args(["-x", "none"])
        .arg(libraries().join("libglide2x.a"))
        .args(["-lpthread", "-ldl", "-lm", "-o"])
        .arg(project.path("program")));
    assert_draws_the_triangle(&project);
}

#[test]
fn the_example_builds_from_an_installation() {
    let project = Project::new();
    let prefix = project.path("prefix");
    run(Command::new(package("install.sh")).arg(&prefix).env("BUILD_DIR", libraries()));

    let pkg_config = |arguments: &[&str]| {
        let folder = prefix.join("lib/pkgconfig");
        run(Command::new("pkg-config").args(arguments).env("PKG_CONFIG_PATH", folder)).out
    };
    assert_eq!(pkg_config(&["--modversion", "glide2x"]).trim(), env!("CARGO_PKG_VERSION"));
    run(Command::new("cc")
        .arg(package(EXAMPLE))
        .args(pkg_config(&["--cflags", "--libs", "glide2x"]).split_whitespace())
        .args(["-lm", "-o"])
        .arg(project.path("program")));
    let needs = run(Command::new("readelf").arg("-d").arg(project.path("program"))).out;
    assert!(needs.contains("[libglide2x.so.2]"), "{needs}");
    assert_draws_the_triangle(&project);
}
