//! The `voodoo` command.

fn main() {}
