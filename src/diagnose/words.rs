//! What a report says.

#[derive(Clone, Debug)]
pub struct Words {
    pub message: String,
    pub label: &'static str,
    pub cause_label: &'static str,
    pub help: String,
}
