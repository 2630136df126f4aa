//! What may lie between a file's bytes and its text: compression, a byte-order mark and an encoding.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::codecs;
use super::compression::Compression;
use super::declaration::{self, Doubt};
use super::threads::Threads;

pub type Stream<'r> = Box<dyn Read + Send + 'r>;

/// What stands in the text for bytes that are not valid in their encoding. It is not UTF-8, so it gets a place.
pub const UNDECODABLE: &[u8] = b"\xFF\xC0\xFF\xC1";

/// Enough for any magic number, for an XML declaration, and for the `<meta>` tags at the top of a page.
const HEAD_SIZE: u64 = 4 << 10;

/// Finds the name of an encoding in the start of a file.
pub type FindLabel = fn(&[u8]) -> Option<&[u8]>;

const ZIP: &[u8] = b"PK\x03\x04";

/// The starts of files that are no text, and what they are.
const FOREIGN: [(&[u8], &str); 8] = [
    (ZIP, "a zip archive; unpack it first"),
    (b"\xD0\xCF\x11\xE0", "an old or encrypted Office file; save a workbook as .xlsx, with no password"),
    (b"$HDT\x01", "in HDT; convert it first, as with hdt2rdf"),
    (b"7z\xBC\xAF", "a 7z archive; unpack it first"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"\xFF\xFE\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "in UTF-32; save it as UTF-8"),
];

/// The name and the content of the first file in the archive of a spreadsheet that is not Excel's.
const OPEN_DOCUMENT: &[u8] = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet";

fn start(stream: &mut Stream<'_>) -> io::Result<Vec<u8>> {
    let mut start = Vec::with_capacity(2 * HEAD_SIZE as usize);
    stream.take(HEAD_SIZE).read_to_end(&mut start)?;
    Ok(start)
}

/// Whether `head` is the start of a zip archive.
pub fn is_zip(head: &[u8]) -> bool {
    head.starts_with(ZIP)
}

/// Whether `name` is that of an encoding.
pub fn is_known(name: &str) -> bool {
    Encoding::for_label_no_replacement(name.as_bytes()).is_some()
}

/// An input as UTF-8.
pub struct Utf8<'r> {
    pub stream: Stream<'r>,
    /// The length of the UTF-8 byte-order mark that stood before it, or 0.
    pub mark_length: usize,
    /// What to watch for in the text, if the encoding that it declares may be wrong.
    pub doubt: Option<Doubt>,
}

fn refuse_foreign(head: &[u8]) -> io::Result<()> {
    let what = match FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        Some(_) if head.get(30..).is_some_and(|name| name.starts_with(OPEN_DOCUMENT)) => {
            "an OpenDocument spreadsheet; save it as .xlsx or .csv"
        }
        Some((_, what)) => what,
        None if matches!(head.get(257..263), Some(b"ustar\0" | b"ustar ")) && head[99] == 0 => {
            "a tar archive; unpack it first, as in `tar -xOf FILE | xlat`"
        }
        None => return Ok(()),
    };
    Err(io::Error::new(io::ErrorKind::InvalidData, format!("it is {what}")))
}

/// Text that has been decoded already, whatever it says of its own encoding.
pub fn decoded(mut stream: Stream<'_>) -> io::Result<Utf8<'_>> {
    let mut head = start(&mut stream)?;
    refuse_foreign(&head)?;
    let mark_length = Encoding::for_bom(&head).map_or(0, |(_, length)| length);
    head.drain(..mark_length);
    Ok(Utf8 { stream: Box::new(Cursor::new(head).chain(stream)), mark_length, doubt: None })
}

/// The bytes of an input, without their compression.
pub struct Content<'r> {
    /// The first of them.
    pub head: Vec<u8>,
    rest: Stream<'r>,
}

impl<'r> Content<'r> {
    /// That of `stream`, which tells itself how it is compressed, whatever its name.
    pub fn of(mut stream: Stream<'r>, threads: Threads) -> io::Result<Self> {
        let mut head = start(&mut stream)?;
        if let Some(compression) = Compression::of_content(&head) {
            stream = codecs::decoder(compression, Cursor::new(head).chain(stream), threads)?;
            head = start(&mut stream)?;
        }
        Ok(Content { head, rest: stream })
    }

    /// All of the bytes, if they are less than 4 GiB, as any document that is read whole must be.
    pub fn into_bytes(mut self) -> io::Result<Vec<u8>> {
        self.rest.take(u32::MAX.into()).read_to_end(&mut self.head)?;
        if u32::try_from(self.head.len()).is_err() {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "it is larger than 4 GiB"));
        }
        Ok(self.head)
    }
}

/// The text of `content`. A byte-order mark counts before the `given` encoding, and that before any other sign.
pub fn decode<'r>(content: Content<'r>, given: Option<&str>, find_label: FindLabel) -> io::Result<Utf8<'r>> {
    let Content { mut head, rest: stream } = content;
    refuse_foreign(&head)?;
    let given = given.and_then(|name| Encoding::for_label_no_replacement(name.as_bytes()));
    let ((encoding, doubt), mark_length) = match (Encoding::for_bom(&head), given) {
        (Some((encoding, mark_length)), _) => ((encoding, None), mark_length),
        (None, Some(encoding)) => ((encoding, None), 0),
        (None, None) => (evident(&head, find_label), 0),
    };
    head.drain(..mark_length);
    let stream: Stream<'r> = Box::new(Cursor::new(head).chain(stream));
    if encoding == UTF_8 {
        return Ok(Utf8 { stream, mark_length, doubt });
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    let stream = Box::new(Transcoded { bytes: BufReader::new(stream), decoder, text: Cursor::default() });
    Ok(Utf8 { stream, mark_length: 0, doubt })
}

/// The encoding that the start of a file with no byte-order mark shows.
fn evident(head: &[u8], find_label: FindLabel) -> (&'static Encoding, Option<Doubt>) {
    match head {
        [1..0x80, 0, 1..0x80, 0, ..] => (UTF_16LE, None),
        [0, 1..0x80, 0, 1..0x80, ..] => (UTF_16BE, None),
        _ => declaration::encoding(head).unwrap_or_else(|| {
            let labelled = find_label(head).and_then(Encoding::for_label_no_replacement);
            (labelled.map_or(UTF_8, Encoding::output_encoding), None)
        }),
    }
}

/// Unlike encoding_rs_io, this never puts U+FFFD in place of bad bytes.
struct Transcoded<'r> {
    bytes: BufReader<Stream<'r>>,
    /// Until the end, or the first fault.
    decoder: Option<Decoder>,
    text: Cursor<Vec<u8>>,
}

impl Read for Transcoded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let (Some(decoder), []) = (&mut self.decoder, self.text.fill_buf()?) {
            let (bytes, mut text) = (self.bytes.fill_buf()?, vec![0; 32 << 10]);
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut text, bytes.is_empty());
            text.truncate(written);
            let is_malformed = matches!(result, DecoderResult::Malformed(..));
            if is_malformed {
                text.extend(UNDECODABLE);
            }
            if is_malformed || bytes.is_empty() {
                self.decoder = None;
            }
            self.bytes.consume(read);
            self.text = Cursor::new(text);
        }
        self.text.read(buffer)
    }
}
