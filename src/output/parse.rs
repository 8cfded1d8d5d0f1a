//! `shunt parse`: each view of a tree.

use super::formats::TreeFormat;
use super::front_end::{FrontEnd, print};
use super::record::{Expression, Record};
use crate::render::parenthesized::Printer;
use crate::render::{notations, svg};
use crate::syntax::tree::Tree;

pub fn show(
    format: TreeFormat,
    tree: &Tree<'_>,
    expression: Expression<'_>,
    printer: &mut Printer,
    front: &mut impl FrontEnd,
) {
    match format {
        TreeFormat::Text => printer.print_line(tree.root(), front.results()),
        TreeFormat::Json => {
            Record::start(expression, front).field("parenthesized", tree.to_string()).tree(tree).finish()
        }
        TreeFormat::Tree => print(front, &notations::outline(tree, front.style().ascii)),
        TreeFormat::Svg => print(front, &svg::svg(tree)),
        TreeFormat::Dot => print(front, &notations::dot(tree)),
        TreeFormat::Sexp => print(front, &notations::sexp(tree)),
        TreeFormat::Prefix => print(front, &notations::prefix(tree)),
        TreeFormat::Rpn => print(front, &notations::rpn(tree)),
    }
}
