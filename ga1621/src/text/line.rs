//! One line of text, with its points, colons, sign and unit folded into the digits and icons.

use super::{Align, font};
use crate::glass::{COLON, POINT, SIGN};
use crate::memory::Memory;
use crate::{Digit, Glass, Icon, TextError};

/// The mark of a colon that must be there, and off.
const DARK_COLON: u32 = SIGN << 1;

/// Room for a full row, and for a sign, spaces and a unit that take no digit.
type Cells = heapless::Vec<Cell, { Glass::MAX_DIGITS + 12 }>;

/// What one digit is to show.
#[derive(Clone, Copy)]
struct Cell {
    character: char,
    /// [`POINT`], [`COLON`] and [`DARK_COLON`].
    marks: u32,
}

impl Cell {
    const BLANK: Self = Self {
        character: ' ',
        marks: 0,
    };

    fn is_numeral(&self) -> bool {
        self.character.is_ascii_digit()
    }

    fn is_bare(&self, character: char) -> bool {
        (self.character, self.marks) == (character, 0)
    }

    fn pattern(self, digit: &Digit, strict: bool) -> Result<u32, TextError> {
        let glyph =
            font::glyph(digit, self.character, strict).ok_or(TextError::NoGlyph(self.character))?;
        if self.marks & POINT != 0 && !digit.has_point() {
            Err(TextError::NoPoint)
        } else if self.marks & (COLON | DARK_COLON) != 0 && !digit.has_colon() {
            Err(TextError::NoColon)
        } else {
            Ok(glyph
                | self.marks & POINT
                | if self.marks & COLON != 0 {
                    digit.colon()
                } else {
                    0
                })
        }
    }
}

/// Takes one line from `text`. `str::lines` would link a panic.
fn fold(text: &mut dyn Iterator<Item = char>) -> Result<Cells, TextError> {
    let mut cells = Cells::new();
    for character in text.flat_map(lcd_text::plain) {
        let (character, marks) = match character {
            '\n' => break,
            '\r' => continue,
            '.' | ',' => (' ', POINT),
            ':' => (' ', COLON),
            _ => (character, 0),
        };
        match cells.last_mut() {
            Some(last) if marks & !last.marks != 0 => last.marks |= marks,
            _ => cells
                .push(Cell { character, marks })
                .map_err(|_| TextError::TooLong)?,
        }
    }
    Ok(cells)
}

/// The cells with a dark colon for each space that stands between a numeral and exactly two more.
fn as_time(mut cells: &[Cell]) -> Cells {
    let mut time = Cells::new();
    while let [first, after @ ..] = cells {
        let (marks, after) = match after {
            [space, next @ ..]
                if first.is_numeral()
                    && space.is_bare(' ')
                    && next.iter().take_while(|it| it.is_numeral()).count() == 2 =>
            {
                (DARK_COLON, next)
            }
            _ => (0, after),
        };
        // There are never more than there were.
        let _fits = time.push(Cell {
            marks: first.marks | marks,
            ..*first
        });
        cells = after;
    }
    time
}

/// The number, or the dashes, before `unit`, if the cells end with that.
fn before_unit<'c>(mut cells: &'c [Cell], unit: &str) -> Option<&'c [Cell]> {
    for character in unit.chars().rev() {
        cells = cells
            .split_last()
            .filter(|(last, _)| last.is_bare(character))?
            .1;
    }
    while let [before @ .., last] = cells
        && last.is_bare(' ')
    {
        cells = before;
    }
    cells
        .last()
        .is_some_and(|last| last.is_numeral() || last.is_bare('-'))
        .then_some(cells)
}

/// Some digits of a row, and how text is laid out on them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub digits: &'static [Digit],
    pub row: usize,
    /// The icons among which the row's units are.
    pub icons: &'static [Icon],
    pub align: Align,
    pub strict: bool,
}

impl Line {
    /// `memory` with the next line of `text` drawn on it.
    pub(super) fn print(
        &self,
        mut memory: Memory,
        text: &mut dyn Iterator<Item = char>,
    ) -> Result<Memory, TextError> {
        let cells = fold(text)?;
        let cells = self.take_unit(&mut memory, &cells);
        let (sign, cells) = match cells {
            [first, after @ ..] if first.is_bare('-') && self.has_sign() => (SIGN, after),
            _ => (0, cells),
        };
        self.place(memory, sign, &as_time(cells))
            .or_else(|_| self.place(memory, sign, cells))
    }

    /// Whether the glass has a minus sign of its own before these digits.
    pub(super) fn has_sign(&self) -> bool {
        self.digits.first().is_some_and(Digit::has_minus)
    }

    /// Lights the icon of the unit that the cells end with, if any, and returns those before it.
    fn take_unit<'c>(&self, memory: &mut Memory, cells: &'c [Cell]) -> &'c [Cell] {
        let units = self
            .icons
            .iter()
            .filter_map(|icon| Some((icon, icon.unit.filter(|unit| unit.0 == self.row)?.1)));
        let Some((icon, number)) = units
            .clone()
            .find_map(|(icon, unit)| Some((icon, before_unit(cells, unit)?)))
        else {
            return cells;
        };
        units.for_each(|(other, _)| other.draw(memory, false));
        icon.draw(memory, true);
        number
    }

    /// Draws the cells at the best position that can show them.
    fn place(&self, mut memory: Memory, sign: u32, cells: &[Cell]) -> Result<Memory, TextError> {
        let spare = self.digits.len().checked_sub(cells.len());
        let mut cause = None;
        for offset in self.align.offsets(spare.ok_or(TextError::TooLong)?) {
            let drawn = self
                .digits
                .iter()
                .enumerate()
                .try_for_each(|(index, digit)| {
                    let cell = cells
                        .get(index.wrapping_sub(offset))
                        .unwrap_or(&Cell::BLANK);
                    let pattern =
                        cell.pattern(digit, self.strict)? | if index == 0 { sign } else { 0 };
                    digit
                        .show(&mut memory, pattern)
                        .then_some(())
                        .ok_or(TextError::CannotForm(cell.character))
                });
            match drawn {
                Ok(()) => return Ok(memory),
                // A missing glyph says more than a point that was missing at one of the positions.
                Err(error @ TextError::NoGlyph(_)) => cause = Some(error),
                Err(error) => cause = cause.or(Some(error)),
            }
        }
        Err(cause.unwrap_or(TextError::TooLong))
    }
}

/// Fails if there are more lines than were drawn.
pub(super) fn expect_end(mut text: impl Iterator<Item = char>) -> Result<(), TextError> {
    text.next().map_or(Ok(()), |_| Err(TextError::TooLong))
}
