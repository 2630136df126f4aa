//! Where the bytes of an output go. A file takes its new content only once all of it is there.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::codecs::Encoder;
use super::compression::Compression;
use super::replacement::Replacement;
use super::threads::Threads;

pub struct Destination<'w> {
    /// Its name in messages.
    pub name: String,
    /// The regular file that it replaces.
    pub target: Option<PathBuf>,
    encoder: Encoder<Outlet<'w>>,
}

enum Outlet<'w> {
    Stream(Box<dyn Write + Send + 'w>),
    Replacement(Replacement),
}

impl<'w> Destination<'w> {
    pub fn stream(writer: Box<dyn Write + Send + 'w>) -> io::Result<Self> {
        Ok(Destination {
            name: "the output".into(),
            target: None,
            encoder: Encoder::new(Outlet::Stream(writer), None, Threads::ONE)?,
        })
    }

    pub fn file(path: &Path, threads: Threads) -> io::Result<Self> {
        // `/dev/stdout` may lead to a regular file, which its opener means to be written in place.
        let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|it| path.starts_with(it));
        let (target, outlet) = if is_descriptor || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            (None, Outlet::Stream(Box::new(File::options().append(true).open(path)?)))
        } else {
            let replacement = Replacement::new(path)?;
            (Some(replacement.target.clone()), Outlet::Replacement(replacement))
        };
        let encoder = Encoder::new(outlet, Compression::of_path(path), threads)?;
        Ok(Destination { name: path.display().to_string(), target, encoder })
    }

    /// Ends the output. A regular file is then whole, and still has no name.
    pub fn finish(self) -> io::Result<Option<Replacement>> {
        match self.encoder.finish()? {
            Outlet::Stream(mut writer) => writer.flush().map(|()| None),
            Outlet::Replacement(replacement) => replacement.settle().map(|()| Some(replacement)),
        }
    }
}

impl Write for Destination<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.encoder.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.encoder.writer().flush()
    }
}

impl Write for Outlet<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Outlet::Stream(writer) => writer.write(bytes),
            Outlet::Replacement(replacement) => replacement.file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Outlet::Stream(writer) = self { writer.flush() } else { Ok(()) }
    }
}
