//! Text, attributes and comments in XML.

use xlat_ir::Diagnostic;
use xlat_ir::scan::Bytes;
use xlat_ir::strings::push_escaped;

use super::output::Out;

pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}

/// Refuses a text that XML 1.0 cannot hold.
pub fn check_text(text: &str) -> Result<(), Diagnostic> {
    match text.chars().find(|&c| is_forbidden(c)) {
        Some(c) => Err(Diagnostic::error(format!("XML cannot hold the character U+{:04X}", u32::from(c)))),
        None => Ok(()),
    }
}

/// Appends text, or an IRI in an attribute, which holds no quote and no white space.
pub fn push_text(out: &mut Out<'_>, text: &str) {
    let suspect = Bytes([*b"&&", *b"<<", *b">>", *b"\r\r"]);
    push_escaped(&mut out.bytes, text, suspect, |out, rest| {
        out.extend_from_slice(match rest {
            [b'&', ..] => b"&amp;",
            [b'<', ..] => b"&lt;",
            [b'>', ..] => b"&gt;",
            _ => b"&#13;",
        });
        1
    });
}

pub fn push_attribute(out: &mut Out<'_>, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    push_text(out, value);
    out.push("\"");
}

/// Appends a comment. That has no escapes, so hyphens in a row are set apart, and a forbidden character is a space.
pub fn push_comment(out: &mut Out<'_>, text: &str) {
    let text = text.replace(is_forbidden, " ").replace("--", "- -").replace("--", "- -");
    out.extend(["<!--", text.trim_end(), " -->"]);
}
