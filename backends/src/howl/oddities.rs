//! Literals that a reader would take for a slip, and the spelling that shows them to be meant.

use xlat_ir::conventions::howl::linking::Linking;
use xlat_ir::conventions::howl::marks::Mark;
use xlat_ir::conventions::howl::slips::{self, Known};
use xlat_ir::conventions::howl::tables::is_formula_error;
use xlat_ir::conventions::howl::{label_fault, needs_escape};
use xlat_ir::vocab::{rdf, rdfs};
use xlat_ir::{Dataset, Literal, Tag, TermId, lexical};

use super::medium::Medium;
use super::names::Namer;

/// How a literal is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Spelling {
    Ordinary,
    /// With `[PLAIN]`, even where that is the default.
    Marked,
    /// In the Turtle escape.
    Escaped,
}

/// Adds the predicates that link in `data` to `linking`.
pub fn learn_links(data: &Dataset, linking: &mut Linking) {
    let rdf_type = data.find_iri(rdf::TYPE);
    // By term, whether it is a predicate of which there is no more to learn.
    let mut is_known = vec![false; data.term_count()];
    for quad in data.quad_ids() {
        if !is_known[quad.predicate.index()] && data.literal(quad.object).is_none() {
            linking.learn(data.iri(quad.subject), data.predicate(quad.predicate), data.iri(quad.object));
            is_known[quad.predicate.index()] = Some(quad.predicate) != rdf_type;
        }
    }
}

/// Whether `data` asserts a label that starts like the sign of a `>` line.
pub fn has_signed_labels(data: &Dataset) -> bool {
    let label = data.find_iri(rdfs::LABEL);
    let labels = data.quad_ids().iter().filter(|quad| Some(quad.predicate) == label);
    labels.filter_map(|quad| data.literal(quad.object)).any(|literal| Mark::starting(literal.text).is_some())
}

/// Whether the subject line `name`, which stands for `iri`, could be taken for a statement that lacks its space.
pub fn looks_glued(name: &str, iri: &str, data: &Dataset) -> bool {
    slips::glued_statements(name)
        .any(|length| iri.strip_suffix(&name[length..]).is_some_and(|it| data.is_part() || data.find_iri(it).is_some()))
}

/// All that a reader of the output may know at one value.
struct Reader<'r, 'l, 'd> {
    namer: &'r Namer<'l, 'd>,
    predicate: TermId,
    may_know_any_prefix: bool,
}

impl Known for Reader<'_, '_, '_> {
    fn has_prefix(&self, name: &str) -> bool {
        self.may_know_any_prefix || self.namer.declared.contains(name) || self.namer.labels.context_has_prefix(name)
    }

    fn has_label(&self, text: &str) -> bool {
        // A part does not know the labels that earlier parts asserted.
        if self.namer.speller.data.is_part() {
            return label_fault(text).is_none();
        }
        self.namer.labels.is_known(text)
            || self.namer.syntaxes.iter().any(|syntax| syntax.label.is_some_and(|label| label.text == text))
    }

    fn links(&self) -> bool {
        let predicate = self.namer.speller.data.predicate(self.predicate);
        let linking = self.namer.linking;
        linking.is_full() || linking.contains(predicate) || self.namer.labels.links_in_context(predicate)
    }
}

/// The spelling of `literal`, as a value of `predicate` or an item of one.
pub fn spelling(literal: Literal<'_>, predicate: TermId, namer: &Namer<'_, '_>) -> Spelling {
    if needs_escape(literal.text) || lexical::is_ill_typed(literal) {
        return Spelling::Escaped;
    }
    // The rehearsal has to find every use of the escape, and does not yet know which prefixes will be declared.
    let is_plain = literal.tag == Tag::Plain;
    let reader = Reader { namer, predicate, may_know_any_prefix: namer.has_forgotten_prefixes || !is_plain };
    let is_odd = slips::find(literal, &reader).is_some()
        || namer.labels.medium != Medium::Howl && is_formula_error(literal.text);
    match (is_odd, is_plain) {
        (false, _) => Spelling::Ordinary,
        (true, true) => Spelling::Marked,
        (true, false) => Spelling::Escaped,
    }
}
