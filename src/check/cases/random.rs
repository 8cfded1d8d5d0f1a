//! Seeded random expressions. Only 32-bit draws are used, so a seed means the same on every platform.

use oorandom::Rand32;

use crate::check::tokens;

const VARIABLES: [&str; 7] = ["a", "b", "c", "n", "x", "y", "z"];
const NUMBERS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "7", "9", "10", "25"];
const ARITHMETIC: [&str; 9] = ["+", "+", "-", "-", "*", "*", "<", ">", "=="];
const SLIPS: [&str; 10] = ["(", ")", "+", "*", "=", "++", "?", ":", "1", "x"];

pub struct Dice(Rand32);

/// A part of an expression still to be written.
#[derive(Clone, Copy)]
enum Part {
    Token(&'static str),
    /// An expression of this many tokens.
    Hole(usize),
    /// The same where it is a whole expression, and so may be a conditional without chaining.
    Whole(usize),
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Rand32::new(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.rand_range(0..u32::try_from(bound).unwrap_or(u32::MAX).max(1)) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }

    /// A well-formed expression of `size` tokens, which every permitted reading parses alike.
    pub fn expression(&mut self, size: usize) -> String {
        let tokens = self.tokens(size);
        self.join(&tokens)
    }

    /// An expression of about `size` tokens, spoilt by deleting, inserting or replacing one.
    pub fn ill_formed(&mut self, size: usize) -> String {
        loop {
            let mut tokens = self.tokens(size);
            let (at, edit) = (self.below(tokens.len()), self.below(3));
            tokens.splice(at..at + usize::from(edit != 0), (edit != 1).then(|| self.pick(&SLIPS)));
            let text = self.join(&tokens);
            if !text.is_empty() && crate::parse(&text).is_err() {
                return text;
            }
        }
    }

    /// `pattern` with any leaves for `a` to `e`, and any variables for `x` and `y`.
    pub fn with_other_leaves(&mut self, pattern: &str) -> String {
        let replace = |token| match token {
            "a" | "b" | "c" | "d" | "e" => self.leaf(),
            "x" | "y" => self.pick(&VARIABLES),
            _ => token,
        };
        let tokens: Vec<&str> = tokens::split(pattern).into_iter().map(replace).collect();
        self.join(&tokens)
    }

    fn join(&mut self, tokens: &[&str]) -> String {
        if self.below(2) == 0 { tokens.join(" ") } else { tokens::tight(tokens) }
    }

    fn tokens(&mut self, size: usize) -> Vec<&'static str> {
        // Only one of the two, since the lab does not rank them.
        let logic = self.pick(&["&", "|"]);
        let (mut tokens, mut to_write) = (Vec::new(), vec![Part::Whole(size)]);
        while let Some(part) = to_write.pop() {
            match part {
                Part::Token(token) => tokens.push(token),
                Part::Whole(size) if size >= 5 && self.below(4) == 0 => {
                    to_write.extend(self.conditional(size).into_iter().rev())
                }
                Part::Whole(size) | Part::Hole(size) => to_write.extend(self.expand(size, logic).into_iter().rev()),
            }
        }
        tokens
    }

    fn expand(&mut self, size: usize, logic: &'static str) -> Vec<Part> {
        use Part::{Hole, Token, Whole};
        match (size, self.below(20)) {
            (..=1, _) => vec![Token(self.leaf())],
            (2, 0..9) => vec![Token(self.pick(&VARIABLES)), Token(self.pick(&["++", "--"]))],
            (2, 9..17) => vec![Token(self.pick(&["++", "--"])), Token(self.pick(&VARIABLES))],
            (2, _) | (_, 0) => vec![Token("WRITE"), Hole(size - 1)],
            (_, 1..3) => vec![Token(self.pick(&VARIABLES)), Token("="), Hole(size - 2)],
            (5.., 3..7) => vec![Token("("), Whole(size - 2), Token(")")],
            (_, roll) => {
                let (left, operator) =
                    (1 + self.below(size - 2), if roll < 9 { logic } else { self.pick(&ARITHMETIC) });
                vec![Hole(left), Token(operator), Hole(size - 1 - left)]
            }
        }
    }

    fn conditional(&mut self, size: usize) -> [Part; 5] {
        let test = 1 + self.below(size - 4);
        let yes = 1 + self.below(size - 3 - test);
        [Part::Hole(test), Part::Token("?"), Part::Whole(yes), Part::Token(":"), Part::Hole(size - 2 - test - yes)]
    }

    fn leaf(&mut self) -> &'static str {
        match self.below(16) {
            0 => "READ",
            1..8 => self.pick(&NUMBERS),
            _ => self.pick(&VARIABLES),
        }
    }
}
