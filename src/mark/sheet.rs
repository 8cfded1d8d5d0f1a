//! `marks.csv`.

use std::io;

use super::results::{Row, Status};
use crate::render::escape::{shortened, visible};

const MOST_MISTAKES: usize = 3;

pub fn csv(rows: &[Row]) -> io::Result<Vec<u8>> {
    // Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer("\u{FEFF}".as_bytes().to_vec());
    let topics: Vec<&str> = rows
        .iter()
        .map(|row| &row.mark.topics)
        .max_by_key(|topics| topics.len())
        .into_iter()
        .flatten()
        .map(|topic| &*topic.name)
        .collect();
    writer.write_record(
        [
            &["student", "score", "max_score", "status", "id", "late"],
            &topics[..],
            &["mistakes", "message", "language", "feedback"],
        ]
        .concat(),
    )?;
    for Row { student, id, is_late, slug, mark } in rows {
        // No mark is better than a wrong one.
        let points = |score: f64| if mark.status == Status::Error { String::new() } else { score.to_string() };
        let topic = |name: &&str| {
            mark.topics.iter().find(|topic| topic.name == *name).map(|topic| points(topic.score)).unwrap_or_default()
        };
        let mut failures: Vec<_> = mark.failures.iter().collect();
        failures.sort_by_key(|failure| std::cmp::Reverse(failure.cases));
        let mistakes: Vec<&str> = failures.iter().take(MOST_MISTAKES).map(|failure| failure.headline()).collect();
        let start = [
            text(student),
            points(mark.score),
            mark.max_score.to_string(),
            mark.status.name(),
            text(id),
            if *is_late { "yes" } else { "no" }.into(),
        ];
        let advice =
            mark.notes.first().and_then(|note| note.lines().next()).filter(|_| mark.status == Status::NoAnswer);
        let end = [
            text(&mistakes.join("; ")),
            text(advice.unwrap_or(&mark.message)),
            mark.language.clone(),
            format!("feedback/{slug}.html"),
        ];
        writer.write_record(start.into_iter().chain(topics.iter().map(topic)).chain(end))?;
    }
    writer.into_inner().map_err(|error| error.into_error())
}

/// A cell on one line that no spreadsheet takes for a formula, even if it splits cells at semicolons.
fn text(text: &str) -> String {
    let plain = visible(&shortened(&text.split_whitespace().collect::<Vec<_>>().join(" "), 500), false).into_owned();
    let guarded = |part: &str| {
        if part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            format!("'{part}")
        } else {
            part.into()
        }
    };
    plain.split(';').map(guarded).collect::<Vec<_>>().join(";")
}
