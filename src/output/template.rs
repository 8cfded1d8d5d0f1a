//! `shunt template`.

use crate::assignment::templates::Template;

/// What `shunt template` prints: the text of `template`, or the list of all.
pub fn template(template: Option<Template>) -> String {
    let rows: String =
        Template::ALL.iter().map(|template| format!("{:<12}{}\n", template.name, template.summary())).collect();
    let advice = "\nSave one with `shunt template postfix > course.toml`, edit it, and give `--lang course.toml`.\n";
    template.map_or(rows + advice, |template| template.text.into())
}
