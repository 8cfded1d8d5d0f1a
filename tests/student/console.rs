//! Everything the program prints around an answer, and how it rejects a line.

use std::io::Write;
use std::process::ExitCode;

use crate::lexer::Rejection;
use crate::words::Words;

const STACK_TRACE: [&str; 3] = [
    "Exception in thread \"main\" java.util.NoSuchElementException: No line found",
    "\tat java.base/java.util.Scanner.nextLine(Scanner.java:1651)",
    "\tat Parser.main(Parser.java:42)",
];

pub struct Console<'a> {
    words: &'a Words,
    line_end: &'static str,
}

impl<'a> Console<'a> {
    pub fn new(words: &'a Words) -> Self {
        Self { words, line_end: if words.has("crlf") { "\r\n" } else { "\n" } }
    }

    pub fn greet(&self) {
        if self.words.has("banner") {
            self.out("Welcome to my expression parser!");
            self.out("Type an expression such as (1+2)*3 and press Enter.");
        }
    }

    pub fn prompt(&self) {
        if self.words.has("prompt") || self.words.has("loop") {
            print!("Enter an expression: ");
            std::io::stdout().flush().expect("standard output is open");
        }
    }

    pub fn echo(&self, line: &str) {
        if self.words.has("echo") {
            self.out(line);
        }
    }

    pub fn chat(&self, remark: impl FnOnce() -> String) {
        if self.words.has("chatty") {
            self.out(&remark());
        }
    }

    pub fn answer(&self, line: &str, answer: &str) {
        let mut text = answer.to_owned();
        if self.words.has("colour") {
            text = format!("\x1b[1;32m{text}\x1b[0m");
        }
        if self.words.has("inline-echo") {
            text = format!("{line} => {text}");
        }
        if self.words.has("label") {
            text = format!("Result: {text}");
        }
        if self.words.has("stderr") { self.err(&text) } else { self.out(&text) }
    }

    pub fn reject(&self, line: &str, &Rejection { reason, column }: &Rejection) -> ExitCode {
        assert!(!self.words.has("crash"), "{reason}");
        if self.words.has("quiet-reject") {
            return ExitCode::FAILURE;
        }
        if self.words.has("polite-reject") {
            self.out("Hmm, please have another look at that one.");
            return ExitCode::SUCCESS;
        }
        if self.words.has("caret") {
            self.out(line);
            self.out(&format!("{}^", " ".repeat(column)));
            return ExitCode::SUCCESS;
        }
        let message = format!("Error: {reason}");
        let print = if self.words.has("loop") { Self::out } else { Self::err };
        print(self, &message);
        ExitCode::FAILURE
    }

    /// What a Java read loop does when it never asks `hasNextLine`.
    pub fn die_at_end_of_input(&self) -> ExitCode {
        for line in STACK_TRACE {
            self.err(line);
        }
        ExitCode::FAILURE
    }

    fn out(&self, text: &str) {
        print!("{text}{}", self.line_end);
    }

    fn err(&self, text: &str) {
        eprint!("{text}{}", self.line_end);
    }
}
