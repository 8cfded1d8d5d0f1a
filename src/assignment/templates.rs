//! The starting points that `shunt template` prints.

/// An assignment file to save and edit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Template {
    /// What `shunt template` calls it.
    pub name: &'static str,
    /// The file, with comments. Its first line is a summary.
    pub text: &'static str,
}

impl Template {
    /// Every template.
    pub const ALL: &[Self] = &[
        Self { name: "lab", text: include_str!("templates/lab.toml") },
        Self { name: "postfix", text: include_str!("templates/postfix.toml") },
        Self { name: "calculator", text: include_str!("templates/calculator.toml") },
        Self { name: "logic", text: include_str!("templates/logic.toml") },
    ];

    /// The template called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|template| template.name == name)
    }

    /// What it is for, on one line.
    pub fn summary(self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}
