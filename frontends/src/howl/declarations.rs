//! The blocks that change what names mean: `PREFIX`, `LABEL`, `BASE` and `TYPE`.

use bumpalo::Bump;
use xlat_ir::conventions::howl::{is_prefix, label_fault};
use xlat_ir::suggest::shorten;
use xlat_ir::{Datatype, Diagnostic, Events, Hint, Span, Term, iri};

use super::meaning::Meaning;
use super::parser::Head;
use super::scope::Scope;
use super::unknown::Role;
use super::{legacy, predicate};

/// Lowers a declaration in `text`, and enters it in `scope`.
pub struct Declarer<'d, 'a> {
    pub text: &'a str,
    pub scope: &'d mut Scope,
    pub arena: &'a Bump,
}

/// The prefix of `namespace`, which version 0.2 allows without brackets, if it is neither declared nor a usual scheme.
fn undeclared_prefix<'t>(namespace: &'t str, scope: &Scope) -> Option<&'t str> {
    const SCHEMES: [&str; 10] = ["urn", "tag", "mailto", "info", "doi", "ark", "file", "tel", "geo", "did"];
    let scheme = iri::scheme(namespace)?;
    let is_iri = namespace[scheme.len()..].starts_with(":/") || SCHEMES.contains(&scheme);
    (!is_iri && scope.namespace_of(namespace).is_none()).then_some(scheme)
}

/// The error for a `LABEL` line that has its `label` and its `target` in the order of the other version.
fn swapped(label: &str, target: &str, scope: &Scope) -> Option<Diagnostic> {
    if !legacy::is_identifier(label) || legacy::is_identifier(target) || label_fault(target).is_some() {
        return None;
    }
    // A word with a colon can be another label for a known one.
    if scope.names.labels.contains_key(target) && label_fault(label).is_none() && scope.namespace_of(label).is_none() {
        return None;
    }
    let (words, name) = (shorten(target), shorten(label));
    let problem = Diagnostic::error("the two sides of this `LABEL` line are swapped");
    Some(if scope.is_legacy() {
        problem.hint(format!("in HOWL 0.2, write `LABEL {name}: {words}`"))
    } else {
        problem.hint(format!("write `LABEL {words}: {name}`; if the whole file is HOWL 0.2, use --from howl-0.2"))
    })
}

impl<'a> Declarer<'_, 'a> {
    /// `BASE <IRI>`
    pub fn base(self, span: Span, events: &mut Events<'_>) -> Result<Meaning<'a>, Diagnostic> {
        let Declarer { text, scope, arena } = self;
        let base = scope.iri_ref(text, span, arena)?;
        scope.set_base(base)?;
        events.hint(Hint::Base(base));
        Ok(Meaning::Declaration(Term::Iri(base), Vec::new()))
    }

    /// `PREFIX name: <IRI>`
    pub fn prefix(self, head: &Head, value: Span, events: &mut Events<'_>) -> Result<Meaning<'a>, Diagnostic> {
        let Declarer { text, scope, arena } = self;
        let name = &text[head.name.clone()];
        if !head.datatypes.is_empty() || !is_prefix(name) {
            let problem = Diagnostic::error("a prefix is one word of letters, digits, `_`, `-` and `.`");
            return Err(problem.at(head.name.clone()));
        }
        let namespace = scope.iri_ref(text, value.clone(), arena)?;
        if let Some(outer) = undeclared_prefix(&text[value.clone()], scope) {
            let problem =
                Diagnostic::warning(format!("`{outer}:` is not a declared prefix, so it is taken for a scheme"));
            let fix = format!("declare it above this line, or write <{}> if that is the IRI", shorten(namespace));
            events.report(problem.hint(fix).at(value.clone()));
        }
        if let Some((outer, local)) = scope.namespace_of(namespace)
            && !local.starts_with("//")
            && iri::scheme(namespace) != Some(name)
        {
            let problem =
                Diagnostic::warning(format!("<{namespace}> is taken as it is: a prefix is not expanded inside `<…>`"));
            events.report(problem.hint(format!("write <{outer}{local}>")).at(value));
        }
        scope.declare_prefix(name, namespace);
        events.hint(Hint::Prefix { name, namespace });
        Ok(Meaning::Declaration(Term::Iri(namespace), Vec::new()))
    }

    /// `LABEL words [datatypes]: name`
    pub fn label(self, head: &Head, value: Span, events: &mut Events<'_>) -> Result<Meaning<'a>, Diagnostic> {
        let Declarer { text, scope, arena } = self;
        let sides = legacy::label_sides(head, value, scope);
        let label = &text[sides.label.clone()];
        if let Some(problem) = swapped(label, &text[sides.target.clone()], scope) {
            return Err(problem.at(sides.label));
        }
        if let Some(fault) = label_fault(label) {
            return Err(Diagnostic::error(format!("a label cannot {fault}")).at(sides.label));
        }
        if scope.namespace_of(label).is_some() {
            return Err(Diagnostic::error("a label cannot be a prefixed name").at(sides.label));
        }
        let datatypes = predicate::datatypes(text, &head.datatypes, scope, arena)?;
        let target = scope.node(text, sides.target, Role::Other, arena)?;
        for (datatype, span) in datatypes.iter().zip(&head.datatypes) {
            if let Datatype::Iri(iri) = datatype {
                scope.names.datatype_names.insert(iri.clone(), text[span.clone()].into());
            }
        }
        scope.declare_label(label, target, &datatypes);
        events.hint(Hint::Label { text: label, target, datatypes: &datatypes });
        Ok(Meaning::Declaration(target, datatypes))
    }

    /// `TYPE predicate:> datatype`, of version 0.2. Unlike a default of version 0.3, it belongs to the IRI.
    pub fn default_type(self, head: &Head, value: Span, events: &mut Events<'_>) -> Result<Meaning<'a>, Diagnostic> {
        let Declarer { text, scope, arena } = self;
        let (predicate, of_label) = scope.iri(text, head.name.clone(), Role::Predicate, arena)?;
        let datatype = scope.datatype(text, value, arena)?;
        scope.names.legacy_types.get_or_insert_default().insert(predicate.into(), datatype.clone());
        scope.forget_meanings();
        let (target, datatypes) = (Term::Iri(predicate), vec![datatype]);
        if of_label.is_some() {
            scope.declare_label(&text[head.name.clone()], target, &datatypes);
            events.hint(Hint::Label { text: &text[head.name.clone()], target, datatypes: &datatypes });
        }
        Ok(Meaning::Declaration(target, datatypes))
    }
}
