//! The internal entities of a DOCTYPE, and text with its references replaced.

use std::borrow::Cow;
use std::cell::Cell;

use foldhash::HashMap;
use xlat_ir::scan::Bytes;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Limits, chars};

use super::syntax::{check_text, ill_formed, is_char, is_number};

/// How deep entities may refer to entities. A cycle ends here too.
pub const MAX_NESTING: usize = 32;

/// Where a text stands. In an attribute, line breaks and tabs count as spaces.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Text,
    Attribute,
}

pub struct Entities {
    /// The replacement text of each; `None` for an external entity.
    declared: HashMap<String, Option<String>>,
    /// How many bytes entities may add, beyond ten times `input_size`.
    max_expansion: u64,
    /// How much of the input is known.
    input_size: u64,
    /// How many bytes entities have added.
    spent: Cell<u64>,
    /// For the name of an element and that of its attribute, whether the DOCTYPE gives it a type other than `CDATA`.
    holds_tokens: HashMap<(String, String), bool>,
    /// Whether the document is XML 1.1, which can refer to control characters.
    pub is_xml_1_1: bool,
}

/// `text` with each CRLF and CR as LF, as XML reads it.
pub fn line_ends(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// The name in the reference whose `&` is at `at`.
fn reference_name(text: &str, at: usize) -> Result<&str, Diagnostic> {
    let name = Bytes([*b";;"]).find(&text.as_bytes()[at..]).map(|end| &text[at + 1..at + end]);
    name.filter(|name| name.starts_with('#') || chars::is_xml_name(name))
        .ok_or_else(|| Diagnostic::error("this `&` starts no reference").hint("write `&amp;`").at(at..at + 1))
}

/// The text of the entity `name`, if it needs no declaration.
fn predefined(name: &str) -> Option<&'static str> {
    match name {
        "lt" => Some("<"),
        "gt" => Some(">"),
        "amp" => Some("&"),
        "quot" => Some("\""),
        "apos" => Some("'"),
        _ => None,
    }
}

impl Entities {
    pub fn new(input_size: usize, limits: &Limits) -> Self {
        Entities {
            declared: HashMap::default(),
            max_expansion: limits.max_expansion as u64,
            input_size: input_size as u64,
            spent: Cell::new(0),
            holds_tokens: HashMap::default(),
            is_xml_1_1: false,
        }
    }

    /// Raises the limit on expansion to that for an input of `size` bytes.
    pub fn allow_for(&mut self, size: u64) {
        self.input_size = self.input_size.max(size);
    }

    /// Declares an entity, unless it is declared already.
    pub fn declare(&mut self, name: &str, replacement: Option<String>) {
        self.declared.entry(name.into()).or_insert(replacement);
    }

    pub fn declare_attribute(&mut self, element: &str, attribute: &str, holds_tokens: bool) {
        self.holds_tokens.entry((element.into(), attribute.into())).or_insert(holds_tokens);
    }

    /// The replacement text of an entity that is declared as `literal`, by section 4.5 of XML 1.0: references to
    /// characters are replaced now, and those to entities where it is used. The span of an error is in `literal`.
    pub fn replacement_text(&self, literal: &str) -> Result<String, Diagnostic> {
        if let Some(at) = literal.find('%') {
            return Err(ill_formed("the value of an entity cannot hold `%`").hint("write `&#37;`").at(at..at + 1));
        }
        let mut out = String::new();
        let mut done = 0;
        while let Some(run) = literal[done..].find('&') {
            let at = done + run;
            out.push_str(&line_ends(&literal[done..at]));
            let name = reference_name(literal, at)?;
            done = at + name.len() + 2;
            match name.strip_prefix('#') {
                Some(number) => out.push(self.character(number).map_err(|problem| problem.at(at..done))?),
                None => out.push_str(&literal[at..done]),
            }
        }
        Ok(out + &line_ends(&literal[done..]))
    }

    /// Counts one use of an entity against the limit.
    pub fn spend(&self, replacement: &str) -> Result<(), Diagnostic> {
        if self.try_to_spend(replacement.len() as u64 + 16) {
            return Ok(());
        }
        Err(Diagnostic::error("entities expand to too much text")
            .hint("if that is intended, raise the limit with --max-expansion"))
    }

