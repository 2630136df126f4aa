//! HOWL blocks as JSON. It is HOWL's reader that describes a block, so writing this format takes both halves.

use xlat_backends::{Target, howl};
use xlat_frontends::ReadOptions;
use xlat_frontends::howl::{Howl, Version};
use xlat_ir::{Fault, Hint, Position, Quad, Severity, Sink};

use super::abilities::StartReader;
use super::job::Job;
use super::read_back;

/// The sink that keeps the blocks which a reader describes, one on each line.
#[derive(Default)]
pub struct Blocks(pub Vec<u8>);

impl Sink for Blocks {
    fn quad(&mut self, _: &Quad<'_>) -> Result<(), Fault> {
        Ok(())
    }

    #[inline]
    fn hint(&mut self, hint: Hint<'_>) {
        if let Hint::Block(line) = hint {
            self.0.extend_from_slice(line.as_bytes());
            self.0.push(b'\n');
        }
    }
}

/// Writes the blocks of the HOWL input, or else those of the dataset written as HOWL.
pub fn write(job: &Job<'_>, target: Target<'_>) -> Result<(), Fault> {
    if let Some(blocks) = job.source_blocks {
        return Ok(target.body.write_all(blocks)?);
    }
    let mut text = Vec::new();
    howl::write(job.dataset, job.options, Target::new(&mut text))?;
    let options = ReadOptions { describe_blocks: true, ..job.reading_back.clone() };
    let mut blocks = Blocks::default();
    let start: StartReader = |options| Box::new(Howl::new(Some(Version::Current), options));
    let problems = read_back::read(start, &options, &text, &Position::default(), &mut blocks);
    match problems.into_iter().find(|problem| problem.severity() == Severity::Error) {
        Some(problem) => Err(problem.into()),
        None => Ok(target.body.write_all(&blocks.0)?),
    }
}
