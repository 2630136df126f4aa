//! `xlat INPUT…`: the conversion.

use std::path::PathBuf;
use std::process::ExitCode;

use xlat::Diagnostic;

use crate::args::{Reading, Writing, or_dash};
use crate::run::{self, TROUBLE, Terminal};

pub fn run(inputs: &[PathBuf], reading: &Reading, writing: &Writing) -> ExitCode {
    let paths = or_dash(inputs);
    let mut options = reading.options();
    writing.apply(&mut options);
    let terminal = if writing.uses_the_terminal() { Terminal::Busy } else { Terminal::Free };
    if terminal == Terminal::Busy && writing.format().is_binary() {
        let format = writing.format();
        let problem = Diagnostic::error(format!("{format} is not text, so it is not written to a terminal"));
        run::complain(problem.hint(format!("name a file, as in -o data.{format}")), reading);
        return TROUBLE.into();
    }
    let inputs = paths.iter().map(|path| reading.input(path));
    let outcome = run::with_messages(reading, &paths, options, terminal, |options| {
        xlat::convert(inputs, writing.outputs(), options)
    });
    run::status(&outcome).into()
}
