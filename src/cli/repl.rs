//! The REPL.

use std::collections::HashMap;
use std::io::{self, IsTerminal};

use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Editor};

use super::args::{TraceFormat, TreeFormat, language_named};
use super::completion::Names;
use super::evaluation::Evaluation;
use super::lines::is_skipped;
use super::session::{Job, Session};
use crate::diagnose::report::Origin;
use crate::eval::Evaluator;
use crate::language::Language;
use crate::render::escape::quoted;

pub type LineEditor = Editor<Names, MemHistory>;

const COMMANDS: [&str; 7] = [":help", ":lang", ":quit", ":steps", ":trace", ":tree", ":vars"];

const SHOW: Evaluation = Evaluation { form: true, notes: true, steps: false, json: false };

const HELP: &str = "\
Type an expression to see it fully parenthesized, and then its value.

  :tree [EXPR]   draw the tree of EXPR, or of the last expression
  :trace [EXPR]  show the two stacks step by step
  :steps [EXPR]  evaluate it, showing each sub-expression's value
  :vars          list the variables
  :lang [NAME]   show the language, or switch to lab, calc or table
  :help          show this
  :quit          leave, as Ctrl-D does

Tab completes names, Up recalls a line, and Ctrl-C drops the line or the READ.
";

struct Repl<'c> {
    session: Session<'c>,
    /// The variables of the languages not in use, kept for a switch back.
    others: HashMap<Language, Evaluator>,
    last_expression: String,
}

pub fn run(mut session: Session<'_>) {
    // The editor draws on standard output.
    if io::stdout().is_terminal() {
        let config = Config::builder().completion_type(CompletionType::List).build();
        session.keyboard.editor = Editor::with_history(config, MemHistory::new()).ok();
    }
    let version = env!("CARGO_PKG_VERSION");
    session.console.report(&format!("shunt {version}. Type an expression, :help or :quit.\n"));
    let mut repl = Repl { session, others: HashMap::new(), last_expression: String::new() };
    while let Some(line) = repl.next_line() {
        if !repl.answer(&line) {
            break;
        }
    }
    repl.session.console.forgive();
}

impl Repl<'_> {
    fn next_line(&mut self) -> Option<String> {
        let Session { keyboard, console, evaluator, language, reporter, .. } = &mut self.session;
        reporter.restart();
        keyboard.was_interrupted = false;
        if let Some(unused) = Some(keyboard.take_unused()).filter(|unused| !unused.is_empty()) {
            console.remark(&format!("no READ took {}", quoted(&unused)));
        }
        if let Some(editor) = &mut keyboard.editor {
            editor.set_helper(Some(Names::new(&COMMANDS, *language, evaluator)));
        }
        let line = keyboard.ask(&format!("{language}> "), console).ok();
        let line = line.or(keyboard.was_interrupted.then(String::new)).filter(|_| !console.is_closed())?;
        if let Some(editor) = &mut keyboard.editor {
            let _ = editor.add_history_entry(&line);
        }
        Some(line)
    }

    /// Returns false to leave.
    fn answer(&mut self, line: &str) -> bool {
        match self.as_command(line.trim()) {
            Some(("quit" | "q" | "exit", _)) => return false,
            Some(("help" | "h" | "?", _)) => self.session.console.print(HELP),
            Some(("vars", _)) => self.list_variables(),
            Some(("tree", text)) => self.show(Job::Parse(TreeFormat::Tree), text),
            Some(("trace", text)) => self.show(Job::Trace(TraceFormat::Text), text),
            Some(("steps", text)) => self.show(Job::Eval(Evaluation { steps: true, form: false, ..SHOW }), text),
            Some(("lang", name)) => self.switch_language(name),
            Some((other, _)) => {
                self.session.console.remark(&format!("no command {}; try :help", quoted(&format!(":{other}"))))
            }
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
        match self.last_expression.as_str() {
            "" => self.session.console.remark("put an expression after the command, as in `:tree 1+2*3`"),
            text => self.session.line(job, text, Origin::start_of("<repl>")),
        }
    }

    /// A command's name and its argument. Newcomers leave out the colon.
    fn as_command<'l>(&self, line: &'l str) -> Option<(&'l str, &'l str)> {
        if matches!(line, "help" | "quit" | "exit") && self.session.evaluator.get(line).is_none() {
            return Some((line, ""));
        }
        let command = line.strip_prefix(':')?;
        Some(command.split_once(char::is_whitespace).map_or((command, ""), |(name, rest)| (name, rest.trim())))
    }

    fn list_variables(&mut self) {
        let Session { evaluator, console, .. } = &mut self.session;
        let listing: String = evaluator.variables().map(|(name, value)| format!("{name} = {value}\n")).collect();
        console.print(if listing.is_empty() { "no variables yet\n" } else { &listing });
    }

    fn switch_language(&mut self, name: &str) {
        let current = self.session.language;
        match language_named(name) {
            Some(language) if language != current => {
                let evaluator = self.others.remove(&language).unwrap_or_else(|| Evaluator::new(language));
                self.others.insert(current, self.session.switch_to(language, evaluator));
            }
            None if !name.is_empty() => self.session.console.remark("the languages are lab, calc and table"),
            _ => self.session.console.print_line(current),
        }
    }
}
