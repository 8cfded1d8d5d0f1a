//! An error as the page shows it.

use std::ops::Range;

use serde_json::{Value as Json, json};

use crate::diagnose::Diagnostic;
use crate::diagnose::excerpt::{Excerpt, excerpt};
use crate::language::Dialect;
use crate::syntax::error::Error;
use crate::syntax::span::Span;

const EXCERPT_WIDTH: usize = 72;

/// What was typed: in `calc`, maybe several expressions.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub language: Dialect,
    pub text: &'a str,
}

impl Line<'_> {
    /// `error` is in the expression at `part`. The repair is of the whole line.
    pub fn mistake(self, part: Range<usize>, error: &Error, diagnostic: &Diagnostic<'_>) -> Json {
        let in_line = |span: Span| part.start + span.start()..part.start + span.end();
        let marks: Vec<Range<usize>> = [error.span()].into_iter().chain(error.cause()).map(in_line).collect();
        json!({
            "code": error.code().to_string(),
            "message": diagnostic.message(),
            "help": diagnostic.help(),
            "fix": diagnostic.fix().map(|fix| [&self.text[..part.start], fix, &self.text[part.end..]].concat()),
            "pieces": pieces(&excerpt(self.text, &marks, EXCERPT_WIDTH, EXCERPT_WIDTH, false)),
            "labels": diagnostic.labels()[..marks.len()],
        })
    }
}

/// The text in pieces, each with the index of its mark, if it has one.
fn pieces(Excerpt { text, marks }: &Excerpt) -> Json {
    let mut cuts: Vec<usize> = marks.iter().flat_map(|mark| [mark.start, mark.end]).chain([0, text.len()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let mark_at = |offset: usize| marks.iter().position(|mark| mark.contains(&offset));
    cuts.windows(2).map(|pair| json!({"text": text[pair[0]..pair[1]], "mark": mark_at(pair[0])})).collect()
}
