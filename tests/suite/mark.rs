//! `shunt mark`, `grade` and `gradescope`. `tests/classroom` tries them on a whole class, and on Java.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Cursor, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Stdio;

use serde_json::Value;
use tempfile::{TempDir, tempdir};
use zip::write::SimpleFileOptions;

use crate::support::{Run, SHUNT, command, project, read, run, shunt};

type Sheet = BTreeMap<String, BTreeMap<String, String>>;

fn right() -> Vec<u8> {
    read("fixtures/parsers/parser.c").into()
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for &(name, bytes) in files {
        match name.strip_suffix('@') {
            Some(link) => {
                archive.add_symlink(link, str::from_utf8(bytes).unwrap(), SimpleFileOptions::default()).unwrap()
            }
            None => {
                archive.start_file(name, SimpleFileOptions::default()).unwrap();
                archive.write_all(bytes).unwrap();
            }
        }
    }
    archive.finish().unwrap().into_inner()
}

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn mark(folder: &TempDir, submissions: &str, flags: &[&str]) -> (Run, Sheet) {
    let arguments = [&["mark", submissions, "--out=out", "--cases=9"], flags].concat();
    let run = run(command(SHUNT).current_dir(folder).args(arguments), b"");
    let text = fs::read_to_string(folder.path().join("out/marks.csv")).unwrap_or_else(|_| panic!("{run:?}"));
    assert!(text.starts_with("\u{FEFF}student,score,max_score,status,id,late,"), "{text}");
    let rows: Vec<BTreeMap<String, String>> =
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect();
    (run, rows.into_iter().map(|row| (row["student"].clone(), row)).collect())
}

fn summary(sheet: &Sheet) -> Vec<String> {
    sheet.values().map(|row| ["student", "score", "status", "id", "late"].map(|name| &*row[name]).join("|")).collect()
}

#[test]
fn each_site_has_its_own_layout() {
    let (right, inner) = (right(), zipped(&[("lab/src/main.c", &right()), ("__MACOSX/lab/._main.c", b"\0")]));
    type Download<'a> = &'a [(&'a str, &'a [u8])];
    let layouts: [(Download, &[&str]); 4] = [
        (
            &[
                ("doejo_LATE_12_34_parser.c", b"broken"),
                ("doejo_LATE_12_35_parser-1.c", &right),
                ("núñez_56_78_lab.zip", &inner),
            ],
            &["doejo|9|marked|12|yes", "núñez|9|marked|56|no"],
        ),
        (
            &[
                ("Zoë O'Neil_12_assignsubmission_file_/parser.c", &right),
                ("Al Li_34_assignsubmission_file/parser.c", b""),
            ],
            &["Al Li|0|empty|34|no", "Zoë O'Neil|9|marked|12|no"],
        ),
        (
            &[
                ("Lab 3_jdoe_attempt_2026-01-01-10-00-00_parser.c", b"broken"),
                ("Lab 3_jdoe_attempt_2026-01-02-10-00-00_parser.c", &right),
                ("Lab 3_jdoe_attempt_2026-01-02-10-00-00.txt", b"Name: Jo Doe (jdoe)\n"),
                ("Lab 3_m_roy_attempt_2026-01-02-10-00-00_parser.c", b""),
                ("Lab 3_r_roy_attempt_2026-01-01-10-00-00_parser.c", &right),
            ],
            &["Jo Doe (jdoe)|9|marked|jdoe|no", "m_roy|0|empty|m_roy|no", "r_roy|9|marked|r_roy|no"],
        ),
        (
            &[("class/ann/parser.c", &right), ("class/bob/notes.txt", b"later")],
            &["ann|9|marked||no", "bob|0|no-entry-point||no"],
        ),
    ];
    for (files, rows) in layouts {
        assert_eq!(summary(&mark(&folder(&[("download.zip", &zipped(files))]), "download.zip", &[]).1), rows);
    }
}

