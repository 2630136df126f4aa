//! From the windows of an input to the tags and texts that are lowered.

use xlat_ir::{Diagnostic, Events, Repairs};

use super::frame::{Content, Frame};
use super::lower::{Context, Lowering};
use super::mentions;
use super::outlet::{Outlet, Route};
use super::root::{self, Root};
use crate::shared::xml::{Item, Progress, Xml, anchor};
use crate::{Chunk, ReadOptions, Reader};

/// Enough bytes for what a message shows of the line after its place.
const EXCERPT_SIZE: usize = 4 * 81;

/// The reader of one document.
pub struct Document {
    pub(super) options: ReadOptions,
    /// Nothing is read until this is known.
    root: Option<Root>,
    /// What the last window has left, if there was one.
    pub(super) progress: Option<Progress>,
    /// One for each open element.
    frames: Vec<Frame>,
    pub(super) context: Context,
    route: Route,
}

/// The part of `chunk` in which any place can be shown as it would be with all of the input at hand.
pub fn readable(Chunk { text, last, .. }: Chunk<'_>) -> &str {
    if last {
        return text;
    }
    let near_end = text.floor_char_boundary(text.len().saturating_sub(EXCERPT_SIZE));
    &text[..text[near_end..].rfind(['\n', '\r']).map_or(near_end, |at| near_end + at + 1)]
}

impl Reader for Document {
    fn read(&mut self, chunk: Chunk<'_>, events: &mut Events<'_>) -> usize {
        if events.wants_mentions() {
            if !chunk.last {
                return 0;
            }
            mentions::report(chunk.text, &self.options, events);
        }
        self.read_text(chunk, readable(chunk), events)
    }
}

impl Document {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Document {
            options: options.clone(),
            root: None,
            progress: None,
            frames: Vec::new(),
            context: Context::new(options),
            route: Route::default(),
        }
    }

    /// Reads what it can of `text`, which is the start of `chunk`, and returns how many bytes that were.
    pub(super) fn read_text(&mut self, chunk: Chunk<'_>, text: &str, events: &mut Events<'_>) -> usize {
        self.window(chunk, text, events).unwrap_or_else(|problem| {
            events.abort(problem);
            chunk.text.len()
        })
    }

    /// Whether nothing is open but an `rdf:RDF` that is the root, and no problem of it affects what follows.
    pub(super) fn is_between_nodes(&self) -> bool {
        let is_in_root = matches!(self.frames[..], [Frame { content: Content::Nodes, has_text: false, .. }]);
        is_in_root && self.progress.is_some() && !self.route.is_discarding
    }

    /// `text`, which is the first window, up to the end of the start tag of an `rdf:RDF` that is the root and still open.
    pub(super) fn prologue<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let root = self.progress.as_mut()?.anchors().next()?;
        if matches!(self.root, Some(Root::Rdf)) { text.get(..root.span.end) } else { None }
    }

    /// An error is fatal.
    fn window(&mut self, chunk: Chunk<'_>, text: &str, events: &mut Events<'_>) -> Result<usize, Diagnostic> {
        if self.root.is_none() {
            self.root = root::survey(text, chunk.last, self.options.limits)?;
        }
        let Some(root) = self.root else { return Ok(0) };
        let progress = self.progress.take().unwrap_or_else(|| Progress::new(self.options.limits));
        let mut xml = Xml::resume(progress, text, chunk.last);
        let outlet = Outlet { events, repairs: Repairs::new(self.options.repair), route: &mut self.route };
        lower(&mut xml, root, &mut self.frames, &mut Lowering { context: &mut self.context, outlet })?;
        if events.is_closed() {
            return Ok(chunk.text.len());
        }
        if chunk.last {
            return self.context.wrapper.check_end().map(|()| chunk.text.len());
        }
        let consumed = xml.offset();
        let progress = self.progress.insert(xml.suspend());
        let mut anchors: Vec<_> = progress.anchors().chain(self.context.wrapper.anchors()).collect();
        for frame in &mut self.frames {
            frame.content.gather_anchors(&mut anchors);
        }
        anchor::fix(anchors, chunk, &self.options.source);
        Ok(consumed)
    }
}

/// Lowers the items of `xml` until its text ends, or reading on is of no use.
fn lower(
    xml: &mut Xml<'_>,
    root: Root,
    frames: &mut Vec<Frame>,
    lowering: &mut Lowering<'_, '_>,
) -> Result<(), Diagnostic> {
    while !lowering.outlet.events.is_closed() {
        let parent = frames.last_mut();
        if parent.as_ref().is_some_and(|parent| !parent.content.keeps_space()) {
            xml.skip_indent();
        }
        match (xml.next()?, parent) {
            (Item::Open(element), parent) => {
                let (scopes, was_discarding) = (lowering.context.scopes.count(), lowering.outlet.route.is_discarding);
                let is_surplus = matches!(parent, Some(Frame { content: Content::Filled, .. }));
                let content = match parent {
                    Some(parent) => lowering.open(&element, parent),
                    None => lowering.root(&element, root),
                };
                let frame = Frame { content, has_text: false, is_surplus, scopes, was_discarding };
                if element.closes_itself {
                    xml.close_empty();
                    lowering.close(&frame);
                } else {
                    frames.push(frame);
                }
                xml.recycle(element);
            }
            (Item::Close, Some(frame)) => {
                lowering.close(frame);
                frames.pop();
            }
            (Item::Text(text, span), Some(parent)) => lowering.text(&text, span, parent),
            (Item::Aside(markup), Some(parent)) => lowering.aside(markup, parent),
            (Item::Close | Item::Text(..) | Item::Aside(_), None) => {}
            (Item::End, _) => break,
        }
    }
    Ok(())
}
