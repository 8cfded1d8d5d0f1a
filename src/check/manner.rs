//! The permitted ways to write a tree in postfix, in prefix or as an S-expression.

use crate::syntax::kind::Kind;
use crate::syntax::node::Node;
use crate::syntax::operator::Operator;
use crate::syntax::tree::Tree;

#[derive(Clone, Copy)]
pub struct Manner {
    /// Whether a function that takes any number of arguments says how many, as in `max/3`.
    pub counts_arguments: bool,
    /// What may stand between a minus and a number that become one token. `None` if they never do.
    sign_gap: Option<&'static str>,
}

impl Manner {
    pub const OURS: Self = Self { counts_arguments: true, sign_gap: None };

    /// Those that could differ for `tree`.
    pub fn all(tree: &Tree<'_>) -> Vec<Self> {
        let has = |kind| tree.postorder().any(|node| node.kind() == kind);
        let counts: &[bool] = if has(Kind::Call) { &[true, false] } else { &[true] };
        let gaps: &[_] =
            if has(Kind::Operator(Operator::Negate)) { &[None, Some(""), Some(" "), Some(" ([{")] } else { &[None] };
        counts
            .iter()
            .flat_map(|&counts_arguments| gaps.iter().map(move |&sign_gap| Self { counts_arguments, sign_gap }))
            .collect()
    }

    /// Whether a minus on `operand` is written as a part of it.
    pub fn joins_sign_to(self, operand: Node<'_>) -> bool {
        let before = &operand.tree.source[..operand.span().start()];
        let reaches = |gap: &str| !before.trim_end_matches(|c| gap.contains(c)).ends_with([' ', '(', '[', '{']);
        matches!(operand.kind(), Kind::Integer | Kind::Float) && self.sign_gap.is_some_and(reaches)
    }
}
