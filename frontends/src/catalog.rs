//! OASIS XML catalogs, such as the `catalog-v001.xml` in which Protégé and the ODK list the imports of an ontology.

use xlat_ir::iri::{self, Base};
use xlat_ir::{Diagnostic, Limits, Span};

use crate::Sample;
use crate::shared::xml::names::XML;
use crate::shared::xml::{Attribute, Element, Item, Xml};

const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// A document that a catalog lists.
pub struct Entry {
    /// Its absolute URL, or why it has none.
    pub url: Result<String, Diagnostic>,
    /// Whether it is a further catalog.
    pub is_catalog: bool,
    /// The attribute that names it.
    pub span: Span,
}

/// Whether `sample` is the start of a catalog.
pub fn is_catalog(sample: &Sample<'_>) -> bool {
    let mut xml = Xml::new(sample.text, Limits::default());
    loop {
        match xml.next() {
            Ok(Item::Aside(_)) => {}
            Ok(Item::Open(root)) => {
                // With neither mark, `<catalog>` is an IRI of Turtle.
                let is_marked = *root.name.namespace == *NAMESPACE || sample.text.starts_with("<?xml");
                return root.name.local() == "catalog" && is_marked;
            }
            _ => return false,
        }
    }
}

/// The entries of the catalog `text`, which is at `url`, in their order.
pub fn entries(text: &str, url: Option<&Base>, limits: Limits) -> Result<Vec<Entry>, Diagnostic> {
    let mut xml = Xml::new(text, limits);
    let mut entries = Vec::new();
    // The base inside each open element.
    let mut bases: Vec<Option<Base>> = Vec::new();
    loop {
        match xml.next()? {
            Item::Open(element) if !matches!(&*element.name.namespace, NAMESPACE | "") => xml.skip_to_close()?,
            Item::Open(element) => {
                let outer = bases.last().map_or(url, Option::as_ref);
                let base = match attribute(&element, XML, "base") {
                    Some(base) => Some(Base::new(&resolve(base, outer)?)?),
                    None => outer.cloned(),
                };
                entries.extend(entry(&element, base.as_ref()));
                bases.push(base);
            }
            Item::Close => _ = bases.pop(),
            Item::Text(..) | Item::Aside(_) => {}
            Item::End => return Ok(entries),
        }
    }
}

fn entry(element: &Element<'_>, base: Option<&Base>) -> Option<Entry> {
    let (name, is_catalog) = match element.name.local() {
        "uri" | "system" | "public" | "uriSuffix" | "systemSuffix" => ("uri", false),
        "nextCatalog" | "delegateURI" | "delegateSystem" | "delegatePublic" => ("catalog", true),
        _ => return None,
    };
    let reference = attribute(element, "", name)?;
    Some(Entry { url: resolve(reference, base), is_catalog, span: reference.span.clone() })
}

fn attribute<'e>(element: &'e Element<'e>, namespace: &str, local: &str) -> Option<&'e Attribute<'e>> {
    element.attributes.iter().find(|it| *it.name.namespace == *namespace && it.name.local() == local)
}

/// A catalog may leave spaces unescaped, and Java writes `file:/a` for `file:///a`.
fn resolve(reference: &Attribute<'_>, base: Option<&Base>) -> Result<String, Diagnostic> {
    let mended = iri::mend(&reference.value);
    let url = iri::resolve(&mended, base).map_err(|problem| problem.at(reference.span.clone()))?;
    Ok(match url.strip_prefix("file:/") {
        Some(path) if !path.starts_with('/') => format!("file:///{path}"),
        _ => url.into(),
    })
}
