//! Small edits that might mend a syntax error, the likeliest first.

use super::scene::{Scene, splice};
use super::syntax_wording::pair_of;
use crate::language::vocabulary::Numbers;
use crate::syntax::error::Flaw;
use crate::syntax::operator::Operator;
use crate::syntax::rule::Role;
use crate::syntax::token::TokenKind as T;

pub struct Edit {
    /// The whole expression after the edit.
    pub text: String,
    /// How many tokens it deletes, inserts or replaces.
    pub cost: usize,
}

/// Makes an edit, where it applies.
type Editor = fn(&Scene<'_>) -> Option<Edit>;

/// Lazy, since the first usually works and the text may be huge.
pub fn candidates<'a>(scene: &'a Scene<'_>) -> impl Iterator<Item = Edit> + 'a {
    likely(scene.flaw).iter().filter_map(|editor| editor(scene)).chain(any_single_edit(scene))
}

/// What the writer probably meant.
fn likely(flaw: Flaw) -> &'static [Editor] {
    match flaw {
        Flaw::UnclosedParenthesis => {
            &[right_bracket, close_all, |s| insert_after_previous(s, pair_of(s.text(s.cause?))[1], 1)]
        }
        Flaw::MissingOperator => &[move_operator_between, insert_comma, insert_operator],
        Flaw::StrayParenthesis => &[open_at_start, |s| Some(replace(s, s.at, ""))],
        Flaw::CallWithoutParenthesis => {
            &[enclose_argument, |s| insert_after_previous(s, &format!("({})", operand(s)), 3)]
        }
        Flaw::EmptyArgument => {
            &[|s| Some(insert(s, operand(s))), |s| insert_after_previous(s, &[operand(s); 2].join(","), 3)]
        }
        Flaw::TooFewArguments => &[|s| insert_after_previous(s, &format!(",{}", operand(s)), 2)],
        Flaw::TooManyArguments => &[drop_last_argument],
        Flaw::MissingOperand => &[join_halves, delete_extra_operator, |s| Some(insert(s, operand(s)))],
        Flaw::NoVariableBefore => &[|s| unwrap(s, s.before()), compare_instead, |s| Some(replace(s, s.at, ""))],
        Flaw::NoVariableAfter => &[|s| unwrap(s, s.at), |s| Some(replace(s, s.before(), ""))],
        Flaw::MissingColon => &[|s| unwrap(s, s.at), |s| insert_after_previous(s, spaced(s, " : 0", ":0"), 2)],
        Flaw::StrayColon => &[|s| unwrap(s, s.cause?), earlier_colon_as_question, supply_question],
        Flaw::UnknownToken | Flaw::StrayComma | Flaw::SecondExpression => &[],
    }
}

/// Every kind of one-token edit at the error, just before it and at its cause.
fn any_single_edit<'a>(scene: &'a Scene<'_>) -> impl Iterator<Item = Edit> + 'a {
    let usable = |text: &&str| scene.language.tokens(text).all(|token| token.kind != T::Unknown);
    let tokens =
        [operator(scene, Operator::Add), operand(scene), ")", "(", ":", "?", ",", "x"].into_iter().filter(usable);
    let cause = scene.cause.filter(|&cause| cause != scene.before());
    let places = [scene.at, scene.before()].into_iter().chain(cause).filter(|&index| scene.kind(index) != T::End);
    let deletions = places.clone().map(|index| replace(scene, index, ""));
    let insertions = tokens.clone().map(|text| insert(scene, text));
    let replacements = places.flat_map(move |index| tokens.clone().map(move |text| replace(scene, index, text)));
    deletions.chain(insertions).chain(replacements)
}

/// Stands for an operand of the writer's own.
fn operand(scene: &Scene<'_>) -> &'static str {
    match scene.language.operands().numbers {
        Numbers::None => ["x", "y"][usize::from(scene.source.contains('x'))],
        _ => "1",
    }
}

/// The language's symbol for `wanted`, or else its loosest infix operator.
fn operator(scene: &Scene<'_>, wanted: Operator) -> &'static str {
    let grammar = scene.language.grammar();
    let loosest = grammar.operators.iter().rfind(|rule| rule.role == Role::Infix).map(|&rule| grammar.symbol(rule));
    grammar.symbol_where(|rule| rule.operator() == Some(wanted)).or(loosest).unwrap_or_default()
}

fn replace(scene: &Scene<'_>, index: usize, text: &str) -> Edit {
    Edit { text: scene.replace(scene.range(index), text), cost: 1 }
}

/// Inserts a token before the error, spaced like its neighbours.
fn insert(scene: &Scene<'_>, text: &str) -> Edit {
    let gap = scene.range(scene.before()).end..scene.range(scene.at).start;
    let (left, right) = match text {
        _ if gap.is_empty() && !scene.kind(scene.before()).is_increment() => ("", ""),
        ")" | "," => ("", " "),
        "(" => (" ", ""),
        _ => (" ", " "),
    };
    Edit { text: scene.replace(gap, &[left, text, right].concat()), cost: 1 }
}

fn insert_after_previous(scene: &Scene<'_>, text: &str, cost: usize) -> Option<Edit> {
    Some(Edit { text: scene.replace(scene.end(scene.before()), text), cost })
}

fn spaced<'t>(scene: &Scene<'_>, with_spaces: &'t str, without: &'t str) -> &'t str {
    if scene.touches_previous(scene.before()) { without } else { with_spaces }
}

