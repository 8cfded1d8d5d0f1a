//! Finding the assignment that `--lang` or `:lang` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::lines::{Line, Lines};
use crate::assignment::templates::Template;
use crate::assignment::{Assignment, MAX_FILE_BYTES};
use crate::cli::terminal::console::{Console, reason};
use crate::language::Dialect;

/// `None` if it cannot be had, which has then been reported.
pub fn load(name: &Path, console: &mut Console) -> Option<Assignment> {
    let shown = name.to_string_lossy();
    if let Some(language) = Dialect::named(&shown) {
        return Some(language.into());
    }
    let text = read(name).inspect_err(|error| console.remark(&unreadable(&shown, error))).ok()?;
    Assignment::parse(&text).inspect_err(|error| console.report(&error.report(&shown, console.style))).ok()
}

/// The text of a file that says the same as `name`.
pub fn text(name: &Path) -> io::Result<String> {
    Dialect::named(&name.to_string_lossy())
        .map_or_else(|| read(name), |language| Ok(format!("[language]\nbuiltin = \"{language}\"\n")))
}

/// A file's text in any encoding, or enough of it to show that it is too long.
fn read(path: &Path) -> io::Result<String> {
    // UTF-16 with CRLF takes up to four times the bytes.
    let file = File::open(path)?.take(4 * MAX_FILE_BYTES as u64 + 8);
    let (mut lines, mut line, mut text) = (Lines::new(Box::new(file), false), Line::default(), String::new());
    while lines.read(&mut line, || {})? {
        text.extend([&line.text, "\n"]);
    }
    Ok(text)
}

fn unreadable(name: &str, error: &io::Error) -> String {
    match Template::named(name.trim_end_matches(".toml")) {
        _ if error.kind() != io::ErrorKind::NotFound => format!("cannot read {name}: {}", reason(error)),
        Some(Template { name: template, .. }) => {
            format!("cannot read {name}: no such file; make one with `shunt template {template} > {template}.toml`")
        }
        None => format!("cannot read {name}: no such file; the languages are lab, calc, table, or an assignment file"),
    }
}
