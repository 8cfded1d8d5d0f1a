//! What the pages share.

use crate::mark::results::Failure;
use crate::render::escape::{markup, shortened};

/// `body` is markup already.
pub fn document(title: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>\n{}</style>\n<main>\n{body}</main>\n</html>\n",
        markup(title),
        include_str!("pages.css")
    )
}

/// A sentence whose `quoted` parts become code.
pub fn prose(text: &str) -> String {
    let part = |(index, part): (usize, &str)| if index % 2 == 1 { code(part) } else { markup(part) };
    if text.contains("``") { markup(text) } else { text.split('`').enumerate().map(part).collect() }
}

pub fn code(text: &str) -> String {
    format!("<code>{}</code>", markup(&shortened(text, 200).replace('\t', "<tab>")))
}

pub fn lines(text: &str) -> String {
    format!("<pre>{}</pre>\n", text.lines().map(markup).collect::<Vec<_>>().join("\n"))
}

pub fn bar(share: f64) -> String {
    format!(
        r#"<span class="bar" aria-hidden="true"><span style="width:{:.1}%"></span></span>"#,
        100.0 * share.clamp(0.0, 1.0)
    )
}

pub fn example(failure: &Failure) -> String {
    let expected = failure.expected.as_deref().map_or("a rejection".into(), code);
    format!(
        "<dl><dt>Input</dt><dd>{}</dd><dt>Expected</dt><dd>{expected}</dd><dt>Got</dt><dd>{}</dd></dl>\n",
        code(&failure.input),
        code(&failure.got)
    )
}
