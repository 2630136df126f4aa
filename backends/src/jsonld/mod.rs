//! Compacted JSON-LD that a web page can use with `JSON.parse` alone.

mod compact;
mod context;
mod embedding;
mod frame;
mod given;
pub mod lines;
mod nodes;
mod plain;
mod pretty;
mod shaped;
mod strings;
mod text;
mod tree;
mod whole;

use xlat_ir::{Dataset, Diagnostic, Fault, Index, Quad, Term};

use self::context::Context;
use self::nodes::Nodes;

use crate::shared::output::Out;
use crate::{Target, WriteOptions};

const OPENING: &str = "{\n  \"@context\": ";

/// Refuses a quad that JSON-LD 1.1 cannot hold.
pub fn check(quad: &Quad<'_>) -> Result<(), Diagnostic> {
    match quad.object {
        Term::Triple(_) => {
            Err(Diagnostic::error("JSON-LD cannot hold a triple term").hint("write turtle, trig, nquads or howl"))
        }
        _ => Ok(()),
    }
}

/// Writes `data`, which has passed [`check`].
pub fn write(data: &Dataset, options: &WriteOptions, target: Target<'_>) -> Result<(), Fault> {
    if options.plain {
        return plain::write(data, options, target);
    }
    if options.frame.is_some() || !options.json_contexts.is_empty() {
        return shaped::write(data, options, target);
    }
    let index = Index::new(data);
    let mut nodes = Nodes::new(&index, Context::new(data, options, target.header.is_none()), options.flat);
    nodes.is_native = options.native;
    nodes.rehearse();

    let mut out = Out::new(target.body);
    out.push(OPENING);
    match target.header.map(Out::new) {
        Some(mut apart) => {
            out.extend(["\"", target.header_reference, "\""]);
            apart.push(OPENING);
            nodes.context.write(&mut apart, 2);
            apart.push("\n}\n");
            apart.finish()?;
        }
        None => nodes.context.write(&mut out, 2),
    }
    nodes.write(&mut out);
    out.push("\n}\n");
    Ok(out.finish()?)
}
