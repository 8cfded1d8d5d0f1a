//! What an assignment asks of a program: which inputs it may be given, and how they are written.

use super::extras::Extras;
use super::imitation::{Change, imitate};
use super::lab;
use super::values::{READS, evaluate, is_logic};
use crate::assignment::testing::{Form, Spacing, Testing};
use crate::language::Dialect;
use crate::language::vocabulary::{Numbers, Variables};
use crate::render::notations;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::rule::{Role, Rule};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::Tree;

/// A program may fairly take this line for a command.
const QUIT: &str = "q";

pub struct Task {
    pub language: Dialect,
    pub testing: Testing,
    /// The permitted readings of open points.
    readings: Vec<Change>,
    /// Whether the values wanted are those of logic alone, where a number stands for true or false.
    pub computes_truths: bool,
}

impl Task {
    pub fn new(language: Dialect, testing: Testing) -> Result<Self, &'static str> {
        let readings = lab::readings(language).into_iter().map(|reading| reading.change).collect();
        let computes_truths = testing.answers.contains(&Form::Value) && is_logic(language);
        let task = Self { language, testing, readings, computes_truths };
        if task.wants_values() && !task.has_numbers() {
            return Err("values cannot be checked in a language without numbers; add a kind of number to `operands`");
        }
        Ok(task)
    }

    pub fn extras(&self) -> Extras {
        match self.language {
            Dialect::Lab => lab::EXTRAS,
            Dialect::Calc => Extras::of_calc(),
            _ => Extras::default(),
        }
    }

    pub fn forms(&self) -> &[Form] {
        &self.testing.answers
    }

    pub fn wants_values(&self) -> bool {
        self.forms().contains(&Form::Value)
    }

    pub fn has_numbers(&self) -> bool {
        self.language.operands().numbers != Numbers::None
    }

    pub fn has_variables(&self) -> bool {
        self.language.operands().variables != Variables::None
    }

    /// Tightest first, with `?` standing for `?:`.
    pub fn operators(&self) -> Vec<Rule> {
        let mut rules: Vec<Rule> =
            self.language.grammar().operators.iter().copied().filter(|rule| rule.role != Role::Colon).collect();
        rules.sort_by_key(|rule| rule.level);
        rules
    }

    pub fn symbol(&self, rule: Rule) -> &'static str {
        self.language.grammar().symbol(rule)
    }

    pub fn brackets(&self) -> Vec<[&'static str; 2]> {
        self.language.grammar().brackets.iter().map(|pair| pair.map(|rule| self.symbol(rule))).collect()
    }

    pub fn is_well_formed(&self, input: &str) -> bool {
        self.language.parse(input).is_ok()
    }

    pub fn split<'s>(&self, input: &'s str) -> Vec<&'s str> {
        self.language.tokens(input).map(|token| token.span.text(input)).filter(|text| !text.is_empty()).collect()
    }

    /// Whether `input` is one token.
    pub fn is_lone(&self, input: &str) -> bool {
        self.split(input).len() == 1
    }

    /// The number of tokens, which is that of words where spaces part them.
    pub fn count(&self, input: &str) -> usize {
        match self.testing.spacing {
            Spacing::Spaced | Spacing::Lines => input.split_whitespace().count(),
            Spacing::Free | Spacing::None => self.split(input).len(),
        }
    }

    /// The tokens that are not operands.
    pub fn symbols<'s>(&self, input: &'s str) -> impl Iterator<Item = &'s str> {
        let tokens = self.language.tokens(input).filter(|token| !token.kind.is_leaf());
        tokens.map(|token| token.span.text(input)).filter(|text| !text.is_empty())
    }

    /// The tokens with spaces only where two would run together and, if the assignment has spaces, between words.
    pub fn tight(&self, tokens: &[&str]) -> String {
        if self.testing.spacing == Spacing::None && self.split(&tokens.concat()) == tokens {
            return tokens.concat();
        }
        let mut text = tokens.first().copied().unwrap_or_default().to_owned();
        for (index, pair) in tokens.windows(2).enumerate() {
            let are_words = pair.iter().all(|token| token.starts_with(char::is_alphanumeric));
            // C, bc and awk would take `--` for a decrement.
            let are_signs = pair[0] == pair[1] && matches!(pair[0], "-" | "+") && self.testing.spacing != Spacing::None;
            let ahead = &tokens[index..tokens.len().min(index + 4)];
            if are_words || are_signs || self.split(&ahead.concat()).first() != Some(&pair[0]) {
                text.push(' ');
            }
            text.push_str(pair[1]);
        }
        text
    }

    /// `input` as the assignment would write it, unless it would be no fair test.
    pub fn conform(&self, input: &str) -> Option<String> {
        self.conform_open(input).filter(|input| self.is_settled(input))
    }

    /// The same, but for input that may touch an open point.
    pub fn conform_open(&self, input: &str) -> Option<String> {
        let is_no_truth = |node: Node<'_>| node.kind() == Kind::Integer && !matches!(node.name(), "0" | "1");
        match self.language.parse(input) {
            Ok(tree) if self.computes_truths && tree.postorder().any(is_no_truth) => None,
            Ok(tree) if self.wants_values() && !evaluate(self.language, &tree)?.is_fair(&tree) => None,
            _ => self.written(input),
        }
    }

    /// `input` with the assignment's spaces and brackets, whether or not it is fair.
    pub fn written(&self, input: &str) -> Option<String> {
        let text = match self.language.parse(input) {
            Ok(tree) if self.testing.parenthesized_input => self.with_own_brackets(input, &tree)?,
            Err(_) if !self.testing.tries_ill_formed || input.trim().is_empty() => return None,
            _ => input.into(),
        };
        Some(match self.testing.spacing {
            Spacing::Free => text,
            Spacing::None if self.is_well_formed(&text) => self.tight(&self.split(&text)),
            // Words keep their spaces, without which they would be other tokens.
            Spacing::None => Some(text.replace(' ', "")).filter(|tight| self.split(tight) == self.split(&text))?,
            Spacing::Spaced | Spacing::Lines => self.spaced(&text),
        })
    }

    /// A stray character stays on the operand that it touches: `7a` is one bad token to a program that splits at spaces.
    fn spaced(&self, input: &str) -> String {
        let (mut text, mut operand_end) = (String::new(), None);
        for token in self.language.tokens(input).filter(|token| !token.span.range().is_empty()) {
            let is_attached = token.kind == T::Unknown && operand_end == Some(token.span.start());
            text.extend([if text.is_empty() || is_attached { "" } else { " " }, token.span.text(input)]);
            operand_end = token.kind.is_leaf().then(|| token.span.end());
        }
        text
    }

    /// It has spaces if `input` has, and the very same if no bracket changes.
    fn with_own_brackets(&self, input: &str, tree: &Tree<'_>) -> Option<String> {
        let [open, close] = *self.brackets().first()?;
        let text = tree.to_string().replace('(', open).replace(')', close);
        Some(match self.split(&text) {
            tokens if tokens == self.split(input) => input.into(),
            tokens if input != self.tight(&self.split(input)) => tokens.join(" "),
            _ => text,
        })
    }

    /// Whether all right programs answer alike.
    pub fn is_settled(&self, input: &str) -> bool {
        let ours = self.language.parse(input).ok().map(|tree| tree.to_string());
        let theirs = |change| imitate(self.language, input, std::slice::from_ref(change)).map(|tree| tree.to_string());
        let tokens: Vec<_> = self.language.tokens(input).collect();
        let is_usual = |index: usize| {
            let (kind, span) = (tokens[index].kind, tokens[index].span);
            // No course takes `1.2.3`, whatever it makes of `.3`.
            let is_second_point =
                ours.is_none() && kind == T::Float && input[..span.start()].ends_with(|c: char| c.is_ascii_digit());
            is_second_point || self.is_usual_token(kind, span.text(input), &input[span.end()..])
        };
        !input.trim_start().starts_with('#')
            && !self.could_be_a_command(input, ours.is_some())
            && !lab::has_joined_keyword(self.language, input)
            && (0..tokens.len()).all(is_usual)
            && (ours.is_none() || self.readings.iter().all(|change| theirs(change) == ours))
    }

    /// Whether `input` is a word to quit, or is ill-formed by a mark that the dialogue ends an expression with.
    fn could_be_a_command(&self, input: &str, is_well_formed: bool) -> bool {
        let script = self.testing.stdin.as_deref().unwrap_or_default().replace("{expr}", "{}");
        let mut lines = script.split_once("{}").map_or("", |(_, after)| after).lines();
        let end_marks = lines.next().unwrap_or_default().trim();
        let has_mark = end_marks.chars().any(|mark| mark.is_ascii_punctuation() && input.contains(mark));
        let is_input = |line: &str| line.trim().eq_ignore_ascii_case(input.trim());
        (has_mark && !is_well_formed) || lines.chain([end_marks, QUIT]).any(is_input)
    }

    /// Courses differ on `007`, `.5`, `1e3`, `X` and `x_1`, and seldom say.
    fn is_usual_token(&self, kind: T, text: &str, after: &str) -> bool {
        let has_decimals = self.language.operands().numbers == Numbers::Decimal;
        match kind {
            T::Integer | T::Float => {
                let has_zero = text.starts_with('0') && text[1..].starts_with(|c: char| c.is_ascii_digit());
                !has_zero
                    && (self.language.grammar().has_only_integers
                        || !(text.starts_with('.')
                            || text.ends_with('.')
                            || text.contains(['e', 'E'])
                            || after.starts_with(['e', 'E'])))
            }
            // A capital is excused for a program that takes none.
            T::Variable if matches!(self.language, Dialect::Defined(_)) && text.len() == 1 => text != "_",
            T::Variable => text.bytes().all(|byte| byte.is_ascii_lowercase()) && text != "ans",
            T::Function => !text.contains(char::is_uppercase),
            T::Unknown => !(has_decimals && text == "."),
            kind => kind != T::Semicolon,
        }
    }

    /// The right answer in `form`, as shunt prints it.
    pub fn answer(&self, tree: &Tree<'_>, form: Form) -> String {
        match form {
            Form::Parenthesized => tree.to_string(),
            Form::Postfix => notations::rpn(tree).trim_end().into(),
            Form::Prefix => notations::prefix(tree).trim_end().into(),
            Form::Sexp => notations::sexp(tree).trim_end().into(),
            Form::Value => evaluate(self.language, tree).map(|evaluation| evaluation.text()).unwrap_or_default(),
        }
    }

    /// The integers that the `READ`s of `input` take, if values are wanted.
    pub fn reads(&self, input: &str) -> Vec<i64> {
        let tree = (self.wants_values() && lab::reads(input)).then(|| self.language.parse(input).ok()).flatten();
        let count = tree.and_then(|tree| evaluate(self.language, &tree)).map_or(0, |evaluation| evaluation.reads);
        READS.into_iter().cycle().take(count).collect()
    }

    /// Every form that is asked for.
    pub fn answers(&self, tree: &Tree<'_>) -> String {
        self.forms().iter().map(|&form| self.answer(tree, form)).collect::<Vec<_>>().join(" ; ")
    }
}
