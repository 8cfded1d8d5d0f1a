//! What a lexer hands to the reducer.

use super::span::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    /// Its place in the grammar's tables: its kind's, unless an assignment file has defined it.
    pub id: u8,
    pub span: Span,
}

impl Token {
    pub const fn new(kind: TokenKind, span: Span) -> Self {
        Self { kind, id: kind as u8, span }
    }
}

/// The tokens of all languages. A token is only a spelling: whether `Minus` subtracts or negates
/// depends on the search state and the language's grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Integer,
    Float,
    Variable,
    Read,
    Function,
    Write,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Bang,
    PlusPlus,
    MinusMinus,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    EqualEqual,
    BangEqual,
    Amp,
    AmpAmp,
    Bar,
    BarBar,
    Equal,
    Question,
    Colon,
    Open,
    Close,
    Comma,
    Semicolon,
    /// An operator from an assignment file.
    Symbol,
    Unknown,
    End,
}

impl TokenKind {
    /// The first id that no kind has.
    pub const FIRST_FREE_ID: u8 = Self::End as u8 + 1;

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Float)
    }

    /// Whether the token is a whole operand by itself.
    pub fn is_leaf(self) -> bool {
        self.is_number() || matches!(self, Self::Variable | Self::Read)
    }

    pub fn is_increment(self) -> bool {
        matches!(self, Self::PlusPlus | Self::MinusMinus)
    }

    pub fn ends_expression(self) -> bool {
        matches!(self, Self::End | Self::Semicolon)
    }
}
