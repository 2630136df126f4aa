//! Choosing prefixes: those of the user and the source, then well-known ones, then made-up ones.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::collections::hash_map::Entry;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::{HashMap, HashSet};
use xlat_ir::{Dataset, Node, OrderedMap, TermId, chars, iri, prefix_table};

use super::locator::Locator;
use super::namer::Namer;
use crate::WriteOptions;

const NONE: u32 = u32::MAX;

pub struct Prefix<'d> {
    pub name: String,
    pub namespace: &'d str,
    /// Whether `--context` declares it.
    pub is_given: bool,
    is_used: AtomicBool,
}

impl Prefix<'_> {
    /// Whether the output has used it so far.
    #[inline]
    pub fn is_used(&self) -> bool {
        self.is_used.load(Ordering::Relaxed)
    }

    /// Threads that only read the flag do not slow each other down.
    #[inline]
    fn mark_used(&self) {
        if !self.is_used() {
            self.is_used.store(true, Ordering::Relaxed);
        }
    }
}

/// What a syntax asks of its prefixes.
pub struct Style<'s, 'd> {
    /// Whether a name that Turtle allows will do.
    pub allows: &'s dyn Fn(&str) -> bool,
    /// IRIs that the writer may need beside those of the dataset.
    pub extra: &'s [&'d str],
    /// A prefix to rank after those of the source.
    pub fallback: Option<(&'d str, &'d str)>,
}

#[derive(Default)]
pub struct Prefixes<'d> {
    entries: Vec<Prefix<'d>>,
    by_namespace: HashMap<&'d str, u32>,
    /// The lengths of the namespaces, which are the only places where an IRI can be cut.
    lengths: BTreeSet<usize>,
    /// The entry for each term.
    of_term: Vec<u32>,
    /// How namespaces, and IRIs that have no prefix, are written.
    pub locator: Locator<'d>,
}

/// The length of `iri` up to its last `/`, `#` or `:`. A plain local name holds none of them.
fn stem(iri: &str) -> usize {
    memchr::memrchr3(b'/', b'#', b':', iri.as_bytes()).map_or(0, |at| at + 1)
}

/// The longest start of `iri` that ends as a stem does, is an IRI itself, and leaves a rest that is not that of a URL.
fn any_namespace(iri: &str) -> Option<&str> {
    let ends = memchr::memchr3_iter(b'/', b'#', b':', iri.as_bytes()).rev().take(16);
    let mut cuts = ends.map(|at| iri.split_at(at + 1));
    let (namespace, _) =
        cuts.find(|(start, rest)| !rest.is_empty() && !rest.starts_with('/') && iri::check(start).is_ok())?;
    Some(namespace)
}

fn is_local(local: &str) -> bool {
    !local.is_empty() && chars::is_plain_local(local)
}

/// How often each term is written at most.
fn use_counts(data: &Dataset) -> Vec<u32> {
    let mut counts = vec![0u32; data.term_count()];
    for quad in data.quad_ids() {
        for id in [quad.subject, quad.predicate, quad.object].into_iter().chain(quad.graph) {
            counts[id.index()] = counts[id.index()].saturating_add(1);
        }
    }
    for id in data.term_ids().rev() {
        let count = counts[id.index()];
        let parts =
            if let Node::Triple(parts) = data.node(id) { parts.map(Some) } else { [data.datatype(id), None, None] };
        for part in parts.into_iter().flatten() {
            counts[part.index()] = counts[part.index()].saturating_add(count);
        }
    }
    counts
}

/// How much a namespace with no prefix is used.
#[derive(Default)]
struct Usage {
    /// The number of different IRIs in it.
    iris: u32,
    /// How often they are written.
    uses: u32,
}

/// What the IRIs of an output need, beside the declared prefixes.
struct Needs<'d> {
    /// By entry, whether some IRI can be written with it.
    is_needed: Vec<bool>,
    /// The namespaces that have no prefix yet.
    bare: OrderedMap<&'d str, Usage>,
    /// The terms in those namespaces.
    waiting: Vec<TermId>,
}

impl<'d> Prefixes<'d> {
    pub fn choose(data: &'d Dataset, options: &'d WriteOptions, style: &Style<'_, 'd>) -> Self {
        Self::located(data, options, style, Locator::default())
    }

    /// The same, for a document that can hold relative IRIs.
    pub fn located(data: &'d Dataset, options: &'d WriteOptions, style: &Style<'_, 'd>, locator: Locator<'d>) -> Self {
        let mut this = Prefixes { of_term: vec![NONE; data.term_count()], locator, ..Prefixes::default() };
        this.add_declared(data, options, style);
        let needs = this.assign_declared(data, style.extra);
        let mut namer =
            Namer::new(style.allows, options.context.prefixes.keys().map(|name| name.to_string()).collect());
        this.name_declared(&needs.is_needed, options, &mut namer);
        this.add_missing(&needs.bare, &mut namer);
        for id in needs.waiting {
            this.of_term[id.index()] = data.iri(id).and_then(|iri| this.find(iri)).unwrap_or(NONE);
        }
        this
    }

