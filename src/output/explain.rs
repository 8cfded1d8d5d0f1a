//! `shunt explain`.

use crate::diagnose::codes::{EXPLANATIONS, Explanation, explanation};
use crate::language::Dialect;
use crate::syntax::error::Code;

/// What `shunt explain` prints: the meaning of `code`, or the list of all codes.
pub fn explain(code: Option<Code>) -> String {
    code.map_or_else(list, one)
}

fn list() -> String {
    let rows: String =
        EXPLANATIONS.iter().map(|Explanation { code, title, .. }| format!("{code:<4} {title}\n")).collect();
    rows + "\nFor more on one of them, run `shunt explain e2`.\n"
}

fn one(code: Code) -> String {
    let Explanation { title, text, language, wrong, corrected, .. } = explanation(code);
    let flag = if *language == Dialect::Lab { String::new() } else { format!(" With `--lang {language}`:") };
    let text = textwrap::fill(
        &format!("{text}{flag}"),
        textwrap::Options::new(78).word_splitter(textwrap::WordSplitter::NoHyphenation),
    );
    format!("{code}: {title}\n\n{text}\n\n    wrong:      {wrong}\n    corrected:  {corrected}\n")
}
