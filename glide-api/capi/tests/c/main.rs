//! The library as C programs see it. These tests need `cc`, `c++`, binutils and `pkg-config`.

#![cfg(target_os = "linux")]

mod environment;
mod headers;
mod linking;
mod misuse;
mod support;

use support::Project;

fn run_cases(source: &str) {
    Project::of(source).run_cases(source);
}

#[test]
fn lock_pointers_act_like_the_bus() {
    run_cases("tests/c/locks.c");
}

#[test]
fn data_crosses_in_both_directions() {
    run_cases("tests/c/data.c");
}
