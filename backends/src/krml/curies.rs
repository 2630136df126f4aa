//! Where an IRI is cut to make a CURIE, the only spelling of a resource that states no label.

use foldhash::HashMap;
use xlat_ir::conventions::krml::{BUILT_IN, expand};
use xlat_ir::{Dataset, iri, prefix_table};

use crate::WriteOptions;

/// The namespaces that a definition can give and that `iri` can be written with, the longest first.
pub fn cuts(iri: &str) -> impl Iterator<Item = &str> {
    let ends = memchr::memchr2_iter(b'/', b'#', iri.as_bytes()).rev().take(16);
    ends.map(|at| &iri[..=at]).filter(move |namespace| is_cut(iri, namespace))
}

fn is_cut(iri: &str, namespace: &str) -> bool {
    let local = &iri[namespace.len()..];
    !local.starts_with("//") && iri::check(namespace).is_ok() && expand(namespace, local).is_some_and(|it| it == iri)
}

/// Chooses the namespace for an IRI.
pub struct Namespaces<'d> {
    /// The keys that the user, the source and KRML itself give to namespaces.
    pub declared: HashMap<&'d str, &'d str>,
    /// Those of prefix.cc.
    well_known: HashMap<&'static str, &'static str>,
    /// How many IRIs of the data lie directly in each namespace.
    sizes: HashMap<&'d str, usize>,
}

impl<'d> Namespaces<'d> {
    pub fn new(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        let mut this =
            Namespaces { declared: HashMap::default(), well_known: HashMap::default(), sizes: HashMap::default() };
        let given = options.prefixes.iter().chain(&options.context.prefixes);
        let all = given.chain(data.notes().prefixes.iter().map(|(key, namespace)| (key, namespace)));
        let usable = all.map(|(key, namespace)| (&**key, &**namespace)).filter(|(key, _)| !key.is_empty());
        for (key, namespace) in usable.chain(BUILT_IN) {
            this.declared.entry(namespace).or_insert(key);
        }
        for iri in data.term_ids().filter_map(|id| data.iri(id)) {
            if let Some(at) = iri.rfind(['/', '#']) {
                *this.sizes.entry(&iri[..=at]).or_default() += 1;
            }
        }
        for (key, namespace) in prefix_table::entries() {
            this.well_known.entry(namespace).or_insert(key);
        }
        this
    }

    /// The namespace to write `iri` with, and the key that is wanted for it, if any is.
    pub fn choose(&self, iri: &'d str) -> Option<(&'d str, Option<&'d str>)> {
        if let Some((namespace, &key)) = cuts(iri).find_map(|cut| Some((cut, self.declared.get(cut)?))) {
            return Some((namespace, Some(key)));
        }
        let longest = cuts(iri).next()?;
        let known = self.well_known.get(longest).copied();
        let is_worth_a_key = known.is_some() || self.sizes.get(longest).is_some_and(|&size| size > 1);
        // A web page that has no neighbours is best shown whole, as `https:example.org/about`.
        for (namespace, key) in [("https://", "https"), ("http://", "http")] {
            if (!is_worth_a_key || longest == namespace) && iri.starts_with(namespace) && is_cut(iri, namespace) {
                return Some((namespace, Some(key)));
            }
        }
        Some((longest, known))
    }
}
