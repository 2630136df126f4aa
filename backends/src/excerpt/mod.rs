//! `--select`: the part of a dataset that is about some terms.

mod lookup;
mod reach;

use xlat_ir::suggest::either;
use xlat_ir::vocab::rdf;
use xlat_ir::{Dataset, Diagnostic, Index, Names, OrderedSet, TermId};

use self::lookup::Directory;
use self::reach::Reach;
use crate::WriteOptions;

/// How many terms a message lists.
const LISTED: usize = 5;

/// What the user wants of a dataset.
#[derive(Clone, Debug)]
pub struct Selection {
    /// Each a label, a prefixed name, an IRI or the end of one.
    pub terms: Vec<String>,
    /// How many links are followed from them.
    pub depth: usize,
}

/// One of the datasets that a selection is applied to.
struct Side<'d> {
    reach: Reach<'d>,
    directory: Directory<'d>,
    selected: Vec<TermId>,
}

/// The excerpt of each of `datasets`. An IRI that a name stands for in one of them is taken from all.
pub fn take<const N: usize>(
    datasets: [&Dataset; N],
    selection: &Selection,
    options: &WriteOptions,
    advice: &mut Vec<Diagnostic>,
) -> Result<[Dataset; N], Diagnostic> {
    let mut sides = datasets.map(|data| Side {
        reach: Reach::new(Index::new(data)),
        directory: Directory::new(data, options),
        selected: Vec::new(),
    });
    for typed in &selection.terms {
        advice.extend(select(&mut sides, typed.trim())?);
    }
    Ok(sides.map(|side| side.reach.excerpt(&side.selected, selection.depth)))
}

/// Adds the terms that `typed` stands for to the selection of each side. The result warns if they are several.
fn select(sides: &mut [Side<'_>], typed: &str) -> Result<Option<Diagnostic>, Diagnostic> {
    let mut iris = OrderedSet::default();
    let mut warning = None;
    let (mut is_mentioned, mut is_described) = (false, false);
    for side in sides.iter_mut() {
        let mut found = side.directory.find(typed);
        is_mentioned |= found.iter().any(|&term| side.reach.is_used(term));
        found.retain(|&term| side.reach.is_described(term));
        is_described |= !found.is_empty();
        if found.len() > 1 {
            warning = Some(several(typed, &found, &mut side.directory));
        }
        iris.extend(found.iter().filter_map(|&term| side.directory.data.iri(term)));
        side.selected.extend(found);
    }
    if !is_described {
        return Err(if is_mentioned { only_mentioned(typed) } else { unknown(typed, sides) });
    }
    for side in sides {
        side.selected.extend(iris.iter().filter_map(|iri| side.directory.data.find_iri(iri)));
    }
    Ok(warning)
}

fn several(typed: &str, terms: &[TermId], directory: &mut Directory<'_>) -> Diagnostic {
    let mut names: Vec<_> = terms.iter().take(LISTED).map(|&term| directory.identifier(term)).collect();
    if terms.len() > LISTED {
        names.push("another".into());
    }
    Diagnostic::warning(format!("--select: `{typed}` names {} terms, and all are taken", terms.len()))
        .hint(format!("for one of them, select {}", either(&names)))
}

fn only_mentioned(typed: &str) -> Diagnostic {
    Diagnostic::error(format!("--select: the input mentions `{typed}`, but says nothing about it"))
        .hint("add the file that describes it as another input, or select a term that mentions it")
}

fn unknown(typed: &str, sides: &mut [Side<'_>]) -> Diagnostic {
    let nearest = sides.iter_mut().find_map(|side| side.directory.nearest(typed, |term| side.reach.is_described(term)));
    Diagnostic::error(format!("--select: the input has no term `{typed}`"))
        .hint(nearest.unwrap_or_else(|| "give a label, a prefixed name or an IRI".into()))
}

/// Adds the OWL declarations of `whole` to `names`, since an excerpt lacks those of the terms that it only mentions.
pub fn keep_kinds(whole: &Dataset, names: &mut Names) {
    let rdf_type = whole.find_iri(rdf::TYPE);
    for quad in whole.quad_ids().iter().filter(|quad| Some(quad.predicate) == rdf_type) {
        if let (Some(subject), Some(class)) = (whole.iri(quad.subject), whole.iri(quad.object)) {
            names.learn_kind(subject, class);
        }
    }
}