    /// Only those of the context, for a document that can declare none.
    pub fn given(data: &'d Dataset, options: &'d WriteOptions, style: &Style<'_, 'd>, locator: Locator<'d>) -> Self {
        let mut this = Prefixes { of_term: vec![NONE; data.term_count()], locator, ..Prefixes::default() };
        for (name, namespace) in &options.context.prefixes {
            if chars::is_prefix(name) && (style.allows)(name) && !options.prefixes.contains_key(name) {
                this.add(name.to_string(), namespace, true);
            }
        }
        this.assign_declared(data, style.extra);
        this
    }

    /// Gives each term the declared prefix that fits it, and takes note of the IRIs that none fits.
    fn assign_declared(&mut self, data: &'d Dataset, extra: &[&'d str]) -> Needs<'d> {
        let counts = use_counts(data);
        let in_use =
            data.term_ids().filter(|id| counts[id.index()] > 0).filter_map(|id| Some((Some(id), data.iri(id)?)));
        let mut needs =
            Needs { is_needed: vec![false; self.entries.len()], bare: OrderedMap::default(), waiting: Vec::new() };
        for (id, iri) in in_use.chain(extra.iter().map(|&iri| (None, iri))) {
            if let Some(entry) = self.find(iri) {
                needs.is_needed[entry as usize] = true;
                if let Some(id) = id {
                    self.of_term[id.index()] = entry;
                }
                continue;
            }
            if let Some(entry) = self.entry_of(iri) {
                needs.is_needed[entry] = true;
            }
            let (namespace, local) = iri.split_at(stem(iri));
            if is_local(local)
                && iri::is_open_ended(namespace)
                && iri::scheme(iri).is_some_and(|scheme| scheme.len() + 1 < namespace.len())
                && self.locator.reference(iri).is_none()
            {
                let usage = needs.bare.entry(namespace).or_default();
                usage.iris += 1;
                if let Some(id) = id {
                    usage.uses = usage.uses.saturating_add(counts[id.index()]);
                    needs.waiting.push(id);
                }
            }
        }
        needs
    }

    /// Gives each declared prefix that is needed a name that the syntax allows and no other has.
    fn name_declared(&mut self, is_needed: &[bool], options: &WriteOptions, namer: &mut Namer<'_>) {
        for (entry, &is_needed) in self.entries.iter_mut().zip(is_needed) {
            if !is_needed || entry.is_given {
                continue;
            }
            let is_chosen = options.prefixes.get(entry.name.as_str()).is_some_and(|iri| **iri == *entry.namespace);
            if is_chosen {
                namer.taken.remove(&entry.name);
            }
            entry.name = namer.claim(&entry.name, entry.namespace);
        }
    }

    /// Adds a prefix for each `bare` namespace that is well known, or used enough to be worth a made-up one.
    fn add_missing(&mut self, bare: &OrderedMap<&'d str, Usage>, namer: &mut Namer<'_>) {
        if bare.is_empty() {
            return;
        }
        for (key, namespace) in prefix_table::entries() {
            if bare.contains_key(namespace) && !self.by_namespace.contains_key(namespace) {
                self.add(namer.claim(key, namespace), namespace, false);
            }
        }
        // A declared prefix that is not needed today may be tomorrow.
        namer.taken.extend(self.entries.iter().map(|entry| entry.name.clone()));
        let mut worthy: Vec<_> = bare.iter().filter(|(_, usage)| usage.iris >= 2 && usage.uses >= 3).collect();
        // Of two that want one name, the far more used gets it, so that one more statement seldom decides.
        worthy.sort_unstable_by_key(|&(namespace, usage)| (Reverse(usage.uses.ilog2()), namespace));
        let mut named: Vec<_> = Vec::new();
        for (&namespace, _) in worthy {
            if !self.by_namespace.contains_key(namespace) {
                named.push((namer.make_up(namespace), namespace));
            }
        }
        named.sort_unstable();
        for (name, namespace) in named {
            self.add(name, namespace, false);
        }
    }

    fn add_declared(&mut self, data: &'d Dataset, options: &'d WriteOptions, style: &Style<'_, 'd>) {
        let allowed = |name: &str| chars::is_prefix(name) && (style.allows)(name);
        for (name, namespace) in &options.prefixes {
            self.add(name.to_string(), namespace, false);
        }
        for (name, namespace) in
            options.context.prefixes.iter().filter(|(name, _)| !options.prefixes.contains_key(*name))
        {
            self.add(name.to_string(), namespace, allowed(name));
        }
        let declared = data.notes().prefixes.iter().map(|(name, namespace)| (&**name, &**namespace));
        for (name, namespace) in declared.chain(style.fallback).filter(|(name, _)| !name.is_empty() || allowed(name)) {
            self.add(name.into(), namespace, false);
        }
    }

    fn add(&mut self, name: String, namespace: &'d str, is_given: bool) {
        if let Entry::Vacant(vacant) = self.by_namespace.entry(namespace) {
            vacant.insert(self.entries.len() as u32);
            self.lengths.insert(namespace.len());
            self.entries.push(Prefix { name, namespace, is_given, is_used: AtomicBool::new(false) });
        }
    }

    /// The entry with the longest namespace that leaves a plain local name.
    fn find(&self, iri: &str) -> Option<u32> {
        self.lengths.range(stem(iri)..iri.len()).rev().find_map(|&length| {
            let (namespace, local) = iri.split_at_checked(length)?;
            let entry = *self.by_namespace.get(namespace)?;
            is_local(local).then_some(entry)
        })
    }

    /// The prefix and the local name of the term `id`, which is `iri`. The prefix now counts as used.
    #[inline]
    pub fn split<'i>(&self, id: Option<TermId>, iri: &'i str) -> Option<(&str, &'i str)> {
        let entry = id.map_or_else(|| self.find(iri).unwrap_or(NONE), |id| self.of_term[id.index()]);
        let entry = self.entries.get(entry as usize)?;
        entry.mark_used();
        Some((&entry.name, &iri[entry.namespace.len()..]))
    }

    /// The entry whose namespace is all of `iri`.
    #[inline]
    fn entry_of(&self, iri: &str) -> Option<usize> {
        if self.lengths.contains(&iri.len()) { self.by_namespace.get(iri).map(|&entry| entry as usize) } else { None }
    }

    /// The prefix whose namespace is `iri`, which stands in a quad and has no other prefix. It now counts as used.
    pub fn whole(&self, iri: &str) -> Option<&str> {
        let entry = self.entry_of(iri)?;
        self.entries[entry].mark_used();
        Some(&self.entries[entry].name)
    }

    /// The name of the prefix that the term `id` would be written with.
    pub fn name_of(&self, id: TermId) -> Option<&str> {
        self.entries.get(self.of_term[id.index()] as usize).map(|entry| entry.name.as_str())
    }

    /// How many bytes the term `id`, which is `iri`, takes in Turtle.
    pub fn width(&self, id: TermId, iri: &str) -> usize {
        match self.entries.get(self.of_term[id.index()] as usize).or_else(|| self.entries.get(self.entry_of(iri)?)) {
            Some(entry) => entry.name.len() + 1 + iri.len() - entry.namespace.len(),
            None => self.locator.spell(iri).len() + 2,
        }
    }

    /// The same, with a prefix for each IRI that `needs_one`, in a syntax that takes any text as a local name.
    pub fn covering(mut self, data: &'d Dataset, style: &Style<'_, 'd>, needs_one: fn(&str) -> bool) -> Self {
        let mut is_named: HashSet<u32> = self.of_term.iter().copied().collect();
        is_named.extend(style.extra.iter().filter_map(|iri| self.find(iri)));
        let named = is_named.iter().filter_map(|&entry| self.entries.get(entry as usize));
        let mut namer = Namer::new(style.allows, named.map(|entry| entry.name.clone()).collect());
        for id in data.term_ids() {
            let Some(iri) = data.iri(id).filter(|iri| self.of_term[id.index()] == NONE && needs_one(iri)) else {
                continue;
            };
            let Some(namespace) = any_namespace(iri) else { continue };
            if !self.by_namespace.contains_key(namespace) {
                is_named.insert(self.entries.len() as u32);
                self.add(namer.make_up(namespace), namespace, false);
            }
            let number = self.by_namespace[namespace];
            if is_named.insert(number) {
                let entry = &mut self.entries[number as usize];
                entry.name = namer.claim(&entry.name, namespace);
            }
            self.of_term[id.index()] = number;
        }
        self
    }

    /// The same, where the names in `fixed` can stand for no other namespace.
    pub fn reserving(mut self, fixed: &[(&str, &str)]) -> Self {
        for at in 0..self.entries.len() {
            let Prefix { name, namespace, .. } = &self.entries[at];
            if fixed.iter().any(|fixed| fixed.0 == name && fixed.1 != *namespace) {
                let taken: HashSet<_> = self.entries.iter().map(|entry| &entry.name).collect();
                let free = (2..).map(|number| format!("{name}-{number}")).find(|name| !taken.contains(name));
                drop(taken);
                self.entries[at].name = free.unwrap_or_default();
            }
        }
        self
    }

    /// The name and the namespace of each prefix that the output has used. They then count as unused again.
    pub fn take_used(&mut self) -> impl Iterator<Item = (&str, &str)> {
        self.entries
            .iter_mut()
            .filter_map(|entry| std::mem::take(entry.is_used.get_mut()).then_some((&*entry.name, entry.namespace)))
    }

    pub fn entries(&self) -> &[Prefix<'d>] {
        &self.entries
    }

    /// The prefixes that the output has used.
    pub fn used(&self) -> impl Iterator<Item = &Prefix<'d>> {
        self.entries.iter().filter(|entry| entry.is_used())
    }
}
