//! The REPL.

use std::collections::HashMap;
use std::path::Path;

use crate::cli::args::Options;
use crate::cli::input::assignment;
use crate::cli::input::lines::is_skipped;
use crate::cli::terminal::completion::Names;
use crate::cli::terminal::console::{Console, Status, reason};
use crate::cli::terminal::history::History;
use crate::cli::terminal::keyboard::Keyboard;
use crate::cli::terminal::streams::Streams;
use crate::language::Dialect;
use crate::output::{ErrorFormat, EvalFormat, Evaluation, Job, Origin, Runner, TraceFormat, TreeFormat};
use crate::render::escape::{quoted, visible};
use crate::syntax::error::ReadError;

const COMMANDS: [&str; 8] = [":help", ":lang", ":quit", ":set", ":steps", ":trace", ":tree", ":vars"];

const SHOW: Evaluation = Evaluation { form: true, notes: true, steps: false, format: EvalFormat::Text };

const HELP: &str = "\
Type an expression to see it fully parenthesized, and then its value.

  :tree [EXPR]   draw the tree of EXPR, or of the last expression
  :trace [EXPR]  show the two stacks step by step
  :steps [EXPR]  evaluate it, showing each sub-expression's value
  :vars          list the variables
  :set x=VALUE   give a variable a value
  :lang [NAME]   show the language, or switch to lab, calc, table or a file
  :help          show this
  :quit          leave, as Ctrl-D does

Tab completes names, Up recalls a line, and Ctrl-C drops the line or the READ.
";

struct Repl<'c> {
    runner: Runner,
    /// What the prompt calls its language.
    name: String,
    /// Those of the languages not in use, which keep their variables for a switch back.
    others: HashMap<Dialect, Runner>,
    error_format: ErrorFormat,
    console: &'c mut Console,
    keyboard: Keyboard,
    history: Option<History>,
    last_expression: String,
}

pub fn run(runner: Runner, options: &Options, console: &mut Console) {
    let (mut keyboard, history) = (Keyboard::for_repl(), History::find().filter(|_| !options.no_history));
    history.iter().flat_map(History::lines).for_each(|line| keyboard.remember(&line));
    console.report(&format!("shunt {}. Type an expression, :help or :quit.\n", env!("CARGO_PKG_VERSION")));
    let (others, last_expression) = Default::default();
    let mut repl = Repl {
        runner,
        name: prompt_name(&options.language),
        others,
        error_format: options.error_format,
        console,
        keyboard,
        history,
        last_expression,
    };
    while let Some(line) = repl.next_line() {
        repl.remember(&line);
        if !repl.answer(&line) {
            break;
        }
    }
}

impl Repl<'_> {
    fn next_line(&mut self) -> Option<String> {
        let (unused, language) = (self.keyboard.take_unused(), self.runner.language());
        if !unused.is_empty() {
            self.console.remark(&format!("no READ took {}", quoted(&unused)));
        }
        self.keyboard.offer(Names::new(&COMMANDS, language, self.runner.evaluator()));
        match self.keyboard.ask(&format!("{}> ", self.name), self.console) {
            _ if self.console.is_closed() => None,
            Ok(line) => Some(line),
            Err(ReadError::Unreadable(why)) => {
                self.console.raise(Status::Trouble);
                self.console.remark(&format!("cannot read <stdin>: {why}"));
                None
            }
            Err(_) => self.keyboard.was_interrupted().then(String::new),
        }
    }

    fn remember(&mut self, line: &str) {
        self.keyboard.remember(line);
        let Some(history) = &self.history else { return };
        if let Err(error) = history.add(line) {
            self.console.remark(&format!("history is not saved in {}: {}", history.path().display(), reason(&error)));
            self.history = None;
        }
    }

    /// Returns false to leave.
    fn answer(&mut self, line: &str) -> bool {
        match self.as_command(line.trim()) {
            Some(("quit" | "q" | "exit", _)) => return false,
            Some(("help" | "h" | "?", _)) => self.console.print(HELP),
            Some(("set", setting)) => self.runner.set(setting).unwrap_or_else(|why| self.console.remark(&why)),
            Some(("vars", _)) => self.list_variables(),
            Some(("tree", text)) => self.show(Job::Parse(TreeFormat::Tree), text),
            Some(("trace", text)) => self.show(Job::Trace(TraceFormat::Text), text),
            Some(("steps", text)) => self.show(Job::Eval(Evaluation { steps: true, form: false, ..SHOW }), text),
            Some(("lang", name)) => self.switch_language(name),
            Some((other, _)) => self.console.remark(&format!("no command {}; try :help", quoted(&format!(":{other}")))),
            None if is_skipped(line) => {}
            None => self.show(Job::Eval(SHOW), line),
        }
        true
    }

    /// Does `job` to `text` or, without one, to the last expression.
    fn show(&mut self, job: Job, text: &str) {
        if !text.is_empty() {
            self.last_expression = text.into();
        }
        if self.last_expression.is_empty() {
            return self.console.remark("put an expression after the command, as in `:tree 1+2*3`");
        }
        let mut streams = Streams::new(self.console, &mut self.keyboard);
        self.runner.run(job, &self.last_expression, Origin::start_of("<repl>"), &mut streams);
        // Mistakes made here are no failure of the run.
        self.runner.finish(job, &mut streams);
    }

    /// A command's name and its argument. Newcomers leave out the colon.
    fn as_command<'l>(&self, line: &'l str) -> Option<(&'l str, &'l str)> {
        if matches!(line, "help" | "quit" | "exit") && self.runner.evaluator().get(line).is_none() {
            return Some((line, ""));
        }
        let command = line.strip_prefix(':')?;
        Some(command.split_once(char::is_whitespace).map_or((command, ""), |(name, rest)| (name, rest.trim())))
    }

    fn list_variables(&mut self) {
        let listing = self.runner.variables();
        self.console.print(if listing.is_empty() { "no variables yet\n" } else { &listing });
    }

    /// A file is read afresh each time, so that it can be edited meanwhile.
    fn switch_language(&mut self, name: &str) {
        if name.is_empty() {
            return self.console.print_line(&self.name);
        }
        let name = name.trim_matches(['"', '\'']);
        let path = &name.strip_prefix("~/").zip(dirs::home_dir()).map_or(name.into(), |(rest, home)| home.join(rest));
        let Some(language) = assignment::load(path, self.console).map(|assignment| assignment.language()) else {
            return;
        };
        self.name = prompt_name(path);
        if language != self.runner.language() {
            let runner =
                self.others.remove(&language).unwrap_or_else(|| Runner::new(language).reporting(self.error_format));
            self.others.insert(self.runner.language(), std::mem::replace(&mut self.runner, runner));
        }
    }
}

fn prompt_name(language: &Path) -> String {
    visible(&language.file_stem().unwrap_or_default().to_string_lossy(), false).into()
}
