//! What an element inherits.

use std::borrow::Cow;
use std::sync::Arc;

use bumpalo::Bump;
use xlat_ir::iri::{self, Base};
use xlat_ir::{Diagnostic, Direction, Span, Tag, Term};

use super::outlet::Outlet;
use crate::shared::flawed::{BAD_IRI, BAD_TERM};
use crate::shared::xml::Attribute;

/// What an attribute such as `xml:lang` has left in force.
#[derive(Clone, Default)]
enum Setting<T> {
    #[default]
    Unset,
    Set(T),
    /// Its error has been reported, and each term that depends on it is bad.
    Bad,
}

#[derive(Clone, Default)]
pub struct Scope {
    base: Setting<Arc<Base>>,
    language: Setting<Arc<str>>,
    direction: Setting<Direction>,
    /// Whether `rdf:version` announces RDF 1.2.
    pub is_versioned: bool,
}

impl Scope {
    pub fn new(base: Option<Base>) -> Self {
        Scope { base: base.map_or(Setting::Unset, |base| Setting::Set(Arc::new(base))), ..Scope::default() }
    }

    /// Takes the attribute `its:dir` into the scope.
    pub fn set_direction(&mut self, Attribute { value, span, .. }: &Attribute<'_>, outlet: &mut Outlet<'_, '_>) {
        if value.is_empty() {
            self.direction = Setting::Unset;
            return;
        }
        let unknown = || Diagnostic::error("`its:dir` takes \"ltr\" or \"rtl\"");
        let direction = outlet.accept(Direction::parse(value).ok_or_else(unknown), span);
        self.direction = direction.map_or(Setting::Bad, Setting::Set);
    }

    /// Takes `attribute` into the scope, if it is `xml:base` or `xml:lang`.
    pub fn inherit(&mut self, attribute: &Attribute<'_>, outlet: &mut Outlet<'_, '_>) {
        match attribute.name.qualified.as_str() {
            "xml:base" => {
                // An IRI that is no base is the stand-in for a bad one, whose error has been reported.
                let base = Base::new(&self.iri(attribute, outlet));
                self.base = base.map_or(Setting::Bad, |base| Setting::Set(Arc::new(base)));
            }
            "xml:lang" if attribute.value.is_empty() => self.language = Setting::Unset,
            "xml:lang" => {
                let arena = Bump::new();
                let tag = match outlet.repairs.language(&attribute.value, &arena, attribute.span.clone()) {
                    Ok(Tag::Language(tag, None)) => Ok(Arc::from(tag)),
                    Ok(_) => Err(Diagnostic::error("`xml:lang` takes no direction").hint("use `its:dir`")),
                    Err(problem) => Err(problem),
                };
                self.language = outlet.accept(tag, &attribute.span).map_or(Setting::Bad, Setting::Set);
            }
            _ => {}
        }
    }

    pub fn set_base(&mut self, iri: &str) -> Result<(), Diagnostic> {
        self.base = Setting::Set(Arc::new(Base::new(iri)?));
        Ok(())
    }

    fn base(&self) -> Option<&Base> {
        match &self.base {
            Setting::Set(base) => Some(base),
            Setting::Unset | Setting::Bad => None,
        }
    }

    pub fn resolve(&self, reference: &str) -> Result<String, Diagnostic> {
        iri::resolve(reference, self.base()).map(Into::into)
    }

    /// The IRI that is the value of `attribute`, or [`BAD_IRI`].
    #[inline]
    pub fn iri<'a>(&self, attribute: &'a Attribute<'_>, outlet: &mut Outlet<'_, '_>) -> Cow<'a, str> {
        self.iri_at(&attribute.value, &attribute.span, outlet)
    }

    /// The IRI that the `reference` at `span` stands for, or [`BAD_IRI`].
    pub fn iri_at<'a>(&self, reference: &'a str, span: &Span, outlet: &mut Outlet<'_, '_>) -> Cow<'a, str> {
        if matches!(self.base, Setting::Bad) && iri::scheme(reference.trim_start()).is_none() {
            return BAD_IRI.into();
        }
        let iri = outlet.repairs.iri(reference, self.base(), span.clone());
        outlet.accept(iri, span).unwrap_or(BAD_IRI.into())
    }

    /// The literal of `text` with no datatype.
    pub fn literal<'a>(&'a self, text: &'a str) -> Term<'a> {
        let direction = if self.is_versioned { &self.direction } else { &Setting::Unset };
        match (&self.language, direction) {
            (Setting::Unset, _) => Term::literal(text, Tag::Plain),
            (Setting::Bad, _) | (_, Setting::Bad) => BAD_TERM,
            (Setting::Set(tag), Setting::Unset) => Term::literal(text, Tag::Language(tag, None)),
            (Setting::Set(tag), Setting::Set(direction)) => Term::literal(text, Tag::Language(tag, Some(*direction))),
        }
    }
}

/// The scopes of the open elements. An element that changes nothing has none of its own.
pub struct Scopes {
    outermost: Scope,
    inner: Vec<Scope>,
}

impl Scopes {
    pub fn new(outermost: Scope) -> Self {
        Scopes { outermost, inner: Vec::new() }
    }

    #[inline]
    pub fn current(&self) -> &Scope {
        self.inner.last().unwrap_or(&self.outermost)
    }

    pub fn count(&self) -> usize {
        self.inner.len()
    }

    pub fn push(&mut self, scope: Scope) {
        self.inner.push(scope);
    }

    /// Leaves all but the first `count`.
    #[inline]
    pub fn truncate(&mut self, count: usize) {
        if count < self.inner.len() {
            self.inner.truncate(count);
        }
    }
}
