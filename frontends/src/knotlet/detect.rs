//! Telling Knotlet by the start of an input.

use crate::shared::sample::{Sample, is_indented};

/// Whether `sample` has the marks of Knotlet.
///
/// Nearly any text is valid Knotlet, so this comes last.
pub fn knotlet(sample: &Sample<'_>) -> bool {
    let is_markup = sample.lines().next().is_some_and(|line| {
        line.starts_with(['{', '(', '[', '%', ';'])
            || line.starts_with('<') && !line.contains(':')
            || line.contains("xmlns") && line.contains([' ', '='])
    });
    !is_markup && sample.lines().any(is_indented) && !sample.lines().all(is_indented)
}
