//! A submission's mark, as `shunt grade` prints it and `shunt mark` saves it. Later formats may only add fields.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Marked,
    /// The time ran out before all cases had been run.
    Incomplete,
    NoAnswer,
    Empty,
    CompileError,
    NoEntryPoint,
    Unreadable,
    /// The fault is not the student's.
    #[default]
    Error,
}

impl Status {
    pub fn name(self) -> String {
        serde_json::to_value(self).ok().and_then(|name| name.as_str().map(String::from)).unwrap_or_default()
    }

    /// For the student.
    pub fn sentence(self) -> &'static str {
        match self {
            Self::Marked => "",
            Self::Incomplete => "The time ran out before all the cases had been run.",
            Self::NoAnswer => "The program ran, but no answer could be found in what it printed.",
            Self::Empty => "The submission is empty.",
            Self::CompileError => "The program does not compile.",
            Self::NoEntryPoint => "It is not clear how to run the submission.",
            Self::Unreadable => "The submission could not be opened.",
            Self::Error => "The submission could not be marked, through no fault of its own.",
        }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Mark {
    pub status: Status,
    /// The compiler's, or what else went wrong.
    pub message: String,
    pub language: String,
    pub score: f64,
    pub max_score: f64,
    pub topics: Vec<TopicScore>,
    pub failures: Vec<Failure>,
    pub notes: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct TopicScore {
    pub name: String,
    pub score: f64,
    pub max_score: f64,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Failure {
    pub input: String,
    pub expected: Option<String>,
    pub got: String,
    pub diagnosis: Option<String>,
    pub kind: String,
    pub read_as: Option<String>,
    pub cases: usize,
}

impl Failure {
    /// The diagnosis without its counts and advice.
    pub fn headline(&self) -> &str {
        let all = self.diagnosis.as_deref().unwrap_or("No diagnosis was reached.");
        let all =
            all.split_once(" form only. ").map_or(all, |(_, rest)| rest).trim_start_matches("No known mistake fits. ");
        let ends = [". ", ", but `", ", such as ", ", namely ", "; "].into_iter().filter_map(|end| all.find(end));
        let first = all[..ends.min().unwrap_or(all.len())].trim_end_matches('.');
        first.strip_suffix(" in all)").and_then(|counted| counted.rsplit_once(" (")).map_or(first, |(start, _)| start)
    }
}

/// A student and their mark.
pub struct Row {
    pub student: String,
    pub id: String,
    pub is_late: bool,
    /// For the names of their files; no other row has it.
    pub slug: String,
    pub mark: Mark,
}
