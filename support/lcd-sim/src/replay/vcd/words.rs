//! Splitting a stream into words, in bounded memory.

use std::fmt;

use crate::replay::text::Text;
use crate::replay::{Error, ErrorKind};

const WORD_LIMIT: usize = 1 << 20;

/// The words of a capture.
pub(super) struct Words<'a> {
    text: Text<'a>,
    /// The next byte of the text's chunk, and the line that it is on.
    offset: usize,
    next_line: u64,
    word: Vec<u8>,
    line: u64,
}

impl<'a> Words<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self {
            text,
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
            while let Some(&byte) = self.text.chunk().get(self.offset) {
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
            if self.text.is_last() {
                return Ok(!self.word.is_empty());
            }
            self.text.refill()?;
            self.offset = 0;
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
        if self.text.is_last() && self.offset == self.text.chunk().len() {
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
}
