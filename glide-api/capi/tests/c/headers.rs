//! The headers: their languages, sizes, constants and prototypes.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use glide_api::*;

use crate::support::{Project, compiler, driver_table, libraries, package, run};

/// Compiles `text` after glide.h.
#[track_caller]
fn compile(text: &str) {
    let project = Project::new();
    let source = project.write("check.c", &format!("#include <glide.h>\n{text}"));
    run(compiler("cc").args(["-std=c11", "-fsyntax-only"]).arg(source));
}

#[test]
fn each_header_stands_alone_in_every_standard() {
    let project = Project::new();
    let headers = fs::read_dir(package("../include")).unwrap().map(|entry| entry.unwrap());
    let sources: Vec<_> = headers
        .map(|header| {
            let name = header.file_name().into_string().unwrap();
            let text = format!("#include <{name}>\n#include <{name}>\nextern int not_empty;\n");
            project.write(&format!("{name}.c"), &text)
        })
        .collect();
    for standard in ["c89", "c99", "c11", "c17", "c++98", "c++11", "c++14", "c++17"] {
        let language = standard.trim_end_matches(|c: char| c.is_ascii_digit());
        let flags = ["-x", language, &format!("-std={standard}"), "-fsyntax-only", "-Wundef"];
        run(compiler("cc").args(flags).args(&sources));
    }
}

#[test]
fn structs_have_the_sizes_of_the_real_driver() {
    let column = if cfg!(target_pointer_width = "64") { 2 } else { 1 };
    let mut text = String::new();
    for row in driver_table("sizes.tsv").lines().skip(1) {
        let row: Vec<_> = row.split('\t').collect();
        writeln!(text, "_Static_assert(sizeof({}) == {}, \"\");", row[0], row[column]).unwrap();
    }
    assert!(text.contains("GrVertex"));
    compile(&text);
}

#[test]
fn constants_equal_those_of_the_rust_api() {
    fn assertions<T: Constant>() -> String {
        let line = |&(name, value): &(&str, T)| {
            format!("_Static_assert(({name}) == {}, \"{name}\");\n", value.to_c())
        };
        T::NAMES.iter().map(line).collect()
    }
    macro_rules! all {
        ($($constant:ty)*) => { [$(assertions::<$constant>()),*].concat() };
    }
    compile(&all!(
        AlphaSource Aspect BlendFactor Buffer ChromakeyMode ClampMode CmpFunction
        ColorCombineFunction ColorFormat CombineFactor CombineFunction CombineLocal CombineOther
        Control CullMode DepthBufferMode DitherMode FilterMode FogMode LevelMask LfbSourceFormat
        LfbWriteMode LockType Lod MipMapMode MultipassFunction NccSelect Origin Refresh Resolution
        StwHint TexBaseRange TextureCombineFunction TextureFormat Tmu
    ));
}

/// The name in a line of `exports.txt`, and the types of its parameters.
pub(crate) fn parse_prototype(line: &str) -> (&str, Vec<&str>) {
    let (head, parameters) = line.trim_end_matches(')').split_once('(').unwrap();
    (head.rsplit(' ').next().unwrap(), parameters.split(", ").filter(|p| *p != "void").collect())
}

#[test]
fn the_library_exports_the_real_drivers_functions_and_nothing_else() {
    let prototypes = driver_table("exports.txt");
    let mut names: Vec<_> = prototypes.lines().map(|line| parse_prototype(line).0).collect();
    names.sort_unstable();
    assert_eq!(names.len(), 124);

    // The first use fails for a function that is missing, the second for one of another type.
    let uses = names.iter().map(|name| format!("_Static_assert(sizeof &{name}, \"\");\n"));
    compile(&uses.chain(prototypes.lines().map(|line| format!("{line};\n"))).collect::<String>());

    let library = libraries().join("libglide2x.so");
    let symbols = run(Command::new("nm").args(["-D", "--defined-only"]).arg(library)).out;
    let mut symbols: Vec<_> = symbols.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    symbols.sort_unstable();
    assert_eq!(symbols, names);
}
