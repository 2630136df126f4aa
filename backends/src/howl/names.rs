//! Writing names and datatypes.

use foldhash::HashSet;
use xlat_ir::conventions::howl::linking::Linking;
use xlat_ir::conventions::howl::{LINK, PLAIN};
use xlat_ir::spelling::push_iri;
use xlat_ir::strings::push_language;
use xlat_ir::vocab::{MANCHESTER, TURTLE, rdf};
use xlat_ir::{Tag, TermId};

use super::datatypes::{Datatypes, Leaf};
use super::labels::{Labels, SyntaxLabel};
use crate::shared::spelling::recent::Recent;
use crate::shared::spelling::terms::Speller;

/// What stands between two datatypes.
const SLASH: &[u8] = b" / ";

/// Manchester syntax or the Turtle escape.
#[derive(Clone)]
pub struct Syntax<'d> {
    pub iri: &'static str,
    pub label: Option<SyntaxLabel<'d>>,
    pub is_used: bool,
}

impl Syntax<'_> {
    /// Appends its name as a further datatype.
    fn push(&mut self, out: &mut Vec<u8>) {
        self.is_used = true;
        out.extend_from_slice(SLASH);
        match self.label {
            Some(label) => out.extend_from_slice(label.text.as_bytes()),
            None => push_iri(out, self.iri),
        }
    }
}

#[derive(Clone)]
pub struct Namer<'l, 'd> {
    /// Whether an earlier batch may have declared any prefix at all.
    pub has_forgotten_prefixes: bool,
    pub speller: &'l Speller<'d>,
    pub labels: &'l Labels<'d>,
    pub linking: &'l Linking,
    pub syntaxes: [Syntax<'d>; 2],
    /// The prefixes that the header declares.
    pub declared: HashSet<&'l str>,
    recent: Recent,
}

impl<'l, 'd> Namer<'l, 'd> {
    pub fn new(speller: &'l Speller<'d>, labels: &'l Labels<'d>, linking: &'l Linking) -> Self {
        let syntaxes = [MANCHESTER, TURTLE].map(|iri| Syntax { iri, label: labels.of_syntax(iri), is_used: false });
        let (declared, recent) = (HashSet::default(), Recent::new(speller.data));
        Namer { has_forgotten_prefixes: false, speller, labels, linking, syntaxes, declared, recent }
    }

    /// Takes note of the syntaxes that `copy`, a clone of this, has used.
    pub fn join(&mut self, copy: &Self) {
        for (own, other) in self.syntaxes.iter_mut().zip(&copy.syntaxes) {
            own.is_used |= other.is_used;
        }
    }

    pub fn has_used_escape(&self) -> bool {
        let [_, turtle] = &self.syntaxes;
        turtle.is_used
    }

    /// Appends the label of an IRI or a blank node, or else its identifier.
    #[inline]
    pub fn name(&mut self, out: &mut Vec<u8>, id: TermId) {
        self.recent.push(out, id, |out| match self.labels.of(id) {
            Some(label) => out.extend_from_slice(label.text.as_bytes()),
            None => self.speller.term(out, id),
        });
    }

    /// Appends a subject line. It has the identifier of an IRI, whose label follows; that of a blank node says nothing,
    /// unless it is that statement which gives the label.
    #[inline]
    pub fn subject(&mut self, out: &mut Vec<u8>, id: TermId) {
        if self.speller.data.is_blank(id) && !self.labels.of(id).is_some_and(|label| label.comes_late) {
            self.name(out, id);
        } else {
            self.speller.term(out, id);
        }
    }

    /// Appends `iri` as an identifier. It is the term `id` if the dataset has it.
    pub fn iri(&mut self, out: &mut Vec<u8>, id: Option<TermId>, iri: &str) {
        // Terms get their prefixes from the statements. Where there are none, the IRI's has to be searched for.
        let id = if self.speller.data.is_empty() { None } else { id };
        self.speller.iri(out, id, iri);
    }

    /// Appends ` [datatypes]`.
    pub fn datatypes(&mut self, out: &mut Vec<u8>, datatypes: Datatypes<'_>) {
        out.extend_from_slice(b" [");
        for _ in 0..datatypes.lists {
            out.extend_from_slice(LINK.as_bytes());
            out.extend_from_slice(SLASH);
            self.speller.iri(out, None, rdf::LIST);
            out.extend_from_slice(SLASH);
        }
        match datatypes.leaf {
            // Items are plain text unless the brackets say otherwise.
            Leaf::Text(Tag::Plain) if datatypes.lists > 0 && !datatypes.is_escaped => {
                out.truncate(out.len() - SLASH.len());
            }
            Leaf::Text(Tag::Plain) => out.extend_from_slice(PLAIN.as_bytes()),
            Leaf::Text(Tag::Language(tag, direction)) => push_language(out, tag, direction),
            Leaf::Text(Tag::Datatype(iri)) => self.iri(out, self.speller.data.find_iri(iri), iri),
            Leaf::Link | Leaf::Expression => out.extend_from_slice(LINK.as_bytes()),
        }
        let [manchester, turtle] = &mut self.syntaxes;
        if datatypes.leaf == Leaf::Expression {
            manchester.push(out);
        }
        if datatypes.is_escaped {
            turtle.push(out);
        }
        out.push(b']');
    }
}
