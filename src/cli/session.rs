//! Doing a job to each expression, wherever it came from.

use serde_json::{Map, Value as Json};

use super::args::{Options, TraceFormat, TreeFormat};
use super::console::{Console, Status};
use super::evaluation::Evaluation;
use super::keyboard::Keyboard;
use super::reporter::{Failure, Reporter};
use crate::diagnose::report::Origin;
use crate::eval::Evaluator;
use crate::language::Language;
use crate::language::parser::Parser;
use crate::render::parenthesized::Printer;
use crate::render::trace::{Trace, page, table};
use crate::render::{check_view_size, json, notations, svg};
use crate::syntax::error::{Error, Limit};
use crate::syntax::span::Span;

#[derive(Clone, Copy)]
pub enum Job {
    Parse(TreeFormat),
    Eval(Evaluation),
    Trace(TraceFormat),
}

impl Job {
    fn is_json(self) -> bool {
        matches!(
            self,
            Self::Parse(TreeFormat::Json) | Self::Trace(TraceFormat::Json) | Self::Eval(Evaluation { json: true, .. })
        )
    }

    fn outgrows_its_input(self) -> bool {
        matches!(
            self,
            Self::Parse(TreeFormat::Tree | TreeFormat::Svg)
                | Self::Trace(_)
                | Self::Eval(Evaluation { steps: true, .. })
        )
    }
}

/// What lasts from one expression to the next.
pub struct Session<'c> {
    pub console: &'c mut Console,
    pub keyboard: Keyboard,
    pub reporter: Reporter,
    pub evaluator: Evaluator,
    pub language: Language,
    pub parser: Parser,
    pub printer: Printer,
    /// The fields that the current expression's JSON object has so far.
    pub fields: Map<String, Json>,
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
            fields: Map::new(),
        }
    }

    /// Changes language, and returns the evaluator of the old one.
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
        if job.outgrows_its_input() {
            check_view_size(self.language, source)?;
        }
        match job {
            Job::Parse(format) => self.parse(format, source, origin),
            Job::Eval(evaluation) => evaluation.run(self, source, origin),
            Job::Trace(format) => self.trace(format, source, origin),
        }
    }

    fn parse(&mut self, format: TreeFormat, source: &str, origin: Origin<'_>) -> Result<(), Error> {
        let (tree, console) = (self.parser.parse(source)?, &mut *self.console);
        match format {
            TreeFormat::Text => self.printer.print_line(tree.root(), console.results()),
            TreeFormat::Tree => console.print(&notations::outline(&tree, console.style.ascii)),
            TreeFormat::Svg => console.print(&svg::svg(&tree)),
            TreeFormat::Dot => console.print(&notations::dot(&tree)),
            TreeFormat::Sexp => console.print(&notations::sexp(&tree)),
            TreeFormat::Rpn => console.print(&notations::rpn(&tree)),
            TreeFormat::Json => {
                // The tree is streamed into the object as its last field.
                self.fields.insert("parenthesized".into(), tree.to_string().into());
                console.print(record(source, origin, &mut self.fields).trim_end_matches('}'));
                console.print(r#","tree":"#);
                let _ = json::write_tree(&tree, console);
                console.print("}\n");
            }
        }
        Ok(())
    }

    fn trace(&mut self, format: TraceFormat, source: &str, origin: Origin<'_>) -> Result<(), Error> {
        let (trace, console) = (Trace::record(self.language, source), &mut *self.console);
        match format {
            TraceFormat::Text => console.print(&table::text(&trace, Console::width(), console.style.ascii)),
            TraceFormat::Markdown => console.print(&table::markdown(&trace)),
            TraceFormat::Json => trace.each_row(|row| console.print_line(json::to_string(&row))),
            TraceFormat::Html => {
                let (language, evaluator) = (self.language, &self.evaluator);
                let rejection =
                    trace.error.as_ref().map(|error| Failure { language, source, origin, error, evaluator }.to_json());
                console.print(&page::html(&trace, rejection));
            }
        }
        trace.error.map_or(Ok(()), Err)
    }

    fn fail(&mut self, job: Job, source: &str, origin: Origin<'_>, error: &Error) {
        let failure = Failure { language: self.language, source, origin, error, evaluator: &self.evaluator };
        if job.is_json() {
            self.fields.insert("error".into(), failure.to_json());
            self.console.raise(Status::Failed);
            self.console.print_line(record(source, origin, &mut self.fields));
        } else if !self.keyboard.was_interrupted {
            self.reporter.report(&failure, self.console);
        }
    }
}

/// A JSON object that says where an expression came from, and then takes over `fields`.
pub fn record(source: &str, origin: Origin<'_>, fields: &mut Map<String, Json>) -> String {
    #[derive(serde::Serialize)]
    struct Record<'a> {
        file: &'a str,
        line: usize,
        input: &'a str,
        #[serde(flatten)]
        fields: Map<String, Json>,
    }
    json::to_string(&Record { file: origin.name, line: origin.line, input: source, fields: std::mem::take(fields) })
}
