//! The `jas` command.

fn main() -> std::process::ExitCode {
    jas_cli::run(std::env::args_os())
}
