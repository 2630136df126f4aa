//! What the root of a document is. That may show only further in, so this looks ahead before anything is lowered.

use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, Limits};

use crate::owlxml::detect::is_owlxml;
use crate::shared::xml::{Element, Item, Progress, Xml};

/// The namespaces of XMP and SVG, whose roots are never node elements.
const WRAPPERS: [&str; 2] = ["adobe:ns:meta/", "http://www.w3.org/2000/svg"];

/// A root that can be no node element is taken for a wrapper after this many bytes, so that they need not be held.
const MAX_LOOKAHEAD: usize = 4 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Root {
    /// `rdf:RDF`
    Rdf,
    Node,
    /// It has `rdf:RDF` somewhere inside, as XMP and SVG do.
    Wrapper,
}

pub fn is_rdf_root(element: &Element<'_>) -> bool {
    element.name.iri().strip_prefix(rdf::NS) == Some("RDF")
}

/// Whether `element` has a name or an attribute of RDF.
pub fn shows_rdf(element: &Element<'_>) -> bool {
    &*element.name.namespace == rdf::NS
        || element.attributes.iter().any(|each| &*each.name.namespace == rdf::NS || each.name.qualified == "parseType")
}

pub fn holds_no_rdf() -> Diagnostic {
    Diagnostic::error("this document holds no `rdf:RDF` element, and so no RDF")
}

/// The root of the document that starts with `text`, unless it takes more text to tell.
pub fn survey(text: &str, is_last: bool, limits: Limits) -> Result<Option<Root>, Diagnostic> {
    let start = || Xml::resume(Progress::new(limits), text, is_last);
    let mut xml = start();
    let root = match next_element(&mut xml)? {
        Some(root) => root,
        None if is_last => {
            return Err(Diagnostic::error("there is no element").hint("RDF/XML starts with <rdf:RDF>").at(0..0));
        }
        None => return Ok(None),
    };
    if root.name.local() == "Ontology" {
        // The first child may decide.
        let mut ahead = start();
        next_element(&mut ahead)?;
        if matches!(next_element(&mut ahead), Ok(None)) && !is_last {
            return Ok(None);
        }
        if is_owlxml(&text[..ahead.offset()]) {
            return Err(Diagnostic::error("this is OWL/XML, not RDF/XML").hint("use --from owlxml").at(root.span));
        }
    }
    if is_rdf_root(&root) {
        Ok(Some(Root::Rdf))
    } else if shows_rdf(&root) {
        Ok(Some(Root::Node))
    } else {
        by_content(&root, &mut xml, is_last)
    }
}

/// A root only wraps `rdf:RDF` if that is inside it, and no other sign of RDF comes first. In a document whose root is
/// a node element, `rdf:RDF` can only be in a literal, and so after `rdf:parseType`.
fn by_content(root: &Element<'_>, xml: &mut Xml<'_>, is_last: bool) -> Result<Option<Root>, Diagnostic> {
    let is_known_wrapper = WRAPPERS.contains(&&*root.name.namespace);
    let is_no_node = is_known_wrapper || root.name.namespace.is_empty();
    while let Some(element) = next_element(xml)? {
        if is_rdf_root(&element) || is_no_node && element.span.start > MAX_LOOKAHEAD {
            return Ok(Some(Root::Wrapper));
        }
        if shows_rdf(&element) {
            return Ok(Some(Root::Node));
        }
    }
    if !is_last {
        Ok(None)
    } else if is_known_wrapper {
        Err(holds_no_rdf().at(root.span.clone()))
    } else {
        Ok(Some(Root::Node))
    }
}

fn next_element<'t>(xml: &mut Xml<'t>) -> Result<Option<Element<'t>>, Diagnostic> {
    loop {
        match xml.next()? {
            Item::Open(element) => return Ok(Some(element)),
            Item::End => return Ok(None),
            Item::Close | Item::Text(..) | Item::Aside(_) => {}
        }
    }
}
