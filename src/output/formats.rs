//! The forms in which each command can write. The comments on the variants are also the `--help` text.

/// The views of a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum TreeFormat {
    /// Fully parenthesized
    #[default]
    Text,
    /// One object a line, with the tree
    Json,
    /// A tree drawn for the terminal
    Tree,
    /// A picture of the tree
    Svg,
    /// The tree for Graphviz
    Dot,
    /// An S-expression
    Sexp,
    /// Reverse Polish notation, or postfix
    #[cfg_attr(feature = "cli", value(alias = "postfix"))]
    Rpn,
    /// Polish notation, with each operator before its operands
    Prefix,
}

/// The views of a trace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum TraceFormat {
    /// A table that fits the terminal
    #[default]
    Text,
    /// A table for a handout
    #[cfg_attr(feature = "cli", value(alias = "md"))]
    Markdown,
    /// One object a step
    Json,
    /// A self-contained page that steps back and forth
    Html,
}

/// The forms of a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum EvalFormat {
    /// The value, after those that were written
    #[default]
    Text,
    /// One object a line
    Json,
}

/// The forms of the shift/reduce matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum TableFormat {
    /// Aligned columns
    #[default]
    Text,
    /// Tables for a handout
    #[cfg_attr(feature = "cli", value(alias = "md"))]
    Markdown,
    /// One object
    Json,
}

/// How much is said about an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ErrorFormat {
    /// The source, help and a repair
    #[default]
    Full,
    /// One line
    Short,
}
