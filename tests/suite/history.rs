//! The REPL's history on disk.

use std::fs;
use std::path::Path;

use crate::support::{SHUNT, read};
use crate::terminal::Terminal;

fn repl(history: &Path) -> Terminal {
    Terminal::spawn(SHUNT, |command| command.env("SHUNT_HISTORY", history))
}

fn enter(mut repl: Terminal, lines: &[&str]) {
    for line in lines {
        repl.at("lab> ").types(line).types("\r");
    }
    assert_eq!(repl.at("lab> ").types("\x04").status(), 0);
}

#[cfg(target_os = "linux")]
#[test]
fn it_is_kept_in_the_usual_place_unless_turned_off() {
    let home = tempfile::tempdir().unwrap();
    let start = |flags: &[&str]| {
        Terminal::spawn(SHUNT, |command| {
            command.args(flags).env("HOME", home.path()).env_remove("XDG_STATE_HOME").env_remove("SHUNT_HISTORY")
        })
    };
    enter(start(&["--no-history"]), &["1+1"]);
    enter(Terminal::spawn(SHUNT, |command| command.env("HOME", home.path()).current_dir(home.path())), &["2+2"]);
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
    enter(start(&[]), &["6*7", " "]);
    assert_eq!(fs::read_to_string(home.path().join(".local/state/shunt/history")).unwrap(), "6*7\n");
    start(&[]).at("lab> ").types("\x1b[A\r").sees("(6*7)\r\n42");
}

#[test]
fn a_file_of_the_first_format_is_recalled_whole() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, read("fixtures/stored/history-1.txt")).unwrap();
    let mut repl = repl(file.path());
    repl.at("lab> ");
    for line in [" 1\r", ":lang calc", "x = 6 * 7"] {
        repl.types("\x1b[A").sees(line);
    }
    repl.types("\r").sees("42\r\n");
}

#[test]
fn two_repls_at_once_keep_each_others_lines_within_the_bound() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    fs::write(&path, [b"\xff\x1b\n".repeat(995), b"unfinished".into()].concat()).unwrap();
    std::thread::scope(|scope| {
        for name in ["a", "b"] {
            let (path, lines) = (&path, (0..40).map(|n| format!("{name}={n}")).collect::<Vec<_>>());
            scope.spawn(move || enter(repl(path), &lines.iter().map(String::as_str).collect::<Vec<_>>()));
        }
    });
    let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
    let count = |start: &str| text.lines().filter(|line| line.starts_with(start)).count();
    assert_eq!([count(""), count("a="), count("b="), count("unfinished")], [1000, 40, 40, 1]);
}

#[test]
fn a_place_that_cannot_be_written_is_mentioned_once_and_breaks_nothing() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut repl = repl(&file.path().join("history"));
    repl.at("lab> ").types("x=2\r").sees("history is not saved");
    assert!(!repl.at("lab> ").types("\x1b[A*3\r").sees("6\r\n").contains("history"));
    assert_eq!(repl.at("lab> ").types("\x04").status(), 0);
}
