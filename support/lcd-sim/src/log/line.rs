//! The text of one line of a listing, which grows as its bytes come.

use std::fmt;

use encoding_rs::Encoding;

use super::fields::{Field, explain};

/// How many of a line's bytes are kept, which is as many as are shown as text.
const KEPT_BYTES: usize = 40;
/// How many bytes are shown in hex: enough for the longest command.
const HEX_BYTES: usize = 10;

/// What the bytes of a run are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Content {
    Bytes,
    Nibbles,
    /// Character codes, of which only ASCII is known.
    Ascii,
    Text(&'static Encoding),
}

#[derive(Clone, Debug)]
enum Body {
    Fields(&'static [Field]),
    Run { place: String, content: Content },
}

/// A command, a register access or a run of memory.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    head: String,
    body: Body,
    bytes: Vec<u8>,
    count: u64,
}

impl Line {
    fn new(head: impl Into<String>, body: Body) -> Self {
        Self {
            head: head.into(),
            body,
            bytes: Vec::new(),
            count: 0,
        }
    }

    pub fn plain(text: impl Into<String>) -> Self {
        Self::command(text, &[])
    }

    /// A command whose parameters are yet to come.
    pub fn command(name: impl Into<String>, fields: &'static [Field]) -> Self {
        Self::new(name, Body::Fields(fields))
    }

    /// A register and its value.
    pub fn register(name: &str, number: u8, value: u8, fields: &'static [Field]) -> Self {
        Self::command(format!("{name} [{number:02X}]"), fields).with(value)
    }

    /// A run whose bytes are yet to come. `place` follows their count, as in "to 0000".
    pub fn run(name: &str, place: impl Into<String>, content: Content) -> Self {
        let place = place.into();
        Self::new(name, Body::Run { place, content })
    }

    pub fn with(mut self, byte: u8) -> Self {
        self.push(byte);
        self
    }

    pub(super) fn push(&mut self, byte: u8) {
        self.count += 1;
        if self.bytes.len() < KEPT_BYTES {
            self.bytes.push(byte);
        }
    }

    /// Writes the first `most` bytes with this many digits each.
    fn write_hex(&self, f: &mut fmt::Formatter<'_>, most: usize, digits: usize) -> fmt::Result {
        for byte in self.bytes.iter().take(most) {
            write!(f, " {byte:0digits$X}")?;
        }
        f.write_str(if self.count > most as u64 { " ..." } else { "" })
    }

    /// Writes the bytes as characters, with a dot for each that cannot be shown, unless none can.
    fn write_text(&self, f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
        let is_shown = |it: char| !it.is_control() && it != char::REPLACEMENT_CHARACTER;
        if !text.chars().any(is_shown) {
            return Ok(());
        }
        let more = if self.count > KEPT_BYTES as u64 {
            " ..."
        } else {
            ""
        };
        write!(f, " {:?}{more}", text.replace(|it| !is_shown(it), "."))
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.head)?;
        let (place, content) = match &self.body {
            Body::Run { place, content } => (place, *content),
            Body::Fields(fields) => {
                self.write_hex(f, HEX_BYTES, 2)?;
                return f.write_str(&explain(fields, &self.bytes));
            }
        };
        let (unit, most, digits) = match content {
            Content::Nibbles => ("nibble", 32, 1),
            _ => ("byte", HEX_BYTES, 2),
        };
        let plural = if self.count == 1 { "" } else { "s" };
        let colon = if self.count == 0 { "" } else { ":" };
        write!(f, " {} {unit}{plural} {place}{colon}", self.count)?;
        self.write_hex(f, most, digits)?;
        match content {
            Content::Bytes | Content::Nibbles => Ok(()),
            Content::Ascii => {
                let ascii = |&byte: &u8| {
                    if byte.is_ascii() {
                        char::from(byte)
                    } else {
                        '\0'
                    }
                };
                self.write_text(f, &self.bytes.iter().map(ascii).collect::<String>())
            }
            Content::Text(encoding) => {
                self.write_text(f, &encoding.decode_without_bom_handling(&self.bytes).0)
            }
        }
    }
}
