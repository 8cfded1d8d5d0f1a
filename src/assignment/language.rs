//! Reading `[language]`.

use super::field::{Field, LANGUAGE_KEYS};
use super::mistake::{Checked, Mistake};
use super::symbols::{plain_text, symbol};
use crate::language::Dialect;
use crate::language::defined::{Definition, MAX_LEVELS, MAX_OPERATORS, OwnOperator};
use crate::language::meanings::{Division, USUAL, meaning, without_meaning};
use crate::language::vocabulary::{Numbers, Operands, Variables};
use crate::render::escape::quoted;
use crate::syntax::grammar::Function;
use crate::syntax::operator::Fixity;
use crate::syntax::rule::Grouping;

const LEVELS_EXAMPLE: &str = r#"levels = [{ left = ["*", "/"] }, { left = ["+", "-"] }]"#;
const KINDS: [(&str, Fixity, Grouping); 4] = [
    ("left", Fixity::Infix, Grouping::Left),
    ("right", Fixity::Infix, Grouping::Right),
    ("prefix", Fixity::Prefix, Grouping::Right),
    ("postfix", Fixity::Postfix, Grouping::Left),
];
const OPERANDS: [(&str, (Numbers, Variables)); 5] = [
    ("digit", (Numbers::Digit, Variables::None)),
    ("integer", (Numbers::Integer, Variables::None)),
    ("decimal", (Numbers::Decimal, Variables::None)),
    ("letter", (Numbers::None, Variables::Letter)),
    ("name", (Numbers::None, Variables::Name)),
];
const DIVISIONS: [(&str, Division); 3] =
    [("real", Division::Real), ("truncate", Division::Truncate), ("floor", Division::Floor)];

pub fn read(top: Field<'_>, title: Option<&str>) -> Checked<Dialect> {
    let help = format!("write `[language]`, and under it the operators, tightest first: `{LEVELS_EXAMPLE}`");
    let section = top.get("language").ok_or_else(|| top.wrong("there is no `[language]`, and so no levels", &help))?;
    section.allow(LANGUAGE_KEYS)?;
    if let Some(name) = section.get("builtin") {
        return built_in(section, name);
    }
    let division = section.or("division", Division::Real, |field| field.choice(&DIVISIONS))?;
    let mut definition = without_operators(section, title.unwrap_or("custom"))?;
    let levels = section.get("levels").ok_or_else(|| section.wrong_key("the language has no levels", help))?;
    add_operators(&mut definition, levels, division)?;
    for entry in section.or("meanings", Vec::new(), Field::entries)? {
        give_meaning(&mut definition.operators, entry, division)?;
    }
    for entry in section.or("names", Vec::new(), Field::entries)? {
        give_name(&mut definition.operators, entry)?;
    }
    Ok(Dialect::Defined(definition.build()))
}

fn built_in(section: Field<'_>, name: Field<'_>) -> Checked<Dialect> {
    if let Some(other) = section.entries()?.into_iter().find(|field| field.key != "builtin") {
        return Err(
            other.wrong_key("a built-in language cannot be changed", format!("leave out `builtin` or `{}`", other.key))
        );
    }
    name.choice(&Dialect::BUILT_IN.iter().map(|&language| (language.name(), language)).collect::<Vec<_>>())
}

