//! Numbers with units, and dashes for a reading that cannot be shown.

use super::cells::{self, Cell, Cells};
use super::decimal::Decimal;
use super::{Field, Line, font};
use crate::TextError;
use crate::glass::SIGN;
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

/// A unit, as a field would show it.
struct Unit {
    /// The first cell stands for the number's last digit, and takes the colon of a unit such as
    /// `:00`. The others need digits.
    cells: Cells,
    /// How many spaces were given before it.
    spaces: usize,
    /// Its first character, if that could be read as a numeral.
    look_alike: Option<char>,
    /// The icons to light in place of the row's other units. `None` leaves them all alone.
    icons: Option<Memory>,
}

impl Unit {
    fn new(line: &Line, text: &str) -> Result<Self, TextError> {
        let mut unit = Self {
            cells: Cells::new(),
            spaces: 0,
            look_alike: None,
            icons: None,
        };
        let mut rest = text.chars();
        while rest.clone().next().is_some_and(char::is_whitespace) {
            rest.next();
            unit.spaces += 1;
        }
        cells::push(&mut unit.cells, Cell::BLANK)?;
        cells::fold(&mut unit.cells, &mut rest)?;
        cells::expect_end(rest)?;
        let [number, text @ ..] = &*unit.cells else {
            return Ok(unit);
        };
        let length = text.iter().rposition(|cell| !cell.is_bare(' '));
        let trimmed = text.get(..length.map_or(0, |last| last + 1));
        if let Some(icons) = line.icons_for(trimmed.unwrap_or_default()) {
            unit.cells.truncate(1);
            (unit.spaces, unit.icons) = (0, Some(icons));
        } else if let Some(first) = text.first() {
            for cell in text {
                let lacks = |digit| font::glyph(digit, cell.character, line.strict).is_none();
                if !line.digits.is_empty() && line.digits.iter().all(lacks) {
                    return Err(TextError::NoGlyph(cell.character));
                }
            }
            if first.is_numeral() && number.marks == 0 || line.looks_like_numeral(first.character) {
                unit.look_alike = Some(first.character);
            }
            unit.icons = Some(Memory::BLANK);
        }
        Ok(unit)
    }

    /// How many digits it takes.
    fn width(&self) -> usize {
        self.cells.len().saturating_sub(1)
    }

    /// Draws it `gap` digits after a number that ends at the index `end`, and says whether it fits.
    fn draw(&self, line: &Line, memory: &mut Memory, end: usize, gap: usize) -> bool {
        let (Some(last), [marks, text @ ..]) = (line.digits.get(end.wrapping_sub(1)), &*self.cells)
        else {
            return false;
        };
        let Ok(marks) = marks.pattern(last, line.strict) else {
            return false;
        };
        last.draw(memory, marks, marks);
        line.draw(memory, end, end.saturating_add(gap), text)
            .is_ok()
    }
}

impl Field<'_> {
    /// Shows a number as [`print_fixed`](Self::print_fixed) does, and `unit` on its
    /// [icons](crate::Icon::with_unit) or straight after it. Any unit puts out the row's other
    /// units. These rules keep a unit on the digits from changing the reading:
    ///
    /// - It may cost decimals, but never either of the first two significant digits. It is left
    ///   out instead.
    /// - If it looks like a numeral, as `s` does on seven segments, it has a blank digit before it
    ///   or is left out. [Strict](crate::Config::with_strict_text) text fails instead of leaving
    ///   it out.
    /// - Any other space before it is left out if that makes room for more of the number.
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
    /// Fails with [`TextError::Overflow`] if the number's whole part is too long to stand beside
    /// the unit, so that you can choose a larger unit. It also fails if the font lacks a character
    /// of the unit, or if strict text refuses it.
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

    /// Shows a reading and its unit, which may be empty, by the rules of
    /// [`print_with_unit`](Self::print_with_unit). A number that fits only alone is shown alone.
    /// If the reading is `None`, NaN, infinite or too large even then, it shows dashes, so that a
    /// dead sensor does not leave its last value up.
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
    /// Fails if the font lacks a character of the unit, if strict text refuses it, or if the field
    /// has no digit.
    pub fn print_or_dashes(
        &mut self,
        value: impl Reading,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        self.print_reading(value.exact(decimals).as_ref(), decimals, unit)
    }

    fn print_reading(
        &mut self,
        exact: Option<&Decimal>,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        let unit = Unit::new(&self.line, unit)?;
        let memory = match exact.map(|exact| self.with_number(exact, decimals, &unit)) {
            None | Some(Err(TextError::Overflow)) => self.with_dashes(&unit),
            Some(outcome) => outcome,
        };
        self.commit_with_unit(memory?, &unit);
        Ok(())
    }

    fn print_quantity(
        &mut self,
        exact: &Decimal,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        let (unit, whole) = (Unit::new(&self.line, unit)?, exact.rounded(0));
        if unit.width() > self.line.digits.len() {
            return Err(TextError::TooLong);
        }
        let has_room = |_: &mut Memory, end| end + unit.width() <= self.line.digits.len();
        if unit.width() > 0 && self.place_number(&whole, has_room).is_none() {
            return Err(TextError::Overflow);
        }
        self.commit_with_unit(self.with_number(exact, decimals, &unit)?, &unit);
        Ok(())
    }

    fn commit_with_unit(&mut self, mut memory: Memory, unit: &Unit) {
        if let Some(icons) = unit.icons {
            self.line.show_unit(&mut memory, self.meant, icons);
        }
        self.commit(memory);
    }

    /// A copy of the framebuffer with the number, and with the unit if there is room for it.
    fn with_number(&self, exact: &Decimal, decimals: u8, unit: &Unit) -> Result<Memory, TextError> {
        let (alone, best) = self.fit(exact, decimals)?;
        let spare = match best.significant {
            0 => best.decimals,
            count => count.saturating_sub(2).min(best.decimals),
        };
        let least_gap = usize::from(unit.look_alike.is_some());
        for dropped in 0..spare + 1 {
            let number = exact.rounded(best.decimals - dropped);
            for gap in [unit.spaces.max(least_gap), least_gap] {
                let finish = |memory: &mut Memory, end| unit.draw(&self.line, memory, end, gap);
                if let Some(memory) = self.place_number(&number, finish) {
                    return Ok(memory);
                }
            }
        }
        match unit.look_alike {
            Some(character) if self.line.strict => Err(TextError::LooksLikeNumeral(character)),
            _ => Ok(alone),
        }
    }

    /// A copy of the framebuffer with dashes, and with the unit if it leaves room for one. A unit
    /// that looks like a numeral is left out, since it would read as a negative number.
    fn with_dashes(&self, unit: &Unit) -> Result<Memory, TextError> {
        let (digits, mut dashes) = (self.line.digits, self.dashes());
        let first_dash = digits.iter().position(|digit| digit.read(&dashes) != 0);
        let first = digits.first().ok_or(TextError::TooLong)?;
        first.draw(&mut dashes, SIGN, SIGN);
        if let (Some(first_dash), None) = (first_dash, unit.look_alike) {
            for end in (first_dash + 1..digits.len() + 1).rev() {
                let mut memory = dashes;
                if unit.draw(&self.line, &mut memory, end, 0) {
                    return Ok(memory);
                }
            }
        }
        Ok(dashes)
    }
}
