//! Turtle and TriG, as a person would write them.

mod body;
mod layout;
mod reifiers;

use std::cell::OnceCell;

use xlat_ir::{Anchor, Dataset, Fault, Index, chars};

use self::body::Body;
use self::layout::Layout;
use crate::shared::batches::Written;
use crate::shared::layout::comments::Comments;
use crate::shared::output::Out;
use crate::shared::spelling::locator::Locator;
use crate::shared::spelling::prefixes::{Prefix, Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::shared::subjects::write_all;
use crate::{Target, WriteOptions};

/// Writes `data` as TriG, which is Turtle if there is no named graph.
pub fn write(data: &Dataset, options: &WriteOptions, target: Target<'_>) -> Result<(), Fault> {
    let mut out = Out::new(target.body);
    write_batch(data, options, &mut out, &mut Written::default());
    Ok(out.finish()?)
}

/// Writes `data` after what has been `written`.
pub fn write_batch(data: &Dataset, options: &WriteOptions, out: &mut Out<'_>, written: &mut Written) {
    let index = OnceCell::new();
    let lay_out = || Layout::new(index.get_or_init(|| Index::new(data)));
    let (layout, mut speller) = options.threads.both(data, lay_out, || speller(data, options));
    layout.mark_used(&speller.prefixes);
    let mut comments = Comments::new(data, |anchor| layout.reifiers.host(layout.index, anchor)).with_line_ends();
    header(&speller, &mut comments, out, written);

    let declared: Vec<bool> = speller.prefixes.entries().iter().map(Prefix::is_used).collect();
    for _ in speller.prefixes.take_used() {}
    let (subjects, mut body) = (layout.subjects(), Body::new(&layout, &speller, comments));
    write_all(&mut body, out, data, &subjects, &options.threads);
    if subjects.last().is_some_and(|last| last.graph.is_some()) {
        out.push("}\n");
    }
    body.comments.write_rest(out, written.has_text);
    debug_assert!(speller.prefixes.entries().iter().map(Prefix::is_used).eq(declared), "the header fits the body");
}

fn speller<'d>(data: &'d Dataset, options: &'d WriteOptions) -> Speller<'d> {
    let fallback = data.notes().vocabulary.as_deref().map(|vocabulary| ("", vocabulary));
    let style = Style { allows: &|_| true, extra: &[], fallback };
    let prefixes = Prefixes::located(data, options, &style, Locator::new(data, options));
    Speller { has_bare_prefixes: true, ..Speller::new(data, prefixes) }
}

/// Declares the prefixes that are marked as used, unless they have been `written`.
fn header(speller: &Speller<'_>, comments: &mut Comments<'_>, out: &mut Out<'_>, written: &mut Written) {
    let data = speller.data;
    let used = speller.prefixes.used().map(|prefix| (prefix.name.as_str(), prefix.namespace));
    let kept = data.notes().prefixes.iter().filter(|(name, _)| data.is_context() && chars::is_prefix(name));
    let mut prefixes: Vec<_> = used.chain(kept.map(|(name, namespace)| (&**name, &**namespace))).collect();
    prefixes.retain(|&(name, namespace)| written.names.prefixes.get(name).is_none_or(|known| **known != *namespace));
    let has_header = !prefixes.is_empty();
    written.start_batch(out, has_header || !data.is_empty());
    if has_header {
        comments.expect_prefixes(prefixes.iter().map(|&(_, namespace)| namespace));
        comments.write(out, Anchor::Header, 0);
    }
    for (name, namespace) in prefixes {
        out.extend(["@prefix ", name, ": <", &speller.prefixes.locator.spell(namespace), "> ."]);
        comments.end_prefix(out, namespace);
        if data.is_part() {
            written.names.prefixes.insert(name.into(), namespace.into());
        }
    }
    if has_header && !data.is_empty() {
        out.line(0);
    }
}
