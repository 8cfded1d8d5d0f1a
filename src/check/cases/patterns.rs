//! Expressions with their operands left open, derived from the operator table.

use super::dice::Dice;
use crate::assignment::testing::Topic;
use crate::check::task::Task;
use crate::syntax::decision::{Decision, decide};
use crate::syntax::grammar::Function;
use crate::syntax::rule::{Role, Rule};

/// Tokens, some of which stand for operands yet to be chosen.
pub type Pattern = Vec<&'static str>;
pub const LEAF: &str = "<leaf>";
pub const VARIABLE: &str = "<variable>";
pub const NUMBER: &str = "<number>";

/// Bounds for tables far larger than a course's.
const MAX_PAIRS: usize = 300;
const MAX_STACKS: usize = 150;
const MAX_FUNCTIONS_IN_A_MATRIX: usize = 6;
const MAX_LEVELS_PILED: usize = 6;

fn operand_of(rule: Rule) -> &'static str {
    if rule.needs_variable { VARIABLE } else { LEAF }
}

/// What puts `rule` on the operator stack, to wait for the operand that comes next.
pub fn waiting(task: &Task, rule: Rule) -> Option<Pattern> {
    match rule.role {
        Role::Infix => Some(vec![operand_of(rule), task.symbol(rule)]),
        Role::Prefix if !rule.needs_variable => Some(vec![task.symbol(rule)]),
        Role::Question => Some(vec![LEAF, "?", LEAF, ":"]),
        _ => None,
    }
}

