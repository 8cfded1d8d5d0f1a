//! Mistakes that leave the shape of the tree alone: one operator for another, or operands in the wrong order.

use std::rc::Rc;

use super::arithmetic::compute;
use super::hypothesis::{Claim, Hypothesis, Subject};
use super::names::{BINARY, name, names};
use super::table::Table;
use crate::assignment::testing::Form;
use crate::check::imitation::{Change, grouping, is_same, rank};
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::kind::Kind;
use crate::syntax::rule::{Role, Rule};

const ORDER: &str = "Check the order in which they are taken and used; a stack gives the last one first.";

impl Table<'_> {
    pub fn overwritten(&self) -> Vec<Hypothesis> {
        let levels: Vec<Vec<Rule>> =
            self.levels().into_iter().filter(|set| set.iter().all(|rule| rule.role == Role::Infix)).collect();
        let last = |set: Vec<Rule>| {
            let which =
                if set.len() > 2 && set == self.binary() { BINARY.into() } else { names(self.task, &set, "or") };
            let sentence = format!(
                "In place of {which} it uses the last one that it read, in the right operand. Keep the operator in a local \
                 variable before reading on or, with two stacks, pop it when it is applied."
            );
            Hypothesis::imitating("wrong-operator", [Change::Overwritten(set)], sentence)
        };
        let first = |sets: &[Vec<Rule>]| {
            let which = if let [only] = sets { self.names(only) } else { "one level".into() };
            let sentence = format!(
                "In a chain of {which} it uses the first operator in place of the later ones. Read the operator anew each time \
                 round the loop."
            );
            Hypothesis::imitating(
                "wrong-operator",
                sets.iter().cloned().map(Change::Stale).collect::<Vec<_>>(),
                sentence,
            )
        };
        let firsts = levels.chunks(1).chain([&levels[..]]).map(first);
        let left = [self.binary(), self.with(|rule| rule.role == Role::Infix)].map(|set| {
            let sentence = "Where the right operand of a binary operator has one too, it takes the inner left operand for both. Keep \
                            the left operand in a local variable, and not in a global or `static` one.";
            Hypothesis::imitating("lost-operand", [Change::SharedLeft(set)], sentence)
        });
        levels.iter().cloned().chain([self.binary()]).map(last).chain(firsts).chain(left).collect()
    }

    /// A value does not show whether the arguments of `max` are reversed too, so there one function comes first.
    fn reversed_arguments(&self) -> Vec<Hypothesis> {
        let functions = self.task.language.grammar().functions.iter().filter(|function| function.max_arguments > 1);
        let mut which: Vec<Option<&'static str>> = functions.map(|function| Some(function.name)).collect();
        which.insert(if self.form == Form::Value { which.len() } else { 0 }, None);
        let reversed = |name: Option<&'static str>| {
            let function = name.map_or("a function".into(), code);
            let sentence = format!("It takes the arguments of {function} in reverse order. {ORDER}");
            Hypothesis::imitating("swapped-operands", [Change::ReversedArguments(name)], sentence)
        };
        which.into_iter().map(reversed).collect()
    }

    pub fn lost_arguments(&self) -> Vec<Hypothesis> {
        let functions = self.task.language.grammar().functions.iter();
        let lists: Vec<&'static str> = functions
            .filter(|function| function.min_arguments == 1 && function.max_arguments > 1)
            .map(|function| function.name)
            .collect();
        let losing = |of: &[&'static str], (is_first, which): (bool, &str)| {
            let function = if let [only] = of { code(only) } else { "a function that takes any number".into() };
            let sentence = format!("It ignores the {which} argument of {function}, where there are several.");
            Hypothesis::imitating("lost-operand", [Change::LosesArgument { of: of.to_vec(), is_first }], sentence)
        };
        let sets = lists.chunks(1).chain([&lists[..]]);
        sets.flat_map(|of| [(true, "first"), (false, "last")].map(|end| losing(of, end))).collect()
    }

    pub fn swaps(&self) -> Vec<Hypothesis> {
        let (infix, conditional) =
            (self.with(|rule| rule.role == Role::Infix), self.with(|rule| rule.role == Role::Question));
        let sets = self
            .sets()
            .into_iter()
            .chain([self.binary(), infix.clone()])
            .filter(|set| set.first().is_some_and(|rule| rule.role == Role::Infix));
        let swapped = |set: Vec<Rule>| {
            let sentence = match self.form {
                Form::Value => {
                    format!("It computes {} as if the operands had changed places. {ORDER}", self.names(&set))
                }
                _ => format!("It swaps the operands of {}. {ORDER}", self.names(&set)),
            };
            let in_tree = Hypothesis::imitating("swapped-operands", [Change::Swap(set.clone(), 0, 1)], sentence);
            // They may be evaluated in the right order all the same.
            let has_effects = self.form == Form::Value && self.operators.iter().any(|rule| rule.needs_variable);
            let in_values = has_effects.then(|| Hypothesis { claim: swapped_values(set), ..in_tree.clone() });
            [in_tree].into_iter().chain(in_values)
        };
        let mut sets: Vec<Vec<Rule>> = sets.collect();
        // A value does not show whether the operands of `+` are swapped too.
        sets.sort_by_key(|set| if self.form == Form::Value { set.len() } else { 0 });
        let mut found: Vec<Hypothesis> = sets.into_iter().flat_map(swapped).collect();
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
        found.extend(self.reversed_arguments());
        found
    }

    pub fn mix_ups(&self) -> Vec<Hypothesis> {
        let each = self.with(|rule| self.is_present(rule)).into_iter().flat_map(|from| self.taken_for_another(from));
        each.chain(self.wrong_sides()).chain(self.wrong_signs()).collect()
    }

    fn verb(&self) -> &'static str {
        if self.form == Form::Value { "computes" } else { "prints" }
    }

    /// With or without the other's precedence.
    fn taken_for_another(&self, from: Rule) -> Vec<Hypothesis> {
        // An operator that changes a variable may give another's value by chance.
        let could_pass = |to: Rule| self.form != Form::Value || to.needs_variable == from.needs_variable;
        let is_alike = |to: Rule| to.role == from.role || is_unary(to) && is_unary(from);
        // On 1 and 0, `&` and `*` agree, and a neighbour is the likelier slip.
        let mut others = self.with(|to| !is_same(to, from) && is_alike(to) && could_pass(to));
        others.sort_by_key(|to| to.level.abs_diff(from.level));
        let ways = |to: Rule| {
            let (one, other, verb) = (name(self.task, from), name(self.task, to), self.verb());
            let moved = [
                Change::Becomes(from, to),
                Change::Rank(vec![from], rank(to)),
                Change::Group(vec![from], grouping(to)),
            ];
            let both = [Change::Becomes(from, to), Change::Becomes(to, from)];
            [
                (&moved[..1], format!("It {verb} {one} as {other}.")),
                (&moved, format!("It takes {one} for {other}.")),
                (&both, format!("It {verb} {one} as {other}, and the other way round.")),
            ]
            .map(|(changes, sentence)| {
                Hypothesis::imitating("wrong-operator", changes, sentence).about(Subject::Operation(from))
            })
        };
        others.into_iter().flat_map(ways).collect()
    }

    /// A symbol that is both prefix and postfix, taken for its twin.
    fn wrong_sides(&self) -> [Hypothesis; 3] {
        let twin = |from: Rule| {
            let is_twin = |to: Rule| to.role == Role::Postfix && self.task.symbol(to) == self.task.symbol(from);
            Some((from, self.with(is_twin).pop()?))
        };
        let twins: Vec<(Rule, Rule)> =
            self.with(|rule| rule.role == Role::Prefix).into_iter().filter_map(twin).collect();
        let symbols = listed(twins.iter().map(|&(prefix, _)| code(self.task.symbol(prefix))), "and");
        let (to_prefix, to_postfix): (Vec<Change>, Vec<Change>) =
            twins.iter().map(|&(pre, post)| (Change::Becomes(post, pre), Change::Becomes(pre, post))).unzip();
        let both = [to_prefix.clone(), to_postfix.clone()].concat();
        [
            (to_prefix, format!("postfix {symbols} as prefix")),
            (to_postfix, format!("prefix {symbols} as postfix")),
            (both, format!("prefix and postfix {symbols} as each other")),
        ]
        .map(|(changes, how)| {
            let rule = match self.form {
                Form::Value => "After its variable such an operator gives the old value, and before it the new one.",
                _ => "Such a symbol is postfix just when an operand stands before it.",
            };
            let sentence = format!("It {} {how}. {rule}", self.verb());
            Hypothesis::imitating("wrong-operator", changes, sentence)
        })
    }

    /// `++` taken for `--`, or `--` for `++`, on either side of its variable.
    fn wrong_signs(&self) -> Vec<Hypothesis> {
        let sibling =
            |from: Rule| self.with(|to| to.level == from.level && !is_same(to, from) && to.role == from.role).pop();
        let hypothesis = |first: Rule| {
            let (from, to) = (self.task.symbol(first), self.task.symbol(sibling(first)?));
            let alike = self.with(|rule| is_unary(rule) && self.task.symbol(rule) == from);
            let changes: Vec<Change> =
                alike.into_iter().filter_map(|from| Some(Change::Becomes(from, sibling(from)?))).collect();
            Some(Hypothesis::imitating("wrong-operator", changes, format!("It {} `{from}` as `{to}`.", self.verb())))
        };
        self.with(|rule| rule.needs_variable && is_unary(rule)).into_iter().filter_map(hypothesis).collect()
    }
}

