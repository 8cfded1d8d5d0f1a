//! A tree as an outline, an S-expression, Polish, reverse Polish or Graphviz's DOT.
//!
//! Each uses `Node::name`, which tells `pre++` from `post++` and `u-` from `-`.

use std::borrow::Cow;
use std::fmt::Write;

use crate::syntax::kind::Kind;
use crate::syntax::node::{Node, Visit};
use crate::syntax::tree::Tree;

/// One node a line, each operand indented under its operator.
pub fn outline(tree: &Tree<'_>, ascii: bool) -> String {
    let [fork, elbow, pipe] = if ascii { ["|-- ", "`-- ", "|   "] } else { ["├── ", "└── ", "│   "] };
    let (mut text, mut margins) = (String::new(), Vec::new());
    for visit in tree.root().walk() {
        let Visit::Enter { node, is_last, .. } = visit else {
            margins.pop();
            continue;
        };
        let (branch, margin) = match (margins.is_empty(), is_last) {
            (true, _) => ("", ""),
            (false, true) => (elbow, "    "),
            (false, false) => (fork, pipe),
        };
        text.extend(margins.iter().copied().chain([branch, &label(node), "\n"]));
        margins.push(margin);
    }
    text
}

/// A node's name, with a pasted minus sign in an exponent made plain.
pub fn label(node: Node<'_>) -> Cow<'_, str> {
    if node.name().is_ascii() || !node.is_leaf() { node.name().into() } else { node.name().replace('−', "-").into() }
}

/// A node's label, unless its assignment file has another name for it in these forms.
pub fn notation(node: Node<'_>) -> Cow<'_, str> {
    node.spelling().map_or_else(|| label(node), |spelling| spelling.notation.into())
}

/// `(+ 1 (* 2 3))`
pub fn sexp(tree: &Tree<'_>) -> String {
    let mut text = String::new();
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter { node, .. } => {
                let space = if text.is_empty() { "" } else { " " };
                text.extend([space, if node.is_leaf() { "" } else { "(" }, &notation(node)]);
            }
            Visit::Leave(node) => text.extend((!node.is_leaf()).then_some(')')),
        }
    }
    text + "\n"
}

/// `1 2 3 * +`
pub fn rpn(tree: &Tree<'_>) -> String {
    polish(tree.postorder())
}

/// `+ 1 * 2 3`
pub fn prefix(tree: &Tree<'_>) -> String {
    polish(tree.root().walk().filter_map(|visit| if let Visit::Enter { node, .. } = visit { Some(node) } else { None }))
}

/// A function that takes any number of arguments says how many it got: `max/3`.
fn polish<'t>(nodes: impl Iterator<Item = Node<'t>>) -> String {
    let word = |node: Node<'_>| match (node.kind() == Kind::Call).then(|| node.function()).flatten() {
        Some(function) if function.min_arguments < function.max_arguments => {
            format!("{}/{}", function.name, node.children().len())
        }
        _ => notation(node).into(),
    };
    nodes.map(word).collect::<Vec<_>>().join(" ") + "\n"
}

/// `|` and `<` mean nothing in these shapes.
pub fn dot(tree: &Tree<'_>) -> String {
    let mut text = String::from("digraph expression {\n  ordering=out;\n");
    text += "  node [fontname=\"monospace\", width=0.5, height=0.5];\n  edge [arrowhead=none];\n";
    for node in tree.postorder() {
        let shape = if node.is_leaf() { "box" } else { "ellipse" };
        let label = label(node).replace('\\', r"\\").replace('"', r#"\""#).replace("&#", "&amp;#");
        let _ = writeln!(text, "  n{} [label=\"{label}\", shape={shape}];", node.index);
        for child in node.children() {
            let _ = writeln!(text, "  n{} -> n{};", node.index, child.index);
        }
    }
    text + "}\n"
}
