//! `READ` and the REPL, driven through a real pseudo-terminal.

use std::io::Write;
use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::support::{SHUNT, command};

pub struct Terminal(PtySession);

impl Terminal {
    pub fn start(arguments: &[&str]) -> Self {
        Self::spawn(SHUNT, |command| command.args(arguments))
    }

    pub fn spawn(program: &str, prepare: impl FnOnce(&mut Command) -> &mut Command) -> Self {
        let mut command = command(program);
        prepare(command.env("NO_COLOR", "1"));
        Self(spawn_command(command, Some(60_000)).unwrap())
    }

    /// Waits for `text`, and returns what came before it.
    pub fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Waits for a fresh prompt, which the editor draws only once it is ready for keys.
    pub fn at(&mut self, prompt: &str) -> &mut Self {
        self.sees("\u{1b}[?2004h");
        self.sees(prompt);
        self
    }

    pub fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    fn sends_bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.process().get_file_handle().unwrap().write_all(bytes).unwrap();
        self
    }

    pub fn status(&mut self) -> i32 {
        self.0.exp_eof().unwrap();
        let WaitStatus::Exited(_, status) = self.0.process_mut().wait().unwrap() else { panic!("ended by a signal") };
        status
    }
}

#[test]
fn read_prompts_and_asks_again() {
    let mut terminal = Terminal::start(&["eval", "READ + READ * 2"]);
    terminal.sees("READ> ");
    terminal.types("three 9\n").sees("found `three`; try again\r\nREAD> ");
    terminal.types("\n").sees("READ> ");
    terminal.types("3\n").sees("READ> ");
    terminal.types("4\n").sees("11\r\n");
    assert_eq!(terminal.status(), 0);
}

#[test]
fn read_at_the_end_of_input_is_e12_without_colour() {
    let mut terminal = Terminal::start(&["eval", "READ"]);
    terminal.sees("READ> ");
    assert!(!terminal.types("\x04").sees("help:").contains('\u{1b}'));
    assert_eq!(terminal.status(), 1);
}

#[test]
fn the_repl_keeps_variables_through_errors_and_recalls_lines() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types("x=2+3\r").sees("(x=(2+3))\r\n5\r\n");
    repl.at("lab> ").types("x+\r").sees("error[e5]");
    repl.at("lab> ").types("x++\r").sees("(x++)\r\n5\r\n");
    repl.at("lab> ").types("\x1b[A\x012*\r").sees("(2*(x++))\r\n12\r\n");
    repl.at("lab> ").types(":vars\r").sees("x = 7\r\n");
    repl.at("lab> ").types("1|0&0\r").sees("note: ");
    assert_eq!(repl.at("lab> ").types("\x04").status(), 0);
}

#[test]
fn ctrl_c_drops_the_line_or_the_read() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types("1+\x03");
    repl.at("lab> ").types("x=READ\r");
    repl.at("READ> ").types("x\r").sees("try again");
    assert!(!repl.at("READ> ").types("5\x03").sees("\u{1b}[?2004h").contains("error"));
    repl.types("READ\r").at("READ> ").types("4 5\r").sees("4\r\nshunt: no READ took `5`");
    repl.at("lab> ").types(":vars\r").sees("no variables yet");
    assert_eq!(repl.at("lab> ").types(":quit\r").status(), 0);
}

#[test]
fn plain_words_are_commands_unless_they_are_variables() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types("help\r").sees(":vars");
    repl.at("lab> ").types("quit=4\r").sees("4\r\n");
    repl.at("lab> ").types("quit\r").sees("quit\r\n4\r\n");
    repl.at("lab> ").types(":nope\r").sees("try :help");
    assert_eq!(repl.at("lab> ").types("exit\r").status(), 0);
}

#[test]
fn lines_that_arrive_together_are_all_answered() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types("\x1b[200~x=READ\r6\rx*7\x1b[201~\r").sees("(x*7)\r\n42\r\n");
    repl.at("lab> ").types("x+1\rx+2\r").sees("(x+2)\r\n8\r\n");
}

#[test]
fn the_repl_switches_language_and_completes_names() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types("total=3\r");
    repl.at("lab> ").types(":la\t ca\t\r");
    repl.at("calc> ").types("width=9\r");
    repl.at("calc> ").types("2sq\twi\t)\r").sees("(2*sqrt(width))\r\n6\r\n");
    repl.at("calc> ").types(":lang lab\r");
    repl.at("lab> ").types("to\t+1\r").sees("(total+1)\r\n4\r\n");
}

#[test]
fn the_repl_shows_trees_traces_and_steps() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types(":tree\r").sees("put an expression");
    repl.at("lab> ").types(":steps (x=2)*3\r").sees("x becomes 2");
    repl.at("lab> ").types(":tree\r").sees(" 3\r\n");
    repl.at("lab> ").types(":trace x+1\r").sees("accept");
}

#[test]
fn a_line_that_is_not_utf8_is_dropped_whole_and_the_variables_survive() {
    let mut repl = Terminal::start(&[]);
    repl.at("lab> ").types("x=5\r");
    for bad in [&b"\xff\r"[..], b"x=1\xe9\r", b"1\x96x=2\r", b"\x1b[200~\xa0x=3\rx=4\x1b[201~\r"] {
        repl.at("lab> ").sends_bytes(bad).sees("not UTF-8");
    }
    repl.at("lab> ").types("x*READ\r").at("READ> ").sends_bytes(b"1\xa07\r").sees("not UTF-8");
    repl.at("READ> ").types("2\r").sees("10\r\n");
    assert_eq!(repl.at("lab> ").types("\x04").status(), 0);
}

#[test]
fn without_the_editor_ctrl_c_drops_the_line_and_any_byte_is_decoded() {
    for script in [r#"TERM=dumb exec "$0""#, r#""$0" | cat"#] {
        let mut repl = Terminal::spawn("sh", |command| command.args(["-c", script, SHUNT]));
        for keys in [&b"x=\xa05\n"[..], b"x=6\x03", b"\x03"] {
            repl.sees("lab> ");
            repl.sends_bytes(keys);
        }
        repl.sees("lab> ");
        repl.types("x=READ\n").sees("READ> ");
        assert!(!repl.types("7\x03").sees("lab> ").contains("error"));
        repl.types("x*2\n").sees("(x*2)\r\n10\r\n");
        assert_eq!(repl.types(":quit\n").status(), 0);
    }
}

/// Emacs does this in place of typing Ctrl-C.
#[test]
fn the_repl_outlives_the_signal_itself() {
    let mut repl = Terminal::spawn("sh", |command| command.args(["-c", r#"echo "$$;"; TERM=dumb exec "$0""#, SHUNT]));
    let pid = repl.sees(";");
    repl.types("x=5\n").sees("(x=5)\r\n5\r\nlab> ");
    assert!(command("kill").args(["-INT", pid.trim()]).status().unwrap().success());
    repl.types("x*2\n").sees("(x*2)\r\n10\r\n");
}
