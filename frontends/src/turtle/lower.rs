//! From the parsed statements of a chunk to events.

use foldhash::HashSet;
use xlat_ir::iri::{self, Base};
use xlat_ir::{Diagnostic, Events, Fault, Hint, Policy, Quad, Sink, Term, chars};

use super::dialect::Dialect;
use super::expansions::Expansions;
use super::lexer::{Kind, Token};
use super::mentions::Mentions;
use super::odd_terms;
use super::outlet::Outlet;
use super::parser::{Role, Step};
use super::resolver::Resolver;
use super::scope::{OpenGraph, Scope};
use super::statements::{Statement, Syntax};
use super::triples::Builder;
use crate::Chunk;
use crate::shared::flawed::is_bad;

impl Scope {
    /// Sends the statements of `syntax`, which was parsed from `chunk`, to `events`, and moves on to the next chunk.
    pub fn lower(&mut self, syntax: &mut Syntax, chunk: Chunk<'_>, events: &mut Events<'_>) {
        let (mut lowering, statements, steps) = Lowering::new(self, syntax, chunk.text, events);
        lowering.builder.expansions = Expansions::new(chunk.text);
        for statement in statements {
            match statement {
                Statement::Parsed(range) => lowering.statement(&steps[range.start as usize..range.end as usize]),
                Statement::Star(range) => lowering.star_line(&steps[range.start as usize..range.end as usize]),
                Statement::BadName(name) => {
                    lowering.outlet.events.report(odd_terms::explain_name(chunk.text, *name, lowering.scope));
                }
                Statement::Bad(problem) => lowering.outlet.events.report(problem.clone()),
                Statement::Fatal(problem) => lowering.outlet.events.abort(problem.clone()),
            }
            if lowering.outlet.events.is_closed() {
                return lowering.mention_through(place(statement, steps));
            }
        }
        lowering.mention_through(usize::MAX);
        lowering.outlet.comments_before(u32::MAX);
        if chunk.last && self.graph.is_some() {
            let problem =
                Diagnostic::error("the file ends inside a graph").hint("close it with `}`; or was the file cut short?");
            events.report(problem.at(chunk.text.len()..chunk.text.len()));
        }
    }

    /// Whether lowering `syntax`, which was parsed from `text`, may add to the [`iri::Relatives`] of the base. They keep
    /// only so many, so chunks must do that in their order.
    pub fn records_references(&self, syntax: &Syntax, text: &str) -> bool {
        let is_relative = |token: &Token| token.kind == Kind::Iri && iri::scheme(&token.text(text)[1..]).is_none();
        self.base.as_ref().is_some_and(Base::is_recording) && syntax.tokens.iter().any(is_relative)
    }

    /// The scope that [`Scope::lower`] would leave, found with little work. `None` if that would take a large copy.
    pub fn after(&self, syntax: &mut Syntax, chunk: Chunk<'_>) -> Option<Scope> {
        let mut next = self.clone();
        if self.dialect.is_line_based() {
            return Some(next);
        }
        let mut nowhere = Nowhere;
        let mut events = Events::new(&mut nowhere, Policy { has_failed: true, ..Policy::plain(0) });
        let (mut lowering, statements, steps) = Lowering::new(&mut next, syntax, chunk.text, &mut events);
        for statement in statements {
            let Statement::Parsed(range) = statement else { continue };
            let steps = &steps[range.start as usize..range.end as usize];
            match (steps.first().map(|step| step.role), steps.last().map(|step| step.role)) {
                (Some(Role::PrefixName), _) if !self.is_small() => return None,
                (Some(Role::Term | Role::Open), last) if last != Some(Role::LeaveGraph) => {
                    lowering.scope.mint.skip(minted(steps));
                }
                _ => lowering.statement(steps),
            }
        }
        Some(next)
    }
}

/// An offset within `statement`.
fn place(statement: &Statement, steps: &[Step]) -> usize {
    match statement {
        Statement::BadName(name) => name.start as usize,
        Statement::Parsed(range) | Statement::Star(range) => {
            steps.get(range.start as usize).map_or(0, |step| step.token.start as usize)
        }
        Statement::Bad(problem) | Statement::Fatal(problem) => problem.span().map_or(0, |span| span.start),
    }
}

/// The sink of a lowering that is run only for the scope that it leaves.
struct Nowhere;

impl Sink for Nowhere {
    fn quad(&mut self, _: &Quad<'_>) -> Result<(), Fault> {
        Ok(())
    }
}

/// How many fresh blank nodes a statement uses up. This follows from its syntax alone, even if it has an error.
fn minted(steps: &[Step]) -> u64 {
    steps.iter().filter(|step| step.mints()).count() as u64
}

