//! The instructor's page: the spread of marks, what to teach again, and each student.

use std::collections::BTreeMap;

use super::html::{bar, document, example, prose};
use crate::mark::results::{Failure, Row, Status};
use crate::render::escape::{counted, listed, markup};

const MOST_MISUNDERSTANDINGS: usize = 12;

pub fn page(title: &str, rows: &[Row]) -> String {
    let body = format!("<h1>{}</h1>\n{}{}{}", markup(title), spread(rows), misunderstandings(rows), students(rows));
    document(title, &body)
}

fn spread(rows: &[Row]) -> String {
    let ran = rows.iter().filter(|row| matches!(row.mark.status, Status::Marked | Status::Incomplete));
    let mut shares: Vec<f64> = ran.map(|row| row.mark.score / row.mark.max_score.max(0.01)).collect();
    shares.sort_by(f64::total_cmp);
    let mut others: BTreeMap<String, usize> = BTreeMap::new();
    rows.iter()
        .filter(|row| row.mark.status != Status::Marked)
        .for_each(|row| *others.entry(row.mark.status.name()).or_default() += 1);
    let mut summary = format!("{}, of which {} ran and gave answers", counted(rows.len(), "submission"), shares.len());
    summary.extend(
        shares
            .get(shares.len() / 2)
            .map(|upper| format!(", with a median of {:.0}%", 50.0 * (upper + shares[(shares.len() - 1) / 2]))),
    );
    summary.extend((!others.is_empty()).then(|| {
        format!(". To look at: {}", listed(others.iter().map(|(status, count)| format!("{count} {status}")), "and"))
    }));
    let counts: Vec<usize> =
        (0..=10).map(|band| shares.iter().filter(|&&share| (10.0 * share + 1e-9) as usize == band).count()).collect();
    let most = counts.iter().copied().max().unwrap_or(0).max(1);
    let bands = counts.iter().enumerate().rev().map(|(band, &count)| {
        let name = if band == 10 { "100%".into() } else { format!("{}–{}%", 10 * band, 10 * band + 9) };
        format!(
            "<tr><th scope=\"row\">{name}</th><td class=\"number\">{count}</td><td>{}</td></tr>\n",
            bar(count as f64 / most as f64)
        )
    });
    format!(
        "<p>{summary}. The sheet is <a href=\"marks.csv\">marks.csv</a>.</p>\n<h2>The spread of marks</h2>\n<table>\n{}</table>\n",
        bands.collect::<String>()
    )
}

fn misunderstandings(rows: &[Row]) -> String {
    let mut groups: BTreeMap<&str, Vec<(&Row, &Failure)>> = BTreeMap::new();
    for (row, failure) in rows.iter().flat_map(|row| row.mark.failures.iter().map(move |failure| (row, failure))) {
        let name = match &*failure.kind {
            "unexplained" | "unreadable" => continue,
            "fixed-size" => "It has a fixed size, such as a line or a stack that is too short",
            _ => failure.headline(),
        };
        let group = groups.entry(name).or_default();
        group.extend(group.last().is_none_or(|(last, _)| last.slug != row.slug).then_some((row, failure)));
    }
    let mut groups: Vec<_> = groups.into_iter().collect();
    groups.sort_by_key(|(_, group)| std::cmp::Reverse(group.len()));
    let section = |(name, group): &(&str, Vec<(&Row, &Failure)>)| {
        let smallest = group.iter().map(|&(_, failure)| failure).min_by_key(|failure| failure.input.len());
        let (count, names) =
            (counted(group.len(), "student"), group.iter().map(|(row, _)| link(row)).collect::<Vec<_>>().join(", "));
        format!(
            "<section>\n<h3><span class=\"count\">{count}</span> {}</h3>\n{}<p class=\"names\">{names}</p>\n</section>\n",
            prose(name),
            smallest.map(example).unwrap_or_default()
        )
    };
    let sections: String = groups.iter().take(MOST_MISUNDERSTANDINGS).map(section).collect();
    format!(
        "<h2>What to teach again</h2>\n{}",
        if groups.is_empty() { "<p>No misunderstanding was found.</p>\n" } else { &sections }
    )
}

fn students(rows: &[Row]) -> String {
    let line = |row: &Row| {
        let main =
            row.mark.failures.iter().max_by_key(|failure| failure.cases).map(|failure| prose(failure.headline()));
        let problem = row.mark.message.lines().next().map(markup).or(main).unwrap_or_default();
        let score = if row.mark.status == Status::Error { String::new() } else { row.mark.score.to_string() };
        let late = if row.is_late { ", late" } else { "" };
        format!(
            "<tr><th scope=\"row\">{}</th><td class=\"number\">{score}</td><td class=\"status\">{}{late}</td><td>{problem}</td></tr>\n",
            link(row),
            row.mark.status.name()
        )
    };
    let heading =
        ["Student", "Score", "Status", "Main problem"].map(|name| format!("<th scope=\"col\">{name}</th>")).concat();
    format!(
        "<h2>Students</h2>\n<table class=\"students\">\n<tr>{heading}</tr>\n{}</table>\n",
        rows.iter().map(line).collect::<String>()
    )
}

fn link(row: &Row) -> String {
    // Two students may share a name.
    let id = if row.student.contains(&row.id) { String::new() } else { format!(" <small>{}</small>", markup(&row.id)) };
    format!("<a href=\"feedback/{}.html\">{}</a>{id}", markup(&row.slug), markup(&row.student))
}
