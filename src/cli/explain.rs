//! `shunt explain`.

use crate::diagnose::codes::{EXPLANATIONS, Explanation, explanation};
use crate::language::Language;
use crate::syntax::error::Code;

/// Reads `e2`, `E2` or `2`.
pub fn code(text: &str) -> Result<Code, &'static str> {
    let number = text.strip_prefix(['e', 'E']).unwrap_or(text).parse::<u8>().ok();
    let mut codes = EXPLANATIONS.iter().map(|explanation| explanation.code);
    codes.find(|&code| Some(code as u8) == number).ok_or("the codes are e1 to e14, and `shunt explain` lists them")
}

pub fn list() -> String {
    let rows: String =
        EXPLANATIONS.iter().map(|Explanation { code, title, .. }| format!("{code:<4} {title}\n")).collect();
    rows + "\nFor more on one of them, run `shunt explain e2`.\n"
}

pub fn one(code: Code) -> String {
    let Explanation { title, text, language, wrong, corrected, .. } = explanation(code);
    let flag = if *language == Language::Lab { String::new() } else { format!(" With `--lang {language}`:") };
    let text = textwrap::fill(
        &format!("{text}{flag}"),
        textwrap::Options::new(78).word_splitter(textwrap::WordSplitter::NoHyphenation),
    );
    format!("{code}: {title}\n\n{text}\n\n    wrong:      {wrong}\n    corrected:  {corrected}\n")
}
