//! Numbers: fitting them to the digits and points that a glass has.

use super::decimal::{Decimal, Rounded};
use super::string::{expect_end, print_line};
use super::{Align, Field, font};
use crate::glass::POINT;
use crate::{Digit, TextError};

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

    /// Shows a number as [`print_fixed`](Self::print_fixed) does, with `unit` in the last digits.
    ///
    /// ```
    /// # use ga1621::{Frame, Glass};
    /// # let [mut frame, mut expected] = [const { Frame::new(&Glass::PDC_6X1) }; 2];
    /// frame.row(0)?.print_with_unit(-125, 1, "°C")?;
    /// expected.print("-12.5°C")?;
    /// assert_eq!(frame, expected);
    /// # Ok::<(), ga1621::TextError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the number does not fit beside the unit, or as [`print`](Self::print) does.
    pub fn print_with_unit(
        &mut self,
        value: impl Into<i64>,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        self.all_or_nothing(|field| {
            let mut unit = unit.chars();
            let start = print_line(field.memory, field.digits, Align::Right, &mut unit)?;
            expect_end(unit)?;
            let mut number = Field {
                memory: field.memory,
                digits: field.digits.get(..start).unwrap_or_default(),
                ..*field
            };
            number.print_fixed(value, decimals)
        })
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
        for digit in self.digits {
            digit.draw(self.memory, font::numeral(digit, font::MINUS), u16::MAX);
        }
    }

    fn print_decimal(&mut self, exact: &Decimal, decimals: u8) -> Result<(), TextError> {
        let most = usize::from(decimals.min(self.max_decimals));
        for decimals in (0..self.digits.len().min(most + 1)).rev() {
            let number = exact.rounded(decimals);
            if let Some(end) = self.place(&number) {
                self.draw(&number, end);
                return Ok(());
            }
        }
        Err(TextError::Overflow)
    }

    /// The index just after the number's last digit, if it fits anywhere.
    fn place(&self, number: &Rounded<'_>) -> Option<usize> {
        let (width, decimals) = (number.width, number.decimals);
        let align = if self.leading_zeros {
            Align::Right
        } else {
            self.align
        };
        let offsets = align.offsets(self.digits.len().checked_sub(width)?);
        offsets.map(|offset| offset + width).find(|end| {
            decimals == 0
                || self
                    .digits
                    .get(end - decimals - 1)
                    .is_some_and(Digit::has_point)
        })
    }

    fn draw(&mut self, number: &Rounded<'_>, end: usize) {
        let width = if self.leading_zeros {
            end
        } else {
            number.width
        };
        for (index, digit) in self.digits.iter().enumerate() {
            // Digits to the right of the number wrap round to places beyond its width.
            let place = end.wrapping_sub(index + 1);
            let mut pattern = if place >= width {
                0
            } else if place == width - 1 && number.has_sign {
                font::numeral(digit, font::MINUS)
            } else {
                font::numeral(digit, number.digit(place))
            };
            if place > 0 && place == number.decimals {
                pattern |= POINT;
            }
            digit.draw(self.memory, pattern, u16::MAX);
        }
    }
}