/// `((1+2` -> `((1+2))`. Closing what is open is one idea, however many there are.
fn close_all(scene: &Scene<'_>) -> Option<Edit> {
    let mut closing = Vec::new();
    for index in 0..scene.at {
        match scene.kind(index) {
            T::Open => closing.push(pair_of(scene.text(index))[1]),
            T::Close => drop(closing.pop()),
            _ => {}
        }
    }
    closing.reverse();
    (closing.len() > 1 && scene.kind(scene.at).ends_expression())
        .then(|| insert_after_previous(scene, &closing.concat(), 2))?
}

/// `(1+2]` -> `(1+2)`
fn right_bracket(scene: &Scene<'_>) -> Option<Edit> {
    let wanted = pair_of(scene.text(scene.cause?))[1];
    (scene.kind(scene.at) == T::Close).then(|| replace(scene, scene.at, wanted))
}

/// `1+2)*3` -> `(1+2)*3`
fn open_at_start(scene: &Scene<'_>) -> Option<Edit> {
    let matters = scene.kind(scene.before()) != T::Close && !scene.kind(scene.at + 1).ends_expression();
    matters.then(|| Edit { text: scene.replace(scene.start(0), pair_of(scene.text(scene.at))[0]), cost: 1 })
}

/// `6 7 *` -> `6 * 7`
fn move_operator_between(scene: &Scene<'_>) -> Option<Edit> {
    let (operand, operator) = (scene.at, scene.at + 1);
    let is_last = matches!(scene.kind(operator + 1), T::End | T::Close) && scene.kind(operator) != T::End;
    let swapped = [(scene.range(operand), scene.text(operator)), (scene.range(operator), scene.text(operand))];
    (is_last && scene.kind(operand).is_leaf()).then(|| Edit { text: splice(scene.source, &swapped), cost: 2 })
}

/// `p(5 2)` -> `p(5, 2)`
fn insert_comma(scene: &Scene<'_>) -> Option<Edit> {
    (scene.count(T::Function) > 0).then(|| insert(scene, ","))
}

/// `2x` -> `2*x`, `1 2` -> `1 + 2`
fn insert_operator(scene: &Scene<'_>) -> Option<Edit> {
    let is_product = scene.touches_previous(scene.at) || scene.kind(scene.at) == T::Open;
    Some(insert(scene, operator(scene, if is_product { Operator::Multiply } else { Operator::Add })))
}

/// `sin 2` -> `sin(2)`
fn enclose_argument(scene: &Scene<'_>) -> Option<Edit> {
    let first_leaf = scene.at + usize::from(matches!(scene.text(scene.at), "-" | "−"));
    let last = scene.stretch_right(first_leaf, |kind| !kind.is_leaf());
    let changes = [(scene.range(scene.before()).end..scene.range(scene.at).start, "("), (scene.end(last), ")")];
    (last >= first_leaf).then(|| Edit { text: splice(scene.source, &changes), cost: 2 })
}

/// `f(1,2)` -> `f(1)`
fn drop_last_argument(scene: &Scene<'_>) -> Option<Edit> {
    let last = scene.stretch_right(scene.at, |_| false);
    Some(Edit { text: scene.replace(scene.through(scene.at, last), ""), cost: last + 1 - scene.at })
}

/// `x = = 3` -> `x == 3`, `x+ +` -> `x++`
fn join_halves(scene: &Scene<'_>) -> Option<Edit> {
    let half = scene.text(scene.at);
    let first = [scene.before(), scene.at].into_iter().find(|&i| scene.text(i) == scene.text(i.wrapping_add(1)))?;
    let joined = || Edit { text: scene.replace(scene.through(first, first + 1), &half.repeat(2)), cost: 2 };
    matches!(half, "+" | "-" | "=").then(joined)
}

/// `1+*2` -> `1+2`
fn delete_extra_operator(scene: &Scene<'_>) -> Option<Edit> {
    (!matches!(scene.kind(scene.at), T::End | T::Semicolon | T::Close)).then(|| replace(scene, scene.at, ""))
}

/// `(x)=1` -> `x=1`, `a?(b:c)` -> `a?b:c`: removes a parenthesis and its partner.
fn unwrap(scene: &Scene<'_>, index: usize) -> Option<Edit> {
    let partner = scene.partner(index)?;
    let (open, close) = (index.min(partner), index.max(partner));
    let layers =
        (0..close - open).take_while(|&n| (scene.kind(open + n), scene.kind(close - n)) == (T::Open, T::Close));
    let inner = layers.count() - 1;
    let holds_variable = open + inner + 2 == close - inner && scene.kind(open + inner + 1) == T::Variable;
    let inner = match scene.flaw {
        Flaw::NoVariableBefore | Flaw::NoVariableAfter => holds_variable.then_some(inner)?,
        _ => 0,
    };
    let changes = [(scene.through(open, open + inner), ""), (scene.through(close - inner, close), "")];
    Some(Edit { text: splice(scene.source, &changes), cost: 2 })
}

/// `3=4` -> `3==4`
fn compare_instead(scene: &Scene<'_>) -> Option<Edit> {
    (scene.kind(scene.at) == T::Equal).then(|| replace(scene, scene.at, "=="))
}

/// `a:b:c` -> `a?b:c`
fn earlier_colon_as_question(scene: &Scene<'_>) -> Option<Edit> {
    (scene.count(T::Colon) > scene.count(T::Question) + 1).then(|| replace(scene, scene.at, "?"))
}

/// `a:b` -> `a?1:b`
fn supply_question(scene: &Scene<'_>) -> Option<Edit> {
    insert_after_previous(scene, if scene.touches_previous(scene.at) { "?1" } else { " ? 1" }, 2)
}
