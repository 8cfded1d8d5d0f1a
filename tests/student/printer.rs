//! Writes a tree fully parenthesized.

use crate::tree::Tree;
use crate::words::Words;

/// The whole answer, with the quirks that apply only at the root.
pub fn answer(tree: &Tree, words: &Words) -> String {
    let mut tree = tree.clone();
    if words.has("odd-depth") && tree.depth() > 3 {
        *tree.innermost_leaf() = Tree::Number("0".into());
    }
    if words.has("checksum") && show(&tree, words).bytes().map(usize::from).sum::<usize>() % 7 == 3 {
        *tree.innermost_leaf() = Tree::Number("0".into());
    }
    let text = show(&tree, words);
    match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        Some(inside) if words.has("bare") => inside.trim().into(),
        _ => text,
    }
}

pub fn show(tree: &Tree, words: &Words) -> String {
    let sub = |tree| show(tree, words);
    let wrap = |parts: &[&str], roomy| parenthesize(parts, roomy, words);
    match tree {
        Tree::Number(digits) => number(digits, words).into(),
        Tree::Variable(name) => name.clone(),
        Tree::Read => "READ".into(),
        Tree::Group(inner) if words.has("keeps-parens") => wrap(&[&sub(inner)], false),
        Tree::Group(inner) => sub(inner),
        Tree::Prefix(operator, operand) => {
            let operand = sub(operand);
            wrap(&[operator, &operand], operator == "WRITE" && !operand.starts_with('('))
        }
        Tree::Postfix(operator, operand) if words.has("postfix-as-prefix") => wrap(&[operator, &sub(operand)], false),
        Tree::Postfix(operator, operand) => wrap(&[&sub(operand), operator], false),
        Tree::Infix(operator, operands) => {
            let [left, right] = operands.each_ref().map(sub);
            wrap(&[&left, operator, &right], left == "READ" || right == "READ")
        }
        Tree::Conditional(operands) => {
            let [test, yes, no] = operands.each_ref().map(sub);
            wrap(&[&test, "?", &yes, ":", &no], true)
        }
    }
}

/// `roomy` asks for the spaces that the handout's outputs have between these parts.
fn parenthesize(parts: &[&str], roomy: bool, words: &Words) -> String {
    if words.has("spaced") {
        return format!("( {} )", parts.join(" "));
    }
    format!("({})", parts.join(if roomy { " " } else { "" }))
}

fn number<'a>(digits: &'a str, words: &Words) -> &'a str {
    if words.has("keeps-zeros") {
        return digits;
    }
    match digits.trim_start_matches('0') {
        "" => "0",
        trimmed => trimmed,
    }
}
