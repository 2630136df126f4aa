//! How a literal is spelt: as it stands if that reads back with no warning, and with `|exact` only as a last resort.

use std::borrow::Cow;

use xlat_ir::conventions::knotlet::slips;
use xlat_ir::conventions::knotlet::text::{EXACT, escape, escape_exact, is_unprintable};
use xlat_ir::vocab::xsd;
use xlat_ir::{Literal, Tag, language, lexical};

use super::iris::Iris;
use crate::shared::output::Out;

/// Writes `literal` from its `>` on. The lines that continue it get this `indent`.
pub fn write(out: &mut Out<'_>, literal: Literal<'_>, iris: &Iris<'_>, indent: usize) {
    let mut mark = match literal.tag {
        Tag::Plain => None,
        Tag::Language(tag, None) => Some(Cow::Borrowed(tag)),
        Tag::Language(tag, Some(direction)) => Some([tag, "--", direction.as_str()].concat().into()),
        Tag::Datatype(iri) => Some(iris.identifier(iri)),
    };
    let last = literal.text.rsplit('\n').next().unwrap_or_default();
    let is_exact = needs_exact(literal);
    if !is_exact && mark.is_none() && has_slip(&pipes_escaped(last, false), false) {
        mark = Some(iris.identifier(xsd::STRING));
    }
    let mut lines = literal.text.split('\n').peekable();
    while let Some(line) = lines.next() {
        let is_last = lines.peek().is_none();
        out.push(if line.is_empty() { ">" } else { "> " });
        if is_exact {
            out.push(&escape_exact(line));
        } else {
            out.push(&pipes_escaped(line, is_last && mark.is_some()));
        }
        if !is_last {
            out.line(indent);
        }
    }
    if let Some(mark) = mark {
        out.extend([" |", &mark]);
    }
    if is_exact {
        out.line(indent);
        out.push(EXACT);
    }
}

fn needs_exact(literal: Literal<'_>) -> bool {
    let has_odd_language = match literal.tag {
        Tag::Language(tag, _) => !language::is_tag(tag) || slips::no_language(tag, true).is_some(),
        Tag::Plain | Tag::Datatype(_) => false,
    };
    has_odd_language
        || literal.text.split('\n').any(|line| line.ends_with([' ', '\t']) || line.contains(is_unprintable))
        || lexical::is_ill_typed(literal)
}

/// Whether the reader warns of the last `line` of a literal.
fn has_slip(line: &str, is_tagged: bool) -> bool {
    line.contains(['|', '@', '^']) && slips::in_literal(&[" ", line].concat(), is_tagged).is_some()
}

/// `line` with a backslash before its pipes, if one of them would be taken for more than text.
fn pipes_escaped(line: &str, is_tagged: bool) -> Cow<'_, str> {
    if !line.contains('|') {
        return line.into();
    }
    let ends_with_mark = line.rsplit([' ', '\t']).next().is_some_and(|word| word.starts_with('|') && word != "|");
    if ends_with_mark || line.contains("\\|") || has_slip(line, is_tagged) { escape(line) } else { line.into() }
}
