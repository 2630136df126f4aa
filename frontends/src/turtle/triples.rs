//! From the steps of one statement to its triples. This is a loop over a stack, so nesting cannot overflow it.

use bumpalo::Bump;
use xlat_ir::blank::Mint;
use xlat_ir::scan::Bytes;
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Diagnostic, Tag, Term, Triple, language};

use super::expansions::Expansions;
use super::held::{Held, Placed, Slot};
use super::lexer::{Kind, Token};
use super::parser::{Role, Step};
use super::resolver::Resolver;
use super::{mend, odd_terms};
use crate::shared::flawed::{BAD_IRI, BAD_TERM};
use crate::shared::terminals::{self, Mending};

/// How many triples of one statement are held back.
const HELD: usize = 4096;

/// What a pair of brackets holds.
#[derive(Clone, Copy, PartialEq)]
enum Construct {
    /// The statement itself, `[ … ]` or `{| … |}`.
    Properties,
    /// `( … )`. Its subject is the last cell.
    List,
    /// `<< … >>`
    Reified,
    /// `<<( … )>>`
    TripleTerm,
}

/// A construct that is open, and what has been read of it.
#[derive(Clone, Copy)]
struct Frame<'a> {
    construct: Construct,
    subject: Option<Slot>,
    predicate: &'a str,
    /// The last object, which an annotation may refer to.
    object: Slot,
    reifier: Option<Slot>,
}

impl<'a> Frame<'a> {
    #[inline]
    fn new(construct: Construct, subject: Option<Slot>) -> Self {
        Frame { construct, subject, predicate: rdf::FIRST, object: Slot::NIL, reifier: None }
    }