    /// Counts `bytes` against the limit, unless they would pass it.
    pub fn try_to_spend(&self, bytes: u64) -> bool {
        let spent = self.spent.get() + bytes;
        let is_within = spent <= self.max_expansion.saturating_add(self.input_size.saturating_mul(10));
        if is_within {
            self.spent.set(spent);
        }
        is_within
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// The value of an attribute of `element`, by section 3.3.3 of XML 1.0. If `raw` `is_plain`, it is known to have
    /// nothing to expand. The span of an error is in `raw`.
    #[inline]
    pub fn attribute_value<'a>(
        &self,
        element: &str,
        attribute: &str,
        raw: &'a str,
        is_plain: bool,
    ) -> Result<Cow<'a, str>, Diagnostic> {
        let value = if is_plain { raw.into() } else { self.expand(raw, Place::Attribute)? };
        if self.holds_tokens.is_empty() { Ok(value) } else { Ok(self.by_type(element, attribute, value)) }
    }

    /// `value` with single spaces between its tokens, if the DOCTYPE says that it has tokens.
    fn by_type<'a>(&self, element: &str, attribute: &str, value: Cow<'a, str>) -> Cow<'a, str> {
        if value.contains(' ') && self.holds_tokens.get(&(element.into(), attribute.into())) == Some(&true) {
            return value.split(' ').filter(|token| !token.is_empty()).collect::<Vec<_>>().join(" ").into();
        }
        value
    }

    /// The value of `raw`. The span of an error is in `raw`.
    pub fn expand<'a>(&self, raw: &'a str, place: Place) -> Result<Cow<'a, str>, Diagnostic> {
        if !Bytes([[0, 0x1F], *b"&&"]).occurs_in(raw) {
            return Ok(raw.into());
        }
        if let Some(text) = raw.strip_prefix('&').and_then(|rest| predefined(rest.strip_suffix(';')?)) {
            return Ok(text.into());
        }
        // An entity is most often a namespace.
        let mut out = String::with_capacity(raw.len() + 96);
        self.push(&mut out, raw, place, 0).map(|()| out.into())
    }

    fn push(&self, out: &mut String, raw: &str, place: Place, depth: usize) -> Result<(), Diagnostic> {
        let mut done = 0;
        while let Some(run) = Bytes([*b"\t\n", *b"\r\r", *b"&&"]).find(&raw.as_bytes()[done..]) {
            let at = done + run;
            out.push_str(&raw[done..at]);
            done = at + 1;
            // A CR in a replacement text comes from a reference, and is no line end.
            match raw.as_bytes()[at] {
                b'&' => {
                    let name = reference_name(raw, at)?;
                    done = at + name.len() + 2;
                    self.reference(out, name, place, depth)
                        .map_err(|problem| problem.map_span(|_| at..done).at(at..done))?;
                }
                b'\r' if depth == 0 && raw[done..].starts_with('\n') => {}
                _ if place == Place::Attribute => out.push(' '),
                b'\r' if depth == 0 => out.push('\n'),
                space => out.push(space.into()),
            }
        }
        out.push_str(&raw[done..]);
        Ok(())
    }

    /// The character of `&#number;`.
    fn character(&self, number: &str) -> Result<char, Diagnostic> {
        let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
        let code = if is_number(digits, radix) { u32::from_str_radix(digits, radix).ok() } else { None };
        code.and_then(char::from_u32)
            .filter(|&c| is_char(c) || self.is_xml_1_1 && ('\x01'..' ').contains(&c))
            .ok_or_else(|| Diagnostic::error(format!("`&#{};` is not a character that XML can hold", shorten(number))))
    }

    fn reference(&self, out: &mut String, name: &str, place: Place, depth: usize) -> Result<(), Diagnostic> {
        let error = |what: &str| Diagnostic::error(format!("`&{};` {what}", shorten(name)));
        match (predefined(name), name.strip_prefix('#'), self.declared.get(name)) {
            (Some(text), ..) => out.push_str(text),
            (_, Some(number), _) => out.push(self.character(number)?),
            (.., None) => {
                return Err(error("is not declared").hint("declare it in the DOCTYPE, or write the character itself"));
            }
            (.., Some(None)) => {
                return Err(error("is an external entity, and xlat never loads one").hint("put its text in its place"));
            }
            (.., Some(Some(value))) if Bytes([*b"<<"]).occurs_in(value) => {
                return Err(error("holds markup, which is not supported").hint("put its text in its place"));
            }
            (.., Some(Some(_))) if depth >= MAX_NESTING => {
                return Err(error(&format!("refers to itself, or through more than {MAX_NESTING} entities")));
            }
            (.., Some(Some(value))) => {
                self.spend(value)?;
                if place == Place::Text {
                    check_text(value, 0)?;
                }
                self.push(out, value, place, depth + 1)?;
            }
        }
        Ok(())
    }
}
