//! A graph as one ontology document.

use foldhash::HashSet;
use xlat_ir::owl::{Axioms, Finder, Header, Ontology};
use xlat_ir::{Fault, Index, TermId};

use super::misfits::Misfits;
use super::{DEPTH, graphs};
use crate::{Target, WriteOptions};

pub struct Document {
    pub header: Option<Header<TermId>>,
    pub axioms: Axioms,
}

impl Document {
    /// The ontology in `index`, which has no named graph. What has no place in it is reported.
    pub fn find(index: &Index<'_>, options: &WriteOptions, target: &mut Target<'_>) -> Result<Self, Fault> {
        let positions = graphs(index).swap_remove(&None).unwrap_or_default();
        let mut ontology = Finder::new(index, &options.context, DEPTH).find(&positions);
        let header = take_main_header(&mut ontology);
        let mut misfits = Misfits::default();
        misfits.add(&ontology);
        misfits.rest.extend(ontology.headers.iter().flat_map(|(_, positions)| positions));
        misfits.report(index, options, target)?;
        Ok(Document { header, axioms: ontology.axioms })
    }
}

/// Takes out the header that the file gets. It has room for one: the first that no other imports.
fn take_main_header(ontology: &mut Ontology) -> Option<Header<TermId>> {
    if ontology.headers.is_empty() {
        return None;
    }
    let imported: HashSet<_> = ontology.headers.iter().flat_map(|(header, _)| &header.imports).collect();
    let main = ontology.headers.iter().position(|(header, _)| !imported.contains(&header.node));
    let (header, _) = ontology.headers.remove(main.unwrap_or(0));
    Some(header)
}
