//! Which commands can have a host, and how it is started.

use std::ffi::OsString;
use std::path::Path;

use crate::check::run::program::interpreter_line;

/// These only make the host start sooner.
const JAVA_FLAGS: [&str; 3] = ["-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xshare:auto"];

#[derive(Default)]
pub struct Recipe {
    pub file_name: &'static str,
    pub source: &'static str,
    /// The interpreter and its flags.
    pub start: Vec<OsString>,
    /// What tells the host which program to run. A scratch folder follows.
    pub target: Vec<OsString>,
    /// How many words of the command come before the program's own arguments.
    pub length: usize,
    /// Whether one host's runs share what real starts choose at random, as Python does the order of a set.
    pub has_seed: bool,
}

impl Recipe {
    /// `None` for a command with anything unusual in it. `folder` is the one that it runs in.
    pub fn of(words: &[OsString], folder: &Path) -> Option<Self> {
        let name = words.first()?;
        if Path::new(name).file_stem()? == "java" {
            return Self::java(words);
        }
        // A bare name is looked for on the path, and not in the folder.
        let interpreter = name.to_str()?.contains('/').then(|| interpreter(&folder.join(name))).flatten();
        let interpreter = interpreter.unwrap_or_default();
        let recipe = Self::python(&[&interpreter, words].concat())?;
        Some(Self { length: recipe.length.checked_sub(interpreter.len()).filter(|&length| length > 0)?, ..recipe })
    }

    /// The target is a class path and a main class, or a jar or source file and nothing.
    fn java(words: &[OsString]) -> Option<Self> {
        let (mut start, mut class_path, mut at) =
            (vec![words[0].clone()], std::env::var_os("CLASSPATH").unwrap_or(".".into()), 1);
        let (target, length) = loop {
            match words.get(at)?.to_str()? {
                "-cp" | "-classpath" | "--class-path" => (class_path, at) = (words.get(at + 1)?.clone(), at + 2),
                word if word.starts_with("-X") || word.starts_with("-D") || word == "-ea" => {
                    start.push(word.into());
                    at += 1;
                }
                "-jar" => break (vec![words.get(at + 1)?.clone(), "".into()], at + 2),
                word if word.starts_with(['-', '@']) => return None,
                word if word.ends_with(".java") => break (vec![word.into(), "".into()], at + 1),
                word => break (vec![class_path, word.replace('/', ".").into()], at + 1),
            }
        };
        start.extend(JAVA_FLAGS.map(OsString::from));
        let (file_name, source) = ("ShuntHost.java", include_str!("ShuntHost.java"));
        Some(Self { file_name, source, start, target, length, has_seed: false })
    }

    fn python(words: &[OsString]) -> Option<Self> {
        let name = Path::new(&words[0]).file_stem()?;
        (cfg!(unix) && (name == "python" || name == "python3")).then_some(())?;
        let is_plain_flag = |word: &&OsString| ["-u", "-B", "-S", "-O"].iter().any(|flag| word == flag);
        let at = 1 + words[1..].iter().take_while(is_plain_flag).count();
        let script = words.get(at)?.to_str().filter(|word| !word.starts_with('-') && !word.contains('{'))?;
        let (file_name, source) = ("shunt_host.py", include_str!("shunt_host.py"));
        Some(Self {
            file_name,
            source,
            start: words[..at].to_vec(),
            target: vec![script.into()],
            length: at + 1,
            has_seed: true,
        })
    }
}

/// The words of a script's `#!` line, if they name Python.
fn interpreter(script: &Path) -> Option<Vec<OsString>> {
    let line = interpreter_line(script)?;
    let words: Vec<&str> = line.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
    let words = if let ["/usr/bin/env", name] = &words[..] { &[*name] } else { &words[..] };
    words.first()?.contains("python").then(|| words.iter().map(OsString::from).collect())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// How the host for `./script ARGUMENT` starts, and how many of those words it stands in for.
    fn start(first_line: &str) -> Option<(Vec<OsString>, usize)> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("script"), format!("{first_line}\nprint(1)\n")).unwrap();
        Recipe::of(&["./script".into(), "{}".into()], folder.path()).map(|recipe| (recipe.start, recipe.length))
    }

    #[test]
    fn a_script_is_known_by_its_first_line() {
        assert_eq!(start("#!/usr/bin/env python3"), Some((vec!["python3".into()], 1)));
        assert_eq!(start("#! /usr/bin/python3.12 -u"), Some((vec!["/usr/bin/python3.12".into(), "-u".into()], 1)));
        for other in
            ["#!/bin/sh", "#!/usr/bin/env python3\r", "#!/usr/bin/python3 -i", "#!/usr/bin/python3 other.py", ""]
        {
            assert_eq!(start(other), None, "{other}");
        }
    }
}
