//! The names that a document has used. It has few, and repeats them, so each is checked and resolved only once.

use std::sync::Arc;

use foldhash::HashMap;
use xlat_ir::Diagnostic;

use super::names::{Name, Namespaces, Owner};

/// About how many bytes the names of one cache may take. Past that, it starts anew.
const MAX_SIZE: usize = 2 << 20;
/// About what a name takes beside its text.
const OVERHEAD: usize = 256;

struct Entry {
    name: Arc<Name>,
    /// The last version of the namespaces under which it was found to be right.
    version: u64,
}

pub struct Cache {
    owner: Owner,
    entries: HashMap<Box<str>, Entry>,
    size: usize,
}

impl Cache {
    pub fn new(owner: Owner) -> Self {
        Cache { owner, entries: HashMap::default(), size: 0 }
    }

    /// What [`Namespaces::name`] makes of `qualified`.
    #[inline]
    pub fn name(&mut self, qualified: &str, namespaces: &Namespaces) -> Result<Arc<Name>, Diagnostic> {
        match self.known(qualified, namespaces) {
            Some(name) => Ok(name),
            None => self.add(qualified, namespaces),
        }
    }

    /// The same, if it has been made before.
    #[inline]
    pub fn known(&mut self, qualified: &str, namespaces: &Namespaces) -> Option<Arc<Name>> {
        let entry = self.entries.get_mut(qualified)?;
        if entry.version != namespaces.version() && !namespaces.agree_with(&entry.name, self.owner) {
            return None;
        }
        entry.version = namespaces.version();
        Some(entry.name.clone())
    }

    #[cold]
    fn add(&mut self, qualified: &str, namespaces: &Namespaces) -> Result<Arc<Name>, Diagnostic> {
        let name = Arc::new(namespaces.name(qualified, self.owner)?);
        if self.size > MAX_SIZE {
            self.entries.clear();
            self.size = 0;
        }
        self.size += OVERHEAD + 3 * qualified.len() + 2 * name.namespace.len();
        self.entries.insert(qualified.into(), Entry { name: name.clone(), version: namespaces.version() });
        Ok(name)
    }
}
