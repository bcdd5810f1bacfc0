//! The `cfgrade` command.

#[cfg(feature = "pdf")]
#[global_allocator]
static ALLOCATOR: cfgrade::Allocator = cfgrade::Allocator;

#[cfg(all(feature = "mimalloc", not(feature = "pdf")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cfgrade::run_command_line()
}
