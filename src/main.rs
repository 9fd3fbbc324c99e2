//! The `offside` command.

fn main() -> std::process::ExitCode {
    offside::run_command_line()
}
