//! Where the faults of RDF/XML go, and its triples: to the sink, or into the triple term that is open.

use std::sync::Arc;

use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, Events, Hint, OwnedTerm, Repairs, Span, Term, Triple};

use crate::shared::flawed::{BAD_TERM, holds_bad_term, is_bad};
use crate::shared::xml::anchor::Anchor;
use crate::shared::xml::names::Name;

/// The predicate of a property element.
pub enum Predicate {
    /// It is the IRI of the element's name.
    Named(Arc<Name>),
    /// It stands in for that, or is the number of an `rdf:li`.
    Made(String),
}

impl Predicate {
    #[inline]
    pub fn iri(&self) -> &str {
        match self {
            Predicate::Named(name) => name.iri(),
            Predicate::Made(iri) => iri,
        }
    }
}

/// What a property element says of the statement that waits for its object.
pub struct Link {
    pub predicate: Predicate,
    pub reification: Option<Box<Reification>>,
    pub tag: Anchor,
}

/// The nodes that stand for a statement.
pub struct Reification {
    /// The IRI that `rdf:ID` gives it, as an `rdf:Statement`.
    pub statement: Option<String>,
    /// The node that `rdf:annotation` names, which `rdf:reifies` it.
    pub reifier: Option<OwnedTerm>,
}

/// Where the open elements send their statements.
#[derive(Default)]
pub struct Route {
    /// Whether an element is open that is left out. Its statements are only counted, and its faults follow from one that
    /// has been reported.
    pub is_discarding: bool,
    /// For each open `rdf:parseType="Triple"`, the triples in it.
    quoted: Vec<Vec<OwnedTerm>>,
}

pub struct Outlet<'l, 's> {
    pub events: &'l mut Events<'s>,
    pub repairs: Repairs,
    pub route: &'l mut Route,
}

impl Outlet<'_, '_> {
    /// Runs `read`, all of whose problems and statements are at `anchor`.
    #[inline]
    pub fn at(&mut self, anchor: &Anchor, read: impl FnOnce(&mut Self)) {
        let mark = self.events.mark();
        read(self);
        if let Some(place) = &anchor.place {
            self.events.place_since(mark, place);
        }
    }

    /// Reports `problem`, and leaves out the element that is being opened.
    pub fn discard(&mut self, problem: Diagnostic) {
        self.fault(problem);
        self.route.is_discarding = true;
    }

    /// Reports an error. The statements that it costs are counted as they come.
    pub fn fault(&mut self, problem: Diagnostic) {
        if !self.route.is_discarding {
            self.events.report_term(problem);
        }
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        if !self.route.is_discarding {
            self.events.report(warning);
        }
    }

    /// What has been read at `span`, if anything. Its repairs or its error are reported.
    #[inline]
    pub fn accept<T>(&mut self, outcome: Result<T, Diagnostic>, span: &Span) -> Option<T> {
        if self.route.is_discarding {
            self.repairs.take();
        }
        self.events.repaired(&self.repairs);
        outcome.map_err(|problem| self.fault(problem.at(span.clone()))).ok()
    }

    /// Counts a statement that is left out. Within a triple term, it spoils that.
    pub fn skip(&mut self) {
        match self.route.quoted.last_mut() {
            Some(triples) => triples.push(BAD_TERM.into()),
            None => self.events.skip(),
        }
    }

    /// From here on, triples are collected and not asserted.
    pub fn open_quotation(&mut self) {
        self.route.quoted.push(Vec::new());
    }

    /// The triple terms collected since the matching [`Outlet::open_quotation`].
    pub fn close_quotation(&mut self) -> Vec<OwnedTerm> {
        self.route.quoted.pop().unwrap_or_default()
    }

    #[inline]
    pub fn state(&mut self, subject: Term<'_>, predicate: &str, object: Term<'_>, span: &Span) {
        let triple = Triple { subject, predicate, object };
        if self.route.is_discarding || holds_bad_term(&triple) {
            return self.skip();
        }
        match self.route.quoted.last_mut() {
            Some(triples) => triples.push(Term::Triple(&triple).into()),
            None => self.events.quad(&triple.in_graph(None), span.clone()),
        }
    }

    pub fn top_level(&mut self, subject: Term<'_>) {
        if !is_bad(subject) {
            self.events.hint(Hint::TopLevel { subject, graph: None });
        }
    }

    /// States `link` between `subject` and `object`, and what its attributes say of that statement.
    pub fn link(&mut self, subject: Term<'_>, link: &Link, object: Term<'_>) {
        self.at(&link.tag, |outlet| {
            let predicate = link.predicate.iri();
            outlet.state(subject, predicate, object, &link.tag.span);
            if let Some(reification) = &link.reification {
                outlet.reify(&Triple { subject, predicate, object }, reification, &link.tag.span);
            }
        });
    }

    #[inline(never)]
    fn reify(&mut self, triple: &Triple<'_>, Reification { statement, reifier }: &Reification, span: &Span) {
        if let Some(statement) = statement {
            let parts = [
                (rdf::TYPE, Term::Iri(rdf::STATEMENT)),
                (rdf::SUBJECT, triple.subject),
                (rdf::PREDICATE, Term::Iri(triple.predicate)),
                (rdf::OBJECT, triple.object),
            ];
            for (predicate, part) in parts {
                self.state(Term::Iri(statement), predicate, part, span);
            }
        }
        if let Some(reifier) = reifier {
            self.state(reifier.as_term(), rdf::REIFIES, Term::Triple(triple), span);
        }
    }
}
