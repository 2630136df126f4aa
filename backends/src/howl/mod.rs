//! HOWL 0.3: labels in place of IRIs, default datatypes, and exact structures folded into values.

mod axioms;
mod body;
mod datatypes;
mod defaults;
mod expressions;
mod folding;
mod header;
mod labels;
mod manchester;
mod medium;
mod names;
mod oddities;
mod subjects;
pub mod table;
mod unnamed;
mod usage;

use std::cell::OnceCell;

use xlat_ir::conventions::howl::prefix_can_start_line;
use xlat_ir::vocab::rdf;
use xlat_ir::{Anchor, Dataset, Fault, Index};

use self::body::Body;
use self::folding::Folding;
use self::header::Header;
use self::labels::{Candidates, Labels};
use self::medium::Medium;
use self::names::Namer;
use self::usage::Usage;
use crate::shared::batches::Written;
use crate::shared::naming::Naming;
use crate::shared::output::Out;
use crate::shared::spelling::locator::Locator;
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::shared::subjects::write_all;
use crate::{Remarks, Target, WriteOptions};

/// Writes `data`.
pub fn write(data: &Dataset, options: &WriteOptions, target: Target<'_>) -> Result<(), Fault> {
    let (mut out, mut apart) = (Out::new(target.body), target.header.map(Out::new));
    lay_out(data, options, &mut out, apart.as_mut(), &mut Written::default(), target.remarks);
    if let Some(apart) = apart {
        apart.finish()?;
    }
    Ok(out.finish()?)
}

/// Writes `data` after what has been `written`.
pub fn write_batch(data: &Dataset, options: &WriteOptions, out: &mut Out<'_>, written: &mut Written) {
    lay_out(data, options, out, None, written, None);
}

/// Writes `data` to `out`, and its header there too unless that goes `apart`.
fn lay_out(
    data: &Dataset,
    options: &WriteOptions,
    out: &mut Out<'_>,
    apart: Option<&mut Out<'_>>,
    written: &mut Written,
    remarks: Option<&mut Remarks>,
) {
    // A context may set the base, and a header that is kept apart has a URL of its own.
    let is_own_base = apart.is_none() && options.context.base.is_none();
    let index = OnceCell::new();
    let fold = || {
        let index = index.get_or_init(|| Index::new(data));
        let folding = Folding::new(index);
        (index, Usage::of(index, &folding), folding)
    };
    let name = || {
        let (speller, naming) = (speller(data, options, is_own_base), Naming::names(data, options));
        let mut linking = std::mem::take(&mut written.linking);
        oddities::learn_links(data, &mut linking);
        (Candidates::new(data, &naming, &speller.prefixes), speller, naming, linking)
    };
    let ((index, usage, folding), (candidates, speller, naming, linking)) = options.threads.both(data, fold, name);
    let labels = Labels::choose(&speller, &usage, &naming, candidates, options, Medium::Howl);
    if let Some(remarks) = remarks {
        remarks.unnamed = unnamed::count(data, &naming, &labels);
    }
    drop((naming, usage));
    let mut namer = Namer::new(&speller, &labels, &linking);
    namer.has_forgotten_prefixes = written.has_forgotten_prefixes;
    let (subjects, mut body) = (Vec::from_iter(folding.subjects()), Body::new(index, &folding, namer));
    written.has_signed_labels |= data.is_part() && oddities::has_signed_labels(data);
    body.may_know_signed_labels = written.has_signed_labels;
    body.starts_in_named_graph = written.is_in_named_graph;
    // A rehearsal writes nothing. It shows which prefixes and labels the header has to declare.
    write_all(&mut body, &mut Out::rehearsal(), data, &subjects, &options.threads);

    let mut header = Header::new(&mut body.namer, &options.context);
    if let Some(apart) = apart {
        header.take_shareable().write(apart);
    }
    written.start_batch(out, !header.is_empty() || !data.is_empty());
    if !header.is_empty() {
        body.comments.write(out, Anchor::Header, 0);
        header.write(out);
        if !data.is_empty() {
            out.push("\n");
        }
    }
    drop(header);
    write_all(&mut body, out, data, &subjects, &options.threads);
    if let Some(last) = subjects.last() {
        written.is_in_named_graph = last.graph.is_some();
    }
    body.comments.write_rest(out, written.has_text);
    if data.is_part() {
        header::record(&body.namer, &mut written.names);
    }
    written.linking = linking;
}

/// IRIs can be relative only in a document that `is_own_base`.
fn speller<'d>(data: &'d Dataset, options: &'d WriteOptions, is_own_base: bool) -> Speller<'d> {
    let locator = if is_own_base { Locator::new(data, options) } else { Locator::default() };
    let style = Style { allows: &prefix_can_start_line, extra: &[rdf::LIST], fallback: None };
    Speller::new(data, Prefixes::located(data, options, &style, locator))
}
