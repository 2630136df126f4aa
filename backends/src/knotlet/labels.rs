//! The `rdfs:label`s that the line of a resource can state by itself.

use xlat_ir::conventions::knotlet::names::{Identifier, in_base};
use xlat_ir::conventions::knotlet::slips::{self, Standing};
use xlat_ir::conventions::knotlet::text::{escape, is_unprintable};
use xlat_ir::conventions::outline::{DEFAULT_BASE, spaces};
use xlat_ir::vocab::rdfs;
use xlat_ir::{Index, Tag, TermId, stray};

use super::iris::Iris;
use crate::shared::slots::Slots;

/// A label that can follow the `:` of its IRI, or the `.` of its blank node.
#[derive(Clone, Copy)]
pub struct Label<'d> {
    pub text: &'d str,
    /// The position of its quad.
    pub position: u32,
    /// Whether it can stand with neither, as the name of a blank node.
    pub is_name: bool,
}

/// The first such label of each node.
pub struct Labels<'d>(Slots<Label<'d>>);

impl<'d> Labels<'d> {
    pub fn find(index: &Index<'d>, iris: &Iris<'_>) -> Self {
        let (data, mut labels) = (index.data, Slots::default());
        let predicate = data.find_iri(rdfs::LABEL);
        for (quad, position) in data.quad_ids().iter().zip(0..).filter(|(quad, _)| Some(quad.predicate) == predicate) {
            let Some(literal) = data.literal(quad.object).filter(|literal| literal.tag == Tag::Plain) else { continue };
            let (text, iri) = (literal.text, data.iri(quad.subject));
            let is_its_own = iri.is_none_or(|iri| iri.starts_with(DEFAULT_BASE) && in_base(DEFAULT_BASE, text) == iri);
            if is_its_own && fits_a_line(text, iris) {
                let is_name = iri.is_none() && is_name(text, iris);
                labels.get_or_insert_with(quad.subject.index(), || Label { text, position, is_name });
            }
        }
        Labels(labels)
    }

    pub fn of(&self, node: TermId) -> Option<Label<'d>> {
        self.0.get(node.index()).copied()
    }
}

/// Whether `text` reads back, with no warning, after a `.` or a `:`. One that is not as it looks may look like another.
fn fits_a_line(text: &str, iris: &Iris<'_>) -> bool {
    !text.is_empty()
        && text.trim() == text
        && !text.contains(is_unprintable)
        && spaces::appearance(text).is_none()
        && slips::in_resource(&format!(".{}", escape(text)), Standing::Subject, iris).is_none()
}

fn is_name(text: &str, iris: &Iris<'_>) -> bool {
    let typed = escape(text);
    // Any other start is a mark of Knotlet, or would make a file pass for another syntax.
    let starts_well = text.starts_with(|c: char| c.is_alphanumeric() || !c.is_ascii()) && stray(text).is_none();
    starts_well
        && !text.starts_with("2. ")
        && Identifier::of(text).is_none()
        && [Standing::Subject, Standing::Object, Standing::Alone]
            .into_iter()
            .all(|standing| slips::in_resource(&typed, standing, iris).is_none())
}
