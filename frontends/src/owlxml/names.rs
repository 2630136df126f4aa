//! The IRIs and anonymous individuals that a document names.
//!
//! The specification resolves a relative IRI by RFC 3986. OWL API appends it to `xml:base`, and writes any IRI that
//! starts with the ontology's as the rest. For `#A` the two agree; for `A` and `/A` they seldom do.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::HashSet;
use xlat_ir::blank::push_label_for_name;
use xlat_ir::conventions::ofn::STANDARD_PREFIXES;
use xlat_ir::conventions::owlxml::seeming_prefix;
use xlat_ir::iri::{self, Base};
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Events, OrderedMap, Repairs, Span, chars};

use super::node::{Node, trimmed};
use crate::ReadOptions;
use crate::shared::explain::undeclared_prefix;

type Result<T> = std::result::Result<T, Diagnostic>;

/// Where a base comes from, which says how a relative IRI is meant.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// The user, or the URL of the input.
    Outside,
    /// An `xml:base` as OWL API writes it: the IRI of the ontology, or one that ends with `#`.
    Stem,
    /// Any other `xml:base`.
    Attribute,
}

/// The base that an element inherits.
#[derive(Clone)]
pub struct Scope {
    base: Option<Rc<Base>>,
    origin: Origin,
}

impl Scope {
    pub fn outermost(options: &ReadOptions) -> Self {
        Scope { base: options.base_or_url().map(Rc::new), origin: Origin::Outside }
    }
}

pub struct Names {
    prefixes: OrderedMap<Box<str>, Box<str>>,
    /// The prefixes that the document itself declares.
    declared: HashSet<Box<str>>,
    /// Whether OWL API has saved the document, which leaves no doubt about what it means.
    pub is_signed: bool,
    /// Whether a relative IRI with two readings has had its warning, which does for all.
    has_told_readings: bool,
    pub repairs: Repairs,
    pub warnings: Vec<Diagnostic>,
}

impl Names {
    pub fn new(options: &ReadOptions, is_signed: bool) -> Self {
        let standard = STANDARD_PREFIXES.into_iter().map(|(name, iri)| (name.into(), iri.into()));
        Names {
            prefixes: standard.chain(options.names.prefixes.clone()).collect(),
            declared: HashSet::default(),
            is_signed,
            has_told_readings: false,
            repairs: Repairs::new(options.repair),
            warnings: Vec::new(),
        }
    }

    /// Reports the repairs and the warnings since the last call.
    pub fn report(&mut self, events: &mut Events<'_>) {
        events.repaired(&self.repairs);
        for warning in self.warnings.drain(..) {
            events.report(warning);
        }
    }

    pub fn declare(&mut self, prefix: &str, namespace: &str, span: Span) {
        let earlier = self.prefixes.insert(prefix.into(), namespace.into());
        if !self.declared.insert(prefix.into()) && earlier.as_deref() != Some(namespace) {
            let message = format!("the prefix `{}:` is declared again, with another IRI", shorten(prefix));
            self.warnings.push(Diagnostic::warning(message).hint("this one holds from here on; rename one").at(span));
        }
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.prefixes.get(prefix).map(|namespace| &**namespace)
    }

    /// The scope within `node`.
    pub fn enter(&self, outer: &Scope, node: &Node) -> Result<Scope> {
        let Some(attribute) = node.attribute("xml:base") else { return Ok(outer.clone()) };
        let iri = self.repairs.iri(trimmed(&attribute.value), outer.base.as_deref(), attribute.span.clone())?;
        let is_stem = iri.ends_with('#') || node.attribute("ontologyIRI").is_some_and(|it| trimmed(&it.value) == iri);
        let base = Base::new(&iri).map_err(|problem| problem.at(attribute.span.clone()))?;
        Ok(Scope { base: Some(Rc::new(base)), origin: if is_stem { Origin::Stem } else { Origin::Attribute } })
    }

