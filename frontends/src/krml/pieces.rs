//! Cutting Markdown into pieces that parse apart as they do together, so that only one is in memory as a tree.

use foldhash::HashMap;
use pulldown_cmark::{BrokenLink, CowStr, Event, Options, Parser, Tag};
use xlat_ir::Span;

/// The Markdown that KRML is written in.
pub const DIALECT: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_DEFINITION_LIST).union(Options::ENABLE_STRIKETHROUGH);

/// About how many bytes a piece has.
pub const PIECE_SIZE: usize = 256 << 10;

/// The destination and the title of a `[label]: destination "title"`.
type Target = (String, String);

pub struct Pieces {
    pub spans: Vec<Span>,
    /// The link definitions, which hold in every piece. With one piece, its parser finds them itself.
    links: HashMap<String, Target>,
}

/// What the labels of a link and of its definition have in common.
fn folded(label: &str) -> String {
    label.to_uppercase().to_lowercase()
}

impl Pieces {
    /// Cuts `text` before items, terms and other blocks at the top level.
    pub fn new(text: &str, size: usize) -> Self {
        let whole = || Pieces { spans: Vec::from_iter(Some(0..text.len())), links: HashMap::default() };
        if text.len() <= size {
            return whole();
        }
        let mut pieces = Pieces { spans: Vec::new(), links: HashMap::default() };
        let (mut start, mut wanted) = (0, size);
        while start < text.len() {
            let window = lines_of(&text[start..], wanted);
            let mut parser = Parser::new_ext(window, DIALECT).into_offset_iter();
            let length =
                if start + window.len() == text.len() { window.len() } else { last_block(window, &mut parser) };
            for (label, link) in parser.reference_definitions().iter().filter(|(_, link)| link.span.start < length) {
                let target = (link.dest.to_string(), link.title.as_deref().unwrap_or_default().to_owned());
                // The first definition counts, but a piece would go by its own.
                if *pieces.links.entry(folded(label)).or_insert_with(|| target.clone()) != target {
                    return whole();
                }
            }
            if length == 0 {
                wanted = wanted.saturating_mul(4);
            } else {
                pieces.spans.push(start..start + length);
                (start, wanted) = (start + length, size);
            }
        }
        pieces
    }

    /// The events of the `piece` of `text`, with their places in `text`.
    pub fn events<'t>(&'t self, text: &'t str, piece: Span) -> impl Iterator<Item = (Event<'t>, Span)> {
        let elsewhere = |link: BrokenLink<'t>| {
            let (destination, title) = self.links.get(&folded(&link.reference))?;
            Some((CowStr::Borrowed(destination), CowStr::Borrowed(title)))
        };
        let parser = Parser::new_with_broken_link_callback(&text[piece.clone()], DIALECT, Some(elsewhere));
        parser.into_offset_iter().map(move |(event, span)| (event, piece.start + span.start..piece.start + span.end))
    }
}

/// The whole lines that hold the first `size` bytes of `text`.
fn lines_of(text: &str, size: usize) -> &str {
    let rest = text.as_bytes().get(size..).unwrap_or_default();
    memchr::memchr(b'\n', rest).map_or(text, |at| &text[..size + at + 1])
}

/// Where the line starts of the last block, item or term at the top level of `window`. That one may go on after it.
fn last_block<'t>(window: &str, events: impl Iterator<Item = (Event<'t>, Span)>) -> usize {
    let (mut depth, mut last) = (0, 0);
    for (event, span) in events {
        match event {
            Event::Start(tag) => {
                if depth == 0 || depth == 1 && matches!(tag, Tag::Item | Tag::DefinitionListTitle) {
                    // The place of an indented item may start with the line break before it.
                    last = window.len() - window[span.start..].trim_ascii_start().len();
                }
                depth += 1;
            }
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    window[..last].rfind('\n').map_or(0, |at| at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "# Title\n\n- a\n  - p\n    - [b][B]\n - c\nlazy\n\n```\n- code\n\n- more\n```\n<!--\n- no\n\n- no\n-->\n\
        1. one\n2. two\n   > text\n\n\t- tab\n\nprose\n2. still prose\n\nterm\nalias\n: <urn:a>\n\n: <urn:b>\n\nother\n\n: <urn:c>\n\n\
        [b]: urn:b\n  'its title'\n\n| x |\n|---|\n| y |\n\n    - code\n- last [b]\n";

    /// The texts, each with its place and the items, terms and the like around it.
    fn outline(text: &str, size: usize) -> Vec<String> {
        let (pieces, mut open, mut found) = (Pieces::new(text, size), Vec::new(), Vec::new());
        for (event, span) in pieces.spans.iter().flat_map(|piece| pieces.events(text, piece.clone())) {
            match event {
                Event::Start(Tag::Link { dest_url, title, .. }) => open.push(format!("{dest_url} {title}")),
                // A list that is cut may lose its paragraphs, and starts with another number.
                Event::Start(Tag::Paragraph | Tag::List(_)) => open.push(String::new()),
                Event::Start(tag) => open.push(format!("{tag:?}")),
                Event::End(_) => _ = open.pop(),
                leaf => found.push(format!("{} {leaf:?} {span:?}", open.concat())),
            }
        }
        found
    }

    #[test]
    fn pieces_of_any_size_parse_as_the_whole() {
        assert!(Pieces::new(SAMPLE, 1).spans.len() > 3);
        for text in [SAMPLE.to_owned(), SAMPLE.replace('\n', "\r\n"), format!("{SAMPLE}\n[B]: urn:other\n\n- [b]\n")] {
            for size in 1..text.len() {
                assert_eq!(outline(&text, size), outline(&text, usize::MAX), "{size}");
            }
        }
    }
}
