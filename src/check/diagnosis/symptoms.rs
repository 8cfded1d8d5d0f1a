//! Mistakes that no operator table can imitate, each known by what it does to a failing input.

use super::theory::Theory;
use super::variations::{LEFT_ASSIGNMENT, NO_VARIABLE_CHECK};
use crate::check::answer::{Answer, essence, squeezed};
use crate::check::tokens;
use crate::syntax::error::Code;
use crate::syntax::token::TokenKind as T;

/// A failing input, with what is already known about the parser.
#[derive(Clone, Copy)]
pub struct Failure<'a> {
    pub input: &'a str,
    pub answer: &'a Answer,
    pub theory: &'a Theory,
}

pub struct Symptom {
    pub sentence: &'static str,
    pub shows: fn(Failure<'_>) -> bool,
    /// What some failure must also show before this one is blamed, where it is easily mimicked.
    pub witness: fn(Failure<'_>) -> bool,
}

const fn symptom(shows: fn(Failure<'_>) -> bool, sentence: &'static str) -> Symptom {
    Symptom { sentence, shows, witness: |_| true }
}

pub const NOT_EAGER: &str =
    "Its lexer is not eager: it must take `++` or `--` whenever two signs touch, so `x+++y` is `x ++ + y`.";

/// The more particular come first.
pub const SYMPTOMS: &[Symptom] = &[
    symptom(
        |f| *f.answer == Answer::Hung,
        "It hangs: it does not end within the time limit. Look for a loop that takes no token.",
    ),
    symptom(|f| *f.answer == Answer::Flooded, "It prints without end. Look for a loop that takes no token."),
    symptom(
        |f| *f.answer == Answer::Silent && crate::parse(f.input).is_err(),
        "It says nothing about ill-formed input. Reject it with a message or a non-zero exit status.",
    ),
    symptom(
        |f| f.tree_of(&without_parenthesized_variables(f.input)),
        "It takes a variable in parentheses, `(x)`, for a variable. `=`, `++` and `--` need the bare name, so a variable on top of \
         the argument stack is not enough: it must also be the token next to the operator.",
    ),
    symptom(
        |f| {
            tokens::split(&squeezed(f.input)) != tokens::split(f.input)
                && f.theory.predicts(&squeezed(f.input), f.answer)
        },
        "Its lexer ignores spaces, but a space ends a token: `1 2` is not `12`, and `+ +` is not `++`.",
    ),
    symptom(|f| other_splits(f.input).iter().any(|split| f.tree_of(split)), NOT_EAGER),
    symptom(
        |f| f.has_right_tree(),
        "It has the right tree but not the right parentheses: print exactly one pair for each operator, and none for a leaf or for \
         the input's own parentheses.",
    ),
    symptom(
        |f| {
            tokens::kinds(f.input).windows(3).any(|three| three == [T::Equal, T::Variable, T::Equal])
                && f.groups_assignment_left()
        },
        LEFT_ASSIGNMENT,
    ),
    symptom(
        |f| {
            f.accepts(&[Code::MissingOperator])
                && f.input.chars().all(char::is_alphanumeric)
                && f.answer.is(Some(f.input))
        },
        "Its lexer runs letters and digits together. A variable has only letters, and a number only digits.",
    ),
    symptom(
        |f| {
            f.answer.tree().is_some_and(|tree| {
                ["<=", ">=", "!=", "&&", "||"].iter().any(|op| f.input.contains(op) && tree.contains(op))
            })
        },
        "It accepts operators of other languages. The lab has no `<=`, `>=`, `!=`, `&&` or `||`.",
    ),
    symptom(
        |f| f.accepts(&[Code::MissingOperand]) && f.has_sign(),
        "It accepts a sign before an operand, but the lab has no unary minus or plus.",
    ),
    symptom(
        |f| {
            f.accepts(&[Code::MissingOperator])
                && f.answer.describe().matches('*').count() > f.input.matches('*').count()
        },
        "It supplies a missing `*`, but the lab never leaves one out.",
    ),
    Symptom {
        sentence: "It ignores leftovers. When it prints, the input must be at its end, the operator stack empty, and exactly one \
                   tree on the argument stack.",
        shows: |f| f.has_part_for_answer(),
        witness: |f| f.accepts(&[Code::MissingOperator]),
    },
    symptom(
        |f| f.accepts(&[Code::MissingRightParenthesis]),
        "It lets an unmatched parenthesis through: a `(` still on the operator stack at the end is an error.",
    ),
    symptom(
        |f| f.accepts(&[Code::UnbalancedRightParenthesis]),
        "It lets an unmatched parenthesis through: a `)` that finds no `(` on the operator stack is an error.",
    ),
    symptom(
        |f| f.accepts(&[Code::UnknownToken]),
        "Its lexer lets unknown characters through. Anything that is no token of the lab must be rejected.",
    ),
    symptom(|f| f.accepts(&[Code::NeedsVariable]), NO_VARIABLE_CHECK),
    symptom(
        |f| f.accepts(&[Code::MissingColon, Code::MissingQuestionMark]),
        "It does not pair `?` with `:`. Each needs the other, inside the same parentheses.",
    ),
    symptom(
        |f| f.accepts(&[Code::MissingOperator, Code::MissingOperand]),
        "It lacks a search state, or does not heed it: after an operand only an operator may come, and after an operator only an \
         operand.",
    ),
];

impl Failure<'_> {
    /// Whether the parser accepted input that has one of these errors.
    fn accepts(self, codes: &[Code]) -> bool {
        self.answer.tree().is_some() && crate::parse(self.input).is_err_and(|error| codes.contains(&error.code()))
    }

    /// Whether the answer is the tree of some `other` text.
    fn tree_of(self, other: &str) -> bool {
        self.answer.tree().is_some()
            && tokens::split(other) != tokens::split(self.input)
            && self.theory.predicts(other, self.answer)
    }

    fn has_right_tree(self) -> bool {
        let meant =
            self.answer.tree().and_then(|tree| crate::parse(tree).ok()).map(|tree| Answer::Tree(tree.to_string()));
        meant.is_some_and(|meant| self.theory.predicts(self.input, &meant))
            && !self.theory.predicts(self.input, self.answer)
    }

    fn has_part_for_answer(self) -> bool {
        let tokens = tokens::split(self.input);
        let mut parts = (0..tokens.len()).flat_map(|start| (start + 1..=tokens.len()).map(move |end| start..end));
        crate::parse(self.input).is_err() && parts.any(|part| self.tree_of(&tokens[part].join(" ")))
    }

    fn has_sign(self) -> bool {
        let answer = format!("({}", essence(self.answer.describe()));
        let is_at_sign =
            crate::parse(self.input).is_err_and(|error| matches!(error.span().text(self.input), "+" | "-"));
        is_at_sign && ["(-", "(+", "(0-"].iter().any(|sign| answer.contains(sign))
    }

    /// Grouping `x=y=3` to the left makes `(x=y)=3`, which is then printed or rejected.
    fn groups_assignment_left(self) -> bool {
        let is_left = |tree: &str| crate::parse(tree).is_err() && squeezed(tree).contains(")=");
        crate::parse(self.input).is_ok() && self.answer.tree().map_or(self.answer.is(None), is_left)
    }
}

fn without_parenthesized_variables(input: &str) -> String {
    let mut kept: Vec<&str> = Vec::new();
    for token in tokens::split(input) {
        match kept[..] {
            [.., "(", name] if token == ")" && tokens::kinds(name) == [T::Variable] => _ = kept.remove(kept.len() - 2),
            _ => kept.push(token),
        }
    }
    kept.join(" ")
}

/// The ways to divide the runs of `+` and `-` in `input` into tokens.
fn other_splits(input: &str) -> Vec<String> {
    const MAX_JOINTS: usize = 8;
    let is_joint = |&at: &usize| matches!(input.get(at - 1..=at), Some("++" | "--"));
    let joints: Vec<usize> = (1..input.len()).filter(is_joint).take(MAX_JOINTS).collect();
    let split = |choice: usize| {
        let mut text = input.to_owned();
        joints
            .iter()
            .enumerate()
            .rev()
            .filter(|(bit, _)| choice >> bit & 1 == 1)
            .for_each(|(_, &at)| text.insert(at, ' '));
        text
    };
    (1..1 << joints.len()).map(split).collect()
}
