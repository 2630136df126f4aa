//! Where a tag, a run of text or another piece of XML ends.
//!
//! Tags and text are nearly all of a document. One vector scan finds the end of each, and shows whether it needs a
//! closer look. The rest goes to quick-xml, as does a piece that has no end.

use quick_xml::events::Event;
use xlat_ir::Diagnostic;
use xlat_ir::scan::Bytes;
use xlat_ir::suggest::shorten;

use super::syntax::ill_formed;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    StartTag,
    EndTag,
    /// A run of text, or one reference.
    Text,
    CData,
    Comment,
    Declaration,
    Instruction,
    Doctype,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub kind: Kind,
    pub length: usize,
    /// Whether it surely has no character to refuse, and none to replace.
    pub is_plain: bool,
}

/// Markup whose end cannot be told.
pub struct Broken {
    /// Its span counts from the start of the markup.
    pub problem: Diagnostic,
    /// How much to pass over, for a caller that goes on.
    pub length: usize,
}

/// The piece that `rest` starts with. There is none at the end of the text, nor if more text may be part of it.
#[inline]
pub fn first(rest: &str, is_last: bool) -> Result<Option<Piece>, Broken> {
    let piece = match rest.as_bytes() {
        [] => return Ok(None),
        [b'<', b'!' | b'?', ..] => None,
        bytes @ [b'<', ..] => tag(bytes),
        bytes @ [b'&', ..] => reference(bytes),
        bytes => return Ok(text(bytes, is_last)),
    };
    if piece.is_some() { Ok(piece) } else { other(rest, is_last) }
}

#[inline]
fn tag(bytes: &[u8]) -> Option<Piece> {
    // U+FFFE and U+FFFF start with the byte EF.
    const STOPS: Bytes<6> = Bytes([[0, 0x1F], *b"\"\"", *b"&'", *b"<<", *b">>", [0xEF; 2]]);
    let kind = if bytes.starts_with(b"</") { Kind::EndTag } else { Kind::StartTag };
    let (mut length, mut quote, mut is_plain) = (1, None, true);
    loop {
        length += STOPS.find(&bytes[length..])? + 1;
        match (bytes[length - 1], quote) {
            (b'>', None) => return Some(Piece { kind, length, is_plain }),
            (mark @ (b'"' | b'\''), None) => quote = Some(mark),
            (mark, Some(open)) if mark == open => quote = None,
            _ => is_plain = false,
        }
    }
}

#[inline]
fn text(bytes: &[u8], is_last: bool) -> Option<Piece> {
    const STOPS: Bytes<6> = Bytes([[0, 8], [0xB, 0x1F], *b"&&", *b"<<", *b">>", [0xEF; 2]]);
    let stop = STOPS.find(bytes).unwrap_or(bytes.len());
    let length = match Bytes([*b"&&", *b"<<"]).find(&bytes[stop..]) {
        Some(more) => stop + more,
        None if is_last => bytes.len(),
        None => return None,
    };
    Some(Piece { kind: Kind::Text, length, is_plain: length == stop })
}

fn reference(bytes: &[u8]) -> Option<Piece> {
    let end = 1 + Bytes([*b"&&", *b";<"]).find(&bytes[1..])?;
    (bytes[end] == b';').then_some(Piece { kind: Kind::Text, length: end + 1, is_plain: false })
}

#[inline(never)]
fn other(rest: &str, is_last: bool) -> Result<Option<Piece>, Broken> {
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
    Ok(Some(Piece { kind, length, is_plain: false }))
}

pub fn refusal(error: &quick_xml::Error) -> Diagnostic {
    ill_formed(shorten(&error.to_string()))
}
