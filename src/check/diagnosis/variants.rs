//! Inputs made from a failing one: smaller ones to shrink it, and similar ones to test a diagnosis on.

use crate::check::cases::operands::{Filler, with_values};
use crate::check::cases::patterns::{self, LEAF, NUMBER, VARIABLE};
use crate::check::cases::random::Grower;
use crate::check::cases::sequences;
use crate::check::cases::spellings::leaves;
use crate::check::imitation::{Change, imitate, steps};
use crate::check::task::Task;
use crate::check::values::evaluate;
use crate::syntax::node::Node;
use crate::syntax::rule::{Role, Rule};
use crate::syntax::token::{Token, TokenKind};

const MAX_TOKENS: usize = 40;
const MOST_OPERATORS_MET: usize = 8;
/// Operands for two operators, with which both groupings tend to have a value.
const TRIPLES: [[&str; 3]; 5] = [["9", "5", "3"], ["8", "4", "2"], ["2", "3", "2"], ["7", "9", "4"], ["1", "0", "0"]];
/// For logic, and for a quotient that must be whole.
const MORE_TRIPLES: [[&str; 3]; 6] =
    [["0", "0", "1"], ["0", "1", "1"], ["1", "1", "0"], ["0", "1", "0"], ["8", "4", "3"], ["9", "6", "3"]];

/// Fewer tokens first, then fewer characters.
pub fn size(task: &Task, input: &str) -> (usize, usize, bool) {
    (task.split(input).len(), input.len(), input.contains('\t'))
}

/// Smallest first. They have the same error as `input`, or none as it does, since others would fail for another reason.
pub fn smaller(task: &Task, input: &str) -> Vec<String> {
    let (tokens, [leaf, _]) = (task.split(input), leaves(task));
    let mut lists: Vec<Vec<&str>> = vec![tokens.clone()];
    let cuts: Vec<usize> = (0..=tokens.len()).step_by(1 + tokens.len() / MAX_TOKENS).collect();
    for (start, end) in
        cuts.iter().flat_map(|&start| cuts.iter().filter(move |&&end| end > start).map(move |&end| (start, end)))
    {
        let (before, part, after) = (&tokens[..start], &tokens[start..end], &tokens[end..]);
        lists.extend([
            part.to_vec(),
            [before, after].concat(),
            [before, &[if task.wants_values() { "2" } else { leaf }], after].concat(),
        ]);
        match part {
            ["(" | "[" | "{", inner @ .., ")" | "]" | "}"] => lists.push([before, inner, after].concat()),
            [long] if long.len() > 1 && long.is_ascii() => {
                let halves = [
                    &long[..1],
                    &long[..2],
                    &long[..long.len() / 2],
                    &long[long.len() / 2..],
                    &long[1..],
                    &long[..long.len() - 1],
                ];
                lists.extend(halves.map(|half| [before, &[half], after].concat()));
            }
            _ => {}
        }
    }
    let folded = with_parts_folded(task, input);
    lists.extend(folded.iter().map(|text| task.split(text)));
    let (error, is_spaced) =
        (|text: &str| task.language.parse(text).err().map(|error| error.code()), input != task.tight(&tokens));
    let (code, limit) = (error(input), size(task, input));
    lists.retain(|list| !list.is_empty() && error(&list.join(" ")) == code);
    // Spaced too if `input` is, in case that is what the program stumbles over, or all that it can read.
    let texts = lists.iter().flat_map(|list| [Some(task.tight(list)), is_spaced.then(|| list.join(" "))]).flatten();
    let mut found: Vec<String> = texts
        .filter_map(|text| task.conform(&text))
        .filter(|text| size(task, text) < limit && error(text) == code)
        .collect();
    found.sort_by_cached_key(|text| (size(task, text), text.clone()));
    found.dedup();
    found
}

/// Each operation in turn replaced by its value.
fn with_parts_folded(task: &Task, input: &str) -> Vec<String> {
    let Some(tree) = task.language.parse(input).ok().filter(|_| task.wants_values()) else { return Vec::new() };
    let values = evaluate(task.language, &tree).map(|evaluation| evaluation.nodes).unwrap_or_default();
    let folded = |(node, value): (Node<'_>, Option<f64>)| {
        let value = value.filter(|value| !node.is_leaf() && *value >= 0.0 && value.to_string().len() <= 6)?;
        Some(format!("{} {value} {}", &input[..node.span().start()], &input[node.span().end()..]))
    };
    tree.postorder().zip(values).take(MAX_TOKENS).filter_map(folded).collect()
}

