//! Making and labelling blank nodes.

use std::fmt::Write;

use crate::{Blank, BlankId, Term, chars};

/// Hands out, or "mints", the unlabelled blank nodes of one input.
#[derive(Clone, Copy, Debug)]
pub struct Mint {
    scope: u32,
    made: u64,
}

impl Mint {
    /// The mint of input number `scope`.
    pub fn new(scope: u32) -> Self {
        Mint { scope, made: 0 }
    }

    /// A node that differs from every other.
    #[inline]
    pub fn fresh(&mut self) -> Term<'static> {
        self.made += 1;
        Term::Blank(Blank { scope: self.scope, id: BlankId::Fresh(self.made) })
    }

    /// The node that this input calls `_:label`.
    #[inline]
    pub fn labelled<'a>(&self, label: &'a str) -> Term<'a> {
        Term::blank(self.scope, label)
    }

    /// Passes over `count` nodes, which a copy of this mint hands out.
    pub fn skip(&mut self, count: u64) {
        self.made += count;
    }
}

/// Appends a label for `blank` that no other blank node gets, without remembering any.
///
/// Labels that start with `xb` and a digit are reserved for nodes that have none or come from a later input. A source
/// label of that form is moved out of the way, unless `verbatim` promises that the only input has no unlabelled node.
pub fn push_stream_label(out: &mut Vec<u8>, blank: Blank<'_>, verbatim: bool) {
    let mut digits = itoa::Buffer::new();
    if let (0, BlankId::Label(label)) = (blank.scope, blank.id)
        && (verbatim || !matches!(label.as_bytes(), [b'x', b'b', b'0'..=b'9', ..]))
    {
        out.extend_from_slice(label.as_bytes());
        return;
    }
    out.extend_from_slice(b"xb");
    match blank.id {
        BlankId::Label(label) => {
            out.extend_from_slice(digits.format(blank.scope).as_bytes());
            out.push(b'_');
            out.extend_from_slice(label.as_bytes());
        }
        BlankId::Fresh(number) => {
            if blank.scope > 0 {
                out.extend_from_slice(digits.format(blank.scope).as_bytes());
                out.push(b'n');
            }
            out.extend_from_slice(digits.format(number).as_bytes());
        }
    }
}

/// Appends a legal label that shows `name`, which must not be empty or start with a space.
///
/// A space becomes `_`; an underscore, and whatever a label cannot hold, becomes `.` and two hex digits a byte.
/// So different names never share a label.
pub fn push_label_for_name(out: &mut String, name: &str) {
    if !name.starts_with(|c: char| chars::is_base(c) || c.is_ascii_digit()) {
        out.push('_');
    }
    for c in name.chars() {
        match c {
            ' ' => out.push('_'),
            c if c != '_' && chars::is_inner(c) => out.push(c),
            c => {
                for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                    _ = write!(out, ".{byte:02X}");
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stream_labels_never_collide() {
        let ids = [BlankId::Fresh(1), BlankId::Label("xb1"), BlankId::Label("xb0_xb1"), BlankId::Label("xb1n1")];
        let mut seen = std::collections::HashSet::new();
        for scope in 0..3 {
            for id in ids {
                let mut label = Vec::new();
                push_stream_label(&mut label, Blank { scope, id }, false);
                assert!(seen.insert(label), "{scope} {id:?}");
            }
        }
    }

    #[test]
    fn labels_show_the_name_and_are_legal() {
        for (name, expected) in [("The Beatles", "The_Beatles"), ("A_B", "A.5FB"), ("-é.", "_-é.2E"), ("#1", "_.231")]
        {
            let mut label = String::new();
            push_label_for_name(&mut label, name);
            assert_eq!(label, expected);
            assert!(chars::is_blank_label(&label));
        }
    }
}
