//! Counting expressions and failures, and reporting the failures in the form asked for.

use super::formats::ErrorFormat;
use super::front_end::FrontEnd;
use super::job::Job;
use super::record::{Expression, Record};
use crate::diagnose::report::{self, paragraph};
use crate::eval::Evaluator;
use crate::syntax::error::Error;

const MAX_FULL_REPORTS: usize = 20;

#[derive(Debug, Default)]
pub struct Reporter {
    format: ErrorFormat,
    expressions: usize,
    failures: usize,
    /// The failures reported in text.
    reported: usize,
    has_noted: bool,
}

impl Reporter {
    pub fn new(format: ErrorFormat) -> Self {
        Self { format, ..Self::default() }
    }

    pub fn count(&mut self, has_failed: bool) {
        self.expressions += 1;
        self.failures += usize::from(has_failed);
    }

    pub fn note_once(&mut self, note: impl FnOnce() -> Option<String>, front: &mut impl FrontEnd) {
        if !self.has_noted
            && let Some(note) = note()
        {
            self.has_noted = true;
            front.report(&paragraph("note", &note, front.style()));
        }
    }

    pub fn report(
        &mut self,
        job: Job,
        expression: Expression<'_>,
        error: &Error,
        evaluator: &Evaluator,
        front: &mut impl FrontEnd,
    ) {
        if job.is_json() {
            let error = expression.error_field(error, evaluator, front);
            return Record::start(expression, front).field("error", error).finish();
        }
        self.reported += 1;
        let Expression { language, source, origin } = expression;
        front.report(&if self.format == ErrorFormat::Short || self.reported > MAX_FULL_REPORTS {
            report::short(language, source, error, origin, front.style())
        } else {
            report::full(&expression.diagnose(error, evaluator, front), origin, front.style())
        });
    }

    /// Says what there is to say about the whole run, and starts afresh. Returns whether nothing failed.
    pub fn finish(&mut self, job: Job, front: &mut impl FrontEnd) -> bool {
        let Self { format, expressions, failures, reported, .. } = std::mem::replace(self, Self::new(self.format));
        // A trace is drawn for ill-formed input too.
        let documents = if matches!(job, Job::Trace(_)) { expressions } else { expressions - failures };
        if let Some(kind) = job.whole_document().filter(|_| documents > 1) {
            let note = format!(
                "this is {documents} {kind} documents one after another, and no viewer opens such a file whole; \
                 give one expression at a time"
            );
            front.report(&paragraph("note", &note, front.style()));
        }
        if format == ErrorFormat::Full && reported > 1 {
            front.report(&format!("shunt: {reported} errors in {expressions} expressions\n"));
        }
        failures == 0
    }
}
