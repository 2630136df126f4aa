//! Manchester syntax in HOWL: class expressions, data ranges, property expressions and rules.

mod lexer;
mod lower;
mod parser;
mod rules;

use bumpalo::Bump;
use xlat_ir::owl::Expr;
use xlat_ir::{Diagnostic, Events, Term};

pub use self::lexer::{Kind, Token, tokens};
pub use self::lower::{atom, keyword_datatype};
pub use self::parser::{Form, Tree, is_only_words, is_well_formed, parse};
pub use self::rules::{is_rule, keyword as rule_keyword, rule};
use super::scope::Scope;
use super::source::Source;
use super::unknown::Role;

/// Whether `value` is one name, so that it needs no parsing and a label needs no quotes.
#[inline]
pub fn is_name(value: &str, scope: &Scope) -> bool {
    scope.namespace_of(value).is_some_and(|(_, local)| !local.contains('[')) || scope.label(value).is_some()
}

/// The expression that `source` spells.
pub fn expression<'a>(
    source: &Source<'a>,
    scope: &Scope,
    arena: &'a Bump,
    events: &mut Events<'_>,
) -> Result<Expr<Term<'a>>, Diagnostic> {
    let (text, span) = (source.text, source.span.clone());
    if is_name(&text[span.clone()], scope) {
        return scope.node(text, span, Role::Other, arena).map(Expr::Term);
    }
    let tree = parse(text, span.clone(), scope)?;
    lower::sorted(&tree, source, scope, arena, events)
}

/// What follows the `#` of each comment in the expression or the rule at `source`.
pub fn comments<'a>(source: &Source<'a>, scope: &Scope) -> Vec<&'a str> {
    let value = &source.text[source.span.clone()];
    if !value.contains('#') || is_name(value, scope) {
        return Vec::new();
    }
    let comments = tokens(source.text, source.span.clone()).into_iter().filter(|token| token.kind == Kind::Comment);
    comments.map(|token| token.text(source.text)[1..].trim_end()).collect()
}
