//! From what a user types to the terms that it stands for.

use xlat_ir::conventions::howl::CORE_LABELS;
use xlat_ir::suggest::{did_you_mean, either, shorten};
use xlat_ir::{Blank, BlankId, Dataset, Node, OrderedSet, TermId, prefix_table};

use crate::WriteOptions;
use crate::shared::naming::identifiers::local_name;
use crate::shared::naming::{Naming, OBO, distinct};
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;

/// What comes before the last part of an IRI.
const SEPARATORS: [char; 3] = ['/', '#', ':'];

pub struct Directory<'d> {
    pub data: &'d Dataset,
    options: &'d WriteOptions,
    naming: Naming<'d>,
    speller: Speller<'d>,
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

impl<'d> Directory<'d> {
    pub fn new(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        let prefixes = Prefixes::choose(data, options, &Style { allows: &|_| true, extra: &[], fallback: None });
        Directory { data, options, naming: Naming::names(data, options), speller: Speller::new(data, prefixes) }
    }

    /// The terms that `typed` stands for, by the first way of reading it that finds any.
    pub fn find(&self, typed: &str) -> Vec<TermId> {
        let bare = between(typed, '<', '>').unwrap_or(typed);
        let unquoted = between(typed, '\'', '\'').or_else(|| between(typed, '"', '"')).unwrap_or(typed);
        let ways: [&dyn Fn() -> Vec<TermId>; 7] = [
            &|| Vec::from_iter(self.data.find_iri(bare)),
            &|| Vec::from_iter(self.prefixed(typed)),
            &|| self.blank_nodes(typed),
            &|| self.named(typed),
            &|| self.named(unquoted),
            &|| self.qualified(unquoted),
            &|| self.ending_in(bare),
        ];
        ways.iter().map(|way| way()).find(|terms| !terms.is_empty()).unwrap_or_default()
    }

    /// The term of a prefixed name. The prefix may be declared, one that xlat's output has, well known, or OBO's.
    fn prefixed(&self, typed: &str) -> Option<TermId> {
        let (prefix, local) = typed.split_once(':')?;
        let given = self.options.prefixes.iter().chain(&self.options.context.prefixes);
        let declared = given.chain(self.data.notes().prefixes.iter().map(|(name, namespace)| (name, namespace)));
        let chosen = self.speller.prefixes.entries().iter().map(|it| (it.name.as_str(), it.namespace));
        let known = declared.map(|(name, namespace)| (&**name, &**namespace)).chain(chosen);
        let obo = format!("{OBO}{prefix}_");
        let namespaces = known.filter(|&(name, _)| name == prefix).map(|(_, namespace)| namespace);
        let mut namespaces = namespaces.chain(prefix_table::namespace(prefix));
        // Turtle's escapes, as in `ex:a\/b`, are no part of the IRI.
        let local = local.replace('\\', "");
        let find = |namespace: &str| self.data.find_iri(&format!("{namespace}{local}"));
        namespaces.find_map(find).or_else(|| find(&obo))
    }

    /// Those with this label in their source. Each input may have one.
    fn blank_nodes(&self, typed: &str) -> Vec<TermId> {
        let Some(label) = typed.strip_prefix("_:") else { return Vec::new() };
        let has_label = |node| matches!(node, Node::Blank(Blank { id: BlankId::Label(own), .. }) if own == label);
        self.data.term_ids().filter(|&term| has_label(self.data.node(term))).collect()
    }

    /// Every name with its term: those that are declared, and those that statements give, in any language.
    fn names(&self) -> impl Iterator<Item = (TermId, &'d str)> {
        let data = self.data;
        let given = self.options.context.labels.iter();
        let given = given.filter_map(|(text, label)| Some((data.find_iri(label.target.as_iri()?)?, &**text)));
        let own = data.notes().labels.keys().map(|(text, term)| (*term, &**text));
        let core = CORE_LABELS.into_iter().filter_map(|(iri, text)| Some((data.find_iri(iri)?, text)));
        given.chain(own).chain(self.naming.every()).chain(core)
    }

