//! Text that scrolls through a row.

use super::{Field, font};
use crate::glass::POINT;
use crate::{Digit, TextError};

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

    fn characters(&self) -> impl Iterator<Item = char> + use<'t> {
        let characters = self
            .text
            .chars()
            .flat_map(lcd_text::plain)
            .filter(|&it| it != '\r');
        characters.map(|it| if it == '\n' { ' ' } else { it })
    }
}

impl Field<'_> {
    /// Shows the next step of a marquee, and says whether it was the last of a pass. The next call
    /// then starts again.
    ///
    /// A text that fits stands still. A longer one starts at the left, and moves one digit with
    /// each call until it has left the field. Its points and colons take a digit of their own,
    /// since most glasses lack them somewhere: a point is `_` where there is none, and a colon is
    /// `=`. Half and tied digits stay blank.
    ///
    /// # Errors
    ///
    /// Fails if the font lacks any character of the text, or the field has no whole digit.
    pub fn scroll(&mut self, marquee: &mut Marquee<'_>) -> Result<bool, TextError> {
        if self.print(marquee.text).is_ok() {
            return Ok(true);
        }
        let pattern = |digit: &Digit, character| {
            let stand_in = match character {
                '.' | ',' if digit.has_point() => return Ok(POINT),
                '.' | ',' => '_',
                ':' => '=',
                other => other,
            };
            font::glyph(digit, stand_in, self.line.strict).ok_or(TextError::NoGlyph(character))
        };
        let is_whole = |digit: &&Digit| (0..7).all(|bit| digit.can_form(1 << bit));
        let first = self
            .line
            .digits
            .iter()
            .find(is_whole)
            .ok_or(TextError::TooLong)?;
        marquee
            .characters()
            .try_for_each(|it| pattern(first, it).map(drop))?;

        let (mut memory, mut shown) = (*self.memory, marquee.characters().skip(marquee.step));
        for digit in self.line.digits {
            let character = if is_whole(&digit) { shown.next() } else { None }.unwrap_or(' ');
            if !digit.show(&mut memory, pattern(digit, character)?) {
                return Err(TextError::CannotForm(character));
            }
        }
        self.commit(memory);
        let is_last = marquee.step >= marquee.characters().count();
        marquee.step = if is_last { 0 } else { marquee.step + 1 };
        Ok(is_last)
    }
}
