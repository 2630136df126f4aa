//! Where a tag, a run of text or another piece of XML ends.
//!
//! Tags and text are nearly all of a document. One vector scan finds the end of each, and shows whether it needs a
//! closer look. The rest goes to quick-xml, as does a piece that has no end.

use quick_xml::events::Event;
use xlat_ir::Diagnostic;
use xlat_ir::scan::Bytes;
use xlat_ir::suggest::shorten;

use super::syntax::ill_formed;

/// What is plain surely has no character to refuse, and none to replace.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    PlainStartTag,
    StartTag,
    EndTag,
    PlainText,
    /// A run of text, or one reference.
    Text,
    CData,
    Comment,
    Declaration,
    Instruction,
    Doctype,
}

/// With two fields, it stays in registers.
#[derive(Clone, Copy)]
pub struct Piece {
    pub kind: Kind,
    pub length: usize,
}

impl Piece {
    /// An end tag counts as plain, since it has to repeat a name that has been checked.
    #[inline]
    pub fn is_plain(self) -> bool {
        matches!(self.kind, Kind::PlainStartTag | Kind::EndTag | Kind::PlainText)
    }
}

/// Markup whose end cannot be told.
pub struct Broken {
    /// Its span counts from the start of the markup.
    pub problem: Diagnostic,
    /// How much to pass over, for a caller that goes on.
    pub length: usize,
}

/// The tag, text or reference that `rest` starts with, if it is one of these and surely ends in `rest`.
#[inline(always)]
pub fn everyday(rest: &str) -> Option<Piece> {
    match rest.as_bytes() {
        [] | [b'<', b'!' | b'?', ..] => None,
        bytes @ [b'<', ..] => tag(bytes),
        bytes @ [b'&', ..] => reference(bytes),
        bytes => text(bytes),
    }
}

#[inline(always)]
fn tag(bytes: &[u8]) -> Option<Piece> {
    // U+FFFE and U+FFFF start with the byte EF.
    const STOPS: Bytes<6> = Bytes([[0, 0x1F], *b"\"\"", *b"&'", *b"<<", *b">>", [0xEF; 2]]);
    let (mut length, mut quote, mut kind) = (1, None, Kind::PlainStartTag);
    loop {
        length += STOPS.find(&bytes[length..])? + 1;
        match (bytes[length - 1], quote) {
            (b'>', None) if bytes[1] == b'/' => return Some(Piece { kind: Kind::EndTag, length }),
            (b'>', None) => return Some(Piece { kind, length }),
            (mark @ (b'"' | b'\''), None) => quote = Some(mark),
            (mark, Some(open)) if mark == open => quote = None,
            _ => kind = Kind::StartTag,
        }
    }
}

#[inline(always)]
fn text(bytes: &[u8]) -> Option<Piece> {
    const STOPS: Bytes<6> = Bytes([[0, 8], [0xB, 0x1F], *b"&&", *b"<<", *b">>", [0xEF; 2]]);
    let stop = STOPS.find(bytes)?;
    if matches!(bytes[stop], b'&' | b'<') {
        return Some(Piece { kind: Kind::PlainText, length: stop });
    }
    Some(Piece { kind: Kind::Text, length: stop + Bytes([*b"&&", *b"<<"]).find(&bytes[stop..])? })
}

fn reference(bytes: &[u8]) -> Option<Piece> {
    let end = 1 + Bytes([*b"&&", *b";<"]).find(&bytes[1..])?;
    (bytes[end] == b';').then_some(Piece { kind: Kind::Text, length: end + 1 })
}

/// The piece that `rest` starts with, if that is no [`everyday`] one. There is none at the end of the text, nor if the
/// next window may have more of it.
#[inline(never)]
pub fn other(rest: &str, is_last: bool) -> Result<Option<Piece>, Broken> {
    if !rest.is_empty() && !rest.starts_with(['<', '&']) {
        return Ok(is_last.then_some(Piece { kind: Kind::Text, length: rest.len() }));
    }
    let mut reader = quick_xml::Reader::from_str(rest);
    let event = reader.read_event();
    let length = reader.buffer_position() as usize;
    let kind = match event {
        Ok(Event::Start(_) | Event::Empty(_)) => Kind::StartTag,
        Ok(Event::End(_)) => Kind::EndTag,
        Ok(Event::Text(_) | Event::GeneralRef(_)) => Kind::Text,
        Ok(Event::CData(_)) => Kind::CData,
        Ok(Event::Comment(_)) => Kind::Comment,
        Ok(Event::Decl(_)) => Kind::Declaration,
        Ok(Event::PI(_)) => Kind::Instruction,
        Ok(Event::DocType(_)) => Kind::Doctype,
        Ok(Event::Eof) => return Ok(None),
        // It takes three bytes to tell the kind of markup.
        Err(_) if !is_last && (length >= rest.len() || rest.len() < 3) => return Ok(None),
        Err(error) => {
            let problem = refusal(&error).at(reader.error_position() as usize..length);
            return Err(Broken { problem, length: length.max(1) });
        }
    };
    Ok(Some(Piece { kind, length }))
}

pub fn refusal(error: &quick_xml::Error) -> Diagnostic {
    ill_formed(shorten(&error.to_string()))
}
