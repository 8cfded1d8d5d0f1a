//! Characters that come with text pasted from a PDF, a slide or a web page.

use super::habit::{Habit, Remedy, habit, rewrite};
use crate::diagnose::scene::Scene;
use crate::render::escape::{code_point, is_invisible};
use crate::syntax::error::Flaw;

/// A character, its name, and what to type in its place.
const PASTED: &[(char, &str, &str)] = &[
    ('−', "minus sign", "-"),
    ('–', "en dash", "-"),
    ('—', "em dash", "-"),
    ('‐', "hyphen", "-"),
    ('‑', "no-break hyphen", "-"),
    ('‒', "figure dash", "-"),
    ('×', "multiplication sign", "*"),
    ('·', "middle dot", "*"),
    ('⋅', "dot operator", "*"),
    ('∙', "bullet operator", "*"),
    ('•', "bullet", "*"),
    ('∗', "asterisk operator", "*"),
    ('÷', "division sign", "/"),
    ('⁄', "fraction slash", "/"),
    ('∕', "division slash", "/"),
    ('∣', "divides", "|"),
    ('∶', "ratio", ":"),
    ('≤', "less than or equal to", "<="),
    ('≥', "greater than or equal to", ">="),
    ('≠', "not equal to", "!="),
    ('√', "square root", "sqrt "),
    ('‘', "quotation mark", ""),
    ('’', "quotation mark", ""),
    ('“', "quotation mark", ""),
    ('”', "quotation mark", ""),
    ('\u{AD}', "soft hyphen", ""),
    ('\u{200B}', "zero-width space", ""),
    ('\u{FEFF}', "byte-order mark", ""),
];

/// `c` quoted and, unless it is plain ASCII, named by its code point.
pub fn describe(c: char) -> String {
    let listed = PASTED.iter().find(|&&(pasted, ..)| pasted == c).map(|&(_, name, _)| name);
    match (is_invisible(c), listed) {
        _ if c.is_ascii_graphic() => format!("`{c}`"),
        (true, name) => format!("{} ({})", code_point(c), name.unwrap_or("invisible")),
        (false, Some(name)) => format!("`{c}` ({}, {name})", code_point(c)),
        (false, None) => format!("`{c}` ({})", code_point(c)),
    }
}

pub fn pasted(scene: &Scene<'_>) -> Option<Habit> {
    let c = scene.text(scene.at).chars().next().filter(|_| scene.flaw == Flaw::UnknownToken)?;
    let Some(plain) = plain_form(c) else {
        // A sign such as `½` or `°` means something, so deleting it would be no repair.
        let is_sign = !c.is_ascii() && !c.is_alphabetic();
        return superscript(scene).or_else(|| {
            is_sign.then(|| habit("this sign has no meaning here: write it out in ASCII", Remedy::None))?
        });
    };
    let help = match plain.as_str() {
        "" if is_invisible(c) => "this character cannot be seen, and often comes with pasted text: delete it".into(),
        "" => "quotation marks are not part of an expression".into(),
        _ => format!("pasted text often has this in place of `{}`", plain.trim()),
    };
    rewrite(help, scene.source.replace(c, &plain))
}

/// `10⁻³` -> `10^-3`
fn superscript(scene: &Scene<'_>) -> Option<Habit> {
    let lowered = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|&(raised, _)| raised == c);
    let start = scene.range(scene.at).start;
    let (raised, exponent): (String, String) = scene.source[start..].chars().map_while(lowered).unzip();
    let text =
        exponent.parse::<f64>().is_ok().then(|| scene.replace(start..start + raised.len(), &format!("^{exponent}")))?;
    rewrite("in the calculators a power is written with `^`; the lab has no powers", text)
}

pub fn plain_form(c: char) -> Option<String> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match PASTED.iter().find(|&&(pasted, ..)| pasted == c) {
        Some(&(_, _, plain)) => Some(plain.into()),
        None if is_invisible(c) || matches!(c, '\'' | '"' | '`') => Some(String::new()),
        None if ('！'..='～').contains(&c) => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET).map(String::from),
        None => None,
    }
}
