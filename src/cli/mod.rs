//! The command line: the only code that touches files, the terminal and exit statuses.

mod args;
mod batch;
mod check;
mod completion;
mod console;
mod encoding;
mod evaluation;
mod explain;
mod generate;
mod keyboard;
mod lines;
mod repl;
mod reporter;
mod session;
mod settings;
mod usage;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::CommandFactory;

use self::args::{Cli, Command, EvalFormat, Input, ParseArgs, TableFormat};
use self::console::Console;
use self::evaluation::Evaluation;
use self::session::{Job, Session};
use self::usage::Usage;
use crate::language::Language;
use crate::render::matrix;

/// Runs `shunt` with the process's arguments.
pub fn run_command_line() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    let mut console = Console::default();
    if let Err(usage) = usage::parse(&arguments).and_then(|cli| run(cli, &mut console)) {
        usage.show(&arguments, &mut console);
    }
    ExitCode::from(console.finish() as u8)
}

fn run(cli: Cli, console: &mut Console) -> Result<(), Usage> {
    let Cli { command, shorthand, options } = cli;
    console.style = options.style();
    let language = options.language;
    match command {
        None if shorthand.is_empty() && io::stdin().is_terminal() => repl::run(Session::new(&options, console)),
        None => parse(Session::new(&options, console), &shorthand),
        Some(Command::Parse(arguments)) => parse(Session::new(&options, console), &arguments),
        Some(Command::Eval(arguments)) => {
            let mut session = Session::new(&options, console);
            settings::apply(&arguments.settings, language, &mut session.evaluator)?;
            let (json, notes) = (arguments.format == EvalFormat::Json, arguments.input.expression.is_some());
            let evaluation = Evaluation { json, notes, steps: arguments.steps, form: false };
            batch::run(session, Job::Eval(evaluation), &arguments.input);
        }
        Some(Command::Trace { expression, format }) => {
            let input = Input { expression: Some(expression), files: Vec::new(), whole: false };
            batch::run(Session::new(&options, console), Job::Trace(format), &input);
        }
        Some(Command::Table { format }) => console.print(&match format {
            TableFormat::Text => matrix::text(language.grammar()),
            TableFormat::Markdown => matrix::markdown(language.grammar()),
            TableFormat::Json => matrix::json(language.grammar()),
        }),
        Some(Command::Check(_) | Command::Gen(_)) if language != Language::Lab => {
            return Err(Usage::new("`check` and `gen` know only the lab's language; leave out `--lang`"));
        }
        Some(Command::Check(arguments)) => check::run(arguments, &options, console),
        Some(Command::Gen(arguments)) => generate::run(arguments, console),
        Some(Command::Explain { code }) => console.print(&code.map_or_else(explain::list, explain::one)),
        Some(Command::Completions { shell }) => clap_complete::generate(shell, &mut Cli::command(), "shunt", console),
    }
    Ok(())
}

fn parse(session: Session<'_>, arguments: &ParseArgs) {
    batch::run(session, Job::Parse(arguments.format.unwrap_or_default()), &arguments.input);
}
