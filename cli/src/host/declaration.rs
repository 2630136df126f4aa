//! The encoding that an XML declaration names, and the signs that it is the wrong one.

use encoding_rs::{Encoding, UTF_8};
use xlat_ir::scan::Bytes;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Span};

/// How a declaration may be wrong. Each has the name that it gives.
pub enum Doubt {
    /// There is no such encoding here, so the text is read as UTF-8.
    Unknown(String, Span),
    /// It names ASCII, and the text is read as UTF-8.
    Ascii(String),
    /// It names an encoding with one byte for a character, and the text is read as this one.
    SingleByte(String, &'static Encoding),
}

/// The encoding to read a file in that starts with `head`, if that has an XML declaration which names one.
pub fn encoding(head: &[u8]) -> Option<(&'static Encoding, Option<Doubt>)> {
    let declaration = head.utf8_chunks().next()?.valid().split('>').next()?;
    let (_, rest) = declaration.strip_prefix("<?xml")?.split_once("encoding")?;
    let (_, rest) = rest.split_once(['"', '\''])?;
    let name = rest.split(['"', '\'']).next()?;
    let start = declaration.len() - rest.len();
    Some(match Encoding::for_label_no_replacement(name.as_bytes()) {
        None => (UTF_8, Some(Doubt::Unknown(name.into(), start..start + name.len()))),
        Some(_) if matches!(&*name.to_ascii_lowercase(), "us-ascii" | "ascii" | "ansi_x3.4-1968") => {
            (UTF_8, Some(Doubt::Ascii(name.into())))
        }
        Some(encoding) if encoding.is_single_byte() => (encoding, Some(Doubt::SingleByte(name.into(), encoding))),
        // What is readable as ASCII is not in UTF-16, whatever it says.
        Some(encoding) => (encoding.output_encoding(), None),
    })
}

/// What the characters outside ASCII so far would be, if their bytes were UTF-8.
enum AsUtf8 {
    Unseen,
    /// They are all valid. This is the warning for the first.
    Valid(Diagnostic),
    Invalid,
}

/// Looks through a text, part by part, for the signs that its declaration is wrong.
pub struct Watch {
    doubt: Doubt,
    as_utf8: AsUtf8,
    /// The warning for the first sign that no later text can take back.
    certain: Option<Diagnostic>,
}

impl Watch {
    pub fn new(doubt: Doubt) -> Self {
        Watch { doubt, as_utf8: AsUtf8::Unseen, certain: None }
    }

    /// Looks at `text`, which follows or overlaps what it has seen, and is cut beside ASCII. `locate` gives a warning
    /// its place.
    pub fn look(&mut self, text: &str, locate: impl Fn(Diagnostic) -> Diagnostic) {
        if self.certain.is_none() {
            self.certain = self.doubt.certain_sign(text).map(&locate);
        }
        if let Doubt::SingleByte(name, encoding) = &self.doubt
            && !matches!(self.as_utf8, AsUtf8::Invalid)
            && let Some((start, _)) = outside_ascii(text).next()
        {
            let (bytes, ..) = encoding.encode(&text[start..]);
            match (std::str::from_utf8(&bytes).ok().and_then(|meant| meant.chars().next()), &self.as_utf8) {
                (None, _) => self.as_utf8 = AsUtf8::Invalid,
                (Some(meant), AsUtf8::Unseen) => {
                    self.as_utf8 = AsUtf8::Valid(locate(looks_like_utf8(name, text, start, meant)));
                }
                (Some(_), _) => {}
            }
        }
    }

    /// The warning for what it has seen so far.
    pub fn warning(&self) -> Option<Diagnostic> {
        match &self.as_utf8 {
            AsUtf8::Valid(warning) => Some(warning.clone()),
            AsUtf8::Unseen | AsUtf8::Invalid => self.certain.clone(),
        }
    }
}

impl Doubt {
    fn certain_sign(&self, text: &str) -> Option<Diagnostic> {
        match self {
            Doubt::Unknown(name, span) => {
                let message = format!("xlat does not know the encoding {}, and reads the file as UTF-8", shorten(name));
                let hint =
                    "convert the file to UTF-8, as with iconv; or name an encoding that xlat has with --encoding";
                Some(Diagnostic::warning(message).hint(hint).at(span.clone()))
            }
            Doubt::Ascii(name) => {
                let (at, c) = outside_ascii(text).next()?;
                let message = format!("the file says that it is {name}, which has no `{c}`; it is read as UTF-8");
                Some(Diagnostic::warning(message).hint("declare encoding=\"UTF-8\"").at(at..at + c.len_utf8()))
            }
            Doubt::SingleByte(name, encoding) => needs_windows(name, encoding, text),
        }
    }
}

/// The characters of `text` that are not ASCII, with their offsets.
fn outside_ascii(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let at = done + Bytes([[0x80, 0xFF]]).find(&text.as_bytes()[done..])?;
        let c = text[at..].chars().next()?;
        done = at + c.len_utf8();
        Some((at, c))
    })
}

/// The warning for the characters at `start` of `text`, whose bytes are `meant` in UTF-8.
fn looks_like_utf8(name: &str, text: &str, start: usize, meant: char) -> Diagnostic {
    let found: String = text[start..].chars().take(meant.len_utf8()).collect();
    let message = format!("the file says that it is {name}, so this is read as `{found}`; in UTF-8 it is `{meant}`");
    let hint = "if the file is UTF-8, declare that, or use --encoding utf-8";
    Diagnostic::warning(message).hint(hint).at(start..start + found.len())
}

/// The warning for a byte from 80 to 9F under a part of ISO 8859, which has only control codes there.
fn needs_windows(name: &str, encoding: &'static Encoding, text: &str) -> Option<Diagnostic> {
    let code_page = encoding.name().strip_prefix("windows-");
    let is_iso = code_page.map_or(encoding.name().starts_with("ISO-"), |number| !name.contains(number));
    if !is_iso {
        return None;
    }
    let controls: Vec<u8> = (0x80..=0x9F).collect();
    let (decoded, _) = encoding.decode_without_bom_handling(&controls);
    let (at, c) = outside_ascii(text).find(|&(_, c)| decoded.contains(c))?;
    let byte = 0x80 + decoded.chars().position(|known| known == c)?;
    let message = format!("the file says that it is {name}, which has no character for the byte 0x{byte:02X}");
    let hint = if c.is_control() {
        "it is read as a control code; name the right encoding with --encoding".into()
    } else {
        format!("it is read as `{c}`, as in {0}; if that is right, declare encoding=\"{0}\"", encoding.name())
    };
    Some(Diagnostic::warning(message).hint(hint).at(at..at + c.len_utf8()))
}
