//! The places of tags that stay open while the windows of an input move on.

use xlat_ir::{Diagnostic, Place, Span};

use crate::Chunk;

/// Where a tag or an attribute stands.
pub struct Anchor {
    /// In the window that it was read from.
    pub span: Span,
    /// Once that window is gone, this counts instead.
    pub place: Option<Box<Place>>,
}

impl Anchor {
    pub fn new(span: Span) -> Self {
        Anchor { span, place: None }
    }

    /// Puts `problem` here.
    pub fn locate(&self, problem: Diagnostic) -> Diagnostic {
        match &self.place {
            Some(place) => problem.with_place(Place::clone(place)),
            None => problem.at(self.span.clone()),
        }
    }
}

/// Gives a place to each of `anchors` that has none yet, before `chunk` of the input `source` is let go.
pub fn fix(mut anchors: Vec<&mut Anchor>, chunk: Chunk<'_>, source: &str) {
    anchors.retain(|anchor| anchor.place.is_none());
    anchors.sort_by_key(|anchor| anchor.span.start);
    let places = chunk.start.places(source, chunk.text, anchors.iter().map(|anchor| anchor.span.clone()));
    for (anchor, place) in anchors.into_iter().zip(places) {
        anchor.place = Some(Box::new(place));
    }
}
