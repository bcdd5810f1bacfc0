//! The `cfgrade` command.

fn main() -> std::process::ExitCode {
    cfgrade::run_command_line()
}
