//! What KRML cannot hold.

use xlat_ir::conventions::krml::{built_in, split_curie};
use xlat_ir::suggest::{count, shorten};
use xlat_ir::{Dataset, Diagnostic, Fault, Hint, Literal, OrderedMap, Quad, Sink, Tag, Term, language};

use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::{Target, WriteOptions};

/// How many statements are shown for each cause.
const SHOWN: usize = 3;

const WAY_OUT: &str = "write Knotlet or HOWL (--to knotlet, --to howl); to leave such statements out, use --lenient";
/// The same for graphs and triple terms.
const WAY_OUT_OF_BOTH: &str =
    "write HOWL (--to howl), as Knotlet cannot hold this either; to leave such statements out, use --lenient";

/// Refuses a quad with a term that KRML has no spelling for.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    let refusal = |what: &str, way_out: &str| Err(Diagnostic::error(format!("KRML cannot hold {what}")).hint(way_out));
    if matches!(quad.object, Term::Triple(_)) {
        return refusal("a triple term", WAY_OUT_OF_BOTH);
    }
    if matches!(quad.graph, Some(Term::Blank(_))) {
        return refusal("a graph that is named by a blank node", WAY_OUT_OF_BOTH);
    }
    let mut terms = [quad.subject, Term::Iri(quad.predicate), quad.object].into_iter().chain(quad.graph);
    terms.find_map(term_fault).map_or(Ok(()), |what| refusal(&what, WAY_OUT))
}

fn term_fault(term: Term<'_>) -> Option<String> {
    match term {
        Term::Literal(literal) if literal.text.contains('\0') => Some("the character U+0000".into()),
        Term::Literal(Literal { tag: Tag::Language(tag, _), .. }) if !language::is_tag(tag) => {
            Some(format!("the language tag `{}`, which is not well formed", shorten(tag)))
        }
        Term::Iri(iri) | Term::Literal(Literal { tag: Tag::Datatype(iri), .. }) => {
            let reason = match split_curie(iri) {
                Some((key, _)) if built_in(key).is_some() => "it would take for a prefixed name",
                _ if iri.ends_with(char::is_whitespace) => "ends with a space",
                _ => return None,
            };
            Some(format!("<{}>, which {reason}", shorten(iri)))
        }
        _ => None,
    }
}

/// Why a statement does not fit, where only the whole dataset can tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause {
    SecondGraph,
    Language,
    UnlabelledIri,
    UnlabelledBlank,
    /// A blank node needs a name, and none of its labels can be one.
    NoName,
    /// Blank nodes that have no name form a ring, or too long a chain.
    Nesting,
    List,
}

impl Cause {
    fn describe(self) -> &'static str {
        match self {
            Cause::SecondGraph => "a document is one graph, so use --merge-graphs, or pick one with --graph IRI",
            Cause::Language => "a tag that does not start with two or three letters must be the document's language",
            Cause::UnlabelledIri => {
                "an IRI with no `/` or `#` is a link, which gives it a label, so it needs an rdfs:label"
            }
            Cause::UnlabelledBlank => "a blank node is written as its label, so it needs an rdfs:label, or an IRI",
            Cause::NoName => {
                "a blank node that is used twice needs a plain label that no other such node has, and cannot be a class"
            }
            Cause::Nesting => "a blank node on a ring, or nested this deep, needs a label that no other has",
            Cause::List => "a list must be well formed, the value of one statement, and no item of another list",
        }
    }
}

/// The position of a statement that does not fit, and why.
pub type Misfit = (u32, Cause);

/// The statements that do not fit, for a message.
#[derive(Default)]
pub struct Misfits {
    /// How many there are for each cause, and the first of them.
    by_cause: OrderedMap<Cause, (u64, Vec<String>)>,
}

impl Misfits {
    pub fn add(&mut self, data: &Dataset, options: &WriteOptions, misfits: &[Misfit]) {
        let style = Style { allows: &|_| true, extra: &[], fallback: None };
        let speller = Speller::new(data, Prefixes::choose(data, options, &style));
        for &(at, cause) in misfits {
            let (number, shown) = self.by_cause.entry(cause).or_default();
            *number += 1;
            if shown.len() < SHOWN {
                let quad = data.quad_ids()[at as usize];
                let mut line = String::from("  ");
                for id in [quad.subject, quad.predicate, quad.object].into_iter().chain(quad.graph) {
                    let mut text = Vec::new();
                    speller.term(&mut text, id);
                    line.extend([&*shorten(&String::from_utf8_lossy(&text)), " "]);
                }
                shown.push(line + ".");
            }
        }
    }

    fn total(&self) -> u64 {
        self.by_cause.values().map(|(number, _)| number).sum()
    }

    fn hints(&self) -> Vec<String> {
        let mut hints = Vec::new();
        for (cause, (number, shown)) in &self.by_cause {
            hints.push(format!("{}:", cause.describe()));
            hints.extend(shown.iter().cloned());
            if *number > SHOWN as u64 {
                hints.push(format!("  and {} more", number - SHOWN as u64));
            }
        }
        hints
    }

    pub fn error(&self) -> Diagnostic {
        Diagnostic::error(format!("KRML cannot hold {}", count(self.total(), "statement")))
            .hint_each(self.hints())
            .hint(if self.by_cause.contains_key(&Cause::SecondGraph) { WAY_OUT_OF_BOTH } else { WAY_OUT })
    }

    /// Tells of them, if a lenient run has left any out.
    pub fn warn(&self, target: &mut Target<'_>) {
        if self.total() > 0 {
            let message = format!("{} left out, which KRML cannot hold", count(self.total(), "statement"));
            target.warn(Diagnostic::warning(message).hint_each(self.hints()), self.total());
        }
    }
}

/// The sink that copies a dataset without some of its statements.
struct Sieve {
    /// By position, for the statements that are still to come.
    is_kept: std::vec::IntoIter<bool>,
    copy: Dataset,
}

impl Sink for Sieve {
    fn quad(&mut self, quad: &Quad<'_>) -> Result<(), Fault> {
        if self.is_kept.next() == Some(true) { self.copy.quad(quad) } else { Ok(()) }
    }

    fn hint(&mut self, hint: Hint<'_>) {
        self.copy.hint(hint);
    }
}

/// `data` with its hints, and without `misfits`.
pub fn without(data: &Dataset, misfits: &[Misfit]) -> Result<Dataset, Fault> {
    let mut is_kept = vec![true; data.len()];
    for &(at, _) in misfits {
        is_kept[at as usize] = false;
    }
    let mut sieve = Sieve { is_kept: is_kept.into_iter(), copy: Dataset::new() };
    data.replay_with_hints(&mut sieve)?;
    Ok(sieve.copy)
}
