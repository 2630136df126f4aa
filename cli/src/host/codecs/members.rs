//! Unpacking the members of an archive, one after the other.

use std::io::{self, BufRead, BufReader, Read};

use crate::host::compression::Compression;

/// An archive may ask for a window of up to 2 to the power of this many bytes, which is what `zstd --long=31` writes.
pub const WINDOW_LOG: u32 = 31;

/// The decoder of one member. It takes no byte that comes after that.
enum Member<R: BufRead> {
    Gzip(Box<flate2::bufread::GzDecoder<R>>),
    Bzip2(bzip2::bufread::BzDecoder<R>),
    Xz(liblzma::bufread::XzDecoder<R>),
    Zstd(zstd::Decoder<'static, R>),
}

impl<R: BufRead> Member<R> {
    fn new(compression: Compression, archive: R) -> io::Result<Self> {
        Ok(match compression {
            Compression::Gzip => Member::Gzip(Box::new(flate2::bufread::GzDecoder::new(archive))),
            Compression::Bzip2 => Member::Bzip2(bzip2::bufread::BzDecoder::new(archive)),
            Compression::Xz => {
                let stream = liblzma::stream::Stream::new_stream_decoder(1 << WINDOW_LOG, 0)?;
                Member::Xz(liblzma::bufread::XzDecoder::new_stream(archive, stream))
            }
            Compression::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(archive)?.single_frame();
                decoder.window_log_max(WINDOW_LOG.min(usize::BITS - 2))?;
                Member::Zstd(decoder)
            }
        })
    }

    fn reader(&mut self) -> &mut dyn Read {
        match self {
            Member::Gzip(decoder) => decoder,
            Member::Bzip2(decoder) => decoder,
            Member::Xz(decoder) => decoder,
            Member::Zstd(decoder) => decoder,
        }
    }

    fn into_rest(self) -> R {
        match self {
            Member::Gzip(decoder) => decoder.into_inner(),
            Member::Bzip2(decoder) => decoder.into_inner(),
            Member::Xz(decoder) => decoder.into_inner(),
            Member::Zstd(decoder) => decoder.finish(),
        }
    }
}

/// The members of an archive as one stream. Zeros may follow each, as they do on tapes and block devices.
pub struct Members<R: BufRead> {
    compression: Compression,
    /// `None` after the last.
    current: Option<Member<R>>,
}

impl<R: BufRead> Members<R> {
    pub fn new(compression: Compression, archive: R) -> io::Result<Self> {
        Ok(Members { compression, current: Some(Member::new(compression, archive)?) })
    }
}

impl<R: Read> Members<BufReader<R>> {
    pub fn buffered(compression: Compression, archive: R) -> io::Result<Self> {
        Members::new(compression, BufReader::with_capacity(64 << 10, archive))
    }
}

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.current {
            let length = member.reader().read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            if let Some(mut rest) = self.current.take().map(Member::into_rest)
                && goes_on_after_zeros(&mut rest)?
            {
                self.current = Some(Member::new(self.compression, rest)?);
            }
        }
        Ok(0)
    }
}

fn goes_on_after_zeros(archive: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = match archive.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            other => other?,
        };
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => archive.consume(zeros),
        }
    }
}
