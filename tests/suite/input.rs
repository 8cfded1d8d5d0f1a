//! Input as people really bring it.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{SHUNT, command, piped, shunt};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The same text as different programs would save it.
pub fn disguises(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let respaced = ["\t", "\u{a0}", "\u{2009}", "\u{202f}", "\u{3000}"].map(|space| text.replace(' ', space));
    let rewritten = [
        text.replace('\n', "\n\u{feff}"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n \n\n  "),
        text.trim_end().into(),
    ];
    let in_utf16 = [text, &marked, &windows, &respaced[4], text.trim_end()]
        .map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    let in_1252 = text.bytes().map(|byte| if byte == b' ' { 0xA0 } else { byte }).collect();
    let in_utf8 =
        [marked.clone(), windows.clone()].into_iter().chain(respaced.clone()).chain(rewritten).map(String::into_bytes);
    in_utf8.chain(in_utf16.into_iter().flatten()).chain([in_1252]).collect()
}

#[test]
fn every_disguise_of_a_file_reads_alike() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input.txt");
    for (text, expected) in [("x = 2 * 3\n# a comment\nWRITE x + 1\n", "6\n7\n7\n"), ("7\n", "7\n")] {
        for bytes in disguises(text) {
            std::fs::write(&path, &bytes).unwrap();
            for run in [piped(&["eval"], &bytes), shunt(&["eval", "-f", path.to_str().unwrap()])] {
                assert_eq!((run.status, &*run.out), (0, expected), "{bytes:?}");
            }
        }
    }
}

#[test]
fn read_takes_every_disguise_too() {
    for bytes in disguises("3 4\n-5\n") {
        assert_eq!(piped(&["eval", "READ*READ+READ"], &bytes).out, "7\n", "{bytes:?}");
    }
}

#[test]
fn lines_and_columns_are_true_in_any_encoding() {
    let short = |bytes: &[u8]| piped(&["parse", "--error-format", "short"], bytes).err;
    let expected = "<stdin>:3:4: error[e9]: unknown character `–` (U+2013, en dash)\n";
    assert_eq!(short(b"1\r\n\r\n\xA09 \x96 4\r\n"), expected);
    assert_eq!(short(&utf16("\u{feff}1\r\r\t9 – 4", u16::to_be_bytes)), expected);
}

#[test]
fn a_stray_nul_spoils_only_its_own_line() {
    for bad in ["\0", "\0\0", "1\0", "\x001+"] {
        let run = piped(&["parse"], format!("1+2\n{bad}\n3+4\n"));
        assert_eq!((run.outcome(), &*run.out), ("e9".into(), "(1+2)\n(3+4)\n"));
    }
}

#[test]
fn line_ends_may_straddle_reads() {
    let input = "12\r\n".repeat(50_000) + "(";
    for bytes in [format!(" {input}").into_bytes(), utf16(&input, u16::to_le_bytes)] {
        let run = piped(&["parse", "--error-format", "short"], bytes);
        assert!(run.out == "12\n".repeat(50_000) && run.err.starts_with("<stdin>:50001:2: "), "{}", run.err);
    }
}

#[test]
fn an_unreadable_file_gets_one_line_and_the_rest_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let noise: Vec<u8> = (0..=255).collect();
    for (name, bytes) in
        [("good", &b"1+2"[..]), ("lab.docx", b"PK\x03\x04\x14\0\x06\0 word/document.xml"), ("noise", &noise)]
    {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for (bad, why) in [("missing", "no such file"), ("", "folder"), ("lab.docx", "binary"), ("noise", "binary")] {
        let run = shunt(&["parse", "-f", &path(bad), "-f", &path("good")]);
        assert_eq!((run.status, &*run.out, run.err.lines().count()), (2, "(1+2)\n", 1), "{run:?}");
        assert!(run.err.contains(why), "{run:?}");
    }
}

#[test]
fn each_answer_comes_before_the_next_line_is_needed() {
    let mut child = command(SHUNT).arg("eval").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdin, mut answers) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (line, expected) in [("1\n", "1"), ("2+3\r", "5"), ("(WRITE 8)+READ\n", "8"), ("1\n", "9")] {
        stdin.write_all(line.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), expected);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
