//! Doing a job to each expression, wherever it came from.

use super::eval::Failure;
use super::formats::ErrorFormat;
use super::front_end::FrontEnd;
use super::job::Job;
use super::record::Expression;
use super::reporter::Reporter;
use super::{eval, parse, settings, trace};
use crate::diagnose::notes::thousands_note;
use crate::diagnose::origin::Origin;
use crate::eval::Evaluator;
use crate::language::Dialect;
use crate::language::parser::Parser;
use crate::render::check_view_size;
use crate::render::escape::quoted;
use crate::render::parenthesized::Printer;
use crate::syntax::error::{Error, Limit};
use crate::syntax::span::Span;

/// Runs `parse`, `eval` and `trace` on the expressions of one language. Variables last from one to the next.
pub struct Runner {
    language: Dialect,
    parser: Parser,
    printer: Printer,
    evaluator: Evaluator,
    reporter: Reporter,
}

impl Runner {
    /// A runner that gives full reports.
    pub fn new(language: Dialect) -> Self {
        let (parser, evaluator) = (Parser::of(language), Evaluator::of(language));
        Self { language, parser, printer: Printer::default(), evaluator, reporter: Reporter::default() }
    }

    /// The same runner, reporting errors in `format`.
    pub fn reporting(self, format: ErrorFormat) -> Self {
        Self { reporter: Reporter::new(format), ..self }
    }

    /// The language that it reads.
    pub fn language(&self) -> Dialect {
        self.language
    }

    /// The holder of the variables.
    pub fn evaluator(&self) -> &Evaluator {
        &self.evaluator
    }

    /// Gives a variable a value, as in `x=3`, or says why not.
    pub fn set(&mut self, setting: &str) -> Result<(), String> {
        settings::apply(setting, self.language, &mut self.evaluator)
            .map_err(|why| format!("cannot set {}: {why}", quoted(setting)))
    }

    /// A line for each variable, such as `x = 3`.
    pub fn variables(&self) -> String {
        self.evaluator.numbers().map(|(name, number)| format!("{name} = {number}\n")).collect()
    }

    /// Does `job` to each expression of `line`, which starts at `origin`.
    pub fn run(&mut self, job: Job, line: &str, mut origin: Origin<'_>, front: &mut impl FrontEnd) {
        let mut passed = 0;
        for range in self.language.split(line) {
            if range.start > passed {
                origin = origin.after(&line[passed..range.start]);
                passed = range.start;
            }
            let expression = Expression { language: self.language, source: &line[range], origin };
            let outcome = self.attempt(job, expression, front);
            self.conclude(job, expression, outcome, front);
        }
    }

    /// Reports an expression that the front end found too long to keep.
    pub fn refuse_too_long(&mut self, job: Job, origin: Origin<'_>, front: &mut impl FrontEnd) {
        let error = Error::past_limit(Limit::SourceBytes, Span::at(0));
        self.conclude(job, Expression { language: self.language, source: "", origin }, Err(error.into()), front);
    }

    /// Ends a run of `job` with any remarks on the whole of it. Returns whether no expression failed.
    pub fn finish(&mut self, job: Job, front: &mut impl FrontEnd) -> bool {
        self.reporter.finish(job, front)
    }

    fn attempt(&mut self, job: Job, expression: Expression<'_>, front: &mut impl FrontEnd) -> Result<(), Failure> {
        let source = expression.source;
        if job.outgrows_its_input() {
            check_view_size(self.language, source)?;
        }
        match job {
            Job::Parse(format) => {
                parse::show(format, &self.parser.parse(source)?, expression, &mut self.printer, front)
            }
            Job::Eval(evaluation) => {
                let tree = self.parser.parse(source)?;
                self.reporter.note_once(|| thousands_note(&tree), front);
                eval::show(evaluation, &tree, expression, &mut self.evaluator, front)?;
            }
            Job::Trace(format) => trace::show(format, expression, front)?,
        }
        Ok(())
    }

    #[inline]
    fn conclude(
        &mut self,
        job: Job,
        expression: Expression<'_>,
        outcome: Result<(), Failure>,
        front: &mut impl FrontEnd,
    ) {
        self.reporter.count(outcome.is_err());
        if let Err(Failure::Unreported(error)) = outcome
            && !front.is_cancelled()
        {
            self.reporter.report(job, expression, &error, &self.evaluator, front);
        }
    }
}
