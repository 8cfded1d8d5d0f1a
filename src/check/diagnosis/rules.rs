//! Mistakes of precedence, grouping and printing, derived from the operator table.
//!
//! Where two explain the same answers, the earlier one is named, so the likelier come first.

use super::hypothesis::Hypothesis;
use super::names::{name, names};
use crate::assignment::testing::Form;
use crate::check::imitation::{Change, grouping, is_same, rank};
use crate::check::lab;
use crate::check::task::Task;
use crate::syntax::rule::{Grouping, Role, Rule};

/// Those that bear on `present`, the operators of a failing input.
pub fn hypotheses(task: &Task, form: Form, present: &[Rule]) -> Vec<Hypothesis> {
    let table = Table { task, form, operators: task.operators(), present };
    let readings = lab::readings(task.language).into_iter();
    let readings =
        readings.map(|reading| Hypothesis::imitating("open-point", [reading.change], reading.sentence)).collect();
    [
        readings,
        table.groupings(),
        table.assignments(),
        table.single_reductions(),
        table.swaps(),
        table.mix_ups(),
        table.moves(),
        table.upheavals(),
        table.wrong_reaches(),
    ]
    .concat()
}

struct Table<'a> {
    task: &'a Task,
    form: Form,
    operators: Vec<Rule>,
    present: &'a [Rule],
}

