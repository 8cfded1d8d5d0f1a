//! `shunt trace`: each view of the reducer's moves.

use super::formats::TraceFormat;
use super::front_end::{FrontEnd, print, print_line};
use super::record::Expression;
use crate::eval::Evaluator;
use crate::render::json;
use crate::render::trace::{Trace, page, table};
use crate::syntax::error::Error;

/// Ill-formed input is shown up to its error.
pub fn show(format: TraceFormat, expression: Expression<'_>, front: &mut impl FrontEnd) -> Result<(), Error> {
    let trace = Trace::record(expression.language, expression.source);
    match format {
        TraceFormat::Text => print(front, &table::text(&trace, front.width(), front.style().ascii)),
        TraceFormat::Markdown => print(front, &table::markdown(&trace)),
        TraceFormat::Json => trace.each_row(|row| print_line(front, json::to_string(&row))),
        TraceFormat::Html => {
            let evaluator = Evaluator::of(expression.language);
            let rejection = trace.error.as_ref().map(|error| expression.error_field(error, &evaluator, front));
            print(front, &page::html(&trace, rejection));
        }
    }
    trace.error.map_or(Ok(()), Err)
}
