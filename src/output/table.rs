//! `shunt table`.

use super::formats::TableFormat;
use crate::language::Dialect;
use crate::render::matrix;

/// What `shunt table` prints: the shift/reduce matrix of `language`.
pub fn table(language: Dialect, format: TableFormat) -> String {
    match format {
        TableFormat::Text => matrix::text(language.grammar()),
        TableFormat::Markdown => matrix::markdown(language.grammar()),
        TableFormat::Json => matrix::json(language.grammar()),
    }
}
