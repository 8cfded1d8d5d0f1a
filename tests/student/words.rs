//! The words that choose how the student's program differs from a plain, right parser.

const MISTAKES: &[&str] = &[
    "right-sums",                  // + and - group right
    "all-right",                   // every binary operator groups right
    "plus-over-times",             // + and - are tighter than *
    "flat-arithmetic",             // *, + and - share a level
    "equality-looser",             // == is looser than < and >, as in C
    "logic-over-comparison",       // & and | are tighter than comparisons
    "conditional-over-assignment", // ?: is tighter than = and WRITE, as in C
    "tight-write",                 // WRITE binds like a unary operator
    "tight-assignment",            // = is tight on its right too
    "tight-conditional",           // ?: is tighter than comparisons
    "swapped-operands",            // binary operators pop in the wrong order
    "swapped-branches",            // so do the branches of ?:
    "plain-yard",                  // reduces when = arrives, so rejects 3*x=7
    "paren-variable",              // takes (x) for a variable
    "no-variable-check",           // accepts 3=4 and 3++
    "lazy-lexer",                  // reads x+++y as x + ++y
    "strips-spaces",               // removes white space before lexing
    "needs-spaces",                // splits on white space
    "one-character-tokens",        // names and numbers are one character long
    "skips-unknown",               // ignores unknown characters
    "no-search-state",             // accepts 1 2 +
    "ignores-leftovers",           // prints one tree when more input or more trees remain
    "unclosed-parens",             // accepts (1+2
    "stray-parens",                // accepts 1+2)
    "postfix-as-prefix",           // prints x++ as (++x)
    "keeps-parens",                // prints the source's parentheses as well
    "parens-keep-level",           // parses inside parentheses at the level outside, so rejects a*(b+c)
    "one-buffer",                  // the text of one operation overwrites that of the one before
    "odd-depth",                   // prints the innermost leaf of a deep tree as 0
    "checksum",                    // does so for one answer in seven, which no rule explains
];

/// Permitted, because the lab is silent on them.
const READINGS: &[&str] = &[
    "and-over-or",      // & is tighter than |
    "left-conditional", // a?b:c?d:e groups left
    "keeps-zeros",      // 007 stays 007
    "whole-words",      // keywords must not touch letters
];

/// Ways in which right parsers differ in their output.
const HABITS: &[&str] = &[
    "banner",        // two opening lines, one with an example
    "prompt",        // a prompt with no newline
    "echo",          // repeats the input on its own line
    "inline-echo",   // INPUT => ANSWER
    "label",         // Result: ANSWER
    "stderr",        // answers on standard error
    "spaced",        // spaces around every token
    "bare",          // no outermost parentheses
    "loop",          // a read loop that dies at the end of input
    "quiet-reject",  // rejects by exit status alone
    "polite-reject", // rejects with a mild message and status 0
    "caret",         // rejects with a ^ under the input and status 0
    "chatty",        // leaves its debugging output in
    "colour",        // ANSI colour around the answer
    "crlf",          // Windows line ends
    "crash",         // panics on ill-formed input
];

const MISBEHAVIOUR: &[&str] = &[
    "hang",             // never answers
    "hang-on-question", // never answers an input with a ?
    "flood",            // prints for ever
    "orphan",           // starts a child that hangs, then hangs
];

pub struct Words(Vec<String>);

impl Words {
    pub fn new(words: impl Iterator<Item = String>) -> Self {
        Self(words.inspect(|word| assert_known(word)).collect())
    }

    /// Checks `word` too, so that a misspelling in this program cannot silently switch a mistake off.
    pub fn has(&self, word: &str) -> bool {
        assert_known(word);
        self.0.iter().any(|chosen| chosen == word)
    }
}

fn assert_known(word: &str) {
    let known = [MISTAKES, READINGS, HABITS, MISBEHAVIOUR].iter().any(|group| group.contains(&word));
    assert!(known, "unknown word `{word}`");
}
