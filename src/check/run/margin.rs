//! What a program prints on either side of its answer, with places left open for its echo and its counts.

use crate::check::answer::squeezed;

/// Stands for the input where the program repeats it.
pub const ECHO: char = '\u{1}';
pub const NUMBER: char = '\u{2}';
/// The word after a number, which may change with it: `1 token`, `2 tokens`.
pub const UNIT: char = '\u{3}';
pub const PROMPT_MARKS: [char; 4] = [':', '：', '>', '?'];
const OPEN_PLACES: [char; 3] = [ECHO, NUMBER, UNIT];
/// These part the cells of a row, and seldom the tokens of an answer.
const WIDE_GAPS: [&str; 3] = ["\t", "|", "  "];

/// `text` without white space, and with its places left open. `input` is squeezed.
pub fn template(text: &str, input: &str) -> String {
    let (mut found, mut rest) = (String::new(), text.trim_start());
    while let Some(next) = rest.chars().next() {
        let is_counted = found.ends_with(NUMBER) && !rest.starts_with("value");
        let places = [ECHO, NUMBER].into_iter().chain(is_counted.then_some(UNIT));
        let taken = places.filter_map(|place| Some((place, after_one(rest, place, input)?))).next();
        let (piece, after) = taken.unwrap_or((next, &rest[next.len_utf8()..]));
        found.push(piece);
        rest = after.trim_start();
    }
    found
}

/// `text` after what one character of a template stands for.
fn after_one<'t>(text: &'t str, piece: char, input: &str) -> Option<&'t str> {
    let text = text.trim_start();
    let rest = match piece {
        ECHO => input.chars().try_fold(text, |rest, c| rest.trim_start().strip_prefix(c))?,
        NUMBER => after_number(text)?,
        UNIT => text.trim_start_matches(char::is_lowercase),
        _ => text.strip_prefix(piece)?,
    };
    (rest.len() < text.len()).then_some(rest)
}

fn after_number(text: &str) -> Option<&str> {
    let after_digits =
        |text| Some(str::trim_start_matches(text, |c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len());
    let whole = after_digits(text.strip_prefix('-').unwrap_or(text))?;
    let rest = whole.strip_prefix('.').and_then(after_digits).unwrap_or(whole);
    Some(["e-", "e+"].iter().find_map(|exponent| after_digits(rest.strip_prefix(exponent)?)).unwrap_or(rest))
}

pub fn after_template<'t>(text: &'t str, template: &str, input: &str) -> Option<&'t str> {
    template.chars().try_fold(text, |rest, piece| after_one(rest, piece, input))
}

/// `text` without an end that fits `template`.
pub fn before_template<'t>(text: &'t str, template: &str, input: &str) -> Option<&'t str> {
    let fits = |&at: &usize| after_template(&text[at..], template, input).is_some_and(|rest| rest.trim().is_empty());
    let starts = text.char_indices().filter(|(_, c)| !c.is_whitespace()).map(|(at, _)| at);
    starts.chain([text.len()]).find(fits).map(|at| &text[..at])
}

/// The longest start of `template` that could be a prompt in `text`: what is left of each after it.
pub fn after_prompt<'t, 'm>(text: &'t str, template: &'m str, input: &str) -> Option<(&'t str, &'m str)> {
    let (mut rest, mut found) = (text, None);
    for (at, piece) in template.char_indices() {
        let Some(after) = after_one(rest, piece, input) else { break };
        let is_apart = after.is_empty() || after.starts_with(char::is_whitespace);
        let is_mark = !piece.is_alphanumeric() && !OPEN_PLACES.contains(&piece);
        if PROMPT_MARKS.contains(&piece) || (is_mark && is_apart) {
            found = Some((after, &template[at + piece.len_utf8()..]));
        }
        rest = after;
    }
    found
}

/// `text` without what lines of one sort differ in: their numbers and units, and the length of a rule.
pub fn skeleton(text: &str) -> String {
    let mut pieces: Vec<char> = template(text, "").chars().collect();
    pieces.dedup_by(|a, b| a == b && !a.is_alphanumeric());
    pieces.into_iter().collect()
}

