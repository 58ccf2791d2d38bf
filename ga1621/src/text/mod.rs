//! Text and numbers on the digits of a glass.

mod decimal;
mod font;
mod number;
mod string;
mod writer;

use core::ops::{Bound, RangeBounds};

pub use writer::Writer;

use crate::glass::{COLON, POINT};
use crate::memory::Memory;
use crate::{Digit, TextError};

/// Which side of its digits a text or a number keeps to.
///
/// One with a point or a colon stands as near to that side as the glass's own points allow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// The left.
    Left,
    /// The right.
    #[default]
    Right,
}

impl Align {
    /// Each number of blank digits, up to `spare`, that could go on the left: the best first.
    fn offsets(self, spare: usize) -> impl Iterator<Item = usize> {
        (0..spare + 1).map(move |step| match self {
            Self::Left => step,
            Self::Right => spare - step,
        })
    }
}

/// Some neighbouring digits of a framebuffer, and how to lay things out on them.
/// [`Frame::row`](crate::Frame::row) makes one.
///
/// Printing replaces the field's digits and the points and colons that follow them, and touches
/// nothing else. A call that fails changes nothing.
///
/// ```
/// use ga1621::{Frame, Glass};
///
/// let mut clock = Frame::new(&Glass::CLOCK_4);
/// clock.row(0)?.digits(..2)?.print_integer(9)?;
/// clock.row(0)?.digits(2..)?.with_leading_zeros(true).print_integer(5)?;
/// clock.row(0)?.set_colon(1, true)?;
///
/// let mut expected = Frame::new(&Glass::CLOCK_4);
/// expected.print("9:05")?;
/// assert_eq!(clock, expected);
/// # Ok::<(), ga1621::TextError>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Field<'a> {
    memory: &'a mut Memory,
    digits: &'static [Digit],
    /// The rows that further lines of a text go to.
    below: &'static [&'static [Digit]],
    align: Align,
    leading_zeros: bool,
    max_decimals: u8,
}

impl<'a> Field<'a> {
    pub(crate) fn new(
        memory: &'a mut Memory,
        digits: &'static [Digit],
        below: &'static [&'static [Digit]],
    ) -> Self {
        Self {
            memory,
            digits,
            below,
            align: Align::Right,
            leading_zeros: false,
            max_decimals: u8::MAX,
        }
    }

    /// Narrows the field to some of its digits, counted from 0 at the left.
    ///
    /// # Errors
    ///
    /// Fails if the range is not inside the field.
    pub fn digits(self, range: impl RangeBounds<usize>) -> Result<Self, TextError> {
        let range: (Bound<_>, Bound<_>) =
            (range.start_bound().cloned(), range.end_bound().cloned());
        let digits = self.digits.get(range).ok_or(TextError::NoSuchDigit)?;
        Ok(Self { digits, ..self })
    }

    /// Aligns to this side. The default is the right.
    pub fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Pads numbers with zeros, after any sign, instead of with blanks. The alignment then has no
    /// effect on them.
    pub fn with_leading_zeros(self, leading_zeros: bool) -> Self {
        Self {
            leading_zeros,
            ..self
        }
    }

    /// Rounds numbers to at most this many decimals: to show millivolts as `3.3`, for example.
    pub fn with_max_decimals(self, max_decimals: u8) -> Self {
        Self {
            max_decimals,
            ..self
        }
    }

    /// A target for `write!` that replaces the field's text.
    pub fn writer(self) -> Writer<'a> {
        Writer::new(self)
    }

    /// Turns the point after a digit on or off.
    ///
    /// # Errors
    ///
    /// Fails if there is no such digit, or no point after it.
    pub fn set_point(&mut self, digit: usize, on: bool) -> Result<(), TextError> {
        let digit = self.digit(digit)?;
        if !digit.has_point() {
            return Err(TextError::NoPoint);
        }
        digit.draw(self.memory, if on { POINT } else { 0 }, POINT);
        Ok(())
    }

    /// Turns the colon after a digit on or off.
    ///
    /// # Errors
    ///
    /// Fails if there is no such digit, or no colon after it.
    pub fn set_colon(&mut self, digit: usize, on: bool) -> Result<(), TextError> {
        let digit = self.digit(digit)?;
        if !digit.has_colon() {
            return Err(TextError::NoColon);
        }
        digit.draw(self.memory, if on { u16::MAX } else { 0 }, digit.colon());
        Ok(())
    }

    /// Shows a shape of your own on a digit, and leaves its point and colon alone. From bit 0 up,
    /// `pattern` has the segments `abcdefgGhijklm` of [`Digit`].
    ///
    /// # Errors
    ///
    /// Fails if there is no such digit, or it lacks one of the segments.
    pub fn set_pattern(&mut self, digit: usize, pattern: u16) -> Result<(), TextError> {
        let digit = self.digit(digit)?;
        let segments = if digit.has_fourteen_segments() { 14 } else { 7 };
        if pattern >> segments != 0 {
            return Err(TextError::NoSuchSegment);
        }
        digit.draw(self.memory, pattern, !(POINT | COLON));
        Ok(())
    }

    fn digit(&self, index: usize) -> Result<&'static Digit, TextError> {
        self.digits.get(index).ok_or(TextError::NoSuchDigit)
    }

    /// Runs `draw`, and takes back what it drew if it fails.
    fn all_or_nothing(
        &mut self,
        draw: impl FnOnce(&mut Self) -> Result<(), TextError>,
    ) -> Result<(), TextError> {
        let before = *self.memory;
        draw(self).inspect_err(|_| *self.memory = before)
    }
}
