//! The names of elements and attributes, and the namespaces of their prefixes.

use std::sync::{Arc, OnceLock};

use foldhash::HashMap;
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, chars, iri};

use super::syntax::ill_formed;
use crate::shared::explain::undeclared_prefix;

pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

/// A prefix that is no longer declared is still offered for a misspelt one, as long as there are no more than this.
const MAX_REMEMBERED: usize = 1024;

pub struct Name {
    /// As written, with its prefix.
    pub qualified: String,
    /// Empty if it has none.
    pub namespace: Arc<str>,
    /// Where the local name starts in `qualified`.
    local: usize,
    joined: OnceLock<Joined>,
}

/// The namespace and the local name as one text.
struct Joined {
    text: String,
    is_valid_iri: bool,
}

/// What a name belongs to. With no prefix, that of an element is in the default namespace, and the other in none.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Element,
    Attribute,
}

impl Name {
    #[inline]
    pub fn local(&self) -> &str {
        &self.qualified[self.local..]
    }

    pub fn prefix(&self) -> &str {
        &self.qualified[..self.local.saturating_sub(":".len())]
    }

    #[inline]
    pub fn iri(&self) -> &str {
        &self.joined().text
    }

    #[inline]
    pub fn is_valid_iri(&self) -> bool {
        self.joined().is_valid_iri
    }

    #[inline]
    fn joined(&self) -> &Joined {
        self.joined.get_or_init(|| {
            let text = [&self.namespace, self.local()].concat();
            Joined { is_valid_iri: iri::check(&text).is_ok(), text }
        })
    }
}

/// The prefix that an attribute of this name declares, if any. The default namespace has the empty one.
#[inline]
pub fn declared_prefix(attribute: &str) -> Option<&str> {
    if attribute == "xmlns" { Some("") } else { attribute.strip_prefix("xmlns:") }
}

/// Checks the attribute `name`, which declares `namespace`. Only XML 1.1 `may_undeclare` a prefix.
pub fn check_declaration(name: &str, namespace: &str, may_undeclare: bool) -> Result<(), Diagnostic> {
    match (name.strip_prefix("xmlns:"), namespace) {
        (Some("xml"), XML) => Ok(()),
        (Some(prefix @ ("xml" | "xmlns")), _) => Err(ill_formed(format!("the prefix `{prefix}:` is reserved"))),
        (_, XML | XMLNS) => Err(ill_formed(format!("the namespace <{namespace}> is reserved"))),
        (Some(prefix), _) if !chars::is_xml_name(prefix) => {
            Err(Diagnostic::error(format!("`{}` is not an XML name", shorten(name))))
        }
        (Some(_), "") if !may_undeclare => Err(ill_formed("the namespace of a prefix cannot be empty")),
        _ => Ok(()),
    }
}

/// The namespaces that the open elements have declared.
pub struct Namespaces {
    /// Those of each prefix, innermost last.
    by_prefix: HashMap<Arc<str>, Vec<Arc<str>>>,
    /// The prefix of each declaration, in their order.
    declared: Vec<Arc<str>>,
    version: u64,
}

impl Namespaces {
    pub fn new() -> Self {
        let by_prefix = [("xml".into(), vec![XML.into()])].into_iter().collect();
        Namespaces { by_prefix, declared: Vec::new(), version: 0 }
    }

    /// How many declarations are in force.
    pub fn count(&self) -> usize {
        self.declared.len()
    }

    /// A number that changes whenever the declarations do.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn declare(&mut self, prefix: &str, namespace: Arc<str>) {
        let prefix = self.by_prefix.get_key_value(prefix).map_or_else(|| prefix.into(), |(known, _)| known.clone());
        self.declared.push(prefix.clone());
        self.by_prefix.entry(prefix).or_default().push(namespace);
        self.version += 1;
    }

    /// Takes back all but the first `count` declarations.
    #[inline]
    pub fn truncate(&mut self, count: usize) {
        while self.declared.len() > count {
            self.forget_last();
        }
    }

    fn forget_last(&mut self) {
        let Some(prefix) = self.declared.pop() else { return };
        let Some(namespaces) = self.by_prefix.get_mut(&prefix) else { return };
        namespaces.pop();
        if namespaces.is_empty() && self.by_prefix.len() > MAX_REMEMBERED {
            self.by_prefix.remove(&prefix);
        }
        self.version += 1;
    }

    pub fn get(&self, prefix: &str) -> Option<&Arc<str>> {
        self.by_prefix.get(prefix)?.last()
    }

    /// Whether `name`, which was resolved earlier, still has the same namespace.
    pub fn agree_with(&self, name: &Name, owner: Owner) -> bool {
        let prefix = name.prefix();
        if prefix.is_empty() && owner == Owner::Attribute {
            return true;
        }
        match self.get(prefix) {
            Some(namespace) => Arc::ptr_eq(namespace, &name.namespace) || *namespace == name.namespace,
            None => name.namespace.is_empty(),
        }
    }

    pub fn name(&self, qualified: &str, owner: Owner) -> Result<Name, Diagnostic> {
        if !qualified.splitn(2, ':').all(chars::is_xml_name) {
            return Err(Diagnostic::error(format!("`{}` is not an XML name", shorten(qualified))));
        }
        let (namespace, local) = match qualified.split_once(':') {
            None if owner == Owner::Element => (self.get("").cloned().unwrap_or_default(), 0),
            None => (Arc::default(), 0),
            Some((prefix, _)) => (self.required(prefix)?.clone(), prefix.len() + ":".len()),
        };
        Ok(Name { qualified: qualified.into(), namespace, local, joined: OnceLock::new() })
    }

    fn required(&self, prefix: &str) -> Result<&Arc<str>, Diagnostic> {
        self.get(prefix).filter(|namespace| !namespace.is_empty()).ok_or_else(|| {
            let known = self.by_prefix.keys().map(|known| &**known);
            undeclared_prefix(prefix, known, |name, iri| format!("xmlns:{name}=\"{iri}\""))
        })
    }
}
