//! Misreadings that are the lexer's doing.

use super::hypothesis::Hypothesis;
use super::rewriting::{each_token, flaw};
use crate::check::task::Task;
use crate::language::Dialect;
use crate::render::escape::listed;
use crate::render::grid::code;
use crate::syntax::error::Flaw;
use crate::syntax::operator::Operator;
use crate::syntax::token::{Token, TokenKind as T};

/// What a lexer does to a name or a number, and what it then holds.
type Respelling = (&'static str, fn(&str) -> String);

const RESPELLINGS: [Respelling; 7] = [
    ("keeps only the first character of", |text| text.chars().take(1).collect()),
    ("keeps only the first two characters of", |text| text.chars().take(2).collect()),
    ("keeps only the first three characters of", |text| text.chars().take(3).collect()),
    ("keeps only the first four characters of", |text| text.chars().take(4).collect()),
    ("keeps only the last character of", |text| text.chars().rev().take(1).collect()),
    ("reverses the characters of", |text| text.chars().rev().collect()),
    ("changes the capitals to small letters in", str::to_lowercase),
];

/// Those that bear on `input`, the likelier first.
pub fn hypotheses(task: &Task, input: &str) -> Vec<Hypothesis> {
    [
        of_the_lexer(task.language),
        of_signs(task.language),
        of_signed_numbers(task),
        of_parted_symbols(task.language, input),
        of_parted_operands(task.language),
        of_tokens(task, input),
        of_token_classes(task.language),
        of_brackets(task),
    ]
    .concat()
}

fn of_the_lexer(language: Dialect) -> Vec<Hypothesis> {
    const SPACES: &str =
        "Its lexer ignores spaces, but a space ends a token: what stands on either side of one is two tokens.";
    const FIRST_WORD: &str = "It answers as if the line ended at the first space after a token. Read the whole line: \
                              `scanf(\"%s\")`, `cin >>` and `Scanner.next()` read one word.";
    const FIRST_SPACE: &str =
        "It answers as if the line ended at its first space. Read the whole line, and skip the white space in it.";
    const SKIPS: &str = "Its lexer skips unknown characters. Anything that is no token must be rejected.";
    const STOPS: &str =
        "It stops at unknown characters, and answers for what came before. Anything that is no token must be rejected.";
    const CUTS: &str = "It cuts the decimals off the numbers that it reads. Look for a conversion to an integer.";
    let in_base = |base: u32, start: &'static str, sentence: &str| {
        Hypothesis::reading("lexer", sentence, move |input| {
            each_token(language, input, |kind, text| match u64::from_str_radix(text, base) {
                Ok(value) if kind.is_number() && text.starts_with(start) => value.to_string(),
                _ => text.into(),
            })
        })
    };
    let without_unknown = move |input: &str, words_too: bool| {
        each_token(language, input, |kind, text| match text.starts_with(char::is_alphabetic) {
            _ if kind != T::Unknown => text.into(),
            true if !words_too => text.into(),
            _ => format!(" {} ", text.replace(|c: char| !c.is_ascii_lowercase() && !c.is_ascii_digit(), " ")),
        })
    };
    let until_unknown = move |input: &str, words_too: bool| match flaw(language, input) {
        Some((Flaw::UnknownToken, at)) if words_too || !input[at.start..].starts_with(char::is_alphabetic) => {
            input[..at.start].into()
        }
        _ => input.to_owned(),
    };
    let whole = |text: &str| text.split('.').next().unwrap_or_default().to_owned();
    vec![
        Hypothesis::reading("spaces", SPACES, |input| input.split_whitespace().collect()),
        Hypothesis::reading("spaces", FIRST_WORD, |input| input.split_whitespace().take(1).collect()),
        Hypothesis::reading("spaces", FIRST_SPACE, |input| input.split(char::is_whitespace).take(1).collect()),
        Hypothesis::reading("unknown-characters", SKIPS, move |input| without_unknown(input, true)),
        Hypothesis::reading("unknown-characters", SKIPS, move |input| without_unknown(input, false)),
        Hypothesis::reading("unknown-characters", STOPS, move |input| until_unknown(input, true)),
        Hypothesis::reading("unknown-characters", STOPS, move |input| until_unknown(input, false)),
        Hypothesis::reading("decimals", CUTS, move |input| {
            each_token(language, input, |kind, text| if kind == T::Float { whole(text) } else { text.into() })
        }),
        in_base(8, "0", "It reads a number with a leading zero as octal, as `%i` and base 0 do. Ask for base 10."),
        in_base(16, "", "It reads numbers as hexadecimal. Ask for base 10."),
    ]
}

