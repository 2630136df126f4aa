//! The events of pulldown-cmark as a tree.

use pulldown_cmark::{Event, LinkType, Tag};
use xlat_ir::iri::{self, Base, Keep};
use xlat_ir::suggest::shorten;
use xlat_ir::{Diagnostic, Events, Limits, Repairs, Span};

use super::body::Body;
use crate::shared::outline::mend_or_warn;

struct Entry<'t> {
    event: Event<'t>,
    span: Span,
    /// How many entries it takes, with its content and its end.
    size: usize,
}

pub struct Markdown<'t>(Vec<Entry<'t>>);

/// A run of siblings.
#[derive(Clone, Copy)]
pub struct Nodes<'m>(&'m [Entry<'m>]);

/// An element with its content, or a leaf.
#[derive(Clone, Copy)]
pub struct Node<'m>(&'m Entry<'m>, Nodes<'m>);

/// A link or an image.
pub struct Link<'m> {
    pub iri: String,
    pub title: &'m str,
    /// Its text. An autolink has none.
    pub text: Nodes<'m>,
    pub is_image: bool,
}

impl<'t> Markdown<'t> {
    pub fn parse(body: &'t Body, piece: Span, limits: &Limits) -> Result<Self, Diagnostic> {
        let mut entries: Vec<Entry<'t>> = Vec::new();
        // For each open element, the number of its entry and the depth outside it.
        let mut open = Vec::new();
        let mut depth = 0;
        for (event, span) in body.events(piece) {
            match &event {
                Event::Start(tag) => {
                    // A list and its item are one level.
                    open.push((entries.len(), depth));
                    depth += usize::from(!matches!(tag, Tag::List(_)));
                }
                Event::End(_) => {
                    if let Some((start, outer)) = open.pop() {
                        entries[start].size = entries.len() + 1 - start;
                        depth = outer;
                    }
                }
                _ if span.len() > limits.max_token => return Err(limits.too_long().at(span)),
                _ => {}
            }
            if depth > limits.max_depth {
                return Err(limits.too_deep().at(span));
            }
            entries.push(Entry { event: body.restored(event, &span), span, size: 1 });
        }
        Ok(Markdown(entries))
    }

    pub fn root(&self) -> Nodes<'_> {
        Nodes(&self.0)
    }
}

impl<'m> Iterator for Nodes<'m> {
    type Item = Node<'m>;

    fn next(&mut self) -> Option<Node<'m>> {
        let (own, rest) = self.0.split_at_checked(self.0.first()?.size)?;
        self.0 = rest;
        Some(Node(&own[0], Nodes(own)))
    }
}

impl<'m> Nodes<'m> {
    /// Every event, at any depth.
    pub fn events(self) -> impl DoubleEndedIterator<Item = &'m Event<'m>> {
        self.0.iter().map(|entry| &entry.event)
    }

    /// For each of [`Nodes::events`], whether it is white space that is typed as a reference such as `&#32;`.
    pub fn escaped_spaces(self) -> impl Iterator<Item = bool> {
        self.0.iter().map(|Entry { event, span, .. }| {
            matches!(event, Event::Text(text) if text.len() == 1 && text.trim_ascii().is_empty() && span.len() > 3)
        })
    }

    /// Every node, at any depth.
    pub fn descendants(self) -> impl Iterator<Item = Node<'m>> {
        (0..self.0.len())
            .filter_map(move |at| Nodes(&self.0[at..]).next())
            .filter(|node| !matches!(node.event(), Event::End(_)))
    }

    /// The nodes up to the first block, which then is the next.
    pub fn take_inline(&mut self) -> Nodes<'m> {
        let length = Nodes(self.0).take_while(|node| !node.is_block()).map(|node| node.1.0.len()).sum();
        let (inline, rest) = self.0.split_at(length);
        self.0 = rest;
        Nodes(inline)
    }

    /// The one node, if all the others are blank or comments.
    pub fn only(self) -> Option<Node<'m>> {
        let mut nodes = self.filter(|node| !node.is_blank());
        match (nodes.next(), nodes.next()) {
            (only, None) => only,
            _ => None,
        }
    }
}