    /// The terms with this name. IRIs go before blank nodes, and a term that is shown by it before one that is not.
    fn named(&self, name: &str) -> Vec<TermId> {
        let terms: OrderedSet<_> =
            self.names().filter(|&(_, text)| text.trim() == name).map(|(term, _)| term).collect();
        let rank = |term| (self.data.is_blank(term), self.naming.best(term).is_some_and(|best| best.trim() != name));
        let best = terms.iter().map(|&term| rank(term)).min();
        terms.into_iter().filter(|&term| Some(rank(term)) == best).collect()
    }

    /// The term that HOWL and `diff` show by a label which is not quite its name, such as `consists of (P1)`.
    fn qualified(&self, label: &str) -> Vec<TermId> {
        let choices = distinct::choices(&self.naming, self.data, &self.speller.prefixes);
        let is_shown_so = |choice: &&distinct::Choice<'_>| choice.labels(self.data).any(|text| text == label);
        choices.iter().filter(is_shown_so).map(|choice| choice.term).collect()
    }

    /// The IRIs whose last parts are `end`, such as `Person`, `#me` or `people/7`.
    fn ending_in(&self, end: &str) -> Vec<TermId> {
        let end = end.strip_prefix(':').unwrap_or(end);
        let fits = |iri: &str| {
            iri.strip_suffix(end).is_some_and(|start| end.starts_with(SEPARATORS) || start.ends_with(SEPARATORS))
        };
        if end.trim_matches(SEPARATORS).is_empty() {
            return Vec::new();
        }
        self.data.term_ids().filter(|&term| self.data.iri(term).is_some_and(fits)).collect()
    }

    /// The prefixed name, the IRI or the blank node label of `term`.
    pub fn identifier(&mut self, term: TermId) -> String {
        let mut text = Vec::new();
        self.speller.term(&mut text, term);
        String::from_utf8_lossy(&text).into()
    }

    /// The help for `typed`, which stands for nothing: what is spelt nearly so, or else the names that hold it.
    pub fn nearest(&mut self, typed: &str, can_be_selected: impl Fn(TermId) -> bool) -> Option<String> {
        let data = self.data;
        let typed = between(typed, '<', '>').or_else(|| between(typed, '\'', '\'')).unwrap_or(typed);
        let names = self.names().filter(|&(term, _)| can_be_selected(term)).map(|(_, text)| text.trim());
        let names: OrderedSet<_> = names.collect();
        let iris = data.term_ids().filter(|&term| can_be_selected(term));
        let iris: Vec<_> = iris.filter_map(|term| Some((term, data.iri(term)?))).collect();
        let identifiers: Vec<String> = if typed.contains(':') {
            let spellings = iris.iter().map(|&(term, iri)| [self.identifier(term), iri.into(), obo_name(iri)]);
            spellings.flatten().collect()
        } else {
            iris.iter().map(|&(_, iri)| local_name(iri).into()).collect()
        };
        let mut spellings = names.clone();
        spellings.extend(identifiers.iter().map(String::as_str).filter(|text| !text.is_empty()));
        did_you_mean(typed, spellings).or_else(|| holding(typed, names))
    }
}

/// `CL:0000540` for that term of OBO, and nothing for any other IRI.
fn obo_name(iri: &str) -> String {
    iri.strip_prefix(OBO).map_or_else(String::new, |local| local.replacen('_', ":", 1))
}

/// Offers the three shortest of `names` that hold every word of `typed`.
fn holding(typed: &str, names: OrderedSet<&str>) -> Option<String> {
    let typed = typed.to_lowercase();
    let holds_all = |name: &&str| {
        let name = name.to_lowercase();
        typed.split_whitespace().all(|word| name.contains(word))
    };
    let mut found: Vec<_> = names.into_iter().filter(holds_all).collect();
    found.sort_by_key(|name| name.len());
    let found: Vec<_> = found.iter().take(3).map(|name| format!("`{}`", shorten(name))).collect();
    (!found.is_empty() && !typed.is_empty()).then(|| format!("did you mean {}?", either(&found)))
}
