//! Inputs about single tokens and characters, and about what each operator computes.

use super::patterns::{self, VARIABLE, filled};
use super::sequences;
use crate::assignment::testing::Form;
use crate::check::task::Task;
use crate::language::Dialect;
use crate::language::vocabulary::{Numbers, Operands, Variables};
use crate::syntax::operator::Operator;
use crate::syntax::rule::Role;
use crate::syntax::token::TokenKind as T;

/// The ASCII neighbours of the digits and letters, which an off-by-one test lets in.
const NEIGHBOURS: &str = "/:@[`{";

/// A plain operator to put between operands: `+` if there is one.
pub fn joiner(task: &Task) -> Option<&'static str> {
    let grammar = task.language.grammar();
    let adds = grammar.symbol_where(|rule| rule.operator() == Some(Operator::Add));
    adds.or_else(|| grammar.symbol_where(|rule| rule.role == Role::Infix && !rule.needs_variable))
}

/// Two plain operands.
pub fn leaves(task: &Task) -> [&'static str; 2] {
    if task.has_variables() && !task.wants_values() { ["a", "b"] } else { ["1", "1"] }
}

/// Each character that an operand may have, at its start and further on, and white space in each place.
pub fn well_formed(task: &Task) -> Vec<String> {
    let (Operands { numbers, variables }, [a, b]) = (task.language.operands(), leaves(task));
    let mut operands: Vec<String> = Vec::new();
    let mut add =
        |is_there: bool, texts: &str| operands.extend(texts.split(' ').filter(|_| is_there).map(String::from));
    add(numbers >= Numbers::Digit, "0 9 1 5");
    add(numbers >= Numbers::Integer, "42 10 90 109 12345 67890");
    add(numbers >= Numbers::Decimal, "2.5 0.75 19.09 3.125 100.5");
    add(variables >= Variables::Letter, "a z x");
    add(variables >= Variables::Name, "count za azb abcdefg hijklmn opqrstu vwxyz");
    add(variables >= Variables::Letter && matches!(task.language, Dialect::Defined(_)), "A Z");
    let mut found = operands.clone();
    let Some(joiner) = joiner(task) else { return found };
    let words =
        keywords(task).into_iter().filter(|word| variables == Variables::Name && !word.contains(char::is_uppercase));
    operands.extend(words.flat_map(|word| [format!("{word}s"), format!("k{word}"), word[..word.len() - 1].into()]));
    let singles = ('0'..='9')
        .filter(|_| task.has_numbers())
        .chain(('a'..='z').filter(|_| task.has_variables()))
        .map(String::from);
    for chunk in singles.collect::<Vec<_>>().chunks(5).chain(operands.chunks(2)) {
        found.push(task.tight(&chunk.iter().map(|operand| [&**operand]).collect::<Vec<_>>().join(&joiner)));
    }
    found.extend(task.has_numbers().then(|| task.tight(&["0", joiner, "4"])));
    // A test for `quit` or `help` may look at the first letter alone.
    found.extend(('a'..='z').map(|letter| task.tight(&[&letter.to_string(), joiner, b])));
    found.extend(doubled_signs(task).into_iter().filter(|_| task.forms() != [Form::Value]));
    found.extend(with_long_operands(task));
    // A sign that touches a number may be taken for part of it, and one that follows a space for a prefix.
    for symbol in task.operators().into_iter().filter(|rule| rule.role == Role::Infix).map(|rule| task.symbol(rule)) {
        found.extend(
            [format!("8 {symbol}2"), format!("8{symbol} 2")].into_iter().filter(|text| task.split(text).len() == 3),
        );
    }
    let spaced = [" {a}", "{a} ", "{a}  {o}  {b}", "{a}\t{o}\t{b}", "  {a} {o} {b}  ", "{a} {o}{b}", "{a}{o} {b}"];
    let respaced = spaced.map(|text| text.replace("{a}", a).replace("{b}", b).replace("{o}", joiner));
    // Courses differ on whether a tab is a space.
    let is_settled = |text: &String| !text.contains('\t') || !matches!(task.language, Dialect::Defined(_));
    found.into_iter().chain(respaced.into_iter().filter(is_settled)).filter(|text| task.is_well_formed(text)).collect()
}