/// The well-formed stretches of `input` with their spacing as it is, the shortest first.
pub fn excerpts(task: &Task, input: &str) -> Vec<String> {
    let (spans, [leaf, _]) = (task.language.tokens(input).map(|token| token.span).take(MAX_TOKENS), leaves(task));
    let spans: Vec<_> = spans.collect();
    let stretches = spans
        .iter()
        .enumerate()
        .flat_map(|(at, first)| spans[at..].iter().map(move |last| &input[first.start()..last.end()]));
    let texts = stretches.flat_map(|text| [text.into(), format!("{leaf}{text}"), format!("{text}{leaf}")]);
    let mut found: Vec<String> =
        texts.filter(|text: &String| task.is_well_formed(text)).filter_map(|text| task.conform(&text)).collect();
    found.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    found.dedup();
    found
}

/// Whether they differ in just one token.
pub fn are_near(task: &Task, a: &str, b: &str) -> bool {
    let (a, b) = (task.split(a), task.split(b));
    a.len() == b.len() && a.iter().zip(&b).filter(|(a, b)| a != b).count() == 1
}

/// The same tokens with a space between each two, and with none.
pub fn respaced(task: &Task, input: &str) -> Vec<String> {
    let tokens = task.split(input);
    [tokens.join(" "), task.tight(&tokens), format!("{input} ")].iter().filter_map(|text| task.conform(text)).collect()
}

/// The same tokens, but with other characters in each name and number.
pub fn respelled(task: &Task, input: &str) -> Vec<String> {
    let with = |[letter, digit]: [char; 2]| {
        let mut text = input.to_owned();
        for token in
            task.language.tokens(input).filter(|token| token.kind.is_number() || token.kind == TokenKind::Variable)
        {
            let other = token.span.text(input).replace(|c: char| c.is_ascii_alphabetic(), letter.encode_utf8(&mut [0]));
            text.replace_range(
                token.span.range(),
                &other.replace(|c: char| c.is_ascii_digit(), digit.encode_utf8(&mut [0])),
            );
        }
        task.conform(&text)
    };
    [['b', '2'], ['k', '3'], ['y', '7']].into_iter().filter_map(with).collect()
}

/// The same with each kind of bracket throughout.
pub fn rebracketed(task: &Task, input: &str) -> Vec<String> {
    let pairs = task.brackets();
    let with = |[open, close]: &[&str; 2]| {
        pairs.iter().fold(input.into(), |text: String, [a, b]| text.replace(a, open).replace(b, close))
    };
    pairs
        .iter()
        .map(with)
        .filter(|text| text != input && task.is_well_formed(input))
        .filter_map(|text| task.conform(&text))
        .collect()
}

/// `input` with each other letter or digit in place of `own`, to find the whole of a range that fails.
pub fn with_other_characters(task: &Task, input: &str, own: char) -> Vec<String> {
    let class = ['a'..='z', 'A'..='Z', '0'..='9'].into_iter().filter(|class| class.contains(&own)).flatten();
    let texts = class.map(|other| input.replace(own, other.encode_utf8(&mut [0; 4])));
    texts.filter(|text| task.is_well_formed(text)).filter_map(|text| task.conform(&text)).collect()
}

/// A name with another ending, and with one letter changed, to find which part of it matters.
pub fn renamed(task: &Task, input: &str) -> Vec<String> {
    let is_long_name = |token: &Token| token.kind == TokenKind::Variable && token.span.range().len() > 1;
    let Some(name) = task.language.tokens(input).find(is_long_name).map(|token| token.span.range()) else {
        return Vec::new();
    };
    let places = [name.end..name.end, name.start..name.start + 1, name.end - 1..name.end];
    let edits = places
        .into_iter()
        .flat_map(|place| ["k", "m", "p"].map(|letter| [&input[..place.start], letter, &input[place.end..]].concat()));
    edits.filter_map(|text| task.conform(&text)).collect()
}

/// Each name and number in turn with a character before it, so that none of its own comes first.
pub fn prefixed(task: &Task, input: &str) -> Vec<String> {
    let with_prefix = |token: Token| {
        let prefix = if token.kind == TokenKind::Variable { "k" } else { "3" };
        task.conform(&[&input[..token.span.start()], prefix, &input[token.span.start()..]].concat())
    };
    let operands =
        task.language.tokens(input).filter(|token| token.kind.is_number() || token.kind == TokenKind::Variable);
    operands.take(3).filter_map(with_prefix).collect()
}

/// Each binary operator of `input` twice in a chain.
pub fn chains(task: &Task, input: &str) -> Vec<String> {
    // In any other form, one chain shows how it is grouped, and the cases have that.
    let chains = task
        .symbols(input)
        .take(if task.wants_values() { 3 } else { 0 })
        .flat_map(|symbol| TRIPLES.map(|[a, b, c]| task.tight(&[a, symbol, b, symbol, c])));
    chains.filter(|text| task.is_well_formed(text)).filter_map(|text| task.conform(&text)).collect()
}

