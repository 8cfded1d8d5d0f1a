//! Running the program, and reading fixtures.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const SHUNT: &str = env!("CARGO_BIN_EXE_shunt");

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}"))).collect()
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }

    /// The lines printed, joined by spaces, or the code of the first error.
    pub fn outcome(&self) -> String {
        match self.err.split_once("error[") {
            Some((_, rest)) => rest.split(']').next().unwrap().to_owned(),
            None => self.out.lines().collect::<Vec<_>>().join(" "),
        }
    }
}

/// A command that the developer's own settings do not reach.
pub fn command(program: &str) -> Command {
    let mut command = Command::new(program);
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "COLUMNS", "RUST_BACKTRACE"] {
        command.env_remove(name);
    }
    command.env("TERM", "xterm").env("SHUNT_HISTORY", "off");
    command
}

pub fn shunt(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(command(SHUNT).args(arguments), input.as_ref())
}

pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().expect("ended by a signal"), out: text(output.stdout), err: text(output.stderr) }
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

/// The rows of a file in `fixtures/cases`, padded to `N` columns.
pub fn cases<const N: usize>(name: &str) -> Vec<[String; N]> {
    let row = |line: &str| std::array::from_fn(|column| line.split('\t').nth(column).unwrap_or("").to_owned());
    let rows: Vec<_> =
        read(&format!("fixtures/cases/{name}")).lines().filter(|l| !l.starts_with('#')).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1961), failure_persistence: None, ..Config::default() }
}

/// The program in `tests/student`. It is built here, since `cargo test --test suite` builds no examples.
pub fn student() -> &'static str {
    static PATH: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| {
        let (path, own) = (
            concat!(env!("CARGO_TARGET_TMPDIR"), "/student"),
            tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap(),
        );
        let built = own.path().join("student");
        let rustc = Command::new("rustc")
            .args(["--edition", "2024", "-o"])
            .arg(&built)
            .arg(project("tests/student/main.rs"))
            .status();
        assert!(rustc.unwrap().success());
        // Renamed into place, in case another test process is running the old one.
        std::fs::rename(built, path).unwrap();
        path.into()
    });
    &PATH
}
