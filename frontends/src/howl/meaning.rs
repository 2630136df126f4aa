//! What a block comes to, with its names resolved.

use xlat_ir::{Datatype, Quad, Term, Triple};

use super::datatypes::Datatypes;

pub enum Meaning<'a> {
    /// A comment, or a statement that an earlier error has left without a subject.
    Nothing,
    /// `PREFIX`, `BASE`, `LABEL` or `TYPE`.
    Declaration(Term<'a>, Vec<Datatype>),
    /// `GRAPH` or a subject.
    Subject(Option<Term<'a>>),
    /// A statement. If it is a `>` line, it `annotates` another. Its predicate may have a `slot` among the heads.
    Statement { quad: &'a Quad<'a>, datatypes: Datatypes, annotates: Option<&'a Triple<'a>>, slot: Option<usize> },
}
