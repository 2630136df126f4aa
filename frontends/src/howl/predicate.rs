//! The head of a statement or of a table's column: a predicate, and how to read its values.

use bumpalo::Bump;
use xlat_ir::conventions::howl::ValueSyntax;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::{Datatype, Diagnostic, Span};

use super::datatypes::Datatypes;
use super::focus::Verb;
use super::heads::Resolved;
use super::legacy;
use super::parser::Head;
use super::scope::Scope;
use super::unknown::Role;

pub struct Predicate<'a> {
    pub iri: &'a str,
    pub datatypes: Datatypes,
    /// How many `>` stand before it.
    pub arrows: usize,
    pub mark: Mark,
    /// Whether the datatypes were written out, so that plain text is surely meant as such.
    pub is_explicit: bool,
    /// Where the scope remembers it, if it does.
    pub slot: Option<usize>,
}

impl<'a> Predicate<'a> {
    /// As [`Predicate::new`], but from the scope's memory if it can be.
    #[inline(always)]
    pub fn remembered(
        text: &'a str,
        arrows: usize,
        head: &Head,
        scope: &mut Scope,
        arena: &'a Bump,
    ) -> Result<Self, Diagnostic> {
        match head.slot.and_then(|slot| scope.heads.resolved(slot)) {
            Some(&Resolved { ref iri, ref datatypes, mark, is_explicit }) => {
                let (iri, datatypes) = (&*arena.alloc_str(iri), datatypes.clone());
                Ok(Predicate { iri, datatypes, arrows, mark, is_explicit, slot: head.slot })
            }
            None => Self::remembering(text, arrows, head, scope, arena),
        }
    }

    #[inline(never)]
    fn remembering(
        text: &'a str,
        arrows: usize,
        head: &Head,
        scope: &mut Scope,
        arena: &'a Bump,
    ) -> Result<Self, Diagnostic> {
        let before = scope.unsettled();
        let mut predicate = Self::new(text, arrows, head, scope, arena)?;
        if let Some(slot) = head.slot
            && before == scope.unsettled()
        {
            let Predicate { iri, mark, is_explicit, .. } = predicate;
            let datatypes = Datatypes::copy_of(&predicate.datatypes);
            if scope.heads.resolve(slot, Resolved { iri: iri.into(), datatypes, mark, is_explicit }) {
                predicate.slot = Some(slot);
            }
        }
        Ok(predicate)
    }

    pub fn new(text: &'a str, arrows: usize, head: &Head, scope: &Scope, arena: &'a Bump) -> Result<Self, Diagnostic> {
        let (name, mark) = name_and_mark(text, head, scope);
        let (iri, of_label) = match scope.iri(text, name, Role::Predicate, arena) {
            Ok(found) => found,
            Err(problem) if text[head.name.clone()].contains('[') => {
                let form = "datatypes stand in one pair of brackets before the colon: `predicate [LINK]: value`";
                return Err(problem.hint(form));
            }
            Err(problem) if text[head.name.clone()].starts_with('+') => {
                return Err(problem.hint("to add to the axiom above, write `>+`, then a space and the predicate"));
            }
            Err(problem) if arrows > 0 && text[head.name.clone()].starts_with(['@', '=']) => {
                return Err(problem.hint("the sign touches the arrows, and a space follows it: `>@ `, `>= `"));
            }
            Err(problem) if text[head.name.clone()].starts_with('(') => {
                return Err(
                    problem.hint("if this is a subject that holds a colon and a space, break the line after `(`")
                );
            }
            Err(problem) => return Err(problem),
        };
        let explicit = match &head.datatypes[..] {
            [] => legacy::datatypes(head.separator.kind),
            spans => Some(datatypes(text, spans, scope, arena)?.into()),
        };
        let is_explicit = explicit.is_some();
        let datatypes = Datatypes::Other(explicit.unwrap_or_else(|| scope.default_datatypes(iri, of_label)));
        Ok(Predicate { iri, datatypes, arrows, mark, is_explicit, slot: None })
    }

    #[inline]
    pub fn verb(&self) -> Verb<'a> {
        Verb { iri: self.iri, arrows: self.arrows, mark: self.mark }
    }
}

/// The name in `head`, and its mark. A label that starts with a sign and a space keeps them.
#[inline]
pub fn name_and_mark(text: &str, head: &Head, scope: &Scope) -> (Span, Mark) {
    match head.sign {
        Some(at) if scope.label(&text[at..head.name.end]).is_some() => (at..head.name.end, Mark::Axiom),
        _ => (head.name.clone(), head.mark(text)),
    }
}

/// How a value with these datatypes is written.
#[inline(always)]
pub fn syntax(datatypes: &[Datatype]) -> Result<ValueSyntax<'_>, Diagnostic> {
    const COMBINATIONS: &str = "the combinations are [LINK / Manchester], [LINK / rdf:List], \
        [LINK / rdf:List / DATATYPE] and [DATATYPE / Turtle]";
    ValueSyntax::of(datatypes).ok_or_else(|| Diagnostic::error("these datatypes do not go together").hint(COMBINATIONS))
}

/// The datatypes that `spans` name, which must go together.
pub fn datatypes(text: &str, spans: &[Span], scope: &Scope, arena: &Bump) -> Result<Vec<Datatype>, Diagnostic> {
    let datatypes =
        spans.iter().map(|span| scope.datatype(text, span.clone(), arena)).collect::<Result<Vec<_>, _>>()?;
    let all = spans.first().map_or(0, |first| first.start)..spans.last().map_or(0, |last| last.end);
    let mut rest = &datatypes[..];
    while let ValueSyntax::List(items) = syntax(rest).map_err(|problem| problem.at(all.clone()))? {
        rest = items;
    }
    Ok(datatypes)
}
