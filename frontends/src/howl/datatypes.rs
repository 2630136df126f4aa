//! The datatypes of a predicate, in a form that is cheap to copy for each of its statements.

use std::ops::Deref;
use std::sync::Arc;

use xlat_ir::Datatype;

/// The usual ones count no references: each count waits until the output before it has reached the cache.
#[derive(Clone)]
pub enum Datatypes {
    Usual(&'static [Datatype]),
    Other(Arc<[Datatype]>),
}

impl Datatypes {
    /// A copy of `datatypes`, so that no two threads count references in the same place.
    pub fn copy_of(datatypes: &[Datatype]) -> Self {
        match datatypes {
            [] => Datatypes::Usual(&[]),
            [Datatype::Link] => Datatypes::Usual(&[Datatype::Link]),
            [Datatype::Plain] => Datatypes::Usual(&[Datatype::Plain]),
            other => Datatypes::Other(other.into()),
        }
    }
}

impl Deref for Datatypes {
    type Target = [Datatype];

    #[inline]
    fn deref(&self) -> &[Datatype] {
        match self {
            Datatypes::Usual(datatypes) => datatypes,
            Datatypes::Other(datatypes) => datatypes,
        }
    }
}
