//! The user's shell: quoting the commands that we suggest, and undoing what it does to placeholders.

use std::ffi::OsString;
use std::path::Path;

/// Each placeholder, and a spelling of it that no shell changes.
const PLACEHOLDERS: [(&str, &str); 3] = [("{}", ":expr"), ("{file}", ":file"), ("{output}", ":output")];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    Posix,
    Cmd,
    Powershell,
    /// That of someone on another machine, such as a student who is sent feedback.
    Unknown,
}

impl Shell {
    /// On Windows, Git Bash sets `MSYSTEM`, cmd.exe sets `PROMPT`, and PowerShell sets neither.
    pub fn of_user() -> Self {
        let is_set = |name: &str| std::env::var_os(name).is_some();
        if !cfg!(windows) || is_set("MSYSTEM") {
            Self::Posix
        } else if is_set("PROMPT") {
            Self::Cmd
        } else {
            Self::Powershell
        }
    }

    /// `text` as one word of a command. Unless the shell is known to be POSIX, double quotes are used where they are safe.
    pub fn word(self, text: &str) -> String {
        let is_plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "._-/".contains(c));
        // PowerShell would rewrite a word such as `007` or `1e3` as a number, and split `-a.b`.
        let is_word = text.starts_with(char::is_alphabetic) || self == Self::Posix;
        let is_tame = !text.contains(['"', '$', '`', '%', '“', '”', '„']) && !text.ends_with('\\');
        match self {
            _ if is_plain && is_word => text.into(),
            Self::Cmd | Self::Powershell if is_tame => format!("\"{text}\""),
            Self::Unknown if is_tame && !text.contains('!') && !text.contains(r"\\") => format!("\"{text}\""),
            Self::Posix | Self::Unknown => format!("'{}'", text.replace('\'', r"'\''")),
            Self::Powershell => format!("'{}'", escaped(text, "'‘’‚‛", |quote| quote)),
            Self::Cmd => escaped(&for_c_runtime(text), "\"%!^&|<>()", |_| '^'),
        }
    }

    /// A word of a program's command, or the usual spelling of the placeholder that it is.
    pub fn usual_spelling(self, word: OsString) -> OsString {
        // cmd.exe leaves single quotes in.
        let is_it =
            |&(usual, plain): &(&str, &str)| word == plain || (self != Self::Posix && word == *format!("'{usual}'"));
        PLACEHOLDERS.into_iter().find(is_it).map_or(word, |(usual, _)| usual.into())
    }
}

/// What to write instead, if PowerShell has taken a placeholder for a script.
pub fn lost_placeholder(words: &[OsString]) -> Option<&'static str> {
    let is_powershell = |word: &OsString| {
        Path::new(word)
            .file_stem()
            .is_some_and(|name| ["powershell", "pwsh"].iter().any(|own| name.eq_ignore_ascii_case(own)))
    };
    (words.iter().any(|word| word == "-encodedCommand") && !words.iter().any(is_powershell))
        .then_some("PowerShell has replaced the braces; write :expr for {}, :file for {file} and :output for {output}")
}

/// `text` with an escape before each of `special`.
fn escaped(text: &str, special: &str, escape: fn(char) -> char) -> String {
    text.chars().flat_map(|c| special.contains(c).then(|| escape(c)).into_iter().chain([c])).collect()
}

/// A Windows program splits its own command line, where backslashes count only before a quote.
fn for_c_runtime(text: &str) -> String {
    let double_last_backslashes = |part: &str| part.to_owned() + &part[part.trim_end_matches('\\').len()..];
    format!("\"{}\"", text.split('"').map(double_last_backslashes).collect::<Vec<_>>().join("\\\""))
}

#[cfg(test)]
mod tests {
    use super::Shell::{Cmd, Posix, Powershell, Unknown};

    #[test]
    fn each_shell_gets_its_own_quotes() {
        for (text, expected) in [
            ("x", ["x"; 4]),
            ("007", ["007", r#""007""#, r#""007""#, r#""007""#]),
            ("a<b&c", ["'a<b&c'", r#""a<b&c""#, r#""a<b&c""#, r#""a<b&c""#]),
            ("a$b'", [r"'a$b'\'''", r#"^"a$b'^""#, "'a$b'''", r"'a$b'\'''"]),
            ("a%b%c", ["'a%b%c'", r#"^"a^%b^%c^""#, "'a%b%c'", "'a%b%c'"]),
            (r#"a\"&\"#, [r#"'a\"&\'"#, r#"^"a\\\^"^&\\^""#, r#"'a\"&\'"#, r#"'a\"&\'"#]),
            ("5!", ["'5!'", r#""5!""#, r#""5!""#, "'5!'"]),
        ] {
            assert_eq!([Posix, Cmd, Powershell, Unknown].map(|shell| shell.word(text)), expected);
        }
    }
}
