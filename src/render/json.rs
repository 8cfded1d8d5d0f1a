//! JSON that is safe on a terminal and inside a `<script>`, and a tree of any depth as JSON.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::escape::is_invisible;
use crate::syntax::kind::Kind;
use crate::syntax::node::{Node, Visit};
use crate::syntax::operator::Fixity;
use crate::syntax::tree::Tree;

/// Writes the characters that it picks as `\uXXXX`, beyond those that JSON demands.
struct Escaping(fn(char) -> bool);

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, mut text: &str) -> io::Result<()> {
        while let Some((offset, c)) = text.char_indices().find(|&(_, c)| self.0(c)) {
            writer.write_all(&text.as_bytes()[..offset])?;
            c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(writer, "\\u{unit:04x}"))?;
            text = &text[offset + c.len_utf8()..];
        }
        writer.write_all(text.as_bytes())
    }
}

fn serialize(value: &impl Serialize, escaping: Escaping) -> String {
    let mut bytes = Vec::new();
    // Only a failing writer or a map with odd keys could fail, and we have neither.
    let _ = value.serialize(&mut Serializer::with_formatter(&mut bytes, escaping));
    String::from_utf8(bytes).unwrap_or_default()
}

/// `value` on one line, without its newline.
pub fn to_string(value: &impl Serialize) -> String {
    serialize(value, Escaping(is_invisible))
}

/// `value` for a `<script>` element, which no text in it can end.
pub fn for_script(value: &impl Serialize) -> String {
    serialize(value, Escaping(|c| matches!(c, '<' | '>' | '&') || is_invisible(c)))
}

/// Writes the tree by hand, since serde would recurse on its depth.
pub fn write_tree(tree: &Tree<'_>, mut write: impl FnMut(&str)) {
    let in_characters = character_offsets(tree.source());
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter { node, is_first, .. } => {
                let (start, end) = (in_characters(node.span().start()), in_characters(node.span().end()));
                let (kind, key, name) = describe(node);
                let (comma, name) = (if is_first { "" } else { "," }, to_string(&name));
                write(&format!(r#"{comma}{{"kind":"{kind}","{key}":{name},"span":[{start},{end}],"children":["#));
            }
            Visit::Leave(_) => write("]}"),
        }
    }
}

fn describe(node: Node<'_>) -> (&'static str, &'static str, &str) {
    let symbol = node.symbol().unwrap_or_default();
    match node.kind() {
        Kind::Integer | Kind::Float => ("number", "text", node.name()),
        Kind::Variable => ("variable", "text", node.name()),
        Kind::Read => ("read", "text", node.name()),
        Kind::Call => ("call", "function", node.name()),
        Kind::Operator(operator) => match operator.fixity() {
            Fixity::Prefix => ("prefix", "operator", symbol),
            Fixity::Infix => ("infix", "operator", symbol),
            Fixity::Postfix => ("postfix", "operator", symbol),
            Fixity::Conditional => ("conditional", "operator", symbol),
        },
    }
}

/// Turns an offset in bytes into one in characters, which is how other languages index strings.
fn character_offsets(source: &str) -> impl Fn(usize) -> usize {
    let is_continuation = |offset: &usize| !source.is_char_boundary(*offset);
    let continuations: Vec<usize> = (0..source.len()).filter(is_continuation).collect();
    move |offset| offset - continuations.partition_point(|&continuation| continuation < offset)
}
