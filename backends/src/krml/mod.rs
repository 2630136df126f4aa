//! KRML: front matter, Markdown lists that alternate between resources and predicates, and a definition list.

mod blocks;
mod body;
mod curies;
mod escape;
mod forms;
mod front;
mod glossary;
mod heads;
mod html;
mod misfits;
mod placing;
mod spelling;

use std::borrow::Cow;

use xlat_ir::{Dataset, Fault, Index};

use self::body::Body;
use self::forms::Forms;
use self::front::Front;
pub use self::misfits::check;
use self::misfits::{Misfit, Misfits};
use self::placing::Placing;
use crate::shared::output::Out;
use crate::{Target, WriteOptions};

/// Writes `data`, which has passed [`check`].
pub fn write(data: &Dataset, options: &WriteOptions, mut target: Target<'_>) -> Result<(), Fault> {
    let (mut data, mut left_out) = (Cow::Borrowed(data), Misfits::default());
    let mut out = Out::new(&mut *target.body);
    // What a lenient run leaves out may break a list, which then has to go too.
    while let Err(misfits) = lay_out(&data, options, &mut out) {
        left_out.add(&data, options, &misfits);
        if !options.lenient {
            return Err(Fault::Misfit(left_out.error()));
        }
        data = Cow::Owned(misfits::without(&data, &misfits)?);
    }
    out.finish()?;
    left_out.warn(&mut target);
    Ok(())
}

/// Writes all of `data`, or nothing if any of it does not fit.
fn lay_out(data: &Dataset, options: &WriteOptions, out: &mut Out<'_>) -> Result<(), Vec<Misfit>> {
    let index = Index::new(data);
    let front = Front::choose(&index)?;
    let forms = Forms::choose(&index, &front, options)?;
    let placing = Placing::find(&forms)?;
    front.write(out);
    Body::new(&forms, &placing, options, out).write();
    Ok(())
}
