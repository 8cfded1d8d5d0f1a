//! Inputs that are larger than the buffers which people pick.
//!
//! They fit a line of 1,024 bytes. The deepest may be refused: see `depths.rs`.

use std::collections::VecDeque;

use super::patterns::{LEAF, VARIABLE, call, filled, waiting};
use super::spellings::{joiner, leaves};
use crate::assignment::testing::Form;
use crate::check::imitation::grouping;
use crate::check::task::Task;
use crate::language::vocabulary::{Numbers, Variables};
use crate::syntax::operator::Operator;
use crate::syntax::rule::{Grouping, Role, Rule};

const MAX_LINE: usize = 1020;
/// Well past a stack of 256.
const MAX_WAITING: usize = 280;

/// A family of inputs that grow in one way.
pub struct Shape {
    /// What its size counts.
    pub unit: &'static str,
    write: fn(&Task, usize) -> Option<String>,
    sizes: &'static [usize],
}

pub const NESTED: Shape = Shape { unit: "nested brackets", write: nested, sizes: &[12, 35, 70] };
pub const CHAIN: Shape = Shape { unit: "operators in a chain", write: chain, sizes: &[12, 55, 150] };
pub const BALANCED: Shape =
    Shape { unit: "bracketed operations in a balanced tree", write: balanced, sizes: &[20, 120] };
pub const SHAPES: &[Shape] = &[
    NESTED,
    CHAIN,
    Shape {
        unit: "nested brackets that each follow operators",
        write: staircase,
        sizes: &[6, 20, 25, 36, 60, MAX_WAITING],
    },
    Shape { unit: "nested brackets that each come before operators", write: mirrored_staircase, sizes: &[20, 60] },
    BALANCED,
    Shape { unit: "operators that wait on one another", write: pile, sizes: &[12, 70] },
    Shape { unit: "spaces in a row", write: padded, sizes: &[90, 300, 1010] },
    Shape { unit: "letters per name", write: long_name, sizes: &[12, 40, 300] },
    Shape { unit: "digits in a number", write: long_number, sizes: &[12, 30, 130] },
    Shape { unit: "variables", write: many_variables, sizes: &[12, 30, 110] },
    Shape { unit: "arguments in a call", write: long_call, sizes: &[12, 35] },
];

impl Shape {
    pub fn input(&self, task: &Task, size: usize) -> Option<String> {
        task.conform(&(self.write)(task, size)?).filter(|input| input.len() <= MAX_LINE && task.is_well_formed(input))
    }

    /// The smallest input that `is_enough`, if one fits a line.
    pub fn smallest(&self, task: &Task, is_enough: impl Fn(&str) -> bool) -> Option<String> {
        let sizes: Vec<usize> = (2..=MAX_LINE).collect();
        let first = sizes.partition_point(|&size| self.input(task, size).is_some_and(|input| !is_enough(&input)));
        self.input(task, *sizes.get(first)?)
    }

    /// Each size, or the largest below it that fits a line.
    pub fn fitting_sizes(&self, task: &Task) -> Vec<usize> {
        let fitting = |&size: &usize| (size / 4..=size).rev().find(|&size| self.input(task, size).is_some());
        self.sizes.iter().filter_map(fitting).collect()
    }
}

fn repeated(task: &Task, before: &[&str], count: usize, after: &[&str]) -> String {
    with_operands(task, &[before.repeat(count), vec![LEAF], after.repeat(count)].concat())
}

/// The operands differ, so that one which overwrites another shows. Only ones keep a value small.
fn with_operands(task: &Task, pattern: &[&str]) -> String {
    let operands: &[&str] = match task.has_variables() {
        _ if task.wants_values() => &["1"],
        true => &["a", "b", "c", "d", "e", "f", "g"],
        false => &["1", "2", "3", "4", "5", "6", "7"],
    };
    let pattern: Vec<&str> = pattern.iter().map(|&token| if token == VARIABLE { "x" } else { token }).collect();
    task.tight(&filled(&pattern, operands))
}

fn nested(task: &Task, depth: usize) -> Option<String> {
    let [open, close] = *task.brackets().first()?;
    Some(repeated(task, &[open], depth, &[close]))
}

/// Where each operator has its own parentheses, the length of a chain is also a depth.
fn chain(task: &Task, length: usize) -> Option<String> {
    let joiner = joiner(task)?;
    let groups_left =
        task.operators().iter().any(|&rule| task.symbol(rule) == joiner && grouping(rule) == Grouping::Left);
    (length <= 70 || (groups_left && !task.testing.parenthesized_input))
        .then(|| repeated(task, &[LEAF, joiner], length, &[]))
}

