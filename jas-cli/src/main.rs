//! The `jas` command.

#[global_allocator]
static ALLOCATOR: jas_cli::Allocator = jas_cli::Allocator;

fn main() -> std::process::ExitCode {
    jas_cli::run(std::env::args_os())
}
