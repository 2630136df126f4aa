//! Inline Markdown as plain text or as HTML.

use pulldown_cmark::{Event, Tag, TagEnd, html};

use super::markdown::{Nodes, is_comment};

pub struct Text<'m> {
    events: Vec<&'m Event<'m>>,
    /// The numbers of the events that are white space, typed as a reference such as `&#32;`.
    escaped: Vec<usize>,
    /// The code span at the end, which gives a language or a datatype.
    pub mark: Option<&'m str>,
}

fn is_filler(event: &Event<'_>) -> bool {
    matches!(event, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) | Event::SoftBreak)
        || matches!(event, Event::Text(text) if text.trim_ascii().is_empty())
}

fn joined(events: &[&Event<'_>]) -> String {
    let pieces = events.iter().map(|event| match event {
        Event::Text(text) | Event::Code(text) => text,
        Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::Paragraph) => "\n",
        _ => "",
    });
    pieces.collect()
}

impl<'m> Text<'m> {
    pub fn new(nodes: Nodes<'m>) -> Self {
        let (mut events, mut escaped) = (Vec::new(), Vec::new());
        for node in nodes.filter(|node| !matches!(node.event(), Event::Start(_)) || !node.is_blank()) {
            for (event, is_escaped) in node.alone().events().zip(node.alone().escaped_spaces()) {
                if is_escaped {
                    escaped.push(events.len());
                }
                if !matches!(event, Event::InlineHtml(html) if is_comment(html)) {
                    events.push(event);
                }
            }
        }
        let mut telling = events.iter().enumerate().rev().filter(|(_, event)| !is_filler(event));
        let last = telling.next().map(|(at, &event)| (at, event));
        let before = telling.next();
        let mut mark = None;
        if let (Some((at, Event::Code(code))), Some(_)) = (last, before) {
            mark = Some(code.trim());
            events.remove(at);
            escaped.retain(|&number| number < at);
        }
        Text { events, escaped, mark }
    }

    /// Whether plain text would lose something.
    pub fn is_styled(&self) -> bool {
        self.events.iter().any(|event| !is_filler(event) && !matches!(event, Event::Text(_) | Event::HardBreak))
    }

    /// The text alone, with a line break between paragraphs.
    pub fn plain(&self) -> String {
        joined(&self.events).trim_ascii().into()
    }

    /// The same, but white space that is typed as a reference is kept also at the edges.
    pub fn value(&self) -> String {
        let (Some(&first), Some(&last)) = (self.escaped.first(), self.escaped.last()) else { return self.plain() };
        let [start, middle, end] =
            [&self.events[..first], &self.events[first..=last], &self.events[last + 1..]].map(joined);
        [start.trim_ascii_start(), &middle, end.trim_ascii_end()].concat()
    }

    /// The HTML. Inline content is put in a paragraph, and each paragraph gets the language.
    pub fn html(&self, language: Option<&str>) -> String {
        let mut html = String::new();
        html::push_html(&mut html, self.events.iter().map(|&event| event.clone()));
        if !html.ends_with('\n') {
            html = format!("<p>{}</p>", html.trim_ascii());
        }
        // A no-break space after a code span only keeps it from being taken for a mark.
        html = html.trim_ascii_end().replace(" </p>", "</p>").replace("</code>\u{A0}</p>", "</code></p>");
        for tag in ["</p>", "<tbody>", "</tr>"] {
            html = html.replace(&format!("{tag}\n"), tag);
        }
        match language {
            Some(tag) => html.replace("<p>", &format!("<p lang=\"{tag}\">")),
            None => html,
        }
    }
}