/// `pattern` with `operands` in turn for its leaves, starting again when they run out.
pub fn filled<'t>(pattern: &[&'t str], operands: &[&'t str]) -> Vec<&'t str> {
    let mut operands = operands.iter().cycle();
    pattern.iter().filter_map(|&token| if token == LEAF { operands.next().copied() } else { Some(token) }).collect()
}

/// The operator with its operands.
pub fn alone(task: &Task, rule: Rule) -> Pattern {
    match rule.role {
        Role::Prefix => vec![task.symbol(rule), operand_of(rule)],
        Role::Postfix => vec![operand_of(rule), task.symbol(rule)],
        _ => [waiting(task, rule).unwrap_or_default(), vec![LEAF]].concat(),
    }
}

pub fn call(function: &Function, count: usize) -> Pattern {
    [&[function.name, "("][..], &vec![[LEAF]; count].join(&","), &[")"]].concat()
}

/// A call with `count` arguments, if possible of a function in whose value each can show.
pub fn call_with(task: &Task, count: usize) -> Option<Pattern> {
    let takes = |function: &&Function| (function.min_arguments..=function.max_arguments).contains(&count);
    let takers = task.language.grammar().functions.iter().filter(takes);
    Some(call(takers.min_by_key(|function| !["sum", "abs"].contains(&function.name))?, count))
}

/// Each operator and function by itself.
pub fn singles(task: &Task) -> Vec<Pattern> {
    let calls = task.language.grammar().functions.iter().flat_map(|function| {
        (function.min_arguments..=function.max_arguments.min(function.min_arguments + 2))
            .map(|count| call(function, count))
    });
    task.operators().into_iter().map(|rule| alone(task, rule)).chain(calls).collect()
}

/// Each operator arriving over each other one.
pub fn pairs(task: &Task, dice: &mut Dice) -> Vec<(Topic, Pattern)> {
    let (operators, mut found) = (task.operators(), Vec::new());
    for (&top, before) in operators.iter().filter_map(|top| Some((top, waiting(task, *top)?))) {
        for &incoming in &operators {
            let topic = match incoming.role {
                _ if top.level == incoming.level => Topic::Grouping,
                Role::Infix | Role::Question | Role::Postfix if !incoming.needs_variable => Topic::Precedence,
                _ => Topic::Traps,
            };
            found.push((topic, [before.clone(), alone(task, incoming)].concat()));
        }
    }
    dice.sample(found, MAX_PAIRS)
}

/// Each operator and closing token arriving over stacks two and three deep, with each level at the bottom.
pub fn stacks(task: &Task, dice: &mut Dice) -> Vec<(Topic, Pattern)> {
    let waiters: Vec<Rule> = task.operators().into_iter().filter(|&rule| waiting(task, rule).is_some()).collect();
    let mut found = Vec::new();
    for (before, after) in dice.sample(arrivals(task), MAX_STACKS / 4) {
        for (index, level) in waiters.chunk_by(|a, b| a.level == b.level).enumerate() {
            let depths = if (index + found.len()) % 2 == 0 || waiters.len() < 8 { 2..=3 } else { 2..=2 };
            for depth in depths {
                let stack = dice.pick(level).and_then(|bottom| pile(task, bottom, depth, &waiters, dice));
                found.extend(stack.map(|stack| [before.clone(), stack, after.clone()].concat()));
            }
        }
    }
    let with_topic =
        |pattern| (if repeats_a_level(task, &pattern) { Topic::Grouping } else { Topic::Precedence }, pattern);
    dice.sample(found, MAX_STACKS).into_iter().chain(longest_reductions(task)).map(with_topic).collect()
}

/// Each level arriving over one operator of every level that it must complete, and the closing tokens over all.
fn longest_reductions(task: &Task) -> Vec<Pattern> {
    let mut levels = task.operators();
    levels.retain(|rule| rule.role == Role::Infix && !rule.needs_variable);
    levels.dedup_by_key(|rule| rule.level);
    levels.truncate(MAX_LEVELS_PILED);
    let pile =
        |levels: &[Rule]| levels.iter().rev().filter_map(|&rule| waiting(task, rule)).flatten().collect::<Pattern>();
    let operators = (2..levels.len()).map(|last| [pile(&levels[..=last]), alone(task, levels[last])].concat());
    let closers = arrivals(task)
        .into_iter()
        .filter(|(before, after)| !before.is_empty() || after.len() == 1 || after.contains(&"?"));
    operators.chain(closers.map(|(before, after)| [before, pile(&levels), after].concat())).collect()
}

/// Whether two binary operators have one level, so that a mistake of grouping could show.
fn repeats_a_level(task: &Task, pattern: &Pattern) -> bool {
    let binary: Vec<Rule> = task.operators().into_iter().filter(|rule| rule.role == Role::Infix).collect();
    let rule_of = |token: &&str| binary.iter().find(|&&rule| task.symbol(rule) == *token);
    let mut levels: Vec<u8> = pattern.iter().filter_map(rule_of).map(|rule| rule.level).collect();
    levels.sort_unstable();
    levels.windows(2).any(|pair| pair[0] == pair[1])
}

/// What goes before a stack, and what then arrives over it.
fn arrivals(task: &Task) -> Vec<(Pattern, Pattern)> {
    let operators = task.operators().into_iter().filter(|rule| rule.role != Role::Prefix && !rule.needs_variable);
    let mut found: Vec<_> = operators.map(|rule| (Vec::new(), alone(task, rule))).collect();
    found.push((Vec::new(), vec![LEAF]));
    found.extend(task.brackets().into_iter().map(|[open, close]| (vec![open], vec![LEAF, close])));
    found.extend(
        task.operators()
            .iter()
            .find(|rule| rule.role == Role::Question)
            .map(|_| (vec![LEAF, "?"], vec![LEAF, ":", LEAF])),
    );
    let takes_two = task.language.grammar().functions.iter().find(|function| function.max_arguments > 1);
    found.extend(takes_two.map(|function| (vec![function.name, "("], vec![LEAF, ",", LEAF, ")"])));
    found
}

/// Operators that stay on the stack one above another. Tighter ones are preferred, as they make the longest reductions.
fn pile(task: &Task, bottom: Rule, depth: usize, waiters: &[Rule], dice: &mut Dice) -> Option<Pattern> {
    let (mut top, mut pattern) = (bottom, waiting(task, bottom)?);
    for above in (0..depth - 1).rev() {
        let as_waiting = if top.role == Role::Question { Rule { right: top.left - 1, ..top } } else { top };
        let stays: Vec<Rule> =
            waiters.iter().copied().filter(|&rule| decide(as_waiting, rule) == Decision::Shift).collect();
        let leaves_room = |rule: &Rule| rule.level < top.level && (above == 0 || rule.level > waiters[0].level);
        let tighter: Vec<Rule> = stays.iter().copied().filter(leaves_room).collect();
        top = dice.pick(&tighter).or_else(|| dice.pick(&stays))?;
        pattern.extend(waiting(task, top)?);
    }
    Some(pattern)
}

/// Brackets against each operator, and long runs of each level.
pub fn groups(task: &Task) -> Vec<(Topic, Pattern)> {
    let (operators, mut found) = (task.operators(), Vec::new());
    let binary: Vec<Rule> =
        operators.iter().copied().filter(|rule| rule.role == Role::Infix && !rule.needs_variable).collect();
    let (brackets, loosest) =
        (task.brackets(), operators.iter().rfind(|rule| rule.role == Role::Infix && !rule.needs_variable));
    for (&rule, &[open, close]) in operators.iter().zip(brackets.iter().cycle()) {
        let group = |inner: Rule| [vec![open], alone(task, inner), vec![close]].concat();
        let looser = group(*loosest.unwrap_or(&rule));
        found.extend(waiting(task, rule).map(|before| [before, looser.clone()].concat()));
        found.extend((rule.role != Role::Prefix).then(|| [&looser, &alone(task, rule)[1..]].concat()));
        found.extend(binary.first().map(|&tightest| [group(rule), vec![task.symbol(tightest)], group(rule)].concat()));
    }
    for (&[open, close], &[inner_open, inner_close]) in
        brackets.iter().flat_map(|outer| brackets.iter().map(move |inner| (outer, inner)))
    {
        found.extend([vec![open, LEAF, close], vec![open, inner_open, LEAF, inner_close, close]]);
    }
    found.extend(brackets.first().into_iter().flat_map(|&pair| across_brackets(task, &binary, pair)));
    found.extend(brackets.first().into_iter().flat_map(|&pair| after_prefixes(task, &binary, pair)));
    let run = |level: &[Rule]| {
        level.iter().cycle().take(4).filter_map(|&rule| waiting(task, rule)).flatten().chain([LEAF]).collect()
    };
    let runs = operators.chunk_by(|a, b| a.level == b.level).map(|level| (Topic::Grouping, run(level)));
    found.into_iter().map(|pattern| (Topic::Traps, pattern)).chain(runs).collect()
}

/// What waits outside brackets must outlast both the operators inside them and their closing.
fn across_brackets(task: &Task, binary: &[Rule], [open, close]: [&'static str; 2]) -> Vec<Pattern> {
    let pattern = |pair: &[Rule]| {
        let (first, second) = (task.symbol(pair[0]), task.symbol(pair[1]));
        match pair[0].level == pair[1].level {
            true => vec![LEAF, first, open, LEAF, second, LEAF, close],
            false => vec![LEAF, second, open, LEAF, close, first, LEAF],
        }
    };
    let nested = binary.first().zip(binary.last()).into_iter().flat_map(|(&tight, &loose)| {
        let (tight, loose) = (task.symbol(tight), task.symbol(loose));
        let inners = in_each_hole(&[open, LEAF, loose, LEAF, close], &[open, LEAF, tight, LEAF, close]);
        inners.into_iter().flat_map(move |inner| in_each_hole(&[LEAF, tight, LEAF], &inner))
    });
    binary.windows(2).map(pattern).chain(nested).collect()
}

/// A prefix operator before brackets looks like a call, but a tighter operator after them still comes first.
fn after_prefixes(task: &Task, binary: &[Rule], [open, close]: [&'static str; 2]) -> Vec<Pattern> {
    let prefixes = task.operators().into_iter().filter(|rule| rule.role == Role::Prefix && !rule.needs_variable);
    let pattern = |prefix: Rule| {
        let tighter = binary.iter().rfind(|rule| rule.level < prefix.level)?;
        Some(vec![task.symbol(prefix), open, LEAF, close, task.symbol(*tighter), LEAF])
    };
    prefixes.filter_map(pattern).collect()
}

/// Each level, brackets and another call as each argument of a call, and a call on each side of each level.
pub fn calls(task: &Task) -> Vec<Pattern> {
    let functions = task.language.grammar().functions;
    let outers: Vec<Pattern> = (1..=3).filter_map(|count| call_with(task, count)).collect();
    let mut levels = task.operators();
    levels.retain(|rule| !rule.needs_variable);
    levels.dedup_by_key(|rule| (rule.level, rule.role));
    let mut others: Vec<Pattern> = levels.into_iter().map(|rule| alone(task, rule)).collect();
    others.extend(task.brackets().into_iter().map(|[open, close]| vec![open, LEAF, close]));
    let inner_calls = functions.iter().rev().take(2).map(|function| call(function, function.min_arguments));
    let inners: Vec<Pattern> = others.iter().chain(&outers).cloned().chain(inner_calls).collect();
    let as_arguments = outers.iter().flat_map(|outer| inners.iter().flat_map(|inner| in_each_hole(outer, inner)));
    let as_operands =
        outers.iter().take(1).flat_map(|inner| others.iter().flat_map(|outer| in_each_hole(outer, inner)));
    as_arguments.chain(as_operands).chain(successive_calls(task, &outers)).chain(matrix_cells(task)).collect()
}

/// A few functions may each have a row and a column in a matrix, like the operators.
fn matrix_cells(task: &Task) -> Vec<Pattern> {
    let functions = Some(task.language.grammar().functions).filter(|all| all.len() <= MAX_FUNCTIONS_IN_A_MATRIX);
    let calls = functions.unwrap_or_default().iter().map(|function| call(function, function.min_arguments));
    let operators: Vec<Pattern> = task.operators().into_iter().map(|rule| alone(task, rule)).collect();
    calls.flat_map(|inner| operators.iter().flat_map(move |outer| in_each_hole(outer, &inner))).collect()
}

/// A call or brackets at the very depth of an earlier call, where its count of arguments may linger.
fn successive_calls(task: &Task, calls: &[Pattern]) -> Vec<Pattern> {
    let chains = |rule: &Rule| rule.role == Role::Infix && decide(*rule, *rule) == Decision::Reduce;
    let Some(joint) = task.operators().into_iter().rfind(chains).map(|rule| task.symbol(rule)) else {
        return Vec::new();
    };
    let group = task.brackets().first().map(|&[open, close]| vec![open, LEAF, close]);
    let pairs = calls.iter().flat_map(|first| calls.iter().chain(&group).map(move |second| (first, second)));
    pairs.map(|(first, second)| [&[LEAF, joint], &first[..], &[joint], second].concat()).collect()
}

/// `outer` with `inner` for one of its leaves.
pub fn in_each_hole<'t>(outer: &[&'t str], inner: &[&'t str]) -> Vec<Vec<&'t str>> {
    let holes = (0..outer.len()).filter(|&at| outer[at] == LEAF);
    holes.map(|hole| [&outer[..hole], inner, &outer[hole + 1..]].concat()).collect()
}
