//! The operators, which change what a predicate states of its subject and its objects.

use crate::Diagnostic;
use crate::suggest::{did_you_mean, nearest, shorten};

/// What follows a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    /// Only from each object to the subject.
    Inverse,
    /// In both directions.
    Symmetrical,
    /// In both directions between every two of the subject and the objects.
    Union,
}

const OPERATORS: [(&str, Operator); 5] = [
    (Operator::Inverse.mark(), Operator::Inverse),
    (Operator::Symmetrical.mark(), Operator::Symmetrical),
    ("|symmetrical", Operator::Symmetrical),
    ("|symmetric", Operator::Symmetrical),
    (Operator::Union.mark(), Operator::Union),
];

impl Operator {
    /// How the specification spells it.
    pub const fn mark(self) -> &'static str {
        match self {
            Operator::Inverse => "|inverse",
            Operator::Symmetrical => "|symetrical",
            Operator::Union => "|union",
        }
    }

    /// The operator that `mark` spells.
    pub fn of(mark: &str) -> Result<Self, Diagnostic> {
        if let Some(&(_, operator)) = OPERATORS.iter().find(|(name, _)| *name == mark) {
            return Ok(operator);
        }
        let all = || "the operators are `|inverse`, `|symetrical` and `|union`".to_owned();
        Err(Diagnostic::error(format!("`{}` is not an operator", shorten(mark)))
            .hint(did_you_mean(mark, OPERATORS.map(|(name, _)| name)).unwrap_or_else(all)))
    }
}

/// The operator, with its pipe, that `word` spells or nearly spells.
pub fn nearest_operator(word: &str) -> Option<&'static str> {
    let name = *nearest(word, OPERATORS.map(|(mark, _)| &mark[1..])).first()?;
    OPERATORS.iter().map(|&(mark, _)| mark).find(|mark| mark[1..] == *name)
}

/// The operator that ends the predicate `name` with no space before it, if there is one.
pub fn glued_operator(name: &str) -> Option<&'static str> {
    let is_glued = |mark: &&str| name.strip_suffix(mark).is_some_and(|rest| !rest.ends_with('\\'));
    OPERATORS.iter().map(|&(mark, _)| mark).find(is_glued)
}
