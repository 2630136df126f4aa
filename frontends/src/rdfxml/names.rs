//! The IRIs and blank nodes that elements and attributes name. One that is bad is reported, and gets its stand-in.

use std::borrow::Cow;

use xlat_ir::blank::Mint;
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, OwnedTerm, Span, Term, chars, iri};

use super::attributes::{Attributes, Syntax, attribute_iri};
use super::ids::Ids;
use super::outlet::Outlet;
use super::scope::Scope;
use crate::shared::flawed::BAD_IRI;
use crate::shared::xml::Attribute;
use crate::shared::xml::names::Name;

type Result<T = ()> = std::result::Result<T, Diagnostic>;

/// A subject or an object that is no literal.
pub enum Node<'a> {
    Iri(Cow<'a, str>),
    /// A scope and a label.
    Labelled(u32, Cow<'a, str>),
    Fresh(Term<'static>),
}

pub const BAD_NODE: Node<'static> = Node::Iri(Cow::Borrowed(BAD_IRI));

impl Node<'_> {
    #[inline]
    pub fn as_term(&self) -> Term<'_> {
        match self {
            Node::Iri(iri) => Term::Iri(iri),
            Node::Labelled(scope, label) => Term::blank(*scope, label),
            Node::Fresh(term) => *term,
        }
    }

    pub fn into_owned(self) -> Node<'static> {
        match self {
            Node::Iri(iri) => Node::Iri(iri.into_owned().into()),
            Node::Labelled(scope, label) => Node::Labelled(scope, label.into_owned().into()),
            Node::Fresh(term) => Node::Fresh(term),
        }
    }
}

/// The error for `iri`, if it is one of the syntax's own names other than `allowed`.
#[inline]
pub fn misplaced(iri: &str, allowed: &str) -> Option<Diagnostic> {
    let local = iri.strip_prefix(rdf::NS).filter(|local| rdf::XML_SYNTAX.contains(local) && *local != allowed)?;
    let problem = Diagnostic::error(format!("`rdf:{local}` cannot stand here"));
    Some(problem.hint("elements alternate between nodes and properties"))
}

/// The IRI that `name` stands for, if it is valid or can be mended.
#[inline]
pub fn checked<'n>(name: &'n Name, span: &Span, outlet: &mut Outlet<'_, '_>) -> Cow<'n, str> {
    if name.is_valid_iri() { name.iri().into() } else { mended(name.iri(), name, span, outlet).into() }
}

/// The same for any `iri` that `name` is read as.
#[cold]
fn mended(iri: &str, name: &Name, span: &Span, outlet: &mut Outlet<'_, '_>) -> String {
    let Err(problem) = iri::check(iri) else { return iri.into() };
    let mended = iri::mend(&[name.namespace.trim(), name.local()].concat());
    let outcome = if iri::scheme(&mended).is_none() {
        Err(Diagnostic::error(format!("`{}` has no namespace", shorten(iri))).hint("declare one with `xmlns`"))
    } else if iri::check(&mended).is_err() || mended.starts_with(rdf::NS) {
        // A name of RDF would have been syntax.
        Err(problem)
    } else {
        let problem = Diagnostic::error(problem.message());
        outlet.repairs.apply(problem, &format!("<{}>", shorten(&mended)), span.clone()).map(|()| mended)
    };
    outlet.accept(outcome, span).unwrap_or(BAD_IRI.into())
}

/// The predicate of a property attribute.
pub fn predicate<'a>(Attribute { name, span, .. }: &'a Attribute<'_>, outlet: &mut Outlet<'_, '_>) -> Cow<'a, str> {
    let iri = attribute_iri(name);
    let problem = if iri == name.qualified {
        Some(Diagnostic::error(format!("the attribute `{}` has no namespace", shorten(&iri))).hint("give it a prefix"))
    } else {
        misplaced(&iri, "")
    };
    match problem {
        Some(problem) => {
            outlet.fault(problem.at(span.clone()));
            BAD_IRI.into()
        }
        None if name.is_valid_iri() => iri,
        None => mended(&iri, name, span, outlet).into(),
    }
}

