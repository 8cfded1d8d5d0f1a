//! Telling when an argument was meant as a file.

use std::ffi::OsStr;
use std::path::Path;

use crate::render::escape::{shell_word, visible};

/// What to type instead, if `argument` names something that can be read.
pub fn file_advice(argument: &OsStr) -> Option<String> {
    Path::new(argument).metadata().ok().filter(|metadata| !metadata.is_dir())?;
    let name = argument.to_string_lossy();
    let flag = format!("-f {}{}", if name.starts_with('-') { "./" } else { "" }, shell_word(&name));
    Some(format!("that is a file: to read it, give `{}` to `parse` or `eval`", visible(&flag, false)))
}
