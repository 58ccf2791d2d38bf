//! Text and numbers on the digits of a glass.

mod cells;
mod decimal;
mod font;
mod line;
mod marquee;
mod meant;
mod number;
mod reading;
mod units;
mod writer;

use core::ops::{Bound, RangeBounds};

pub(crate) use line::Line;
pub use marquee::Marquee;
pub(crate) use meant::MeantUnits;
pub use reading::Reading;
pub use writer::Writer;

use crate::glass::{COLON, POINT, SHAPE};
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
/// Printing replaces the field's digits with their points, colons and signs. It leaves icons
/// alone, unless a unit follows a number: that lights its own icons, and puts out the row's other
/// units. A call that fails changes nothing.
///
/// ```
/// use ga1621::{Frame, Glass};
///
/// let mut clock = Frame::new(&Glass::CLOCK_4);
/// clock.row(0)?.set_colon(1, true)?;
/// clock.row(0)?.digits(..2)?.print_integer(9)?;
/// clock.row(0)?.digits(2..)?.with_leading_zeros(true).print_integer(5)?;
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
    meant: &'a mut MeantUnits,
    line: Line,
    /// The rows that further lines of a text go to.
    below: &'static [&'static [Digit]],
    leading_zeros: bool,
    max_decimals: u8,
}

impl<'a> Field<'a> {
    pub(crate) fn new(
        memory: &'a mut Memory,
        meant: &'a mut MeantUnits,
        line: Line,
        below: &'static [&'static [Digit]],
    ) -> Self {
        Self {
            memory,
            meant,
            line,
            below,
            leading_zeros: false,
            max_decimals: u8::MAX,
        }
    }

    /// Narrows the field to some of its digits, counted from 0 at the left. Printing then leaves on
    /// a colon that stands between the field and the next digit.
    ///
    /// The row's unit icons belong to its last digit. A field that ends before that spells its unit
    /// on the digits, and puts the icons out only if the last digit is blank.
    ///
    /// # Errors
    ///
    /// Fails if the range is not inside the field.
    pub fn digits(self, range: impl RangeBounds<usize>) -> Result<Self, TextError> {
        let range: (Bound<_>, Bound<_>) =
            (range.start_bound().cloned(), range.end_bound().cloned());
        let digits = self.line.digits.get(range).ok_or(TextError::NoSuchDigit)?;
        let ends_early = self.line.ends_early
            || digits.as_ptr_range().end != self.line.digits.as_ptr_range().end;
        Ok(Self {
            line: Line {
                digits,
                ends_early,
                ..self.line
            },
            ..self
        })
    }

    /// Aligns to this side. The default is the right.
    pub fn with_align(mut self, align: Align) -> Self {
        self.line.align = align;
        self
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

    /// Shows a text. A `.`, `,` or `:` takes no digit: it lights the point or colon after the
    /// character before it, or after a blank if there is none.
    ///
    /// - A leading `-` or `+` goes on the glass's own sign, if it has one.
    /// - The zero of `0.5` gives way if the text does not fit with it.
    /// - On a clock, the space in `12 34` is the colon, turned off.
    /// - A unit after a number lights its [icons](crate::Icon::with_unit), if the row has them.
    ///   Any unit puts out the row's other units.
    /// - A letter that looks like a numeral gets a blank digit between it and the number before
    ///   it, so `30s` is not read as `305`. If there is no room for that, a single letter at the
    ///   end of the line is left out, and a name such as `CH1OFF` is shown as it is. Any other text
    ///   then fails, and so does all strict text.
    ///
    /// Seven segments show the digits, the letters but for K, M, V, W and X, and ``space - _ ‾ = °
    /// ' " [ ] ( ) ?``. A letter with only one form uses it for both cases. Fourteen segments show
    /// every letter as a capital, and add `+ * / \ | < > $ %`. The rest of ASCII, and `µ`, get
    /// their customary approximations, unless the text is
    /// [strict](crate::Config::with_strict_text). Full-width forms, `℃`, other dashes and spaces,
    /// and a byte-order mark mean what they do on the other chips.
    ///
    /// # Errors
    ///
    /// Fails if the text is too long, the font lacks a character, or there is no position at which
    /// the glass has the segments, points and colons that the text needs. It fails with
    /// [`TextError::LooksLikeNumeral`] if such a letter can neither be set apart nor left out.
    pub fn print(&mut self, text: &str) -> Result<(), TextError> {
        self.print_lines(text, !self.line.strict)
    }

    fn print_lines(&mut self, text: &str, may_omit: bool) -> Result<(), TextError> {
        let (mut memory, mut meant) = (*self.memory, *self.meant);
        // Which icons a row may light depends on the later rows, so a second pass sees their new
        // text.
        for _ in 0..=usize::from(!self.below.is_empty()) {
            let (mut line, mut below, mut remaining) = (self.line, self.below.iter(), text.chars());
            loop {
                memory = line.print(memory, &mut meant, &mut remaining, may_omit)?;
                let Some(&digits) = below.next() else { break };
                (line.digits, line.row) = (digits, line.row + 1);
            }
            cells::expect_end(remaining)?;
        }
        *self.meant = meant;
        self.commit(memory);
        Ok(())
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
        digit.draw(self.memory, if on { u32::MAX } else { 0 }, digit.colon());
        Ok(())
    }

    /// Shows a shape of your own on a digit, and leaves its point and colon alone. From bit 0 up,
    /// `pattern` has the segments `abcdefgGhijklm` of [`Digit`].
    ///
    /// # Errors
    ///
    /// Fails if there is no such digit, or it cannot form the shape.
    pub fn set_pattern(&mut self, digit: usize, pattern: u16) -> Result<(), TextError> {
        let digit = self.digit(digit)?;
        let pattern = u32::from(pattern);
        if pattern & !SHAPE != 0 || !digit.can_form(pattern) {
            return Err(TextError::NoSuchSegment);
        }
        digit.draw(self.memory, pattern, SHAPE);
        Ok(())
    }

    fn digit(&self, index: usize) -> Result<&'static Digit, TextError> {
        self.line.digits.get(index).ok_or(TextError::NoSuchDigit)
    }

    /// Replaces the framebuffer with a copy that was drawn on.
    fn commit(&mut self, mut drawn: Memory) {
        if self.line.ends_early
            && let Some(last) = self.line.digits.last()
            && last.read(self.memory) & COLON != 0
        {
            last.draw(&mut drawn, u32::MAX, last.colon());
        }
        *self.memory = drawn;
    }
}
