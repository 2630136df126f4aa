//! HOWL tables: a row for each subject, and a column for each predicate. A cell is what HOWL has after the colon.

mod columns;
mod delimited;
mod rows;
mod sheet;
#[cfg(feature = "xlsx")]
mod workbook;

use std::io::Write;

use xlat_ir::conventions::howl::prefix_can_start_line;
use xlat_ir::vocab::rdf;
use xlat_ir::{Dataset, Diagnostic, Fault, Index};

use self::sheet::Sheet;
use super::body::Body;
use super::folding::Folding;
use super::header::Header;
use super::labels::{Candidates, Labels};
use super::medium::{LEGACY_KEYWORD, Medium};
use super::names::Namer;
use super::usage::Usage;
use super::{oddities, unnamed};
use crate::shared::naming::Naming;
use crate::shared::output::Out;
use crate::shared::spelling::locator::Locator;
use crate::shared::spelling::prefixes::{Prefixes, Style};
use crate::shared::spelling::terms::Speller;
use crate::{Remarks, Target, WriteOptions};

/// The most annotations of one statement that get columns. With more, an axiom gets rows of its own.
const MOST_ANNOTATIONS: usize = 32;

/// Writes `data` with `delimiter` between the cells.
pub fn write(data: &Dataset, options: &WriteOptions, target: Target<'_>, delimiter: u8) -> Result<(), Fault> {
    let sheet = lay_out(data, options, target.header, target.remarks)?;
    Ok(delimited::write(&sheet, delimiter, Out::new(target.body))?)
}

/// Writes `data` as an Excel workbook.
#[cfg(feature = "xlsx")]
pub fn write_workbook(data: &Dataset, options: &WriteOptions, target: Target<'_>) -> Result<(), Fault> {
    let sheet = lay_out(data, options, target.header, target.remarks)?;
    Ok(target.body.write_all(&workbook::pack(&sheet)?)?)
}

/// The cells of `data`. A table declares nothing itself, so it has names of its own only if they can go `apart`.
fn lay_out(
    data: &Dataset,
    options: &WriteOptions,
    apart: Option<&mut dyn Write>,
    remarks: Option<&mut Remarks>,
) -> Result<Sheet, Fault> {
    let index = Index::new(data);
    let folding = Folding::limited(&index, MOST_ANNOTATIONS);
    let allows = |name: &str| prefix_can_start_line(name) && name != LEGACY_KEYWORD;
    let style = Style { allows: &allows, extra: &[rdf::LIST], fallback: None };
    let (medium, prefixes) = if apart.is_some() {
        (Medium::Table, Prefixes::choose(data, options, &style))
    } else {
        let locator = if options.context.base.is_none() { Locator::new(data, options) } else { Locator::default() };
        (Medium::LoneTable, Prefixes::given(data, options, &style, locator))
    };
    let naming = Naming::names(data, options);
    let candidates = Candidates::new(data, &naming, &prefixes);
    let speller = Speller::new(data, prefixes);
    let labels = Labels::choose(&speller, &Usage::of(&index, &folding), &naming, candidates, options, medium);
    match remarks {
        Some(remarks) if medium == Medium::Table => remarks.unnamed = unnamed::count(data, &naming, &labels),
        Some(remarks) if !options.prefixes.is_empty() || !options.labels.is_empty() => {
            let advice = Diagnostic::warning("a table declares no names, so it has none of --prefix or --labels");
            remarks.advice.push(advice.hint("add --context-out names.howl, and read it with --context names.howl"));
        }
        _ => {}
    }
    let mut linking = Default::default();
    oddities::learn_links(data, &mut linking);
    let mut body = Body::new(&index, &folding, Namer::new(&speller, &labels, &linking));
    let plan = rows::plan(&index, &folding, &body)?;
    let follows_legacy = options.context.legacy_types.is_some();
    if let Some(apart) = apart {
        // The first pass shows which prefixes and labels the header has to declare.
        Sheet::new(&plan, &mut body, follows_legacy);
        let mut out = Out::new(apart);
        Header::new(&mut body.namer, &options.context).write(&mut out);
        out.finish()?;
    }
    Ok(Sheet::new(&plan, &mut body, follows_legacy))
}
