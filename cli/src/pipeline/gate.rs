//! The gate: the sink in front of the writers. It picks graphs, and refuses what an output format cannot hold while
//! the input is being read, so that the refusal has a place.

use std::io;

use xlat_ir::suggest::sketch;
use xlat_ir::{Diagnostic, Fault, Hint, Quad, Sink, Term};

use super::waiting::Late;
use crate::formats::Format;
use crate::formats::abilities::Check;

/// Which graphs of a dataset are written, and as what.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Graphs {
    /// All, as they are. A named graph is an error if the output format has none.
    #[default]
    All,
    /// All, as the default graph.
    Merged,
    /// Only the default graph.
    Default,
    /// Only the graph with this IRI, as the default graph.
    Named(String),
}

/// What may pass.
#[derive(Clone)]
pub struct Rules {
    graphs: Graphs,
    /// An output format that has no named graphs.
    without_graphs: Option<&'static Format>,
    checks: Vec<Check>,
}

/// What becomes of the statements of one graph.
enum Choice {
    Keep,
    MakeDefault,
    LeaveOut,
}

impl Rules {
    pub fn new(graphs: &Graphs, outputs: &[&'static Format]) -> Self {
        let lacks_graphs = |format: &&Format| format.writing.get().is_some_and(|writing| !writing.holds_graphs);
        Rules {
            graphs: graphs.clone(),
            without_graphs: outputs.iter().copied().find(lacks_graphs),
            checks: outputs.iter().filter_map(|format| format.writing.get()?.check).collect(),
        }
    }

    /// Whether the statements of every graph pass.
    pub fn keeps_all(&self) -> bool {
        matches!(self.graphs, Graphs::All | Graphs::Merged)
    }

    #[inline]
    fn choose(&self, graph: &Option<Term<'_>>) -> Choice {
        match (&self.graphs, graph) {
            (Graphs::All, _) | (Graphs::Merged | Graphs::Default, None) => Choice::Keep,
            (Graphs::Merged, Some(_)) => Choice::MakeDefault,
            (Graphs::Named(wanted), Some(Term::Iri(name))) if wanted == name => Choice::MakeDefault,
            (Graphs::Default | Graphs::Named(_), _) => Choice::LeaveOut,
        }
    }
}

pub struct Gate<S> {
    pub rules: Rules,
    pub sink: S,
    /// How many quads have passed.
    pub quads: u64,
    /// Whether the last statement or subject was left out, as the comment at the end of its line then is.
    has_left_out: bool,
}

impl<S: Sink> Gate<S> {
    pub fn new(rules: Rules, sink: S) -> Self {
        Gate { rules, sink, quads: 0, has_left_out: false }
    }

    #[inline]
    fn choose(&mut self, graph: &Option<Term<'_>>) -> Choice {
        let choice = self.rules.choose(graph);
        self.has_left_out = matches!(choice, Choice::LeaveOut);
        choice
    }

    #[inline(always)]
    fn pass(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        if let (Some(name), Some(format)) = (quad.graph, self.rules.without_graphs) {
            return Err(no_graphs(format, name));
        }
        for check in &self.rules.checks {
            check(quad)?;
        }
        self.sink.quad(quad)?;
        self.quads += 1;
        Ok(())
    }
}

#[cold]
fn no_graphs(format: &Format, graph: Term<'_>) -> Fault {
    let problem = format!("{} has no named graphs, and this statement is in {}", format.title(), sketch(graph));
    Fault::Misfit(
        Diagnostic::error(problem).hint("use --merge-graphs, pick one with --graph IRI, or write trig or nquads"),
    )
}

impl<S: Late> Late for Gate<S> {
    fn start_late(&mut self, shares_nodes: bool) {
        self.sink.start_late(shares_nodes);
    }

    fn close_gap(&mut self) -> Result<(), Fault> {
        self.sink.close_gap()
    }
}

impl<S: Sink> Sink for Gate<S> {
    #[inline]
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        match self.choose(&quad.graph) {
            Choice::Keep => self.pass(quad),
            Choice::MakeDefault => self.pass(&Quad { graph: None, ..*quad }),
            Choice::LeaveOut => Ok(()),
        }
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        match hint {
            Hint::TopLevel { subject, graph } => match self.choose(&graph) {
                Choice::Keep => self.sink.hint(hint),
                Choice::MakeDefault => self.sink.hint(Hint::TopLevel { subject, graph: None }),
                Choice::LeaveOut => {}
            },
            Hint::TrailingComment { .. } if self.has_left_out => {}
            Hint::Graph | Hint::Prefix { .. } | Hint::Base(_) => {
                self.has_left_out = false;
                self.sink.hint(hint);
            }
            _ => self.sink.hint(hint),
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        self.sink.finish()
    }
}
