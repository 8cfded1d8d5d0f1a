//! Taking values out of the TOML document, with a mistake at the right place for each that does not fit.

use std::ops::Range;

use toml::Spanned;
use toml::de::DeValue;

use super::mistake::{Checked, Mistake};
use crate::diagnose::names::closest;
use crate::render::escape::{listed, quoted};

/// Where each key belongs, for one that has strayed.
const HOMES: [(&str, &[&str]); 3] = [
    ("at the top, before any `[section]`", &["format", "title"]),
    ("under `[language]`", LANGUAGE_KEYS),
    ("under `[check]`", CHECK_KEYS),
];
pub const LANGUAGE_KEYS: &[&str] =
    &["builtin", "levels", "operands", "brackets", "functions", "division", "meanings", "names"];
pub const CHECK_KEYS: &[&str] = &[
    "answers",
    "spacing",
    "parenthesized-input",
    "ill-formed",
    "stdin",
    "extract",
    "reject",
    "timeout",
    "points",
    "weights",
    "build",
    "run",
];

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub struct Field<'d> {
    pub key: &'d str,
    key_place: (usize, usize),
    value: &'d Spanned<DeValue<'d>>,
}

impl<'d> Field<'d> {
    pub fn top(value: &'d Spanned<DeValue<'d>>) -> Self {
        Self { key: "", key_place: (0, 0), value }
    }

    pub fn place(self) -> Range<usize> {
        self.value.span()
    }

    pub fn wrong(self, message: impl Into<String>, help: impl Into<String>) -> Box<Mistake> {
        Mistake::new(self.place(), message, help)
    }

    pub fn wrong_key(self, message: impl Into<String>, help: impl Into<String>) -> Box<Mistake> {
        Mistake::new(self.key_place.0..self.key_place.1, message, help)
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.entries().ok()?.into_iter().find(|field| field.key == key)
    }

    /// The value of `key` as `read` takes it, or else `default`.
    pub fn or<T>(self, key: &str, default: T, read: impl FnOnce(Self) -> Checked<T>) -> Checked<T> {
        self.get(key).map_or(Ok(default), read)
    }

    /// A table's entries, in the file's order.
    pub fn entries(self) -> Checked<Vec<Self>> {
        let DeValue::Table(table) = self.value.get_ref() else {
            return Err(self.expected("a table", "{ key = value }"));
        };
        let entries = table.iter().map(|(key, value)| Self {
            key: key.get_ref(),
            key_place: (key.span().start, key.span().end),
            value,
        });
        let mut entries: Vec<Self> = entries.collect();
        entries.sort_by_key(|field| field.key_place);
        Ok(entries)
    }

    /// Refuses a table with any other key.
    pub fn allow(self, keys: &[&str]) -> Checked<()> {
        let Some(stray) = self.entries()?.into_iter().find(|field| !keys.contains(&field.key)) else { return Ok(()) };
        let home = HOMES.iter().find(|(_, keys)| keys.contains(&stray.key));
        let help = home.map_or_else(|| suggestion(stray.key, keys, "keys here"), |(home, _)| format!("it goes {home}"));
        Err(stray.wrong_key(format!("unknown key {}", quoted(stray.key)), help))
    }

    pub fn list(self) -> Checked<Vec<Self>> {
        let example = self
            .value
            .get_ref()
            .as_str()
            .map_or("[...]".into(), |text| if text == "none" { "[]".into() } else { format!("[{text:?}]") });
        let DeValue::Array(items) = self.value.get_ref() else { return Err(self.expected("a list", &example)) };
        Ok(items.iter().map(|value| Self { value, ..self }).collect())
    }

    pub fn each<T>(self, read: impl FnMut(Self) -> Checked<T>) -> Checked<Vec<T>> {
        self.list()?.into_iter().map(read).collect()
    }

    pub fn at_least_one<T>(self, example: &str, read: impl FnMut(Self) -> Checked<T>) -> Checked<Vec<T>> {
        let empty =
            || self.wrong(format!("{} is empty", quoted(self.key)), format!("list at least one, as in `{example}`"));
        Some(self.each(read)?).filter(|items| !items.is_empty()).ok_or_else(empty)
    }

    pub fn text(self) -> Checked<&'d str> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("text in quotes", "\"...\""))
    }

    pub fn flag(self) -> Checked<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("`true` or `false`", "true"))
    }

    pub fn number(self) -> Checked<f64> {
        let number = match self.value.get_ref() {
            DeValue::Integer(integer) => {
                i64::from_str_radix(integer.as_str(), integer.radix()).ok().map(|whole| whole as f64)
            }
            DeValue::Float(float) => float.as_str().parse().ok(),
            _ => None,
        };
        number
            .filter(|number| (0.0..=1e6).contains(number))
            .ok_or_else(|| self.expected("a number from 0 to 1,000,000", "1"))
    }

    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Checked<T> {
        let (text, names): (_, Vec<&str>) = (self.text()?, choices.iter().map(|&(name, _)| name).collect());
        let unknown = || {
            self.wrong(
                format!("unknown value {} for {}", quoted(text), quoted(self.key)),
                suggestion(text, &names, "values"),
            )
        };
        choices.iter().find(|&&(name, _)| name == text).map(|&(_, value)| value).ok_or_else(unknown)
    }

    fn expected(self, what: &str, example: &str) -> Box<Mistake> {
        let found = self.value.get_ref().type_str();
        self.wrong(
            format!("{} needs {what} here, not this {found}", quoted(self.key)),
            format!("write it as `{example}`"),
        )
    }
}

fn suggestion(typed: &str, known: &[&str], noun: &str) -> String {
    let all = format!("the {noun} are {}", listed(known.iter().map(|name| format!("`{name}`")), "and"));
    let is_start = |name: &&str| typed.len() > 2 && (name.starts_with(typed) || typed.starts_with(name));
    match closest(typed, known.iter().copied()).or_else(|| known.iter().copied().find(is_start)) {
        Some(meant) => format!("did you mean `{meant}`? Here, {}", all.replace(" here", "")),
        None => all,
    }
}
