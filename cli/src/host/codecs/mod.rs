//! Packing and unpacking gzip, bzip2, xz and zstd.

mod gzip;
mod members;
mod queue;
mod streams;

use std::io::{self, Read, Write};

use self::gzip::Gzip;
use self::members::{Members, WINDOW_LOG};
use self::streams::Streams;
use super::compression::Compression;
use super::threads::Threads;

/// Reads every member of the archive, as its own tool does.
pub fn decoder<'r>(
    compression: Compression,
    archive: impl Read + Send + 'r,
    threads: Threads,
) -> io::Result<Box<dyn Read + Send + 'r>> {
    if compression == Compression::Bzip2
        && let threads @ 2.. = threads.count()
    {
        return Ok(Box::new(Decoder(Streams::new(Box::new(Watched(archive)), threads), compression)));
    }
    Ok(Box::new(Decoder(Members::buffered(compression, Watched(archive))?, compression)))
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
    Gzip(Gzip<W>),
    Bzip2(bzip2::write::BzEncoder<W>),
    Xz(liblzma::write::XzEncoder<W>),
    Zstd(zstd::Encoder<'static, W>),
}

impl<W: Write> Encoder<W> {
    /// Compresses at the level that each format's own tool defaults to.
    pub fn new(to: W, compression: Option<Compression>, threads: Threads) -> io::Result<Self> {
        Ok(match compression {
            None => Encoder::Plain(to),
            Some(Compression::Gzip) => Encoder::Gzip(Gzip::new(to, threads.count())),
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

    fn threads(count: usize) -> Threads {
        Threads(count.try_into().ok())
    }

    fn pack<'t>(compression: Compression, writes: impl IntoIterator<Item = &'t [u8]>, count: usize) -> Vec<u8> {
        let mut encoder = Encoder::new(Vec::new(), Some(compression), threads(count)).unwrap();
        for bytes in writes {
            encoder.writer().write_all(bytes).unwrap();
            encoder.writer().flush().unwrap();
        }
        encoder.finish().unwrap()
    }

    /// Text that does not pack well.
    fn noise(length: usize) -> String {
        let numbers = (1u64..).map(|number| format!("{:x}", number.wrapping_mul(0x9E37_79B9_7F4A_7C15)));
        numbers.flat_map(String::into_bytes).take(length).map(char::from).collect()
    }

    #[test]
    fn gzip_is_one_member_whatever_the_threads_and_the_writes() {
        for length in [0, 1, 1 << 20, (4 << 20) + 5] {
            let text = noise(20_000).repeat(220)[..length].to_owned();
            let archive = pack(Compression::Gzip, [text.as_bytes()], 1);
            assert!(archive == pack(Compression::Gzip, text.as_bytes().chunks(70_001), 2), "{length}");
            let mut first_member = String::new();
            flate2::read::GzDecoder::new(&archive[..]).read_to_string(&mut first_member).unwrap();
            assert!(first_member == text, "{length}");
            // Without the dictionary, each block would spell the 20,000 characters again.
            let undivided = flate2::read::GzEncoder::new(text.as_bytes(), Default::default());
            let least = io::BufReader::new(undivided).bytes().count();
            assert!(archive.len() < least + 5000, "{} against {least}", archive.len());
        }
    }

    #[test]
    fn streams_of_bzip2_give_the_same_text_and_errors_on_any_number_of_threads() {
        let text = noise(400_000);
        let streams = text.as_bytes().chunks(25_000).map(|part| pack(Compression::Bzip2, [part], 1));
        let whole = streams.collect::<Vec<_>>().concat();
        let read = |archive: &mut (dyn Read + Send), count| {
            let mut text = Vec::new();
            let outcome = decoder(Compression::Bzip2, archive, threads(count)).unwrap().read_to_end(&mut text);
            (text, outcome.map_err(|error| error.to_string()))
        };
        assert!(read(&mut &whole[..], 3) == (text.into(), Ok(400_000)));
        let mut flipped = whole.clone();
        flipped[whole.len() / 2] ^= 1;
        let with_false_start = [&whole[..90_000], b"BZh91AY&SY", &whole[90_000..]].concat();
        let with_long_gap = [&whole[..], &vec![0; 3 << 20], &whole].concat();
        for archive in [&whole[..whole.len() - 3], &flipped, &with_false_start, &with_long_gap] {
            assert!(read(&mut &archive[..], 2) == read(&mut &archive[..], 1));
        }
        let unreadable = || whole[..150_000].chain(std::fs::File::open(".").unwrap());
        let (start, outcome) = read(&mut unreadable(), 2);
        assert!(start.len() > 200_000 && outcome.is_err() && (start, outcome) == read(&mut unreadable(), 1));
    }

    fn unpack(compression: Compression, archive: &[u8]) -> io::Result<String> {
        let mut text = String::new();
        decoder(compression, archive, threads(2))?.read_to_string(&mut text)?;
        Ok(text)
    }

    #[test]
    fn zeros_may_follow_each_member_and_nothing_else_may() {
        for compression in [Compression::Gzip, Compression::Bzip2, Compression::Xz, Compression::Zstd] {
            let member = pack(compression, [&b"ab"[..]], 1);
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
