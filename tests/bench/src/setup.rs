//! Checks for the outside tools, and builds shunt and the flex + bison peer.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

const TOOLS: [&str; 7] = ["flex", "bison", "gcc", "make", "bc", "time", "javac"];

pub fn prepare() -> Result<()> {
    let missing: Vec<_> = TOOLS.into_iter().filter(|tool| !is_installed(tool)).collect();
    ensure!(missing.is_empty(), "the benchmark needs these tools on PATH (GNU's bc and time): {}", missing.join(", "));
    build_shunt()?;
    build_bison_peer()
}

/// `tmp` in this package's target folder.
pub fn work_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

pub fn shunt_path() -> PathBuf {
    work_folder().join("shunt/release/shunt")
}

pub fn bison_peer_path() -> PathBuf {
    work_folder().join("bison/lab")
}

fn package_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn is_installed(tool: &str) -> bool {
    Command::new(tool).arg("--version").output().is_ok_and(|output| output.status.success())
}

/// In a target folder of its own, so that no other build replaces the binary during a run.
fn build_shunt() -> Result<()> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(package_folder().join("../.."));
    cargo.args(["build", "--release", "--locked", "--target-dir"]).arg(work_folder().join("shunt"));
    build("shunt", &mut cargo)
}

fn build_bison_peer() -> Result<()> {
    let mut make = Command::new("make");
    make.arg("-C").arg(package_folder().join("bison")).arg(format!("OUT={}", work_folder().join("bison").display()));
    build("the flex + bison peer", &mut make)
}

/// Returns the folder of its classes.
pub fn build_java_parser() -> Result<PathBuf> {
    let (classes, source) = (work_folder().join("java"), package_folder().join("../../fixtures/parsers/Parser.java"));
    build("the Java parser", Command::new("javac").arg("-d").arg(&classes).arg(source))?;
    Ok(classes)
}

/// Standard output is kept for the report.
fn build(name: &str, command: &mut Command) -> Result<()> {
    let status = command.stdout(Stdio::null()).status().with_context(|| format!("cannot start building {name}"))?;
    ensure!(status.success(), "building {name} failed ({status})");
    Ok(())
}
