//! An autograder for Gradescope: two scripts, the assignment, and a `shunt` for Linux.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Ubuntu 22.04, Gradescope's usual image, has glibc 2.35.
const NEWEST_GLIBC: u32 = 35;

/// `options` are flags for `shunt grade`, with nothing in them that a shell would change.
pub fn zip(assignment: &str, program: &[u8], budget_seconds: f64, options: &str) -> io::Result<Vec<u8>> {
    let script =
        include_str!("run_autograder").replace("BUDGET", &budget_seconds.to_string()).replace("OPTIONS", options);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [
        ("setup.sh", include_bytes!("setup.sh").as_slice()),
        ("run_autograder", script.as_bytes()),
        ("assignment.toml", assignment.as_bytes()),
        ("shunt", program),
    ] {
        let mode = if name.ends_with(".toml") { 0o644 } else { 0o755 };
        archive.start_file(
            name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Deflated).unix_permissions(mode),
        )?;
        // A checkout on Windows may have given the scripts its own line ends.
        let is_text = name != "shunt";
        archive.write_all(&bytes.iter().copied().filter(|&byte| !is_text || byte != b'\r').collect::<Vec<_>>())?;
    }
    Ok(archive.finish()?.into_inner())
}

/// Why `program` would not run on Gradescope, if it would not.
pub fn unfitness(program: &[u8]) -> Option<&'static str> {
    const X86_64: [u8; 2] = [0x3E, 0];
    let version = |at: usize| str::from_utf8(program.get(at + 8..at + 10)?).ok()?.parse::<u32>().ok();
    // Only a program that loads the system's C library names its versions, each between zero bytes.
    let is_too_new =
        |at: usize| program.get(at + 10) == Some(&0) && version(at).is_some_and(|minor| minor > NEWEST_GLIBC);
    if !program.starts_with(b"\x7FELF") || program.get(18..20) != Some(&X86_64) {
        Some("it is not a program for x86-64 Linux")
    } else {
        memchr::memmem::find_iter(program, b"GLIBC_2.")
            .any(is_too_new)
            .then_some("it needs a newer C library than Ubuntu 22.04 has")
    }
}
