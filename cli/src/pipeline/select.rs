//! `--select`: cutting the datasets of a run down to some terms.

use xlat_backends::excerpt::{self, Selection};
use xlat_ir::Dataset;

use super::session::Session;
use super::stop::Stop;

/// The excerpt of each of `datasets`.
pub fn excerpts<const N: usize>(
    session: &mut Session,
    datasets: [&Dataset; N],
    selection: &Selection,
) -> Result<[Dataset; N], Stop> {
    let mut advice = Vec::new();
    let excerpts = excerpt::take(datasets, selection, &session.writing, &mut advice).map_err(Stop::refused)?;
    for warning in advice {
        session.reporter.advise(warning);
    }
    for whole in datasets {
        excerpt::keep_kinds(whole, &mut session.writing.context);
    }
    Ok(excerpts)
}
