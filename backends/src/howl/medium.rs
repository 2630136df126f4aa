//! What is written: a HOWL document or a table. It decides which labels can be used.

use xlat_ir::conventions::howl::is_manchester_word;
use xlat_ir::conventions::howl::tables::starts_formula;

/// The keyword of version 0.2 alone. A heading is read as either version, so none can start with it.
pub const LEGACY_KEYWORD: &str = "TYPE";

/// The words that mean something in Manchester syntax as long as they are not known as labels.
const OWN_WORDS: [&str; 5] = ["o", "integer", "decimal", "float", "string"];

#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Howl,
    /// A table whose declarations are in a file of their own. A blank node can have no label there.
    Table,
    /// A table with no declarations. It has only the labels of the context, and those that it asserts.
    LoneTable,
}

impl Medium {
    /// Whether `text`, which HOWL allows, can be a label here.
    pub fn allows(self, text: &str) -> bool {
        self == Medium::Howl || !starts_formula(text) && text.split([' ', '[', ']', ':']).next() != Some(LEGACY_KEYWORD)
    }
}

/// Whether `text` means nothing in Manchester syntax until it is known as a label.
pub fn can_come_late(text: &str) -> bool {
    !OWN_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether the label `text` could be read as an expression above the row that asserts it.
pub fn may_be_expression(text: &str) -> bool {
    !text.split(' ').all(|word| is_manchester_word(word) && can_come_late(word))
}
