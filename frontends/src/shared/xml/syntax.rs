//! The productions of XML 1.0 within one piece of markup.

use xlat_ir::scan::Bytes;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Span, chars};

type Result<T = ()> = std::result::Result<T, Diagnostic>;

/// The bytes that are not `S`.
pub const NOT_SPACE: Bytes<4> = Bytes([[0, 8], [0xB, 0xC], [0xE, 0x1F], [0x21, 0xFF]]);
/// The bytes that are not a `NameChar` of ASCII.
const NOT_NAME: Bytes<6> = Bytes([*b"\0,", *b"//", *b";@", *b"[^", *b"``", [b'{', 0xFF]]);

/// `S`
pub fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// `Char`
pub fn is_char(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}

/// `NameChar`
fn is_name_char(c: char) -> bool {
    matches!(c, '.' | ':') || chars::is_inner(c)
}

pub fn ill_formed(what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("this is not well-formed XML: {what}"))
}

/// An attribute as it is written.
pub struct RawAttribute<'t> {
    pub name: &'t str,
    /// What stands between the quotes.
    pub value: &'t str,
    pub span: Span,
}

/// What is left to read of one piece of markup.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    pub rest: &'t str,
    /// The offset at which the markup ends.
    end: usize,
}

impl<'t> Cursor<'t> {
    /// A cursor on `markup`, which stands at the offset `start`.
    pub fn new(markup: &'t str, start: usize) -> Self {
        Cursor { rest: markup, end: start + markup.len() }
    }

    pub fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    #[inline(always)]
    fn advance(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Takes `mark` if it comes next.
    #[inline(always)]
    pub fn take(&mut self, mark: &str) -> bool {
        let is_next = self.rest.starts_with(mark);
        if is_next {
            self.advance(mark.len());
        }
        is_next
    }

    /// Takes any white space, and says whether there was some.
    #[inline(always)]
    pub fn take_space(&mut self) -> bool {
        let length = self.rest.bytes().take_while(|&byte| is_space(byte.into())).count();
        !self.advance(length).is_empty()
    }

    /// Takes any characters of a name.
    #[inline(always)]
    pub fn take_name(&mut self) -> &'t str {
        let bytes = self.rest.as_bytes();
        let mut length = NOT_NAME.find(bytes).unwrap_or(bytes.len());
        if bytes.get(length).is_some_and(|byte| !byte.is_ascii()) {
            length = self.rest.find(|c| !is_name_char(c)).unwrap_or(bytes.len());
        }
        self.advance(length)
    }

    /// The error that `what` does not come next.
    #[cold]
    pub fn expected(self, what: &str) -> Diagnostic {
        let length = self.rest.chars().next().map_or(0, char::len_utf8);
        ill_formed(format!("expected {what}")).at(self.offset()..self.offset() + length)
    }

    #[inline(always)]
    pub fn require(&mut self, mark: &str) -> Result {
        if self.take(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    pub fn require_space(&mut self) -> Result {
        if self.take_space() { Ok(()) } else { Err(self.expected("a space")) }
    }

    /// Takes the text before `mark`, and that.
    fn until(&mut self, mark: &str) -> Result<&'t str> {
        let length = memchr::memmem::find(self.rest.as_bytes(), mark.as_bytes());
        let taken = self.advance(length.unwrap_or(self.rest.len()));
        self.require(mark).map(|()| taken)
    }

    /// `Nmtoken`
    #[inline(always)]
    pub fn token(&mut self) -> Result<&'t str> {
        let token = self.take_name();
        if token.is_empty() { Err(self.expected("a name")) } else { Ok(token) }
    }

