//! Numbers with units, and dashes for a reading that cannot be shown.

use super::decimal::Decimal;
use super::line::expect_end;
use super::{Align, Field, Line};
use crate::TextError;
use crate::memory::Memory;

/// What [`Field::print_or_dashes`] takes: an `f32`, an integer that counts in the last decimal, or
/// an `Option` of either.
pub trait Reading: sealed::Exact {}

impl<T: sealed::Exact> Reading for T {}

mod sealed {
    use super::Decimal;

    pub trait Exact {
        fn exact(self, decimals: u8) -> Option<Decimal>;
    }

    impl Exact for f32 {
        fn exact(self, _: u8) -> Option<Decimal> {
            Decimal::from_float(self).ok()
        }
    }

    impl<T: Exact> Exact for Option<T> {
        fn exact(self, decimals: u8) -> Option<Decimal> {
            self?.exact(decimals)
        }
    }

    macro_rules! integers {
        ($($integer:ty)*) => {$(
            impl Exact for $integer {
                fn exact(self, decimals: u8) -> Option<Decimal> {
                    Some(Decimal::from_fixed(self.into(), decimals))
                }
            }
        )*};
    }
    integers!(i8 i16 i32 i64 u8 u16 u32);
}

impl Field<'_> {
    /// Shows a number as [`print_fixed`](Self::print_fixed) does, and `unit` straight after it or
    /// on its icon. A space before the unit is left out if that makes room for more of the number.
    ///
    /// ```
    /// # use ga1621::{Frame, Glass};
    /// # let [mut frame, mut expected] = [const { Frame::new(&Glass::PDC_6X1) }; 2];
    /// frame.row(0)?.print_with_unit(-125, 1, " °C")?;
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
        self.print_quantity(&Decimal::from_fixed(value.into(), decimals), decimals, unit)
    }

    /// The same as [`print_with_unit`](Self::print_with_unit), for a float.
    ///
    /// # Errors
    ///
    /// Fails as that does, or if `value` is NaN or infinite.
    pub fn print_float_with_unit(
        &mut self,
        value: f32,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        self.print_quantity(&Decimal::from_float(value)?, decimals, unit)
    }

    /// Shows a reading and its unit, which may be empty. If the reading is `None`, NaN, infinite or
    /// too large, it shows dashes, so that a dead sensor does not leave its last value up.
    ///
    /// ```
    /// # use ga1621::{Frame, Glass};
    /// # let [mut frame, mut expected] = [const { Frame::new(&Glass::PDC_6X1) }; 2];
    /// frame.print_or_dashes(234, 1, "°C")?; // 23.4°C
    /// frame.print_or_dashes(f32::NAN, 1, "°C")?;
    /// expected.print("----°C")?;
    /// assert_eq!(frame, expected);
    /// # Ok::<(), ga1621::TextError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails only if the unit cannot be shown, or leaves no room for a dash.
    pub fn print_or_dashes(
        &mut self,
        value: impl Reading,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        match value
            .exact(decimals)
            .map(|exact| self.print_quantity(&exact, decimals, unit))
        {
            None | Some(Err(TextError::Overflow)) => self.print_dashes(unit.trim_start()),
            Some(outcome) => outcome,
        }
    }

    fn print_dashes(&mut self, unit: &str) -> Result<(), TextError> {
        let counts = (1..self.line.digits.len() + 1 + usize::from(self.line.has_sign())).rev();
        let mut drawn = counts.filter_map(|count| {
            self.with_text(Align::Right, core::iter::repeat_n('-', count), unit)
                .ok()
        });
        let memory = drawn.next().ok_or_else(|| self.blame(unit))?;
        self.commit(memory);
        Ok(())
    }

    fn print_quantity(
        &mut self,
        exact: &Decimal,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        for number in self.roundings(exact, decimals) {
            for unit in [unit, unit.trim_start()] {
                for width in self.widths(&number, self.line.digits.len()) {
                    if let Ok(memory) =
                        self.with_text(self.number_align(), number.characters(width), unit)
                    {
                        self.commit(memory);
                        return Ok(());
                    }
                }
            }
        }
        Err(self.blame(unit.trim_start()))
    }

    /// A copy of the framebuffer with `number` and `unit` drawn on it.
    fn with_text(
        &self,
        align: Align,
        number: impl Iterator<Item = char>,
        unit: &str,
    ) -> Result<Memory, TextError> {
        let mut text = number.chain(unit.chars());
        let memory = Line { align, ..self.line }.print(*self.memory, &mut text)?;
        expect_end(text).map(|()| memory)
    }

    /// What is wrong with the unit, or else that the number is too large.
    fn blame(&self, unit: &str) -> TextError {
        let beside = |number: &str| self.with_text(Align::Right, number.chars(), unit);
        beside("0")
            .or_else(|_| beside(""))
            .err()
            .unwrap_or(TextError::Overflow)
    }
}
