//! `core::fmt::Write`.

use core::fmt;

use heapless::String;

use super::Field;
use crate::{Glass, TextError};

/// The bytes of the longest text that fits any glass: for each digit a character of up to three,
/// a point, a colon and a line ending of up to two. That leaves room for units too.
const CAPACITY: usize = 7 * Glass::MAX_DIGITS;

/// A target for `write!`. It starts empty, and shows all that has been written to it so far.
///
/// A `write!` that fails changes nothing, and [`error`](Self::error) says why.
///
/// ```
/// use core::fmt::Write;
/// use ga1621::{Frame, Glass, TextError};
///
/// let mut frame = Frame::new(&Glass::CLOCK_4);
/// let mut writer = frame.writer();
/// write!(writer, "{}:{:02}", 12, 5)?;
/// assert!(write!(writer, "h").is_err());
/// assert_eq!(writer.error(), Some(TextError::TooLong));
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Writer<'a> {
    field: Field<'a>,
    text: String<CAPACITY>,
    error: Option<TextError>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(field: Field<'a>) -> Self {
        Self {
            field,
            text: String::new(),
            error: None,
        }
    }

    /// Why the last write failed, if it did.
    pub fn error(&self) -> Option<TextError> {
        self.error
    }
}

impl fmt::Write for Writer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_fmt(format_args!("{text}"))
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        let mut text = self.text.clone();
        self.error = match text.write_fmt(arguments) {
            Ok(()) => self.field.print(&text).err(),
            Err(fmt::Error) => Some(TextError::TooLong),
        };
        if self.error.is_some() {
            return Err(fmt::Error);
        }
        self.text = text;
        Ok(())
    }
}
