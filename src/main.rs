//! The `pellcheck` program.

fn main() -> std::process::ExitCode {
    pellcheck::command_line()
}
