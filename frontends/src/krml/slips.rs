//! Names and values that are valid KRML, and evidently meant otherwise.
//!
//! Most checks look at the text as it is typed, so that a backslash shows an oddity to be deliberate.

use pulldown_cmark::{Event, Tag};
use xlat_ir::conventions::krml::{is_deliberate, split_curie};
use xlat_ir::suggest::shorten;
use xlat_ir::vocab::xsd;
use xlat_ir::{Diagnostic, Events, Repairs, Span, chars, iri, prefix_table};

use super::item::{Item, Slot, links, resource_link};
use super::markdown::{Node, Nodes};
use super::places;
use super::terms::{Mark, Reading, Terms};
use super::text::Text;
use crate::shared::outline::marks::{self, Marked};
use crate::shared::outline::{habits, mend_or_warn, spaces};

/// Checks the items of one document.
#[derive(Clone, Copy)]
pub struct Slips<'s> {
    pub text: &'s str,
    pub terms: Terms<'s>,
    pub repairs: &'s Repairs,
}

fn warning(message: impl Into<String>, fix: impl Into<String>) -> Option<Diagnostic> {
    Some(Diagnostic::warning(message).hint(fix))
}

impl Slips<'_> {
    /// Checks an `item` that is a predicate.
    pub fn predicate(&self, item: &Item<'_>, events: &mut Events<'_>) {
        let Some(name) = item.name else { return };
        self.name(name, events, |typed| {
            let is_prefix = |key: &str| self.terms.namespace(key).is_some();
            final_colon(typed)
                .or_else(|| habits::spaced_curie(typed, is_prefix))
                .or_else(|| operator(typed))
                .or_else(|| self.term(name, typed))
        });
    }

    /// Checks an `item` that is a resource in `slot`.
    pub fn resource(&self, item: &Item<'_>, slot: Slot, events: &mut Events<'_>) {
        if let Some(name) = item.name {
            self.name(name, events, |typed| self.words(item, slot, name, typed));
        }
        let Some(block) = item.block else { return };
        for link in links(block.children()) {
            self.link(link, events);
        }
        if matches!(block.event(), Event::Start(Tag::BlockQuote(_))) {
            self.mark(block.children(), block.span(), events);
            if let Some(problem) = self.value(block) {
                events.report(problem.at(block.span()));
            }
        }
    }

    /// Whether the item at `span` is a value that starts with an escape.
    pub fn is_deliberate(&self, span: &Span) -> bool {
        let item = self.text.get(span.clone()).unwrap_or_default();
        let content = item.trim_start_matches(|c: char| c.is_ascii_digit() || " \t-*+.)".contains(c));
        content.strip_prefix('>').is_some_and(|value| is_deliberate(value.trim_ascii_start()))
    }

    /// Checks the first line of an item. If that is words which nothing defines, `in_words` is given them as typed.
    fn name(&self, nodes: Nodes<'_>, events: &mut Events<'_>, in_words: impl FnOnce(&str) -> Option<Diagnostic>) {
        let Some(span) = places::extent(self.text, nodes) else { return };
        let typed = self.text.get(span.clone()).unwrap_or_default();
        let slip = if let Some(link) = resource_link(nodes) {
            self.link(link, events);
            beside_link(nodes, link)
        } else {
            self.mark(nodes, span.clone(), events);
            let name = Text::new(nodes).plain();
            match self.terms.reading(&name, false) {
                Reading::Fresh(_) | Reading::Defined => None,
                _ => habits::directive(typed, "KRML").or_else(|| no_link(nodes, typed)).or_else(|| in_words(typed)),
            }
        };
        if let Some(problem) = slip {
            events.report(problem.at(span));
        }
    }

    /// The slip in the words that name a resource.
    fn words(&self, item: &Item<'_>, slot: Slot, nodes: Nodes<'_>, typed: &str) -> Option<Diagnostic> {
        let is_prefix = |key: &str| habits::is_famous_prefix(key) || self.terms.namespace(key).is_some();
        if let Some(problem) = habits::spaced_curie(typed, is_prefix) {
            return Some(problem);
        }
        if item.is_class(slot) || self.terms.curie(typed).is_some() {
            return self.term(nodes, typed);
        }
        if !item.children.is_empty() && typed.ends_with(':') {
            return final_colon(typed);
        }
        let text = Text::new(nodes);
        let is_typed =
            |mark: &&str| matches!(self.terms.mark(mark), Ok(Mark::Datatype(iri)) if iri.starts_with(xsd::NS));
        let plain = text.plain();
        let marked = text.mark.filter(is_typed).map(|mark| Marked { text: &plain, mark: mark.into() });
        if let Some(marked) = marked.or_else(|| foreign_mark(typed)) {
            return warning(
                "with no `>`, this is the name of a resource",
                format!("for a literal, write {}", spelt(&marked)),
            );
        }
        spaces::around_name(typed)
            .or_else(|| bare_iri(typed))
            .or_else(|| self.unknown_prefix(typed, habits::is_famous_prefix))
    }

    /// The slip in the name of a predicate or a class, which becomes an IRI.
    fn term(&self, nodes: Nodes<'_>, typed: &str) -> Option<Diagnostic> {
        if let Some(mark) = Text::new(nodes).mark {
            let fix = "a language or a datatype follows each value: > text `en`";
            return warning(format!("`{}` is dropped: an IRI has no language or datatype", shorten(mark)), fix);
        }
        if nodes.events().any(|event| matches!(event, Event::Start(Tag::Strikethrough))) {
            return warning("text that is struck through still counts", "remove it, or put it in `<!-- … -->`");
        }
        spaces::in_iri(typed).or_else(|| bare_iri(typed)).or_else(|| self.unknown_prefix(typed, chars::is_prefix))
    }

    /// The warning for a CURIE whose key `is_meant` as a prefix, and is none.
    fn unknown_prefix(&self, name: &str, is_meant: fn(&str) -> bool) -> Option<Diagnostic> {
        let (key, local) = split_curie(name)?;
        if local.is_empty() || !is_meant(key) || self.terms.namespace(key).is_some() || self.terms.is_defined(name) {
            return None;
        }
        let (namespace, key) = (prefix_table::namespace(key).unwrap_or("IRI"), shorten(key));
        let fix = format!("give --prefix {key}={namespace}, or define `{key}` as that in a definition list");
        warning(format!("`{key}` is not a prefix, so `{}` is not expanded", shorten(name)), fix)
    }

    fn link(&self, link: Node<'_>, events: &mut Events<'_>) {
        let Event::Start(Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. }) = link.event() else {
            return;
        };
        link.check_padding(self.repairs, events);
        self.mark(link.children(), link.span(), events);
        for name in [dest_url, title] {
            if let Some(problem) = self.unknown_prefix(name, habits::is_famous_prefix) {
                events.report(problem.at(link.span()));
            }
        }
    }

    /// Checks the code span at the end of `nodes`, which stand at `span`.
    fn mark(&self, nodes: Nodes<'_>, span: Span, events: &mut Events<'_>) {
        let Some(mark) = Text::new(nodes).mark.filter(|mark| !self.terms.is_defined(mark)) else { return };
        let bare = mark.trim_start_matches(['@', '^', '|']);
        let slip = if marks::is_odd_language(mark) {
            let outcome = self.repairs.language(mark, self.terms.arena, span.clone());
            mend_or_warn(outcome, "as it stands, it is a datatype", events);
            None
        } else if bare != mark && !bare.is_empty() {
            let message = format!("`{}` is read as a datatype in the vocabulary", shorten(mark));
            warning(message, format!("write `{}`", shorten(bare)))
        } else {
            self.unknown_prefix(mark, chars::is_prefix)
        };
        if let Some(problem) = slip {
            events.report(problem.at(span));
        }
    }

    /// The slip in the blockquote `block`.
    fn value(&self, block: Node<'_>) -> Option<Diagnostic> {
        let typed = self.text.get(block.span())?.trim_ascii().strip_prefix('>')?;
        if let Some(first) = typed.chars().next().filter(|&c| spaces::is_odd(c)) {
            return Some(spaces::warning(first, "this text"));
        }
        if typed.contains(['\n', '\r']) {
            return None;
        }
        if let Event::Start(Tag::List(_) | Tag::Heading { .. } | Tag::BlockQuote(_)) | Event::Rule =
            block.children().only()?.event()
        {
            let fix = "for plain text, put a backslash before its first punctuation mark";
            return warning("Markdown takes the start of this text for markup, so it is read as HTML", fix);
        }
        let marked = foreign_mark(typed.trim_ascii())?;
        let fix = format!("write {}; to keep the text, put a backslash before its `|`, `@` or `^^`", spelt(&marked));
        warning(format!("`{}` is part of the text", shorten(&marked.mark)), fix)
    }
}

