//! Checking, resolving and encoding IRIs.

use std::borrow::Cow;

use oxiri::{Iri, IriRef};
use percent_encoding::percent_encode_byte;

pub use super::relatives::Relatives;
use crate::Diagnostic;
use crate::scan::Bytes;

/// What needs a closer look than the ASCII characters that are legal everywhere after the host. The rare `~` is among
/// them, which saves a range.
const SPECIAL: Bytes<8> = Bytes([*b"\0 ", *b"\"#", *b"%%", *b"<<", *b">>", *b"[^", *b"``", [b'{', 0xFF]]);

/// The length of the web address of the everyday kind that `bytes` starts with. Such an IRI is valid beyond doubt.
#[inline(always)]
pub fn ordinary_length(bytes: &[u8]) -> Option<usize> {
    let host = bytes.strip_prefix(b"http://").or_else(|| bytes.strip_prefix(b"https://"))?;
    let mut length = SPECIAL.find(bytes).unwrap_or(bytes.len());
    let own = &host[..length - (bytes.len() - host.len())];
    let has_plain_host = Bytes([*b"//", *b"::", *b"@@"]).find(own).is_none_or(|at| own[at] == b'/');
    if bytes.get(length) == Some(&b'#') {
        length += 1 + SPECIAL.find(&bytes[length + 1..]).unwrap_or(bytes.len() - length - 1);
    }
    has_plain_host.then_some(length)
}

/// `false` decides nothing.
#[inline]
fn is_ordinary(text: &str) -> bool {
    ordinary_length(text.as_bytes()) == Some(text.len())
}

/// The scheme of `text`, if it starts with one.
pub fn scheme(text: &str) -> Option<&str> {
    let end = text.bytes().position(|b| !(b.is_ascii_alphanumeric() || matches!(b, b'+' | b'-' | b'.')))?;
    (text.as_bytes()[end] == b':' && text.starts_with(|c: char| c.is_ascii_alphabetic())).then(|| &text[..end])
}

/// Checks that `text` is a valid absolute IRI.
pub fn check(text: &str) -> Result<(), Diagnostic> {
    if is_ordinary(text) { Ok(()) } else { Iri::parse(text).map(drop).map_err(|cause| invalid(text, &cause)) }
}

fn invalid(text: &str, cause: &oxiri::IriParseError) -> Diagnostic {
    let mut cause = cause.to_string();
    if let Some(first) = cause.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    let error = Diagnostic::error(format!("<{}> is not a valid IRI: {cause}", crate::suggest::shorten(text)));
    let mended = mend(text);
    if mended.len() < 200 && Iri::parse(mended.as_str()).is_ok() {
        error.hint(format!("write <{mended}>"))
    } else {
        error
    }
}

/// `text` without the white space around it, and with what an IRI cannot hold percent-encoded. It may still be invalid.
pub fn mend(text: &str) -> String {
    let text = text.trim();
    // The brackets of an IPv6 address stay.
    let host = text.split_once("://[").filter(|(before, _)| !before.contains(['/', ':']));
    let kept = host.and_then(|_| text.find(']')).map_or(0, |at| at + 1);
    let mut mended = text[..kept].to_owned();
    push_encoded(&mut mended, &text[kept..], Keep::Structure);
    mended
}

/// Whether any run of ASCII name characters can follow the valid IRI `namespace` without a check of the result.
/// That fails only where the run would become part of a host or port.
pub fn is_open_ended(namespace: &str) -> bool {
    let rest = namespace.split_once(':').map_or("", |(_, rest)| rest);
    rest.strip_prefix("//").is_none_or(|rest| rest.contains(['/', '?', '#']))
}

/// A valid absolute IRI against which relative ones resolve.
#[derive(Clone, Debug)]
pub struct Base {
    iri: Iri<String>,
    relatives: Option<Relatives>,
}

impl Base {
    /// Checks `iri`.
    pub fn new(iri: &str) -> Result<Self, Diagnostic> {
        Iri::parse(iri.to_owned()).map(|iri| Base { iri, relatives: None }).map_err(|cause| invalid(iri, &cause))
    }

    /// The IRI.
    pub fn as_str(&self) -> &str {
        self.iri.as_str()
    }

    /// The same base, which adds each IRI that it resolves a reference to to `relatives`.
    pub fn recording(self, relatives: &Relatives) -> Self {
        Base { relatives: Some(relatives.clone()), ..self }
    }

    /// Whether it comes from [`Base::recording`].
    pub fn is_recording(&self) -> bool {
        self.relatives.is_some()
    }

