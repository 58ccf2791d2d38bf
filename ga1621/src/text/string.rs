//! Strings, with points and colons folded into the characters before them.

use core::str::Chars;

use heapless::Vec;

use super::{Align, Field, font};
use crate::glass::{COLON, POINT};
use crate::memory::Memory;
use crate::{Digit, Glass, TextError};

impl Field<'_> {
    /// Shows a text. A `.`, `,` or `:` takes no digit: it lights the point or colon after the
    /// character before it, or after a blank if there is none.
    ///
    /// Seven segments show the digits, the letters but for K, M, V, W and X, and
    /// ``space - _ ‾ = ° ' " [ ] ( ) ?``. A letter with only one form uses it for both cases.
    /// Fourteen segments show every letter as a capital, and add `+ * / \ | < > $ %`.
    /// Full-width forms, `℃`, other dashes and spaces, and a byte-order mark mean what they do on
    /// the other chips.
    ///
    /// # Errors
    ///
    /// Fails if the text is too long, the font lacks a character, or there is no position at which
    /// the glass has the points and colons that the text needs.
    pub fn print(&mut self, text: &str) -> Result<(), TextError> {
        self.all_or_nothing(|field| {
            let mut rest = text.chars();
            for digits in [field.digits].iter().chain(field.below) {
                print_line(field.memory, digits, field.align, &mut rest)?;
            }
            expect_end(rest)
        })
    }
}

/// What one digit is to show.
#[derive(Clone, Copy)]
struct Cell {
    character: char,
    /// [`POINT`] and [`COLON`].
    marks: u16,
}

impl Cell {
    const BLANK: Self = Self {
        character: ' ',
        marks: 0,
    };

    fn pattern(self, digit: &Digit) -> Result<u16, TextError> {
        let glyph = font::glyph(digit, self.character).ok_or(TextError::NoGlyph(self.character))?;
        match (self.marks & POINT != 0, self.marks & COLON != 0) {
            (true, _) if !digit.has_point() => Err(TextError::NoPoint),
            (_, true) if !digit.has_colon() => Err(TextError::NoColon),
            (_, true) => Ok(glyph | self.marks | digit.colon()),
            (_, false) => Ok(glyph | self.marks),
        }
    }
}

/// Takes one line from `text`. `str::lines` would link a panic.
fn fold(text: &mut Chars<'_>) -> Result<Vec<Cell, { Glass::MAX_DIGITS }>, TextError> {
    let mut cells = Vec::<Cell, { Glass::MAX_DIGITS }>::new();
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

/// Draws the next line at the best position that can show it, and returns the index of its first digit.
/// After an error, `memory` holds part of the line.
pub(super) fn print_line(
    memory: &mut Memory,
    digits: &[Digit],
    align: Align,
    text: &mut Chars<'_>,
) -> Result<usize, TextError> {
    let cells = fold(text)?;
    let spare = digits.len().checked_sub(cells.len());
    let mut cause = None;
    for offset in align.offsets(spare.ok_or(TextError::TooLong)?) {
        let drawn = digits.iter().enumerate().try_for_each(|(index, digit)| {
            let cell = cells.get(index.wrapping_sub(offset));
            let pattern = cell.unwrap_or(&Cell::BLANK).pattern(digit)?;
            digit.draw(memory, pattern, u16::MAX);
            Ok(())
        });
        match drawn {
            Ok(()) => return Ok(offset),
            // A missing glyph says more than a point that was missing at one of the positions.
            Err(error @ TextError::NoGlyph(_)) => cause = Some(error),
            Err(error) => cause = cause.or(Some(error)),
        }
    }
    Err(cause.unwrap_or(TextError::TooLong))
}

/// Fails if there are more lines than were drawn.
pub(super) fn expect_end(mut text: Chars<'_>) -> Result<(), TextError> {
    text.next().map_or(Ok(()), |_| Err(TextError::TooLong))
}
