//! The `cfgrade` command.

#[global_allocator]
static ALLOCATOR: cfgrade::Allocator = cfgrade::Allocator;

fn main() -> std::process::ExitCode {
    cfgrade::run_command_line()
}
