//! Seeded random lines of well-formed expressions, the same on every run.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

const SEED: u64 = 20_261_221;

// An entry is repeated to make it likelier.
const OPERATORS: &[&str] = &["+", "+", "+", "-", "-", "*", "*", "*", "<", ">", "==", "&", "|"];
const ARITHMETIC_OPERATORS: &[&str] = &["+", "+", "-", "-", "*"];
const STEPS: &[&str] = &["++", "--"];
const NAME_LENGTHS: &[usize] = &[1, 1, 1, 1, 2, 3, 4, 5, 8];
const LITERAL_DIGITS: &[u32] = &[1, 1, 1, 2, 2, 3, 4, 6];
const SPACE_CHANCES: &[f64] = &[0.0, 0.3, 0.5, 0.7, 1.0];

/// At least `bytes` bytes of lines of 5 to 60 tokens that use the whole lab language.
pub fn mixed_lines(bytes: usize) -> String {
    let mut generator = Generator::new();
    while generator.text.len() < bytes {
        let size = generator.random.random_range(5..=66);
        generator.expression(size);
        if (5..=60).contains(&generator.tokens.len()) {
            generator.write_line();
        }
        generator.tokens.clear();
    }
    generator.text
}

/// The same sort of lines, but only with what an assignment file can describe.
pub fn infix_lines(bytes: usize) -> String {
    let mut generator = Generator::new();
    while generator.text.len() < bytes {
        let size = generator.random.random_range(5..=60);
        generator.infix(size).write_line();
        generator.tokens.clear();
    }
    generator.text
}

/// Lines of `+`, `-`, `*`, parentheses and literals, which bc and shunt read alike.
pub fn arithmetic_lines(count: usize) -> String {
    let mut generator = Generator::new();
    for _ in 0..count {
        let size = generator.random.random_range(5..=40);
        generator.arithmetic(size);
        generator.write_line();
        generator.tokens.clear();
    }
    generator.text
}

/// Lines of decimals with `+ - * /`, in which `share` of the operands are calls of functions that bc has too.
pub fn calculator_lines(count: usize, share: f64) -> String {
    let mut generator = Generator::new();
    for _ in 0..count {
        generator.calculator_operand(share);
        for _ in 0..generator.random.random_range(1..=8) {
            generator.one_of(&["+", "-", "*", "/"]).calculator_operand(share);
        }
        generator.write_line();
        generator.tokens.clear();
    }
    generator.text
}

/// Its methods append tokens; a `size` is about how many.
struct Generator {
    random: ChaCha8Rng,
    tokens: Vec<String>,
    text: String,
}

impl Generator {
    fn new() -> Self {
        Self { random: ChaCha8Rng::seed_from_u64(SEED), tokens: Vec::new(), text: String::new() }
    }

    fn expression(&mut self, size: u32) -> &mut Self {
        match size {
            ..=1 => self.leaf(),
            2 => self.unary(),
            _ => self.compound(size),
        }
    }

    fn leaf(&mut self) -> &mut Self {
        match self.percentile() {
            ..48 => self.variable(),
            48..93 => self.literal(),
            _ => self.token("READ"),
        }
    }

    fn unary(&mut self) -> &mut Self {
        match self.percentile() {
            ..30 => self.variable().one_of(STEPS),
            30..55 => self.one_of(STEPS).variable(),
            55..62 => self.token("WRITE").leaf(),
            _ => self.leaf(),
        }
    }

    fn compound(&mut self, size: u32) -> &mut Self {
        match self.percentile() {
            ..22 => self.token("(").expression(size - 2).token(")"),
            22..29 => self.variable().token("=").expression(size - 2),
            29..32 => self.token("WRITE").expression(size - 1),
            32..42 if size >= 5 => self.conditional(size),
            _ => {
                let left = self.random.random_range(1..=size - 2);
                self.expression(left).one_of(OPERATORS).expression(size - 1 - left)
            }
        }
    }

    fn conditional(&mut self, size: u32) -> &mut Self {
        let condition = self.random.random_range(1..=size - 4);
        let then = self.random.random_range(1..=size - 3 - condition);
        self.expression(condition).token("?").expression(then).token(":").expression(size - 2 - condition - then)
    }

    fn arithmetic(&mut self, size: u32) -> &mut Self {
        if size <= 2 {
            let value = self.random.random_range(1..=99);
            self.token(value.to_string())
        } else if self.percentile() < 25 {
            self.token("(").arithmetic(size - 2).token(")")
        } else {
            let left = self.random.random_range(1..=size - 2);
            self.arithmetic(left).one_of(ARITHMETIC_OPERATORS).arithmetic(size - 1 - left)
        }
    }

    fn infix(&mut self, size: u32) -> &mut Self {
        match (size, self.percentile()) {
            (..=2, ..50) => self.variable(),
            (..=2, _) => self.literal(),
            (_, ..22) => self.token("(").infix(size - 2).token(")"),
            _ => {
                let left = self.random.random_range(1..=size - 2);
                self.infix(left).one_of(OPERATORS).infix(size - 1 - left)
            }
        }
    }

    /// Never zero, so that it may divide.
    fn calculator_operand(&mut self, share_of_calls: f64) -> &mut Self {
        if self.random.random_bool(share_of_calls) {
            self.one_of(&["sin", "cos", "atan", "ln", "exp", "sqrt"]).token("(").decimal(9).token(")")
        } else if self.percentile() < 25 {
            self.token("(").decimal(999).token("+").decimal(99).token(")")
        } else {
            self.decimal(999)
        }
    }

    fn decimal(&mut self, most: u32) -> &mut Self {
        let (whole, cents) = (self.random.random_range(2..=most), self.random.random_range(0..100));
        self.token(format!("{whole}.{cents:02}"))
    }

    fn variable(&mut self) -> &mut Self {
        let length = pick(&mut self.random, NAME_LENGTHS);
        let name: String = (0..length).map(|_| self.random.random_range('a'..='z')).collect();
        self.token(name)
    }

    fn literal(&mut self) -> &mut Self {
        let digits = pick(&mut self.random, LITERAL_DIGITS);
        let value = self.random.random_range(0..10_u32.pow(digits));
        let zeros = if self.percentile() < 3 { pick(&mut self.random, &["0", "00"]) } else { "" };
        self.token(format!("{zeros}{value}"))
    }

    fn one_of(&mut self, tokens: &[&str]) -> &mut Self {
        let token = pick(&mut self.random, tokens);
        self.token(token)
    }

    fn token(&mut self, token: impl Into<String>) -> &mut Self {
        self.tokens.push(token.into());
        self
    }

    fn percentile(&mut self) -> u32 {
        self.random.random_range(0..100)
    }

    /// Each line has its own habit of spacing.
    fn write_line(&mut self) {
        let space_chance = pick(&mut self.random, SPACE_CHANCES);
        self.text.push_str(&self.tokens[0]);
        for [previous, token] in self.tokens.array_windows() {
            // `+ ++x` needs its space.
            let would_merge = matches!(previous.as_str(), "+" | "-") && token.starts_with(previous);
            if self.random.random_bool(space_chance) || would_merge {
                let is_plain = self.random.random_bool(0.95);
                self.text.push_str(if is_plain { " " } else { pick(&mut self.random, &["  ", "\t"]) });
            }
            self.text.push_str(token);
        }
        self.text.push('\n');
    }
}

fn pick<T: Copy>(random: &mut ChaCha8Rng, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}
