//! What the line of each resource says.

use foldhash::{HashMap, HashSet};
use xlat_ir::TermId;
use xlat_ir::blank::push_label_for_name;
use xlat_ir::conventions::knotlet::text::escape;
use xlat_ir::vocab::rdf;

use super::entries::Entries;
use super::labels::{Label, Labels};
use super::places::{Place, Places};
use super::source::Source;
use crate::shared::slots::Slots;
use crate::shared::spelling::blanks::BlankLabels;

pub enum Form {
    /// `The Beatles`, `.Julia` or `:Yoko`, which states the label at this position.
    Labelled(String, u32),
    /// `<_:b1>`.
    Identified(String),
    /// `> text`, which states the `rdf:value` at this position.
    Value(u32),
}

/// The form of each node that is neither a mere `.` nor a mere IRI.
pub struct Nodes(Slots<Form>);

impl Nodes {
    /// A label that turns out to have no place on the line of its node is added to `entries`.
    pub fn new(
        source: &Source<'_, '_>,
        labels: &Labels<'_>,
        entries: &mut Entries<'_, '_>,
        places: &mut Places,
    ) -> Self {
        let data = source.index.data;
        // Whether more than one line stands for a node.
        let repeats: Vec<bool> =
            data.term_ids().map(|node| entries.mentions(node) + u32::from(places.of(node) == Place::Top) > 1).collect();
        let names = names(source, labels, &repeats);
        let (mut forms, mut nameless) = (Slots::default(), Vec::new());
        for node in data.term_ids() {
            let labelled =
                |mark: &str, label: Label<'_>| Form::Labelled([mark, &escape(label.text)].concat(), label.position);
            let form = match labels.of(node) {
                Some(label) if !data.is_blank(node) => labelled(":", label),
                None if !data.is_blank(node) => continue,
                Some(label) if names.get(label.text) == Some(&node) => labelled("", label),
                label if repeats[node.index()] => {
                    if let Some(label) = label {
                        entries.add(label.position);
                        if places.of(node) == Place::Nowhere {
                            places.raise(node);
                        }
                    }
                    nameless.push(node);
                    continue;
                }
                Some(label) => labelled(".", label),
                None => match value(source, entries, node) {
                    Some(position) => Form::Value(position),
                    None => continue,
                },
            };
            forms.insert(node.index(), form);
        }
        identify(source, &nameless, &names, &mut forms);
        Nodes(forms)
    }

    pub fn of(&self, node: TermId) -> Option<&Form> {
        self.0.get(node.index())
    }
}

/// The blank node that each name stands for: the only one with that label, or else the only one of them that `repeats`.
fn names<'d>(source: &Source<'_, '_>, labels: &Labels<'d>, repeats: &[bool]) -> HashMap<&'d str, TermId> {
    let mut claims: HashMap<&str, Vec<TermId>> = HashMap::default();
    for node in source.index.data.term_ids() {
        if let Some(label) = labels.of(node).filter(|label| label.is_name) {
            claims.entry(label.text).or_default().push(node);
        }
    }
    let mut names = HashMap::default();
    for (text, mut nodes) in claims {
        let is_unique = nodes.len() == 1;
        let had_dot = |node| source.is_outline && source.identifier(node).is_none();
        nodes.retain(|&node| repeats[node.index()] || is_unique && !had_dot(node));
        if let [node] = nodes[..] {
            names.insert(text, node);
        }
    }
    names
}

/// The position of the literal that can stand for the blank `node`. It does so only with a predicate under it.
fn value(source: &Source<'_, '_>, entries: &Entries<'_, '_>, node: TermId) -> Option<u32> {
    let data = source.index.data;
    let mut all = entries.under(node);
    if all.len() < 2 {
        return None;
    }
    let entry = all.find(|entry| data.predicate(entry.predicate) == rdf::VALUE && data.literal(entry.target).is_some());
    entry.map(|entry| entry.position)
}

/// Gives each of `nodes` an identifier, which is not that of a name.
fn identify(source: &Source<'_, '_>, nodes: &[TermId], names: &HashMap<&str, TermId>, forms: &mut Slots<Form>) {
    if nodes.is_empty() {
        return;
    }
    let mut taken = HashSet::default();
    for name in names.keys() {
        let mut identifier = "_:".to_owned();
        push_label_for_name(&mut identifier, name);
        taken.insert(identifier);
    }
    let blanks = BlankLabels::new(source.index.data);
    for &node in nodes {
        let mut bytes = Vec::new();
        blanks.push(&mut bytes, node);
        let mut identifier = String::from_utf8_lossy(&bytes).into_owned();
        while !taken.insert(identifier.clone()) {
            identifier.push('_');
        }
        forms.insert(node.index(), Form::Identified(format!("<{identifier}>")));
    }
}
