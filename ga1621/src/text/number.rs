//! Numbers: fitting them to the digits and points that a glass has.

use super::decimal::{Decimal, Rounded};
use super::{Align, Field, font};
use crate::TextError;
use crate::glass::{POINT, SIGN};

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
    /// once, to the nearest, with halves away from zero. Zero never has a sign.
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
        let mut memory = *self.memory;
        for digit in self.line.digits {
            if !digit.show(&mut memory, font::numeral(digit, font::MINUS)) {
                digit.show(&mut memory, 0);
            }
        }
        self.commit(memory);
    }

    /// Each way to round a number for this field, from the most decimals to none.
    pub(super) fn roundings<'d>(
        &self,
        exact: &'d Decimal,
        decimals: u8,
    ) -> impl Iterator<Item = Rounded<'d>> + use<'d> {
        let most = usize::from(decimals.min(self.max_decimals));
        (0..self.line.digits.len().min(most + 1))
            .rev()
            .map(|decimals| exact.rounded(decimals))
    }

    /// Each number of digits, up to `room`, that zeros may pad a number to: the best first. A half
    /// digit cannot show a zero, so the most may not do.
    pub(super) fn widths(
        &self,
        number: &Rounded<'_>,
        room: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        let most = if self.leading_zeros {
            room
        } else {
            number.length
        };
        (number.length..most + 1).rev()
    }

    pub(super) fn number_align(&self) -> Align {
        if self.leading_zeros {
            Align::Right
        } else {
            self.line.align
        }
    }

    fn print_decimal(&mut self, exact: &Decimal, decimals: u8) -> Result<(), TextError> {
        let count = self.line.digits.len();
        for number in self.roundings(exact, decimals) {
            for end in self.number_align().offsets(count) {
                if self
                    .widths(&number, end)
                    .any(|width| self.try_number(&number, width, end))
                {
                    return Ok(());
                }
            }
        }
        Err(TextError::Overflow)
    }

    /// Draws a number on the `width` digits before the index `end`, if they can show it.
    fn try_number(&mut self, number: &Rounded<'_>, width: usize, end: usize) -> bool {
        let mut memory = *self.memory;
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
            if !digit.show(&mut memory, pattern) {
                return false;
            }
        }
        let fits = width <= end && sign == 0;
        if fits {
            self.commit(memory);
        }
        fits
    }
}