#[test]
fn a_bad_submission_is_told_apart_and_spoils_no_other() {
    let class = folder(&[
        ("in/=cmd()<b>/parser.c", b"int main(void) { return }"),
        ("in/climbs/lab.zip", &zipped(&[("../../escaped.c", b"x")])),
        ("in/huge/lab.zip", &zipped(&[("zeros", &vec![0; 65 << 20])])),
        ("in/links/lab.zip", &zipped(&[("parser.c@", b"/etc/hostname")])),
        ("in/right/parser.c", &right()),
        ("in/torn/lab.zip", b"PK\x03\x04"),
        ("in/twice/a.c", &right()),
        ("in/twice/b.c", &right()),
    ]);
    let (run, sheet) = mark(&class, "in", &[]);
    let statuses: Vec<&str> = sheet.values().map(|row| &*row["status"]).collect();
    assert_eq!(
        statuses,
        ["compile-error", "unreadable", "unreadable", "unreadable", "marked", "unreadable", "no-entry-point"]
    );
    assert!(
        sheet["'=cmd()<b>"]["message"].contains("parser.c:1") && sheet["right"]["score"] == "9" && run.status == 0,
        "{sheet:?}"
    );
    let index = fs::read_to_string(class.path().join("out/index.html")).unwrap();
    assert!(index.contains("&lt;b&gt;") && !index.contains("<b>"));
    assert_eq!(fs::read_dir(class.path().join("in/right")).unwrap().count(), 1);
}

