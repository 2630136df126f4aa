//! Writing gzip on several threads.
//!
//! Blocks of a fixed size are deflated apart, each with the end of the one before as its dictionary, and join to one
//! ordinary member. So the bytes do not depend on the number of threads.

use std::io::{self, Write};
use std::mem;

use flate2::{Compress, Crc, FlushCompress, Status};

use super::queue::Queue;

/// Deflate, with no name and no time, from an unknown system.
const HEADER: [u8; 10] = [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF];
const BLOCK: usize = 1 << 20;
/// How far back deflate can refer.
const WINDOW: usize = 32 << 10;

#[derive(Default)]
struct Block {
    /// The end of the block before, and then its own.
    bytes: Vec<u8>,
    /// Where its own start.
    start: usize,
    is_last: bool,
}

struct Deflated {
    bytes: Vec<u8>,
    checksum: Crc,
}

fn deflate(block: &Block) -> io::Result<Deflated> {
    let (dictionary, text) = block.bytes.split_at(block.start);
    let mut deflater = Compress::new(flate2::Compression::default(), false);
    if !dictionary.is_empty() {
        deflater.set_dictionary(dictionary)?;
    }
    // A block that is not the last ends at a whole byte, where the next can go on.
    let flush = if block.is_last { FlushCompress::Finish } else { FlushCompress::Sync };
    let mut bytes = Vec::new();
    loop {
        bytes.reserve(text.len() / 8 + 64);
        let status = deflater.compress_vec(&text[deflater.total_in() as usize..], &mut bytes, flush)?;
        let is_drained = deflater.total_in() as usize == text.len() && bytes.len() < bytes.capacity();
        if status == Status::StreamEnd || is_drained && !block.is_last {
            break;
        }
    }
    let mut checksum = Crc::new();
    checksum.update(text);
    Ok(Deflated { bytes, checksum })
}

pub struct Gzip<W> {
    to: W,
    /// Whether the header has been written.
    has_begun: bool,
    block: Block,
    queue: Queue<Block, io::Result<Deflated>>,
    checksum: Crc,
}

impl<W: Write> Gzip<W> {
    pub fn new(to: W, threads: usize) -> Self {
        let queue = Queue::new(deflate, threads);
        Gzip { to, has_begun: false, block: Block::default(), queue, checksum: Crc::new() }
    }

    /// Writes the first block of the queue, and says whether there was one.
    fn write_next(&mut self) -> io::Result<bool> {
        let Some((_, deflated)) = self.queue.pop() else { return Ok(false) };
        let Deflated { bytes, checksum } = deflated?;
        if !mem::replace(&mut self.has_begun, true) {
            self.to.write_all(&HEADER)?;
        }
        self.checksum.combine(&checksum);
        self.to.write_all(&bytes)?;
        Ok(true)
    }

    pub fn finish(mut self) -> io::Result<W> {
        self.queue.push(Block { is_last: true, ..mem::take(&mut self.block) });
        while self.write_next()? {}
        self.to.write_all(&self.checksum.sum().to_le_bytes())?;
        self.to.write_all(&self.checksum.amount().to_le_bytes())?;
        Ok(self.to)
    }
}

impl<W: Write> Write for Gzip<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.block.bytes.len() == self.block.start + BLOCK {
            if self.queue.is_full() {
                self.write_next()?;
            }
            let mut next = Block { bytes: Vec::with_capacity(WINDOW + BLOCK), start: WINDOW, is_last: false };
            next.bytes.extend_from_slice(&self.block.bytes[self.block.bytes.len() - WINDOW..]);
            self.queue.push(mem::replace(&mut self.block, next));
        }
        let length = bytes.len().min(self.block.start + BLOCK - self.block.bytes.len());
        self.block.bytes.extend_from_slice(&bytes[..length]);
        Ok(length)
    }

    /// The open block stays open: to end it here would change the bytes.
    fn flush(&mut self) -> io::Result<()> {
        self.to.flush()
    }
}
