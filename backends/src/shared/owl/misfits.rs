//! The triples that an OWL syntax cannot hold as they are.

use std::borrow::Cow;

use xlat_ir::owl::{Contradiction, Ontology, Respelling, modernise};
use xlat_ir::suggest::{count, shorten};
use xlat_ir::{Dataset, Diagnostic, Fault, Index, OrderedMap, OrderedSet, TermId};

use super::causes::causes;
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::{Target, WriteOptions};

/// How many triples, or names, the messages of one kind show.
const SHOWN: usize = 6;

/// `data` without the forms of OWL 1, each of which gets a warning.
pub fn modernised<'d>(data: &'d Dataset, options: &WriteOptions, target: &mut Target<'_>) -> Cow<'d, Dataset> {
    let Some(modern) = modernise(data) else { return Cow::Borrowed(data) };
    Quoter::new(data, options).warn_of_respellings(&modern.changes, target);
    Cow::Owned(modern.data)
}

/// The positions of triples.
#[derive(Default)]
pub struct Misfits {
    /// They form no axiom.
    pub rest: Vec<u32>,
    /// Each starts an axiom that would read back as other triples with the same meaning.
    respelt: Vec<(u32, Respelling)>,
    contradictions: Vec<Contradiction>,
}

impl Misfits {
    pub fn add(&mut self, ontology: &Ontology) {
        self.rest.extend(&ontology.rest);
        self.respelt.extend(ontology.axioms.entries().iter().filter_map(|it| Some((it.position, it.respelling?))));
        self.contradictions.extend(&ontology.contradictions);
    }

    /// Fails if triples would be lost, unless the run is lenient. All else is a warning.
    pub fn report(&self, index: &Index<'_>, options: &WriteOptions, target: &mut Target<'_>) -> Result<(), Fault> {
        if self.rest.is_empty() && self.respelt.is_empty() && self.contradictions.is_empty() {
            return Ok(());
        }
        let mut quoter = Quoter::new(index.data, options);
        if !self.rest.is_empty() {
            let number = self.rest.len() as u64;
            let triples = count(number, "triple");
            let mut hints = quoter.triples(&self.rest, SHOWN);
            hints.extend(causes(index, &self.rest).into_iter().map(String::from));
            if !options.lenient {
                let problem = Diagnostic::error(format!("{triples} cannot be written, being part of no OWL axiom"));
                return Err(Fault::Misfit(problem.hint_each(hints).hint("to leave them out, use --lenient")));
            }
            let problem = Diagnostic::warning(format!("{triples} left out, being part of no OWL axiom"));
            target.warn(problem.hint_each(hints), number);
        }
        quoter.warn_of_respellings(&self.respelt, target);
        quoter.warn_of_contradictions(&self.contradictions, target);
        Ok(())
    }
}

/// Makes the messages that show terms and triples.
struct Quoter<'d> {
    data: &'d Dataset,
    speller: Speller<'d>,
}

impl<'d> Quoter<'d> {
    fn new(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        let style = Style { allows: &|_| true, extra: &[], fallback: None };
        Quoter { data, speller: Speller::new(data, Prefixes::choose(data, options, &style)) }
    }

    fn term(&mut self, id: TermId) -> String {
        let mut text = Vec::new();
        self.speller.term(&mut text, id);
        shorten(&String::from_utf8_lossy(&text)).into_owned()
    }

    /// The first `most` of the triples at `positions`, as hints.
    fn triples(&mut self, positions: &[u32], most: usize) -> Vec<String> {
        let mut lines = Vec::new();
        for &at in positions.iter().take(most) {
            let quad = self.data.quad_ids()[at as usize];
            lines.push([quad.subject, quad.predicate, quad.object].map(|id| self.term(id)).join(" ") + " .");
        }
        if positions.len() > most {
            lines.push(format!("and {} more", positions.len() - most));
        }
        lines
    }

    fn warn_of_respellings(&mut self, respelt: &[(u32, Respelling)], target: &mut Target<'_>) {
        let mut by_kind: OrderedMap<_, OrderedSet<_>> = OrderedMap::default();
        for &(at, respelling) in respelt {
            by_kind.entry(respelling).or_default().insert(at);
        }
        for (respelling, positions) in by_kind {
            let (what, outcome) = respelling.describe();
            let problem = Diagnostic::warning(format!("OWL 2's standard form does not keep {what}"));
            let triples = self.triples(&Vec::from_iter(positions), SHOWN / 2);
            target.warn(problem.hint_each(triples).hint(format!("the meaning stays: {outcome}")), 0);
        }
    }

    fn warn_of_contradictions(&mut self, contradictions: &[Contradiction], target: &mut Target<'_>) {
        let mut by_name: OrderedMap<_, (Contradiction, OrderedSet<_>)> = OrderedMap::default();
        for &it in contradictions {
            by_name.entry(it.name).or_insert_with(|| (it, OrderedSet::default())).1.insert(it.position);
        }
        let others = by_name.len().saturating_sub(SHOWN);
        for (Contradiction { name, declared, used, .. }, positions) in by_name.into_values().take(SHOWN) {
            let [declared, used] = [declared, used].map(|kind| kind.describe());
            let message = format!("{} is {declared}, but is used as {used}", self.term(name));
            let problem = Diagnostic::warning(message).hint_each(self.triples(&Vec::from_iter(positions), 2));
            target.warn(problem.hint("OWL 2 DL allows only one of the two; mend the declaration or the use"), 0);
        }
        if others > 0 {
            let names = count(others as u64, "more name");
            target.warn(Diagnostic::warning(format!("a use contradicts the declaration of {names}")), 0);
        }
    }
}