fn without_operators(section: Field<'_>, title: &str) -> Checked<Definition> {
    let kinds = section.or("operands", vec![(Numbers::Integer, Variables::None)], |field| {
        field.at_least_one(r#"operands = ["integer"]"#, |item| item.choice(&OPERANDS))
    })?;
    let (numbers, variables) =
        kinds.into_iter().fold((Numbers::None, Variables::None), |(a, b), (c, d)| (a.max(c), b.max(d)));
    let brackets =
        section.or("brackets", vec!["()"], |field| distinct(field, &["()", "[]", "{}"].map(|pair| (pair, pair))))?;
    let functions = section.or("functions", Vec::new(), |field| match functions(field)? {
        chosen if chosen.is_empty() || brackets.contains(&"()") => Ok(chosen),
        _ => Err(field.wrong("functions need round brackets", r#"add "()" to `brackets`"#)),
    })?;
    Ok(Definition {
        title: title.into(),
        operands: Operands { numbers, variables },
        brackets,
        functions,
        operators: Vec::new(),
    })
}

/// Any of `calc`'s. One that takes a list may be held to two arguments, as `max/2`.
fn functions(field: Field<'_>) -> Checked<Vec<Function>> {
    let spellings = |&function: &Function| {
        let of_two = (format!("{}/2", function.name), Function::new(function.name, 2..=2));
        [(function.name.to_owned(), function)].into_iter().chain((function.max_arguments > 2).then_some(of_two))
    };
    let offered: Vec<(String, Function)> = Dialect::Calc.grammar().functions.iter().flat_map(spellings).collect();
    let chosen = distinct(field, &offered.iter().map(|(name, function)| (&**name, *function)).collect::<Vec<_>>())?;
    match chosen.windows(2).find(|pair| pair[0].name == pair[1].name) {
        Some(&[Function { name, .. }, _]) => {
            Err(field.wrong(format!("`{name}` is listed in two ways"), format!("keep `{name}` or `{name}/2`")))
        }
        _ => Ok(chosen),
    }
}

/// Those of `known` that the list names.
fn distinct<T: Copy + PartialEq>(field: Field<'_>, known: &[(&str, T)]) -> Checked<Vec<T>> {
    let chosen = field.each(|item| item.choice(known))?;
    Ok(known.iter().map(|&(_, value)| value).filter(|value| chosen.contains(value)).collect())
}

fn add_operators(definition: &mut Definition, levels: Field<'_>, division: Division) -> Checked<()> {
    let mut places = Vec::new();
    for (number, level) in levels.at_least_one(LEVELS_EXAMPLE, Ok)?.into_iter().enumerate() {
        let (list, fixity, grouping) = only_kind(level)?;
        for field in list.at_least_one(&format!(r#"{} = ["+"]"#, list.key), Ok)? {
            if number >= MAX_LEVELS || places.len() >= MAX_OPERATORS {
                return Err(field.wrong("too many operators", "a language may have 200 operators on 90 levels"));
            }
            let symbol = symbol(field, fixity, definition)?;
            let clashes = |own: &OwnOperator| own.symbol == symbol && is_prefix(own) == (fixity == Fixity::Prefix);
            if let Some(first) = definition.operators.iter().position(clashes) {
                return Err(used_twice(symbol, field, places[first]));
            }
            let operator = meaning(symbol, fixity, division).unwrap_or(without_meaning(fixity));
            definition.operators.push(OwnOperator {
                symbol: symbol.into(),
                operator,
                level: number as u8,
                grouping,
                notation: None,
            });
            places.push(field);
        }
    }
    Ok(())
}

fn used_twice(symbol: &str, again: Field<'_>, first: Field<'_>) -> Box<Mistake> {
    let help = "leave one out: a symbol may be `prefix` once, and one of `left`, `right` and `postfix` once";
    let mut mistake = again.wrong(format!("the symbol {} is used twice", quoted(symbol)), help);
    mistake.other = Some((first.place(), "first used here"));
    mistake
}

fn only_kind(level: Field<'_>) -> Checked<(Field<'_>, Fixity, Grouping)> {
    const HELP: &str = r#"a level has one of `left`, `right`, `prefix` and `postfix`, as in `{ left = ["+", "-"] }`"#;
    level.entries().map_err(|_| level.wrong("this is not a level", HELP))?;
    level.allow(&KINDS.map(|(key, ..)| key))?;
    let mut kinds = KINDS.iter().filter_map(|&(key, fixity, grouping)| Some((level.get(key)?, fixity, grouping)));
    match (kinds.next(), kinds.next()) {
        (Some(kind), None) => Ok(kind),
        (_, Some((second, ..))) => Err(second.wrong_key("this level has two kinds of operator", HELP)),
        _ => Err(level.wrong("this level is empty", HELP)),
    }
}

fn is_prefix(own: &OwnOperator) -> bool {
    own.operator.fixity() == Fixity::Prefix
}

/// The operators that a key such as `-` or `prefix -` stands for.
fn named_by<'o>(operators: &'o mut [OwnOperator], entry: Field<'_>) -> Checked<Vec<&'o mut OwnOperator>> {
    let (kind, symbol) = entry.key.split_once(' ').unwrap_or(("", entry.key));
    let fixity = KINDS
        .iter()
        .find(|&&(key, ..)| key == kind)
        .map(|&(_, fixity, _)| fixity)
        .or((kind == "infix").then_some(Fixity::Infix));
    let fits =
        |own: &&mut OwnOperator| own.symbol == symbol && (kind.is_empty() || fixity == Some(own.operator.fixity()));
    let found: Vec<_> = operators.iter_mut().filter(fits).collect();
    let help = r#"on the left of `=` goes a symbol from `levels`, alone or with its kind, as in "prefix -""#;
    if found.is_empty() {
        Err(entry.wrong_key(format!("there is no operator {}", quoted(entry.key)), help))
    } else {
        Ok(found)
    }
}

fn give_meaning(operators: &mut [OwnOperator], entry: Field<'_>, division: Division) -> Checked<()> {
    let (usual, mut named) = (entry.text()?, named_by(operators, entry)?);
    let fixities: Vec<Fixity> = named.iter().map(|own| own.operator.fixity()).collect();
    if fixities.iter().all(|&fixity| meaning(usual, fixity, division).is_none()) {
        let fitting = USUAL.iter().filter(|(_, operator)| fixities.contains(&operator.fixity()));
        let help = format!("it can mean one of `{}`", fitting.map(|&(symbol, _)| symbol).collect::<Vec<_>>().join(" "));
        return Err(entry.wrong(format!("{} cannot mean {}", quoted(entry.key), quoted(usual)), help));
    }
    for own in &mut named {
        own.operator = meaning(usual, own.operator.fixity(), division).unwrap_or(own.operator);
    }
    Ok(())
}

/// A bare symbol with two uses names the one that is not prefix.
fn give_name(operators: &mut [OwnOperator], entry: Field<'_>) -> Checked<()> {
    let name = plain_text(entry)?;
    if name.contains(['(', ')']) {
        return Err(
            entry.wrong("a name cannot hold a parenthesis", "an S-expression could not be read: choose another name")
        );
    }
    named_by(operators, entry)?
        .into_iter()
        .min_by_key(|own| is_prefix(own))
        .into_iter()
        .for_each(|own| own.notation = Some(name.into()));
    Ok(())
}
