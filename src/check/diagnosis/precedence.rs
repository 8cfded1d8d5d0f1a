//! Hypotheses that put operators at the wrong level of the table.

use super::hypothesis::{Hypothesis, Subject};
use super::names::names;
use super::table::Table;
use crate::check::imitation::{Change, grouping, rank};
use crate::syntax::operator::Operator;
use crate::syntax::rule::{Grouping, Role, Rule};

/// The places between levels, the nearest to `home` first, since a short move claims the least.
fn gaps_near(home: u16, last: u16) -> Vec<u16> {
    let mut gaps: Vec<u16> = (1..=last + 1).step_by(2).filter(|gap| gap.abs_diff(home) <= 24).collect();
    gaps.sort_by_key(|gap| gap.abs_diff(home));
    gaps
}

impl Table<'_> {
    /// Each set at each other level and in each gap, the shortest move first, since it claims the least.
    pub fn moves(&self) -> Vec<Hypothesis> {
        let (mut found, last) = (Vec::new(), self.operators.last().map_or(0, |&rule| rank(rule)));
        for set in self.sets() {
            for target in (1..=last + 1).filter(|target| target.abs_diff(rank(set[0])) <= 24) {
                let Some(sentence) = self.move_sentence(&set, target) else { continue };
                // Where joining a level and passing it come to the same, passing is the plainer story.
                let distance = 2 * target.abs_diff(rank(set[0])) + if target % 2 == 0 { 3 } else { 0 };
                // Of two that have changed places, a unary operator is the likelier to be out of its own.
                let distance = (distance, set[0].role != Role::Prefix);
                let moved = Hypothesis::imitating("precedence", [Change::Rank(set.clone(), target)], &sentence);
                found.push((distance, moved.about(Subject::Repetition(Some(set[0].level)))));
                let unchecked = [Change::Rank(set.clone(), target), Change::AnyOperand];
                found.extend(
                    set[0].needs_variable.then(|| (distance, Hypothesis::imitating("precedence", unchecked, sentence))),
                );
            }
        }
        found.sort_by_key(|&(distance, _)| distance);
        found.into_iter().map(|(_, hypothesis)| hypothesis).collect()
    }

    /// Says how `set` at `target` ranks against the operators that it has passed or joined, if any.
    fn move_sentence(&self, set: &[Rule], target: u16) -> Option<String> {
        let home = rank(set[0]);
        // Two operators that both stand before their operands, or both after, never compete for one.
        let arrives = |rule: Rule| rule.role != Role::Prefix && !rule.is_tight_on_its_left();
        let competes = |other: Rule| {
            (arrives(other) && set[0].role != Role::Postfix) || (arrives(set[0]) && other.role != Role::Postfix)
        };
        let affected = self.with(|other| {
            !set.contains(&other)
                && !self.moved.contains(&other)
                && competes(other)
                && target.cmp(&rank(other)) != home.cmp(&rank(other))
        });
        let (joined, passed): (Vec<Rule>, Vec<Rule>) = affected.iter().partition(|&&other| rank(other) == target);
        let (moved, opposite) = if target < home { ("tighter", "looser") } else { ("looser", "tighter") };
        let [ours, joined_names, passed_names] = [set, &joined, &passed].map(|rules| names(self.task, rules, "and"));
        let claim = match (passed.is_empty(), joined.is_empty()) {
            (true, true) => return None,
            (true, false) => format!("gives {ours} the same precedence as {joined_names}"),
            (false, true) if set[0].operator() == Some(Operator::Negate) && set.len() == 1 => {
                format!("has a unary minus that binds {moved} than {passed_names}")
            }
            (false, true) => format!("gives {ours} {moved} precedence than {passed_names}"),
            (false, false) => {
                format!("gives {ours} {moved} precedence than {passed_names}, and the same as {joined_names}")
            }
        };
        let (peers, others): (Vec<Rule>, Vec<Rule>) = affected.iter().partition(|&&other| rank(other) == home);
        let truth = match (peers.is_empty(), others.is_empty()) {
            (_, true) => "They should share one level".into(),
            (true, false) => format!("In this language, {ours} should be {opposite}"),
            (false, false) => {
                format!("In this language, {ours} should share the level of {}", names(self.task, &peers, "and"))
            }
        };
        Some(format!("It {claim}. {truth}."))
    }

    /// An operator that takes too much or too little to its right, though it is right as it arrives.
    pub fn wrong_reaches(&self) -> Vec<Hypothesis> {
        const ADVICE: &str = "In recursive descent or a grammar, check which level is asked for on the right; with two stacks, its precedence while it waits.";
        let (mut found, last) = (Vec::new(), self.operators.last().map_or(0, |&rule| rank(rule)));
        for set in self.sets().into_iter().filter(|set| set[0].role != Role::Postfix) {
            let takes = |other: Rule| {
                rank(other) < rank(set[0]) || (rank(other) == rank(set[0]) && grouping(other) == Grouping::Right)
            };
            for target in gaps_near(rank(set[0]), last) {
                let mut affected = self.with(|other| {
                    other.role != Role::Prefix && !other.needs_variable && takes(other) != (rank(other) < target)
                });
                // How a chain of `?:` groups may be an open point.
                if set[0].role == Role::Question && affected.len() > 1 {
                    affected.retain(|other| other.role != Role::Question);
                }
                let (ours, others) = (names(self.task, &set, "or"), names(self.task, &affected, "or"));
                let sentence = match target > rank(set[0]) {
                    true => format!(
                        "It lets the right operand of {ours} run on over {others}, which should end it. {ADVICE}"
                    ),
                    false => {
                        format!("It ends the right operand of {ours} at {others}, which should be part of it. {ADVICE}")
                    }
                };
                let reach = Hypothesis::imitating("precedence", [Change::Waits(set.clone(), target)], sentence);
                match self.regrouped(&set).filter(|_| affected == set && set[0].role == Role::Infix) {
                    Some(regrouped) => found.push(Hypothesis { claim: reach.claim, ..regrouped }),
                    None => found.extend((!affected.is_empty()).then_some(reach)),
                }
            }
        }
        let all = |shift: i16| -> Vec<Change> {
            let shifted = |rule: Rule| Change::Waits(vec![rule], rank(rule).saturating_add_signed(shift));
            self.binary().into_iter().map(shifted).collect()
        };
        let too_short = format!(
            "It ends the right operand of a binary operator at an operator of the next tighter level, which should be part of it. {ADVICE}"
        );
        let too_long = format!(
            "It lets the right operand of a binary operator run on over its own level and the next looser one, which should end it. {ADVICE}"
        );
        found.push(Hypothesis::imitating("precedence", all(-3), too_short));
        found.push(Hypothesis::imitating("precedence", all(3), too_long));
        found
    }

    /// An operator that takes too much or too little to its left, though it is right while it waits.
    pub fn wrong_arrivals(&self) -> Vec<Hypothesis> {
        const ADVICE: &str =
            "With two stacks, check its precedence as it arrives; in recursive descent, which rule looks for it.";
        let (mut found, last) = (Vec::new(), self.operators.last().map_or(0, |&rule| rank(rule)));
        for set in self.sets().into_iter().filter(|set| set[0].role != Role::Prefix && !set[0].needs_variable) {
            let home = rank(set[0]);
            let completes =
                |other: Rule| rank(other) < home || (rank(other) == home && grouping(other) == Grouping::Left);
            for target in gaps_near(home, last) {
                let affected =
                    self.with(|other| other.role != Role::Postfix && completes(other) != (rank(other) < target));
                let (ours, others) = (names(self.task, &set, "or"), names(self.task, &affected, "or"));
                let sentence = match target > home {
                    true => format!("It applies an earlier {others} before {ours}, which should come first. {ADVICE}"),
                    false => format!("It applies {ours} before an earlier {others}, which should come first. {ADVICE}"),
                };
                let changes = [Change::Rank(set.clone(), target), Change::Waits(set.clone(), home)];
                // Within one level, that is a matter of grouping.
                let crosses = affected.iter().any(|&other| rank(other) != home);
                found.extend(crosses.then(|| Hypothesis::imitating("precedence", changes, sentence)));
            }
        }
        found
    }

    /// Where yacc knows no precedence, it shifts.
    pub fn undeclared(&self) -> Vec<Hypothesis> {
        let last = self.operators.last().map_or(0, |&rule| rank(rule));
        let lacking = |set: Vec<Rule>| {
            let sentence = format!(
                "It gives {} no precedence: the operator before never comes first, and the one after always does. Look for it in \
                 your table, or among the `%left` and `%right` lines.",
                self.names(&set)
            );
            // In a grammar, `++` takes its variable by a rule of its own.
            let own_rules = self.with(|rule| rule.role == Role::Prefix && rule.needs_variable);
            let changes = [Change::Rank(own_rules, 0), Change::Rank(set.clone(), 1), Change::Waits(set, last + 1)];
            Hypothesis::imitating("precedence", changes, sentence)
        };
        self.sets().into_iter().filter(|set| matches!(set[0].role, Role::Infix | Role::Question)).map(lacking).collect()
    }

    /// As when BODMAS or PEMDAS is taken letter by letter.
    pub fn split_levels(&self) -> Vec<Hypothesis> {
        let mut shared = self.levels();
        shared.retain(|level| level.len() > 1 && level.iter().all(|rule| rule.role == Role::Infix));
        let [products, sums, ..] = &shared[..] else { return Vec::new() };
        let above = |rule: Rule, level: &[Rule]| {
            let others: Vec<Rule> = level.iter().copied().filter(|&other| other != rule).collect();
            format!("{} tighter precedence than {}", self.names(&[rule]), self.names(&others))
        };
        let split = |a: Rule, b: Rule| {
            let sentence = format!(
                "It gives {}, and {}. In each case they should share one level.",
                above(a, products),
                above(b, sums)
            );
            Hypothesis::imitating("precedence", [a, b].map(|rule| Change::Rank(vec![rule], rank(rule) - 1)), sentence)
        };
        products.iter().flat_map(|&a| sums.iter().map(move |&b| split(a, b))).collect()
    }

    /// Mistakes that upset several levels at once.
    pub fn upheavals(&self) -> Vec<Hypothesis> {
        let (levels, binary, mut found) = (self.levels(), self.binary(), Vec::new());
        let pairs = levels
            .iter()
            .enumerate()
            .flat_map(|(index, a)| levels.iter().skip(index + 2).take(10).map(move |b| (a, b)));
        for (a, b) in pairs.filter(|(a, b)| a.iter().chain(*b).any(|&rule| self.is_present(rule))) {
            let sentence = format!(
                "It swaps the precedence of {} with that of {}, which should be looser.",
                self.names(a),
                self.names(b)
            );
            found.push(Hypothesis::imitating(
                "precedence",
                [Change::Rank(a.clone(), rank(b[0])), Change::Rank(b.clone(), rank(a[0]))],
                sentence,
            ));
        }
        let (Some(&first), Some(&last)) = (binary.first(), binary.last()) else { return found };
        for (grouping, side) in [(Grouping::Left, "left"), (Grouping::Right, "right")] {
            for target in [rank(first), rank(last)] {
                let sentence = format!("It ignores precedence, and groups all binary operators to the {side}.");
                found.push(Hypothesis::imitating(
                    "precedence",
                    [Change::Rank(binary.clone(), target), Change::Group(binary.clone(), grouping)],
                    sentence,
                ));
            }
        }
        found.push(Hypothesis::imitating(
            "precedence",
            [
                Change::Waits(self.with(|rule| rule.role != Role::Postfix), 1),
                Change::Rank(self.with(|rule| rule.role == Role::Postfix && rule.needs_variable), 0),
            ],
            "An arriving operator completes every waiting one, even a looser one. Look at where precedence is compared.",
        ));
        for all in [binary, self.with(|rule| !rule.needs_variable || rule.role == Role::Infix)] {
            let mirror = all.first().zip(all.last()).map_or(0, |(&first, &last)| rank(first) + rank(last));
            let reversed: Vec<Change> = all.iter().map(|&rule| Change::Rank(vec![rule], mirror - rank(rule))).collect();
            found.push(Hypothesis::imitating(
                "precedence",
                reversed,
                "It has precedence the wrong way round: the looser operator is applied first.",
            ));
        }
        found
    }
}
