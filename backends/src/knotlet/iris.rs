//! How IRIs are spelt. Knotlet declares nothing, so only what a reader knows by itself can make one shorter.

use std::borrow::Cow;

use foldhash::HashMap;
use percent_encoding::percent_decode_str;
use xlat_ir::conventions::knotlet::names::{Identifier, in_vocabulary, single_spaced};
use xlat_ir::conventions::knotlet::slips::{self, Keys, Standing};
use xlat_ir::conventions::knotlet::text::is_unprintable;
use xlat_ir::conventions::outline::DEFAULT_BASE;
use xlat_ir::vocab::rdf;
use xlat_ir::{Dataset, Diagnostic, chars, prefix_table};

use crate::WriteOptions;

pub struct Iris<'d> {
    /// What a reader takes each key for.
    namespaces: HashMap<&'d str, &'d str>,
    /// The key to write for each namespace that has one.
    keys: HashMap<&'d str, &'d str>,
}

/// Whether `key` is one that prefix.cc has from somebody's tutorial, and would puzzle the reader.
fn is_stray(key: &str, namespace: &str) -> bool {
    key != "ex" && ["example.org/", "example.com/"].iter().any(|host| namespace.contains(host))
}

impl<'d> Iris<'d> {
    pub fn new(data: &'d Dataset, options: &'d WriteOptions) -> Self {
        let mut namespaces: HashMap<&str, &str> = prefix_table::entries().collect();
        let pairs = |map: &'d xlat_ir::OrderedMap<Box<str>, Box<str>>| map.iter().map(|(key, iri)| (&**key, &**iri));
        for (key, namespace) in pairs(&options.context.prefixes) {
            namespaces.entry(key).or_insert(namespace);
        }
        // A key with two meanings would be misread in silence by a reader that has, or lacks, the same options.
        let is_sure = |&(key, namespace): &(&str, &str)| {
            let given = [&options.prefixes, &options.context.prefixes].map(|map| map.get(key));
            given.into_iter().flatten().all(|given| **given == *namespace)
                && key.starts_with(char::is_alphabetic)
                && chars::is_prefix(key)
        };
        let declared = data.notes().prefixes.iter().map(|(key, namespace)| (&**key, &**namespace));
        let wished = pairs(&options.prefixes).chain(pairs(&options.context.prefixes)).chain(declared);
        let known = wished.filter_map(|(key, namespace)| {
            let spellings = [key, &key.to_lowercase()].map(|key| namespaces.get_key_value(key));
            spellings.into_iter().flatten().map(|(&key, &known)| (key, known)).find(|&(_, known)| known == namespace)
        });
        let mut choices: Vec<(&str, &str)> = known.collect();
        // A namespace such as `obo/GO_` is cut out only on request: the table has many of them under the wrong key.
        for (key, namespace) in prefix_table::entries() {
            if !namespace.ends_with('_') && !is_stray(key, namespace) {
                choices.push((key, namespace));
            }
        }
        let mut keys = HashMap::default();
        for (key, namespace) in choices.into_iter().filter(is_sure) {
            keys.entry(namespace).or_insert(key);
        }
        Iris { namespaces, keys }
    }

    /// The advice for each `--prefix` that the output has a use for, and that its reader would not know.
    pub fn unused_prefixes(&self, data: &Dataset, options: &WriteOptions) -> Vec<Diagnostic> {
        let mut advice = Vec::new();
        for (key, namespace) in &options.prefixes {
            let is_known = self.namespaces.get(&**key).is_some_and(|known| **known == **namespace);
            if !is_known && data.term_ids().filter_map(|id| data.iri(id)).any(|iri| iri.starts_with(&**namespace)) {
                let problem = format!("Knotlet cannot declare a prefix, so the output does not use `{key}:`");
                let hint = "it uses the keys of prefix.cc, and other keys from a --context, which its reader needs too";
                advice.push(Diagnostic::warning(problem).hint(hint));
            }
        }
        advice
    }

    fn curie(&self, iri: &str) -> Option<String> {
        let stem = memchr::memrchr3(b'/', b'#', b':', iri.as_bytes())? + 1;
        let longer = iri[stem..].rfind('_').map(|at| stem + at + 1);
        longer.into_iter().chain([stem]).find_map(|cut| {
            let (namespace, local) = iri.split_at(cut);
            let curie = [self.keys.get(namespace)?, ":", local].concat();
            let is_curie = !local.is_empty() && matches!(Identifier::of(&curie), Some(Identifier::Curie { .. }));
            (is_curie && self.is_quiet(&curie)).then_some(curie)
        })
    }

    /// Whether a CURIE or a bare IRI gets no warning anywhere. A subject gets those of all other places.
    fn is_quiet(&self, identifier: &str) -> bool {
        slips::in_resource(identifier, Standing::Subject, self).is_none()
    }

    /// `iri` as a resource or a datatype, which states no label.
    pub fn identifier<'t>(&self, iri: &'t str) -> Cow<'t, str> {
        if let Some(curie) = self.curie(iri) {
            return curie.into();
        }
        // The brackets let a later check find a local path that was relative.
        let is_bare = matches!(Identifier::of(iri), Some(Identifier::Bare(_))) && !iri.starts_with("file:");
        if is_bare && self.is_quiet(iri) { iri.into() } else { format!("<{iri}>").into() }
    }

    pub fn predicate<'t>(&self, iri: &'t str) -> Cow<'t, str> {
        if iri == rdf::TYPE {
            return "a".into();
        }
        self.words(iri).map_or_else(|| self.identifier(iri), Cow::Owned)
    }

    /// The plain predicate that means `iri`.
    fn words(&self, iri: &str) -> Option<String> {
        let local = iri.strip_prefix(DEFAULT_BASE).filter(|local| !local.contains(['/', '#']))?;
        let decoded = percent_decode_str(local).decode_utf8_lossy();
        [decoded.replace('_', " "), local.to_owned()].into_iter().find(|words| {
            words.starts_with(|c: char| c.is_alphanumeric() || c == '_')
                && words != "a"
                && !words.contains(|c| c == '|' || is_unprintable(c))
                && single_spaced(words) == *words
                && Identifier::of(words).is_none()
                && in_vocabulary(DEFAULT_BASE, words) == iri
                && slips::in_predicate(words, self).is_none()
        })
    }
}

/// The most that a reader may know, so that no line depends on those before it.
impl Keys for Iris<'_> {
    fn namespace(&self, key: &str) -> Option<&str> {
        self.namespaces.get(key).copied()
    }

    fn is_given(&self, _: &str) -> bool {
        false
    }

    fn is_familiar(&self, key: &str) -> bool {
        self.namespaces.contains_key(key)
    }
}
