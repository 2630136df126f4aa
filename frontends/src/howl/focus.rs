//! What the next statement is about: the current graph and subject, and the statements that a `>` line can annotate.
//!
//! Each of them is lost if its block is bad. What depends on it is then left out, with no error of its own.

use std::sync::Arc;

use bumpalo::Bump;
use xlat_ir::blank::Mint;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::{owl, rdf};
use xlat_ir::{Blank, BlankId, Diagnostic, OrderedMap, OwnedQuad, OwnedTerm, Quad, Term, Triple};

#[derive(Clone, Default)]
pub struct Focus {
    graph: Current,
    subject: Current,
    /// The last statement at each depth of arrows.
    annotatable: Vec<Level>,
}

#[derive(Clone, Default)]
enum Current {
    #[default]
    Unset,
    Is(OwnedTerm),
    Lost,
}

/// The last line with some number of arrows.
#[derive(Clone, Default)]
struct Level {
    /// Its subject, if it is a `>` line. Otherwise that is the current subject.
    axiom: Option<Term<'static>>,
    /// `None` if it is lost, or if no annotation can follow it.
    statement: Option<Annotatable>,
}

/// A statement that a `>` line can annotate.
#[derive(Clone)]
struct Annotatable {
    predicate: Box<str>,
    object: OwnedTerm,
    /// The triples of its value, which a `>=` line copies, if it has any.
    parts: Option<Arc<[OwnedQuad]>>,
}

/// What the head of a statement says, but for its datatypes.
#[derive(Clone, Copy)]
pub struct Verb<'a> {
    pub iri: &'a str,
    pub arrows: usize,
    pub mark: Mark,
}

/// The axiom that a `>+` line with some number of arrows would add to.
pub struct Bookmark {
    arrows: usize,
    level: Option<Level>,
}

/// What a statement has said. It is in the arena, so that it is cheap to hand on.
pub struct Stated<'a> {
    pub quad: &'a Quad<'a>,
    /// The statement that it annotates, if it is a `>` line.
    pub annotates: Option<&'a Triple<'a>>,
}

impl Annotatable {
    fn parts(&self) -> &[OwnedQuad] {
        self.parts.as_deref().unwrap_or_default()
    }

    /// States the parts once more, about new nodes, and returns the copy of the object.
    fn copy<'a>(&self, mint: &mut Mint, arena: &'a Bump, mut state: impl FnMut(Triple<'a>)) -> Term<'a> {
        let mut copies = OrderedMap::default();
        for part in self.parts() {
            copies.entry(&part.subject).or_insert_with(|| mint.fresh());
        }
        let copy = |term: &OwnedTerm| copies.get(term).copied().unwrap_or_else(|| term.copy_to(arena));
        for part in self.parts() {
            let predicate = arena.alloc_str(&part.predicate);
            state(Triple { subject: copy(&part.subject), predicate, object: copy(&part.object) });
        }
        copy(&self.object)
    }
}

impl Current {
    fn of(term: Option<Term<'_>>) -> Self {
        term.map_or(Current::Unset, |term| Current::Is(term.into()))
    }

    #[inline(always)]
    fn term<'a>(&self, arena: &'a Bump) -> Option<Term<'a>> {
        let Current::Is(term) = self else { return None };
        // The usual cases take no call.
        Some(match term.as_term() {
            Term::Iri(iri) => Term::Iri(arena.alloc_str(iri)),
            Term::Blank(Blank { scope, id: BlankId::Fresh(number) }) => {
                Term::Blank(Blank { scope, id: BlankId::Fresh(number) })
            }
            _ => term.copy_to(arena),
        })
    }
}

