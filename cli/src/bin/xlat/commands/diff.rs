//! `xlat diff`.

use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;
use clap::error::ErrorKind;

use crate::args::{Cli, Reading, Selecting, is_dash};
use crate::messages;
use crate::run::{self, TROUBLE, Terminal};

const DIFFERENT: u8 = 1;

pub fn run(old: &Path, new: &Path, selecting: &Selecting, reading: &Reading) -> ExitCode {
    if is_dash(old) && is_dash(new) {
        Cli::command().error(ErrorKind::ArgumentConflict, "only one of A and B can be standard input").exit();
    }
    let (mut text, mut options) = (Vec::new(), reading.options());
    selecting.apply(&mut options);
    let outcome = run::with_messages(reading, &[old, new], options, Terminal::Free, |options| {
        xlat::diff(reading.input(old), reading.input(new), &mut text, options)
    });
    let status = match outcome {
        Ok(report) if report.differences == 0 => 0,
        Ok(_) => DIFFERENT,
        Err(_) => TROUBLE,
    };
    run::print(messages::difference(&String::from_utf8_lossy(&text), &reading.messages).as_bytes(), status).into()
}
