//! What the reader's terminal can show.

use anstyle::AnsiColor;

/// How reports and pictures are drawn.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// Whether to colour reports with ANSI escapes.
    pub color: bool,
    /// Whether to draw with ASCII characters only.
    pub ascii: bool,
}

impl Style {
    pub(crate) fn paint(self, color: AnsiColor, text: &str) -> String {
        let style = if self.color { color.on_default().bold() } else { anstyle::Style::new() };
        format!("{style}{text}{style:#}")
    }
}
