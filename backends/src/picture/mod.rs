//! Pictures of a dataset, in DOT and in SVG. They are for the eye, and are never read back.
//!
//! `shapes` and `annotations` find the blank nodes that are only syntax. `sketch` decides, by `roles`, what is a node,
//! an edge or a row. It fills a `draft` of each, and gives the `model` that both formats draw.

mod annotations;
mod dot;
mod draft;
mod model;
mod names;
mod palette;
mod roles;
mod shapes;
mod sketch;
#[cfg(feature = "svg")]
mod svg;
mod text;

use xlat_ir::{Dataset, Fault, Limits};

use crate::shared::output::Out;
use crate::{Target, WriteOptions};

/// Writes a picture of `data` for Graphviz to lay out.
pub fn write_dot(data: &Dataset, options: &WriteOptions, limits: &Limits, target: Target<'_>) -> Result<(), Fault> {
    let picture = sketch::picture(data, options, limits).map_err(Fault::Misfit)?;
    let mut out = Out::new(target.body);
    dot::write(&mut out, &picture);
    Ok(out.finish()?)
}

/// Lays out a picture of `data`, and writes it.
#[cfg(feature = "svg")]
pub fn write_svg(data: &Dataset, options: &WriteOptions, limits: &Limits, target: Target<'_>) -> Result<(), Fault> {
    let picture = sketch::picture(data, options, limits).map_err(Fault::Misfit)?;
    let mut out = Out::new(target.body);
    svg::write(&mut out, &picture);
    Ok(out.finish()?)
}
