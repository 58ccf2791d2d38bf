//! The icons of units: which of them spell a unit, and which must go out for it.

use super::cells::{self, Cell, Cells};
use super::{Line, MeantUnits};
use crate::memory::Memory;

/// Unicode has two characters for each of these.
fn unified(character: char) -> char {
    match character {
        '\u{B5}' => '\u{3BC}',   // Micro is mu.
        '\u{2126}' => '\u{3A9}', // Ohm is omega.
        '\u{212A}' => 'K',       // Kelvin.
        '\u{212B}' => '\u{C5}',  // Angstrom.
        other => other,
    }
}

/// How many cells `text` takes, if `unit` starts with it.
fn prefix_length(unit: &[Cell], text: &str) -> Option<usize> {
    let mut spelt = Cells::new();
    cells::fold(&mut spelt, &mut text.trim_ascii().chars()).ok()?;
    for (index, ours) in spelt.iter().enumerate() {
        let theirs = unit.get(index)?;
        if ours.marks != theirs.marks || unified(ours.character) != unified(theirs.character) {
            return None;
        }
    }
    Some(spelt.len())
}

impl Line {
    /// The segments of the row's icons that spell all of `unit`, as `k` and `W` spell `kW`.
    pub(super) fn icons_for(&self, unit: &[Cell]) -> Option<Memory> {
        if self.ends_early || unit.is_empty() {
            return None;
        }
        // Bit n is set if icons spell all that follows the first n cells.
        let mut ends = 1_u32 << unit.len();
        for start in (0..unit.len()).rev() {
            if self.first_part(unit.get(start..)?, ends >> start).is_some() {
                ends |= 1 << start;
            }
        }
        let (mut icons, mut start) = (Memory::BLANK, 0);
        while start < unit.len() {
            let (length, part) = self.first_part(unit.get(start..)?, ends >> start)?;
            // One icon `m` cannot say `mm`.
            if icons.masked(&part) == part {
                return None;
            }
            icons.copy_masked(&part, &part);
            start += length;
        }
        Some(icons)
    }

    /// The longest start of `unit` that is a unit of the row and has its length among the bits of
    /// `lengths`, with the segments of every icon that stands for it.
    fn first_part(&self, unit: &[Cell], lengths: u32) -> Option<(usize, Memory)> {
        let (mut longest, mut part) = (0, Memory::BLANK);
        for icon in self.glass.icons() {
            for &(row, text) in icon.units() {
                if row == self.row
                    && let Some(length) = prefix_length(unit, text)
                    && length >= longest
                    && lengths >> length & 1 != 0
                {
                    if length > longest {
                        (longest, part) = (length, Memory::BLANK);
                    }
                    icon.draw(&mut part, true);
                }
            }
        }
        (longest > 0).then_some((longest, part))
    }

    /// Lights `icons`, which may be none, and puts out the row's other units.
    ///
    /// An icon may be a unit of another row too. That row then keeps its whole unit or loses all
    /// of it, and never gets another one.
    pub(super) fn show_unit(&self, memory: &mut Memory, meant: &mut MeantUnits, mut icons: Memory) {
        let (rows, before) = (self.glass.rows(), *memory);
        let last_digit = rows.get(self.row).and_then(|digits| digits.last());
        if self.ends_early && last_digit.is_some_and(|digit| digit.read(memory) != 0) {
            return;
        }
        meant.set(self.glass, self.row, &icons);
        for row in 0..rows.len() {
            let shared = icons.masked(&self.unit_segments(row));
            match self.unit_of_other_row(row, &before, meant) {
                Some(theirs) if shared.masked(&theirs) != shared => icons = Memory::BLANK,
                // The rest of that row's unit comes on with the shared part.
                Some(theirs) if shared != Memory::BLANK => memory.copy_masked(&theirs, &theirs),
                // A blank row must not have two units when its next number comes.
                None if shared != Memory::BLANK => {
                    memory.copy_masked(&self.unit_segments(row), &shared);
                }
                _ => {}
            }
        }
        memory.copy_masked(&self.unit_segments(self.row), &icons);

        // A part of a unit, such as the W of kW, would be another unit.
        let mut row = 0;
        while row < rows.len() {
            let whole = match row == self.row {
                true => Some(icons),
                false => self.unit_of_other_row(row, &before, meant),
            };
            let segments = self.unit_segments(row);
            let lit = memory.masked(&segments);
            if lit != Memory::BLANK && whole.is_some_and(|whole| whole != lit) {
                memory.copy_masked(&segments, &Memory::BLANK);
                row = 0;
            } else {
                row += 1;
            }
        }
    }

    /// The segments of the unit of another row that shows something: those that are lit, or else
    /// those that it was last given.
    fn unit_of_other_row(&self, row: usize, memory: &Memory, meant: &MeantUnits) -> Option<Memory> {
        let digits = self.glass.rows().get(row).filter(|_| row != self.row)?;
        digits.iter().find(|digit| digit.read(memory) != 0)?;
        match memory.masked(&self.unit_segments(row)) {
            Memory::BLANK => meant.get(self.glass, row),
            lit => Some(lit),
        }
    }

    /// The segments of all of a row's units.
    fn unit_segments(&self, row: usize) -> Memory {
        let mut segments = Memory::BLANK;
        for icon in self.glass.icons() {
            if icon.serves(row) {
                icon.draw(&mut segments, true);
            }
        }
        segments
    }
}
