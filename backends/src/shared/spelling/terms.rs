//! Terms in Turtle's syntax.

use xlat_ir::spelling::push_iri;
use xlat_ir::strings::{push_language, push_quoted};
use xlat_ir::vocab::xsd;
use xlat_ir::{Dataset, Literal, Node, Tag, TermId, chars};

use super::blanks::BlankLabels;
use super::prefixes::Prefixes;

/// Whether Turtle reads the text of `literal`, without quotes, as that very literal.
pub fn is_bare(literal: Literal<'_>) -> bool {
    match literal.tag {
        Tag::Datatype(xsd::BOOLEAN) => matches!(literal.text, "true" | "false"),
        Tag::Datatype(datatype) => chars::number_datatype(literal.text) == Some(datatype),
        _ => false,
    }
}

pub struct Speller<'d> {
    pub data: &'d Dataset,
    pub prefixes: Prefixes<'d>,
    pub blanks: BlankLabels<'d>,
    /// Whether `v:` can stand for a namespace wherever an IRI can.
    pub has_bare_prefixes: bool,
}

impl<'d> Speller<'d> {
    pub fn new(data: &'d Dataset, prefixes: Prefixes<'d>) -> Self {
        Speller { data, prefixes, blanks: BlankLabels::new(data), has_bare_prefixes: false }
    }

    /// Appends any term, on one line.
    pub fn term(&self, out: &mut Vec<u8>, id: TermId) {
        match self.data.node(id) {
            Node::Iri(iri) => self.iri(out, Some(id), iri),
            Node::Blank(_) => self.blanks.push(out, id),
            Node::Literal(literal) if is_bare(literal) => out.extend_from_slice(literal.text.as_bytes()),
            Node::Literal(literal) => {
                push_quoted(out, literal.text);
                self.tag(out, id, literal.tag);
            }
            Node::Triple(parts) => self.triple(out, ["<<(", ")>>"], parts),
        }
    }

    /// Appends three terms between two brackets.
    pub fn triple(&self, out: &mut Vec<u8>, [open, close]: [&str; 2], parts: [TermId; 3]) {
        out.extend_from_slice(open.as_bytes());
        for part in parts {
            out.push(b' ');
            self.term(out, part);
        }
        out.push(b' ');
        out.extend_from_slice(close.as_bytes());
    }

    /// Appends `iri`, which is the term `id` if the dataset has it.
    #[inline]
    pub fn iri(&self, out: &mut Vec<u8>, id: Option<TermId>, iri: &str) {
        let Some((prefix, local)) = self.prefixes.split(id, iri) else {
            if !(self.has_bare_prefixes && id.is_some_and(|id| self.bare_prefix(out, id))) {
                push_iri(out, &self.prefixes.locator.spell(iri));
            }
            return;
        };
        out.extend_from_slice(prefix.as_bytes());
        out.push(b':');
        out.extend_from_slice(local.as_bytes());
    }

    /// Appends `v:` if the term `id` is the namespace of that prefix and has no other, and says whether it did.
    pub fn bare_prefix(&self, out: &mut Vec<u8>, id: TermId) -> bool {
        let iri = self.data.iri(id).filter(|&iri| self.prefixes.split(Some(id), iri).is_none());
        let Some(prefix) = iri.and_then(|iri| self.prefixes.whole(iri)) else { return false };
        out.extend_from_slice(prefix.as_bytes());
        out.push(b':');
        true
    }

    /// Appends what follows the closing quote of the literal `id`.
    pub fn tag(&self, out: &mut Vec<u8>, id: TermId, tag: Tag<'_>) {
        match tag {
            Tag::Plain => {}
            Tag::Language(tag, direction) => push_language(out, tag, direction),
            Tag::Datatype(iri) => {
                out.extend_from_slice(b"^^");
                self.iri(out, self.data.datatype(id), iri);
            }
        }
    }
}
