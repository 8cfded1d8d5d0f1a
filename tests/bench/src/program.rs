//! One command line, and the three ways to run it: for its output, its time or its peak memory.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::setup;

pub struct Program {
    pub name: String,
    executable: OsString,
    arguments: Vec<OsString>,
}

impl Program {
    pub fn shunt(subcommand: &str, input: &Path) -> Self {
        Self::new("shunt", setup::shunt_path(), &[subcommand, "-f"], input)
    }

    pub fn shunt_in(language: impl AsRef<OsStr>, subcommand: &str, input: &Path) -> Self {
        let mut program = Self::shunt(subcommand, input);
        program.arguments.extend(["--lang".into(), language.as_ref().into()]);
        program
    }

    pub fn bc_with_functions(input: &Path) -> Self {
        Self::new("bc -l", "bc", &["-q", "-l"], input)
    }

    pub fn bison(input: &Path) -> Self {
        Self::new("flex + bison", setup::bison_peer_path(), &[], input)
    }

    pub fn rust_peer(name: &str, input: &Path) -> Result<Self> {
        Ok(Self::new(name, env::current_exe()?, &["peer", name], input))
    }

    pub fn bc(input: &Path) -> Self {
        Self::new("bc", "bc", &["-q"], input)
    }

    /// It fails unless the parser gets full marks.
    pub fn java_check(classes: &Path) -> Self {
        let mut program = Self::new("shunt check", setup::shunt_path(), &["check", "--", "java", "-cp"], classes);
        program.arguments.push("Parser".into());
        program
    }

    pub fn java_starts(classes: &Path) -> Self {
        const LOOP: &str = r#"for n in $(seq 200); do echo "1+$n" | java -cp "$0" Parser 2>&1; done; true"#;
        Self::new("200 bare starts", "sh", &["-c", LOOP], classes)
    }

    fn new(name: &str, executable: impl Into<OsString>, options: &[&str], input: &Path) -> Self {
        let arguments = options.iter().map(OsString::from).chain([input.into()]).collect();
        Self { name: name.into(), executable: executable.into(), arguments }
    }

    pub fn named(self, name: String) -> Self {
        Self { name, ..self }
    }

    pub fn output(&self) -> Result<Vec<u8>> {
        Ok(self.finish(command(&self.executable).args(&self.arguments).stdout(Stdio::piped()))?.stdout)
    }

    pub fn seconds(&self) -> Result<f64> {
        let mut command = command(&self.executable);
        command.args(&self.arguments).stderr(Stdio::inherit());
        let start = Instant::now();
        self.finish(&mut command)?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// Through GNU time, which is small: a child of this process would inherit this process's peak.
    pub fn peak_megabytes(&self) -> Result<f64> {
        let output = self.finish(command("time").args(["-f", "%M"]).arg(&self.executable).args(&self.arguments))?;
        let report = String::from_utf8_lossy(&output.stderr);
        let kibibytes: f64 = report.trim().parse().with_context(|| format!("GNU time printed {report:?}"))?;
        Ok(kibibytes * 1024.0 / 1e6)
    }

    fn finish(&self, command: &mut Command) -> Result<Output> {
        let output = command.output().with_context(|| format!("cannot run {}", self.name))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{} failed ({})\n{complaint:.1000}", self.name, output.status);
        Ok(output)
    }
}

fn command(executable: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(executable);
    // Cargo sets a library path, and searching it would slow every start.
    command.env_remove("LD_LIBRARY_PATH");
    // bc would otherwise wrap long numbers and take the user's own options.
    command.env("BC_LINE_LENGTH", "0").env_remove("BC_ENV_ARGS");
    command.stdin(Stdio::null()).stdout(Stdio::null());
    command
}
