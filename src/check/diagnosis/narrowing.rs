//! An imitation that is exact for plain chains of operators, with its limits said.
//!
//! An operator that is missing from a table, say, ranks below an opening bracket too, and what then happens inside
//! brackets differs from program to program.

use super::evidence::Evidence;
use super::hypothesis::{Bearing, Claim, Hypothesis};
use super::names::name;
use crate::check::imitation::steps;
use crate::check::task::Task;
use crate::render::escape::listed;
use crate::syntax::rule::Role;

const MOST_LIMITS: usize = 3;
const LEAST_CONFIRMING: usize = 12;

/// The sentence of `hypothesis` with limits that rid it of its `exceptions`, and leave it `example`.
pub fn narrowed(
    evidence: &Evidence<'_, '_>,
    hypothesis: &Hypothesis,
    exceptions: &[String],
    example: &str,
) -> Option<String> {
    let is_narrowable = matches!(hypothesis.claim, Claim::Imitates(_)) && !exceptions.is_empty();
    let limits = is_narrowable.then(|| limits(evidence.task(), exceptions, example)).flatten().filter(|limits| {
        let is_within = |input: &&String| constructs(evidence.task(), input).iter().all(|one| !limits.contains(one));
        let confirming =
            evidence.inputs().filter(|input| evidence.bearing(&hypothesis.claim, input) == Bearing::Confirms);
        confirming.filter(is_within).count() >= LEAST_CONFIRMING
    })?;
    let (first, rest) = hypothesis.sentence.split_at_checked(1)?;
    Some(format!("Apart from some inputs with {}, {}{rest}", listed(limits, "or"), first.to_lowercase()))
}

/// A few constructs that `example` lacks, of which each of `exceptions` has one.
fn limits(task: &Task, exceptions: &[String], example: &str) -> Option<Vec<String>> {
    let own = constructs(task, example);
    let mut left: Vec<Vec<String>> = exceptions.iter().map(|input| constructs(task, input)).collect();
    let mut limits = Vec::new();
    while !left.is_empty() && limits.len() < MOST_LIMITS {
        let count = |one: &&String| left.iter().filter(|all| all.contains(one)).count();
        let commonest = left.iter().flatten().filter(|one| !own.contains(one)).max_by_key(count)?.clone();
        left.retain(|all| !all.contains(&commonest));
        limits.push(commonest);
    }
    left.is_empty().then_some(limits)
}

/// What `input` has besides operands and ordinary binary operators.
fn constructs(task: &Task, input: &str) -> Vec<String> {
    let names = steps(task.language, input).into_iter().filter_map(|step| match step.rule.role {
        Role::Open => Some("brackets".into()),
        Role::Question | Role::Prefix | Role::Postfix => Some(name(task, step.rule)),
        Role::Infix if step.rule.needs_variable => Some(name(task, step.rule)),
        _ => None,
    });
    names.collect()
}
