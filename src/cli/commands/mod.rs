//! From each command's arguments to the part of the core that does its work.

mod batch;
mod check;
mod generate;
mod grade;
mod mark;
mod repl;
mod task;

use std::io::{self, IsTerminal};

use clap::CommandFactory;

use super::args::usage::Usage;
use super::args::{Cli, Command, EvalArgs, Input};
use super::input::assignment;
use super::terminal::console::{Console, Status, wants_color};
use crate::output::{self, Evaluation, Job, Runner, Style};

pub fn run(Cli { command, shorthand, options }: Cli, console: &mut Console) -> Result<(), Usage> {
    console.style = Style { color: wants_color(options.color, &io::stderr()), ascii: options.ascii };
    let Some(assignment) = assignment::load(&options.language, console) else {
        console.raise(Status::Trouble);
        return Ok(());
    };
    let language = assignment.language();
    let runner = Runner::new(language).reporting(options.error_format);
    if command.is_none() && shorthand.is_empty() && io::stdin().is_terminal() {
        repl::run(runner, &options, console);
        return Ok(());
    }
    match command.unwrap_or(Command::Parse(shorthand)) {
        Command::Parse(arguments) => {
            batch::run(runner, Job::Parse(arguments.format.unwrap_or_default()), &arguments.input, console);
        }
        Command::Eval(arguments) => eval(runner, &arguments, console)?,
        Command::Trace { expression, format } => {
            let input = Input { expression: Some(expression), files: Vec::new(), whole: false };
            batch::run(runner, Job::Trace(format), &input, console);
        }
        Command::Table { format } => console.print(&output::table(language, format)),
        Command::Explain { code } => console.print(&output::explain(code)),
        Command::Template { name } => console.print(&output::template(name)),
        Command::Check(arguments) => check::run(arguments, assignment, &options, console)?,
        Command::Gen(arguments) => generate::run(arguments, assignment, console)?,
        Command::Mark(arguments) => mark::run(&arguments, assignment, &options, console)?,
        Command::Grade(arguments) => grade::run(arguments, assignment, &options, console)?,
        Command::Gradescope(arguments) => grade::write_autograder(&arguments, assignment, &options, console)?,
        Command::Completions { shell } => clap_complete::generate(shell, &mut Cli::command(), "shunt", console),
    }
    Ok(())
}

fn eval(mut runner: Runner, arguments: &EvalArgs, console: &mut Console) -> Result<(), Usage> {
    let EvalArgs { input, settings, steps, format } = arguments;
    settings.iter().try_for_each(|setting| runner.set(setting)).map_err(|why| Usage::new(&why))?;
    let evaluation = Evaluation { format: *format, notes: input.expression.is_some(), steps: *steps, form: false };
    batch::run(runner, Job::Eval(evaluation), input, console);
    Ok(())
}
