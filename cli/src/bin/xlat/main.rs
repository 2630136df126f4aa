//! The `xlat` command.

mod args;
mod commands;
mod messages;
mod progress;
mod run;
#[cfg(unix)]
mod signals;

use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};

fn main() -> ExitCode {
    #[cfg(unix)]
    signals::survive_size_limit();

    let Cli { command, inputs, man, writing, reading } = Cli::parse();
    match command {
        None if man => commands::man::run(),
        None => match &writing.out_dir {
            Some(folder) => commands::convert_each::run(&inputs, folder, &reading, &writing),
            None => commands::convert::run(&inputs, &reading, &writing),
        },
        Some(Command::Check { inputs, each: false, reading }) => commands::check::together(&inputs, &reading),
        Some(Command::Check { inputs, each: true, reading }) => commands::check::each(&inputs, &reading),
        Some(Command::Diff { a, b, selecting, reading }) => commands::diff::run(&a, &b, &selecting, &reading),
        Some(Command::Fmt { inputs, check, reading }) => {
            let mode = if check { commands::fmt::Mode::Check } else { commands::fmt::Mode::Rewrite };
            commands::fmt::run(&inputs, mode, &reading)
        }
        Some(Command::Formats) => commands::formats::run(),
        Some(Command::Completions { shell }) => commands::completions::run(shell),
    }
}
