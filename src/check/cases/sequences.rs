//! Patterns that put tokens in any order, whether or not they may stand so.

use super::dice::Dice;
use super::patterns::{LEAF, NUMBER, Pattern, VARIABLE, alone, call, call_with, singles};
use crate::check::task::Task;
use crate::syntax::rule::Role;

/// A bound for tables far larger than a course's.
const MAX_NEIGHBOURS: usize = 400;
const UNKNOWN_FUNCTION: &str = "foo";

/// Every kind of operand, once.
fn leaves(task: &Task) -> Pattern {
    let plain = [(NUMBER, task.has_numbers()), (VARIABLE, task.has_variables())];
    let plain = plain.into_iter().filter_map(|(leaf, is_there)| is_there.then_some(leaf));
    plain.chain(task.extras().leaves.iter().copied()).collect()
}

/// Every kind of token, once.
pub fn tokens(task: &Task) -> Pattern {
    let (grammar, mut found) = (task.language.grammar(), leaves(task));
    found.extend(grammar.functions.iter().take(1).flat_map(|function| [function.name, ","]));
    for symbol in grammar.operators.iter().chain(grammar.brackets.as_flattened()).map(|&rule| grammar.symbol(rule)) {
        found.extend((!found.contains(&symbol)).then_some(symbol));
    }
    found
}

/// Each token after each token, and at either end, whether or not it may stand there.
pub fn neighbours(task: &Task, dice: &mut Dice) -> Vec<Pattern> {
    let tokens = tokens(task);
    let mut starts: Vec<Pattern> = vec![Vec::new()];
    starts.extend(leaves(task).into_iter().map(|leaf| vec![leaf]));
    for whole in singles(task)
        .into_iter()
        .take(task.operators().len() + 1)
        .chain(task.brackets().into_iter().map(|[open, close]| vec![open, LEAF, close]))
    {
        starts.extend(
            (0..whole.len())
                .filter(|&last| !matches!(whole[last], LEAF | VARIABLE))
                .map(|last| whole[..=last].to_vec()),
        );
    }
    let mut found = Vec::new();
    for start in starts {
        found.extend(tokens.iter().map(|&token| completed(task, [&start[..], &[token]].concat())));
        found.push(start);
    }
    dice.sample(found, MAX_NEIGHBOURS)
}

/// With an operand after a last operator, and whatever is open closed, so that nothing else is wrong with it.
fn completed(task: &Task, mut pattern: Pattern) -> Pattern {
    let (operators, brackets, last) = (task.operators(), task.brackets(), pattern[pattern.len() - 1]);
    let has_role =
        |symbol: &str, role: Role| operators.iter().any(|&rule| rule.role == role && task.symbol(rule) == symbol);
    let is_operand_end =
        |token: &str| token == LEAF || leaves(task).contains(&token) || brackets.iter().any(|pair| pair[1] == token);
    let follows_operand =
        pattern.iter().nth_back(1).is_some_and(|&token| is_operand_end(token) || has_role(token, Role::Postfix));
    if let Some(function) = task.language.grammar().functions.iter().find(|function| function.name == last) {
        pattern.extend(&call(function, function.min_arguments)[1..]);
    } else if !is_operand_end(last)
        && !(has_role(last, Role::Postfix) && (follows_operand || !has_role(last, Role::Prefix)))
    {
        pattern.push(
            if operators
                .iter()
                .any(|&rule| task.symbol(rule) == last && rule.role == Role::Prefix && rule.needs_variable)
            {
                VARIABLE
            } else {
                LEAF
            },
        );
    }
    let (mut closing, has_conditional): (Vec<Pattern>, _) = (Vec::new(), has_role("?", Role::Question));
    for &token in &pattern {
        match brackets.iter().find(|pair| pair[0] == token) {
            Some(pair) => closing.push(vec![pair[1]]),
            None if token == "?" && has_conditional => closing.push(vec![":", LEAF]),
            None => drop(closing.pop_if(|awaited| awaited[0] == token)),
        }
    }
    pattern.into_iter().chain(closing.into_iter().rev().flatten()).collect()
}

/// Inside a pair of brackets, one of another kind that is left open, closes nothing, or is closed too late.
fn mixed_brackets(task: &Task, joiner: &'static str) -> Vec<Pattern> {
    let (pairs, mut found) = (task.brackets(), Vec::new());
    for &[open, close] in &pairs {
        for &[other_open, other_close] in pairs.iter().filter(|pair| pair[0] != open) {
            found.extend([
                vec![open, LEAF, joiner, other_open, LEAF, close],
                vec![open, LEAF, other_close, joiner, LEAF, close],
                vec![open, LEAF, joiner, other_open, LEAF, close, other_close],
            ]);
        }
    }
    found
}

