//! A mistake in an assignment file, and its report.

use std::fmt;
use std::ops::Range;

use anstyle::AnsiColor;

use crate::diagnose::habits::characters::describe;
use crate::diagnose::origin::Origin;
use crate::diagnose::report::{framed, paragraph};
use crate::diagnose::style::Style;
use crate::render::escape::visible;

pub const CURLY_QUOTES: [char; 6] = ['“', '”', '‘', '’', '„', '‟'];

pub type Checked<T> = Result<T, Box<Mistake>>;

#[derive(Clone, Debug)]
pub struct Mistake {
    place: Range<usize>,
    message: String,
    help: String,
    /// What it clashes with.
    pub other: Option<(Range<usize>, &'static str)>,
}

impl Mistake {
    pub fn new(place: Range<usize>, message: impl Into<String>, help: impl Into<String>) -> Box<Self> {
        Box::new(Self { place, message: message.into(), help: help.into(), other: None })
    }

    pub fn curly_quote(place: Range<usize>) -> Box<Self> {
        let help =
            "write straight quotes, as in \"+\"; a plain text editor does not change them, as a word processor does";
        Self::new(place, "curly quotation mark", help)
    }

    pub fn not_toml(text: &str, error: &toml::de::Error) -> Box<Self> {
        let span = error.span().unwrap_or(0..0);
        let start = text.floor_char_boundary(span.start);
        let place = start..text.ceil_char_boundary(span.end.max(start));
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[line_start..].lines().next().unwrap_or_default();
        let find = |test: fn(char) -> bool| {
            let before_comment = line.char_indices().take_while(|&(at, c)| c != '#' || line_start + at < start);
            before_comment.map(|(at, c)| (line_start + at..line_start + at + c.len_utf8(), c)).find(|&(_, c)| test(c))
        };
        match (find(|c| CURLY_QUOTES.contains(&c)), find(|c| !c.is_ascii() && c.is_whitespace())) {
            (Some((place, _)), _) => Self::curly_quote(place),
            (_, Some((place, c))) => {
                Self::new(place, format!("unusual space {}", describe(c)), "type a plain space in its place")
            }
            _ => Self::new(
                place,
                format!("this is not TOML: {}", error.message().trim().replace('\n', "; ")),
                "text goes in quotes and a list has commas, as in `levels = [{ left = [\"*\"] }, { left = [\"+\", \"-\"] }]`; \
                 a backslash is written `'\\'`",
            ),
        }
    }
}

/// Why an assignment file was refused. It displays as the report that `shunt` prints, without colour.
#[derive(Clone, Debug)]
pub struct AssignmentError(Box<(String, Mistake)>);

impl AssignmentError {
    pub(super) fn new(text: String, mistake: Mistake) -> Self {
        Self(Box::new((text, mistake)))
    }

    /// What is wrong, on one line.
    pub fn message(&self) -> &str {
        &self.0.1.message
    }

    /// What to write instead.
    pub fn help(&self) -> &str {
        &self.0.1.help
    }

    /// The line of the mistake, from 1.
    pub fn line(&self) -> usize {
        let (text, mistake) = &*self.0;
        Origin::start_of("").after(text.get(..mistake.place.start).unwrap_or_default()).line
    }

    /// The whole report, for a file called `name`.
    pub fn report(&self, name: &str, style: Style) -> String {
        let (text, Mistake { place, message, help, other }) = &*self.0;
        let headline = format!("{} {}\n", style.paint(AnsiColor::Red, "error:"), visible(message, style.ascii));
        headline
            + &framed(text, (place.clone(), "here"), other.clone(), Origin::start_of(name), style)
            + &paragraph("help", help, style)
    }
}

impl fmt::Display for AssignmentError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.report("<assignment>", Style::default()))
    }
}

impl std::error::Error for AssignmentError {}
