//! What is wrong with one answer, where that can be put simply.

use crate::assignment::testing::Form;
use crate::check::answer::squeezed;
use crate::check::grading::Standard;
use crate::check::values::{agrees, evaluate};
use crate::render::escape::{listed, quoted};
use crate::render::grid::code;
use crate::syntax::kind::Kind;
use crate::syntax::node::Node;

/// Longer inputs can be bracketed in so many ways that one would fit by chance.
const MOST_TOKENS_REGROUPED: usize = 11;
const MOST_EXTRAS_LISTED: usize = 4;
const EARLY: &str = "an operator comes out with fewer than two operands before it";

/// A sentence on the answer `text` to `input`. `alike` are other wrong answers, with their inputs.
pub fn detail(standard: &Standard<'_>, form: Form, input: &str, text: &str, alike: &[(&str, &str)]) -> Option<String> {
    let (task, tree) = (standard.task, standard.tree(input)?);
    // An operand that is printed alone, or any one answer, may equal the value by chance.
    let is_value = |(input, text): &&(&str, &str)| {
        standard.tree(input).is_some_and(|tree| standard.writes(&tree, Form::Value, text))
    };
    let could_be_value = || {
        !text.contains(' ')
            && !task.split(input).contains(&text)
            && 2 * alike.iter().filter(is_value).count() >= alike.len()
    };
    // Unary operators alone look the same in several forms.
    let has_order = tree.postorder().any(|node| node.children().len() > 1);
    let other = task.forms().iter().chain(&[Form::Postfix, Form::Prefix]).find(|&&other| {
        other != form
            && !tree.root().is_leaf()
            && (if other == Form::Value { could_be_value() } else { has_order })
            && standard.writes(&tree, other, text)
    });
    let backwards: [String; 2] = [text.chars().rev().collect(), text.rsplit(' ').collect()];
    let is_backwards = || !tree.root().is_leaf() && backwards.iter().any(|text| standard.writes(&tree, form, text));
    let split = standard.split_operand(&tree, text);
    let what = match form {
        _ if text.is_empty() => {
            format!("nothing that it prints is recognisable as the {} form of that input", form.name())
        }
        _ if other.is_some() && task.forms().len() > 1 => {
            format!("what it labels {} is the {} form", form.name(), other?.name())
        }
        _ if form != Form::Value && split.is_some() => format!("it breaks {} into pieces", code(&split?)),
        Form::Sexp if squeezed(text) == squeezed(&task.answer(&tree, form)) => "it runs two tokens together".into(),
        Form::Postfix | Form::Prefix if is_backwards() => "its answer is the right one backwards".into(),
        Form::Postfix | Form::Prefix if tree.root().children().len() > 1 && squeezed(text) == squeezed(input) => {
            "its answer is still in infix order".into()
        }
        Form::Value => recurring_value_detail(standard, input, text, alike)?,
        Form::Parenthesized => token_detail(standard, form, input, text)?,
        _ => regrouping(standard, form, input, text).or_else(|| token_detail(standard, form, input, text))?,
    };
    Some(format!("For {}, {what}.", code(input)))
}

/// The input, with a pair of brackets added, moved or dropped, to which `text` would be the right answer.
fn regrouping(standard: &Standard<'_>, form: Form, input: &str, text: &str) -> Option<String> {
    let (task, tokens) = (standard.task, standard.task.split(input));
    let [open, close] = *task.brackets().first().filter(|_| tokens.len() <= MOST_TOKENS_REGROUPED)?;
    let bare: Vec<&str> = tokens.iter().copied().filter(|token| !task.brackets().concat().contains(token)).collect();
    let mut others = vec![task.tight(&bare)];
    for list in [&tokens, &bare] {
        let parts = (0..list.len()).flat_map(|start| (start + 2..=list.len()).map(move |end| (start, end)));
        others.extend(parts.map(|(start, end)| {
            task.tight(&[&list[..start], &[open], &list[start..end], &[close], &list[end..]].concat())
        }));
    }
    let fits = |other: &&String| standard.tree(other).is_some_and(|tree| standard.writes(&tree, form, text));
    others.iter().find(fits).map(|other| format!("its answer is that of {}", code(other)))
}

