//! Text that scrolls through a row.

use super::line::begins_unit;
use super::{Field, font};
use crate::glass::POINT;
use crate::memory::Memory;
use crate::{Digit, Glass, TextError};

/// A text, and how far it has scrolled.
///
/// ```
/// use ga1621::{Frame, Glass, Marquee};
///
/// let mut frame = Frame::new(&Glass::PDC_6X1);
/// let mut marquee = Marquee::new("Press Start");
/// while !frame.scroll(&mut marquee)? {
///     // Flush, and wait for 300 ms.
/// }
/// # Ok::<(), ga1621::TextError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias("ticker", "scroll"))]
pub struct Marquee<'t> {
    text: &'t str,
    step: usize,
}

impl<'t> Marquee<'t> {
    /// A marquee at the start of `text`.
    pub const fn new(text: &'t str) -> Self {
        Self { text, step: 0 }
    }
}

impl Field<'_> {
    /// Shows the next step of a marquee, and says whether it was the last of a pass. The next call
    /// then starts again.
    ///
    /// A text that fits stands still. A longer one starts at the left, and moves one digit with
    /// each call until it has left the field. Its points and colons take a digit of their own,
    /// since most glasses lack them somewhere: a point is `_` where there is none, and a colon is
    /// `=`. Half and tied digits stay blank. A unit is spelt on the digits, after a blank if it
    /// looks like a numeral, and the row's unit icons go out.
    ///
    /// # Errors
    ///
    /// Fails if the font lacks any character of the text, or the field has no whole digit.
    pub fn scroll(&mut self, marquee: &mut Marquee<'_>) -> Result<bool, TextError> {
        if self.print_lines(marquee.text, false).is_ok() {
            return Ok(true);
        }
        let mut memory = *self.memory;
        let mut whole = heapless::Vec::<&Digit, { Glass::MAX_DIGITS }>::new();
        for digit in self.line.digits {
            digit.show(&mut memory, 0);
            if (0..=font::MINUS).all(|it| digit.can_form(font::numeral(digit, it))) {
                whole.push(digit).map_err(|_| TextError::TooLong)?;
            }
        }
        let first = whole.first().ok_or(TextError::TooLong)?;

        let (mut length, mut left) = (0_usize, ' ');
        let (mut follows_number, mut has_unit) = (false, false);
        for typed in marquee.text.chars() {
            for character in lcd_text::plain(typed) {
                let character = match character {
                    '\r' => continue,
                    '\n' => ' ',
                    other => other,
                };
                length += usize::from(self.line.mistaken(left, character).is_some());
                self.scrolled(first, character)?;
                if let Some(digit) = whole.get(length.wrapping_sub(marquee.step))
                    && !digit.show(&mut memory, self.scrolled(digit, character)?)
                {
                    return Err(TextError::CannotForm(character));
                }
                has_unit |= follows_number && begins_unit(character);
                // Dashes stand for a missing reading.
                follows_number = character.is_ascii_digit()
                    || (left, character) == ('-', '-')
                    || follows_number && matches!(character, ' ' | '.' | '-');
                (length, left) = (length + 1, character);
            }
        }
        if has_unit {
            self.line.show_unit(&mut memory, self.meant, Memory::BLANK);
        }
        self.commit(memory);
        let is_last = marquee.step >= length;
        marquee.step = if is_last { 0 } else { marquee.step + 1 };
        Ok(is_last)
    }

    /// The pattern of a character that has a digit to itself.
    fn scrolled(&self, digit: &Digit, character: char) -> Result<u32, TextError> {
        let stand_in = match character {
            '.' | ',' if digit.has_point() => return Ok(POINT),
            '.' | ',' => '_',
            ':' => '=',
            other => other,
        };
        font::glyph(digit, stand_in, self.line.strict).ok_or(TextError::NoGlyph(character))
    }
}