/// An operator may have code of its own for reading the operand next to it.
fn with_long_operands(task: &Task) -> impl Iterator<Item = String> {
    let leaf = if task.has_variables() && !task.wants_values() { "ab" } else { "12" };
    task.operators().into_iter().map(move |rule| {
        let pattern = patterns::alone(task, rule).into_iter().map(|token| if token == VARIABLE { "ab" } else { token });
        task.tight(&filled(&pattern.collect::<Vec<_>>(), &[leaf, "10"]))
    })
}

/// Two signs that touch, where they are two tokens. A calculator may be bc or awk, which would see a decrement.
pub fn doubled_signs(task: &Task) -> Vec<String> {
    let [a, b] = leaves(task);
    let both = ["-", "+"].into_iter().flat_map(|sign| [vec![a, sign, sign, b], vec![sign, sign, a]]);
    both.filter(|tokens| task.split(&tokens.concat()) == *tokens).map(|tokens| tokens.concat()).collect()
}

/// An operand with the value of `digits` negated.
pub fn negative(task: &Task, digits: &str) -> Option<String> {
    let symbol = |operator| task.language.grammar().symbol_where(|rule| rule.operator() == Some(operator));
    let [open, close] = *task.brackets().first()?;
    let text = symbol(Operator::Negate)
        .map(|minus| vec![minus, digits])
        .or_else(|| Some(vec!["0", symbol(Operator::Subtract)?, digits]))?;
    Some(format!("{open}{}{close}", task.tight(&text)))
}

/// Each operator on the operands that tell it from its neighbours: equal, zero, negative and not whole.
pub fn arithmetic(task: &Task) -> Vec<String> {
    let grammar = task.language.grammar();
    let [minus_seven, minus_two, minus_decimal] = [("7", "9"), ("2", "4"), ("2.75", "2.75")]
        .map(|(digits, other)| negative(task, digits).unwrap_or(other.into()));
    let for_all: &[&[&str]] = &[
        &["7", "2"],
        &["2", "7"],
        &["1.5", "0.25"],
        &["0.5", "2"],
        &[&minus_seven, "2"],
        &[&minus_decimal, "2"],
        &[&minus_seven, &minus_two],
    ];
    let for_operators: &[&[&str]] = &[
        &["3", "3"],
        &["0", "0"],
        &["0", "1"],
        &["1", "0"],
        &["1", "1"],
        &["2.5", "2"],
        &["7", &minus_two],
        &["8", "5"],
        &["6", &minus_two],
    ];
    // 13! is too large for an `int`.
    let for_functions: &[&[&str]] = &[&["0", "0"], &["0", "1"], &["1", "0"], &["14", "2"]];
    let for_lists: &[&[&str]] = &[
        &["9", "2", "12", "5"],
        &["2", "5", "12"],
        &["12", "5", "2"],
        &["1.75", "1.25", "1.5", "1.125"],
        &[&minus_seven, &minus_two, &minus_decimal],
    ];
    let mut found = Vec::new();
    for single in patterns::singles(task) {
        // A language may have dozens of functions.
        let more = if single.len() > 3 { for_functions } else { for_operators };
        found.extend(for_all.iter().chain(more).map(|operands| filled(&single, operands).join(" ")));
    }
    for function in grammar.functions.iter().filter(|function| function.max_arguments > 3) {
        found.extend(
            for_lists.iter().map(|operands| filled(&patterns::call(function, operands.len()), operands).join(" ")),
        );
    }
    found.extend(past_sixteen_bits(task));
    // In any other form, a program may print a number that it has rounded.
    found.extend(joiner(task).filter(|_| task.forms() == [Form::Value]).map(|joiner| format!("3.14159265 {joiner} 2")));
    found.retain(|text| task.is_well_formed(text));
    found
}

