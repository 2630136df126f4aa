//! What takes the place of `codecs` without the feature `compression`: archives are refused.

use std::io::{self, Read, Write};

use super::compression::Compression;
use super::threads::Threads;

fn refusal(compression: Compression) -> io::Error {
    let cause = format!("{} needs the feature `compression`, which this build of xlat lacks", compression.name());
    io::Error::new(io::ErrorKind::Unsupported, cause)
}

pub fn decoder<'r>(
    compression: Compression,
    _: impl Read + Send + 'r,
    _: Threads,
) -> io::Result<Box<dyn Read + Send + 'r>> {
    Err(refusal(compression))
}

pub struct Encoder<W>(W);

impl<W: Write> Encoder<W> {
    pub fn new(to: W, compression: Option<Compression>, _: Threads) -> io::Result<Self> {
        match compression {
            Some(compression) => Err(refusal(compression)),
            None => Ok(Encoder(to)),
        }
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        &mut self.0
    }

    pub fn finish(self) -> io::Result<W> {
        Ok(self.0)
    }
}
