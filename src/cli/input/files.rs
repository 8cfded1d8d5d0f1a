//! Telling when an argument was meant as a file, or was spoilt by the shell.

use std::ffi::OsStr;
use std::path::Path;

use crate::check::shell::Shell;
use crate::render::escape::visible;

/// What to type instead, if an expression has kept its quotes.
pub fn quote_advice(argument: &str) -> Option<String> {
    let advice = "cmd.exe does not take single quotes for quotes; put the expression in double ones, as in \"2^3 < 9\"";
    (Shell::of_user() == Shell::Cmd && argument.starts_with('\'')).then(|| advice.into())
}

/// What to type instead, if `argument` names something that can be read.
pub fn file_advice(argument: &OsStr) -> Option<String> {
    Path::new(argument).metadata().ok().filter(|metadata| !metadata.is_dir())?;
    let name = argument.to_string_lossy();
    let flag = format!("-f {}{}", if name.starts_with('-') { "./" } else { "" }, Shell::of_user().word(&name));
    Some(format!("that is a file: to read it, give `{}` to `parse` or `eval`", visible(&flag, false)))
}
