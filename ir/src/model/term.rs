//! RDF 1.2 terms and quads that borrow their text.

use crate::vocab::xsd;

/// An RDF 1.2 term.
///
/// Readers check what they make, and writers rely on it: IRIs are absolute and valid, language tags are well formed,
/// and blank node labels are legal in Turtle. Terms that a program makes are checked when they are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term<'a> {
    /// An absolute IRI.
    Iri(&'a str),
    /// A blank node.
    Blank(Blank<'a>),
    /// A literal.
    Literal(Literal<'a>),
    /// A triple term. It stands only as an object.
    Triple(&'a Triple<'a>),
}

/// A blank node, which belongs to one input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Blank<'a> {
    /// The number of the input. Equal identifiers in different scopes are different nodes.
    pub scope: u32,
    /// What tells it from the other blank nodes of its scope.
    pub id: BlankId<'a>,
}

/// The identity of a blank node within its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum BlankId<'a> {
    /// The label that the source gave it, without `_:`.
    Label(&'a str),
    /// The source gave it no label, and it is the n-th such node.
    Fresh(u64),
}

/// A literal, spelt as in its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal<'a> {
    /// The lexical form, without escapes.
    pub text: &'a str,
    /// Its language or datatype.
    pub tag: Tag<'a>,
}

/// The language or datatype of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tag<'a> {
    /// `xsd:string`.
    Plain,
    /// A language tag, and perhaps a text direction.
    Language(&'a str, Option<Direction>),
    /// Any other datatype. [`Tag::datatype`] keeps `xsd:string` out of here.
    Datatype(&'a str),
}

/// The base direction of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
// A whole word, so that terms are moved in aligned words and not byte by byte.
#[repr(usize)]
pub enum Direction {
    /// Left to right.
    Ltr,
    /// Right to left.
    Rtl,
}

/// A subject, a predicate and an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Triple<'a> {
    /// An IRI or a blank node.
    pub subject: Term<'a>,
    /// An IRI.
    pub predicate: &'a str,
    /// Any term.
    pub object: Term<'a>,
}

/// A triple in a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Quad<'a> {
    /// An IRI or a blank node.
    pub subject: Term<'a>,
    /// An IRI.
    pub predicate: &'a str,
    /// Any term.
    pub object: Term<'a>,
    /// The name of the graph, or `None` for the default graph.
    pub graph: Option<Term<'a>>,
}

impl<'a> Term<'a> {
    /// A literal with this lexical form and tag.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// use xlat::{Tag, Term};
    ///
    /// assert_eq!(Term::literal("chat", Tag::Language("fr", None)).to_string(), r#""chat"@fr"#);
    /// ```
    #[inline]
    pub fn literal(text: &'a str, tag: Tag<'a>) -> Self {
        Term::Literal(Literal { text, tag })
    }

    /// The blank node that input number `scope` calls `_:label`.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// use xlat::Term;
    ///
    /// assert_ne!(Term::blank(0, "a"), Term::blank(1, "a"));
    /// ```
    #[inline]
    pub fn blank(scope: u32, label: &'a str) -> Self {
        Term::Blank(Blank { scope, id: BlankId::Label(label) })
    }
}

impl<'a> Tag<'a> {
    /// The tag for a datatype IRI.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// use xlat::Tag;
    ///
    /// assert_eq!(Tag::datatype("http://www.w3.org/2001/XMLSchema#string"), Tag::Plain);
    /// assert_eq!(Tag::datatype("urn:metres"), Tag::Datatype("urn:metres"));
    /// ```
    #[inline]
    pub fn datatype(iri: &'a str) -> Self {
        if iri == xsd::STRING { Tag::Plain } else { Tag::Datatype(iri) }
    }
}

impl Direction {
    /// `ltr` or `rtl`.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Direction::Rtl.as_str(), "rtl");
    /// ```
    pub fn as_str(self) -> &'static str {
        match self {
            Direction::Ltr => "ltr",
            Direction::Rtl => "rtl",
        }
    }

    /// The reverse of [`Direction::as_str`].
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// assert_eq!(xlat::Direction::parse("ltr"), Some(xlat::Direction::Ltr));
    /// ```
    pub fn parse(text: &str) -> Option<Self> {
        [Direction::Ltr, Direction::Rtl].into_iter().find(|direction| direction.as_str() == text)
    }
}

impl<'a> Triple<'a> {
    /// This triple as a statement of `graph`.
    ///
    /// ```
    /// # use xlat_ir as xlat;
    /// use xlat::{Term, Triple};
    ///
    /// let triple = Triple { subject: Term::Iri("urn:s"), predicate: "urn:p", object: Term::Iri("urn:o") };
    /// assert_eq!(triple.in_graph(Some(Term::Iri("urn:g"))).to_string(), "<urn:s> <urn:p> <urn:o> <urn:g> .");
    /// ```
    #[inline]
    pub fn in_graph(self, graph: Option<Term<'a>>) -> Quad<'a> {
        Quad { subject: self.subject, predicate: self.predicate, object: self.object, graph }
    }
}
