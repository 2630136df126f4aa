//! The evident fixes that `--repair` makes.

use std::borrow::Cow;
use std::cell::RefCell;

use bumpalo::Bump;

use crate::iri::{self, Base};
use crate::suggest::shorten;
use crate::{Diagnostic, Span, Tag, language};

/// Decides whether a fault with one evident fix is mended or refused, and keeps a warning for each fix.
///
/// It takes `&self`, so that what resolves a term can hold one. [`Events::repaired`](crate::Events::repaired) takes the
/// warnings, and must do so while their spans are in the current window.
#[derive(Clone, Debug, Default)]
pub struct Repairs {
    is_on: bool,
    made: RefCell<Vec<Diagnostic>>,
}

impl Repairs {
    /// With `is_on` false, nothing is mended, and each error that could be says so.
    pub fn new(is_on: bool) -> Self {
        Repairs { is_on, made: RefCell::default() }
    }

    /// Records that the fault which `problem` tells of is read as `reading`; or else fails with `problem`.
    #[cold]
    pub fn apply(&self, problem: Diagnostic, reading: &str, span: Span) -> Result<(), Diagnostic> {
        if !self.is_on {
            let is_shown = problem.hints().last().is_some_and(|hint| hint.ends_with(reading));
            let offer = if is_shown { "or use --repair".into() } else { format!("--repair reads it as {reading}") };
            return Err(problem.hint(offer).at(span));
        }
        let warning = Diagnostic::warning(problem.message()).hint(format!("repaired: it is read as {reading}"));
        self.made.borrow_mut().push(warning.at(problem.span().unwrap_or(span)));
        Ok(())
    }

    /// As [`iri::resolve`], but spaces around `reference` are dropped, and what it cannot hold is percent-encoded.
    #[inline]
    pub fn iri<'a>(&self, reference: &'a str, base: Option<&Base>, span: Span) -> Result<Cow<'a, str>, Diagnostic> {
        iri::resolve(reference, base).or_else(|problem| self.bad_iri(problem, reference, base, span).map(Cow::Owned))
    }

    #[cold]
    fn bad_iri(&self, problem: Diagnostic, text: &str, base: Option<&Base>, span: Span) -> Result<String, Diagnostic> {
        let Ok(mended) = iri::resolve(&iri::mend(text), base).map(Cow::into_owned) else {
            return Err(problem.at(span));
        };
        self.apply(problem, &format!("<{}>", shorten(&mended)), span)?;
        Ok(mended)
    }

    /// As [`language::parse`], but `en_US` is `en-US`, and a tag that Turtle's grammar allows is kept.
    #[inline]
    pub fn language<'a>(&self, text: &'a str, arena: &'a Bump, span: Span) -> Result<Tag<'a>, Diagnostic> {
        language::parse(text).or_else(|problem| {
            let Some(mended) = language::mend(text, arena) else { return Err(problem.at(span)) };
            let (spelling, tag) = mended;
            self.apply(problem, &format!("`{}`", shorten(spelling)), span)?;
            Ok(tag)
        })
    }

    /// How many warnings there are to take.
    #[inline]
    pub fn count(&self) -> usize {
        self.made.borrow().len()
    }

    /// The warnings since the last call.
    #[inline]
    pub fn take(&self) -> Vec<Diagnostic> {
        self.made.take()
    }
}