pub fn shared_leaves(form: Form) -> Vec<Hypothesis> {
    type Sort = (&'static str, &'static [Kind]);
    const NAME: Sort = ("name", &[Kind::Variable]);
    const NUMBER: Sort = ("number", &[Kind::Integer, Kind::Float]);
    const EITHER: Sort = ("number or name", &[Kind::Variable, Kind::Integer, Kind::Float]);
    const OPERAND: Sort = ("operand", &[Kind::Variable, Kind::Integer, Kind::Float, Kind::Read]);
    let hypothesis = |((noun, kinds), (source, sources)): (Sort, Sort)| {
        let sentence = match (form, sources) {
            // A table of variables that never grows gives the same values as one buffer for their names.
            (Form::Value, &[Kind::Variable]) => {
                "It answers as if all its variables were one. Check how names are kept and compared.".into()
            }
            _ => format!(
                "In place of each {noun} it has the last {} on the line. Copy a token's text, and do not keep a pointer to the lexer's buffer.",
                if source == noun { "one" } else { source }
            ),
        };
        Hypothesis::imitating("lexer", [Change::SharedLeaves(kinds, sources), Change::AnyOperand], sentence)
    };
    [(NAME, NAME), (NUMBER, NUMBER), (EITHER, EITHER), (OPERAND, OPERAND), (NAME, EITHER), (NUMBER, EITHER)]
        .map(hypothesis)
        .into()
}

fn swapped_values(set: Vec<Rule>) -> Claim {
    Claim::Computes(Rc::new(move |step| match *step.operands {
        [left, right] if set.iter().any(|rule| rule.operator() == step.operator && !rule.needs_variable) => {
            compute(step.operator, &[right, left])
        }
        _ => step.result,
    }))
}

fn is_unary(rule: Rule) -> bool {
    matches!(rule.role, Role::Prefix | Role::Postfix)
}
