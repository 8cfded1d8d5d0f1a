//! The Rust peers: this executable, run again as `peer NAME FILE`, parenthesizes one expression a line.

mod lalrpop;
mod pest;
mod pratt;
mod token;
mod tree;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};

use anyhow::{Context, Result, bail};

use tree::{NodeId, Tree};

pub const NAMES: [&str; 3] = [PRATT, LALRPOP, PEST];
const PRATT: &str = "logos + Pratt";
const LALRPOP: &str = "logos + LALRPOP";
const PEST: &str = "pest";

const CHUNK_BYTES: u64 = 1 << 16;

pub fn run(name: &str, path: &str) -> Result<()> {
    let file = File::open(path).with_context(|| format!("cannot open {path}"))?;
    match name {
        PRATT => parenthesize(file, pratt::parse),
        LALRPOP => parenthesize(file, lalrpop::parser()),
        PEST => parenthesize(file, pest::parser()),
        _ => bail!("no peer is named `{name}`; choose from {NAMES:?}"),
    }
}

/// Reads, validates and writes a chunk at a time, and reuses every buffer.
fn parenthesize(file: File, parse: impl Fn(&str, &mut Tree) -> Option<NodeId>) -> Result<()> {
    let (mut reader, mut stdout) = (BufReader::new(file), io::stdout().lock());
    let (mut chunk, mut output, mut tree) = (Vec::new(), Vec::new(), Tree::default());
    while read_whole_lines(&mut reader, &mut chunk)? {
        for line in str::from_utf8(&chunk)?.lines() {
            tree.clear();
            match parse(line, &mut tree) {
                Some(root) => tree.print(root, line.as_bytes(), &mut output),
                None => output.extend_from_slice(b"error"),
            }
            output.push(b'\n');
        }
        stdout.write_all(&output)?;
        output.clear();
    }
    Ok(())
}

fn read_whole_lines(reader: &mut impl BufRead, chunk: &mut Vec<u8>) -> io::Result<bool> {
    chunk.clear();
    reader.take(CHUNK_BYTES).read_to_end(chunk)?;
    reader.read_until(b'\n', chunk)?;
    Ok(!chunk.is_empty())
}
