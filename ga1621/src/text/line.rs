//! Laying one line of text out on the digits, the signs and the icons of a row.

use core::str::Chars;

use super::cells::{self, Cell, Cells};
use super::{Align, MeantUnits, font};
use crate::glass::SIGN;
use crate::memory::Memory;
use crate::{Digit, Glass, TextError};

/// Some digits of a row, and how text is laid out on them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub glass: &'static Glass,
    pub row: usize,
    pub digits: &'static [Digit],
    /// Whether more digits follow in the row. The row's units are then theirs, and a colon at the
    /// end is shared with them.
    pub ends_early: bool,
    pub align: Align,
    pub strict: bool,
}

impl Line {
    /// `memory` with the next line of `text` drawn on it. With `may_omit`, a unit of one letter
    /// that looks like a numeral is left out if there is no room for a blank before it.
    pub(super) fn print(
        &self,
        mut memory: Memory,
        meant: &mut MeantUnits,
        text: &mut Chars<'_>,
        may_omit: bool,
    ) -> Result<Memory, TextError> {
        let mut typed = Cells::new();
        cells::fold(&mut typed, text)?;
        self.take_unit(&mut memory, meant, &mut typed);
        let (sign, typed) = self.take_sign(&mut typed);

        let (mut spaced, mut last_gap) = (Cells::new(), None);
        let last = typed.iter().rposition(|cell| !cell.is_bare(' '));
        for (index, &cell) in typed.iter().enumerate() {
            let left = left_neighbour(&spaced, Some(index) == last);
            if let Some(character) = self.mistaken(left, cell.character) {
                last_gap = Some((spaced.len(), character));
                cells::push(&mut spaced, Cell::BLANK)?;
            }
            cells::push(&mut spaced, cell)?;
        }

        // A text that is too long as it was typed is an error, whatever could be left out.
        let as_typed = self.arrange(memory, sign, typed)?;
        let Some((gap, character)) = last_gap else {
            return Ok(as_typed);
        };
        let refusal = TextError::LooksLikeNumeral(character);
        let (before, after) = spaced.split_at_checked(gap).ok_or(refusal)?;
        let (is_label, is_one_letter) = (ends_with_label(before), after.len() == 2);
        match self.arrange(memory, sign, &mut spaced.clone()) {
            Err(_) if may_omit && is_label => Ok(as_typed),
            // A longer word may be no unit, and then it must not be lost without an error.
            Err(_) if may_omit && is_one_letter && !after.iter().any(Cell::is_numeral) => {
                spaced.truncate(gap);
                self.arrange(memory, sign, &mut spaced)
            }
            outcome => outcome,
        }
        .map_err(|_| refusal)
    }

    /// Whether a character that is no numeral has the shape of one on any of these digits.
    pub(super) fn looks_like_numeral(&self, character: char) -> bool {
        !character.is_ascii_digit()
            && self.digits.iter().any(|digit| {
                font::glyph(digit, character, self.strict)
                    .is_some_and(|glyph| font::is_like_numeral(glyph) && digit.can_form(glyph))
            })
    }

    /// Which of two neighbours is a unit that would be read as a part of the other's number.
    pub(super) fn mistaken(&self, left: char, right: char) -> Option<char> {
        let unit = match (left, right) {
            ('0'..='9', _) => right,
            ('$', '0'..='9') => left,
            _ => return None,
        };
        self.looks_like_numeral(unit).then_some(unit)
    }

    /// Finds the unit in a line of text. If it has icons, they are lit and it is taken out.
    fn take_unit(&self, memory: &mut Memory, meant: &mut MeantUnits, cells: &mut Cells) {
        // `end` is where the text before `start` ends, without its spaces.
        let (mut end, mut has_unit) = (0, false);
        for start in 0..cells.len() {
            let (Some(before @ [.., last]), Some(unit @ [first, ..])) =
                (cells.get(..end), cells.get(start..))
            else {
                end = start + 1;
                continue;
            };
            if first.is_bare(' ') {
                continue;
            }
            if let Some(icons) = self.icons_for(unit) {
                if last.is_numeral() || last.character == '-' {
                    cells.truncate(end);
                    return self.show_unit(memory, meant, icons);
                }
                // After a word, as in `Lo°F`, this may be no unit. So it stays on the digits.
                has_unit = true;
            }
            let is_reading = last.is_numeral() || cells::ends_with_dashes(before);
            has_unit |= is_reading && begins_unit(first.character);
            end = start + 1;
        }
        if has_unit {
            self.show_unit(memory, meant, Memory::BLANK);
        }
    }