/// A binary operator of each of a few levels, the loosest first.
fn stairs(task: &Task) -> Vec<Rule> {
    let keeps_small = |rule: &&Rule| {
        !task.wants_values()
            || matches!(
                rule.operator(),
                Some(Operator::Add | Operator::Multiply | Operator::Less | Operator::And | Operator::AndThen)
            )
    };
    let operators = task.operators();
    let levels = operators.chunk_by(|a, b| a.level == b.level).rev();
    levels
        .filter_map(|level| {
            level.iter().filter(keeps_small).find(|rule| rule.role == Role::Infix && !rule.needs_variable).copied()
        })
        // Otherwise each step would have several brackets.
        .take(if task.testing.parenthesized_input { 1 } else { 4 })
        .collect()
}

/// Operators of several levels before each bracket, which fills both stacks at little depth of recursion.
fn staircase(task: &Task, depth: usize) -> Option<String> {
    let ([open, close], steps) = (*task.brackets().first()?, stairs(task));
    let before: Vec<&str> = steps.iter().filter_map(|&rule| waiting(task, rule)).flatten().chain([open]).collect();
    let most = if task.testing.parenthesized_input { 60 } else { MAX_WAITING / steps.len().max(2) };
    (depth <= most).then(|| repeated(task, &before, depth, &[close]))
}

/// The same for a program that gets to prefix by reading from the right.
fn mirrored_staircase(task: &Task, depth: usize) -> Option<String> {
    let [open, close] = *task.brackets().first()?;
    let steps = stairs(task).into_iter().take(2).rev().flat_map(|rule| [task.symbol(rule), LEAF]);
    let after: Vec<&str> = [close].into_iter().chain(steps).collect();
    let is_fair = task.forms().contains(&Form::Prefix) && !task.testing.parenthesized_input && depth <= 60;
    is_fair.then(|| repeated(task, &[open], depth, &after))
}

/// Many nodes and brackets at little depth, which tells a limit on their number from one on nesting.
fn balanced(task: &Task, count: usize) -> Option<String> {
    let ([open, close], joiner) = (*task.brackets().first()?, joiner(task)?);
    let mut parts: VecDeque<Vec<&str>> = vec![vec![LEAF]; count + 1].into();
    while parts.len() > 1 {
        let (left, right) = (parts.pop_front()?, parts.pop_front()?);
        parts.push_back([&[open], &left[..], &[joiner], &right, &[close]].concat());
    }
    Some(with_operands(task, &parts.pop_front()?))
}

/// An operator that waits on top of itself.
fn pile(task: &Task, height: usize) -> Option<String> {
    let groups_right = |rule: &Rule| grouping(*rule) == Grouping::Right && rule.role != Role::Question;
    Some(repeated(
        task,
        &task.operators().into_iter().filter(groups_right).find_map(|rule| waiting(task, rule))?,
        height,
        &[],
    ))
}

/// The answer is not that of the first operand alone, which is all that is left of a line that is cut short.
fn padded(task: &Task, length: usize) -> Option<String> {
    let (joiner, gap) = (joiner(task)?, " ".repeat(length));
    let answer = |text: &str| task.language.parse(text).ok().map(|tree| task.answers(&tree));
    let [a, b] = [leaves(task), ["1", "0"], ["0", "1"]]
        .into_iter()
        .find(|[a, b]| answer(&format!("{a} {joiner} {b}")) != answer(a))
        .unwrap_or(leaves(task));
    let input = format!("{a}{gap}{joiner} {b}");
    task.conform(&input).filter(|kept| *kept == input)
}

fn long_name(task: &Task, length: usize) -> Option<String> {
    let name: String = ('f'..='m').cycle().take(length - usize::from(task.wants_values())).collect();
    (task.language.operands().variables == Variables::Name).then(|| match task.wants_values() {
        true => format!("({name}a=2)+({name}b=3)*{name}a"),
        false => name,
    })
}

/// A program that holds decimals as floats may round them. High odd digits are the first to outgrow a type.
fn long_number(task: &Task, length: usize) -> Option<String> {
    (task.language.operands().numbers == Numbers::Integer && (task.language.grammar().has_only_integers || length < 10))
        .then(|| "97531".chars().cycle().take(length).collect())
}

fn many_variables(task: &Task, count: usize) -> Option<String> {
    let names: Vec<String> =
        ('a'..='z').flat_map(|a| ('j'..='n').map(move |b| format!("{a}{b}"))).take(count).collect();
    let settings: String = (1..).zip(&names).map(|(value, name)| format!("({name}={value})+")).collect();
    task.wants_values().then(|| Some(format!("{settings}{}*{}", names.first()?, names.last()?)))?
}

/// Only in a sum does every argument show in the value.
fn long_call(task: &Task, count: usize) -> Option<String> {
    let functions = task.language.grammar().functions.iter().filter(|function| function.max_arguments >= count);
    let function = functions.max_by_key(|function| function.name == "sum")?;
    let [leaf, _] = leaves(task);
    Some(filled(&call(function, count), &[leaf]).concat())
}
