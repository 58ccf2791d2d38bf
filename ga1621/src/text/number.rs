//! Numbers: fitting them to the digits and points that a glass has.

use super::decimal::{Decimal, Rounded};
use super::{Align, Field, font};
use crate::TextError;
use crate::glass::{POINT, SIGN};
use crate::memory::Memory;

impl Field<'_> {
    /// Shows a whole number.
    ///
    /// # Errors
    ///
    /// Fails with [`TextError::Overflow`] if it does not fit.
    pub fn print_integer(&mut self, value: impl Into<i64>) -> Result<(), TextError> {
        self.print_fixed(value, 0)
    }

    /// Shows `value` / 10<sup>`decimals`</sup>, so `print_fixed(-5, 1)` shows `-0.5`.
    ///
    /// Decimals are dropped until the number fits the field's digits and points. It is rounded
    /// once, to the nearest, with halves away from zero. Zero never has a sign. The zero
    /// before the point gives way if that makes room for a significant digit, as in `.004`.
    ///
    /// # Errors
    ///
    /// Fails with [`TextError::Overflow`] if it does not fit even without decimals.
    pub fn print_fixed(&mut self, value: impl Into<i64>, decimals: u8) -> Result<(), TextError> {
        self.print_decimal(&Decimal::from_fixed(value.into(), decimals), decimals)
    }

    /// Shows `value` with as many of `decimals` as fit, by the rules of
    /// [`print_fixed`](Self::print_fixed).
    ///
    /// It rounds the float's exact value, and links no floating-point or formatting code.
    ///
    /// # Errors
    ///
    /// Fails if `value` is NaN or infinite, or does not fit even without decimals.
    pub fn print_float(&mut self, value: f32, decimals: u8) -> Result<(), TextError> {
        self.print_decimal(&Decimal::from_float(value)?, decimals)
    }

    /// Fills the field with dashes, for a number that does not fit.
    ///
    /// ```
    /// # let mut frame = ga1621::Frame::new(&ga1621::Glass::PDC_6X1);
    /// let mut row = frame.row(0)?;
    /// row.print_float(f32::NAN, 2).unwrap_or_else(|_| row.print_overflow());
    /// # assert_eq!(frame.nibbles()[..4], [0, 4, 0, 4]);
    /// # Ok::<(), ga1621::TextError>(())
    /// ```
    pub fn print_overflow(&mut self) {
        self.commit(self.dashes());
    }

    /// A copy of the framebuffer with a dash on each digit that can form one.
    pub(super) fn dashes(&self) -> Memory {
        let mut memory = *self.memory;
        for digit in self.line.digits {
            if !digit.show(&mut memory, font::numeral(digit, font::MINUS)) {
                digit.show(&mut memory, 0);
            }
        }
        memory
    }

    fn print_decimal(&mut self, exact: &Decimal, decimals: u8) -> Result<(), TextError> {
        let (memory, _) = self.fit(exact, decimals)?;
        self.commit(memory);
        Ok(())
    }

    /// A copy of the framebuffer with as many of `decimals` as fit, and the number that it shows.
    pub(super) fn fit<'d>(
        &self,
        exact: &'d Decimal,
        decimals: u8,
    ) -> Result<(Memory, Rounded<'d>), TextError> {
        let most = usize::from(decimals.min(self.max_decimals));
        for decimals in (0..self.line.digits.len().min(most + 1)).rev() {
            let number = exact.rounded(decimals);
            if let Some(memory) = self.place_number(&number, |_, _| true) {
                return Ok((memory, number));
            }
        }
        Err(TextError::Overflow)
    }

    /// A copy of the framebuffer with the number at the best position that `finish` accepts.
    /// `finish` gets the index after the number's last digit, and may draw from there on.
    pub(super) fn place_number(
        &self,
        number: &Rounded<'_>,
        mut finish: impl FnMut(&mut Memory, usize) -> bool,
    ) -> Option<Memory> {
        let align = if self.leading_zeros {
            Align::Right
        } else {
            self.line.align
        };
        let mut least = number.length();
        loop {
            for end in align.offsets(self.line.digits.len()) {
                // A half digit cannot show a zero, so the most zeros may not do.
                let most = if self.leading_zeros { end } else { least };
                for width in (least..most + 1).rev() {
                    let mut memory = *self.memory;
                    if self.draw_number(&mut memory, number, width, end) && finish(&mut memory, end)
                    {
                        return Some(memory);
                    }
                }
            }
            // Try once more without the zero before the point, unless every digit is a zero.
            if number.significant == 0 || least <= number.significant.max(number.decimals) {
                return None;
            }
            least -= 1;
        }
    }

    /// Draws a number on the `width` digits before the index `end`, and says whether they show it.
    fn draw_number(
        &self,
        memory: &mut Memory,
        number: &Rounded<'_>,
        width: usize,
        end: usize,
    ) -> bool {
        let mut sign = if number.has_sign { SIGN } else { 0 };
        for (index, digit) in self.line.digits.iter().enumerate() {
            // Digits to the right of the number wrap round to places beyond its width.
            let place = end.wrapping_sub(index + 1);
            let mut pattern = if place < width {
                font::numeral(digit, number.digit(place))
            } else {
                0
            };
            if index == 0 && digit.has_minus() {
                pattern |= core::mem::take(&mut sign);
            } else if place == width && core::mem::take(&mut sign) != 0 {
                pattern = font::numeral(digit, font::MINUS);
            }
            if place > 0 && place == number.decimals {
                pattern |= POINT;
            }
            if !digit.show(memory, pattern) {
                return false;
            }
        }
        // The point belongs to the digit before it, which must exist even if it is blank.
        width <= end && number.decimals < end && sign == 0
    }
}
