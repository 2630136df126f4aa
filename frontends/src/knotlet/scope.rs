//! What the text of a Knotlet line names.

use std::borrow::Cow;
use std::sync::Arc;

use bumpalo::Bump;
use foldhash::HashMap;
use xlat_ir::blank::Mint;
use xlat_ir::conventions::knotlet::names::{self, Identifier, single_spaced};
use xlat_ir::conventions::knotlet::slips::{Keys, no_language};
use xlat_ir::conventions::knotlet::text::unescape;
use xlat_ir::iri::{self, Base};
use xlat_ir::suggest::{did_you_mean, shorten};
use xlat_ir::vocab::rdf;
use xlat_ir::{Diagnostic, Events, Hint, OrderedMap, OwnedTerm, Repairs, Span, Tag, Term, language, prefix_table};

use crate::ReadOptions;
use crate::shared::outline::spaces::{Seen, Spellings};
use crate::shared::outline::{DEFAULT_BASE, habits, marks, mend_or_warn, named_blank};

/// The names in force, and what has been said of them so far.
pub struct Scope {
    pub base: String,
    pub vocabulary: String,
    pub mint: Mint,
    pub repairs: Repairs,
    is_repairing: bool,
    /// The prefixes of the user.
    prefixes: OrderedMap<Box<str>, Box<str>>,
    /// The prefixes that the input has used, and the sink has been told of.
    announced: HashMap<Box<str>, Box<str>>,
    /// The `abc` and `:abc` lines whose label has been stated.
    labelled: Spellings,
    /// Plain predicates by their text.
    predicates: HashMap<Box<str>, Arc<str>>,
}

impl Scope {
    pub fn new(options: &ReadOptions) -> Self {
        Scope {
            base: options.base.as_ref().map_or(DEFAULT_BASE, Base::as_str).into(),
            vocabulary: options.vocabulary.as_deref().unwrap_or(DEFAULT_BASE).into(),
            mint: Mint::new(options.scope),
            repairs: Repairs::new(options.repair),
            is_repairing: options.repair,
            prefixes: options.names.prefixes.clone(),
            announced: HashMap::default(),
            labelled: Spellings::default(),
            predicates: HashMap::default(),
        }
    }