    /// What `reference` stands for, if it is only a fragment, and valid beyond doubt.
    fn with_fragment(&self, reference: &str) -> Option<String> {
        if SPECIAL.occurs_in(reference.strip_prefix('#')?) {
            return None;
        }
        let kept = self.as_str().len() - self.iri.fragment().map_or(0, |fragment| "#".len() + fragment.len());
        Some([&self.as_str()[..kept], reference].concat())
    }

    fn record(&self, iri: String) -> Cow<'static, str> {
        if let Some(relatives) = &self.relatives {
            relatives.add(&iri);
        }
        Cow::Owned(iri)
    }
}

/// The IRI that `reference` stands for, by RFC 3986. An absolute IRI is checked and comes back as it is.
pub fn resolve<'a>(reference: &'a str, base: Option<&Base>) -> Result<Cow<'a, str>, Diagnostic> {
    if scheme(reference).is_some() {
        return check(reference).map(|()| Cow::Borrowed(reference));
    }
    if let Some(base) = base
        && let Some(iri) = base.with_fragment(reference)
    {
        return Ok(base.record(iri));
    }
    let parsed = IriRef::parse(reference).map_err(|cause| invalid(reference, &cause))?;
    let Some(base) = base else {
        return Err(Diagnostic::error(format!(
            "<{}> is relative, and there is no base",
            crate::suggest::shorten(reference)
        ))
        .hint("give one with --base IRI, or write the IRI in full"));
    };
    let iri = base.iri.resolve(&parsed).map_err(|cause| invalid(reference, &cause))?.into_inner();
    Ok(base.record(iri))
}

/// What [`push_encoded`] leaves alone, beside the characters that any path segment can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// Nothing: the text is a name, and `/`, `?`, `#` and `%` are part of it.
    Nothing,
    /// `/` and `?`, the first `#`, and each `%` that starts an escape: the text is, or ends, an IRI.
    Structure,
}

/// Appends `text`, percent-encoding whatever an IRI cannot hold.
pub fn push_encoded(out: &mut String, text: &str, keep: Keep) {
    let mut in_fragment = out.contains('#');
    for (at, c) in text.char_indices() {
        let legal = match c {
            '/' | '?' => keep == Keep::Structure,
            '#' => keep == Keep::Structure && !std::mem::replace(&mut in_fragment, true),
            '%' => {
                let digits = text.as_bytes().get(at + 1..at + 3);
                keep == Keep::Structure && digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
            }
            c if c.is_ascii() => c == '~' || !SPECIAL.contains(c as u8),
            c => is_ucschar(c) && !c.is_whitespace(),
        };
        if legal {
            out.push(c);
        } else {
            out.extend(c.encode_utf8(&mut [0; 4]).bytes().map(percent_encode_byte));
        }
    }
}

fn is_ucschar(c: char) -> bool {
    let code = u32::from(c);
    matches!(code, 0xA0..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFEF)
        || matches!(code, 0x10000..=0xDFFFF | 0xE1000..=0xEFFFF) && code & 0xFFFF < 0xFFFE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_accepts_only_valid_iris() {
        let mut accepted = 0;
        for a in 0..=127u8 {
            for b in 0..=127u8 {
                let (a, b) = (char::from(a), char::from(b));
                for iri in [format!("http://h{a}{b}x/"), format!("https://h/{a}x{b}"), format!("http://{a}#{b}")] {
                    accepted += usize::from(is_ordinary(&iri));
                    assert!(!is_ordinary(&iri) || Iri::parse(iri.as_str()).is_ok(), "{iri}");
                }
            }
        }
        assert!(accepted > 10_000);
    }

    #[test]
    fn the_shortcut_for_fragments_agrees_with_full_resolution() {
        for base in ["http://h", "http://h/a/../b?q#f", "urn:x#", "file:///a/"].map(|iri| Base::new(iri).unwrap()) {
            for reference in (0..=127u8).map(|c| format!("#a{}", char::from(c))) {
                let full = IriRef::parse(reference.as_str()).ok().map(|parsed| base.iri.resolve(&parsed).unwrap());
                assert_eq!(resolve(&reference, Some(&base)).ok().as_deref(), full.as_ref().map(Iri::as_str));
            }
        }
    }

    #[test]
    fn an_invalid_iri_is_offered_its_encoded_form() {
        let error = check("http://example.org/a b#c#d%").unwrap_err();
        assert_eq!(error.hints(), ["write <http://example.org/a%20b#c%23d%25>"]);
    }
}
