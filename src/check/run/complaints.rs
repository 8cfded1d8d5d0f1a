//! The words by which an error message is known.

#[rustfmt::skip]
const COMPLAINTS: [&str; 17] = [
    "error", "invalid", "illegal", "ill-formed", "malformed", "expect", "missing", "unbalanced", "mismatch", "unmatched",
    "unknown", "reject", "fail", "cannot", "syntax", "notwell", "exception",
];

pub fn has_complaint(line: &str, input: &str) -> bool {
    let line = line.to_lowercase().replace("syntax tree", "").replace("syntaxtree", "");
    COMPLAINTS.iter().any(|word| line.contains(word) && !input.contains(word))
}
