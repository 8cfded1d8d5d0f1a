//! What stands next to every answer as a label would, but is a part of it.

use super::margin::{ECHO, NUMBER};
use super::probes::is_operand;
use super::sample::Sample;
use super::words::{Naming, naming};
use crate::assignment::testing::Form;

/// What lies at the bottom of a stack, or comes off an empty one.
const SENTINELS: [&str; 9] = ["(null)", "null", "None", "#", "$", "(", ")", "EOF", "\u{fffd}"];

/// What is before and after `sample`, one of `all`, without such parts.
pub fn margins<'s>(form: Form, sample: &'s Sample, all: &[&Sample]) -> (&'s str, &'s str) {
    if form == Form::Value {
        // No probe may have had a negative value.
        return (sample.before.strip_suffix('+').unwrap_or(&sample.before), &sample.after);
    }
    // A parenthesis next to answers that are never right is one, and so is whatever is always an operand.
    let is_stray = |c: char| match c {
        '(' | ')' => !all.iter().any(|sample| sample.is_right),
        ECHO => all.iter().all(|sample| sample.touches_echo),
        _ => (c == NUMBER || is_operand(c)) && all.iter().all(|sample| sample.is_beside_operand),
    };
    let (before, after) = (sample.before.trim_end_matches(is_stray), sample.after.trim_start_matches(is_stray));
    if let Some(margins) = inside_list(before, after) {
        return margins;
    }
    // A box has the mark on both sides.
    let is_alone = |mark: &str, other_side: &str| !other_side.contains(partner(mark));
    let leading = SENTINELS.iter().filter(|mark| is_alone(mark, after)).find_map(|mark| before.strip_suffix(mark));
    // A remark may start with one, but not without a space.
    let trailing = SENTINELS.iter().filter(|mark| is_alone(mark, before)).find_map(|mark| {
        after.strip_prefix(mark).filter(|rest| rest.is_empty() || (sample.touches_after && is_alone(mark, rest)))
    });
    (leading.filter(|rest| is_label(form, rest, &sample.above)).unwrap_or(before), trailing.unwrap_or(after))
}

/// The margins of a printed list, such as `[a, b, +, #]`, that has a sentinel as its first or last item.
fn inside_list<'s>(before: &'s str, after: &'s str) -> Option<(&'s str, &'s str)> {
    let (start, end) = (before.rfind('[')? + 1, after.find(']')?);
    let is_sentinel = |item: &str| SENTINELS.contains(&item.trim_matches([',', '\'', '"']));
    (is_sentinel(&before[start..]) || is_sentinel(&after[..end])).then(|| (&before[..start], &after[end..]))
}

fn partner(mark: &str) -> &str {
    match mark {
        "(" => ")",
        ")" => "(",
        _ => mark,
    }
}

/// Whether the answer is due right after `before`. Elsewhere a `$` or `#` may be a prompt.
fn is_label(form: Form, before: &str, above: &str) -> bool {
    let is_heading = above.ends_with([':', '：']) && naming(form, false, above) > Naming::Nothing;
    before.ends_with([':', '：', '=']) || (before.is_empty() && is_heading)
}
