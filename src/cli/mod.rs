//! The command line: it connects the core to arguments, files, the terminal and exit statuses.

mod args;
mod commands;
mod input;
mod terminal;

use std::process::ExitCode;

use self::args::usage;
use self::terminal::console::Console;

/// Runs `shunt` with the process's arguments.
pub fn run_command_line() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    let mut console = Console::default();
    if let Err(usage) = usage::parse(&arguments).and_then(|cli| commands::run(cli, &mut console)) {
        usage.show(&arguments, &mut console);
    }
    ExitCode::from(console.finish().code())
}
