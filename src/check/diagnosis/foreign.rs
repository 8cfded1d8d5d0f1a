//! Hypotheses that an evaluator computes an operation that the language may not have.

use super::hypothesis::Hypothesis;
use super::names::name;
use super::table::Table;
use crate::assignment::testing::Form;
use crate::check::imitation::Change;
use crate::syntax::kind::Kind;
use crate::syntax::operator::Operator::{self, Divide, FloorDivide, Modulo, Remainder, TruncatingDivide};
use crate::syntax::rule::Rule;

/// Each kind of division or remainder, and what it does.
const KINDS: [(Operator, &str); 5] = [
    (Divide, "keeps the fraction"),
    (TruncatingDivide, "rounds toward zero"),
    (FloorDivide, "rounds down"),
    (Remainder, "takes the dividend's sign"),
    (Modulo, "takes the divisor's sign"),
];
/// What a program may do throughout, and the languages whose operators do that.
const WAYS: [(&[Operator], &str); 7] = [
    (&[Divide], ""),
    (&[TruncatingDivide], " Integers divide like that in C and Java."),
    (&[FloorDivide], " Python's `//` does that."),
    (&[Remainder], " C and Java do that."),
    (&[Modulo], " Python does that."),
    (&[TruncatingDivide, Remainder], " C and Java do that."),
    (&[FloorDivide, Modulo], " Python's `//` and `%` do that."),
];

impl Table<'_> {
    pub fn divisions(&self) -> Vec<Hypothesis> {
        WAYS.iter().filter(|_| self.form == Form::Value).filter_map(|&(used, like)| self.dividing(used, like)).collect()
    }

    pub fn comparisons(&self) -> Vec<Hypothesis> {
        use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        const ALL: [Operator; 6] = [Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual];
        let ours = self.with(|rule| {
            self.form == Form::Value && self.is_present(rule) && rule.operator().is_some_and(|ours| ALL.contains(&ours))
        });
        let becoming = |rule: Rule, theirs: Operator| {
            let sentence = format!("It computes {} as `{}`.", name(self.task, rule), theirs.symbol());
            let change = Change::Becomes(rule, Rule { makes: Kind::Operator(theirs), ..rule });
            Hypothesis::imitating("wrong-operator", [change], sentence)
        };
        // Of an arrow that means `<=`, "as `>=`" says less than that its operands are swapped.
        let is_apt = |rule: Rule, theirs: Operator| {
            let is_mirror = matches!(
                (rule.operator(), theirs),
                (Some(Less), Greater)
                    | (Some(Greater), Less)
                    | (Some(LessOrEqual), GreaterOrEqual)
                    | (Some(GreaterOrEqual), LessOrEqual)
            );
            !is_mirror || rule.operator().is_some_and(|ours| ours.symbol() == self.task.symbol(rule))
        };
        let all = ours.into_iter().flat_map(|rule| ALL.map(|theirs| (rule, theirs)));
        all.filter(|&(rule, theirs)| is_apt(rule, theirs)).map(|(rule, theirs)| becoming(rule, theirs)).collect()
    }

    /// `None` unless each of `used` differs from one of the language's own.
    fn dividing(&self, used: &[Operator], like: &str) -> Option<Hypothesis> {
        let (mut changes, mut clauses) = (Vec::new(), Vec::new());
        for &theirs in used {
            let is_remainder = |operator| matches!(operator, Remainder | Modulo);
            let rival = |rule: Rule| {
                rule.operator()
                    .filter(|&ours| ours != theirs && is_remainder(ours) == is_remainder(theirs))
                    .and_then(does)
            };
            let rule =
                self.with(|rule| rival(rule).is_some()).into_iter().min_by_key(|&rule| !self.is_present(rule))?;
            changes.push(Change::Becomes(rule, Rule { makes: Kind::Operator(theirs), ..rule }));
            clauses.push(format!(
                "{} {}, where this language's {}",
                name(self.task, rule),
                does(theirs)?,
                rival(rule)?
            ));
        }
        Some(Hypothesis::imitating("arithmetic", changes, format!("Its {}.{like}", clauses.join("; and its "))))
    }
}

fn does(operator: Operator) -> Option<&'static str> {
    KINDS.iter().find(|&&(kind, _)| kind == operator).map(|&(_, what)| what)
}
