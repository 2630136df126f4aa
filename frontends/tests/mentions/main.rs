//! Each reader reports where names are declared and used, and each comment, also after an error.

mod howl;
mod knotlet;
#[cfg(feature = "krml")]
mod krml;
mod ofn;
mod owllink;
#[cfg(feature = "rdfxml")]
mod owlxml;
#[cfg(feature = "rdfxml")]
mod rdfxml;
mod rls;
mod turtle;

use xlat_frontends::{Chunk, Reader};
use xlat_ir::{Dataset, Events, Policy, Position};

/// What `reader` mentions in `text`, in the order of the text. Each is `LINE KIND ROLE «TEXT AT ITS SPAN» NAME`, and
/// then `= MEANING` if it has one.
fn mentions(reader: &mut dyn Reader, text: &str) -> Vec<String> {
    let mut dataset = Dataset::new();
    let mut events = Events::new(&mut dataset, Policy { mentions: true, ..Policy::plain(1) });
    reader.read(Chunk { text, start: &Position::default(), last: true }, &mut events);
    let mut found = events.finish().mentions;
    found.sort_by_key(|mention| (mention.span.start, mention.span.end));
    found.dedup();
    let mut lines = Vec::new();
    for mention in found {
        let line = text[..mention.span.start].matches('\n').count() + 1;
        let meaning =
            mention.meaning.map(|term| format!(" = {}", xlat_ir::suggest::sketch(term.as_term()))).unwrap_or_default();
        lines.push(format!(
            "{line} {:?} {:?} «{}» {}{meaning}",
            mention.kind, mention.role, &text[mention.span], mention.name
        ));
    }
    lines
}