/// A column of a table.
#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    gap: &'static str,
    /// From the end, since an echo at the start may have gaps of its own.
    index: usize,
    count: usize,
}

impl Column {
    /// Each cell of `row`, however it may be divided.
    fn all(row: &str) -> impl Iterator<Item = (Self, &str)> {
        WIDE_GAPS.into_iter().chain([";", ","]).flat_map(move |gap| {
            let count = cells(row, gap).count();
            let each = cells(row, gap).enumerate().filter(move |_| count > 1);
            each.map(move |(index, cell)| (Self { gap, index, count }, cell))
        })
    }

    /// The one that has just `cell`, which is a part of `row`.
    pub fn of(row: &str, cell: &str) -> Option<Self> {
        Self::all(row).find(|&(_, other)| std::ptr::eq(other, cell)).map(|(column, _)| column)
    }

    pub fn cell(self, row: &str) -> Option<&str> {
        cells(row, self.gap).nth(self.index).filter(|_| cells(row, self.gap).count() >= self.count)
    }
}

pub fn has_cells(line: &str) -> bool {
    WIDE_GAPS.into_iter().any(|gap| cells(line, gap).count() > 1)
}

pub fn last_cell(row: &str) -> &str {
    WIDE_GAPS.into_iter().fold(row, |rest, gap| cells(rest, gap).next().unwrap_or_default())
}

/// The last first.
fn cells<'r>(row: &'r str, gap: &str) -> impl Iterator<Item = &'r str> {
    row.rsplit(gap).map(str::trim).filter(|cell| !cell.is_empty())
}

/// What stands on one side of the answer.
#[derive(Clone, Default)]
pub struct Margin {
    /// The part next to the answer that all samples share, as a template.
    pub shared: String,
    pub varies: bool,
}

impl Margin {
    pub fn after(templates: &[&str]) -> Self {
        let first = templates.first().copied().unwrap_or_default();
        let is_shared =
            |&(at, c): &(usize, char)| templates.iter().all(|other| other.starts_with(&first[..at + c.len_utf8()]));
        Self {
            shared: first.char_indices().take_while(is_shared).map(|(_, c)| c).collect(),
            varies: templates.iter().any(|&other| other != first),
        }
    }

    pub fn before(templates: &[&str]) -> Self {
        let reversed = |text: &&str| text.chars().rev().collect::<String>();
        let templates: Vec<String> = templates.iter().map(reversed).collect();
        let Self { shared, varies } = Self::after(&templates.iter().map(String::as_str).collect::<Vec<_>>());
        Self { shared: reversed(&&*shared), varies }
    }

    /// Its end, from the last open place on.
    pub fn last_words(&self) -> &str {
        let words = self.shared.rsplit(OPEN_PLACES).next().unwrap_or_default();
        // In `(1+2) = 3`, the parenthesis belongs to what varies.
        words.trim_start_matches(')')
    }

    /// Its start, up to the first number.
    pub fn first_words(&self, input: &str) -> String {
        squeezed(&self.shared.split(NUMBER).next().unwrap_or_default().replace(ECHO, input))
    }

    pub fn has_number(&self) -> bool {
        self.shared.contains(NUMBER)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_units_and_the_echo_may_change() {
        let label = template("1 + 2 (3 tokens, 0.5 ms): ", "1+2");
        assert_eq!(after_template("7 (1 token, 12 µs): 7", &label, "7"), Some(" 7"));
        assert_eq!(after_template("7 (1 token): 7", &label, "7"), None);
        assert_eq!(before_template("3 15 steps", &template(" 1 step", "x"), "x"), Some("3 "));
        assert_eq!(skeleton("+---+ 2 nodes"), skeleton("+-------+ 1 node"));
    }

    #[test]
    fn a_prompt_ends_at_a_mark() {
        assert_eq!(after_prompt("calc> Wait", "calc>Value:", ""), Some((" Wait", "Value:")));
        assert_eq!(after_prompt("-7", "-->", ""), None);
    }
}
