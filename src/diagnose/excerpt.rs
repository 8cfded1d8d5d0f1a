//! The part of a line that a report shows: short, and safe to print.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::render::escape::visible;

const CUT: &str = "...";

/// A line with its dull stretches cut out.
pub struct Excerpt {
    pub text: String,
    /// Where each mark is in `text`. None is empty, so that each can be pointed at.
    pub marks: Vec<Range<usize>>,
}

/// Shows as much of `line` around `marks` as fits `width` columns, while keeping the marks within
/// `reach` columns of the left edge, since their labels are written to the right of them.
pub fn excerpt(line: &str, marks: &[Range<usize>], width: usize, reach: usize, ascii: bool) -> Excerpt {
    let last_mark = |excerpt: &Excerpt| excerpt.marks.iter().map(|mark| mark.end).max().unwrap_or(0);
    let fits = |shown: &Excerpt| shown.text.width() <= width && shown.text[..last_mark(shown)].width() <= reach;
    // Text after the marks is the last to be cut, since it does not push the labels along.
    let contexts = [(80, 80), (80, 24), (32, 24), (20, 20), (14, 16), (9, 16), (6, 12), (3, 8)];
    let mut candidates = contexts.into_iter().map(|context| with_context(line, marks, context, ascii));
    candidates.find(fits).unwrap_or_else(|| with_context(line, marks, (1, 4), ascii))
}

/// Keeps `around` characters on each side of each end of each mark, and `after` past the last.
fn with_context(line: &str, marks: &[Range<usize>], (around, after): (usize, usize), ascii: bool) -> Excerpt {
    let mut points: Vec<usize> = marks.iter().flat_map(|mark| [mark.start, mark.end]).collect();
    points.sort_unstable();
    points.dedup();
    let (mut text, mut offsets, mut done) = (String::new(), Vec::new(), 0);
    for &point in &points {
        let head = if offsets.is_empty() { 0 } else { around };
        text += &abridged(&line[done..point], head, around, ascii);
        offsets.push(text.len());
        done = point;
    }
    text += &abridged(&line[done..], after, 0, ascii);
    // A mark at the end of the line needs something to stand under.
    text.push(' ');
    let moved = |point: usize| points.binary_search(&point).map_or(0, |index| offsets[index]);
    let widened = |start: usize| start..start + text[start..].chars().next().map_or(0, char::len_utf8);
    let marks = marks.iter().map(|m| if m.is_empty() { widened(moved(m.start)) } else { moved(m.start)..moved(m.end) });
    Excerpt { marks: marks.collect(), text }
}

/// The first `head` and last `tail` characters of `text`.
fn abridged(text: &str, head: usize, tail: usize, ascii: bool) -> String {
    if text.chars().nth(head + tail + CUT.len()).is_none() {
        return visible(text, ascii).into_owned();
    }
    let head_end = text.char_indices().nth(head).map_or(0, |(offset, _)| offset);
    let tail_start = text.char_indices().rev().take(tail).last().map_or(text.len(), |(offset, _)| offset);
    [&visible(&text[..head_end], ascii), CUT, &visible(&text[tail_start..], ascii)].concat()
}