/// A language or a datatype as Knotlet or Turtle has it.
fn foreign_mark(typed: &str) -> Option<Marked<'_>> {
    marks::piped(typed).or_else(|| marks::as_in_turtle(typed))
}

fn spelt(Marked { text, mark }: &Marked<'_>) -> String {
    format!("> {} `{}`", shorten(text), shorten(mark))
}

fn final_colon(typed: &str) -> Option<Diagnostic> {
    if typed.ends_with("\\:") { None } else { habits::final_colon(typed) }
}

fn operator(typed: &str) -> Option<Diagnostic> {
    let (_, word) = marks::around_last_pipe(typed)?;
    if !matches!(word, "inverse" | "symetrical" | "symmetrical" | "symmetric" | "union") {
        return None;
    }
    warning(format!("KRML has no operators, so `|{word}` is part of the predicate"), "state each direction on its own")
}

fn bare_iri(typed: &str) -> Option<Diagnostic> {
    let rest = &typed[iri::scheme(typed)?.len()..];
    let has_known_scheme = typed.starts_with("urn:") || typed.starts_with("mailto:");
    if !rest.starts_with("://") && !has_known_scheme || typed.contains(' ') {
        return None;
    }
    warning("with no `<…>`, this is a name and no IRI", format!("write <{}>", shorten(typed)))
}

