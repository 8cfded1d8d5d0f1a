//! What is done to each expression, wherever it came from.

use serde_json::{Value as Json, json};

use super::args::{Options, TreeFormat};
use super::console::{Console, Status};
use super::keyboard::Keyboard;
use super::reporter::{Failure, Reporter};
use crate::diagnose::notes::grouping_notes;
use crate::diagnose::report::{self, Origin};
use crate::eval::integer::Integer;
use crate::eval::{Evaluator, Io};
use crate::language::Language;
use crate::language::parser::Parser;
use crate::render::json;
use crate::render::parenthesized::Printer;
use crate::syntax::error::{Error, Limit, ReadError};
use crate::syntax::span::Span;
use crate::syntax::tree::Tree;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Parse(TreeFormat),
    /// `notes` says where C would group differently.
    Eval {
        json: bool,
        notes: bool,
    },
    /// The REPL's: the parenthesized form, then the value.
    Show,
}

impl Job {
    fn is_json(self) -> bool {
        matches!(self, Self::Parse(TreeFormat::Json) | Self::Eval { json: true, .. })
    }
}

/// What lasts from one expression to the next.
pub struct Session<'c> {
    pub console: &'c mut Console,
    pub keyboard: Keyboard,
    pub reporter: Reporter,
    pub evaluator: Evaluator,
    pub language: Language,
    parser: Parser,
    printer: Printer,
    /// The `WRITE`s of the current expression, when they are wanted as JSON.
    writes: Vec<String>,
}

impl<'c> Session<'c> {
    pub fn new(options: &Options, console: &'c mut Console) -> Self {
        Self {
            console,
            keyboard: Keyboard::new(),
            reporter: Reporter::new(options.error_format),
            evaluator: Evaluator::new(options.language),
            language: options.language,
            parser: Parser::new(options.language),
            printer: Printer::default(),
            writes: Vec::new(),
        }
    }

    pub fn switch_to(&mut self, language: Language, evaluator: Evaluator) -> Evaluator {
        (self.language, self.parser) = (language, Parser::new(language));
        std::mem::replace(&mut self.evaluator, evaluator)
    }

    /// Does `job` to each expression of a line that starts at `origin`.
    pub fn line(&mut self, job: Job, line: &str, mut origin: Origin<'_>) {
        let mut passed = 0;
        for range in self.language.split(line) {
            if range.start > passed {
                origin = origin.after(&line[std::mem::replace(&mut passed, range.start)..range.start]);
            }
            self.reporter.expressions += 1;
            if let Err(error) = self.expression(job, &line[range.clone()], origin) {
                self.fail(job, &line[range], origin, &error);
            }
        }
    }

    /// Reports an expression that was too long to keep.
    pub fn too_long(&mut self, job: Job, origin: Origin<'_>) {
        self.reporter.expressions += 1;
        self.fail(job, "", origin, &Error::past_limit(Limit::SourceBytes, Span::at(0)));
    }

    fn expression(&mut self, job: Job, source: &str, origin: Origin<'_>) -> Result<(), Error> {
        let tree = self.parser.parse(source)?;
        if matches!(job, Job::Parse(TreeFormat::Text) | Job::Show) {
            let results = self.console.results();
            self.printer.print(tree.root(), results);
            results.push(b'\n');
        }
        if matches!(job, Job::Eval { notes: true, .. } | Job::Show) && self.language == Language::Lab {
            for note in grouping_notes(&tree) {
                self.console.report(&report::paragraph("note", &note, self.console.style));
            }
        }
        match job {
            Job::Parse(TreeFormat::Text) => {}
            Job::Parse(TreeFormat::Json) => print_tree_json(&tree, origin, self.console),
            Job::Eval { .. } | Job::Show => {
                let writes = job.is_json().then_some(&mut self.writes);
                let mut io = StandardIo { console: self.console, keyboard: &mut self.keyboard, writes };
                let value = self.evaluator.eval(&tree, &mut io)?;
                if job.is_json() {
                    let writes = std::mem::take(&mut self.writes);
                    self.console.print_line(record(
                        source,
                        origin,
                        json!({"value": value.to_string(), "writes": writes}),
                    ));
                } else {
                    self.console.print_line(value);
                }
            }
        }
        Ok(())
    }

    fn fail(&mut self, job: Job, source: &str, origin: Origin<'_>, error: &Error) {
        let failure = Failure { language: self.language, source, origin, error, evaluator: &self.evaluator };
        if job.is_json() {
            let mut fields = json!({"error": failure.to_json()});
            if matches!(job, Job::Eval { .. }) {
                fields["writes"] = std::mem::take(&mut self.writes).into();
            }
            self.console.raise(Status::Failed);
            self.console.print_line(record(source, origin, fields));
        } else if !self.keyboard.was_interrupted {
            self.reporter.report(&failure, self.console);
        }
    }
}

/// A JSON object that says where an expression came from, and then has `fields`.
fn record(source: &str, origin: Origin<'_>, fields: Json) -> String {
    let mut record = json!({"file": origin.name, "line": origin.line, "input": source});
    if let (Json::Object(record), Json::Object(fields)) = (&mut record, fields) {
        record.extend(fields);
    }
    json::to_string(&record)
}

fn print_tree_json(tree: &Tree<'_>, origin: Origin<'_>, console: &mut Console) {
    // The tree is streamed into the object's last field.
    let record = record(tree.source(), origin, json!({"parenthesized": tree.to_string(), "tree": null}));
    console.print(record.trim_end_matches("null}"));
    let _ = json::write_tree(tree, console);
    console.print("}\n");
}

/// `READ` from standard input, and `WRITE` to standard output or into a list.
struct StandardIo<'a> {
    console: &'a mut Console,
    keyboard: &'a mut Keyboard,
    writes: Option<&'a mut Vec<String>>,
}

impl Io for StandardIo<'_> {
    fn read(&mut self) -> Result<Integer, ReadError> {
        self.keyboard.read_integer(self.console)
    }

    fn write(&mut self, value: &Integer) {
        match &mut self.writes {
            Some(writes) => writes.push(value.to_string()),
            None if self.console.is_closed() => {}
            None => self.console.print_line(value),
        }
    }
}
