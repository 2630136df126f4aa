//! The elements around `rdf:RDF`, in documents such as XMP and SVG.

use xlat_ir::Diagnostic;

use super::attributes::Deferred;
use super::outlet::Outlet;
use super::root::{holds_no_rdf, shows_rdf};
use super::scope::Scope;
use crate::shared::xml::Element;
use crate::shared::xml::anchor::Anchor;
use crate::shared::xml::names::XML;

/// An open element of a wrapper. Its attributes are judged only if it turns out to hold RDF.
struct Around {
    attributes: Vec<Deferred>,
    scope: Option<Scope>,
}

#[derive(Default)]
pub struct Wrapper {
    open: Vec<Around>,
    /// The root, until `rdf:RDF` is found in it.
    barren_root: Option<Anchor>,
    has_warned: bool,
}

impl Wrapper {
    pub fn open(&mut self, element: &Element<'_>, outlet: &mut Outlet<'_, '_>) {
        if self.open.is_empty() {
            self.barren_root = Some(Anchor::new(element.span.clone()));
        }
        if !self.has_warned && shows_rdf(element) {
            self.has_warned = true;
            let problem = Diagnostic::warning("what stands outside `rdf:RDF` is not read");
            outlet.warn(problem.hint("move this element into it").at(element.span.clone()));
        }
        let inherited = element.attributes.iter().filter(|each| &*each.name.namespace == XML);
        self.open.push(Around { attributes: inherited.map(Deferred::new).collect(), scope: None });
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    /// The scope around an `rdf:RDF` that stands here.
    pub fn scope_of_rdf(&mut self, outermost: &Scope, outlet: &mut Outlet<'_, '_>) -> Scope {
        self.barren_root = None;
        let mut scope = outermost;
        for around in &mut self.open {
            scope = around.scope.get_or_insert_with(|| {
                let mut inner = scope.clone();
                for Deferred { attribute, anchor } in &around.attributes {
                    outlet.at(anchor, |outlet| inner.inherit(attribute, outlet));
                }
                inner
            });
        }
        scope.clone()
    }

    /// Checks, at the end of the document, that a wrapper has held RDF.
    pub fn check_end(&self) -> Result<(), Diagnostic> {
        match &self.barren_root {
            Some(root) => Err(root.locate(holds_no_rdf())),
            None => Ok(()),
        }
    }

    pub fn anchors(&mut self) -> impl Iterator<Item = &mut Anchor> {
        let attributes = self.open.iter_mut().flat_map(|around| &mut around.attributes);
        attributes.map(|deferred| &mut deferred.anchor).chain(&mut self.barren_root)
    }
}
