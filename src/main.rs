//! The `gbsh` command.

fn main() -> std::process::ExitCode {
    gbsh::run_command_line()
}
