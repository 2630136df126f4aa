//! The content of `rdf:parseType="Literal"`, in exclusive canonical form.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::shared::xml::Element;
use crate::shared::xml::entities::line_ends;
use crate::shared::xml::names::Name;

/// The XML literal that is being read.
#[derive(Default)]
pub struct Markup {
    out: String,
    open: Vec<Open>,
}

struct Open {
    name: Arc<Name>,
    /// The namespaces that the literal has declared within this element.
    declared: BTreeMap<String, Arc<str>>,
}

impl Markup {
    pub fn open(&mut self, element: &Element<'_>) {
        let mut declared = match self.open.last() {
            Some(parent) => parent.declared.clone(),
            None => BTreeMap::from([(String::new(), Arc::default())]),
        };
        let mut attributes: Vec<_> = element.attributes.iter().collect();
        attributes.sort_by_key(|each| (&each.name.namespace, each.name.local()));
        let prefixed = attributes.iter().map(|each| &each.name).filter(|name| !name.prefix().is_empty());
        let used: BTreeMap<_, _> =
            prefixed.chain([&element.name]).map(|name| (name.prefix(), &name.namespace)).collect();

        self.out.extend(["<", &element.name.qualified]);
        for (prefix, namespace) in used.into_iter().filter(|&(prefix, _)| prefix != "xml") {
            if declared.insert(prefix.into(), namespace.clone()).as_ref() != Some(namespace) {
                self.out.push_str(&attribute(format!("xmlns:{prefix}").trim_end_matches(':'), namespace));
            }
        }
        self.out.extend(attributes.iter().map(|each| attribute(&each.name.qualified, &each.value)));
        self.out.push('>');
        self.open.push(Open { name: element.name.clone(), declared });
    }

    pub fn close(&mut self) {
        if let Some(element) = self.open.pop() {
            self.out.extend(["</", &element.name.qualified, ">"]);
        }
    }

    pub fn text(&mut self, text: &str) {
        self.out.push_str(&text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\r', "&#xD;"));
    }

    /// Adds a comment or a processing instruction.
    pub fn aside(&mut self, markup: &str) {
        self.out.push_str(&line_ends(markup));
    }

    /// Ends the literal, and returns its text.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.out)
    }
}

/// ` name="value"`, with the escapes of the canonical form.
fn attribute(name: &str, value: &str) -> String {
    let mut out = format!(" {name}=\"");
    for c in value.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '"' => out.push_str("&quot;"),
            '\t' => out.push_str("&#x9;"),
            '\n' => out.push_str("&#xA;"),
            '\r' => out.push_str("&#xD;"),
            c => out.push(c),
        }
    }
    out + "\""
}
