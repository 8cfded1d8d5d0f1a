//! Working out from a submission's files how to build and run it.

use std::collections::BTreeMap;

use regex_lite::Regex;

use super::files::Files;
use crate::render::escape::listed;

/// Commands are lists of words, to be run in the submission's folder.
pub struct Plan {
    pub language: &'static str,
    pub builds: Vec<Vec<String>>,
    pub run: Vec<String>,
}

/// A file's text without its comments, by path.
type Sources = BTreeMap<String, String>;

struct Language {
    name: &'static str,
    extensions: &'static [&'static str],
    /// The files at which a program could start.
    entries: fn(&Sources) -> Vec<String>,
    commands: fn(&str, &Sources, &Files) -> [Vec<String>; 2],
}

const LANGUAGES: [Language; 5] = [
    Language { name: "Java", extensions: &["java"], entries: |all| matching(all, JAVA_MAIN), commands: java },
    Language {
        name: "Python",
        extensions: &["py"],
        entries: |all| unimported(all, r"(?m)^\s*(?:from|import)\b.*\bNAME\b"),
        commands: python,
    },
    Language {
        name: "C or C++",
        extensions: &["c", "cpp", "cc", "cxx"],
        entries: |all| matching(all, C_MAIN),
        commands: c,
    },
    Language {
        name: "JavaScript",
        extensions: &["js", "mjs", "cjs"],
        entries: |all| unimported(all, r#"["'][./]+(?:\w+/)*NAME(?:\.[mc]?js)?["']"#),
        commands: node,
    },
    Language { name: "Rust", extensions: &["rs"], entries: |all| matching(all, r"\bfn\s+main\s*\("), commands: rust },
];
const JAVA_MAIN: &str = r"\bvoid\s+main\s*\(";
const C_MAIN: &str = r"(?m)(?:\b(?:int|void|auto)\s+|^)main\s*\(";
/// These make a JVM start sooner, and keep it within the limit on memory.
pub const JVM_FLAGS: [&str; 4] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xmx256m"];
const PROGRAM: &str = if cfg!(windows) { "./shunt-program.exe" } else { "./shunt-program" };

/// The plan, or why there is no clear entry point.
pub fn plan(files: &Files) -> Result<Plan, String> {
    let all: Vec<(&Language, Sources)> =
        LANGUAGES.iter().map(|language| (language, sources(files, language))).collect();
    let mut entries: Vec<(&Language, &Sources, String)> = all
        .iter()
        .flat_map(|(language, sources)| {
            (language.entries)(sources).into_iter().map(move |entry| (*language, sources, entry))
        })
        .collect();
    let preferences: [fn(&str, &str) -> bool; 5] = [
        |path, _| !is_test(path),
        |path, _| !has(path, "(?i)(?:^|[^a-z])(?:old|bak|backup|copy)(?:[^a-z]|$)"),
        |_, text| {
            has(text, r"System\.in|\binput\s*\(|stdin|\bcin\b|scanf|getchar|getline|argv|args\[|readFileSync|readline")
        },
        |path, text| !path.ends_with(".py") || text.contains("__main__"),
        |path, _| stem(path).eq_ignore_ascii_case("main") || stem(path) == "__main__" || stem(path) == "index",
    ];
    for is_preferred in preferences {
        if entries.iter().any(|(_, sources, path)| is_preferred(path, &sources[path])) {
            entries.retain(|(_, sources, path)| is_preferred(path, &sources[path]));
        }
    }
    let names = |paths: &mut dyn Iterator<Item = &String>| listed(paths.take(6).cloned(), "and");
    match &entries[..] {
        [(language, sources, entry)] => {
            let [build, run] = (language.commands)(entry, sources, files);
            let name = if language.name != "C or C++" {
                language.name
            } else if build[0] == "gcc" {
                "C"
            } else {
                "C++"
            };
            Ok(Plan { language: name, builds: vec![build], run })
        }
        [] if all.iter().all(|(_, sources)| sources.is_empty()) => Err(format!(
            "There is no source in Java, Python, C, C++, JavaScript or Rust, only {}.",
            names(&mut files.keys())
        )),
        [] => Err(format!("There is no `main` in {}.", names(&mut all.iter().flat_map(|(_, sources)| sources.keys())))),
        several => Err(format!("The program could start in {}.", names(&mut several.iter().map(|(.., entry)| entry)))),
    }
}

fn sources(files: &Files, language: &Language) -> Sources {
    let comments = if language.name == "Python" {
        r"(?m)^\s*#.*$"
    } else {
        r#"(?s)("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')|/\*.*?\*/|//[^\n]*"#
    };
    let (comments, is_source) = (Regex::new(comments), |path: &str| {
        path.rsplit_once('.').is_some_and(|(_, extension)| language.extensions.contains(&extension))
    });
    let code = |bytes: &[u8]| {
        let text = String::from_utf8_lossy(bytes);
        comments.as_ref().map_or(text.to_string(), |comments| comments.replace_all(&text, "$1 ").into())
    };
    let all = files
        .iter()
        .filter(|(path, _)| is_source(path) && !path.contains("CMakeFiles/"))
        .map(|(path, bytes)| (path.clone(), code(bytes)));
    // Unit tests need libraries that are not there.
    all.filter(|(path, text)| !text.trim().is_empty() && !text.contains("org.junit") && stem(path) != "module-info")
        .collect()
}

fn has(text: &str, pattern: &str) -> bool {
    Regex::new(pattern).is_ok_and(|pattern| pattern.is_match(text))
}

fn find(text: &str, pattern: &str) -> Option<String> {
    Some(Regex::new(pattern).ok()?.captures(text)?.get(1)?.as_str().into())
}

/// As `tests/a.c`, `test_lab.py` and `ParserTester.java` are, but not `latest.py`.
fn is_test(path: &str) -> bool {
    has(path, "(?:^|[^A-Za-z])(?:unit)?test|Test|TEST")
}

fn stem(path: &str) -> &str {
    path.rsplit('/').next().and_then(|name| name.split('.').next()).unwrap_or_default()
}

fn matching(sources: &Sources, pattern: &str) -> Vec<String> {
    sources.iter().filter(|(_, text)| has(text, pattern)).map(|(path, _)| path.clone()).collect()
}

/// The scripts that no other, but for a test, imports. `NAME` in `import` stands for a file's.
fn unimported(sources: &Sources, import: &str) -> Vec<String> {
    let is_imported = |path: &String| {
        let pattern = import.replace("NAME", &regex_lite::escape(stem(path)));
        sources.iter().any(|(other, text)| other != path && !is_test(other) && has(text, &pattern))
    };
    sources.keys().filter(|path| !is_imported(path) && !matches!(stem(path), "__init__" | "setup")).cloned().collect()
}

/// So that no file's name is taken for a flag, or by javac for a list of them.
fn word(path: &str) -> String {
    if path.starts_with(['-', '@']) { format!("./{path}") } else { path.into() }
}

fn words(start: &[&str], rest: impl IntoIterator<Item = String>) -> Vec<String> {
    start.iter().map(|&word| word.into()).chain(rest).collect()
}

/// Java wants a public class in a file of its name, which a site or a download may have changed, and no byte-order mark.
pub fn with_java_names(files: Files) -> Files {
    let java = sources(&files, &LANGUAGES[0]);
    let rename = |(path, bytes): (String, Vec<u8>)| {
        let Some(text) = java.get(&path) else { return (path, bytes) };
        let public =
            find(text, r"(?m)^\x{FEFF}?public\s+(?:final\s+|abstract\s+)*(?:class|interface|enum|record)\s+(\w+)");
        let wanted = public.map(|name| format!("{}{name}.java", &path[..path.rfind('/').map_or(0, |slash| slash + 1)]));
        let text = if str::from_utf8(&bytes).is_ok() { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 }
            .decode(&bytes)
            .0
            .into_owned();
        let is_changed = !stem(&path).chars().all(|c| c.is_alphanumeric() || c == '_');
        (wanted.filter(|wanted| is_changed && !java.contains_key(wanted)).unwrap_or(path), text.into_bytes())
    };
    files.into_iter().map(rename).collect()
}

fn java(entry: &str, sources: &Sources, _: &Files) -> [Vec<String>; 2] {
    let text = &sources[entry];
    let package = find(text, r"\bpackage\s+([\w.]+)\s*;").map(|name| name + ".").unwrap_or_default();
    let class = package + &class_of_main(text).unwrap_or(stem(entry).into());
    let flags = JVM_FLAGS.map(|flag| format!("-J{flag}"));
    let options = ["-encoding", "UTF-8", "-nowarn", "-proc:none", "-d", "shunt-classes"].map(String::from);
    let build = words(&["javac"], flags.into_iter().chain(options).chain(sources.keys().map(|path| word(path))));
    [build, words(&["java", "-cp", "shunt-classes"], [class])]
}

/// The classes that are open where `main` is declared, joined as the JVM names them.
fn class_of_main(text: &str) -> Option<String> {
    let before = &text[..Regex::new(JAVA_MAIN).ok()?.find(text)?.start()];
    let parts =
        Regex::new(r#""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|\b(?:class|enum|interface|record)\s+(\w+)|[{}]"#).ok()?;
    let (mut open, mut declared) = (Vec::new(), None);
    for part in parts.captures_iter(before) {
        match &part[0] {
            "{" => open.push(declared.take()),
            "}" => drop(open.pop()),
            _ => declared = part.get(1).map(|name| name.as_str()).or(declared),
        }
    }
    Some(open.into_iter().flatten().collect::<Vec<_>>().join("$")).filter(|name| !name.is_empty())
}

/// Compiling finds a syntax error.
fn python(entry: &str, _: &Sources, _: &Files) -> [Vec<String>; 2] {
    [words(&["python3", "-m", "py_compile"], [word(entry)]), words(&["python3"], [word(entry)])]
}

fn c(entry: &str, sources: &Sources, _: &Files) -> [Vec<String>; 2] {
    let is_included = |path: &str| {
        let name = regex_lite::escape(path.rsplit('/').next().unwrap_or(path));
        sources.values().any(|text| has(text, &format!(r#"#\s*include\s*["<](?:[^"\n]*/)?{name}[">]"#)))
    };
    let parts: Vec<&String> = sources
        .iter()
        .filter(|&(path, text)| path == entry || !(has(text, C_MAIN) || is_included(path)))
        .map(|(path, _)| path)
        .collect();
    let compiler = if parts.iter().all(|path| path.ends_with(".c")) { "gcc" } else { "g++" };
    let inputs = parts.into_iter().map(|path| word(path)).chain(["-lm".into()]);
    [words(&[compiler, "-w", "-I.", "-Iinclude", "-o", PROGRAM], inputs), words(&[PROGRAM], [])]
}

fn node(entry: &str, _: &Sources, _: &Files) -> [Vec<String>; 2] {
    [words(&["node", "--check"], [word(entry)]), words(&["node"], [word(entry)])]
}

fn rust(entry: &str, _: &Sources, files: &Files) -> [Vec<String>; 2] {
    let manifest =
        files.iter().find(|(path, _)| path.ends_with("Cargo.toml")).map(|(_, bytes)| String::from_utf8_lossy(bytes));
    let edition = manifest.and_then(|text| find(&text, r#"edition\s*=\s*"(\d+)""#)).unwrap_or("2021".into());
    [
        words(&["rustc", "-Awarnings", "--crate-name", "program", "-o", PROGRAM, "--edition"], [edition, word(entry)]),
        words(&[PROGRAM], []),
    ]
}