/// A lexer that takes a lone sign before a doubled one.
fn of_signs(language: Dialect) -> Vec<Hypothesis> {
    let lazy = |signs: &'static [&str]| {
        let (doubled, sign) = (listed(signs.iter().map(|sign| code(&sign.repeat(2))), "or"), signs[0]);
        let sentence = format!(
            "Its lexer is not eager: it must take {doubled} whenever two signs touch, so `x{sign}{sign}{sign}y` is `x {sign}{sign} {sign} y`."
        );
        Hypothesis::reading("lexer", sentence, move |input| {
            signs.iter().fold(input.into(), |text, sign| text.replace(&sign.repeat(3), &format!("{sign} {sign}{sign}")))
        })
    };
    let has_increment =
        language.grammar().symbol_where(|rule| rule.operator() == Some(Operator::PreIncrement)).is_some();
    [&["+", "-"][..], &["+"], &["-"]].into_iter().filter(|_| has_increment).map(lazy).collect()
}

/// A lexer that takes `-2` for one token: everywhere, or only where an operand is due.
fn of_signed_numbers(task: &Task) -> Vec<Hypothesis> {
    let (language, Some(&[open, close])) = (task.language, task.brackets().first()) else { return Vec::new() };
    let signed = |(where_, after_operands): (&str, bool)| {
        let sentence = format!(
            "Its lexer takes a `-` that touches a number for part of it{where_}. A number has no sign: leave that to the parser."
        );
        Hypothesis::reading("lexer", sentence, move |input| {
            let (tokens, mut text) = (language.tokens(input).collect::<Vec<_>>(), input.to_owned());
            for (at, pair) in tokens.windows(2).enumerate().rev() {
                let follows_operand =
                    tokens[..at].last().is_some_and(|last| last.kind.is_leaf() || last.kind == T::Close);
                let is_signed = pair[0].span.text(input) == "-"
                    && pair[1].kind.is_number()
                    && pair[0].span.end() == pair[1].span.start();
                if is_signed && (after_operands || !follows_operand) {
                    text.insert_str(pair[1].span.end(), close);
                    text.insert_str(pair[0].span.start(), open);
                }
            }
            text
        })
    };
    [(", even after an operand", true), ("", false)].map(signed).into()
}

/// A lexer that skips white space as it looks for the second half of a symbol.
fn of_parted_symbols(language: Dialect, input: &str) -> Vec<Hypothesis> {
    let is_symbol = |text: &&str| text.len() == 2 && text.chars().all(|c| c.is_ascii_punctuation());
    let mut all: Vec<&'static str> =
        language.grammar().operators.iter().map(|&rule| language.grammar().symbol(rule)).filter(is_symbol).collect();
    all.sort_unstable();
    all.dedup();
    let joining = |symbols: Vec<&'static str>| {
        let sentence = format!(
            "Its lexer takes the halves of {} for one token even where white space parts them. Look at the very next character only.",
            listed(symbols.iter().map(|symbol| code(symbol)), "or")
        );
        Hypothesis::reading("lexer", sentence, move |input| with_halves_joined(input, &symbols))
    };
    let own = all.iter().filter(|&&symbol| with_halves_joined(input, &[symbol]) != input);
    own.flat_map(|&symbol| {
        [vec![symbol], all.iter().copied().filter(|other| other.ends_with(&symbol[1..])).collect(), all.clone()]
    })
    .map(joining)
    .collect()
}

fn with_halves_joined(input: &str, symbols: &[&str]) -> String {
    let mut text = String::new();
    for (index, c) in input.char_indices() {
        let next = input[index..].trim_start().chars().next();
        let parts = |symbol: &&str| text.ends_with(&symbol[..1]) && next.is_some_and(|next| symbol.ends_with(next));
        if !c.is_whitespace() || !symbols.iter().any(parts) {
            text.push(c);
        }
    }
    text
}

/// A lexer that collects characters, and is not stopped by white space.
fn of_parted_operands(language: Dialect) -> Vec<Hypothesis> {
    let sorts: [(&str, &[T]); 3] = [
        ("two numbers", &[T::Integer]),
        ("two names", &[T::Variable]),
        ("two numbers, or two names,", &[T::Integer, T::Variable]),
    ];
    let joining = |(what, kinds): (&str, &'static [T])| {
        let sentence = format!("Its lexer joins {what} that only white space parts. A space ends a token.");
        Hypothesis::reading("spaces", sentence, move |input| {
            let (mut text, mut done, mut previous) = (String::new(), 0, T::End);
            for Token { kind, span, .. } in language.tokens(input) {
                text += &input[if kind == previous && kinds.contains(&kind) { span.start() } else { done }..span.end()];
                (done, previous) = (span.end(), kind);
            }
            text + &input[done..]
        })
    };
    sorts.map(joining).into()
}

