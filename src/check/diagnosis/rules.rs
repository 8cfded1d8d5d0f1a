//! Mistakes of grouping and reducing, and the list of all that are derived from the operator table.
//!
//! Where two explain the same answers, the earlier one is named, so the likelier come first.

use super::hypothesis::{Hypothesis, Subject};
use super::mix_ups;
use super::names::names;
use super::table::Table;
use crate::assignment::testing::Form;
use crate::check::imitation::{Change, Closing, grouping};
use crate::check::lab;
use crate::check::task::Task;
use crate::syntax::operator::Operator;
use crate::syntax::rule::{Grouping, Role, Rule};

/// Those that bear on `present`, the operators of a failing input, given the `known` mistakes.
pub fn hypotheses(task: &Task, form: Form, present: &[Rule], known: &[Change]) -> Vec<Hypothesis> {
    let moved = known.iter().flat_map(|change| if let Change::Rank(rules, _) = change { &rules[..] } else { &[] });
    let table = Table { task, form, operators: task.operators(), present, moved: moved.copied().collect() };
    let readings = lab::readings(task.language).into_iter();
    let readings =
        readings.map(|reading| Hypothesis::imitating("open-point", [reading.change], reading.sentence)).collect();
    [
        readings,
        table.groupings(),
        table.assignments(),
        table.single_reductions(table.arriving_sets().into()),
        table.comparisons(),
        table.swaps(),
        table.divisions(),
        table.mix_ups(),
        table.moves(),
        table.single_reductions(table.sets()),
        table.split_levels(),
        table.upheavals(),
        table.wrong_reaches(),
        table.undeclared(),
        table.wrong_arrivals(),
        table.wrong_reductions(),
        closings(present),
        table.overwritten(),
        table.lost_arguments(),
        mix_ups::shared_leaves(form),
        table.slips(),
    ]
    .concat()
}

fn closings(present: &[Rule]) -> Vec<Hypothesis> {
    const RULE: &str = "With two stacks, a closing bracket pops down to its own opening one, drops that, and stops.";
    let mistakes = [
        (Closing::ReducesPrefix, "also completed a prefix operator before the opening one, like a function"),
        (Closing::SparesFunction, "left the function before the opening one waiting"),
        (Closing::ReducesOne, "also completed the operator before the opening one"),
        (Closing::ReducesOn, "also completed the operators before the opening one"),
        (Closing::EmptiesStack, "completed every operator so far, even those outside the brackets"),
        (Closing::DropsOpeners, "closed several opening ones that stand together"),
        (Closing::KeepsOpener, "left its opening one on the stack"),
    ];
    let hypothesis = |(how, what)| {
        let rule = if how == Closing::SparesFunction { "A call ends at its closing bracket." } else { RULE };
        let sentence = format!("It answers as if a closing bracket {what}. {rule}");
        Hypothesis::imitating("brackets", [Change::Closes(how)], sentence)
    };
    mistakes.into_iter().filter(|_| present.iter().any(|rule| rule.role == Role::Close)).map(hypothesis).collect()
}

