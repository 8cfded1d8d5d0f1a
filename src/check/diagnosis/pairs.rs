//! Precedence that is read off the answers, for a mistake that has no name: which pairs of operators come out reversed.

use super::evidence::Evidence;
use super::hypothesis::{Bearing, Claim, Hypothesis};
use super::names::names;
use crate::check::imitation::{Change, is_same, steps};
use crate::check::task::Task;
use crate::syntax::decision::{Decision, decide};
use crate::syntax::rule::{Role, Rule};

const MOST_CLAUSES: usize = 4;
const ADVICE: &str =
    "Look at where precedence is compared or, in recursive descent or a grammar, at which level each rule asks for.";

#[derive(Clone, Copy, PartialEq)]
struct Pair {
    waiting: Rule,
    arriving: Rule,
}

/// The reversed pairs among the failures that `is_open`, as far as they are linked to `input`. A program may or may
/// not notice that an operator has lost its variable.
pub fn hypotheses(evidence: &Evidence<'_, '_>, input: &str, is_open: impl Fn(&str) -> bool) -> Vec<Hypothesis> {
    let task = evidence.task();
    let Some(first) = only_pair(task, input) else { return Vec::new() };
    let runs: Vec<(&String, Pair)> =
        evidence.inputs().filter(|run| is_open(run)).filter_map(|run| Some((run, only_pair(task, run)?))).collect();
    let learn = |more: &[Change]| {
        let changes = |pairs: &[Pair]| -> Vec<Change> {
            pairs.iter().map(|pair| Change::Flips(pair.waiting, pair.arriving)).chain(more.iter().cloned()).collect()
        };
        let is_reversed = |&&(run, pair): &&(&String, Pair)| {
            evidence.bearing(&Claim::Imitates(changes(&[pair])), run) == Bearing::Confirms
        };
        let pairs = linked(task, first, runs.iter().filter(is_reversed).map(|&(_, pair)| pair).collect());
        Hypothesis::imitating("precedence", changes(&pairs), sentence(task, &pairs))
    };
    vec![learn(&[]), learn(&[Change::AnyOperand])]
}

/// The operators of `input`, if it has just two, and they compete for an operand.
fn only_pair(task: &Task, input: &str) -> Option<Pair> {
    let is_counted = |rule: &Rule| !matches!(rule.role, Role::Leaf | Role::Colon | Role::End);
    let rules: Vec<Rule> = steps(task.language, input).into_iter().map(|step| step.rule).filter(is_counted).collect();
    let &[waiting, arriving] = &rules[..] else { return None };
    let compete = matches!(waiting.role, Role::Prefix | Role::Infix | Role::Question)
        && matches!(arriving.role, Role::Infix | Role::Question | Role::Postfix);
    (compete && task.is_well_formed(input)).then_some(Pair { waiting, arriving })
}

/// `first`, and those of `others` that are reversed in the same direction and that shared levels lead to. The rest may be
/// another mistake.
fn linked(task: &Task, first: Pair, mut others: Vec<Pair>) -> Vec<Pair> {
    let is_too_early = |pair: &Pair| should_wait(task, pair.waiting, pair.arriving);
    others.retain(|other| is_too_early(other) == is_too_early(&first));
    let (mut found, mut next) = (vec![first], 0);
    while let Some(&pair) = found.get(next) {
        let levels = [pair.waiting.level, pair.arriving.level];
        let is_linked =
            |other: &mut Pair| levels.contains(&other.waiting.level) || levels.contains(&other.arriving.level);
        for other in others.extract_if(.., is_linked) {
            if !found.contains(&other) {
                found.push(other);
            }
        }
        next += 1;
    }
    found
}

/// Each of the `arriving` operators is reversed with each of the `waiting` ones.
struct Block {
    waiting: Vec<Rule>,
    arriving: Vec<Rule>,
}

fn blocks(task: &Task, pairs: &[Pair]) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for arriving in task.operators() {
        let mut waiting = task.operators();
        waiting
            .retain(|&rule| pairs.iter().any(|pair| is_same(pair.waiting, rule) && is_same(pair.arriving, arriving)));
        match blocks.iter_mut().find(|block| block.waiting == waiting) {
            Some(block) => block.arriving.push(arriving),
            None if waiting.is_empty() => {}
            None => blocks.push(Block { waiting, arriving: vec![arriving] }),
        }
    }
    blocks
}

/// Of `?:`, it is the `:` that waits for the last operand.
fn should_wait(task: &Task, waiting: Rule, arriving: Rule) -> bool {
    let mut forms = task.language.grammar().operators.iter().copied();
    let top = forms.find(|&rule| is_same(rule, waiting) && rule.role != Role::Question);
    decide(top.unwrap_or(waiting), arriving) == Decision::Shift
}

fn sentence(task: &Task, pairs: &[Pair]) -> String {
    let clause = |block: &Block| {
        let (waiting, arriving) = (names(task, &block.waiting, "or"), names(task, &block.arriving, "or"));
        match should_wait(task, block.waiting[0], block.arriving[0]) {
            true => format!("an earlier {waiting} before {arriving}"),
            false => format!("{arriving} before an earlier {waiting}"),
        }
    };
    let blocks = blocks(task, pairs);
    let clauses: Vec<String> = blocks.iter().take(MOST_CLAUSES).map(clause).collect();
    let more = if blocks.len() > MOST_CLAUSES { " Other pairs are reversed too." } else { "" };
    format!("It applies {}. That should be the other way round.{more} {ADVICE}", clauses.join("; "))
}
