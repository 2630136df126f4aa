//! Packing and unpacking gzip, bzip2, xz and zstd.

use std::io::{self, BufRead, BufReader, Read, Write};

use super::compression::Compression;

/// An archive may ask for a window of up to 2 to the power of this many bytes, which is what `zstd --long=31` writes.
const WINDOW_LOG: u32 = 31;

/// Reads every member of the archive, as its own tool does.
pub fn decoder<'r>(compression: Compression, archive: impl Read + Send + 'r) -> io::Result<Box<dyn Read + Send + 'r>> {
    let member = Member::new(compression, BufReader::with_capacity(64 << 10, Watched(archive)))?;
    Ok(Box::new(Decoder(Members { compression, current: Some(member) }, compression)))
}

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
struct Members<R: BufRead> {
    compression: Compression,
    /// `None` after the last.
    current: Option<Member<R>>,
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

/// A failure of the stream below a decoder, which is no fault of the archive.
#[derive(Debug)]
struct Below(io::Error);

impl std::fmt::Display for Below {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Below {}

struct Watched<R>(R);

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| io::Error::new(error.kind(), Below(error)))
    }
}

/// Reports a bad archive as [`io::ErrorKind::InvalidData`], in plain words.
struct Decoder<R>(R, Compression);

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| {
            let cause = match error.downcast::<Below>() {
                Ok(Below(error)) => return error,
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                    "is cut short; was its download or copy interrupted?".into()
                }
                // Neither library gives this a kind of its own.
                Err(error) if error.to_string().contains("memory") => {
                    format!(
                        "needs more than {} GiB of memory, or than there is; unpack it first",
                        1 << (WINDOW_LOG - 30)
                    )
                }
                Err(error) => format!("is damaged ({error})"),
            };
            io::Error::new(io::ErrorKind::InvalidData, format!("the {} archive {cause}", self.1.name()))
        })
    }
}

/// A writer that may compress.
pub enum Encoder<W: Write> {
    Plain(W),
    Gzip(flate2::write::GzEncoder<W>),
    Bzip2(bzip2::write::BzEncoder<W>),
    Xz(liblzma::write::XzEncoder<W>),
    Zstd(zstd::Encoder<'static, W>),
}

impl<W: Write> Encoder<W> {
    /// Compresses at the level that each format's own tool defaults to.
    pub fn new(to: W, compression: Option<Compression>) -> io::Result<Self> {
        Ok(match compression {
            None => Encoder::Plain(to),
            Some(Compression::Gzip) => Encoder::Gzip(flate2::write::GzEncoder::new(to, flate2::Compression::default())),
            Some(Compression::Bzip2) => Encoder::Bzip2(bzip2::write::BzEncoder::new(to, bzip2::Compression::best())),
            Some(Compression::Xz) => Encoder::Xz(liblzma::write::XzEncoder::new(to, 6)),
            Some(Compression::Zstd) => {
                let mut encoder = zstd::Encoder::new(to, zstd::DEFAULT_COMPRESSION_LEVEL)?;
                encoder.include_checksum(true)?;
                Encoder::Zstd(encoder)
            }
        })
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        match self {
            Encoder::Plain(to) => to,
            Encoder::Gzip(encoder) => encoder,
            Encoder::Bzip2(encoder) => encoder,
            Encoder::Xz(encoder) => encoder,
            Encoder::Zstd(encoder) => encoder,
        }
    }

    /// Ends the archive.
    pub fn finish(self) -> io::Result<W> {
        match self {
            Encoder::Plain(to) => Ok(to),
            Encoder::Gzip(encoder) => encoder.finish(),
            Encoder::Bzip2(encoder) => encoder.finish(),
            Encoder::Xz(encoder) => encoder.finish(),
            Encoder::Zstd(encoder) => encoder.finish(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unpack(compression: Compression, archive: &[u8]) -> io::Result<String> {
        let mut text = String::new();
        decoder(compression, archive)?.read_to_string(&mut text)?;
        Ok(text)
    }

    #[test]
    fn zeros_may_follow_each_member_and_nothing_else_may() {
        for compression in [Compression::Gzip, Compression::Bzip2, Compression::Xz, Compression::Zstd] {
            let mut encoder = Encoder::new(Vec::new(), Some(compression)).unwrap();
            encoder.writer().write_all(b"ab").unwrap();
            let member = encoder.finish().unwrap();
            let padded = [&member, &member, &vec![0; 4], &member, &vec![0; 100_000]].map(Vec::as_slice).concat();
            assert_eq!(unpack(compression, &padded).unwrap(), "ababab");
            let damaged = unpack(compression, &[&padded[..], b"and something else"].concat());
            assert_eq!(damaged.unwrap_err().kind(), io::ErrorKind::InvalidData);
        }
    }

    #[test]
    fn a_long_zstd_window_is_read_up_to_the_limit() {
        // One raw block, in a frame whose header asks for a window of this many bits.
        let frame = |bits: u8| [0x28, 0xB5, 0x2F, 0xFD, 0, (bits - 10) << 3, 2 << 3 | 1, 0, 0, b'a', b'b'];
        assert_eq!(unpack(Compression::Zstd, &frame(28)).unwrap(), "ab");
        assert!(unpack(Compression::Zstd, &frame(32)).unwrap_err().to_string().contains("more than 2 GiB"));
    }
}
