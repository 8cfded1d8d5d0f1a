//! The smaller inputs that a failing one might be reduced to.

use crate::check::tokens;

/// Fewer tokens first, then fewer characters.
pub fn size(input: &str) -> (usize, usize) {
    (tokens::split(input).len(), input.len())
}

/// Smallest first. They are well-formed exactly when `input` is, since the other kind would fail
/// for another reason.
pub fn smaller(input: &str) -> Vec<String> {
    let tokens = tokens::split(input);
    let mut lists: Vec<Vec<&str>> = vec![tokens.clone()];
    for (start, end) in (0..tokens.len()).flat_map(|start| (start + 1..=tokens.len()).map(move |end| (start, end))) {
        let (before, part, after) = (&tokens[..start], &tokens[start..end], &tokens[end..]);
        lists.extend([part.to_vec(), [before, after].concat(), [before, &["a"], after].concat()]);
        match part {
            ["(", inner @ .., ")"] => lists.push([before, inner, after].concat()),
            [long] if long.len() > 2 && long.is_ascii() => {
                lists.extend(
                    [2, long.len() / 2, long.len() - 1].map(|length| [before, &[&long[..length]], after].concat()),
                );
            }
            _ => {}
        }
    }
    let is_well_formed = crate::parse(input).is_ok();
    let mut found: Vec<String> = lists.iter().map(|list| joined_like(input, list)).collect();
    found.retain(|text| !text.is_empty() && size(text) < size(input) && crate::parse(text).is_ok() == is_well_formed);
    found.sort_by_cached_key(|text| (size(text), text.clone()));
    found.dedup();
    found
}

/// Spaced as `input` is, in case that is what the parser stumbles over, or all that it can read.
fn joined_like(input: &str, list: &[&str]) -> String {
    let tokens = tokens::split(input);
    if input == tokens.join(" ") && input != tokens::tight(&tokens) { list.join(" ") } else { tokens::tight(list) }
}
