//! Standard input as `READ` and the REPL see it: prompts on a terminal, plain lines elsewhere.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;

use super::console::{Console, reason};
use super::lines::{Line, Lines, is_skipped};
use super::repl::LineEditor;
use crate::eval::integer::Integer;
use crate::syntax::error::ReadError;

pub struct Keyboard {
    pub lines: Lines,
    pub editor: Option<LineEditor>,
    /// Set by Ctrl-C at the editor's prompt.
    pub was_interrupted: bool,
    is_terminal: bool,
    /// The further lines of a paste, which reaches the editor as one text.
    pasted: VecDeque<String>,
    /// The line that `READ` is taking words from, and how much of it has been taken.
    answers: String,
    taken: usize,
}

impl Keyboard {
    pub fn new() -> Self {
        let is_terminal = io::stdin().is_terminal();
        let lines = Lines::new(Box::new(io::stdin()), is_terminal);
        Self {
            lines,
            editor: None,
            was_interrupted: false,
            is_terminal,
            pasted: VecDeque::new(),
            answers: String::new(),
            taken: 0,
        }
    }

    /// The next line. Only a terminal is shown the prompt.
    pub fn ask(&mut self, prompt: &str, console: &mut Console) -> Result<String, ReadError> {
        let Some(editor) = &mut self.editor else { return self.ask_plainly(prompt, console) };
        if self.pasted.is_empty() {
            console.send();
            let typed = editor.readline(prompt).map_err(|error| {
                self.was_interrupted = matches!(error, ReadlineError::Interrupted);
                ReadError::EndOfInput
            })?;
            self.pasted.extend(typed.split(['\n', '\r']).map(String::from));
        }
        Ok(self.pasted.pop_front().unwrap_or_default())
    }

    fn ask_plainly(&mut self, prompt: &str, console: &mut Console) -> Result<String, ReadError> {
        if self.is_terminal {
            console.report(prompt);
        }
        let mut line = Line::default();
        match self.lines.read(&mut line, console) {
            Ok(true) if line.is_too_long => Err(ReadError::Unreadable("the line is over 16 MiB".into())),
            Ok(true) => Ok(line.text),
            Ok(false) => {
                console.report(if self.is_terminal { "\n" } else { "" });
                Err(ReadError::EndOfInput)
            }
            Err(error) => Err(ReadError::Unreadable(reason(&error).into())),
        }
    }

    /// The integer for a `READ`. A person who types something else gets another try.
    pub fn read_integer(&mut self, console: &mut Console) -> Result<Integer, ReadError> {
        loop {
            match self.next_word(console)?.parse() {
                Err(error) if self.is_terminal => {
                    self.take_unused();
                    console.remark(&format!("expected an integer, {error}; try again"));
                }
                answer => return answer,
            }
        }
    }

    fn next_word(&mut self, console: &mut Console) -> Result<&str, ReadError> {
        while is_skipped(&self.answers[self.taken..]) {
            (self.answers, self.taken) = (self.ask("READ> ", console)?, 0);
        }
        let rest = self.answers[self.taken..].trim_start();
        let word = rest.split(char::is_whitespace).next().unwrap_or(rest);
        self.taken = self.answers.len() - rest.len() + word.len();
        Ok(word)
    }

    /// Removes the words that were given to `READ` but not needed.
    pub fn take_unused(&mut self) -> String {
        let unused = self.answers.split_off(self.taken);
        unused.trim().to_owned()
    }
}