/// A declaration without which a term has no meaning.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Missing<'a> {
    Base,
    Prefix(&'a str),
}

struct Lowering<'l, 'a, 's> {
    scope: &'l mut Scope,
    builder: Builder<'a>,
    graph: Option<Term<'a>>,
    outlet: Outlet<'l, 'a, 's>,
    mentions: Mentions<'a>,
}

impl<'l, 'a, 's> Lowering<'l, 'a, 's> {
    fn new(
        scope: &'l mut Scope,
        syntax: &'a mut Syntax,
        text: &'a str,
        events: &'l mut Events<'s>,
    ) -> (Self, &'a [Statement], &'a [Step]) {
        syntax.arena.reset();
        let syntax = &*syntax;
        let graph = scope.graph.as_ref().and_then(|graph| graph.name.as_ref()).map(|name| name.copy_to(&syntax.arena));
        let mut builder = Builder::new(text, &syntax.arena);
        builder.quotes_triples = scope.dialect.is_line_based();
        let lowering = Lowering {
            scope,
            builder,
            graph,
            outlet: Outlet { text, comments: &syntax.comments, sent_to: 0, events },
            mentions: Mentions::new(syntax, text),
        };
        (lowering, &syntax.statements, &syntax.steps)
    }

    /// Catches up on the mentions, to the end of the statement at `offset`. Only a directive changes what names mean,
    /// so this is needed before each one and at the end, and costs the other statements nothing.
    fn mention_through(&mut self, offset: usize) {
        if self.outlet.events.wants_mentions() {
            self.mentions.report_through(offset, self.scope, self.outlet.events);
        }
    }

    #[inline]
    fn statement(&mut self, steps: &[Step]) {
        let (Some(first), Some(last)) = (steps.first(), steps.last()) else { return };
        self.outlet.comments_before(first.token.start);
        self.outlet.sent_to = first.token.end;
        match first.role {
            Role::Term | Role::Open => self.triples(steps, last),
            Role::GraphName | Role::EnterGraph => {
                if let Err(problem) = self.enter_graph(steps, last.token) {
                    self.outlet.events.abort(problem);
                }
            }
            Role::LeaveGraph => {}
            _ => {
                if let Err(problem) = self.directive(first, last.token) {
                    self.outlet.events.report(problem);
                }
            }
        }
        if last.role == Role::LeaveGraph {
            self.graph = None;
            if self.scope.graph.take().is_none() {
                self.outlet
                    .events
                    .report(Diagnostic::error("this `}` closes no graph").hint("remove it").at(last.token.span()));
            }
        }
    }

    #[inline]
    fn triples(&mut self, steps: &[Step], last: &Step) {
        let mut graph = self.graph;
        if last.role == Role::QuadGraph && self.scope.dialect == Dialect::NTriples {
            let problem =
                Diagnostic::error("N-Triples has no fourth term").hint("to read it as a graph name, use --from nquads");
            return self.outlet.events.report(problem.at(last.token.span()));
        }
        // A statement too long to hold back is built twice: once to check it, and once to send it.
        let mint = self.scope.mint;
        let mut is_long = false;
        let subject = self.builder.build(steps, self.scope, &mut |_| is_long = true);
        if last.role == Role::QuadGraph {
            graph = Some(self.builder.term(last.token, self.scope));
        }
        if self.builder.has_faults || is_long || graph.is_some_and(is_bad) {
            self.scope.mint = mint;
            return self.unusual_triples(steps, subject, graph);
        }
        self.top_level(subject, graph);
        self.outlet.send(&self.builder.held, graph);
    }

    /// Reports the faults of a statement that has some or is long, and builds it again to send what is good.
    #[cold]
    #[inline(never)]
    fn unusual_triples(&mut self, steps: &[Step], subject: Option<Term<'a>>, graph: Option<Term<'a>>) {
        self.report_faults();
        if !subject.is_some_and(is_bad) && !graph.is_some_and(is_bad) {
            self.top_level(subject, graph);
        }
        self.builder.build(steps, self.scope, &mut |held| self.outlet.send_good(held, graph));
        self.outlet.send_good(&self.builder.held, graph);
        // These are the same faults again.
        self.builder.take_errors();
        self.scope.repairs.take();
    }

    #[inline]
    fn top_level(&mut self, subject: Option<Term<'a>>, graph: Option<Term<'a>>) {
        // Where a blank node stands in N-Triples says nothing: it has no other place.
        if let Some(subject) = subject
            && (matches!(subject, Term::Iri(_)) || !self.scope.dialect.is_line_based())
        {
            self.outlet.events.hint(Hint::TopLevel { subject, graph });
        }
    }

