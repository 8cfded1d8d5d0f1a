//! A tree as an SVG picture.

use std::fmt::Write;

use super::escape::markup;
use super::layout::{FONT_SIZE, LEVEL_HEIGHT, NODE_HEIGHT, Placed, lay_out};
use crate::syntax::tree::Tree;

const MARGIN: i64 = 16;

pub fn svg(tree: &Tree<'_>) -> String {
    let nodes = lay_out(tree);
    let root = &nodes[tree.root().index];
    let width = root.right - root.left + 2 * MARGIN;
    let height = (root.levels - 1) * LEVEL_HEIGHT + NODE_HEIGHT + 2 * MARGIN;
    let mut centres = vec![(MARGIN - root.left, MARGIN + NODE_HEIGHT / 2); nodes.len()];
    let (mut edges, mut boxes) = (String::new(), String::new());
    // Backwards, so that a parent is placed before its children.
    for (index, node) in nodes.iter().enumerate().rev() {
        let (x, y) = centres[index];
        for &child in &node.children {
            let (child_x, child_y) = (x + nodes[child].offset, y + LEVEL_HEIGHT);
            centres[child] = (child_x, child_y);
            let _ = writeln!(edges, r#"<line x1="{x}" y1="{y}" x2="{child_x}" y2="{}"/>"#, child_y - NODE_HEIGHT / 2);
        }
        boxes += &draw_node(node, x, y);
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" style="background:#fff">
<title>{}</title>
<g stroke="#7a8699" stroke-width="2">
{edges}</g>
<g font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="{FONT_SIZE}" text-anchor="middle">
{boxes}</g>
</svg>
"##,
        markup(&tree.to_string())
    )
}

fn draw_node(node: &Placed, x: i64, y: i64) -> String {
    let (radius, fill, ink) = if node.children.is_empty() {
        (6, "#e3ecfa", r##"fill="#14213d""##)
    } else {
        (NODE_HEIGHT / 2, "#2456b3", r##"fill="#fff" font-weight="bold""##)
    };
    let (left, top, baseline) = (x - node.width / 2, y - NODE_HEIGHT / 2, y + FONT_SIZE / 3);
    format!(
        r#"<rect x="{left}" y="{top}" width="{}" height="{NODE_HEIGHT}" rx="{radius}" fill="{fill}"/><text x="{x}" y="{baseline}" {ink}>{}</text>"#,
        node.width,
        markup(&node.label)
    ) + "\n"
}
