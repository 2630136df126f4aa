//! Knotlet: an outline as a person would have typed it.
//!
//! Each step builds on the one before: which labels a line can state, which statements an operator takes, where each
//! node is described, and what it is called.

mod body;
mod entries;
mod glosses;
mod iris;
mod labels;
mod literals;
mod nodes;
mod operators;
mod places;
mod source;

use xlat_ir::{Dataset, Diagnostic, Fault, Index, Quad, Term};

use self::body::Body;
use self::entries::Entries;
use self::glosses::Glosses;
use self::iris::Iris;
use self::labels::Labels;
use self::nodes::Nodes;
use self::places::Places;
use self::source::Source;
use crate::shared::output::Out;
use crate::{Target, WriteOptions};

/// Refuses a quad that Knotlet cannot hold.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    if let Term::Triple(_) = quad.object {
        return Err(Diagnostic::error("Knotlet cannot hold a triple term").hint("write turtle, trig, nquads or howl"));
    }
    Ok(())
}

/// Writes `data`, which has no named graph and has passed [`check`]. Unless it `is_sorted`, an outline keeps its layout.
pub fn write(data: &Dataset, is_sorted: bool, options: &WriteOptions, mut target: Target<'_>) -> Result<(), Fault> {
    let index = Index::new(data);
    let source = Source::new(&index, is_sorted);
    let iris = Iris::new(data, options);
    if let Some(remarks) = &mut target.remarks {
        remarks.advice.extend(iris.unused_prefixes(data, options));
    }
    let labels = Labels::find(&index, &iris);
    let mut entries = Entries::new(&source, &labels);
    let mut places = Places::new(&source, &entries, &labels);
    let nodes = Nodes::new(&source, &labels, &mut entries, &mut places);

    let mut out = Out::new(target.body);
    Body::new(&source, &entries, &places, &nodes, &iris, &Glosses::new(data, options)).write(&mut out);
    Ok(out.finish()?)
}
