//! What all subcommands share: help and exit codes.

use crate::voodoo;

#[test]
fn the_help_of_every_subcommand_has_examples() {
    let help = voodoo(".", &["--help"]).succeeds();
    assert!(help.contains("Examples:"));
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").collect();
    assert!(names.contains(&"replay"));
    for name in names {
        assert!(voodoo(".", &[name, "--help"]).succeeds().contains("Examples:"), "{name}");
    }
}

#[test]
fn bad_usage_exits_with_2() {
    voodoo(".", &["frobnicate"]).fails(2, &["frobnicate"]);
    voodoo(".", &["replay"]).fails(2, &["TRACE"]);
    voodoo(".", &["replay", "a.vood", "--raw"]).fails(2, &["--out"]);
    voodoo(".", &["replay", "a.vood", "--threads", "0"]).fails(2, &["1..=256"]);
    voodoo(".", &["replay", "a.vood", "--renderer", "slow"]).fails(2, &["reference, fast"]);
    voodoo(".", &["bench", "a.vood", "--repeat", "100001"]).fails(2, &["1..=100000"]);
}
