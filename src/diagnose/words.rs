//! What a report says.

#[derive(Clone, Debug)]
pub struct Words {
    pub message: String,
    pub label: String,
    pub cause_label: String,
    pub help: String,
}
