//! Comments that say what a numbered IRI stands for, since Knotlet cannot call it by its label.

use xlat_ir::{Dataset, TermId};

use crate::WriteOptions;
use crate::shared::naming::distinct::folded;
use crate::shared::naming::{Naming, Origin, one_line};

pub struct Gloss {
    pub text: String,
    /// Whether the data itself has this name, so that it shows where the term is described.
    pub is_stated: bool,
}

/// By term.
pub struct Glosses(Vec<Option<Gloss>>);

impl Glosses {
    pub fn new(data: &Dataset, options: &WriteOptions) -> Self {
        let naming = Naming::names(data, options);
        let gloss = |term| {
            let iri = data.iri(term).filter(|iri| is_numbered(iri))?;
            let name = naming.best_in_any_order(term)?;
            let is_news = !folded(iri).contains(&folded(name.text));
            is_news.then(|| Gloss { text: one_line(name.text), is_stated: name.origin() == Origin::Data })
        };
        Glosses(data.term_ids().map(gloss).collect())
    }

    pub fn of(&self, term: TermId) -> Option<&Gloss> {
        self.0[term.index()].as_ref()
    }
}

/// Whether the last part of `iri` is a code, as `CL_0000540` and `P31` are.
fn is_numbered(iri: &str) -> bool {
    let local = iri.rsplit(['/', '#', ':']).next().unwrap_or(iri);
    let digits = local.bytes().filter(u8::is_ascii_digit).count();
    digits > 0 && digits * 4 >= local.len()
}
