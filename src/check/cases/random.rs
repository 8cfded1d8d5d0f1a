//! Random expressions of any language, and slips in them.

use super::dice::Dice;
use super::operands::Filler;
use super::patterns::{self, LEAF, Pattern, VARIABLE};
use super::sequences;
use crate::check::extras::Extras;
use crate::check::task::Task;
use crate::syntax::operator::Operator;
use crate::syntax::rule::Role;

const TRIES: usize = 200;

/// The ways to make an expression of smaller ones. A `LEAF` is a hole for one.
pub struct Grower {
    forms: Vec<Pattern>,
    extras: Extras,
    tokens: Pattern,
}

enum Part {
    Token(&'static str),
    /// An expression of this many tokens, and whether it is a whole one, as between brackets.
    Hole(usize, bool),
}

impl Grower {
    pub fn new(task: &Task) -> Self {
        let mut forms = Vec::new();
        for rule in task.operators() {
            let is_arithmetic =
                matches!(rule.operator(), Some(Operator::Add | Operator::Subtract | Operator::Multiply));
            let mut form = patterns::alone(task, rule);
            // Only the lab's `=` may stand anywhere.
            if rule.role == Role::Infix && rule.needs_variable && !rule.is_tight_on_its_left() {
                form = [vec!["("], form, vec![")"]].concat();
            }
            forms.extend(std::iter::repeat_n(form, if is_arithmetic { 2 } else { 1 }));
        }
        let (functions, share) = (task.language.grammar().functions, 1 + forms.len() / 6);
        forms.extend(
            functions
                .iter()
                .step_by(1 + functions.len() / 5)
                .map(|function| patterns::call(function, function.min_arguments)),
        );
        forms.extend(task.brackets().into_iter().flat_map(|[open, close]| vec![vec![open, LEAF, close]; share]));
        Self { forms, extras: task.extras(), tokens: sequences::tokens(task) }
    }

    /// A well-formed, fair input of `size` tokens, or of fewer if none is found.
    pub fn expression(&self, filler: &mut Filler<'_>, size: usize) -> Option<String> {
        (0..TRIES).find_map(|attempt| {
            let (pattern, spacing) = (self.pattern(&mut filler.dice, size >> (attempt / 10)), filler.dice.below(3));
            let input = filler.fill(&pattern, spacing == 0).filter(|input| filler.task.is_well_formed(input))?;
            if spacing == 1 { unevenly_spaced(filler, &input) } else { Some(input) }
        })
    }

    /// An expression of about `size` tokens, spoilt by deleting, inserting or replacing one.
    pub fn ill_formed(&self, filler: &mut Filler<'_>, size: usize) -> Option<String> {
        (0..TRIES).filter(|_| filler.task.testing.tries_ill_formed).find_map(|_| {
            let mut pattern = self.pattern(&mut filler.dice, size);
            let (at, edit, is_spaced) =
                (filler.dice.below(pattern.len()), filler.dice.below(3), filler.dice.below(2) == 0);
            pattern.splice(at..at + usize::from(edit != 0), filler.dice.pick(&self.tokens).filter(|_| edit != 1));
            filler.fill(&pattern, is_spaced).filter(|input| !filler.task.is_well_formed(input))
        })
    }

    fn pattern(&self, dice: &mut Dice, size: usize) -> Pattern {
        let excluded = dice.pick(self.extras.rivals);
        let (mut pattern, mut to_write) = (Vec::new(), vec![Part::Hole(size, true)]);
        while let Some(part) = to_write.pop() {
            match part {
                Part::Token(token) => pattern.push(token),
                Part::Hole(size, is_whole) => {
                    let fits = |form: &&Pattern| {
                        let is_filled = if form.contains(&LEAF) { form.len() <= size } else { form.len() == size };
                        // A conditional anywhere else could chain, which is an open point.
                        is_filled
                            && (is_whole || !form.contains(&"?") || form[0] != LEAF)
                            && excluded.is_none_or(|token| !form.contains(&token))
                    };
                    match dice.pick(&self.forms.iter().filter(fits).collect::<Vec<_>>()) {
                        Some(form) => to_write.extend(expand(form, size, dice).into_iter().rev()),
                        None => {
                            pattern.push(dice.pick(self.extras.leaves).filter(|_| dice.below(16) == 0).unwrap_or(LEAF))
                        }
                    }
                }
            }
        }
        pattern
    }
}

/// `input` with a space after some of its tokens, as people type.
fn unevenly_spaced(filler: &mut Filler<'_>, input: &str) -> Option<String> {
    let (task, mut text) = (filler.task, input.to_owned());
    let ends: Vec<usize> = task.language.tokens(input).map(|token| token.span.end()).collect();
    for end in ends.into_iter().rev().filter(|&end| end < input.len() && filler.dice.below(3) == 0) {
        text.insert(end, ' ');
    }
    task.conform(&text)
}

/// Shares the tokens that `form` leaves over among its holes.
fn expand(form: &Pattern, size: usize, dice: &mut Dice) -> Vec<Part> {
    let (mut spare, last_hole) = (size - form.len(), form.iter().rposition(|&token| token == LEAF));
    let part = |(index, &token): (usize, &&'static str)| {
        if token != LEAF {
            return Part::Token(token);
        }
        let extra = if Some(index) == last_hole { spare } else { dice.below(spare + 1) };
        spare -= extra;
        let is_enclosed = index > 0 && index + 1 < form.len() && form[0] != VARIABLE;
        Part::Hole(1 + extra, is_enclosed)
    };
    form.iter().enumerate().map(part).collect()
}
