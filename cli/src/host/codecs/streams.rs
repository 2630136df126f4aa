//! Reading a bzip2 archive of many streams, as pbzip2 and the dumps of Wikimedia have, on several threads.
//!
//! The archive is cut wherever a stream seems to start, and the parts are unpacked side by side. From the first part
//! that is not whole streams, or is too large, one decoder reads the rest. So errors are those of one thread.

use std::io::{self, Cursor, Read};
use std::mem;

use memchr::memmem;

use super::members::Members;
use super::queue::Queue;
use crate::host::compression::Compression;

/// The least and the greatest size of a part, and the most that it may unpack to.
const SMALLEST: usize = 16 << 10;
const LARGEST: usize = 2 << 20;
const MOST_UNPACKED: usize = 16 << 20;

type Stream<'r> = Box<dyn Read + Send + 'r>;

#[expect(clippy::ptr_arg, reason = "a queue takes a function of its own type of input")]
fn unpack(part: &Vec<u8>) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    Members::new(Compression::Bzip2, &part[..]).ok()?.take(MOST_UNPACKED as u64).read_to_end(&mut text).ok()?;
    (text.len() < MOST_UNPACKED).then_some(text)
}

pub struct Streams<'r> {
    archive: Stream<'r>,
    /// What has been read of it, and is in no part yet.
    pending: Vec<u8>,
    supply: Supply,
    queue: Queue<Vec<u8>, Option<Vec<u8>>>,
    /// What is being read: a part, or in the end all the rest.
    current: Stream<'r>,
}

/// Whether more parts can be cut.
enum Supply {
    Open,
    /// No stream starts soon enough.
    Stuck,
    Failed(io::Error),
    /// All of the archive is in parts, or with the one decoder.
    Drained,
}

/// A stream that has nothing but an error.
struct Failure(Option<io::Error>);

impl Read for Failure {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

impl<'r> Streams<'r> {
    pub fn new(archive: Stream<'r>, threads: usize) -> Self {
        let queue = Queue::new(unpack, threads);
        Streams { archive, pending: Vec::new(), supply: Supply::Open, queue, current: Box::new(io::empty()) }
    }

    /// Queues the next part, or notes why there is none.
    fn cut(&mut self) {
        let mut searched = SMALLEST;
        loop {
            let rest = self.pending.get(searched..).unwrap_or_default();
            let starts_stream = |&at: &usize| Compression::of_content(&rest[at..]).is_some();
            if let Some(at) = memmem::find_iter(rest, b"BZh").find(starts_stream) {
                let rest = self.pending.split_off(searched + at);
                return self.queue.push(mem::replace(&mut self.pending, rest));
            }
            if self.pending.len() > LARGEST {
                self.supply = Supply::Stuck;
                return;
            }
            // The ten bytes that start a stream may be there in part.
            searched = searched.max(self.pending.len().saturating_sub(10));
            match self.archive.by_ref().take(64 << 10).read_to_end(&mut self.pending) {
                Ok(0) => {
                    self.supply = Supply::Drained;
                    return self.queue.push(mem::take(&mut self.pending));
                }
                Ok(_) => {}
                Err(error) => {
                    self.supply = Supply::Failed(error);
                    return;
                }
            }
        }
    }

    /// Goes on to the next part, and says whether there is one.
    fn advance(&mut self) -> io::Result<bool> {
        while matches!(self.supply, Supply::Open) && !self.queue.is_full() {
            self.cut();
        }
        self.current = match self.queue.pop() {
            Some((_, Some(text))) => Box::new(Cursor::new(text)),
            Some((part, None)) => self.rest(part.to_vec())?,
            None if matches!(self.supply, Supply::Drained) => return Ok(false),
            None => self.rest(Vec::new())?,
        };
        Ok(true)
    }

    /// The one decoder for `packed` and all that follows it.
    fn rest(&mut self, mut packed: Vec<u8>) -> io::Result<Stream<'r>> {
        while let Some((part, _)) = self.queue.pop() {
            packed.extend_from_slice(&part);
        }
        packed.append(&mut self.pending);
        let unread: Stream<'r> = match mem::replace(&mut self.supply, Supply::Drained) {
            Supply::Open | Supply::Stuck => mem::replace(&mut self.archive, Box::new(io::empty())),
            Supply::Failed(error) => Box::new(Failure(Some(error))),
            Supply::Drained => Box::new(io::empty()),
        };
        Ok(Box::new(Members::buffered(Compression::Bzip2, Cursor::new(packed).chain(unread))?))
    }
}

impl Read for Streams<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.current.read(buffer)?;
            if length > 0 || buffer.is_empty() || !self.advance()? {
                return Ok(length);
            }
        }
    }
}
