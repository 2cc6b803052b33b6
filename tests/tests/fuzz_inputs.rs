//! Runs each fuzz target on the inputs kept in `data/fuzz`: its seeds, and all that it has found.

use std::fs;
use std::path::Path;

use voodoo_tests::fuzz;

/// A test for each target, named as its folder is.
macro_rules! targets {
    ($($target:ident),* $(,)?) => {$(
        #[test]
        fn $target() {
            run(stringify!($target), fuzz::$target);
        }
    )*};
}

targets!(bus, explain, solve, texture_file, trace);

fn run(name: &str, target: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/fuzz").join(name);
    let files: Vec<_> = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty(), "{} holds no input", folder.display());
    for file in files {
        // Shown only if the test fails, when the last line names the input.
        println!("{}", file.display());
        target(&fs::read(file).unwrap());
    }
}