    /// The IRI that `reference`, which is full or relative, stands for.
    pub fn iri<'r>(&mut self, reference: &'r str, scope: &Scope, span: Span) -> Result<Cow<'r, str>> {
        let reference = trimmed(reference);
        match scope.base.as_deref() {
            Some(base) if scope.origin != Origin::Outside && iri::scheme(reference).is_none() => {
                self.relative(reference, base, scope.origin, span).map(Cow::Owned)
            }
            base => {
                self.warn_if_abbreviated(reference, &span);
                self.repairs.iri(reference, base, span)
            }
        }
    }

    fn relative(&mut self, reference: &str, base: &Base, origin: Origin, span: Span) -> Result<String> {
        let appended = [base.as_str(), reference].concat();
        if self.is_signed {
            return self.repairs.iri(&appended, None, span).map(Cow::into_owned);
        }
        let resolved = self.repairs.iri(reference, Some(base), span.clone())?.into_owned();
        let appended = iri::mend(&appended);
        // OWL API would write neither a second `#` nor a step through folders.
        let is_plainly_resolved = reference.contains('#') && base.as_str().contains('#')
            || reference.starts_with("./")
            || reference.starts_with("../");
        if resolved == appended || is_plainly_resolved || iri::check(&appended).is_err() {
            return Ok(resolved);
        }
        let (by_api, by_standard) = ((appended, "OWL API"), (resolved, "the specification"));
        let (taken, other) = if origin == Origin::Stem { (by_api, by_standard) } else { (by_standard, by_api) };
        if !std::mem::replace(&mut self.has_told_readings, true) {
            let warning = Diagnostic::warning(format!("the relative IRI `{}` has two readings", shorten(reference)))
                .hint(format!(
                    "it is read as <{}>, following {}, and so are others like it",
                    shorten(&taken.0),
                    taken.1
                ))
                .hint(format!("{} makes it <{}>; write it in full to leave no doubt", other.1, shorten(&other.0)));
            self.warnings.push(warning.at(span));
        }
        Ok(taken.0)
    }

    fn warn_if_abbreviated(&mut self, reference: &str, span: &Span) {
        if let Some(prefix) = seeming_prefix(reference)
            && !self.is_signed
            && self.declared.contains(prefix)
            && let Some(namespace) = self.namespace(prefix)
            && !reference.starts_with(namespace)
        {
            let meant = [namespace, &reference[prefix.len() + 1..]].concat();
            let warning = Diagnostic::warning(format!("`{}` is read as a full IRI here", shorten(reference)))
                .hint(format!("a prefix counts only in an abbreviated IRI; or write {}", shorten(&meant)));
            self.warnings.push(warning.at(span.clone()));
        }
    }

    /// The IRI that the abbreviated IRI `name` stands for. With no colon it has the empty prefix, as in OWL API.
    pub fn expand(&self, name: &str, span: Span) -> Result<String> {
        let name = trimmed(name);
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let Some(namespace) = self.namespace(prefix) else {
            let problem = if local.starts_with("//") {
                Diagnostic::error("this is a full IRI, and not an abbreviated one").hint("call it `IRI`")
            } else {
                let declaration = |name: &str, iri: &str| format!("<Prefix name=\"{name}\" IRI=\"{iri}\"/>");
                undeclared_prefix(prefix, self.prefixes.keys().map(|name| &**name), declaration)
            };
            return Err(problem.at(span));
        };
        self.repairs.iri(&[namespace, local].concat(), None, span).map(Cow::into_owned)
    }
}

/// The prefix that the `name` of a `Prefix` declares. OWL API takes it with its colon too.
pub fn prefix_name(name: &str) -> &str {
    let name = trimmed(name);
    name.strip_suffix(':').unwrap_or(name)
}

/// The blank node label for a `nodeID`, which OWL API starts with `_:`, unless it is empty.
pub fn label(node_id: &str) -> Option<String> {
    let node_id = trimmed(node_id);
    let name = trimmed(node_id.strip_prefix("_:").unwrap_or(node_id));
    let mut label = String::new();
    match name {
        "" => return None,
        _ if chars::is_blank_label(name) => label.push_str(name),
        _ => push_label_for_name(&mut label, name),
    }
    Some(label)
}
