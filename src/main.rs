//! The `gbsh` command.

// With the feature `python`, the library names the allocator itself.
#[cfg(not(feature = "python"))]
#[global_allocator]
static ALLOCATOR: gbsh::Counting = gbsh::Counting;

fn main() -> std::process::ExitCode {
    gbsh::run_command_line()
}
