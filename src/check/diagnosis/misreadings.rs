//! Mistakes that make a program answer as if its input had been another.

use super::hypothesis::Hypothesis;
use super::lexing;
use super::rewriting::{each_token, flaw};
use crate::check::task::Task;
use crate::language::Dialect;
use crate::syntax::error::Flaw;
use crate::syntax::grammar::Function;
use crate::syntax::token::TokenKind as T;

/// Those that bear on `input`, the likelier first.
pub fn hypotheses(task: &Task, input: &str) -> Vec<Hypothesis> {
    [
        of_the_grammar(task.language),
        lexing::hypotheses(task, input),
        of_functions(task.language, input),
        of_the_signs(task.language),
        of_the_start(task.language),
        of_the_line(input),
    ]
    .concat()
}

/// One function in place of another.
fn of_functions(language: Dialect, input: &str) -> Vec<Hypothesis> {
    let functions = language.grammar().functions;
    let is_called = |name: &str| language.tokens(input).any(|token| token.span.text(input) == name);
    let mistaken = |from: &'static Function| {
        let others = functions.iter().filter(|to| to.name != from.name && to.min_arguments == from.min_arguments);
        others.map(move |to| {
            Hypothesis::reading(
                "wrong-operator",
                format!("It takes `{}` for `{}`.", from.name, to.name),
                move |input| {
                    each_token(language, input, |_, text| if text == from.name { to.name } else { text }.into())
                },
            )
        })
    };
    functions.iter().filter(|function| is_called(function.name)).flat_map(mistaken).collect()
}

/// A flag that each minus sign sets, where it should be turned over.
fn of_the_signs(language: Dialect) -> Vec<Hypothesis> {
    const SENTENCE: &str = "It negates only once for a run of prefix signs, however many of them are `-`.";
    let once = move |input: &str| {
        let (mut wants_operand, mut is_negated) = (true, false);
        each_token(language, input, |kind, text| {
            let is_sign = wants_operand && matches!(text, "+" | "-");
            let is_dropped = is_sign && is_negated && text == "-";
            is_negated = is_sign && (is_negated || text == "-");
            wants_operand = !kind.is_leaf() && kind != T::Close && text != "!";
            if is_dropped { " " } else { text }.into()
        })
    };
    vec![Hypothesis::reading("lost-token", SENTENCE, once)]
}

/// A loop over the tokens that does not go round.
fn of_the_start(language: Dialect) -> Vec<Hypothesis> {
    let only = |(count, what): (usize, &str)| {
        let sentence = format!(
            "It answers for its first {what} alone, and ignores the rest. Look for a loop that does not go on, or an `if` in its place."
        );
        Hypothesis::reading("stops-early", sentence, move |input| {
            let end = language.tokens(input).nth(count - 1).map_or(input.len(), |token| token.span.end());
            let is_cut = !input[end..].trim().is_empty() && language.parse(&input[..end]).is_ok();
            if is_cut { &input[..end] } else { input }.into()
        })
    };
    [(1, "operand"), (3, "operation")].map(only).into()
}

/// A buffer that is too short even for small inputs.
fn of_the_line(input: &str) -> Vec<Hypothesis> {
    let cut = |length: usize| {
        let sentence =
            format!("It reads only the first {length} characters of a line. Look for a buffer of a fixed size.");
        Hypothesis::reading("fixed-size", sentence, move |input| input.chars().take(length).collect())
    };
    (input.len().saturating_sub(4).max(5)..input.len()).map(cut).collect()
}

fn of_the_grammar(language: Dialect) -> Vec<Hypothesis> {
    const LEFTOVERS: &str =
        "It ignores leftovers: it answers for the start of the input, and does not check that the input ends there.";
    const VARIABLE: &str = "It takes a variable in parentheses, `(x)`, for a variable. To change one takes its bare name: a tree that \
                            is a variable is not enough, since parentheses make no node.";
    const CLOSES: &str =
        "It does not check for the `)` that closes a `(`: whatever comes in its place, or nothing, will do.";
    // A parser may well notice any of these before it gets to the end.
    const NOTICED: [Flaw; 4] = [Flaw::UnknownToken, Flaw::NoVariableBefore, Flaw::StrayParenthesis, Flaw::StrayColon];
    let leftovers = (0..1_u8 << NOTICED.len()).map(|subset| {
        let is_noticed =
            move |flaw| NOTICED.iter().position(|&other| other == flaw).is_some_and(|at| subset >> at & 1 == 1);
        // The whole line may be lexed first.
        let is_refused = move |input: &str| is_noticed(Flaw::UnknownToken) && has_unknown(language, input);
        Hypothesis::reading("leftovers", LEFTOVERS, move |input| match flaw(language, input) {
            Some((flaw, at)) if !is_noticed(flaw) && !is_refused(input) => input[..at.start].into(),
            _ => input.to_owned(),
        })
    });
    const ONE_LEFT: &str =
        "It ignores a token that is left over at the end. Look at how it checks that the input has ended.";
    let one_left = Hypothesis::reading("leftovers", ONE_LEFT, move |input| match flaw(language, input) {
        Some((flaw, at)) if flaw != Flaw::UnknownToken && input[at.end..].trim().is_empty() => input[..at.start].into(),
        _ => input.to_owned(),
    });
    let any_closes = |sentence: &'static str, at_the_end: bool| {
        // The lexer may have refused an unknown character by then.
        [true, false].map(|unknown_too| {
            Hypothesis::reading("unclosed-bracket", sentence, move |input| {
                let is_refused = !unknown_too && has_unknown(language, input);
                if is_refused { input.into() } else { with_any_token_closing(language, input, at_the_end) }
            })
        })
    };
    let bracketed_variable =
        Hypothesis::reading("needs-variable", VARIABLE, move |input| without_parenthesized_variables(language, input));
    let others = [
        any_closes(CLOSES, true),
        any_closes("It does not check for the `)` that closes a `(`: another token in its place will do.", false),
    ];
    [bracketed_variable].into_iter().chain(leftovers).chain([one_left]).chain(others.concat()).collect()
}

fn has_unknown(language: Dialect, input: &str) -> bool {
    language.tokens(input).any(|token| token.kind == T::Unknown)
}

/// `input` with `)` in place of each token that cannot follow an operand inside parentheses.
fn with_any_token_closing(language: Dialect, input: &str, at_the_end: bool) -> String {
    let mut text = input.to_owned();
    for _ in input.matches('(') {
        match flaw(language, &text) {
            Some((Flaw::UnclosedParenthesis, _)) if !at_the_end => break,
            Some((Flaw::MissingOperator | Flaw::UnclosedParenthesis | Flaw::StrayColon | Flaw::UnknownToken, at)) => {
                text.replace_range(at, ")")
            }
            _ => break,
        }
    }
    if language.parse(&text).is_ok() { text } else { input.into() }
}

pub fn without_parenthesized_variables(language: Dialect, input: &str) -> String {
    let mut kept: Vec<(T, &str)> = Vec::new();
    for token in language.tokens(input) {
        match kept[..] {
            [.., (T::Open, _), (T::Variable, _)] if token.kind == T::Close => drop(kept.remove(kept.len() - 2)),
            _ => kept.push((token.kind, token.span.text(input))),
        }
    }
    let needs_variable = matches!(flaw(language, input), Some((Flaw::NoVariableBefore | Flaw::NoVariableAfter, _)));
    if needs_variable { kept.iter().map(|&(_, text)| text).collect::<Vec<_>>().join(" ") } else { input.into() }
}
