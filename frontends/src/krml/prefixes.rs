//! Compact IRIs such as `schema:Person`.

use xlat_ir::OrderedMap;
use xlat_ir::conventions::krml::built_in;

/// The namespace of `key` among the prefixes that the user has `given`, or else the built-in ones.
pub fn namespace<'p>(key: &str, given: &'p OrderedMap<Box<str>, Box<str>>) -> Option<&'p str> {
    given.get(key).map(|namespace| &**namespace).or_else(|| built_in(key))
}
