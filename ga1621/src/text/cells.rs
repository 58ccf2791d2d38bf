//! Text with its points and colons folded into the characters before them.

use core::str::Chars;

use super::font;
use crate::glass::{COLON, POINT};
use crate::{Digit, Glass, TextError};

/// The mark of a colon that must be there, and off.
const DARK_COLON: u32 = 1 << 31;

/// Room for a full row, and for a sign, spaces and a unit that take no digit.
pub(super) type Cells = heapless::Vec<Cell, { Glass::MAX_DIGITS + 12 }>;

/// What one digit is to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cell {
    pub character: char,
    /// [`POINT`], [`COLON`] and [`DARK_COLON`].
    pub marks: u32,
}

impl Cell {
    pub const BLANK: Self = Self {
        character: ' ',
        marks: 0,
    };

    pub fn is_numeral(&self) -> bool {
        self.character.is_ascii_digit()
    }

    pub fn is_bare(&self, character: char) -> bool {
        (self.character, self.marks) == (character, 0)
    }

    pub fn pattern(self, digit: &Digit, strict: bool) -> Result<u32, TextError> {
        let glyph =
            font::glyph(digit, self.character, strict).ok_or(TextError::NoGlyph(self.character))?;
        if self.marks & POINT != 0 && !digit.has_point() {
            Err(TextError::NoPoint)
        } else if self.marks & (COLON | DARK_COLON) != 0 && !digit.has_colon() {
            Err(TextError::NoColon)
        } else if self.marks & COLON != 0 {
            Ok(glyph | self.marks & POINT | digit.colon())
        } else {
            Ok(glyph | self.marks & POINT)
        }
    }
}

pub(super) fn push(cells: &mut Cells, cell: Cell) -> Result<(), TextError> {
    cells.push(cell).map_err(|_| TextError::TooLong)
}

/// Moves one line from `text` to the end of `cells`. `str::lines` would link a panic.
pub(super) fn fold(cells: &mut Cells, text: &mut Chars<'_>) -> Result<(), TextError> {
    for typed in text {
        for character in lcd_text::plain(typed) {
            let (character, marks) = match character {
                '\n' => return Ok(()),
                '\r' => continue,
                '.' | ',' => (' ', POINT),
                ':' => (' ', COLON),
                _ => (character, 0),
            };
            match cells.last_mut() {
                Some(last) if marks & !last.marks != 0 => last.marks |= marks,
                _ => push(cells, Cell { character, marks })?,
            }
        }
    }
    Ok(())
}

/// Fails if there are more lines than were drawn.
pub(super) fn expect_end(mut text: Chars<'_>) -> Result<(), TextError> {
    text.next().map_or(Ok(()), |_| Err(TextError::TooLong))
}

/// Whether the cells end with the dashes of a missing reading.
pub(super) fn ends_with_dashes(cells: &[Cell]) -> bool {
    match cells {
        [.., one, other] => other.character == '-' && matches!(one.character, '-' | ' '),
        [only] => only.character == '-',
        [] => false,
    }
}

/// The cells with a dark colon for each space that stands between a numeral and exactly two more.
pub(super) fn as_time(mut cells: &[Cell]) -> Cells {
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

/// Turns `0.5` into `.5`, and `-0.5` into `-.5`.
pub(super) fn without_leading_zero(cells: &mut [Cell]) -> &[Cell] {
    let (skipped, stand_in) = match cells.first() {
        Some(sign) if sign.is_bare('-') || sign.is_bare('+') => (1, sign.character),
        _ => (0, ' '),
    };
    if let Some([zero, next, ..]) = cells.get_mut(skipped..)
        && (zero.character, zero.marks) == ('0', POINT)
        && next.is_numeral()
    {
        zero.character = stand_in;
        return cells.get(skipped..).unwrap_or_default();
    }
    cells
}
