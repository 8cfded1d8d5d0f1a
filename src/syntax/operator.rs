//! The operators that can stand in a tree.

/// What an operator does. Each language has some of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`
    Divide,
    /// `a ^ b`
    Power,
    /// `a < b`
    Less,
    /// `a <= b`
    LessOrEqual,
    /// `a > b`
    Greater,
    /// `a >= b`
    GreaterOrEqual,
    /// `a == b`
    Equal,
    /// `a != b`
    NotEqual,
    /// `a & b`, which evaluates both sides
    And,
    /// `a | b`, which evaluates both sides
    Or,
    /// `a && b`, which skips `b` when `a` is false
    AndThen,
    /// `a || b`, which skips `b` when `a` is true
    OrElse,
    /// `x = a`
    Assign,
    /// `-a`
    Negate,
    /// `+a`
    Identity,
    /// `WRITE a`
    Write,
    /// `++x`
    PreIncrement,
    /// `--x`
    PreDecrement,
    /// `x++`
    PostIncrement,
    /// `x--`
    PostDecrement,
    /// `a!`
    Factorial,
    /// `a ? b : c`
    Conditional,
    /// `a // b`, rounded down
    FloorDivide,
    /// `a / b`, rounded towards zero
    TruncatingDivide,
    /// `a % b`, with the sign of `b`
    Modulo,
    /// `a % b`, with the sign of `a`
    Remainder,
    /// `!a`
    Not,
    /// A prefix operator to which its assignment file gives no meaning.
    OtherPrefix,
    /// An infix operator to which its assignment file gives no meaning.
    OtherInfix,
    /// A postfix operator to which its assignment file gives no meaning.
    OtherPostfix,
}

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
    Conditional,
}

impl Operator {
    #[rustfmt::skip]
    pub(crate) const ALL: [Self; Self::OtherPostfix as usize + 1] = {
        use Operator::*;
        [
            Add, Subtract, Multiply, Divide, Power, Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual,
            And, Or, AndThen, OrElse, Assign, Negate, Identity, Write,
            PreIncrement, PreDecrement, PostIncrement, PostDecrement, Factorial, Conditional,
            FloorDivide, TruncatingDivide, Modulo, Remainder, Not, OtherPrefix, OtherInfix, OtherPostfix,
        ]
    };

    /// The operator as it is usually typed. [`Node::symbol`](crate::Node::symbol) gives its own language's spelling.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Add | Self::Identity => "+",
            Self::Subtract | Self::Negate => "-",
            Self::Multiply => "*",
            Self::Divide | Self::TruncatingDivide => "/",
            Self::FloorDivide => "//",
            Self::Modulo | Self::Remainder => "%",
            Self::Power => "^",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::And => "&",
            Self::Or => "|",
            Self::AndThen => "&&",
            Self::OrElse => "||",
            Self::Assign => "=",
            Self::Write => "WRITE",
            Self::PreIncrement | Self::PostIncrement => "++",
            Self::PreDecrement | Self::PostDecrement => "--",
            Self::Factorial | Self::Not => "!",
            Self::OtherPrefix | Self::OtherInfix | Self::OtherPostfix => "",
            Self::Conditional => "?:",
        }
    }

    /// The symbol, made unique where two operators are typed alike.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Negate => "u-",
            Self::Identity => "u+",
            Self::PreIncrement => "pre++",
            Self::PreDecrement => "pre--",
            Self::PostIncrement => "post++",
            Self::PostDecrement => "post--",
            _ => self.symbol(),
        }
    }

    pub(crate) const fn fixity(self) -> Fixity {
        match self {
            Self::Negate | Self::Identity | Self::Write => Fixity::Prefix,
            Self::PreIncrement | Self::PreDecrement | Self::Not | Self::OtherPrefix => Fixity::Prefix,
            Self::PostIncrement | Self::PostDecrement | Self::Factorial | Self::OtherPostfix => Fixity::Postfix,
            Self::Conditional => Fixity::Conditional,
            _ => Fixity::Infix,
        }
    }

    /// Whether the operator changes its first operand, which must then be a bare variable.
    pub(crate) const fn changes_variable(self) -> bool {
        matches!(
            self,
            Self::Assign | Self::PreIncrement | Self::PreDecrement | Self::PostIncrement | Self::PostDecrement
        )
    }
}