impl Table<'_> {
    fn groupings(&self) -> Vec<Hypothesis> {
        let leftwards = self.with(|rule| rule.role == Role::Infix && grouping(rule) == Grouping::Left);
        let rightwards =
            self.with(|rule| rule.role == Role::Infix && grouping(rule) == Grouping::Right && !rule.needs_variable);
        let arithmetic = leftwards.iter().copied().filter(|rule| rule.level <= leftwards[0].level + 1).collect();
        let sets = self.sets().into_iter().chain([leftwards.clone(), arithmetic]);
        let mut found: Vec<Hypothesis> = sets
            .filter(|set| set.first().is_some_and(|rule| rule.role == Role::Infix))
            .filter_map(|set| self.regrouped(&set))
            .collect();
        found.push(Hypothesis::imitating(
            "grouping",
            [Change::Group(self.with(|rule| rule.role == Role::Question), Grouping::Left)],
            "It groups a chain of `?:` to the left, but `a?b:c?d:e` is `a?b:(c?d:e)`. The last branch may be a `?:` itself.",
        ));
        let turned = [Change::Group(leftwards, Grouping::Right), Change::Group(rightwards, Grouping::Left)];
        let sentence = format!(
            "It groups every chain of one level the wrong way round, as if it were read from right to left.{}",
            self.reversal_hint()
        );
        found.push(Hypothesis::imitating("grouping", turned, sentence));
        found.push(Hypothesis::imitating(
            "grouping",
            [Change::OnlyItself],
            "It groups two different operators of one level to the right, though a repeated one to the left. Compare their \
             levels, not the operators themselves.",
        ).about(Subject::Repetition(None)));
        found
    }

    /// `None` where only values are seen, and no chain of one of `set` could show how it is grouped.
    pub fn regrouped(&self, set: &[Rule]) -> Option<Hypothesis> {
        use Operator::{Add, And, AndThen, Multiply, Or, OrElse};
        let is_associative =
            |rule: &Rule| matches!(rule.operator(), Some(Add | Multiply | And | Or | AndThen | OrElse));
        let shown =
            set.iter().find(|rule| !is_associative(rule)).or(set.first().filter(|_| self.form != Form::Value))?;
        let (symbol, names) = (self.task.symbol(*shown), self.names(set));
        // No value shows how `a*b/c` is grouped.
        let is_in_doubt = self.form == Form::Value && set.iter().any(is_associative);
        let groups = if is_in_doubt { "Its values are as if it grouped" } else { "It groups" };
        let gap = if symbol.starts_with(char::is_alphabetic) { " " } else { "" };
        let [a, b, c] = ["a", "b", "c"].map(String::from);
        let join = |left: String, right: String| format!("{left}{gap}{symbol}{gap}{right}");
        let chain = join(join(a.clone(), b.clone()), c.clone());
        let (wrong, sentence) = match grouping(set[0]) {
            Grouping::Left => (
                Grouping::Right,
                format!(
                    "{groups} {names} to the right, but `{chain}` is `{}`. A waiting operator of the same level comes first: reduce \
                     it, or loop where a rule now calls itself, or declare `%left`.{}",
                    join(format!("({})", join(a, b)), c),
                    self.reversal_hint()
                ),
            ),
            Grouping::Right => (
                Grouping::Left,
                format!(
                    "{groups} {names} to the left, but `{chain}` is `{}`. The later operator comes first: leave the waiting one \
                     where it is, or have the rule call itself for its right side, or declare `%right`.{}",
                    join(a, format!("({})", join(b, c))),
                    self.reversal_hint()
                ),
            ),
        };
        Some(Hypothesis::imitating("grouping", [Change::Group(set.to_vec(), wrong)], sentence))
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
        let ordinary = format!("It treats `=` as an ordinary operator that groups to the left. {RULE}");
        let found = vec![
            Hypothesis::imitating("assignment", [Change::PlainAssignment], plain("and then rejects the assignment")),
            Hypothesis::imitating(
                "assignment",
                [Change::PlainAssignment, Change::AnyOperand],
                plain("and assigns to the result"),
            ),
            Hypothesis::imitating(
                "assignment",
                [Change::PlainAssignment, Change::Group(assign.clone(), Grouping::Left)],
                &ordinary,
            ),
            Hypothesis::imitating(
                "assignment",
                [Change::PlainAssignment, Change::Group(assign.clone(), Grouping::Left), Change::AnyOperand],
                &ordinary,
            ),
            Hypothesis::imitating(
                "grouping",
                [Change::Group(assign.clone(), Grouping::Left), Change::AnyOperand],
                LEFT,
            ),
        ];
        if assign.is_empty() { Vec::new() } else { found }
    }

    /// The binary operators, and all that arrive over others.
    fn arriving_sets(&self) -> [Vec<Rule>; 2] {
        [self.binary(), self.with(|rule| rule.role != Role::Prefix && !rule.needs_variable)]
    }

    fn single_reductions(&self, sets: Vec<Vec<Rule>>) -> Vec<Hypothesis> {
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
        sets.into_iter().filter(|set| !set.is_empty()).map(once).collect()
    }

    fn wrong_reductions(&self) -> Vec<Hypothesis> {
        let sentence = match self.form {
            // The usual way to prefix mirrors the input, and with it this mistake.
            Form::Prefix => {
                "Where an operator should apply before some earlier ones and after others, it applies after them all. If prefix \
                             is made by reversing the input, look for one pop where a loop is needed; if not, compare precedence anew at each pop."
            }
            _ => {
                "Once an arriving operator has completed one waiting operator, it completes all the others too. It \
                  must compare precedence anew with each."
            }
        };
        let only_equals = "An arriving binary operator is right about a waiting one of its own level, but does not complete a \
                           tighter one. Look for `==` in place of `>=` where precedence is compared.";
        let all =
            self.arriving_sets().map(|set| Hypothesis::imitating("reductions", [Change::ReducesAll(set)], sentence));
        let others = [
            (Change::OnlyItsLevel(self.with(|rule| rule.role == Role::Infix)), only_equals),
            (Change::OnlyItsLevel(self.with(|rule| matches!(rule.role, Role::Infix | Role::Prefix))), only_equals),
        ];
        // A prefix `++` may be applied at once, and never wait.
        let waiting = [self.operators.clone(), self.with(|rule| rule.role != Role::Prefix || !rule.needs_variable)];
        let sparing = waiting.into_iter().flat_map(|spared| {
            [("operator", self.operators.clone()), ("binary operator", self.binary())].map(|(which, by)| {
                let sentence = format!(
                    "Outside brackets, an arriving {which} never completes the first of those that wait. Look for an off-by-one in the test for an empty stack."
                );
                Hypothesis::imitating("reductions", [Change::SparesBottom(spared.clone(), by)], sentence)
            })
        });
        let others = others.map(|(change, sentence)| Hypothesis::imitating("reductions", [change], sentence));
        all.into_iter().chain(others).chain(sparing).collect()
    }
}