/// Each two binary operators on the levels of those in `input`, in either order, with operands that show which is applied
/// first. Only so are tables told apart that give the same values for the cases.
pub fn meetings(task: &Task, input: &str) -> Vec<String> {
    if !task.wants_values() {
        return Vec::new();
    }
    let present: Vec<u8> = steps(task.language, input).into_iter().map(|step| step.rule.level).collect();
    let is_met = |rule: &Rule| rule.role == Role::Infix && present.contains(&rule.level);
    let rules: Vec<Rule> = task.operators().into_iter().filter(is_met).take(MOST_OPERATORS_MET).collect();
    let fair_value = |text: &str, changes: &[Change]| {
        let tree = imitate(task.language, text, changes)?;
        evaluate(task.language, &tree).filter(|found| found.is_fair(&tree)).map(|found| found.value())
    };
    let telling = |first: Rule, second: Rule| {
        let written =
            |[a, b, c]: &[&str; 3]| task.conform(&task.tight(&[a, task.symbol(first), b, task.symbol(second), c]));
        TRIPLES.iter().chain(&MORE_TRIPLES).filter_map(written).find(|text| {
            let values = fair_value(text, &[]).zip(fair_value(text, &[Change::Flips(first, second)]));
            values.is_some_and(|(right, wrong)| (right - wrong).abs() > 0.1)
        })
    };
    rules.iter().flat_map(|&first| rules.iter().filter_map(move |&second| telling(first, second))).collect()
}

/// Each part in turn written another way, to tell a mistake with its value from one with its shape.
pub fn reshaped(task: &Task, input: &str) -> Vec<String> {
    let tree = task.language.parse(input).ok().filter(|_| task.wants_values());
    let (Some(tree), Some(&[open, close])) = (tree, task.brackets().first()) else { return Vec::new() };
    let values = evaluate(task.language, &tree).map(|evaluation| evaluation.nodes).unwrap_or_default();
    let rewritten = |(node, value): (Node<'_>, Option<f64>)| {
        let (value, mut text) = (value?, input.to_owned());
        let other = match value {
            ..0.0 => format!("{open}1-{}{close}", 1.0 - value),
            _ if node.is_leaf() => format!("{open}{}-1{close}", value + 1.0),
            _ => value.to_string(),
        };
        text.replace_range(node.span().range(), &other);
        task.conform(&text).filter(|text| task.is_well_formed(text))
    };
    tree.postorder().zip(values).rev().skip(1).filter_map(rewritten).take(6).collect()
}

/// `input` respaced, with each token changed, rotated, and inside larger expressions.
pub fn similar(task: &Task, input: &str, filler: &mut Filler<'_>) -> Vec<String> {
    let (tokens, mut texts) = (task.split(input), Vec::new());
    let others: Vec<&str> = sequences::tokens(task)
        .into_iter()
        .filter(|token| !matches!(*token, NUMBER | VARIABLE))
        .chain(["3", "0", "12", "y", "k", "km"])
        .collect();
    for at in 0..tokens.len().min(12) {
        texts.extend(others.iter().map(|&other| task.tight(&[&tokens[..at], &[other], &tokens[at + 1..]].concat())));
    }
    texts.extend((1..tokens.len().min(12)).map(|at| task.tight(&[&tokens[at..], &tokens[..at]].concat())));
    let mut contexts = patterns::singles(task);
    contexts.extend(task.brackets().into_iter().map(|[open, close]| vec![open, LEAF, close]));
    for pattern in contexts.iter().take(30).flat_map(|context| patterns::in_each_hole(context, &tokens)) {
        texts.extend(filler.fill(&pattern, texts.len() % 2 == 0));
    }
    let respaced = [format!("{input} "), format!(" {input}")];
    let all = respaced.into_iter().chain(filler.dice.shuffled(texts));
    all.filter_map(|text| task.conform(&text).or_else(|| with_values(task, &text))).collect()
}

/// Small random inputs, most of them well-formed.
pub fn pool(filler: &mut Filler<'_>) -> Vec<String> {
    let (grower, count) = (Grower::new(filler.task), if filler.task.wants_values() { 200 } else { 600 });
    let make = |index: usize| {
        if index % 5 == 4 {
            grower.ill_formed(filler, 1 + index % 6)
        } else {
            grower.expression(filler, 1 + index % 11)
        }
    };
    (0..count).filter_map(make).collect()
}
