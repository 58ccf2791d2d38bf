//! Splitting a stream into words, in bounded memory.

use std::{fmt, io};

use super::{Error, ErrorKind};

const CHUNK: usize = 16 << 10;
const WORD_LIMIT: usize = 1 << 20;
const PROGRESS_STEP: u64 = 1 << 20;

/// The words of a capture in UTF-8, or in UTF-16 with a byte-order mark.
pub(super) struct Words<'a> {
    input: &'a mut dyn io::Read,
    progress: &'a mut dyn FnMut(u64),
    size_limit: u64,
    size: u64,
    ended: bool,
    decoder: encoding_rs::Decoder,
    raw: Vec<u8>,
    text: String,
    /// The next byte of `text`, and the line that it is on.
    offset: usize,
    next_line: u64,
    word: Vec<u8>,
    line: u64,
}

impl<'a> Words<'a> {
    pub fn new(
        input: &'a mut dyn io::Read,
        size_limit: u64,
        progress: &'a mut dyn FnMut(u64),
    ) -> Self {
        Self {
            input,
            progress,
            size_limit,
            size: 0,
            ended: false,
            decoder: encoding_rs::UTF_8.new_decoder(),
            raw: vec![0; CHUNK],
            // Each byte may turn into a replacement character, as may a few held from before.
            text: String::with_capacity(4 * CHUNK),
            offset: 0,
            next_line: 1,
            word: Vec::new(),
            line: 1,
        }
    }

    /// The current word, which is empty at the end of the file.
    pub fn word(&self) -> &[u8] {
        &self.word
    }

    /// Moves to the next word, and returns whether there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        self.word.clear();
        loop {
            while let Some(&byte) = self.text.as_bytes().get(self.offset) {
                if !byte.is_ascii_whitespace() {
                    self.line = self.next_line;
                    self.word.push(byte);
                } else if !self.word.is_empty() {
                    return self.check_length().map(|()| true);
                } else if byte == b'\n' {
                    self.next_line += 1;
                }
                self.offset += 1;
            }
            self.check_length()?;
            if self.ended {
                return Ok(!self.word.is_empty());
            }
            self.refill()?;
        }
    }

    /// Moves to a word that must be there, because the file is in the middle of `what`.
    pub fn require(&mut self, what: &str) -> Result<&[u8], Error> {
        if self.advance()? {
            Ok(&self.word)
        } else {
            Err(self.truncated(what))
        }
    }

    /// Moves past the next `$end`.
    pub fn skip_section(&mut self, what: &str) -> Result<(), Error> {
        while self.require(what)? != b"$end" {}
        Ok(())
    }

    /// Moves to the first word of a later line, and returns whether there is one.
    pub fn advance_line(&mut self) -> Result<bool, Error> {
        let line = self.line;
        while self.advance()? {
            if self.line > line {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// An error in the current word. If the file stops dead after it, that is the likelier cause.
    #[cold]
    pub fn error(&self, kind: ErrorKind, message: impl fmt::Display) -> Error {
        if self.ended && self.offset == self.text.len() {
            self.truncated("a line")
        } else {
            Error::new(kind, message).at(self.line)
        }
    }

    fn truncated(&self, what: &str) -> Error {
        let message = format!("the file ends in the middle of {what}; is it cut short?");
        Error::new(ErrorKind::Truncated, message).at(self.line)
    }

    fn check_length(&self) -> Result<(), Error> {
        if self.word.len() <= WORD_LIMIT {
            return Ok(());
        }
        let message = "a word is longer than the limit of 1 MiB; is this a VCD file?";
        Err(Error::new(ErrorKind::TooLarge, message).at(self.line))
    }

    fn refill(&mut self) -> Result<(), Error> {
        let count = loop {
            match self.input.read(&mut self.raw) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        let steps = self.size / PROGRESS_STEP;
        self.size += count as u64;
        if self.size > self.size_limit {
            return Err(Error::capture_too_large(self.size_limit));
        }
        self.ended = count == 0;
        if self.ended || self.size / PROGRESS_STEP > steps {
            (self.progress)(self.size);
        }
        self.text.clear();
        self.offset = 0;
        let (_, taken, _) =
            self.decoder
                .decode_to_string(&self.raw[..count], &mut self.text, self.ended);
        debug_assert_eq!(taken, count);
        Ok(())
    }
}