    /// The pattern of the glass's own sign, if the cells start with one that it has, and the cells
    /// that are left for the digits.
    fn take_sign<'c>(&self, cells: &'c mut [Cell]) -> (u32, &'c mut [Cell]) {
        let (Some(digit), Some(first)) = (self.digits.first(), cells.first_mut()) else {
            return (0, cells);
        };
        let sign = match first.character {
            '-' if digit.has_minus() => SIGN,
            '+' if digit.plus() != 0 => digit.plus(),
            _ => return (0, cells),
        };
        // A point after the sign stays, with a blank before it.
        first.character = ' ';
        let skipped = usize::from(first.marks == 0);
        (sign, cells.get_mut(skipped..).unwrap_or_default())
    }

    /// Draws the cells as a time, as they are, or without a zero before the point.
    fn arrange(&self, memory: Memory, sign: u32, cells: &mut [Cell]) -> Result<Memory, TextError> {
        if let Ok(drawn) = self.place(memory, sign, &cells::as_time(cells)) {
            return Ok(drawn);
        }
        self.place(memory, sign, cells).or_else(|cause| {
            self.place(memory, sign, cells::without_leading_zero(cells))
                .map_err(|_| cause)
        })
    }

    /// Draws the cells at the best position that can show them.
    fn place(&self, mut memory: Memory, sign: u32, cells: &[Cell]) -> Result<Memory, TextError> {
        let spare = self.digits.len().checked_sub(cells.len());
        let mut cause = None;
        for offset in self.align.offsets(spare.ok_or(TextError::TooLong)?) {
            match self.draw(&mut memory, 0, offset, cells) {
                Ok(()) => {
                    if let Some(first) = self.digits.first() {
                        first.draw(&mut memory, sign, sign);
                    }
                    return Ok(memory);
                }
                // A missing glyph says more than a point that was missing at one of the positions.
                Err(error @ TextError::NoGlyph(_)) => cause = Some(error),
                Err(error) => cause = cause.or(Some(error)),
            }
        }
        Err(cause.unwrap_or(TextError::TooLong))
    }

    /// Replaces the digits from the index `from` on: with the cells at `offset`, and with blanks.
    pub(super) fn draw(
        &self,
        memory: &mut Memory,
        from: usize,
        offset: usize,
        cells: &[Cell],
    ) -> Result<(), TextError> {
        if offset.saturating_add(cells.len()) > self.digits.len() {
            return Err(TextError::TooLong);
        }
        for (index, digit) in self.digits.iter().enumerate().skip(from) {
            let cell = cells.get(index.wrapping_sub(offset));
            let cell = cell.unwrap_or(&Cell::BLANK);
            if !digit.show(memory, cell.pattern(digit, self.strict)?) {
                return Err(TextError::CannotForm(cell.character));
            }
        }
        Ok(())
    }
}

/// Whether this character, after a number, is the start of a unit.
pub(super) fn begins_unit(character: char) -> bool {
    character.is_ascii_alphabetic()
        || matches!(character, '%' | '\'' | '"' | '/' | '$')
        || !character.is_ascii() && character != '‾'
}

/// Whether the cells end with a name such as `CH1`, whose only numeral is no reading.
fn ends_with_label(cells: &[Cell]) -> bool {
    matches!(cells, [rest @ .., letter, _]
        if letter.character.is_ascii_alphabetic() && !rest.iter().any(Cell::is_numeral))
}

/// The character that the next cell could run into. After a point, a colon or dashes, only a last
/// letter can pass for a numeral: `5.s` and `--s` do, but `1.SEt` and `--On--` do not.
fn left_neighbour(before: &[Cell], is_last: bool) -> char {
    match before.last() {
        Some(_) if is_last && cells::ends_with_dashes(before) => '0',
        Some(left) if is_last || left.marks == 0 || !left.is_numeral() => left.character,
        _ => ' ',
    }
}
