//! Formatting into a bounded buffer.

use core::fmt::{self, Write};

use crate::Error;

/// Text formatted into a buffer of `N` bytes of UTF-8, in which a Chinese character takes three.
///
/// Printing `format_args!` goes through a buffer of 128 bytes. Build one yourself for longer
/// text, or for a future that must be `Send`, which `format_args!` is not.
///
/// ```
/// use lcd_text::{Error, Formatted};
///
/// let text = Formatted::<16>::new(format_args!("水温 {}℃", 25))?;
/// assert_eq!(text.as_ref(), "水温 25℃");
///
/// let text = Formatted::<8>::new(format_args!("水温 {}℃", 25));
/// assert_eq!(text, Err(Error::TooLong { capacity: 8 }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formatted<const N: usize>(heapless::String<N>);

impl<const N: usize> Formatted<N> {
    /// Formats each argument once.
    ///
    /// # Errors
    ///
    /// [`Error::TooLong`] if the text does not fit, and [`Error::Format`] if an argument fails.
    pub fn new(arguments: fmt::Arguments<'_>) -> Result<Self, Error> {
        let mut sink = Sink {
            text: heapless::String::new(),
            overflowed: false,
        };
        match (sink.write_fmt(arguments), sink.overflowed) {
            (_, true) => Err(Error::TooLong { capacity: N }),
            (Err(fmt::Error), false) => Err(Error::Format),
            (Ok(()), false) => Ok(Self(sink.text)),
        }
    }
}

impl<const N: usize> AsRef<str> for Formatted<N> {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

#[cfg(feature = "defmt")]
impl<const N: usize> defmt::Format for Formatted<N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.as_ref());
    }
}

/// Remembers an overflow, which an argument's formatting code might swallow.
struct Sink<const N: usize> {
    text: heapless::String<N>,
    overflowed: bool,
}

impl<const N: usize> Write for Sink<N> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.overflowed |= self.text.push_str(piece).is_err();
        if self.overflowed {
            Err(fmt::Error)
        } else {
            Ok(())
        }
    }
}