fn check_name(name: &str) -> Result {
    if chars::is_xml_name(name) {
        Ok(())
    } else {
        Err(Diagnostic::error(format!("`{}` is not an XML name", shorten(name))))
    }
}

/// The value of an attribute that takes an XML name. Repair allows a digit at its start, and spaces around it.
fn xml_name<'a>(Attribute { value, span, .. }: &'a Attribute<'_>, outlet: &mut Outlet<'_, '_>) -> Option<&'a str> {
    let Err(problem) = check_name(value) else { return Some(value) };
    let name = value.trim();
    let outcome = if chars::is_xml_name(name) {
        outlet.repairs.apply(problem, &format!("`{}`", shorten(name)), span.clone())
    } else if name.starts_with(|c: char| c.is_ascii_digit()) && chars::is_xml_name(&format!("_{name}")) {
        let problem = Diagnostic::error(format!("{}: it starts with a digit", problem.message()));
        outlet.repairs.apply(problem, "a name all the same", span.clone())
    } else {
        Err(problem)
    };
    outlet.accept(outcome.map(|()| name), span)
}

/// The IRI that `rdf:ID="name"` stands for.
pub fn id_iri(name: &str, scope: &Scope) -> Result<String> {
    check_name(name)?;
    scope.resolve(&format!("#{name}"))
}

/// Makes the nodes of one document.
pub struct Nodes {
    scope: u32,
    pub mint: Mint,
    pub ids: Ids,
}

impl Nodes {
    /// The nodes of input number `scope`.
    pub fn new(scope: u32) -> Self {
        Nodes { scope, mint: Mint::new(scope), ids: Ids::default() }
    }

    pub fn fresh(&mut self) -> Node<'static> {
        Node::Fresh(self.mint.fresh())
    }

    /// The blank node that `rdf:nodeID="name"` stands for.
    pub fn labelled(&self, name: &str) -> Result<OwnedTerm> {
        check_name(name).map(|()| self.blank(name).as_term().into())
    }

    fn blank<'a>(&self, name: &'a str) -> Node<'a> {
        // An XML name can end with a dot, and a label cannot.
        if name.trim_end_matches('_').ends_with('.') {
            return Node::Labelled(self.scope, format!("{name}_").into());
        }
        Node::Labelled(self.scope, name.into())
    }

    /// The IRI of an `rdf:ID`, which may stand only once.
    pub fn id(&mut self, attribute: &Attribute<'_>, scope: &Scope, outlet: &mut Outlet<'_, '_>) -> String {
        let Some(name) = xml_name(attribute, outlet) else { return BAD_IRI.into() };
        let iri = scope.iri_at(&["#", name].concat(), &attribute.span, outlet).into_owned();
        if iri == BAD_IRI || self.ids.insert(&iri) {
            return iri;
        }
        let name = shorten(name);
        let problem = Diagnostic::error(format!("rdf:ID=\"{name}\" is used twice"));
        outlet.fault(problem.hint(format!("write rdf:about=\"#{name}\"")).at(attribute.span.clone()));
        BAD_IRI.into()
    }

    /// The node that the attribute `by_iri` or the attribute `by_label` names.
    #[inline]
    pub fn reference<'a>(
        &self,
        attributes: &mut Attributes<'a>,
        [by_iri, by_label]: [Syntax; 2],
        scope: &Scope,
        outlet: &mut Outlet<'_, '_>,
    ) -> Option<Node<'a>> {
        if let Some(reference) = attributes.take(by_iri) {
            return Some(Node::Iri(scope.iri(reference, outlet)));
        }
        let label = attributes.take(by_label)?;
        Some(xml_name(label, outlet).map_or(BAD_NODE, |name| self.blank(name)))
    }
}
