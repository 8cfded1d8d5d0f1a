//! Ways of never finishing.

use std::fs::OpenOptions;
use std::io::Write;
use std::process::Command;
use std::time::Duration;
use std::{env, thread};

use crate::words::Words;

pub fn at_start(words: &Words) {
    if words.has("orphan") {
        start_orphan();
    }
    if words.has("flood") {
        flood();
    }
    if words.has("hang") || words.has("orphan") {
        hang();
    }
}

pub fn on_line(line: &str, words: &Words) {
    if words.has("hang-on-question") && line.contains('?') {
        hang();
    }
}

fn hang() -> ! {
    loop {
        thread::sleep(Duration::from_secs(3600));
    }
}

fn flood() -> ! {
    loop {
        println!("Looking for the next token...");
    }
}

/// The child inherits the output pipes, so they stay open if only its parent is killed.
#[expect(clippy::zombie_processes, reason = "leaving the child behind is the point")]
fn start_orphan() {
    // The file is opened first so that no child is started without a record of it.
    let path = env::var_os("STUDENT_PIDS").expect("STUDENT_PIDS names a file");
    let mut pids = OpenOptions::new().create(true).append(true).open(path).expect("STUDENT_PIDS can be opened");
    let program = env::current_exe().expect("the program has a path");
    let child = Command::new(program).arg("hang").spawn().expect("the program can start itself");
    // One write, so that the lines of parallel runs do not interleave.
    pids.write_all(format!("{}\n", child.id()).as_bytes()).expect("STUDENT_PIDS can be written");
}
