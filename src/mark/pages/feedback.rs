//! A student's own page. It names nobody else.

use super::html::{bar, document, example, lines, prose};
use crate::language::Dialect;
use crate::mark::results::{Failure, Mark, Row, Status};
use crate::render::escape::{counted, markup};
use crate::render::svg::svg;

const MOST_NODES_DRAWN: usize = 25;

pub fn page(title: &str, language: Dialect, Row { student, mark, .. }: &Row) -> String {
    let score = if mark.status == Status::Error {
        "Not marked".into()
    } else {
        format!("{} out of {}", mark.score, mark.max_score)
    };
    let mut body = format!(
        "<h1>{}</h1>\n<p>Feedback for {}</p>\n<p class=\"score\">{score}</p>\n",
        markup(title),
        markup(student)
    );
    if mark.status != Status::Marked {
        body += &format!("<p>{}</p>\n", mark.status.sentence());
    }
    if !mark.message.is_empty() {
        body += &lines(&mark.message);
    }
    if matches!(mark.status, Status::Marked | Status::Incomplete | Status::NoAnswer) {
        body += &details(language, mark);
    }
    document(&format!("{title}: {student}"), &body)
}

fn details(language: Dialect, mark: &Mark) -> String {
    let topics = mark.topics.iter().map(|topic| {
        let share = bar(topic.score / topic.max_score.max(0.01));
        format!(
            "<tr><th scope=\"row\">{}</th><td class=\"number\">{} / {}</td><td>{share}</td></tr>\n",
            markup(&topic.name),
            topic.score,
            topic.max_score
        )
    });
    let mut html = format!("<h2>By topic</h2>\n<table>\n{}</table>\n", topics.collect::<String>());
    if !mark.failures.is_empty() {
        html += "<h2>What to mend</h2>\n";
        html.extend((1..).zip(&mark.failures).map(|(number, failure)| section(language, number, failure)));
    }
    if !mark.notes.is_empty() {
        html += "<h2>Notes</h2>\n";
        // An indented line is the program's own output.
        html.extend(
            mark.notes.iter().flat_map(|note| note.lines()).map(|line| {
                if line.starts_with(' ') { lines(line.trim()) } else { format!("<p>{}</p>\n", prose(line)) }
            }),
        );
    }
    html
}

fn section(language: Dialect, number: usize, failure: &Failure) -> String {
    let figure = |caption: &str, text: Option<&str>| {
        let tree = language.parse(text?).ok().filter(|tree| tree.postorder().len() <= MOST_NODES_DRAWN)?;
        Some((tree.to_string(), format!("<figure>{}<figcaption>{caption}</figcaption></figure>", svg(&tree))))
    };
    let right = failure.expected.as_deref().and_then(|_| figure("The right tree", Some(&failure.input)));
    let theirs = figure("Your program's tree", failure.read_as.as_deref())
        .filter(|theirs| right.as_ref().is_some_and(|right| right.0 != theirs.0));
    let pictures: String = right.into_iter().chain(theirs).map(|(_, figure)| figure).collect();
    format!(
        "<section>\n<h3>Mistake {number}, in {}</h3>\n<p>{}</p>\n{}<div class=\"trees\">{pictures}</div>\n</section>\n",
        counted(failure.cases, "case"),
        prose(failure.diagnosis.as_deref().unwrap_or("No cause was found for this one.")),
        example(failure)
    )
}