    /// Reports the terms of one statement that were mended or are bad. A declaration that it lacks is told of once.
    fn report_faults(&mut self) {
        self.outlet.events.repaired(&self.scope.repairs);
        let mut told = HashSet::default();
        for mut problem in self.builder.take_errors() {
            let span = problem.span().unwrap_or_default();
            let missing = self.missing_declaration(&self.outlet.text[span.clone()]);
            if missing == Some(Missing::Base) && self.scope.dialect.is_line_based() {
                problem = Diagnostic::error("N-Triples and N-Quads take only absolute IRIs")
                    .hint("write it in full, or read the file with --from turtle and --base IRI")
                    .at(span);
            }
            if missing.is_none_or(|missing| told.insert(missing)) {
                self.outlet.events.report_term(problem);
            }
        }
    }

    fn missing_declaration(&self, term: &'a str) -> Option<Missing<'a>> {
        if let Some(reference) = term.strip_prefix('<') {
            let is_relative = iri::scheme(reference.trim_start()).is_none();
            return (is_relative && self.scope.base.is_none()).then_some(Missing::Base);
        }
        let (prefix, _) = term.split_once(':')?;
        (chars::is_prefix(prefix) && self.scope.namespace_of(prefix).is_none()).then_some(Missing::Prefix(prefix))
    }

    /// Lowers a line of RDF-star from before RDF 1.2, if faults are mended.
    #[cold]
    fn star_line(&mut self, steps: &[Step]) {
        let place = |role| steps.iter().filter(move |step| step.role == role).map(|step| step.token.span());
        let start = place(Role::Open).next().map_or(0, |open| open.start);
        let end = place(Role::Close).next_back().map_or(start, |close| close.end);
        let problem = Diagnostic::error("`<< … >>` on a line of N-Triples or N-Quads is RDF-star from before RDF 1.2");
        match self.scope.repairs.apply(problem, "a blank node that `rdf:reifies` the triple", start..end) {
            Ok(()) => {
                self.outlet.events.repaired(&self.scope.repairs);
                self.statement(steps);
            }
            Err(problem) => self.outlet.events.report(problem),
        }
    }

    fn enter_graph(&mut self, steps: &[Step], brace: Token) -> Result<(), Diagnostic> {
        if self.scope.dialect != Dialect::TriG {
            return Err(Diagnostic::error("Turtle has no graphs")
                .hint("to read the file as TriG, use --from trig")
                .at(brace.span()));
        }
        if self.scope.graph.is_some() {
            return Err(Diagnostic::error("a graph cannot stand in another")
                .hint("close the graph before it with `}`")
                .at(brace.span()));
        }
        let name = steps.first().filter(|step| step.token.kind != Kind::OpenBrace);
        self.graph = name.map(|name| self.builder.term(name.token, self.scope));
        if self.builder.has_faults {
            self.report_faults();
        }
        self.scope.graph = Some(OpenGraph { name: self.graph.map(Into::into) });
        self.outlet.events.hint(Hint::Graph);
        Ok(())
    }

    fn declared_iri(&mut self, token: Token) -> Result<&'a str, Diagnostic> {
        let iri = self.builder.mended_iri(token, self.scope);
        self.outlet.events.repaired(&self.scope.repairs);
        self.builder.take_errors().pop().map_or(Ok(iri), Err)
    }

    fn directive(&mut self, first: &Step, iri: Token) -> Result<(), Diagnostic> {
        self.mention_through(iri.start as usize);
        if self.scope.graph.is_some() {
            return Err(Diagnostic::error("a directive cannot stand in a graph")
                .hint("move it before the `{`")
                .at(first.token.span()));
        }
        match first.role {
            Role::PrefixName => {
                let (name, local) = first.token.text(self.outlet.text).split_once(':').unwrap_or_default();
                if !local.is_empty() {
                    let problem = Diagnostic::error("a prefix ends at its colon").hint(format!("write `{name}:`"));
                    return Err(problem.at(first.token.span()));
                }
                self.builder.expansions.forget_all();
                // An earlier declaration must not stand in for a bad one.
                let namespace = self.declared_iri(iri).inspect_err(|_| self.scope.forget(name))?;
                self.scope.declare(name, namespace);
                self.outlet.events.hint(Hint::Prefix { name, namespace });
            }
            Role::BaseIri => {
                let base = self.declared_iri(iri).inspect_err(|_| self.scope.base = None)?;
                self.scope.base = Some(Base::new(base).map_err(|problem| problem.at(iri.span()))?);
                self.outlet.events.hint(Hint::Base(base));
            }
            _ => {}
        }
        Ok(())
    }
}