    fn triple(&self, held: &Held<'a>) -> Triple<'a> {
        let subject = held.term(self.subject.unwrap_or(self.object));
        Triple { subject, predicate: self.predicate, object: held.term(self.object) }
    }
}

/// Lowers statements. Their triples are held back until every term has been read. One that cannot be is [`BAD_TERM`].
pub struct Builder<'a> {
    text: &'a str,
    arena: &'a Bump,
    top: Frame<'a>,
    outer: Vec<Frame<'a>>,
    /// The triples of the last statement.
    pub held: Held<'a>,
    pub expansions: Expansions<'a>,
    /// Whether a term has been bad or has been mended since [`Builder::take_errors`].
    pub has_faults: bool,
    errors: Vec<Diagnostic>,
    /// Whether `<< … >>` is a quoted triple of RDF-star, which is one node wherever it stands.
    pub quotes_triples: bool,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, arena: &'a Bump) -> Self {
        Builder {
            text,
            arena,
            top: Frame::new(Construct::Properties, None),
            outer: Vec::new(),
            held: Held::new(),
            expansions: Expansions::default(),
            has_faults: false,
            errors: Vec::new(),
            quotes_triples: false,
        }
    }

    /// The errors of the bad terms since the last call.
    pub fn take_errors(&mut self) -> Vec<Diagnostic> {
        self.has_faults = false;
        std::mem::take(&mut self.errors)
    }

    /// Fills [`Builder::held`], and returns the statement's subject. Whenever there are many, they go to
    /// `overflow` and are forgotten.
    #[inline]
    pub fn build(
        &mut self,
        steps: &[Step],
        names: &mut impl Resolver,
        overflow: &mut dyn FnMut(&Held<'a>),
    ) -> Option<Term<'a>> {
        self.held.clear();
        self.outer.clear();
        self.top = Frame::new(Construct::Properties, None);
        let mut rest = steps;
        while let [Step { role, token }, tail @ ..] = rest {
            rest = tail;
            if self.held.triples.len() >= HELD {
                overflow(&self.held);
                self.keep_only_open_terms();
            }
            let mut follower = |role| match rest {
                [next, tail @ ..] if next.role == role => {
                    rest = tail;
                    Some(next.token)
                }
                _ => None,
            };
            match role {
                Role::Term => {
                    let term = self.hold(*token, follower(Role::Tag), names);
                    self.deliver(term, *token);
                }
                Role::Verb => self.top.predicate = self.mended_iri(*token, names),
                Role::Open => self.open(*token, names.mint()),
                Role::Item => {
                    let cell = self.held.add(names.mint().fresh());
                    // The link counts as part of what stands before the item, so that a comment stays with the item.
                    self.next_cell(cell, steps[steps.len() - rest.len() - 2].token);
                }
                Role::Close => self.close(*token, names.mint()),
                Role::Reifier => {
                    let fresh = self.held.add(names.mint().fresh());
                    let named = follower(Role::ReifierName).map(|name| self.hold(name, None, names));
                    self.reify(named.unwrap_or(fresh), *token);
                }
                _ => {}
            }
        }
        self.top.subject.map(|subject| self.held.term(subject))
    }

    /// Forgets all that is held but the terms of the open constructs.
    #[cold]
    fn keep_only_open_terms(&mut self) {
        let old = std::mem::replace(&mut self.held, Held::new());
        for frame in self.outer.iter_mut().chain([&mut self.top]) {
            for slot in frame.subject.iter_mut().chain(&mut frame.reifier).chain([&mut frame.object]) {
                *slot = self.held.add(old.term(*slot));
            }
        }
    }

    /// The term of a token that names a graph.
    #[inline]
    pub fn term(&mut self, token: Token, names: &mut impl Resolver) -> Term<'a> {
        let slot = self.hold(token, None, names);
        self.held.term(slot)
    }

    /// Holds the term of one token, and of the language or datatype that follows a string.
    #[inline(always)]
    fn hold(&mut self, token: Token, tag: Option<Token>, names: &mut impl Resolver) -> Slot {
        match self.hold_valid(token, tag, names) {
            Ok(slot) => slot,
            Err(_) => {
                let term = self.recover(token, tag, names);
                self.held.add(term)
            }
        }
    }

    /// The IRI of a token that is one, or else its mended form or its stand-in.
    #[inline(always)]
    pub fn mended_iri(&mut self, token: Token, names: &impl Resolver) -> &'a str {
        match self.recall(token, names) {
            Ok(iri) => iri,
            Err(_) => match self.recover(token, None, names) {
                Term::Iri(iri) => iri,
                _ => BAD_IRI,
            },
        }
    }

    /// The mended form of a bad term, or else its stand-in.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, token: Token, tag: Option<Token>, names: &impl Resolver) -> Term<'a> {
        self.has_faults = true;
        let mended = mend::term(self.text, token, tag, names, Mending { repairs: names.repairs(), arena: self.arena });
        mended.unwrap_or_else(|problem| {
            self.errors.push(problem);
            BAD_TERM
        })
    }

    /// The IRI of a token that is one.
    #[inline(always)]
    pub fn iri(&self, token: Token, names: &impl Resolver) -> Result<&'a str, Diagnostic> {
        match token.kind {
            Kind::OrdinaryIri => Ok(&self.text[token.start as usize + 1..token.end as usize - 1]),
            Kind::A => Ok(rdf::TYPE),
            _ => self.resolve(token, names),
        }
    }

    /// As [`Builder::iri`], but a prefixed name is remembered.
    #[inline(always)]
    fn recall(&mut self, token: Token, names: &impl Resolver) -> Result<&'a str, Diagnostic> {
        if token.kind != Kind::PrefixedName {
            return self.iri(token, names);
        }
        if let Some(iri) = self.expansions.get(token) {
            return Ok(iri);
        }
        let iri = self.resolve(token, names)?;
        self.expansions.insert(token, iri);
        Ok(iri)
    }

    fn resolve(&self, token: Token, names: &impl Resolver) -> Result<&'a str, Diagnostic> {
        match token.kind {
            Kind::Iri => terminals::iri_ref(self.text, token.span(), names.base(), self.arena),
            Kind::OddName => Err(odd_terms::explain_name(self.text, token, names)),
            _ => {
                // The name has a colon, so the search needs no bound, and is quicker without.
                let colon = Bytes([*b"::"]).find(&self.text.as_bytes()[token.start as usize..]).unwrap_or(0);
                let (prefix, local) = token.text(self.text).split_at(colon);
                names.prefixed(prefix, &local[1..], self.arena).map_err(|problem| problem.at(token.span()))
            }
        }
    }

    /// Each arm adds its own term. One that several arms had made would be copied just after it was written, which
    /// stalls the processor.
    #[inline(always)]
    fn hold_valid(&mut self, token: Token, tag: Option<Token>, names: &mut impl Resolver) -> Result<Slot, Diagnostic> {
        let text = self.text;
        let typed = |datatype| Term::literal(token.text(text), Tag::Datatype(datatype));
        if token.kind.is_iri() {
            let iri = self.recall(token, names)?;
            return Ok(self.held.add(Term::Iri(iri)));
        }
        let string = match token.kind {
            Kind::String => &text[token.start as usize + 1..token.end as usize - 1],
            Kind::BlankLabel => return Ok(self.held.add(names.mint().labelled(&token.text(text)[2..]))),
            Kind::OpenBracket => return Ok(self.held.add(names.mint().fresh())),
            Kind::Integer => return Ok(self.held.add(typed(xsd::INTEGER))),
            Kind::Decimal => return Ok(self.held.add(typed(xsd::DECIMAL))),
            Kind::Double => return Ok(self.held.add(typed(xsd::DOUBLE))),
            Kind::Boolean => return Ok(self.held.add(typed(xsd::BOOLEAN))),
            _ => terminals::string(text, token.span(), self.arena)?,
        };
        let Some(tag) = tag else { return Ok(self.held.add(Term::literal(string, Tag::Plain))) };
        let tag = self.tag(tag, names)?;
        Ok(self.held.add(Term::literal(string, tag)))
    }

    #[inline(always)]
    fn tag(&mut self, token: Token, names: &impl Resolver) -> Result<Tag<'a>, Diagnostic> {
        let tag = match token.kind {
            Kind::Iri | Kind::OrdinaryIri | Kind::PrefixedName | Kind::OddName => {
                language::datatype(self.recall(token, names)?)
            }
            _ => language::parse(&token.text(self.text)[1..]),
        };
        tag.map_err(|problem| problem.at(token.span()))
    }

    /// Gives a finished term to the innermost open construct.
    #[inline(always)]
    fn deliver(&mut self, term: Slot, token: Token) {
        let top = &mut self.top;
        let Some(subject) = top.subject else {
            top.subject = Some(term);
            return;
        };
        top.object = term;
        if matches!(top.construct, Construct::Properties | Construct::List) {
            top.reifier = None;
            self.held.triples.push(Placed { subject, predicate: top.predicate, object: term, token });
        }
    }

    fn open(&mut self, token: Token, mint: &mut Mint) {
        let frame = match token.kind {
            Kind::OpenBracket => {
                let node = self.held.add(mint.fresh());
                self.deliver(node, token);
                Frame::new(Construct::Properties, Some(node))
            }
            Kind::OpenAnnotation => {
                let fresh = self.held.add(mint.fresh());
                if self.top.reifier.is_none() {
                    self.reify(fresh, token);
                }
                Frame::new(Construct::Properties, self.top.reifier.take())
            }
            Kind::OpenReified => {
                Frame { reifier: Some(self.held.add(mint.fresh())), ..Frame::new(Construct::Reified, None) }
            }
            Kind::OpenTriple => Frame::new(Construct::TripleTerm, None),
            _ => Frame::new(Construct::List, None),
        };
        self.outer.push(std::mem::replace(&mut self.top, frame));
    }

    /// Links `cell`, which may be `rdf:nil`, to the open list; the first goes to whatever holds the list.
    fn next_cell(&mut self, cell: Slot, token: Token) {
        if let Some(last) = self.top.subject.replace(cell) {
            self.held.triples.push(Placed { subject: last, predicate: rdf::REST, object: cell, token });
        } else if let Some(holder) = self.outer.pop() {
            let list = std::mem::replace(&mut self.top, holder);
            self.deliver(cell, token);
            self.outer.push(std::mem::replace(&mut self.top, list));
        }
    }

    fn close(&mut self, token: Token, mint: &Mint) {
        let value = match self.top.construct {
            Construct::Properties => None,
            Construct::List => {
                self.next_cell(Slot::NIL, token);
                None
            }
            Construct::Reified => {
                if self.quotes_triples {
                    let label = mend::reifier_label(&self.top.triple(&self.held), self.arena);
                    self.top.reifier = Some(self.held.add(mint.labelled(label)));
                }
                if let Some(reifier) = self.top.reifier {
                    self.state_reifies(reifier, token);
                }
                self.top.reifier
            }
            Construct::TripleTerm => Some(self.hold_triple_term()),
        };
        self.top = self.outer.pop().unwrap_or(self.top);
        if let Some(value) = value {
            self.deliver(value, token);
        }
    }

    fn reify(&mut self, reifier: Slot, token: Token) {
        self.top.reifier = Some(reifier);
        if self.top.construct == Construct::Properties {
            self.state_reifies(reifier, token);
        }
    }

    fn state_reifies(&mut self, reifier: Slot, token: Token) {
        let object = self.hold_triple_term();
        self.held.triples.push(Placed { subject: reifier, predicate: rdf::REIFIES, object, token });
    }

    /// Holds the last triple of the innermost construct as a term.
    fn hold_triple_term(&mut self) -> Slot {
        let triple = self.top.triple(&self.held);
        self.held.add(Term::Triple(self.arena.alloc(triple)))
    }
}
