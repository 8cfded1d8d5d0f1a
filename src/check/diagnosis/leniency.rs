//! Ill-formed input that is not rejected. What is said here counts runs, and claims nothing beyond them.

use super::hypothesis::{Grounds, Hypothesis};
use super::rewriting::flaw;
use super::wording::verb;
use crate::assignment::testing::Form;
use crate::check::answer::{Verdict, essence};
use crate::check::run::asker::Asker;
use crate::check::task::Task;
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::error::Flaw;
use crate::syntax::token::{Token, TokenKind as T};

/// A way to be ill-formed: its kind, what such input has, and what a right parser does about it.
type Fault = (&'static str, &'static str, &'static str);

const SEQUENCE: Fault = (
    "search-state",
    "an operand or an operator missing",
    "After an operand only an operator may come, and after an operator only an operand. With two stacks a search state sees to \
     that; in recursive descent, each rule must fail on a token that it does not expect.",
);
/// The rule for a language in which `2x` is a product.
const PRODUCTS: &str = "After an operator an operand must come, and between two operands an operator, except where the \
                        language lets a `*` be left out.";
const JOINED: Fault = (
    "lexer",
    "something out of place that touches the token before it",
    "With a space there it rejects this one, so look at where the lexer ends a token, and at operators of other languages.",
);
const POINT: Fault = ("lexer", "a second point in a number", "A number has one point at most.");
const FRACTION: Fault = ("lexer", "a decimal point", "The numbers of this language are whole.");
const UNCLOSED: Fault = (
    "unclosed-bracket",
    "a bracket left open",
    "An opening bracket still waiting at the end is an error: check that its own closing one really comes.",
);
const MISMATCHED: Fault = (
    "mismatched-bracket",
    "a bracket closed by one of another kind",
    "Compare a closing bracket with the one that waits.",
);
const STRAY: Fault = (
    "stray-bracket",
    "a closing bracket that closes nothing",
    "A closing bracket that finds no opening one is an error.",
);
const VARIABLE: Fault = (
    "needs-variable",
    "an operator without its variable",
    "These must be applied to a variable, and to its bare name.",
);
const CONDITIONAL: Fault =
    ("conditional", "a `?` or `:` without the other", "Each needs the other, inside the same parentheses.");
const UNKNOWN: Fault = (
    "unknown-characters",
    "a character or word that is no token",
    "All unknown characters and words must be refused: by the lexer, or else by the rule that meets them.",
);
const CALL: Fault =
    ("arguments", "a wrong call", "A function needs its parentheses and the right number of arguments.");
const NO_COMMA: Fault = ("arguments", "a comma missing", "Between two arguments of a call a comma must come.");
const COMMA: Fault =
    ("arguments", "a stray comma", "A comma may stand only directly inside the parentheses of a call.");

fn fault(task: &Task, input: &str) -> Option<Fault> {
    let (flaw, at) = flaw(task.language, input)?;
    let before = task.language.tokens(&input[..at.start]).map(|token| token.kind);
    let is_in_conditional =
        before.fold(0, |open, kind| open + i32::from(kind == T::Question) - i32::from(kind == T::Colon)) > 0;
    let (start, rest) = input.split_at(at.start);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_at_point =
        rest.strip_prefix('.').is_some_and(|after| start.ends_with(is_digit) || after.starts_with(is_digit));
    Some(match flaw {
        Flaw::MissingOperator if is_at_point && start.ends_with(is_digit) => POINT,
        Flaw::UnknownToken if is_at_point => FRACTION,
        Flaw::MissingOperator if task.is_well_formed(&format!("{start},{rest}")) => NO_COMMA,
        Flaw::MissingOperator if is_in_conditional => CONDITIONAL,
        Flaw::MissingOperator | Flaw::MissingOperand | Flaw::SecondExpression => SEQUENCE,
        _ if is_mismatched(task, input) => MISMATCHED,
        Flaw::UnclosedParenthesis => UNCLOSED,
        Flaw::StrayParenthesis => STRAY,
        Flaw::NoVariableBefore | Flaw::NoVariableAfter => VARIABLE,
        Flaw::MissingColon | Flaw::StrayColon => CONDITIONAL,
        Flaw::UnknownToken => UNKNOWN,
        Flaw::StrayComma => COMMA,
        _ => CALL,
    })
}

/// Whether `input` would be well-formed if all its brackets were of one kind.
fn is_mismatched(task: &Task, input: &str) -> bool {
    let brackets = task.brackets();
    let alike =
        |text: String, [open, close]: &[&str; 2]| text.replace(open, brackets[0][0]).replace(close, brackets[0][1]);
    task.is_well_formed(&brackets.iter().fold(input.into(), alike))
}

/// `input` with a space before its error.
pub fn parted(task: &Task, input: &str) -> Option<String> {
    let at = task.language.parse(input).err()?.span().start();
    task.conform(&format!("{} {}", &input[..at], &input[at..]))
        .filter(|parted| parted.trim() != input.trim() && !input[..at].ends_with(' ') && at > 0)
}

/// What to say of the ill-formed `input` and of those among `open` that fail as it does.
pub fn hypothesis(asker: &Asker<'_>, input: &str, open: &[String]) -> Option<Hypothesis> {
    let (task, answer) = (asker.standard.task, asker.answer(input));
    let ill_formed = || open.iter().map(String::as_str).chain([input]).filter(|other| !task.is_well_formed(other));
    let is_joined = |input: &str| parted(task, input).is_some_and(|parted| asker.answer(&parted).rejects());
    let takes_unknown = ill_formed()
        .any(|other| fault(task, other) == Some(UNKNOWN) && asker.answer(other).accepts() && !is_joined(other));
    // A program that refuses every space would refuse the parted input too.
    let takes_spaces = asker
        .answers
        .keys()
        .any(|other| other.trim().contains(' ') && task.is_well_formed(other) && !asker.fails(other));
    let could_be_joined = |fault: Fault| takes_spaces && (fault == SEQUENCE || (fault == UNKNOWN && !takes_unknown));
    let fault_of = |input: &str| {
        fault(task, input).map(|fault| match fault {
            // A point is then just one more character that gets through.
            FRACTION if takes_unknown => UNKNOWN,
            _ if could_be_joined(fault) && is_joined(input) => JOINED,
            _ => fault,
        })
    };
    let ours @ (kind, what, rule) = fault_of(input)?;
    let is_alike = |other: &&str| match answer.accepts() {
        true => asker.answer(other).accepts() && fault_of(other) == Some(ours),
        false => asker.answer(other).verdict == answer.verdict,
    };
    let mut alike: Vec<String> = ill_formed().filter(is_alike).map(String::from).collect();
    alike.sort_by_key(|other| (other != input, other.len(), other.clone()));
    alike.dedup();
    let examples = listed(alike.iter().take(4).map(|other| code(other)), "and");
    let (kind, sentence) = match answer.verdict {
        Verdict::Silent => (
            "silence",
            format!(
                "It says nothing about some ill-formed input, such as {examples}. Reject it with a message or an exit status other than 0."
            ),
        ),
        _ if answer.accepts() && alike.iter().all(|other| is_one_word(asker, other)) && ours == JOINED => (
            kind,
            format!("It takes {examples} for one token. Check which characters may go on a name, and which a number."),
        ),
        _ if answer.accepts() => {
            let what = narrowed(task, ours, &alike).unwrap_or(what.into());
            let some = if alike.len() > 1 { "such as" } else { "namely" };
            let rule = if ours == SEQUENCE && task.language.grammar().omitted.is_some() { PRODUCTS } else { rule };
            (kind, format!("It accepts ill-formed input with {what}, {some} {examples}.{} {rule}", how(asker, input)))
        }
        _ => (
            "endless",
            format!(
                "It {} some ill-formed input, such as {examples}. Look for a loop that takes no token.",
                verb([answer].into_iter(), Form::Parenthesized, 0)
            ),
        ),
    };
    Some(Hypothesis::listing(kind, Grounds::Leniency, sentence, alike))
}

/// Whether `input` is letters and digits alone, and is its own answer.
fn is_one_word(asker: &Asker<'_>, input: &str) -> bool {
    input.chars().all(char::is_alphanumeric) && asker.answer(input).text(0) == Some(input)
}

/// What is wrong with all of `accepted`, where they have more in common than `fault`.
fn narrowed(task: &Task, fault: Fault, accepted: &[String]) -> Option<String> {
    let errors: Vec<Between> = accepted.iter().filter_map(|input| error_between(task, input)).collect();
    let distinct = |part: &dyn Fn(&Between) -> String| {
        let mut parts: Vec<String> = errors.iter().map(part).collect();
        parts.sort();
        parts.dedup();
        parts
    };
    let (before, at) = (distinct(&|error| error.1[0].clone()), distinct(&|error| error.1[1].clone()));
    let flaw = Some(errors.first()?.0).filter(|&first| errors.iter().all(|error| error.0 == first));
    let place = match (&before[..], &at[..]) {
        ([before], [at]) => format!(" between {before} and {at}"),
        (_, [at]) => format!(" before {at}"),
        ([before], _) => format!(" after {before}"),
        (_, [_, _]) if errors.len() > 3 => format!(" before {}", listed(at.clone(), "or")),
        _ => String::new(),
    };
    Some(match flaw {
        _ if fault == VARIABLE => {
            let operators = distinct(&|(flaw, sides)| sides[usize::from(*flaw == Flaw::NoVariableBefore)].clone());
            format!("{} without its variable", listed(operators, "or"))
        }
        _ if fault == UNKNOWN && at.len() <= 4 => format!("{}, which is no token", listed(at, "or")),
        _ if fault == JOINED && at.len() == 1 && before.len() <= 3 => {
            format!("{} right after {}", at[0], listed(before, "or"))
        }
        Some(Flaw::MissingColon | Flaw::MissingOperator) if fault == CONDITIONAL => "a `?` without its `:`".into(),
        Some(Flaw::StrayColon) => "a `:` without its `?`".into(),
        Some(Flaw::MissingOperand) if fault == SEQUENCE => format!("an operand missing{place}"),
        Some(Flaw::MissingOperator) if fault == SEQUENCE => format!("an operator missing{place}"),
        _ => return None,
    })
}

/// A flaw, with the token before it and the token at which it shows.
type Between = (Flaw, [String; 2]);

fn error_between(task: &Task, input: &str) -> Option<Between> {
    let (flaw, place) = flaw(task.language, input)?;
    let tokens: Vec<Token> = task.language.tokens(input).collect();
    let at = tokens.iter().position(|token| token.span.start() >= place.start)?;
    let name = |token: &Token| match token.kind {
        T::End => "the end".into(),
        T::Variable => "a name".into(),
        kind if kind.is_number() => "a number".into(),
        _ => code(token.span.text(input)),
    };
    Some((flaw, [tokens[..at].last().map_or("the start".into(), name), name(&tokens[at])]))
}

/// What it made of `input`, if that is telling.
fn how(asker: &Asker<'_>, input: &str) -> String {
    let (standard, tokens) = (&asker.standard, asker.standard.task.split(input));
    let (form, text) = (standard.task.forms()[0], asker.answer(input).text(0).unwrap_or_default());
    let parts = (0..tokens.len()).flat_map(|start| (start + 1..=tokens.len()).map(move |end| start..end));
    let mut parts = parts.filter(|part| {
        tokens[..part.start].iter().chain(&tokens[part.end..]).any(|token| token.starts_with(char::is_alphanumeric))
    });
    let is_answer = |part: &std::ops::Range<usize>| {
        standard.tree(&tokens[part.clone()].join(" ")).is_some_and(|tree| standard.writes(&tree, form, text))
    };
    match parts.find(is_answer) {
        _ if matches!(form, Form::Postfix | Form::Prefix) && text.contains(['(', ')']) => {
            format!(" For {}, the bracket reaches its output.", code(input))
        }
        _ if is_one_word(asker, input) && tokens.len() == 1 => {
            format!(" For {} it answers as it would for a name.", code(input))
        }
        // A part may have the same value by chance.
        Some(part) if form != Form::Value && essence(text) != essence(input) => {
            format!(" For {} its answer is that of {} alone.", code(input), code(&standard.task.tight(&tokens[part])))
        }
        _ => String::new(),
    }
}
