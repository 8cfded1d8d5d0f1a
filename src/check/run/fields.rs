//! Cutting a statement into the parts that may change with the input, each with the words beside it.

use super::alignment::{Entry, Statement};
use super::frames::unframed;
use super::lines::Printed;
use super::margin::Column;
use super::piece::{Piece, Pieces};
use super::words::ARROWS;
use crate::check::task::Task;

/// One that every probe has equally often parts two fields. Longer ones come before those that they contain.
const DIVIDERS: [&str; 13] = ["==>", "=>", "-->", "->", "=", "|", ";", ":", "：", "→", "\t", "  ", ","];

/// Of a linked list that is drawn with arrows.
const LIST_ENDS: [&str; 4] = ["-> NULL", "-> null", "-> None", "-> nil"];

pub struct Field<'o> {
    pub pieces: Pieces<'o>,
    /// The words before it, or else above it.
    pub label: &'o str,
    /// The rest of its sentence, if that has no other field.
    pub ending: &'o str,
}

impl<'o> Field<'o> {
    /// The one `at` among `all` of its line. One that never changes is also a part of its neighbours' labels.
    fn among(all: &[Pieces<'o>], at: usize) -> Option<Self> {
        let run = all[at].iter().position(Option::is_some)?;
        let (own, end_of) =
            (all[at][run]?, |other: &Pieces<'_>| other[run].filter(|_| varies(other)).map(|its| its.range().end));
        let before = &own.line.text[all[..at].iter().rev().find_map(end_of).unwrap_or(0)..own.range().start];
        let rest = if all[at + 1..].iter().any(|other| varies(other)) { "" } else { &own.line.text[own.range().end..] };
        let ending = rest.split(['.', '!', '?']).next().unwrap_or_default();
        let field = Self { pieces: all[at].clone(), label: before, ending };
        let is_labelled = before.contains(char::is_alphabetic) || ARROWS.contains(&before.trim());
        Some(Self { label: field.heading(&own, at == 0).filter(|_| !is_labelled).unwrap_or(before), ..field })
    }

    /// That of its column in a table of one row, or for the first field a line that is always above it.
    fn heading(&self, own: &Piece<'o>, is_first: bool) -> Option<&'o str> {
        let above = own.line.above;
        let is_heading = is_first && above.contains(char::is_alphabetic) && self.is_mostly(|at| at.line.above == above);
        Column::of(own.line.text, own.text).and_then(|column| column.cell(above)).or(is_heading.then_some(above))
    }

    /// Whether `test` holds for more than two in three of the probes with an operator. Fewer may pass by luck.
    pub fn is_mostly(&self, test: impl Fn(&Piece<'_>) -> bool) -> bool {
        let pieces = || self.pieces.iter().flatten().filter(|piece| !piece.is_lone);
        3 * pieces().filter(|piece| test(piece)).count() > 2 * pieces().count()
    }
}

/// From left to right.
pub fn fields<'o>(task: &Task, runs: &[Printed<'o>], statement: &Statement<'o>) -> Vec<Field<'o>> {
    let words = statement.iter().flatten().next().map_or(0, |entry| entry.words.len());
    let gap = |nth: usize| -> Pieces<'o> {
        let piece = |(entry, &(probe, _)): (&Option<Entry<'o>>, &Printed<'o>)| {
            let entry @ &Entry { index, line, .. } = entry.as_ref()?;
            Some(Piece { probe, is_lone: task.is_lone(probe), index, line, text: between_words(entry, nth) })
        };
        statement.iter().zip(runs).map(piece).collect()
    };
    let divide = |all: Vec<Pieces<'o>>, divider| all.into_iter().flat_map(|one| divided(one, divider)).collect();
    let all = DIVIDERS.into_iter().fold((0..=words).map(gap).collect(), divide);
    let is_usual = |pieces: &Pieces<'_>| 3 * pieces.iter().flatten().count() > runs.len();
    let all: Vec<Pieces<'o>> = all.into_iter().map(unframed).filter(is_usual).collect();
    (0..all.len()).filter_map(|at| Field::among(&all, at)).collect()
}

/// What comes before the word at `nth`, without what belongs to a word, as in `(3 steps)` and `Out[1]`.
fn between_words<'o>(entry: &Entry<'o>, nth: usize) -> &'o str {
    let start = nth.checked_sub(1).map_or(entry.start, |before| entry.words[before].end);
    let text = &entry.line.text[start..entry.words.get(nth).map_or(entry.line.text.len(), |word| word.start)];
    let after_index = text.strip_prefix('[').map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    let rest = after_index.filter(|rest| rest.starts_with(']')).unwrap_or(text);
    let text = if nth > 0 { rest.trim_start_matches([')', ']']) } else { text };
    let text = LIST_ENDS.iter().find_map(|end| text.trim_end().strip_suffix(end)).unwrap_or(text);
    let without_count = text.trim_end_matches(|c: char| c.is_ascii_digit() || " .".contains(c));
    without_count.strip_suffix(['(', '[']).filter(|_| nth < entry.words.len()).unwrap_or(text)
}

fn divided<'o>(pieces: Pieces<'o>, divider: &str) -> Vec<Pieces<'o>> {
    let parts = |piece: &Piece<'o>| -> Vec<&'o str> {
        piece.text.split(divider).filter(|part| !divider.trim().is_empty() || !part.trim().is_empty()).collect()
    };
    let mut counts = pieces.iter().flatten().filter(|piece| !piece.is_lone).map(|piece| parts(piece).len());
    let Some(count) = counts.next().filter(|&first| first > 1 && counts.all(|count| count == first)) else {
        return vec![pieces];
    };
    let part = |piece: &Piece<'o>, nth: usize| Some(parts(piece)).filter(|all| all.len() == count).map(|all| all[nth]);
    let nth = |nth: usize| pieces.iter().map(|at| at.and_then(|at| Some(at.with(part(&at, nth)?)))).collect();
    (0..count).map(nth).collect()
}

pub fn varies(pieces: &[Option<Piece<'_>>]) -> bool {
    let mut texts = pieces.iter().flatten().map(|piece| piece.text);
    texts.next().is_some_and(|first| texts.any(|text| text != first))
}
