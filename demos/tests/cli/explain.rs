//! `voodoo explain` and `voodoo solve`, and the examples of their guide.

use std::fs::{self, File};

use crate::{command, voodoo};

const CALL: &str = "guColorCombineFunction(GR_COLORCOMBINE_TEXTURE_TIMES_ITRGB);";

/// The contents of the guide's fenced blocks in one language.
fn blocks(language: &str) -> Vec<String> {
    let guide = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/combine.md"));
    let (guide, opening) = (guide.unwrap().replace('\r', ""), format!("{language}\n"));
    guide.split("```").filter_map(|block| block.strip_prefix(&opening)).map(String::from).collect()
}

/// Splits at spaces, but not between single quotes.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').zip([false, true].into_iter().cycle());
    parts
        .flat_map(|(part, quoted)| part.split(move |c| c == ' ' && !quoted))
        .filter(|word| !word.is_empty())
        .collect()
}

/// A line of `...` in an example stands for any lines.
#[test]
fn the_guides_examples_are_true() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("shadow.c"), &blocks("c")[0]).unwrap();
    let sessions = blocks("console").concat();
    let examples: Vec<_> = sessions.split("$ voodoo ").skip(1).collect();
    assert!(examples.len() >= 8);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        let run = voodoo(&folder, &words(line));
        let printed = run.stdout + &run.stderr;
        let mut rest = printed.as_str();
        for part in shown.split("...\n") {
            let start = rest.find(part).unwrap_or_else(|| panic!("{line}:\n{part}\nin\n{printed}"));
            rest = &rest[start + part.len()..];
        }
        assert!(shown.contains("...\n") || shown == printed, "{line}:\n{printed}");
    }
}

#[test]
fn an_argument_a_file_and_standard_input_are_read_alike() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("calls");
    fs::write(&path, CALL).unwrap();
    let expected = voodoo(&folder, &["explain", CALL, "--at", "texture=1", "z=2"]).succeeds();
    assert!(expected.contains("rgb = texture.rgb * iterated.rgb"));
    let from_file = voodoo(&folder, &["explain", "--at", "texture=1", "z=2", "calls"]);
    assert_eq!(from_file.succeeds(), expected);
    let mut piped = command(&folder, &["explain", "-", "--at", "texture=1,z=2"]);
    let output = piped.stdin(File::open(path).unwrap()).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), expected);
}

#[test]
fn failures_name_their_cause() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("bad.c"), "\ngrFogMod(GR_FOG_DISABLE);").unwrap();
    fs::write(folder.path().join("long.c"), CALL.repeat(20_000)).unwrap();
    voodoo(&folder, &["explain", "bad.c"]).fails(1, &["bad.c: line 2", "`grFogMode`"]);
    voodoo(&folder, &["explain", "gone.c"]).fails(1, &["cannot read gone.c"]);
    voodoo(&folder, &["explain", "long.c"]).fails(1, &["limit of 1 MB"]);
    voodoo(&folder, &["explain", CALL, "--at", "itrated=0"]).fails(1, &["--at", "`iterated`"]);
    voodoo(&folder, &["explain", CALL, "--at"]).fails(2, &["--at"]);
    voodoo(&folder, &["solve", "texture * iterated * constant"]).fails(1, &["one pass cannot"]);
}
