//! Single expressions of any length or depth, with their right answers, as the peers' printers recurse too deep.

pub const SHAPES: [Shape; 4] = [
    Shape { name: "chain", source: ("", "+1"), parenthesized: ("(", "+1)"), value_per_level: 1 },
    Shape { name: "nested", source: ("(1+", ")"), parenthesized: ("(1+", ")"), value_per_level: 1 },
    Shape { name: "assignments", source: ("x=", ""), parenthesized: ("(x=", ")"), value_per_level: 0 },
    Shape { name: "conditionals", source: ("0?0:", ""), parenthesized: ("(0 ? 0 : ", ")"), value_per_level: 0 },
];

/// The literal `1`, with the same text added before and after it at every level.
pub struct Shape {
    pub name: &'static str,
    source: (&'static str, &'static str),
    parenthesized: (&'static str, &'static str),
    value_per_level: usize,
}

impl Shape {
    pub fn source(&self, levels: usize) -> String {
        wrap(self.source, levels)
    }

    /// What `shunt parse` or `shunt eval` must print.
    pub fn answer(&self, subcommand: &str, levels: usize) -> String {
        match subcommand {
            "parse" => wrap(self.parenthesized, levels),
            _ => format!("{}\n", 1 + self.value_per_level * levels),
        }
    }
}

fn wrap((before, after): (&str, &str), levels: usize) -> String {
    format!("{}1{}\n", before.repeat(levels), after.repeat(levels))
}
