//! A capture's text, in chunks of UTF-8.

use std::io::Read;

use super::Error;

const CHUNK: usize = 16 << 10;

/// Counts the bytes of a capture against its limit, and reports progress.
pub(super) struct Meter<'a> {
    pub limit: u64,
    size: u64,
    progress: &'a mut dyn FnMut(u64),
}

impl<'a> Meter<'a> {
    const STEP: u64 = 1 << 20;

    pub fn new(limit: u64, progress: &'a mut dyn FnMut(u64)) -> Self {
        Self {
            limit,
            size: 0,
            progress,
        }
    }

    /// Adds some bytes. A count of 0 stands for the end.
    pub fn add(&mut self, bytes: u64) -> Result<(), Error> {
        let steps = self.size / Self::STEP;
        self.size = self.size.saturating_add(bytes);
        if self.size > self.limit {
            return Err(Error::capture_too_large(self.limit));
        }
        if bytes == 0 || self.size / Self::STEP > steps {
            (self.progress)(self.size);
        }
        Ok(())
    }
}

/// Text in UTF-8 or UTF-16.
pub(super) struct Text<'a> {
    input: &'a mut dyn Read,
    meter: Meter<'a>,
    decoder: encoding_rs::Decoder,
    raw: Vec<u8>,
    chunk: String,
    is_last: bool,
}

impl<'a> Text<'a> {
    /// Reads the first chunk.
    pub fn new(input: &'a mut dyn Read, meter: Meter<'a>) -> Result<Self, Error> {
        let mut text = Self {
            input,
            meter,
            decoder: encoding_rs::UTF_8.new_decoder(),
            raw: Vec::new(),
            // Each byte may turn into a replacement character, as may a few held from before.
            chunk: String::with_capacity(4 * CHUNK),
            is_last: false,
        };
        text.read()?;
        // Either format starts with ASCII, so a zero gives away UTF-16 with no byte-order mark.
        match text.raw[..] {
            [1..=255, 0, 1..=255, 0, ..] => text.decoder = encoding_rs::UTF_16LE.new_decoder(),
            [0, 1..=255, 0, 1..=255, ..] => text.decoder = encoding_rs::UTF_16BE.new_decoder(),
            _ => {}
        }
        text.decode();
        Ok(text)
    }

    pub fn chunk(&self) -> &[u8] {
        self.chunk.as_bytes()
    }

    pub fn is_last(&self) -> bool {
        self.is_last
    }

    /// Moves on to the next chunk.
    pub fn refill(&mut self) -> Result<(), Error> {
        self.read()?;
        self.decode();
        Ok(())
    }

    fn read(&mut self) -> Result<(), Error> {
        self.raw.clear();
        let count = self.input.take(CHUNK as u64).read_to_end(&mut self.raw)? as u64;
        self.is_last = count == 0;
        self.meter.add(count)
    }

    fn decode(&mut self) {
        self.chunk.clear();
        let (_, taken, _) = self
            .decoder
            .decode_to_string(&self.raw, &mut self.chunk, self.is_last);
        debug_assert_eq!(taken, self.raw.len());
    }
}
