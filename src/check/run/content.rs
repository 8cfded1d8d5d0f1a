//! What a field holds, judged over all the probes.

use std::collections::HashSet;

use super::fields::{Field, varies};
use super::piece::Piece;
use crate::assignment::testing::{FORMS, Form};
use crate::check::answer::{essence, has_digit};
use crate::check::grading::Standard;
use crate::check::values::{agrees, evaluate, numbers};

/// Steps, tokens and nodes are at most this many for each character of the input.
const MOST_COUNTED: usize = 4;

/// The likeliest to be the answer comes last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    /// A number that never changes, or a small one that goes with the input's size.
    Count,
    /// The right answer in another form.
    OtherForm,
    /// For a tree, a text with none of the input's tokens, such as an address.
    Foreign,
    /// The input's tokens in their order, or only its operands, or only its operators.
    Echo,
    Unknown,
    /// Some of the input's tokens, or values from the way to the right one, as wrong answers tend to be.
    OfInput,
    Right,
}

impl Content {
    pub fn of(standard: &Standard<'_>, form: Form, field: &Field<'_>) -> Self {
        let is_in = |form: Form| field.is_mostly(|piece| is_right(standard, form, piece));
        if is_in(form) {
            Self::Right
        } else if FORMS.iter().any(|&(_, other)| is_in(other)) {
            Self::OtherForm
        } else if is_count(standard, field) {
            Self::Count
        } else if form != Form::Value && field.is_mostly(|piece| repeats_input(standard, piece)) {
            Self::Echo
        } else if field.is_mostly(|piece| is_of_input(standard, form, piece)) {
            Self::OfInput
        } else if form != Form::Value && !field.is_mostly(|piece| tokens_in(standard, piece) > 0) {
            Self::Foreign
        } else {
            Self::Unknown
        }
    }
}

pub fn is_right(standard: &Standard<'_>, form: Form, piece: &Piece<'_>) -> bool {
    let text = if form == Form::Value { number(piece.text) } else { Some(piece.text) };
    standard.tree(piece.probe).zip(text).is_some_and(|(tree, text)| standard.writes(&tree, form, text))
}

/// The one that `text` is. It may have a gloss, as in `1 (true)`.
pub fn number(text: &str) -> Option<&str> {
    numbers(text).next().filter(|number| number.start == 0 && !has_digit(&text[number.end..])).map(|at| &text[at])
}

fn is_count(standard: &Standard<'_>, field: &Field<'_>) -> bool {
    let pieces = || field.pieces.iter().flatten();
    let is_small = |piece: &Piece<'_>| piece.text.parse().is_ok_and(|n: usize| n <= MOST_COUNTED * piece.probe.len());
    let exceptions_to = |size: &dyn Fn(&str) -> usize| {
        let pairs: HashSet<(usize, &str)> = pieces().map(|piece| (size(piece.probe), piece.text)).collect();
        pairs.len() - pairs.iter().map(|&(size, _)| size).collect::<HashSet<_>>().len()
    };
    // The depth of a stack may take two values for as many tokens.
    let goes_with_size = exceptions_to(&|probe| standard.task.split(probe).len()) <= 1 || exceptions_to(&str::len) == 0;
    match varies(&field.pieces) {
        true => goes_with_size && pieces().all(is_small),
        false => pieces().all(|piece| number(piece.text).is_some()),
    }
}

pub fn repeats_input(standard: &Standard<'_>, piece: &Piece<'_>) -> bool {
    let tokens = standard.task.split(piece.probe).into_iter();
    let (operands, operators): (Vec<&str>, Vec<&str>) = tokens.partition(|token| standard.task.is_well_formed(token));
    let is_kept = |c: char| c.is_alphanumeric() || "()".contains(c) || (piece.probe.contains(c) && c != ' ');
    let kept = piece.text.replace(|c: char| !is_kept(c), "");
    let is_list = |items: &[&str]| kept == items.concat() && piece.text.contains([',', ' ']);
    essence(&kept) == essence(piece.probe) || is_list(&operands) || is_list(&operators)
}

/// How many of the probe's tokens it has, in small letters or capitals.
fn tokens_in(standard: &Standard<'_>, piece: &Piece<'_>) -> usize {
    let text = piece.text.to_lowercase();
    standard.task.split(piece.probe).into_iter().filter(|token| text.contains(&token.to_lowercase())).count()
}

fn is_of_input(standard: &Standard<'_>, form: Form, piece: &Piece<'_>) -> bool {
    if form != Form::Value {
        return tokens_in(standard, piece) > 1 || standard.task.split(piece.probe).contains(&piece.text);
    }
    let evaluation = standard.tree(piece.probe).and_then(|tree| evaluate(standard.task.language, &tree));
    evaluation.zip(number(piece.text)).is_some_and(|(evaluation, text)| {
        let near = [-evaluation.value(), evaluation.value() + 1.0, evaluation.value() - 1.0];
        evaluation.nodes.into_iter().flatten().chain(near).any(|value| agrees(text, value))
    })
}
