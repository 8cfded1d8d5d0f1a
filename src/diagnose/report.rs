//! Laying out a report. This is the one file that knows ariadne.
//!
//! ariadne draws the source and its labels. The frame around them is ours, because ariadne sees
//! only an excerpt and so cannot know the true line and column.

use std::fmt::{self, Write};
use std::ops::Range;

use anstyle::AnsiColor;
use ariadne::{CharSet, Color, Config, IndexType, Label, Report, ReportKind, Source};

use super::excerpt::excerpt;
use super::origin::Origin;
use super::style::Style;
use super::{Diagnostic, words};
use crate::language::Dialect;
use crate::render::escape::{shortened, visible};
use crate::syntax::error::Error;

const WIDTH: usize = 80;
/// A longer repair is shown with its middle cut out. JSON always has all of it.
const MAX_FIX_CHARS: usize = 400;

/// `FILE:LINE:COLUMN: error[e2]: message`. It searches for no repair, and so is cheap.
pub fn short(language: Dialect, source: &str, error: &Error, origin: Origin<'_>, style: Style) -> String {
    let place = origin.of_error(source, error).display(style);
    format!("{place}: {}", headline(error, &words(language, source, error).message, style))
}

pub fn full(diagnostic: &Diagnostic<'_>, origin: Origin<'_>, style: Style) -> String {
    let Diagnostic { source, error, words, .. } = diagnostic;
    let cause = error.cause().map(|span| (span.range(), &*words.cause_label));
    let mut report = headline(error, diagnostic.message(), style);
    report += &framed(source, (error.span().range(), &words.label), cause, origin, style);
    report += &paragraph("help", diagnostic.help(), style);
    if let Some(fix) = diagnostic.fix() {
        let fix = shortened(fix, MAX_FIX_CHARS);
        let _ = writeln!(report, "{} {}", style.paint(AnsiColor::Green, " try:"), visible(&fix, style.ascii));
    }
    report
}

impl fmt::Display for Diagnostic<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&full(self, Origin::start_of("<input>"), Style::default()))
    }
}

/// `help: ...` or `note: ...`, wrapped.
pub fn paragraph(heading: &str, text: &str, style: Style) -> String {
    let indent = " ".repeat(heading.len() + 2);
    let options = textwrap::Options::new(WIDTH - indent.len()).word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines = textwrap::wrap(&visible(text, style.ascii), options).join(&format!("\n{indent}"));
    format!("{} {lines}\n", style.paint(AnsiColor::Cyan, &format!("{heading}:")))
}

fn headline(error: &Error, message: &str, style: Style) -> String {
    format!("{} {}\n", style.paint(AnsiColor::Red, &format!("error[{}]:", error.code())), visible(message, style.ascii))
}

/// A label on bytes of the source.
struct Mark<'a> {
    range: Range<usize>,
    text: &'a str,
    color: Color,
}

/// Some bytes of the source, and what is said of them.
pub type Labelled<'a> = (Range<usize>, &'a str);

pub fn framed(
    source: &str,
    error: Labelled<'_>,
    cause: Option<Labelled<'_>>,
    origin: Origin<'_>,
    style: Style,
) -> String {
    let place = origin.after(source.get(..error.0.start).unwrap_or_default());
    let margin = " ".repeat(place.line.to_string().len() + 2);
    let [top, bar, floor, corner] = if style.ascii { [",-", "|", "-", "'"] } else { ["╭─", "│", "─", "╯"] };
    let dim = |text: &str| style.paint(AnsiColor::BrightBlack, text);
    let mut marks = vec![Mark { range: error.0, text: error.1, color: Color::Red }];
    marks.extend(cause.map(|(range, text)| Mark { range, text, color: Color::Cyan }));
    marks.retain(|mark| !source.is_empty() && source.get(mark.range.clone()).is_some());
    marks.sort_by_key(|mark| mark.range.start);

    let mut frame = format!("{margin}{}[ {} ]\n", dim(top), place.display(style));
    for on_one_line in marks.chunk_by(|a, b| !source[a.range.start..b.range.start].contains('\n')) {
        let number = origin.after(&source[..on_one_line[0].range.start]).line;
        let mut gutter = format!("{number:>0$} ", margin.len() - 1);
        for row in draw_line(source, on_one_line, WIDTH - margin.len() - 2, style) {
            let _ = writeln!(frame, "{} {row}", dim(&(std::mem::replace(&mut gutter, margin.clone()) + bar)));
        }
    }
    frame + &dim(&(floor.repeat(margin.len()) + corner)) + "\n"
}

/// The line of `source` that `marks` start on, and the rows of labels under it.
fn draw_line(source: &str, marks: &[Mark<'_>], width: usize, style: Style) -> Vec<String> {
    const ARROW_WIDTH: usize = 3;
    let first = marks[0].range.start;
    let start = source[..first].rfind('\n').map_or(0, |newline| newline + 1);
    let end = source[first..].find('\n').map_or(source.len(), |newline| first + newline);
    let ranges: Vec<_> = marks.iter().map(|mark| mark.range.start - start..mark.range.end.min(end) - start).collect();
    let longest_label = marks.iter().map(|mark| mark.text.len()).max().unwrap_or(0);
    let shown = excerpt(&source[start..end], &ranges, width, width - ARROW_WIDTH - longest_label, style.ascii);

    let char_set = if style.ascii { CharSet::Ascii } else { CharSet::Unicode };
    let config = Config::new().with_index_type(IndexType::Byte).with_color(style.color).with_char_set(char_set);
    // The rightmost label comes first, so that no arrows cross.
    let labels = marks.iter().zip(shown.marks).zip((0..2).rev()).map(|((mark, range), order)| {
        Label::new(range).with_message(mark.text).with_color(mark.color).with_order(order)
    });
    let mut drawn = Vec::new();
    let report = Report::build(ReportKind::Error, 0..0).with_config(config).with_labels(labels).finish();
    let _ = report.write(Source::from(&shown.text), &mut drawn);
    // ariadne's pale grey for unlabelled text cannot be read on a light background.
    inside_frame(
        &String::from_utf8_lossy(&drawn).replace("\x1b[38;5;249m", "\x1b[39m"),
        if style.ascii { '|' } else { '│' },
    )
}

/// The rows of ariadne's drawing without its headline, frame and gutter.
fn inside_frame(drawing: &str, bar: char) -> Vec<String> {
    let rows = drawing.lines().filter_map(|row| row.split_once(bar)).skip(1);
    let after_gutter = |(_, row): (&str, &str)| row.split_once(' ').map_or("", |(_, rest)| rest).trim_end().to_owned();
    rows.map(after_gutter).collect()
}