/// The warning for the text that stands beside `link` in `nodes`.
fn beside_link(nodes: Nodes<'_>, link: Node<'_>) -> Option<Diagnostic> {
    let inside = link.span();
    let mut dropped = String::new();
    for node in nodes.descendants().filter(|node| !inside.contains(&node.span().start)) {
        if let Event::Text(text) | Event::Code(text) = node.event() {
            dropped.push_str(text);
        }
    }
    let dropped = Some(dropped.trim()).filter(|text| !text.is_empty())?;
    let fix = "move it into the `[…]`, or state it under the item; for a name that holds a link, put it all in quotes";
    warning(format!("the item is its link, so `{}` is dropped", shorten(dropped)), fix)
}

/// The warning for a name that is evidently meant as a link, and is none.
fn no_link(nodes: Nodes<'_>, typed: &str) -> Option<Diagnostic> {
    if links(nodes).next().is_some() {
        return warning(
            "this item has several links, so it is a name and none of them",
            "give each an item of its own",
        );
    }
    let (_, rest) = typed.strip_prefix('!').unwrap_or(typed).strip_prefix('[')?.split_once(']')?;
    let fix = match rest.chars().next()? {
        '(' => "in the address, write a space as `%20`, and close each bracket",
        '[' => "define its label on a line of its own: `[label]: IRI`",
        ' ' if rest.starts_with(" (") && rest.contains("://") => "remove the space between `]` and `(`",
        _ => return None,
    };
    warning("Markdown takes this for no link, so it is a name", fix)
}
