//! `shunt eval`: a value, with what was written and done on the way to it.

use super::formats::EvalFormat;
use super::front_end::{FrontEnd, print, print_line};
use super::job::Evaluation;
use super::record::{Expression, Record};
use crate::diagnose::notes::grouping_notes;
use crate::diagnose::report::paragraph;
use crate::eval::Evaluator;
use crate::eval::integer::Integer;
use crate::eval::io::Io;
use crate::eval::number::Number;
use crate::language::Dialect;
use crate::render::steps::Steps;
use crate::syntax::error::{Error, ReadError};
use crate::syntax::tree::Tree;

/// How an expression failed.
pub enum Failure {
    Unreported(Error),
    /// The error is in the expression's JSON object already.
    Recorded,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Unreported(error)
    }
}

/// What happened before an error is shown too.
pub fn show(
    evaluation: Evaluation,
    tree: &Tree<'_>,
    expression: Expression<'_>,
    evaluator: &mut Evaluator,
    front: &mut impl FrontEnd,
) -> Result<(), Failure> {
    introduce(evaluation, tree, expression, front);
    let mut io = FrontIo { front, writes: (evaluation.format == EvalFormat::Json).then(Vec::new) };
    let mut steps = evaluation.steps.then(|| Steps::new(tree));
    let outcome = match &mut steps {
        Some(steps) => evaluator.eval_watched(tree, &mut io, |event| steps.watch(event), Number::to_text),
        None => evaluator.eval_to_string(tree, &mut io),
    };
    let Some(writes) = io.writes else {
        steps.iter().for_each(|steps| print(front, &steps.text()));
        print_line(front, outcome?);
        return Ok(());
    };
    let error = outcome.as_ref().err().map(|error| expression.error_field(error, evaluator, front));
    Record::start(expression, front)
        .optional("value", outcome.as_ref().ok())
        .field("writes", writes)
        .optional("steps", steps.map(|steps| steps.rows))
        .optional("error", error)
        .finish();
    outcome.map(drop).map_err(|_| Failure::Recorded)
}

fn introduce(evaluation: Evaluation, tree: &Tree<'_>, expression: Expression<'_>, front: &mut impl FrontEnd) {
    if evaluation.form && evaluation.format == EvalFormat::Text {
        print_line(front, tree);
    }
    if evaluation.notes && expression.language == Dialect::Lab {
        for note in grouping_notes(tree) {
            front.report(&paragraph("note", &note, front.style()));
        }
    }
}

/// `READ` from the front end, and `WRITE` to it or into a list.
struct FrontIo<'a, F> {
    front: &'a mut F,
    writes: Option<Vec<String>>,
}

impl<F: FrontEnd> Io for FrontIo<'_, F> {
    fn read(&mut self) -> Result<Integer, ReadError> {
        self.front.read()
    }

    fn write(&mut self, value: &Integer) {
        match &mut self.writes {
            Some(writes) => writes.push(value.to_string()),
            None if self.front.is_cancelled() => {}
            None => print_line(self.front, value),
        }
    }
}
