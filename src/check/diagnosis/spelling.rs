//! What the characters of an input have that a lexer might stumble over.

use super::feature::Family;
use super::survey::Finder;
use crate::check::answer::has_digit;
use crate::language::vocabulary::Numbers;
use crate::render::grid::code;
use crate::syntax::token::TokenKind as T;

impl Finder<'_> {
    pub fn spelling(&mut self) {
        self.characters();
        self.lengths();
        self.spaces();
    }

    fn characters(&mut self) {
        if let Some(first) = self.input.chars().next().filter(|c| c.is_alphanumeric()) {
            self.add(Family::Character, 3, format!("the character `{first}` first on the line"));
        }
        for token in self.task.language.tokens(self.input).filter(|token| token.kind != T::End) {
            let text = token.span.text(self.input);
            match token.kind {
                T::Variable => self.name(text),
                T::Integer | T::Float => self.number(text),
                _ => self.symbol(text),
            }
            if text.starts_with(char::is_alphabetic) && !matches!(token.kind, T::Variable | T::Function | T::Unknown) {
                self.add(Family::Token, 2, "a keyword".into());
            }
            // Where values are wanted, no name can be tried without an assignment.
            if text.len() > 1 && text.starts_with(char::is_alphabetic) && !self.task.wants_values() {
                self.add(Family::LongToken, 1, "a word of more than one letter".into());
            }
        }
    }

    /// A buffer that is not ended keeps the tail of a longer word or number.
    fn lengths(&mut self) {
        let (mut name, mut word, mut number) = (0, 0, 0);
        for token in self.task.language.tokens(self.input) {
            let (text, is_number) = (token.span.text(self.input), token.kind.is_number());
            if is_number || token.kind == T::Variable {
                let nouns = [if is_number { "a number" } else { "a name" }, "a number or name"].map(String::from);
                let earlier =
                    [(name, "name"), (word, "word"), (number, "number"), (word.max(number), "word or number")];
                for (_, earlier) in earlier.into_iter().filter(|&(length, _)| length > text.len()) {
                    self.add_pairs(Family::Inside, [&nouns, &[earlier.into()]], |noun, earlier| {
                        format!("{noun} somewhere after a longer {earlier}")
                    });
                }
            }
            name = if token.kind == T::Variable { text.len().max(name) } else { name };
            let longest = if is_number { &mut number } else { &mut word };
            if text.starts_with(char::is_alphanumeric) {
                *longest = text.len().max(*longest);
            }
        }
    }

    fn symbol(&mut self, text: &str) {
        let uses = self.task.operators().into_iter().filter(|&rule| self.task.symbol(rule) == text).count();
        match text {
            _ if uses > 1 => self.add(Family::Token, 1, format!("the token {}", code(text))),
            // "A call with more than one argument" says the same, and does not blame the lexer.
            "," => {}
            "?" | ":" => self.add(Family::Token, 0, "`?:`".into()),
            "(" | ")" | "[" | "]" | "{" | "}" if self.task.testing.parenthesized_input => {}
            _ => self.add(Family::Token, 0, code(text)),
        }
        if text.len() > 1 && !text.starts_with(char::is_alphabetic) {
            self.add(Family::Token, 3, "an operator of more than one character".into());
        }
    }

    fn name(&mut self, text: &str) {
        self.add(Family::Token, 0, "a variable".into());
        self.leaf("name", text);
        if has_digit(text) {
            self.add(Family::Token, 0, "a digit in a name".into());
        }
        if text.contains('_') {
            self.add(Family::Token, 0, "`_` in a name".into());
        }
        let operators = self.task.operators().into_iter().map(|rule| (self.task.symbol(rule), "an operator's word"));
        let functions =
            self.task.language.grammar().functions.iter().map(|function| (function.name, "a function's name"));
        for (word, whose) in operators.chain(functions) {
            if text.starts_with(word) {
                self.add(Family::Operand, 1, format!("a name that starts with {}", code(word)));
                self.add(Family::Operand, 2, format!("a name that starts with {whose}"));
            } else if word.starts_with(text) {
                self.add(Family::Operand, 2, format!("a name that is the start of {whose}"));
            }
        }
    }

    fn number(&mut self, text: &str) {
        self.add(Family::Token, 0, "a number".into());
        self.leaf("number", text);
        if text.starts_with('0') && text[1..].starts_with(|c: char| c.is_ascii_digit()) {
            self.add(Family::Token, 0, "a number with a leading zero".into());
        }
        let passed = [127, 255, 999, 9999, 32767]
            .into_iter()
            .filter(|&most| text.parse::<f64>().is_ok_and(|value| value > f64::from(most)));
        passed.for_each(|most| self.add(Family::Operand, 2, format!("a number above {most}")));
        if text.parse::<f64>().is_ok_and(|value| value >= 10.0) {
            self.add(Family::LongToken, 1, "a number of 10 or more".into());
        }
        if text.contains(['.', 'e', 'E']) {
            self.add(Family::Token, 1, "a number with a point or an exponent".into());
        }
        if let Some((_, exponent)) = text.split_once(['e', 'E']) {
            let digits = exponent.trim_start_matches(['+', '-']);
            let sign =
                exponent.chars().next().filter(|_| digits != exponent).map(|sign| format!("`{sign}` in its exponent"));
            let parts =
                [Some("an exponent".into()), sign, (digits.len() > 1).then(|| "an exponent of several digits".into())];
            for (breadth, part) in parts.into_iter().flatten().enumerate() {
                self.add(Family::Token, breadth, format!("a number with {part}"));
            }
        }
        if let Some((whole, decimals)) = text.split_once('.') {
            let digits = |part: &str| if part.len() > 1 { "several digits" } else { "one digit" };
            self.add(Family::Token, 0, "a number with a decimal point".into());
            for (_, end) in [(whole, "starts"), (decimals, "ends")].into_iter().filter(|(part, _)| part.is_empty()) {
                self.add(Family::Token, 0, format!("a number that {end} with its point"));
            }
            self.add(Family::Operand, 0, format!("a number with {} after its point", digits(decimals)));
            self.add(Family::Operand, 1, format!("a number with {} before its point", digits(whole)));
        }
    }

    fn leaf(&mut self, noun: &str, text: &str) {
        self.add(Family::Operand, 0, format!("the {noun} {}", code(text)));
        // No other whole number starts with 0, so nothing could show that the character is to blame.
        let is_zero = text == "0" && self.task.language.operands().numbers != Numbers::Decimal;
        for (index, c) in text.chars().enumerate().take(40) {
            let place = if index == 0 { "at the start of" } else { "after the start of" };
            self.add(Family::Character, 0, format!("the character `{c}` in a {noun}"));
            if !is_zero {
                self.add(Family::Character, 1, format!("the character `{c}` {place} a {noun}"));
            }
        }
        if let Some(first) = text.chars().next().filter(|_| text.len() > 1) {
            self.add(Family::Character, 2, format!("the character `{first}` at the start of a longer {noun}"));
            self.add(Family::LongToken, 0, format!("a {noun} of more than one character"));
            self.add(Family::LongToken, 1, "a number or name of more than one character".into());
            if self.input.ends_with(text) {
                self.add(Family::Neighbours, 1, format!("a {noun} of more than one character at the very end"));
            }
        }
        if text.chars().ne(text.chars().rev()) {
            self.add(Family::Operand, 2, format!("a {noun} that reads differently backwards"));
        }
        for count in ["two", "three", "four"].into_iter().take(text.len().saturating_sub(2)) {
            self.add(Family::LongToken, 2, format!("a {noun} of more than {count} characters"));
        }
    }

    fn spaces(&mut self) {
        let input = self.input;
        let signs = [
            (input.contains([' ', '\t']), "white space"),
            (input.contains(' '), "a space"),
            (input.contains('\t'), "a tab"),
            (input.contains("  "), "two spaces in a row"),
            (input.starts_with(' '), "a space at its start"),
            (input.ends_with(' '), "a space at its end"),
        ];
        signs
            .into_iter()
            .filter(|&(is_there, _)| is_there)
            .for_each(|(_, phrase)| self.add(Family::Spaces, 0, phrase.into()));
        if !input.ends_with(' ') {
            self.add(Family::LineEnd, 0, "no space at its end".into());
        }
    }
}