impl Focus {
    pub fn graph<'a>(&self, arena: &'a Bump) -> Option<Term<'a>> {
        self.graph.term(arena)
    }

    fn statements(&self) -> impl Iterator<Item = &Annotatable> {
        self.annotatable.iter().filter_map(|level| level.statement.as_ref())
    }

    /// Whether the next statements may be about a blank node that has no label.
    pub fn has_unlabelled_node(&self) -> bool {
        let is_unlabelled =
            |term: &OwnedTerm| matches!(term.as_term(), Term::Blank(Blank { id: BlankId::Fresh(_), .. }));
        matches!(&self.subject, Current::Is(subject) if is_unlabelled(subject))
            || self.annotatable.iter().any(|level| level.axiom.is_some())
            || self.statements().any(|statement| is_unlabelled(&statement.object))
    }

    /// The most triples that a `>=` line could copy.
    pub fn most_parts(&self) -> usize {
        self.statements().map(|statement| statement.parts().len()).max().unwrap_or(0)
    }

    pub fn bookmark(&self, arrows: usize) -> Bookmark {
        Bookmark { arrows, level: self.annotatable.get(arrows).map(|it| Level { axiom: it.axiom, statement: None }) }
    }

    /// Takes back the `>+` line that followed `bookmark`.
    pub fn return_to(&mut self, Bookmark { arrows, level }: Bookmark) {
        self.annotatable.truncate(arrows);
        self.annotatable.extend(level);
    }

    /// Enters a named graph, which also becomes the subject, or the default graph.
    pub fn set_graph(&mut self, graph: Option<Term<'_>>) {
        self.graph = Current::of(graph);
        self.subject = Current::of(graph);
        self.annotatable.clear();
    }

    pub fn lose_graph(&mut self) {
        self.graph = Current::Lost;
        self.subject = Current::Lost;
    }

    pub fn set_subject(&mut self, subject: Term<'_>) {
        self.subject = Current::Is(subject.into());
        self.annotatable.clear();
    }

    pub fn lose_subject(&mut self) {
        self.subject = Current::Lost;
        self.annotatable.clear();
    }

    /// Loses the statement with this many arrows, and drops its annotations.
    pub fn lose_statement(&mut self, arrows: usize) {
        self.lose_line(arrows, Mark::Axiom);
    }

    /// The same, but a `>+` line leaves its axiom to the next.
    #[inline]
    pub fn lose_line(&mut self, arrows: usize, mark: Mark) {
        if arrows <= self.annotatable.len() {
            let axiom = if mark == Mark::Same { self.annotatable.get(arrows).and_then(|it| it.axiom) } else { None };
            self.annotatable.truncate(arrows);
            self.annotatable.push(Level { axiom, statement: None });
        }
    }

    pub fn has_graph(&self) -> bool {
        !matches!(self.graph, Current::Lost)
    }

    /// A focus that has only the graph of this one.
    pub fn without_subject(&self) -> Focus {
        Focus { graph: self.graph.clone(), subject: Current::Lost, annotatable: Vec::new() }
    }

    /// Loses the statements at every depth.
    pub fn lose_statements(&mut self) {
        self.annotatable.fill_with(Level::default);
    }

    /// Checks that a statement can stand here. It counts as lost until it is stated.
    #[inline(always)]
    pub fn start_statement(&mut self, Verb { arrows, mark, .. }: Verb<'_>) -> Result<(), Diagnostic> {
        if matches!(self.subject, Current::Unset) {
            self.subject = Current::Lost;
            self.lose_statement(0);
            return Err(Diagnostic::error("this statement has no subject")
                .hint("put the name of its subject on a line above it"));
        }
        if arrows > self.annotatable.len() {
            let above = match arrows {
                1 => "a statement".into(),
                _ => format!("a line with `{}`", shorten(&">".repeat(arrows - 1))),
            };
            return Err(
                Diagnostic::error("there is nothing here to annotate").hint(format!("this line must follow {above}"))
            );
        }
        let is_first = arrows == self.annotatable.len();
        self.lose_line(arrows, mark);
        let has_no_parts = |level: &Level| level.statement.as_ref().is_some_and(|it| it.parts.is_none());
        let signs = || shorten(&">".repeat(arrows)).to_string();
        match mark {
            Mark::Same if is_first => Err(Diagnostic::error("there is no axiom here to add to")
                .hint(format!("start one with `{0}`; `{0}+` adds to the `{0}` line above it", signs()))),
            Mark::Copy if has_no_parts(&self.annotatable[arrows - 1]) => {
                Err(Diagnostic::error("there is no expression or list here to copy")
                    .hint(format!("write `{}` without the `=`", signs())))
            }
            _ => Ok(()),
        }
    }

    /// Passes the statement that was just started to `emit`, after the axiom that it needs. The parts of its object are
    /// left to the caller. `None` if it depends on something that is lost.
    #[inline(always)]
    pub fn state<'a>(
        &mut self,
        predicate: Verb<'a>,
        object: Term<'a>,
        mint: &mut Mint,
        arena: &'a Bump,
        mut emit: impl FnMut(&Quad<'a>),
    ) -> Option<Stated<'a>> {
        if !self.has_graph() {
            return None;
        }
        let (subject, graph) = (self.subject.term(arena)?, self.graph.term(arena));
        let quad = arena.alloc_with(|| Quad { subject, predicate: predicate.iri, object, graph });
        let mut annotates = None;
        if predicate.arrows > 0 {
            annotates = Some(self.annotate(predicate, quad, mint, arena, &mut emit)?);
        }
        emit(quad);
        Some(Stated { quad, annotates })
    }

    /// Makes `quad`, which is that of a `>` line, about its axiom, which goes to `emit` if it is new. Returns the
    /// statement that it annotates, unless that is lost.
    #[inline(never)]
    fn annotate<'a>(
        &mut self,
        Verb { arrows, mark, .. }: Verb<'a>,
        quad: &mut Quad<'a>,
        mint: &mut Mint,
        arena: &'a Bump,
        emit: &mut impl FnMut(&Quad<'a>),
    ) -> Option<&'a Triple<'a>> {
        let above = &self.annotatable[arrows - 1];
        let statement = above.statement.as_ref()?;
        let target = &*arena.alloc(Triple {
            subject: above.axiom.unwrap_or(quad.subject),
            predicate: arena.alloc_str(&statement.predicate),
            object: statement.object.copy_to(arena),
        });
        let known = self.annotatable[arrows].axiom;
        let (node, graph) = (known.unwrap_or_else(|| mint.fresh()), quad.graph);
        if known.is_none() {
            let about = |predicate, object| Quad { subject: node, predicate, object, graph };
            emit(&about(rdf::TYPE, Term::Iri(mark.class())));
            emit(&about(owl::ANNOTATED_SOURCE, target.subject));
            emit(&about(owl::ANNOTATED_PROPERTY, Term::Iri(target.predicate)));
            let value = match mark {
                Mark::Copy => statement.copy(mint, arena, |part| emit(&part.in_graph(graph))),
                _ => target.object,
            };
            emit(&about(owl::ANNOTATED_TARGET, value));
        }
        self.annotatable[arrows].axiom = Some(node);
        quad.subject = node;
        Some(target)
    }

    /// Lets later lines annotate the statement that was just stated, whose object has these `parts`.
    pub fn keep(&mut self, predicate: Verb<'_>, object: Term<'_>, parts: &[Triple<'_>]) {
        let parts = (!parts.is_empty()).then(|| parts.iter().map(|part| part.in_graph(None).into()).collect());
        self.annotatable[predicate.arrows].statement =
            Some(Annotatable { predicate: predicate.iri.into(), object: object.into(), parts });
    }
}