fn of_brackets(task: &Task) -> Vec<Hypothesis> {
    let (language, pairs) = (task.language, task.brackets());
    let sets = pairs.chunks(1).chain(pairs.get(1..)).chain([&pairs[..]]).map(<[_]>::concat);
    let ignoring = |symbols: Vec<&'static str>| {
        let sentence =
            format!("It answers as if {} were not there.", listed(symbols.iter().map(|symbol| code(symbol)), "and"));
        Hypothesis::reading("lost-token", sentence, move |input| {
            each_token(language, input, |_, text| if symbols.contains(&text) { " " } else { text }.into())
        })
    };
    sets.map(ignoring).collect()
}

/// One branch of a lexer may serve a whole class of tokens.
fn of_token_classes(language: Dialect) -> Vec<Hypothesis> {
    type Class = (&'static str, fn(T, &str) -> bool);
    let classes: [Class; 5] = [
        ("a symbol of more than one character", |kind, text| {
            kind != T::Unknown && text.len() > 1 && text.chars().all(|c| c.is_ascii_punctuation())
        }),
        ("a keyword", |kind, text| !matches!(kind, T::Variable | T::Unknown) && text.starts_with(char::is_alphabetic)),
        ("a word", |kind, text| kind != T::Unknown && text.starts_with(char::is_alphabetic)),
        ("a number or name", |kind, _| kind.is_number() || kind == T::Variable),
        ("an operator of more than one character", |kind, text| {
            !kind.is_leaf() && kind != T::Unknown && text.len() > 1
        }),
    ];
    classes.map(|(noun, is_it)| skipping_after(language, noun, is_it)).into()
}

fn skipping_after(language: Dialect, noun: &str, is_it: impl Fn(T, &str) -> bool + 'static) -> Hypothesis {
    let sentence = format!(
        "Its lexer skips the character after {noun}. Look for a step too many, or a character that is read and not put back."
    );
    Hypothesis::reading("lexer", sentence, move |input| without_next_character(language, input, &is_it))
}

/// A token that is lost, cut short, or followed by a lost character.
fn of_tokens(task: &Task, input: &str) -> Vec<Hypothesis> {
    let (language, mut found, mut seen) = (task.language, Vec::new(), Vec::new());
    for token in language.tokens(input).filter(|token| !matches!(token.kind, T::End | T::Unknown)).take(8) {
        let (wanted, text) = (token.kind, token.span.text(input).to_owned());
        let noun = match wanted {
            T::Integer | T::Float => "a number".into(),
            T::Variable => "a variable".into(),
            _ => code(&text),
        };
        if seen.contains(&noun) {
            continue;
        }
        seen.push(noun.clone());
        let is_operand = wanted.is_number() || wanted == T::Variable;
        let fits = move |kind: T, other: &str| kind == wanted && (is_operand || other == text);
        found.push(skipping_after(language, &noun, fits.clone()));
        let is_it = fits.clone();
        let lost = move |input: &str| {
            each_token(language, input, |kind, text| if is_it(kind, text) { " ".into() } else { text.into() })
        };
        found.extend(
            (!is_operand)
                .then(|| Hypothesis::reading("lost-token", format!("It answers as if {noun} were not there."), lost)),
        );
        for &(what, respell) in RESPELLINGS.iter().filter(|_| is_operand) {
            let is_it = fits.clone();
            found.push(Hypothesis::reading("lexer", format!("It {what} {noun}."), move |input| {
                each_token(language, input, |kind, text| if is_it(kind, text) { respell(text) } else { text.into() })
            }));
        }
    }
    found
}

fn without_next_character(language: Dialect, input: &str, is_it: &impl Fn(T, &str) -> bool) -> String {
    let (mut text, mut rest) = (String::new(), input);
    while let Some(token) = language.tokens(rest).next().filter(|token| token.kind != T::End) {
        let (taken, mut after) = (&rest[..token.span.end()], rest[token.span.end()..].chars());
        let skipped = is_it(token.kind, token.span.text(rest)).then(|| after.next()).flatten();
        text.extend([taken, if skipped.is_some() { " " } else { "" }]);
        rest = after.as_str();
    }
    text + rest
}
