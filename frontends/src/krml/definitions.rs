//! Definition lists, which give IRIs to plain names.

use foldhash::HashMap;
use pulldown_cmark::{Event, Tag};
use xlat_ir::iri::{self, Base};
use xlat_ir::{Diagnostic, Events, Repairs, Severity};

use super::markdown::{Node, Nodes};
use super::text::Text;

/// The IRIs of each term. The first stands for it, and the others are the same as that.
pub type Definitions = HashMap<String, Vec<String>>;

/// The titles and the definitions in the definition lists at the top level of a document.
pub fn entries(root: Nodes<'_>) -> impl Iterator<Item = Node<'_>> {
    root.filter(|node| matches!(node.event(), Event::Start(Tag::DefinitionList))).flat_map(|list| list.children())
}

/// Whether `entry` names terms, one a line, that the entries after it define.
pub fn is_title(entry: Node<'_>) -> bool {
    matches!(entry.event(), Event::Start(Tag::DefinitionListTitle))
}

/// The text of a definition, without the paragraph that may stand around it.
pub fn content(definition: Node<'_>) -> Nodes<'_> {
    let paragraph = definition.children().only().filter(|node| matches!(node.event(), Event::Start(Tag::Paragraph)));
    paragraph.unwrap_or(definition).children()
}

/// Adds what `root` defines to `definitions`.
pub fn find(root: Nodes<'_>, base: &Base, repairs: &Repairs, definitions: &mut Definitions, events: &mut Events<'_>) {
    let mut terms = String::new();
    for entry in entries(root) {
        if is_title(entry) {
            terms = Text::new(entry.children()).plain();
            continue;
        }
        if let Some(link) = content(entry).only() {
            link.check_padding(repairs, events);
        }
        match target(entry, base, repairs) {
            Ok(iri) => {
                for term in terms.lines() {
                    // Nearly every term has one IRI, and an empty vector would make room for four.
                    definitions.entry(term.trim().into()).or_insert_with(|| Vec::with_capacity(1)).push(iri.clone());
                }
            }
            Err(problem) => events.report(problem.at(entry.span())),
        }
    }
}

/// The IRI that `definition` gives.
pub fn target(definition: Node<'_>, base: &Base, repairs: &Repairs) -> Result<String, Diagnostic> {
    let content = content(definition);
    if let Some(link) = content.only().and_then(|node| node.link(base)) {
        return link.map(|link| link.iri);
    }
    let text = Text::new(content).plain();
    if iri::scheme(&text).is_some_and(|scheme| text[scheme.len()..].starts_with("://")) {
        let unread =
            |problem: Diagnostic| problem.with_severity(Severity::Warning).hint("as it stands, it identifies nothing");
        return repairs.iri(&text, None, definition.span()).map(Into::into).map_err(unread);
    }
    let prose = |_| {
        Diagnostic::warning("this definition is not a link, so it identifies nothing").hint("write `: <https://…>`")
    };
    iri::check(&text).map_err(prose).map(|()| text)
}
