//! The elements that are open, and the end tags that they wait for.

use quick_xml::errors::IllFormedError;
use xlat_ir::{Diagnostic, Span};

use super::anchor::Anchor;
use super::names::Namespaces;
use super::pieces::refusal;
use super::syntax::is_space;

struct Open {
    /// Where its name starts in [`Nesting::names`].
    name: usize,
    /// How many declarations of namespaces were in force before it.
    declarations: usize,
    tag: Span,
}

#[derive(Default)]
pub struct Nesting {
    open: Vec<Open>,
    /// Their names, one after the other.
    names: String,
    /// The tags of the outer ones, which were opened in earlier windows.
    earlier: Vec<Anchor>,
}

impl Nesting {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Opens an element, before its tag declares any of `namespaces`.
    #[inline]
    pub fn open(&mut self, name: &str, tag: Span, namespaces: &Namespaces) {
        self.open.push(Open { name: self.names.len(), declarations: namespaces.count(), tag });
        self.names.push_str(name);
    }

    /// Closes the innermost element, and takes back what it has declared.
    #[inline]
    pub fn close(&mut self, namespaces: &mut Namespaces) {
        if let Some(element) = self.open.pop() {
            self.names.truncate(element.name);
            namespaces.truncate(element.declarations);
            if self.earlier.len() > self.open.len() {
                self.earlier.pop();
            }
        }
    }

    /// Checks that `tag` is the end tag of the innermost element.
    #[inline]
    pub fn check_end(&self, tag: &str) -> Result<(), Diagnostic> {
        let written = &tag["</".len()..tag.len() - ">".len()];
        let expected = self.open.last().map(|element| &self.names[element.name..]);
        if expected == Some(written) { Ok(()) } else { check_padded_end(written, expected) }
    }

    /// Checks that the document may end here.
    pub fn check_closed(&self) -> Result<(), Diagnostic> {
        let Some(element) = self.open.last() else { return Ok(()) };
        let problem = Diagnostic::error("this element is still open at the end of the file");
        let problem = problem.hint("was the file cut short?");
        Err(match self.earlier.get(self.open.len() - 1) {
            Some(tag) => tag.locate(problem),
            None => problem.at(element.tag.clone()),
        })
    }

    /// The start tags of all open elements, at the end of a window.
    pub fn anchors(&mut self) -> impl Iterator<Item = &mut Anchor> {
        let new = &self.open[self.earlier.len()..];
        self.earlier.extend(new.iter().map(|element| Anchor::new(element.tag.clone())));
        self.earlier.iter_mut()
    }
}

#[cold]
fn check_padded_end(written: &str, expected: Option<&str>) -> Result<(), Diagnostic> {
    let trimmed = written.trim_end_matches(is_space);
    let found = if trimmed.is_empty() { written } else { trimmed };
    let error = match expected {
        Some(expected) if expected == found => return Ok(()),
        Some(expected) => IllFormedError::MismatchedEndTag { expected: expected.into(), found: found.into() },
        None => IllFormedError::UnmatchedEndTag(found.into()),
    };
    Err(refusal(&error.into()))
}
