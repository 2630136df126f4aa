//! The sign that may follow the arrows of an annotation.

use crate::vocab::owl;

/// Which node a `>` line is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// `>`: a new `owl:Axiom`.
    Axiom,
    /// `>+`: that of the line above with as many arrows.
    Same,
    /// `>=`: a new `owl:Axiom` whose target is a copy of the annotated expression or list, as OWL API writes it.
    Copy,
    /// `>@`: a new `owl:Annotation`, which is what OWL has for an annotation of an annotation.
    Annotation,
}

impl Mark {
    /// The mark whose sign, and a blank, start `text`.
    #[inline]
    pub fn starting(text: &str) -> Option<Mark> {
        match text.as_bytes() {
            [b'+', b' ' | b'\t', ..] => Some(Mark::Same),
            [b'=', b' ' | b'\t', ..] => Some(Mark::Copy),
            [b'@', b' ' | b'\t', ..] => Some(Mark::Annotation),
            _ => None,
        }
    }

    /// What follows the arrows.
    pub fn sign(self) -> &'static str {
        match self {
            Mark::Axiom => "",
            Mark::Same => "+",
            Mark::Copy => "=",
            Mark::Annotation => "@",
        }
    }

    /// The type of the node, if the line has to make one.
    pub fn class(self) -> &'static str {
        if self == Mark::Annotation { owl::ANNOTATION } else { owl::AXIOM }
    }
}