impl Table<'_> {
    fn levels(&self) -> Vec<Vec<Rule>> {
        self.operators.chunk_by(|a, b| a.level == b.level).map(<[Rule]>::to_vec).collect()
    }

    fn with(&self, test: impl Fn(Rule) -> bool) -> Vec<Rule> {
        self.operators.iter().copied().filter(|&rule| test(rule)).collect()
    }

    fn binary(&self) -> Vec<Rule> {
        self.with(|rule| rule.role == Role::Infix && !rule.needs_variable)
    }

    fn is_present(&self, rule: Rule) -> bool {
        self.present.iter().any(|&other| is_same(other, rule))
    }

    /// Each level, each level without one operator, and each operator by itself.
    fn sets(&self) -> Vec<Vec<Rule>> {
        let mut sets = self.levels();
        for level in self.levels().into_iter().filter(|level| level.len() > 1) {
            let by_role =
                level.chunk_by(|a, b| a.role == b.role).filter(|part| part.len() > 1 && part.len() < level.len());
            sets.extend(by_role.map(<[Rule]>::to_vec).chain(level.iter().map(|&rule| vec![rule])));
            sets.extend(
                (0..level.len())
                    .filter(|_| level.len() == 3)
                    .map(|left_out| [&level[..left_out], &level[left_out + 1..]].concat()),
            );
        }
        sets.retain(|set| set.iter().any(|&rule| self.is_present(rule)));
        sets
    }

    fn names(&self, rules: &[Rule]) -> String {
        if rules.len() > 2 && *rules == self.binary() {
            "every binary operator".into()
        } else {
            names(self.task, rules, "and")
        }
    }

    fn groupings(&self) -> Vec<Hypothesis> {
        let leftwards = self.with(|rule| rule.role == Role::Infix && grouping(rule) == Grouping::Left);
        let rightwards =
            self.with(|rule| rule.role == Role::Infix && grouping(rule) == Grouping::Right && !rule.needs_variable);
        let arithmetic = leftwards.iter().copied().filter(|rule| rule.level <= leftwards[0].level + 1).collect();
        let sets = self.sets().into_iter().chain([leftwards.clone(), arithmetic]);
        let mut found: Vec<Hypothesis> = sets
            .filter(|set| set.first().is_some_and(|rule| rule.role == Role::Infix))
            .map(|set| self.regrouped(&set))
            .collect();
        let turned = [Change::Group(leftwards, Grouping::Right), Change::Group(rightwards, Grouping::Left)];
        let sentence = format!(
            "It groups every chain of one level the wrong way round, as if it were read from right to left.{}",
            self.reversal_hint()
        );
        found.push(Hypothesis::imitating("grouping", turned, sentence));
        found
    }

    fn regrouped(&self, set: &[Rule]) -> Hypothesis {
        let (symbol, names) = (self.task.symbol(set[0]), self.names(set));
        let gap = if symbol.starts_with(char::is_alphabetic) { " " } else { "" };
        let [a, b, c] = ["a", "b", "c"].map(String::from);
        let join = |left: String, right: String| format!("{left}{gap}{symbol}{gap}{right}");
        let chain = join(join(a.clone(), b.clone()), c.clone());
        let (wrong, sentence) = match grouping(set[0]) {
            Grouping::Left => (
                Grouping::Right,
                format!(
                    "It groups {names} to the right, but `{chain}` is `{}`. A waiting operator of the same level comes first: reduce \
                     it, or loop where a rule now calls itself, or declare `%left`.{}",
                    join(format!("({})", join(a, b)), c),
                    self.reversal_hint()
                ),
            ),
            Grouping::Right => (
                Grouping::Left,
                format!(
                    "It groups {names} to the left, but `{chain}` is `{}`. The later operator comes first: leave the waiting one \
                     where it is, or have the rule call itself for its right side, or declare `%right`.",
                    join(a, format!("({})", join(b, c)))
                ),
            ),
        };
        Hypothesis::imitating("grouping", [Change::Group(set.to_vec(), wrong)], sentence)
    }

    fn reversal_hint(&self) -> &'static str {
        if self.form == Form::Prefix {
            " If prefix is made by reversing the input, the rule for equal levels must be reversed too."
        } else {
            ""
        }
    }

    fn assignments(&self) -> Vec<Hypothesis> {
        const RULE: &str =
            "But `=` is tight on its left: it takes only the variable just before it, so `3*x=7` is `(3*(x=7))`.";
        const LEFT: &str = "It groups `=` to the left, but `x=y=3` is `(x=(y=3))`.";
        let assign = self.with(Rule::is_tight_on_its_left);
        let plain = |effect: &str| {
            format!(
                "It lets a tighter operator take the variable before `=`, like a plain shunting yard, {effect}. {RULE}"
            )
        };
        let found = vec![
            Hypothesis::imitating("assignment", [Change::PlainAssignment], plain("and then rejects the assignment")),
            Hypothesis::imitating(
                "assignment",
                [Change::PlainAssignment, Change::AnyOperand],
                plain("and assigns to the result"),
            ),
            Hypothesis::imitating(
                "grouping",
                [Change::Group(assign.clone(), Grouping::Left), Change::AnyOperand],
                LEFT,
            ),
        ];
        if assign.is_empty() { Vec::new() } else { found }
    }

    fn single_reductions(&self) -> Vec<Hypothesis> {
        let arriving = self.with(|rule| rule.role != Role::Prefix && !rule.needs_variable);
        let sets = [self.binary(), arriving].into_iter().chain(self.sets()).filter(|set| !set.is_empty());
        let once = |set: Vec<Rule>| {
            let which = if set.len() > 2 && set == self.binary() {
                "a binary operator".into()
            } else {
                names(self.task, &set, "or")
            };
            let sentence = format!(
                "When {which} arrives, it completes only one of the operators before it, and leaves the others waiting. It must \
                 go on for as long as they bind at least as tightly: `while`, not `if`."
            );
            Hypothesis::imitating("single-reduction", [Change::ReducesOnce(set)], sentence)
        };
        sets.map(once).collect()
    }

    fn swaps(&self) -> Vec<Hypothesis> {
        const ORDER: &str = "A stack gives the last operand first.";
        let (infix, conditional) =
            (self.with(|rule| rule.role == Role::Infix), self.with(|rule| rule.role == Role::Question));
        let sets = self
            .sets()
            .into_iter()
            .chain([self.binary(), infix.clone()])
            .filter(|set| set.first().is_some_and(|rule| rule.role == Role::Infix));
        let swapped = |set: Vec<Rule>| {
            Hypothesis::imitating(
                "swapped-operands",
                [Change::Swap(set.clone(), 0, 1)],
                format!("It swaps the operands of {}. {ORDER}", self.names(&set)),
            )
        };
        let mut found: Vec<Hypothesis> = sets.map(swapped).collect();
        for (a, b, which) in [
            (1, 2, "the two branches"),
            (0, 2, "the test and the last branch"),
            (0, 1, "the test and the first branch"),
        ] {
            let sentence = format!("It swaps {which} of `?:`. {ORDER}");
            found.push(Hypothesis::imitating("swapped-operands", [Change::Swap(conditional.clone(), a, b)], sentence));
        }
        let all = [Change::Swap(infix, 0, 1), Change::Swap(conditional, 0, 2)];
        found.push(Hypothesis::imitating(
            "swapped-operands",
            all,
            format!("It swaps the first and last operands of every operator. {ORDER}"),
        ));
        found
    }

    /// One operator taken for another, with or without the other's precedence.
    fn mix_ups(&self) -> Vec<Hypothesis> {
        let verb = if self.form == Form::Value { "computes" } else { "prints" };
        let is_unary = |rule: Rule| matches!(rule.role, Role::Prefix | Role::Postfix);
        let mut found = Vec::new();
        for from in self.with(|rule| self.is_present(rule)) {
            // An operator that changes a variable may give another's value by chance.
            let could_pass = |to: Rule| self.form != Form::Value || to.needs_variable == from.needs_variable;
            let is_alike = |to: Rule| to.role == from.role || is_unary(to) && is_unary(from);
            for to in self.with(|to| !is_same(to, from) && is_alike(to) && could_pass(to)) {
                let (one, other) = (name(self.task, from), name(self.task, to));
                let moved = [
                    Change::Becomes(from, to),
                    Change::Rank(vec![from], rank(to)),
                    Change::Group(vec![from], grouping(to)),
                ];
                found.push(Hypothesis::imitating(
                    "wrong-operator",
                    [Change::Becomes(from, to)],
                    format!("It {verb} {one} as {other}."),
                ));
                found.push(Hypothesis::imitating("wrong-operator", moved, format!("It takes {one} for {other}.")));
                let both = [Change::Becomes(from, to), Change::Becomes(to, from)];
                found.push(Hypothesis::imitating(
                    "wrong-operator",
                    both,
                    format!("It {verb} {one} as {other}, and the other way round."),
                ));
            }
        }
        let twins = |role: Role, other: Role| {
            let twin = |from: Rule| {
                self.with(|to| to.role == other && self.task.symbol(to) == self.task.symbol(from))
                    .pop()
                    .map(|to| Change::Becomes(from, to))
            };
            self.with(|rule| rule.role == role).into_iter().filter_map(twin).collect::<Vec<_>>()
        };
        let (to_prefix, to_postfix) = (twins(Role::Postfix, Role::Prefix), twins(Role::Prefix, Role::Postfix));
        let both = [to_prefix.clone(), to_postfix.clone()].concat();
        for (changes, how) in [
            (to_prefix, "postfix operators as prefix ones"),
            (to_postfix, "prefix operators as postfix ones"),
            (both, "prefix and postfix operators as each other"),
        ] {
            found.push(Hypothesis::imitating(
                "wrong-operator",
                changes,
                format!("It {verb} {how}. Such a symbol is postfix just when an operand stands before it."),
            ));
        }
        let siblings = |from: &Rule| {
            self.with(|to| to.level == from.level && !is_same(to, *from) && to.role == from.role)
                .pop()
                .map(|to| (*from, to))
        };
        for first in self.with(|rule| rule.needs_variable && is_unary(rule)).iter().filter_map(siblings) {
            let alike = self.with(|rule| is_unary(rule) && self.task.symbol(rule) == self.task.symbol(first.0));
            let changes: Vec<Change> =
                alike.iter().filter_map(siblings).map(|(from, to)| Change::Becomes(from, to)).collect();
            found.push(Hypothesis::imitating(
                "wrong-operator",
                changes,
                format!("It {verb} `{}` as `{}`.", self.task.symbol(first.0), self.task.symbol(first.1)),
            ));
        }
        found
    }

    /// Each set at each other level and in each gap, the shortest move first, since it claims the least.
    fn moves(&self) -> Vec<Hypothesis> {
        let (mut found, last) = (Vec::new(), self.operators.last().map_or(0, |&rule| rank(rule)));
        for set in self.sets() {
            for target in (1..=last + 1).filter(|target| target.abs_diff(rank(set[0])) <= 24) {
                let Some(sentence) = self.move_sentence(&set, target) else { continue };
                // Where joining a level and passing it come to the same, passing is the plainer story.
                let distance = 2 * target.abs_diff(rank(set[0])) + if target % 2 == 0 { 3 } else { 0 };
                found.push((
                    distance,
                    Hypothesis::imitating("precedence", [Change::Rank(set.clone(), target)], &sentence),
                ));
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
            !set.contains(&other) && competes(other) && target.cmp(&rank(other)) != home.cmp(&rank(other))
        });
        let (joined, passed): (Vec<Rule>, Vec<Rule>) = affected.iter().partition(|&&other| rank(other) == target);
        let (moved, opposite) = if target < home { ("tighter", "looser") } else { ("looser", "tighter") };
        let [ours, joined_names, passed_names] = [set, &joined, &passed].map(|rules| names(self.task, rules, "and"));
        let claim = match (passed.is_empty(), joined.is_empty()) {
            (true, true) => return None,
            (true, false) => format!("gives {ours} the same precedence as {joined_names}"),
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
    fn wrong_reaches(&self) -> Vec<Hypothesis> {
        const ADVICE: &str = "In recursive descent or a grammar, check which level is asked for on the right; with two stacks, its precedence while it waits.";
        let (mut found, last) = (Vec::new(), self.operators.last().map_or(0, |&rule| rank(rule)));
        for set in self.sets().into_iter().filter(|set| set[0].role != Role::Postfix) {
            let takes = |other: Rule| {
                rank(other) < rank(set[0]) || (rank(other) == rank(set[0]) && grouping(other) == Grouping::Right)
            };
            for target in (1..=last + 1).step_by(2).filter(|target| target.abs_diff(rank(set[0])) <= 24) {
                let affected = self.with(|other| {
                    other.role != Role::Prefix && !other.needs_variable && takes(other) != (rank(other) < target)
                });
                let (ours, others) = (names(self.task, &set, "or"), names(self.task, &affected, "or"));
                let sentence = match target > rank(set[0]) {
                    true => format!(
                        "It lets the right operand of {ours} run on over {others}, which should end it. {ADVICE}"
                    ),
                    false => {
                        format!("It ends the right operand of {ours} at {others}, which should be part of it. {ADVICE}")
                    }
                };
                found.extend(
                    (!affected.is_empty())
                        .then(|| Hypothesis::imitating("precedence", [Change::Waits(set.clone(), target)], sentence)),
                );
            }
        }
        let too_short: Vec<Change> =
            self.binary().into_iter().map(|rule| Change::Waits(vec![rule], rank(rule).saturating_sub(3))).collect();
        let sentence = format!(
            "It ends the right operand of a binary operator at an operator of the next tighter level, which should be part of it. {ADVICE}"
        );
        found.push(Hypothesis::imitating("precedence", too_short, sentence));
        found
    }

    /// Mistakes that upset several levels at once.
    fn upheavals(&self) -> Vec<Hypothesis> {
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
