//! What names and text mean under the front matter and the definitions of a document.

use bumpalo::Bump;
use xlat_ir::conventions::krml::{self, number, quoted};
use xlat_ir::vocab::{rdf, xsd};
use xlat_ir::{Diagnostic, OwnedTerm, Tag, Term, iri, language};

use super::definitions::Definitions;
use super::front_matter::FrontMatter;
use super::markdown::{Link, Node};
use super::prefixes;
use super::text::Text;
use crate::ReadOptions;
use crate::shared::outline::marks;

#[derive(Clone, Copy)]
pub struct Terms<'d> {
    pub front: &'d FrontMatter,
    pub definitions: &'d Definitions,
    pub options: &'d ReadOptions,
    pub arena: &'d Bump,
}

/// What the name of a resource stands for, if it is not a link.
pub enum Reading<'n> {
    /// A new blank node with this label: the name is in quotes, or empty.
    Fresh(&'n str),
    /// The IRI of [`Terms::iri`], which gets no label: the name is a class or a CURIE.
    Class,
    /// The IRI that a definition gives.
    Defined,
    /// One blank node throughout the input.
    Blank,
}

/// What the code span at the end of a text says of it.
pub enum Mark<'m> {
    Language(Tag<'m>),
    Datatype(String),
}

impl<'d> Terms<'d> {
    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// The namespace of the prefix `key`. A term that is defined as a namespace wins over all others.
    pub fn namespace(&self, key: &str) -> Option<&'d str> {
        let defined = self.definitions.get(key).and_then(|iris| iris.first()).filter(|iri| krml::is_namespace(iri));
        defined.map(String::as_str).or_else(|| prefixes::namespace(key, &self.options.names.prefixes))
    }

    /// The IRI of `name`, if that is a CURIE with a known prefix and a local part.
    pub fn curie(&self, name: &str) -> Option<String> {
        let (key, local) = krml::split_curie(name)?;
        krml::expand(self.namespace(key)?, local)
    }

    /// What `node` points to, if it is a link or an image. Its destination may be a CURIE.
    pub fn link<'m>(&self, node: Node<'m>) -> Option<Result<Link<'m>, Diagnostic>> {
        let expanded = |link: Link<'m>| Link { iri: self.curie(&link.iri).unwrap_or(link.iri), ..link };
        Some(node.link(&self.front.base)?.map(expanded))
    }

    /// The IRI of a predicate, a class or a datatype: what the definitions say, a CURIE, or a term of the vocabulary.
    pub fn iri(&self, name: &str) -> Result<String, Diagnostic> {
        if let Some(first) = self.definitions.get(name).and_then(|iris| iris.first()) {
            return Ok(first.clone());
        }
        if let Some(iri) = self.curie(name) {
            return Ok(iri);
        }
        krml::in_vocabulary(&self.front.vocabulary, name)
    }

    pub fn reading<'n>(&self, name: &'n str, is_class: bool) -> Reading<'n> {
        match quoted(name) {
            Some(label) => Reading::Fresh(label),
            None if is_class => Reading::Class,
            None if self.is_defined(name) => Reading::Defined,
            None if self.curie(name).is_some() => Reading::Class,
            None if name.is_empty() => Reading::Fresh(name),
            None => Reading::Blank,
        }
    }

    /// Whether the title of a link gives its class as an IRI, and not by name.
    pub fn is_iri(&self, title: &str) -> bool {
        !self.is_defined(title) && self.curie(title).is_none() && iri::check(title).is_ok()
    }

    pub fn mark<'m>(&self, mark: &'m str) -> Result<Mark<'m>, Diagnostic>
    where
        'd: 'm,
    {
        if !self.is_defined(mark) {
            if mark == krml::BOOLEAN {
                return Ok(Mark::Datatype(xsd::BOOLEAN.into()));
            }
            if let Some(tag) = krml::language_of_mark(mark) {
                return Ok(Mark::Language(tag));
            }
            if self.options.repair
                && marks::is_odd_language(mark)
                && let Some((_, tag)) = language::mend(mark, self.arena)
            {
                return Ok(Mark::Language(tag));
            }
        }
        self.iri(mark).map(Mark::Datatype)
    }

    /// The tag of text that has no mark.
    pub fn default_tag(&self) -> Tag<'d> {
        self.front.language.as_ref().map_or(Tag::Plain, |(tag, direction)| Tag::Language(tag, *direction))
    }

    /// The literal of a blockquote, which may be a number.
    pub fn quotation(&self, text: &Text<'_>) -> Result<OwnedTerm, Diagnostic> {
        let plain = text.value();
        match number(&plain) {
            Some(datatype) if text.mark.is_none() && !text.is_styled() => {
                Ok(Term::literal(&plain, Tag::Datatype(datatype)).into())
            }
            _ => self.literal(text, &plain),
        }
    }

    /// The literal of `text`, whose plain form is `plain`.
    pub fn literal(&self, text: &Text<'_>, plain: &str) -> Result<OwnedTerm, Diagnostic> {
        let mark = text.mark.map(|mark| self.mark(mark)).transpose()?;
        let tag = match &mark {
            None => self.default_tag(),
            Some(Mark::Language(tag)) => *tag,
            Some(Mark::Datatype(iri)) => language::datatype(iri)?,
        };
        let html = |language| Ok(Term::literal(&text.html(language), Tag::Datatype(rdf::HTML)).into());
        match tag {
            _ if !text.is_styled() => Ok(Term::literal(plain, tag).into()),
            Tag::Language(language, _) => html(Some(language)),
            Tag::Plain | Tag::Datatype(rdf::HTML) => html(None),
            Tag::Datatype(_) => Err(Diagnostic::error("styled text is HTML, and cannot have another datatype")
                .hint("escape its `*` or `_` with a backslash; to end with code, put `&#160;` after it")),
        }
    }
}