    fn checked_name(&mut self, parts: usize) -> Result<&'t str> {
        let start = self.offset();
        let name = self.token()?;
        if name.splitn(parts, ':').all(chars::is_xml_name) {
            Ok(name)
        } else {
            Err(Diagnostic::error(format!("`{}` is not an XML name", shorten(name))).at(start..self.offset()))
        }
    }

    /// `NCName`
    pub fn plain_name(&mut self) -> Result<&'t str> {
        self.checked_name(1)
    }

    /// `QName`
    pub fn qualified_name(&mut self) -> Result<&'t str> {
        self.checked_name(2)
    }

    pub fn is_at_quote(&self) -> bool {
        matches!(self.rest.as_bytes(), [b'"' | b'\'', ..])
    }

    /// The text between the quotes that come next.
    #[inline(always)]
    pub fn quoted(&mut self) -> Result<&'t str> {
        if !self.is_at_quote() {
            return Err(self.expected("a value in quotes"));
        }
        let quote = self.advance(1);
        let Some(length) = Bytes([[quote.as_bytes()[0]; 2]]).find(self.rest.as_bytes()) else {
            self.advance(self.rest.len());
            return Err(self.expected(&format!("`{quote}`")));
        };
        Ok(&self.advance(length + 1)[..length])
    }

    /// `S Attribute`, unless the tag ends here. Whoever resolves the name checks it.
    #[inline(always)]
    pub fn attribute(&mut self) -> Result<Option<RawAttribute<'t>>> {
        let is_apart = self.take_space();
        if matches!(self.rest, ">" | "/>" | "?>") {
            return Ok(None);
        }
        if !is_apart {
            return Err(self.expected("a space or the end of the tag"));
        }
        let start = self.offset();
        let name = self.token()?;
        self.take_space();
        self.require("=")?;
        self.take_space();
        let value = self.quoted()?;
        if let Some(at) = Bytes([*b"<<"]).find(value.as_bytes()) {
            let at = self.offset() - 1 - value.len() + at;
            return Err(ill_formed("an attribute cannot hold `<`")
                .hint("write `&lt;`; or is a closing quote missing?")
                .at(at..at + 1));
        }
        Ok(Some(RawAttribute { name, value, span: start..self.offset() }))
    }

    /// `Comment`
    pub fn comment(&mut self) -> Result {
        self.require("<!--")?;
        self.until("--")?;
        if self.take(">") {
            return Ok(());
        }
        Err(ill_formed("a comment cannot hold `--`").hint("write `- -`").at(self.offset() - 2..self.offset()))
    }

    /// `PI`
    pub fn instruction(&mut self) -> Result {
        let start = self.offset();
        self.require("<?")?;
        if self.plain_name()?.eq_ignore_ascii_case("xml") {
            return Err(ill_formed("the declaration `<?xml …?>` stands only at the very start, in lower case")
                .hint("remove it, or all that is before it, even a blank line")
                .at(start..self.offset()));
        }
        if !self.take("?>") {
            self.require_space()?;
            self.until("?>")?;
        }
        Ok(())
    }

    /// `XMLDecl`. Returns the version.
    pub fn declaration(&mut self) -> Result<&'t str> {
        self.require("<?xml")?;
        let mut names = ["version", "encoding", "standalone"].into_iter();
        let mut version = None;
        while let Some(RawAttribute { name, value, span }) = self.attribute()? {
            if !names.any(|known| known == name) {
                return Err(
                    ill_formed("a declaration has `version`, `encoding` and `standalone`, in this order").at(span)
                );
            }
            let is_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_' | '-');
            let is_valid = match name {
                "version" => {
                    version = Some(value);
                    value.strip_prefix("1.").is_some_and(|minor| is_number(minor, 10))
                }
                "encoding" => value.starts_with(|c: char| c.is_ascii_alphabetic()) && value.chars().all(is_word),
                _ => matches!(value, "yes" | "no"),
            };
            if !is_valid {
                return Err(ill_formed(format!("`{name}` cannot be \"{}\"", shorten(value))).at(span));
            }
        }
        version.ok_or_else(|| ill_formed("the declaration has no version").hint("start it with <?xml version=\"1.0\""))
    }
}

pub fn is_number(digits: &str, radix: u32) -> bool {
    !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix))
}

/// Checks that XML can hold every character of `text`, which stands at the offset `start`.
pub fn check_characters(text: &str, start: usize) -> Result {
    if !Bytes([[0, 8], [0xB, 0xC], [0xE, 0x1F], [0xEF; 2]]).occurs_in(text) {
        return Ok(());
    }
    match text.char_indices().find(|&(_, c)| !is_char(c)) {
        Some((at, c)) => Err(ill_formed(format!("XML cannot hold the character U+{:04X}", u32::from(c)))
            .hint("delete it")
            .at(start + at..start + at + c.len_utf8())),
        None => Ok(()),
    }
}

/// Checks the `CharData` at the offset `start`.
pub fn check_text(text: &str, start: usize) -> Result {
    match memchr::memchr_iter(b'>', text.as_bytes()).find(|&at| text[..at].ends_with("]]")) {
        Some(at) => Err(ill_formed("text cannot hold `]]>`").hint("write `]]&gt;`").at(start + at - 2..start + at + 1)),
        None => Ok(()),
    }
}