#[test]
fn a_mark_that_rests_on_a_guess_is_flagged_on_the_sheet() {
    let program = |ending: &str| {
        let source = read("tests/mutation/parsers/postfix.c");
        let steps = r#"postfix[length++] = c; if (c) printf("\nKusen: %s", postfix);"#;
        source.replace("postfix[length++] = c;", steps).replace("Postfix expression: %s\\n\", postfix", ending)
    };
    let (sure, unsure) = (program(r#"\nPostfix: %s\n", postfix"#), program(r#"\nLauseke: %s\n", infix"#));
    let files = folder(&[("class/ada/main.c", sure.as_bytes()), ("class/bo/main.c", unsure.as_bytes())]);
    let (_, sheet) =
        mark(&files, "class", &["--lang", project("tests/mutation/parsers/postfix.toml").to_str().unwrap()]);
    assert_eq!(summary(&sheet), ["ada|9|marked||no", "bo|9|marked||no"]);
    assert!(sheet["ada"]["message"].is_empty() && sheet["bo"]["message"].contains("may be wrong"), "{sheet:?}");
}

#[test]
fn a_submission_is_confined_to_its_copy() {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let class = folder(&[
        ("in/other/secret", b"theirs"),
        ("lab.toml", b"[language]\nbuiltin = 'lab'\n[check]\nbuild = ['bash', 'try.sh']\nrun = ['true']"),
    ]);
    let (root, port) = (class.path().display(), listener.local_addr().unwrap().port());
    let script = format!(
        "exec 2>/dev/null; echo x >own && echo own; cat {root}/in/other/secret; ls {root}/out; echo x >{root}/planted && echo planted
        (echo x >/dev/tcp/127.0.0.1/{port}) && echo connected; exit 1"
    );
    fs::create_dir(class.path().join("in/prier")).unwrap();
    fs::write(class.path().join("in/prier/try.sh"), script).unwrap();
    let (run, sheet) = mark(&class, "in", &["--lang=lab.toml"]);
    // Either it is prevented, or the instructor was told that it is not.
    let is_prevented = sheet["prier"]["message"] == "own" && !class.path().join("planted").exists();
    assert!(is_prevented || run.err.contains("Landlock"), "{sheet:?}");
}

#[test]
fn an_interruption_loses_no_mark_and_only_changes_are_redone() {
    let class = folder(&[("in/ann/parser.c", &right()), ("in/bob/parser.c", b"int main(void) { for (;;); }")]);
    let mut marking = command(SHUNT);
    marking.current_dir(&class).args(["mark", "in", "--out=out", "--cases=9", "--jobs=1"]).stderr(Stdio::piped());
    let mut child = marking.spawn().unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines();
    progress.find(|line| line.as_ref().unwrap().contains("ann: 9/9")).unwrap().unwrap();
    command("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));

    fs::write(class.path().join("in/bob/parser.c"), right()).unwrap();
    let (run, _) = mark(&class, "in", &[]);
    assert!(run.err.contains("ann: 9/9 (unchanged)") && run.err.contains("bob: 9/9\n"), "{run:?}");
    assert!(!mark(&class, "in", &["--seed=2"]).0.err.contains("unchanged"));
}

#[test]
fn a_stored_mark_opens_whole() {
    let class = folder(&[("in/ann/parser.c", b"int main(void) { return }")]);
    mark(&class, "in", &[]);
    let (path, mut stored) = (class.path().join("out/marks/ann.json"), json(&project("fixtures/stored/mark-1.json")));
    stored["fingerprint"] = json(&path)["fingerprint"].take();
    fs::write(&path, stored.to_string()).unwrap();
    let row = &mark(&class, "in", &[]).1["ann"];
    assert_eq!([&row["score"], &row["status"], &row["language"], &row["grouping"]], ["156", "marked", "Java", "3"]);
    let page = fs::read_to_string(class.path().join("out/feedback/ann.html")).unwrap();
    assert!(
        page.contains("to the right") && page.matches("<svg").count() == 2 && page.contains("The lab allows either"),
        "{page}"
    );
}

fn json(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// The results of the autograder's own script, in a copy of Gradescope's layout.
fn autograde(source: &[u8]) -> Value {
    let root = folder(&[("submission/parser.c", source)]);
    fs::set_permissions(&root, fs::Permissions::from_mode(0o755)).unwrap();
    // The header of a Linux program stands in for this large debug build, which is linked to afterwards.
    let (stub, zip) = (root.path().join("stub"), root.path().join("autograder.zip"));
    fs::write(&stub, b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0\x3E\0").unwrap();
    let written =
        shunt(&["gradescope", "--cases=9", "--binary", stub.to_str().unwrap(), "--out", zip.to_str().unwrap()]);
    assert_eq!(written.status, 0, "{written:?}");
    zip::ZipArchive::new(fs::File::open(zip).unwrap()).unwrap().extract(root.path().join("source")).unwrap();
    fs::remove_file(root.path().join("source/shunt")).unwrap();
    std::os::unix::fs::symlink(SHUNT, root.path().join("source/shunt")).unwrap();
    run(command("bash").arg("source/run_autograder").current_dir(&root), b"");
    json(&root.path().join("results/results.json"))
}

#[test]
fn the_autograder_always_writes_results_and_is_never_root() {
    assert_eq!(autograde(&right())["score"], 9);
    let broken = autograde(b"int main(void) { return }");
    assert!(broken["score"] == 0 && broken["output"].as_str().unwrap().contains("parser.c:1"), "{broken}");
    let user = autograde(
        b"#include <stdio.h>\n#include <unistd.h>\nint main(void) { puts(getuid() ? \"some user\" : \"the root\"); }",
    );
    assert!(user["output"].as_str().unwrap().contains("some user"), "{user}");
}

#[test]
fn an_autograder_is_not_written_with_a_program_for_another_system() {
    let folder = folder(&[("shunt.exe", b"MZ")]);
    let run = run(command(SHUNT).current_dir(&folder).args(["gradescope", "--binary=shunt.exe"]), b"");
    assert!(
        run.status == 2 && run.err.contains("x86-64 Linux") && !folder.path().join("autograder.zip").exists(),
        "{run:?}"
    );
}

#[test]
fn names_that_only_look_special_are_not() {
    let (right, includes) = (right(), b"#include \"stack-1.h\"\nconst char *hint = \"see mymain.c\";");
    let rows = |files: &[(&str, &[u8])]| summary(&mark(&folder(&[("all.zip", &zipped(files))]), "all.zip", &[]).1);
    assert_eq!(
        rows(&[("lab_1_2024_ann.c", &right), ("lab_1_2024_bob.c", &right), ("cy_2024_1.c", &right)]),
        ["cy_2024_1|9|marked||no", "lab_1_2024_ann|9|marked||no", "lab_1_2024_bob|9|marked||no"]
    );
    assert_eq!(
        rows(&[("di_12_34_lab.c", includes), ("di_12_35_stack-1.h", b"int n;"), ("di_12_36_main.c", &right)]),
        ["di|9|marked|12|no"]
    );
    let other = b"int main(void) { return getchar(); }";
    assert_eq!(
        rows(&[
            ("all/ann/latest.c", &right),
            ("all/ann/LabTest.c", other),
            ("all/bob/a.c", &right),
            ("all/roster.pdf", b"%PDF")
        ]),
        ["ann|9|marked||no", "bob|9|marked||no", "roster|0|no-entry-point||no"]
    );
}

#[test]
fn build_and_run_each_work_alone() {
    let class = folder(&[
        ("in/ann/parser.txt", &right()),
        ("in/ann/main.c", b"#define main parse\n#include \"given.h\"\n#undef main\nint main(void) { return parse(); }"),
        ("build.toml", b"language.builtin = 'lab'\ncheck.build = ['cp', 'parser.txt', 'given.h']"),
        ("run.toml", format!("language.builtin = 'lab'\ncheck.run = ['{SHUNT}', 'parse', '--', ':expr']").as_bytes()),
    ]);
    for flag in ["--lang=build.toml", "--lang=run.toml"] {
        assert_eq!(summary(&mark(&class, "in", &[flag]).1), ["ann|9|marked||no"]);
    }
}
