//! The `voodoo` command.

fn main() -> std::process::ExitCode {
    voodoo_demos::cli::main()
}