    /// The node that `text` names, and the label to state for it, if that is still to be done.
    pub fn resource<'t>(
        &mut self,
        text: &'t str,
        span: &Span,
        events: &mut Events<'_>,
    ) -> Result<(OwnedTerm, Option<&'t str>), Diagnostic> {
        if let Some(label) = text.strip_prefix('.') {
            return Ok((self.mint.fresh().into(), Some(label.trim_start()).filter(|label| !label.is_empty())));
        }
        if let Some(label) = names::blank_label(text) {
            return Ok((self.mint.labelled(label).into(), None));
        }
        let (node, label) = if let Some(name) = text.strip_prefix(':') {
            (Term::Iri(&self.in_base(name)?).into(), name.trim_start())
        } else if let Some(iri) = self.identifier(text, span, events)? {
            return Ok((Term::Iri(&iri).into(), None));
        } else {
            (named_blank(&self.mint, text), text)
        };
        if label.is_empty() {
            return Ok((node, None));
        }
        match self.labelled.see(text) {
            Seen::Before => return Ok((node, None)),
            Seen::Alike(warning) => events.report(warning.at(span.clone())),
            Seen::Never => {}
        }
        Ok((node, Some(label)))
    }

    /// The IRI of the predicate `text`.
    pub fn predicate(&mut self, text: &str, span: &Span, events: &mut Events<'_>) -> Result<Arc<str>, Diagnostic> {
        if let Some(known) = self.predicates.get(text) {
            return Ok(known.clone());
        } else if text == "a" {
            return Ok(rdf::TYPE.into());
        } else if text == "." {
            return Err(
                Diagnostic::error("an anonymous resource cannot be a predicate").hint("check the indent of this line")
            );
        } else if let Some(name) = text.strip_prefix(':') {
            return Ok(self.in_base(name)?.into());
        } else if let Some(iri) = self.identifier(text, span, events)? {
            return Ok(iri.into());
        }
        let label = single_spaced(text);
        let iri = self.in_vocabulary(&label)?;
        events.hint(Hint::Label { text: &label, target: Term::Iri(&iri), datatypes: &[] });
        Ok(self.predicates.entry(text.into()).or_insert(iri.into()).clone())
    }

    /// The literal with the text `before`, if `mark`, its last word without the `|`, is a language or a datatype.
    pub fn tagged(
        &mut self,
        before: &str,
        mark: &str,
        span: Span,
        events: &mut Events<'_>,
    ) -> Result<Option<OwnedTerm>, Diagnostic> {
        if let Some(iri) = self.identifier(mark, &span, events)? {
            return Ok(Some(Term::literal(&unescape(before), language::datatype(&iri)?).into()));
        }
        let literal = |tag: Tag<'_>| Term::literal(&unescape(before), tag).into();
        if marks::is_odd_language(mark) {
            let arena = Bump::new();
            let outcome = self.repairs.language(mark, &arena, span);
            return Ok(mend_or_warn(outcome, "as it stands, it is part of the text", events).map(literal));
        }
        let tag = language::parse(mark).ok();
        if let Some(fix) = no_language(mark, tag.is_some()) {
            let reading = if tag.is_some() { "a language tag" } else { "part of the text" };
            events.report(Diagnostic::warning(format!("`|{}` is read as {reading}", shorten(mark))).hint(fix).at(span));
        }
        Ok(tag.map(literal))
    }

    /// The IRI of `:name`.
    pub fn in_base(&self, name: &str) -> Result<String, Diagnostic> {
        let iri = names::in_base(&self.base, name);
        iri::check(&iri).map(|()| iri)
    }

    /// The IRI of a predicate in words, which are [`single_spaced`].
    pub fn in_vocabulary(&self, words: &str) -> Result<String, Diagnostic> {
        let iri = names::in_vocabulary(&self.vocabulary, words);
        iri::check(&iri).map(|()| iri)
    }

    /// The IRI that `identifier` stands for, if any. Nothing is reported.
    pub fn meaning<'t>(&self, identifier: Identifier<'t>) -> Option<Cow<'t, str>> {
        self.resolve(identifier, &Repairs::new(self.is_repairing), 0..0).ok()
    }

    fn resolve<'t>(
        &self,
        identifier: Identifier<'t>,
        repairs: &Repairs,
        span: Span,
    ) -> Result<Cow<'t, str>, Diagnostic> {
        match identifier {
            Identifier::Bracketed(reference) if iri::scheme(reference).is_none() => {
                repairs.iri(reference, Some(&Base::new(&self.base)?), span)
            }
            Identifier::Bracketed(iri) | Identifier::Bare(iri) => repairs.iri(iri, None, span),
            Identifier::Curie { key, local } => {
                let iri = [self.namespace(key).ok_or_else(|| unknown_key(key))?, local].concat();
                match repairs.iri(&iri, None, span)? {
                    Cow::Owned(mended) => Ok(mended.into()),
                    Cow::Borrowed(_) => Ok(iri.into()),
                }
            }
        }
    }

    /// The IRI that `text` spells in full or as a CURIE. Any other text is a name.
    pub fn identifier<'t>(
        &mut self,
        text: &'t str,
        span: &Span,
        events: &mut Events<'_>,
    ) -> Result<Option<Cow<'t, str>>, Diagnostic> {
        let Some(identifier) = Identifier::of(text) else { return Ok(None) };
        if let Identifier::Curie { key, .. } = identifier
            && !self.announced.contains_key(key)
        {
            self.announce(key, text, events)?;
        }
        self.resolve(identifier, &self.repairs, span.clone()).map(Some)
    }

    /// Tells the sink of the prefix `key`, which `curie` is the first to use.
    fn announce(&mut self, key: &str, curie: &str, events: &mut Events<'_>) -> Result<(), Diagnostic> {
        let Some(namespace) = self.namespace(key) else {
            if curie.len() == key.len() + 1 {
                let key = shorten(key);
                let problem = Diagnostic::error(format!("with its colon, `{key}:` is a prefix, and an unknown one"));
                return Err(problem.hint(format!("write `{key}`, with no colon")));
            }
            let mut problem = unknown_key(key);
            let (key, curie) = (shorten(key), shorten(curie));
            if events.wants_detail() {
                let known = self.prefixes.keys().map(|key| &**key).chain(prefix_table::entries().map(|(key, _)| key));
                problem = problem.hint_each(did_you_mean(&key, known));
            }
            return Err(problem.hint(format!(
                "declare it with --prefix {key}=IRI; write an IRI as <{curie}>, and a name with a space after its colon"
            )));
        };
        events.hint(Hint::Prefix { name: key, namespace });
        self.announced.insert(key.into(), namespace.into());
        Ok(())
    }
}

impl Keys for Scope {
    fn namespace(&self, key: &str) -> Option<&str> {
        let known = self.announced.get(key).or_else(|| self.prefixes.get(key));
        known.map(|namespace| &**namespace).or_else(|| prefix_table::namespace(key))
    }

    fn is_given(&self, key: &str) -> bool {
        self.prefixes.contains_key(key)
    }

    fn is_familiar(&self, key: &str) -> bool {
        self.is_given(key) || self.announced.contains_key(key) || habits::is_famous_prefix(key)
    }
}

fn unknown_key(key: &str) -> Diagnostic {
    Diagnostic::error(format!("`{}` is not a prefix.cc key", shorten(key)))
}