/// Each operator that changes a variable, with that in brackets.
fn bracketed_variables(task: &Task) -> Vec<Pattern> {
    let Some(&[open, close]) = task.brackets().first() else { return Vec::new() };
    let bracketed = |token| if token == VARIABLE { vec![open, token, close] } else { vec![token] };
    let changers = task.operators().into_iter().filter(|rule| rule.needs_variable);
    changers.map(|rule| alone(task, rule).into_iter().flat_map(bracketed).collect()).collect()
}

/// Ill-formed input that needs more than two tokens to show: parts missing, wrong or out of order.
pub fn broken(task: &Task) -> Vec<Pattern> {
    let operators = task.operators();
    let infix =
        operators.iter().filter(|rule| rule.role == Role::Infix && !rule.needs_variable).map(|&rule| task.symbol(rule));
    let (tight, loose) =
        (infix.clone().next().unwrap_or(LEAF), infix.clone().nth(2).or(infix.clone().next_back()).unwrap_or(LEAF));
    let mut found = vec![
        vec![LEAF, LEAF, tight],
        vec![tight, LEAF, LEAF],
        vec![LEAF, loose, LEAF, LEAF],
        vec![LEAF, LEAF, loose, tight, LEAF],
    ];
    // An operator that is taken for an operand leaves nothing else wrong.
    found.extend(infix.flat_map(|symbol| [vec![symbol], vec![LEAF, loose, symbol]]));
    // Each operator where one of another kind would stand.
    for symbol in operators.iter().map(|&rule| task.symbol(rule)) {
        found.extend([vec![LEAF, symbol], vec![symbol, LEAF], vec![LEAF, symbol, loose, LEAF]]);
    }
    let mut wholes: Vec<Pattern> =
        operators.iter().filter(|rule| rule.role == Role::Question).map(|&rule| alone(task, rule)).collect();
    for [open, close] in task.brackets() {
        wholes.extend(
            wholes.first().filter(|whole| whole[1] == "?").map(|whole| [&[open], &whole[..], &[close]].concat()),
        );
        wholes.push(vec![open, LEAF, loose, LEAF, close]);
        found.extend([
            vec![open, open, LEAF, close],
            vec![open, LEAF, close, close],
            vec![close, LEAF, open],
            vec![LEAF, open, close],
        ]);
        found.extend([
            vec![open, LEAF, tight, close, LEAF],
            vec![LEAF, open, tight, LEAF, close],
            vec![open, close, LEAF],
            vec![open, LEAF, loose, close],
            vec![open, tight, LEAF, close],
            vec![LEAF, loose, open, close],
        ]);
        found.extend([
            vec![LEAF, close, tight, open, LEAF],
            vec![LEAF, tight, open, LEAF, loose, LEAF],
            vec![LEAF, loose, LEAF, close, tight, LEAF],
        ]);
    }
    found.extend(mixed_brackets(task, loose));
    found.extend(bracketed_variables(task));
    let functions = task.language.grammar().functions;
    wholes.extend((1..=2).filter_map(|count| call_with(task, count)));
    found.extend(functions.iter().take(6).flat_map(|function| {
        [function.min_arguments - 1, function.min_arguments + 1].map(|count| call(function, count))
    }));
    // Each function, and each number of arguments, may have code of its own.
    for whole in functions.iter().take(6).map(|function| call(function, function.min_arguments)) {
        found.extend([whole[..whole.len() - 1].to_vec(), [&[UNKNOWN_FUNCTION], &whole[1..]].concat()]);
    }
    // A list of arguments with a comma to spare, at either end or doubled.
    for whole in (1..=2).filter_map(|count| call_with(task, count)) {
        found.extend((2..whole.len()).map(|at| [&whole[..at], &[","], &whole[at..]].concat()));
    }
    found.extend(call_with(task, 2).map(|whole| [&[UNKNOWN_FUNCTION], &whole[1..]].concat()));
    let closers: Pattern = tokens(task)
        .into_iter()
        .filter(|token| matches!(*token, ")" | "]" | "}" | ":" | "?" | "(" | ","))
        .chain([LEAF])
        .collect();
    for whole in wholes {
        for at in (0..whole.len()).filter(|&at| whole[at] != LEAF && whole[at] != loose) {
            found.extend([whole[..at].to_vec(), [&whole[..at], &whole[at + 1..]].concat()]);
            found.extend(
                closers.iter().filter(|_| at > 1).map(|&other| [&whole[..at], &[other], &whole[at + 1..]].concat()),
            );
        }
    }
    found
}
