//! How deep an input is, and from what depth a right program may refuse it.

use super::imitation::steps;
use super::task::Task;
use crate::assignment::testing::Form;
use crate::syntax::token::TokenKind as T;

/// Python allows 1,000 calls. A recursive descent may make ten for a bracket, and printing a tree four for a level.
const MOST_BRACKETS: usize = 70;
const MOST_OPERANDS: usize = 245;
/// A calculator may be awk, whose yacc keeps 200 tokens waiting.
const MOST_TOKENS_OF_A_CALCULATOR: usize = 182;

pub fn may_be_refused(task: &Task, input: &str) -> bool {
    let is_calculator = task.forms() == [Form::Value] && !task.language.grammar().has_only_integers;
    let is_past_a_limit = || {
        let operands = waiting_operands(task, input);
        nesting(task, input) > MOST_BRACKETS
            || operands > MOST_OPERANDS
            || (is_calculator && operands + waiting_operators(task, input) > MOST_TOKENS_OF_A_CALCULATOR)
    };
    input.len() > 2 * MOST_BRACKETS && is_past_a_limit()
}

/// Brackets count too.
pub fn waiting_operators(task: &Task, input: &str) -> usize {
    steps(task.language, input).iter().map(|step| step.height).max().unwrap_or(0)
}

pub fn nesting(task: &Task, input: &str) -> usize {
    let changes = task
        .language
        .tokens(input)
        .map(|token| isize::from(token.kind == T::Open) - isize::from(token.kind == T::Close));
    highest(changes)
}

pub fn waiting_operands(task: &Task, input: &str) -> usize {
    task.language
        .parse(input)
        .map_or(0, |tree| highest(tree.postorder().map(|node| 1 - node.children_backwards().count() as isize)))
}

fn highest(changes: impl Iterator<Item = isize>) -> usize {
    changes.fold((0, 0), |(height, most), change| (height + change, most.max(height + change))).1.unsigned_abs()
}
