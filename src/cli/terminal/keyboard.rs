//! Standard input as `READ` and the REPL see it: prompts on a terminal, plain lines elsewhere.

use std::collections::VecDeque;
use std::io::{self, IsTerminal};

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::Names;
use super::console::{Console, reason};
use super::cooked::{CTRL_C, CtrlCAsKey, Interruptible, discard_typed};
use super::history::MAX_LINES;
use crate::cli::input::lines::{Line, Lines, is_skipped};
use crate::eval::integer::Integer;
use crate::syntax::error::ReadError;

pub struct Keyboard {
    lines: Lines,
    mode: Mode,
    /// Whether Ctrl-C ended the last prompt.
    was_interrupted: bool,
    /// The further lines of a paste, which reaches the editor as one text.
    pasted: VecDeque<String>,
    /// The line that `READ` is taking words from, and how much of it has been taken.
    answers: String,
    taken: usize,
}

enum Mode {
    Pipe,
    /// A terminal at which Ctrl-C ends the program.
    Terminal,
    /// The REPL, where the terminal edits the line.
    Cooked,
    /// The REPL with its own line editor.
    Editing(Box<Editor<Names, MemHistory>>),
}

impl Keyboard {
    pub fn new() -> Self {
        let is_terminal = io::stdin().is_terminal();
        let mode = if is_terminal { Mode::Terminal } else { Mode::Pipe };
        Self::reading(Lines::new(Box::new(io::stdin()), is_terminal), mode)
    }

    pub fn for_repl() -> Self {
        let lines = Lines::new(Box::new(Interruptible::new()), true);
        Self::reading(lines, editor().map_or(Mode::Cooked, |editor| Mode::Editing(Box::new(editor))))
    }

    fn reading(lines: Lines, mode: Mode) -> Self {
        Self { lines, mode, was_interrupted: false, pasted: VecDeque::new(), answers: String::new(), taken: 0 }
    }

    /// The lines of standard input, which expressions share with `READ`.
    pub fn lines(&mut self) -> &mut Lines {
        &mut self.lines
    }

    pub fn was_interrupted(&self) -> bool {
        self.was_interrupted
    }

    /// Makes `names` what Tab completes.
    pub fn offer(&mut self, names: Names) {
        if let Mode::Editing(editor) = &mut self.mode {
            editor.set_helper(Some(names));
        }
    }

    /// Makes `line` one that Up recalls.
    pub fn remember(&mut self, line: &str) {
        if let Mode::Editing(editor) = &mut self.mode {
            let _ = editor.add_history_entry(line);
        }
    }

    /// The next line. Only a terminal is shown the prompt.
    pub fn ask(&mut self, prompt: &str, console: &mut Console) -> Result<String, ReadError> {
        self.was_interrupted = false;
        let Mode::Editing(editor) = &mut self.mode else { return self.ask_plainly(prompt, console) };
        while self.pasted.is_empty() {
            console.send();
            match editor.readline(prompt) {
                Ok(typed) => self.pasted.extend(typed.split(['\n', '\r']).map(String::from)),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    // The editor has lost the start of the line, and its end alone would be another expression.
                    discard_typed();
                    console.remark("that was not UTF-8, so the line and anything pasted with it are dropped");
                }
                Err(ReadlineError::Io(error)) => return Err(ReadError::Unreadable(reason(&error).into())),
                Err(error) => {
                    self.was_interrupted = matches!(error, ReadlineError::Interrupted);
                    return Err(ReadError::EndOfInput);
                }
            }
        }
        Ok(self.pasted.pop_front().unwrap_or_default())
    }

    fn ask_plainly(&mut self, prompt: &str, console: &mut Console) -> Result<String, ReadError> {
        let is_cooked = matches!(self.mode, Mode::Cooked);
        let _while_asking = is_cooked.then(CtrlCAsKey::new);
        if is_cooked && !io::stdout().is_terminal() {
            // Gives the other end of the pipe a moment to show the last answer first.
            console.send();
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        if self.is_terminal() {
            console.report(prompt);
        }
        let mut line = Line::default();
        let has_line = self.lines.read(&mut line, || console.send());
        self.was_interrupted = is_cooked && line.text.as_bytes().ends_with(&[CTRL_C]);
        match has_line {
            Ok(true) if line.is_too_long => Err(ReadError::Unreadable("the line is over 16 MiB".into())),
            Ok(true) if !self.was_interrupted => Ok(line.text),
            Ok(_) => {
                console.report(if self.is_terminal() { "\n" } else { "" });
                Err(ReadError::EndOfInput)
            }
            Err(error) => Err(ReadError::Unreadable(reason(&error).into())),
        }
    }

    fn is_terminal(&self) -> bool {
        !matches!(self.mode, Mode::Pipe)
    }

    /// The integer for a `READ`. A person who types something else gets another try.
    pub fn read_integer(&mut self, console: &mut Console) -> Result<Integer, ReadError> {
        loop {
            match self.next_word(console)?.parse() {
                Err(error) if self.is_terminal() => {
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

/// `None` where the editor cannot draw. It draws on standard output.
fn editor() -> Option<Editor<Names, MemHistory>> {
    let terminal = std::env::var("TERM").unwrap_or_default().to_lowercase();
    if !io::stdout().is_terminal() || matches!(&*terminal, "dumb" | "cons25" | "emacs") {
        return None;
    }
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(MAX_LINES).ok()?.build();
    let history = MemHistory::with_config(&config);
    Editor::with_history(config, history).ok()
}
