//! Which commands can have a host, and how it is started.

use std::ffi::OsString;
use std::path::Path;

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
    /// `None` for a command with anything unusual in it.
    pub fn of(words: &[OsString]) -> Option<Self> {
        match Path::new(words.first()?).file_stem()?.to_str()? {
            "java" => Self::java(words),
            "python" | "python3" if cfg!(unix) => Self::python(words),
            _ => None,
        }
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
        let is_plain_flag = |word: &&OsString| ["-u", "-B", "-S", "-O"].iter().any(|flag| word == flag);
        let at = 1 + words[1..].iter().take_while(is_plain_flag).count();
        let script = words.get(at)?.to_str().filter(|word| word.ends_with(".py") && !word.starts_with('-'))?;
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