/// One value may be so by chance, so most failures with the same operators must be so too.
fn recurring_value_detail(standard: &Standard<'_>, input: &str, text: &str, alike: &[(&str, &str)]) -> Option<String> {
    let (task, ours) = (standard.task, value_detail(standard, input, text)?);
    let wording = |detail: &str| detail.split('`').next().map(String::from);
    let is_alike = |other: &str| task.symbols(other).eq(task.symbols(input)) && task.count(other) == task.count(input);
    // A digit alone is read by other code than a longer number or a name.
    let is_digit = |input: &str| matches!(input.as_bytes(), [b'0'..=b'9']);
    let others = alike.iter().filter(|(other, _)| is_alike(other) && is_digit(other) == is_digit(input));
    let (same, different): (Vec<_>, Vec<_>) = others
        .map(|(other, text)| value_detail(standard, other, text))
        .partition(|theirs| theirs.as_deref().and_then(wording) == wording(&ours));
    (same.len() > different.len()).then_some(ours)
}

fn value_detail(standard: &Standard<'_>, input: &str, text: &str) -> Option<String> {
    let evaluation = evaluate(standard.task.language, &standard.tree(input)?)?;
    let (right, printed) = (evaluation.value(), text.rsplit(' ').next()?);
    // 0 and 1 are the values of too many operations.
    let is_printed = |token: &&str| token.parse().is_ok_and(|value: f64| value > 1.0 && agrees(printed, value));
    let lone_operand = standard.task.split(input).into_iter().find(is_printed).filter(|_| evaluation.nodes.len() == 3);
    Some(match () {
        () if agrees(printed, right) => "the result is right, but not what the `WRITE`s print before it".into(),
        () if matches!(input.as_bytes(), &[digit] if agrees(printed, digit.into())) => {
            "its value is the code of that character, from which that of `'0'` must be taken".into()
        }
        () if right.fract() != 0.0 && right.abs() > 1.0 && agrees(printed, right.trunc()) => {
            "its value is the right one without its decimals".into()
        }
        () if lone_operand.is_some() => format!("its value is just that of {}", code(lone_operand?)),
        () if agrees(printed, -right) => "the value has the wrong sign".into(),
        () => return None,
    })
}

/// How the tokens of an answer differ from the right ones, apart from order and brackets.
pub struct Difference {
    pub missing: Vec<String>,
    pub extra: Vec<String>,
}

impl Difference {
    /// `None` where operators that a program may name as it likes keep them from being counted.
    pub fn new(standard: &Standard<'_>, form: Form, input: &str, text: &str) -> Option<Self> {
        let (task, tree) = (standard.task, standard.tree(input)?);
        let is_free = |node: Node<'_>| {
            node.kind() == Kind::Call || standard.renamable().iter().any(|rule| rule.makes == node.kind())
        };
        (form == Form::Parenthesized || (form != Form::Value && !tree.postorder().any(is_free))).then_some(())?;
        let is_gap = |c: char| c.is_whitespace() || (is_polish(form) && standard.is_separator(c));
        let (right, mut rest) = (task.answer(&tree, form), text.replace(is_gap, " "));
        let words = right.split([' ', '(', ')']).filter(|word| !word.is_empty());
        let mut tokens = if form == Form::Parenthesized { task.split(&right) } else { words.collect() };
        tokens.retain(|token| !task.brackets().concat().contains(token));
        tokens.sort_by_key(|token| std::cmp::Reverse(token.len()));
        let missing = tokens.into_iter().filter(|token| !strike_out(&mut rest, token)).map(code).collect();
        let pieces = rest.split(['(', ')', ' ']).filter(|piece| !piece.is_empty());
        Some(Self { missing, extra: pieces.map(|piece| quoted(piece).to_string()).collect() })
    }
}

fn is_polish(form: Form) -> bool {
    matches!(form, Form::Postfix | Form::Prefix)
}