/// Each ordinary binary operator with a result, or with operands, too large for a `short`.
fn past_sixteen_bits(task: &Task) -> impl Iterator<Item = String> {
    task.operators().into_iter().filter(|rule| rule.role == Role::Infix).filter_map(|rule| {
        let [left, right] = match rule.operator()? {
            Operator::Power => return None,
            Operator::Multiply => ["250", "300"],
            Operator::Add => ["40000", "30000"],
            _ => ["70000", "4500"],
        };
        Some([left, task.symbol(rule), right].join(" "))
    })
}

fn keywords(task: &Task) -> Vec<&'static str> {
    let is_word = |token: &&str| token.len() > 1 && token.starts_with(char::is_alphabetic);
    sequences::tokens(task).into_iter().filter(is_word).take(6).collect()
}

/// Each character that is no token, and each near miss of a token.
pub fn ill_formed(task: &Task) -> Vec<String> {
    let ([a, b], mut found) = (leaves(task), Vec::new());
    let is_unknown = |text: &str| task.language.tokens(text).next().is_some_and(|token| token.kind == T::Unknown);
    for c in ('!'..='~').filter(|c| is_unknown(&c.to_string())) {
        match c {
            'A' | 'Z' | 'a' | 'z' | '0' | '9' | 'R' | 'W' | '_' => found.extend([
                format!("{c}"),
                format!("{a}{c}"),
                format!("{a} {c} {b}"),
                format!("7{c}"),
                format!("2.5{c}"),
            ]),
            _ if c.is_alphanumeric() => found.push(format!("{c}")),
            _ => found.push(format!("{a}{c}{b}")),
        }
        if NEIGHBOURS.contains(c) || "$;.!".contains(c) {
            found.extend([format!("{c}"), format!("{a}{c}"), format!("7{c}"), format!("{c}{a}")]);
        }
    }
    found.extend(NEIGHBOURS.chars().flat_map(|c| [format!("{a}{c}"), format!("7{c}"), format!("2.5{c}")]));
    found.extend(
        joiner(task).into_iter().flat_map(|joiner| NEIGHBOURS.chars().map(move |c| format!("{a} {joiner} {c}"))),
    );
    if task.language.grammar().symbol_where(|rule| rule.role == Role::Question).is_some() {
        found.extend(
            ["A?B)", "(A:B", "(A?B):A", "A?(B:A)", "A?B)A"].map(|crossed| crossed.replace('A', a).replace('B', b)),
        );
    }
    found.extend(["1.5", "1.2.3", "12", "ab", "x1", "xA", "2x", "1 2", "a b"].map(String::from));
    for word in keywords(task) {
        let (first, last) = (&word[..1], word.len() - 1);
        let misses = [
            word[..last].into(),
            format!("{first}{}", &word[2..]),
            format!("{}Q", &word[..last]),
            format!("{first}Q{}", &word[2..]),
            format!("{word}Q"),
        ];
        let usage =
            |miss: &String| [miss.clone(), format!("{miss} {a}"), format!("{a} {miss} {b}"), format!("{miss}({a})")];
        let place = usage(&word.into()).iter().position(|text| task.is_well_formed(text));
        found.extend(misses.iter().filter_map(|miss| Some(usage(miss)[place?].clone())));
    }
    let long_symbols = sequences::tokens(task)
        .into_iter()
        .filter(|token| token.len() == 2 && token.starts_with(|c: char| c.is_ascii_punctuation()));
    found.extend(long_symbols.flat_map(|symbol| {
        let (first, second) = symbol.split_at(1);
        [
            format!("{a}{first} {second}{b}"),
            format!("{a}{first} {second}"),
            format!("{a} {first} {b}"),
            format!("{a} {second} {b}"),
        ]
    }));
    found.extend(["<=", ">=", "!=", "&&", "||", "**", "==", "===", "+="].map(|foreign| format!("{a}{foreign}{b}")));
    // Without decimals, the point would be the error.
    let has_decimals = task.language.operands().numbers == Numbers::Decimal;
    found.retain(|text| !task.is_well_formed(text) && (has_decimals || !text.starts_with("2.5")));
    found
}