impl<'m> Node<'m> {
    pub fn event(&self) -> &'m Event<'m> {
        &self.0.event
    }

    pub fn span(&self) -> Span {
        self.0.span.clone()
    }

    /// This node as a run of one.
    pub fn alone(&self) -> Nodes<'m> {
        self.1
    }

    pub fn children(&self) -> Nodes<'m> {
        Nodes(self.1.0.get(1..self.1.0.len() - 1).unwrap_or_default())
    }

    fn is_block(&self) -> bool {
        match self.event() {
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. } | Tag::Image { .. }) => {
                false
            }
            event => matches!(event, Event::Start(_) | Event::Rule),
        }
    }

    /// Whether it is white space or an HTML comment.
    pub fn is_blank(&self) -> bool {
        match self.event() {
            Event::Text(text) => text.trim_ascii().is_empty(),
            Event::InlineHtml(html) => is_comment(html),
            Event::Start(Tag::HtmlBlock) => is_comment(
                self.children()
                    .events()
                    .filter_map(|event| if let Event::Html(line) = event { Some(&**line) } else { None })
                    .collect::<String>()
                    .trim(),
            ),
            event => matches!(event, Event::SoftBreak | Event::HardBreak),
        }
    }

    pub fn is_link(&self) -> bool {
        matches!(self.event(), Event::Start(Tag::Link { .. } | Tag::Image { .. }))
    }

    /// Reports the spaces around the destination of a link, which [`destination`] drops as a browser does.
    pub fn check_padding(&self, repairs: &Repairs, events: &mut Events<'_>) {
        if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = self.event()
            && dest_url.trim().len() < dest_url.len()
        {
            let problem = Diagnostic::error("this IRI has spaces around it");
            let outcome = repairs.apply(problem, &format!("<{}>", shorten(dest_url.trim())), self.span());
            mend_or_warn(outcome, "they are dropped; remove them, or write `%20`", events);
        }
    }

    /// What it points to, if it is a link or an image.
    pub fn link(&self, base: &Base) -> Option<Result<Link<'m>, Diagnostic>> {
        let Event::Start(
            tag @ (Tag::Link { link_type, dest_url, title, .. } | Tag::Image { link_type, dest_url, title, .. }),
        ) = self.event()
        else {
            return None;
        };
        let text = if matches!(link_type, LinkType::Autolink | LinkType::Email) { Nodes(&[]) } else { self.children() };
        let iri = if *link_type == LinkType::Email {
            encoded("mailto:", dest_url, base)
        } else {
            destination(dest_url, base)
        };
        Some(match iri {
            Ok(iri) => Ok(Link { iri, title, text, is_image: matches!(tag, Tag::Image { .. }) }),
            Err(problem) => Err(problem.at(self.span())),
        })
    }
}

/// The IRI that a link to `reference` points to. What an IRI cannot hold is percent-encoded.
pub fn destination(reference: &str, base: &Base) -> Result<String, Diagnostic> {
    let reference = reference.trim();
    match iri::resolve(reference, Some(base)) {
        Ok(iri) => Ok(iri.into()),
        Err(_) => encoded("", reference, base),
    }
}

fn encoded(scheme: &str, rest: &str, base: &Base) -> Result<String, Diagnostic> {
    let mut reference = String::from(scheme);
    iri::push_encoded(&mut reference, rest, Keep::Structure);
    iri::resolve(&reference, Some(base)).map(Into::into)
}

/// Whether `html` is comments, and nothing between them.
pub fn is_comment(html: &str) -> bool {
    html.ends_with("-->") && html.split_terminator("-->").all(|piece| piece.trim_start().starts_with("<!--"))
}