/// Whether `token` was there. A word that stands alone is taken first, so that `a` is not found in `an`.
fn strike_out(text: &mut String, token: &str) -> bool {
    let stands_alone = |&at: &usize| {
        !text[..at].ends_with(char::is_alphanumeric) && !text[at + token.len()..].starts_with(char::is_alphanumeric)
    };
    let place = text.match_indices(token).map(|(at, _)| at).find(stands_alone).or_else(|| text.find(token));
    place.map(|at| text.replace_range(at..at + token.len(), " ")).is_some()
}

/// Each once, with how often it is there.
fn counted(tokens: &[String]) -> String {
    let firsts = tokens.iter().enumerate().filter(|&(at, token)| !tokens[..at].contains(token));
    let with_count = |(_, token): (usize, &String)| match tokens.iter().filter(|&other| other == token).count() {
        1 => token.clone(),
        2 => format!("{token} twice"),
        count => format!("{token} {count} times"),
    };
    listed(firsts.map(with_count), "and")
}

fn token_detail(standard: &Standard<'_>, form: Form, input: &str, text: &str) -> Option<String> {
    let task = standard.task;
    let is_bracket = |c: &char| task.brackets().concat().contains(&&*c.to_string());
    if is_polish(form)
        && let Some(bracket) = standard.plain(text, form).chars().find(is_bracket)
    {
        return Some(format!("a `{bracket}` reaches the output, where this form has no brackets"));
    }
    let Difference { missing, extra } = Difference::new(standard, form, input, text)?;
    let bare = |text: &str| squeezed(text).replace(['(', ')'], "");
    let right = task.answer(&standard.tree(input)?, form);
    let is_in_order = bare(text) == bare(&right);
    let pairs = |text: &str| standard.plain(text, form).matches('(').count();
    Some(match (missing.is_empty(), extra.is_empty()) {
        _ if extra.len() > MOST_EXTRAS_LISTED => return None,
        (false, true) => format!("its answer lacks {}", counted(&missing)),
        (true, false) if !is_polish(form) && !is_balanced(text) => {
            format!("its answer has an extra {}, and parentheses that do not match", counted(&extra))
        }
        (true, false) => format!("its answer has an extra {}", counted(&extra)),
        (false, false) => format!("its answer has {} in place of {}", counted(&extra), counted(&missing)),
        // With one operator, none is waiting.
        _ if form == Form::Postfix && is_early(standard, input, text) => {
            match standard.tree(input)?.postorder().len() {
                ..=3 => EARLY.into(),
                _ => format!("{EARLY}, as it can if it is pushed before the waiting ones are popped"),
            }
        }
        _ if !is_polish(form) && !is_balanced(text) => "the parentheses on the line of its answer do not match".into(),
        _ if form == Form::Parenthesized && is_in_order && pairs(text) < pairs(&right) => {
            "its answer has too few parentheses".into()
        }
        _ if form == Form::Parenthesized && !is_in_order && task.language.parse(text).is_err() => {
            "its answer has the right tokens, but in an order that makes no expression".into()
        }
        _ => return None,
    })
}

fn is_balanced(text: &str) -> bool {
    let deeper = |depth: usize, c| if c == ')' { depth.checked_sub(1) } else { Some(depth + usize::from(c == '(')) };
    text.chars().try_fold(0, deeper) == Some(0)
}

/// Whether a postfix answer of one-character tokens has a binary operator with fewer than two operands before it.
fn is_early(standard: &Standard<'_>, input: &str, text: &str) -> bool {
    let is_simple = standard
        .tree(input)
        .is_some_and(|tree| tree.postorder().all(|node| node.name().len() == 1 && node.children().len() % 2 == 0));
    let mut heights =
        standard.plain(text, Form::Postfix).chars().collect::<Vec<_>>().into_iter().scan(0, |height, c| {
            *height += if c.is_alphanumeric() { 1 } else { -1 };
            Some(*height)
        });
    is_simple && heights.any(|height| height < 1)
}
