//! The fields that could be a program's answer in one form, judged by their labels and by what they hold.

use super::alignment::Alignment;
use super::content::{Content, is_right, number, repeats_input};
use super::fields::{Field, fields, varies};
use super::lines::Printed;
use super::piece::Piece;
use super::sample::{Sample, count_right, sample_at};
use super::words::{Naming, is_duration, naming};
use crate::assignment::testing::Form;
use crate::check::answer::squeezed;
use crate::check::grading::Standard;

pub struct Candidate {
    /// For each probe.
    pub samples: Vec<Option<Sample>>,
    pub label: String,
    pub naming: Naming,
    pub content: Content,
    /// Whether a lone operand has its right answer here.
    pub has_lone: bool,
    /// Whether it is a whole line. A count or an echo is seldom printed without a word.
    pub is_bare: bool,
}

pub fn candidates(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], all: &Alignment<'_>) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    for statement in &all.statements {
        let mut echo_naming = Naming::Nothing;
        for field in fields(standard.task, runs, statement) {
            let mut candidate = Candidate::new(standard, form, runs, &field);
            // As in "the postfix form of X is Y".
            if candidate.naming == Naming::Nothing && candidate.content > Content::Echo {
                candidate.naming = echo_naming.max(Naming::Nothing);
            }
            let is_echo = field.is_mostly(|piece| repeats_input(standard, piece));
            echo_naming = if is_echo { candidate.naming } else { Naming::Nothing };
            found.extend(candidate.suits(standard, form, &field).then_some(candidate));
        }
    }
    found
}

impl Candidate {
    fn new(standard: &Standard<'_>, form: Form, runs: &[Printed<'_>], field: &Field<'_>) -> Self {
        let sample = |(piece, (_, lines)): (&Option<Piece<'_>>, &Printed<'_>)| {
            let piece = piece
                .map(|piece| piece.with(number(piece.text).filter(|_| form == Form::Value).unwrap_or(piece.text)))?;
            let sample = sample_at(piece.probe, lines, piece.index, piece.range());
            Some(Sample { is_right: is_right(standard, form, &piece), ..sample })
        };
        let name = |words: &str| naming(form, standard.task.wants_values(), &squeezed(words));
        let (before, after) = (name(field.label), name(field.ending));
        let content = Content::of(standard, form, field);
        let mut lone = field.pieces.iter().flatten().filter(|piece| piece.is_lone);
        Self {
            samples: field.pieces.iter().zip(runs).map(sample).collect(),
            label: squeezed(field.label),
            // As in "3 is the answer", but not in a menu's "1. Evaluate".
            naming: match (before, after) {
                _ if content == Content::Count && !field.ending.contains(" is ") => before,
                (_, Naming::AnAnswer | Naming::ThisForm) => before.max(after),
                _ => before,
            },
            content,
            has_lone: lone.any(|piece| is_right(standard, form, piece)),
            is_bare: field.is_mostly(|piece| piece.text == piece.line.text.trim()),
        }
    }

    fn suits(&self, standard: &Standard<'_>, form: Form, field: &Field<'_>) -> bool {
        let is_number = field.is_mostly(|piece| number(piece.text).is_some());
        match (self.content, self.naming) {
            (Content::Right, _) | (Content::OtherForm, Naming::ThisForm) => true,
            (Content::OtherForm, _) => false,
            _ if is_number && is_duration(field.label, field.ending) => false,
            (Content::Count, _) => form == Form::Value && is_announced(field, self.naming),
            (Content::Foreign | Content::Echo, Naming::SomethingElse) => false,
            (Content::Unknown, Naming::SomethingElse) if !self.has_lone => false,
            _ if form == Form::Value => is_number,
            (_, Naming::ThisForm) => varies(&field.pieces),
            _ if is_number && standard.task.wants_values() => false,
            _ => varies(&field.pieces),
        }
    }

    /// Whether it may well be there for another purpose.
    pub fn is_weak(&self) -> bool {
        !self.is_named() && (self.content == Content::Echo || (self.content < Content::Echo && !self.is_bare))
    }

    /// Whether its label says that it is the answer.
    pub fn is_named(&self) -> bool {
        self.naming > Naming::Nothing
    }

    /// A label counts most, and less on standard error. Of equals the later is better.
    pub fn merit(&self) -> impl Ord + use<> {
        let place = self.samples.iter().flatten().map(|sample| (sample.stream != 1, sample.line)).max();
        let is_called_so = self.is_named() && (self.content != Content::Count || self.naming == Naming::ThisForm);
        let is_likely = self.content >= Content::OfInput && self.naming != Naming::SomethingElse;
        let label = (is_called_so && place.is_some_and(|(is_main, _)| is_main), is_called_so);
        (label, is_likely, !self.is_weak(), self.naming, self.content, count_right(&self.samples), self.has_lone, place)
    }
}

/// Whether a number that could be a count, or a part of a title or menu, is set out as a result is.
fn is_announced(field: &Field<'_>, naming: Naming) -> bool {
    let Some(piece) = field.pieces.iter().flatten().next() else { return false };
    let before = piece.line.text[..piece.range().start].trim_end_matches([' ', '"', '|']);
    let after = field.ending.trim_start_matches([' ', '-', ')', ']', '=']);
    if !before.contains(char::is_alphanumeric) {
        return !piece.line.text.contains(char::is_alphabetic) || after.starts_with("is ") || before.contains('=');
    }
    let has_unit = after.starts_with(char::is_alphabetic) && !before.ends_with('=');
    let is_after_verb = before.rsplit(' ').next().is_some_and(|word| word.chars().count() <= 2);
    let is_after_steps = !field.is_mostly(|other| other.line.above == piece.line.above);
    !has_unit
        && (naming > Naming::Nothing || is_after_verb || is_after_steps || before.ends_with([':', '：', '=', '>', '.']))
}
