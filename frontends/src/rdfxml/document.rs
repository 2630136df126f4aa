//! From a whole document to its outermost node elements.

use xlat_ir::{Diagnostic, Events};

use super::lower::Lowering;
use super::outlet::Outlet;
use super::scope::Scope;
use super::wrapper::{is_rdf_root, is_wrapped, shows_rdf};
use crate::ReadOptions;
use crate::owlxml::detect::is_owlxml;
use crate::shared::xml::{Attribute, Element, Item};

type Result<T = ()> = std::result::Result<T, Diagnostic>;

/// `doc`
pub fn read(text: &str, options: &ReadOptions, events: &mut Events<'_>) -> Result {
    let mut lowering = Lowering::new(text, options, events);
    let scope = Scope::new(options.base_or_url());
    let Some(root) = lowering.child()? else {
        return Err(Diagnostic::error("there is no element").hint("RDF/XML starts with <rdf:RDF>").at(0..0));
    };
    if is_owlxml(text) {
        return Err(Diagnostic::error("this is OWL/XML, not RDF/XML").hint("use --from owlxml").at(root.span));
    }
    if is_rdf_root(&root) {
        rdf(&mut lowering, root, &scope)?;
    } else if is_wrapped(text, options.limits)? {
        wrapper(&mut lowering, root, scope)?;
    } else {
        lowering.node(root, &scope, &mut Outlet::top_level)?;
    }
    // What follows the root must be well-formed too.
    lowering.child().map(drop)
}

/// `RDF`
fn rdf(lowering: &mut Lowering<'_, '_, '_>, mut root: Element, outer: &Scope) -> Result {
    let (scope, attributes) = lowering.enter(outer, &mut root);
    if attributes.properties.iter().any(|attribute| !attribute.name.local().ends_with("schemaLocation")) {
        let problem = Diagnostic::warning("attributes of `rdf:RDF` describe nothing, and are dropped");
        lowering.outlet.warn(problem.at(root.span));
    }
    if let Some(problem) = attributes.surplus() {
        lowering.outlet.fault(problem);
    }
    while let Some(node) = lowering.child()? {
        lowering.node(node, &scope, &mut Outlet::top_level)?;
    }
    Ok(())
}

/// An open element of a wrapper. Its attributes are judged only if it turns out to hold RDF.
struct Around {
    attributes: Vec<Attribute>,
    scope: Option<Scope>,
}

/// Reads each `rdf:RDF` within `root`.
fn wrapper(lowering: &mut Lowering<'_, '_, '_>, root: Element, outermost: Scope) -> Result {
    let mut open = vec![Around { attributes: root.attributes, scope: None }];
    let mut has_warned = false;
    while !open.is_empty() && !lowering.outlet.events.is_closed() {
        match lowering.xml.next()? {
            Item::Open(element) if is_rdf_root(&element) => {
                let mut scope = &outermost;
                for around in &mut open {
                    scope = around.scope.get_or_insert_with(|| {
                        let mut inner = scope.clone();
                        for attribute in &around.attributes {
                            inner.inherit(attribute, &mut lowering.outlet);
                        }
                        inner
                    });
                }
                rdf(lowering, element, scope)?;
            }
            Item::Open(element) => {
                if !has_warned && shows_rdf(&element) {
                    has_warned = true;
                    let problem = Diagnostic::warning("what stands outside `rdf:RDF` is not read");
                    lowering.outlet.warn(problem.hint("move this element into it").at(element.span));
                }
                open.push(Around { attributes: element.attributes, scope: None });
            }
            Item::Close | Item::End => _ = open.pop(),
            Item::Text(..) | Item::Aside(_) => {}
        }
    }
    Ok(())
}
