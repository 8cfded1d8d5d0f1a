//! Keeping users' text text, wherever it is written.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

/// Whether a character shows nothing, or could move the cursor or reorder the line.
pub fn is_invisible(c: char) -> bool {
    // Fillers and annotation marks that are given a width but draw nothing.
    let blank = matches!(c, '\u{115F}' | '\u{17A4}' | '\u{2028}' | '\u{2029}' | '\u{2800}' | '\u{FFF9}'..='\u{FFFB}');
    blank || c.is_control() || c.width() == Some(0)
}

/// In the scripts from Devanagari to Lao, a vowel or tone is a mark on the letter before it, and has no width of its own.
fn is_sign_on_letter(c: char, before: Option<char>) -> bool {
    const SCRIPTS: std::ops::RangeInclusive<char> = '\u{900}'..='\u{EFF}';
    SCRIPTS.contains(&c) && before.is_some_and(|before| SCRIPTS.contains(&before))
}

pub fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}

/// `text` for one line of a terminal: each kind of space as a plain one, and what cannot be seen,
/// or is not ASCII when `ascii` is set, as its code point.
pub fn visible(text: &str, ascii: bool) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            _ if c.is_whitespace() => shown.push(' '),
            _ if !ascii && is_sign_on_letter(c, shown.chars().next_back()) => shown.push(c),
            _ if is_invisible(c) || (ascii && !c.is_ascii()) => drop(write!(shown, "<{}>", code_point(c))),
            _ => shown.push(c),
        }
    }
    shown.into()
}

/// `text` cut in the middle to at most `most` characters.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    if text.chars().nth(most).is_none() {
        return text.into();
    }
    let kept = most.saturating_sub(3) / 2;
    let head = text.char_indices().nth(kept).map_or(0, |(offset, _)| offset);
    let tail = text.char_indices().rev().take(kept).last().map_or(text.len(), |(offset, _)| offset);
    format!("{}...{}", &text[..head], &text[tail..]).into()
}

/// A piece of the user's text for use in a sentence.
pub fn quoted(text: &str) -> String {
    format!("`{}`", visible(&shortened(text, 24), false))
}

/// `text` as the content of an HTML or XML element or attribute.
pub fn markup(text: &str) -> String {
    let text = visible(text, false).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // XML forbids the last two, even escaped.
    text.replace('"', "&quot;").replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

/// "a, b and c"
pub fn listed(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

/// "1 case" or "2 cases"
#[cfg(feature = "cli")]
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
