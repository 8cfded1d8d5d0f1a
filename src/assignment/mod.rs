//! The assignment file: a course's language, and how programs for it are tested.

mod field;
mod language;
pub mod mistake;
mod symbols;
pub mod templates;
pub mod testing;

use toml::de::DeTable;

use self::field::Field;
use self::mistake::{AssignmentError, Mistake};
use self::testing::Testing;
use crate::language::Dialect;
use crate::render::escape::visible;

pub const MAX_FILE_BYTES: usize = 64 << 10;
const FORMAT: f64 = 1.0;

/// An assignment file, read and checked.
///
/// ```
/// let file = r#"
///     [language]
///     levels = [{ left = ["+"] }, { left = ["*"] }]
/// "#;
/// let language = shunt::Assignment::parse(file)?.language();
/// assert_eq!(language.parse("2*3+4")?.to_string(), "(2*(3+4))");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Assignment {
    title: Option<String>,
    language: Dialect,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the checker reads it"))]
    pub(crate) testing: Testing,
}

impl Assignment {
    /// Reads the text of a file. The tables of each distinct language, about 15 KB, are kept until the program ends.
    pub fn parse(text: &str) -> Result<Self, AssignmentError> {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        Self::read(&text).map_err(|mistake| AssignmentError::new(text, *mistake))
    }

    /// The language of its expressions.
    pub fn language(&self) -> Dialect {
        self.language
    }

    /// Its title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    fn read(text: &str) -> Result<Self, Box<Mistake>> {
        if text.len() > MAX_FILE_BYTES {
            return Err(Mistake::new(0..0, "the file is over 64 KiB", "is this the assignment file?"));
        }
        let document = DeTable::parse(text).map_err(|error| Mistake::not_toml(text, &error))?;
        let document = toml::Spanned::new(0..0, toml::de::DeValue::Table(document.into_inner()));
        let top = Field::top(&document);
        // A later format may have keys that this one lacks.
        if let Some(format) = top.get("format")
            && format.number()? != FORMAT
        {
            return Err(
                format.wrong("this version of shunt reads only format 1", "write `format = 1`, or use a later shunt")
            );
        }
        top.allow(&["format", "title", "language", "check"])?;
        let title =
            top.get("title").map(|title| title.text().map(|text| visible(text, false).into_owned())).transpose()?;
        let language = language::read(top, title.as_deref())?;
        let testing =
            top.get("check").map_or(Ok(Testing::usual_for(language)), |check| Testing::read(check, language))?;
        Ok(Self { title, language, testing })
    }
}

/// The assignment to parse that language, with every setting at its default.
impl From<Dialect> for Assignment {
    fn from(language: Dialect) -> Self {
        Self { title: None, language, testing: Testing::usual_for(language) }
    }
}
