//! Telling the values and subject lines that are more than a name, and cutting a nested node into its statements.
//!
//! Whatever reads as a name or as a class expression stays that.

use xlat_ir::chars::is_blank_byte;
use xlat_ir::conventions::howl::{NEW_NODE, ValueSyntax};
use xlat_ir::{Diagnostic, Span};

use super::blocks::RawBlock;
use super::manchester;
use super::parser::{self, Block, Head};
use super::scope::Scope;
use super::unknown::Surroundings;
use super::version::Version;
use crate::shared::lines::Line;

/// The depth at which a value is searched for the limit. It is deeper than any that xlat writes.
const UNUSUAL_DEPTH: usize = 40;

/// Whether the list or node at `span`, which lies within `depth` others, is beyond the limit or leads there.
///
/// Each level goes through all the lines within it, so to get to the limit level by level would be slow.
pub fn is_too_deep(text: &str, span: Span, depth: usize, scope: &Scope) -> bool {
    let limit = scope.limits.max_depth;
    if depth != UNUSUAL_DEPTH || depth >= limit {
        return depth >= limit;
    }
    // The indents of the heads whose values are still open.
    let mut open = Vec::new();
    for line in Line::all(&text[..span.end], span.start, true).filter(|line| !line.is_blank()) {
        let indent = line.indent().len();
        while open.last().is_some_and(|&above| above >= indent) {
            open.pop();
        }
        if depth + open.len() > limit {
            return true;
        }
        if text[line.content()].ends_with(':') {
            open.push(indent);
        }
    }
    false
}

/// Whether `raw`, among statements or items, is a comment.
pub fn is_comment(text: &str, raw: &RawBlock) -> bool {
    text[raw.first_line.clone()].starts_with('#')
}

/// The statements and comments of the node at `span`.
pub fn statements(text: &str, span: Span) -> impl Iterator<Item = RawBlock> {
    let span = if &text[span.clone()] == NEW_NODE { 0..0 } else { span };
    RawBlock::items(text, span)
}

/// The number of arrows and the head of a statement of a nested node.
pub fn statement(text: &str, raw: &RawBlock) -> Result<(usize, Head), Diagnostic> {
    as_statement(parser::block(text, raw, Version::Current, &mut Vec::new())?)
}

/// The same for a `block` that has been parsed.
#[inline(always)]
pub fn as_statement(block: Block) -> Result<(usize, Head), Diagnostic> {
    match block {
        Block::Statement { arrows, head } => Ok((arrows, head)),
        Block::Subject(_) => Err(Diagnostic::error("expected a statement about the nested node")
            .hint("write `predicate: value`; a new subject has no indent, and the rest of a text has two spaces more")),
        _ => {
            Err(Diagnostic::error("only statements and comments can stand in a nested node").hint("remove the indent"))
        }
    }
}

/// Whether the value at `span` is a new blank node: `[]`, or statements that start on a line of their own.
#[inline]
pub fn is_node(text: &str, span: Span, syntax: ValueSyntax<'_>, scope: &Scope) -> bool {
    if !matches!(syntax, ValueSyntax::Link | ValueSyntax::Manchester) {
        return false;
    }
    let before = text.as_bytes()[..span.start].iter().rfind(|&&byte| !is_blank_byte(byte));
    let is_cell = before.is_none() && scope.surroundings == Surroundings::Table;
    &text[span.clone()] == NEW_NODE
        || (is_cell || matches!(before, Some(b'\n' | b'\r'))) && has_statements(text, span, syntax, is_cell, scope)
}

fn has_statements(text: &str, span: Span, syntax: ValueSyntax<'_>, is_cell: bool, scope: &Scope) -> bool {
    let value = &text[span.clone()];
    if !value.contains(':') || scope.namespace_of(value).is_some() {
        return false;
    }
    let mut lines = Line::all(&text[..span.end], span.start, true);
    let first = lines.find(|line| !line.is_blank() && !text[line.content()].starts_with('#'));
    if !is_cell
        && matches!(syntax, ValueSyntax::Link)
        && first.is_some_and(|line| scope.heads.knows(&text[line.content()]))
    {
        return true;
    }
    let first = first.and_then(|line| RawBlock::at(&text[..line.text_end], line.start, true));
    let Some(Ok((_, head))) = first.map(|raw| statement(text, &raw)) else { return false };
    let name = &text[head.name];
    let is_known = name.starts_with('<') && name.ends_with('>') || manchester::is_name(name, scope);
    match syntax {
        _ if is_cell && !is_known && !value.contains('\n') => false,
        ValueSyntax::Manchester => {
            (is_known || !name.contains(['"', '\'', '('])) && !manchester::is_well_formed(text, span, scope)
        }
        _ => true,
    }
}

/// What a subject line is.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Name,
    /// `[]`
    NewNode,
    /// Manchester syntax in parentheses.
    Expression,
    Rule,
}

impl Subject {
    /// What `text[span]` is, which has all the lines of its block.
    #[inline]
    pub fn of(text: &str, span: Span, scope: &Scope) -> Subject {
        let whole = &text[span.clone()];
        if whole == NEW_NODE {
            Subject::NewNode
        } else if !whole.contains('(') || is_identifier(whole, scope) || scope.label(whole).is_some() {
            Subject::Name
        } else if manchester::is_rule(text, span) {
            Subject::Rule
        } else if whole.starts_with('(') {
            Subject::Expression
        } else {
            Subject::Name
        }
    }
}

fn is_identifier(text: &str, scope: &Scope) -> bool {
    let inside = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    inside.is_some_and(|iri| !iri.contains('>')) || scope.namespace_of(text).is_some() && !text.contains("->")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ReadOptions;

    #[test]
    fn a_value_is_refused_early_only_if_it_leads_beyond_the_limit() {
        let scope = Scope::new(&ReadOptions::default());
        let left = scope.limits.max_depth - UNUSUAL_DEPTH;
        let stairs = |steps: usize, line: &str| (1..=steps).map(|step| " ".repeat(step) + line).collect::<String>();
        let is_refused = |text: String| is_too_deep(&text, 0..text.len(), UNUSUAL_DEPTH, &scope);
        assert!(is_refused(stairs(left + 2, "p:\n")));
        assert!(!is_refused(stairs(left, "p:\n").repeat(2)));
        assert!(!is_refused(stairs(left + 2, "text\n")));
    }
}
