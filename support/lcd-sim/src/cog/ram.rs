//! Display RAM with its two scroll buffers and icon row, and the cursor that walks it.

use std::ops::{Index, IndexMut, Range};

use super::quirk::{Quirk, Quirks};
use super::registers::{Mode, Reach, Registers};
use super::variant::Variant;
use crate::model::Garbage;

/// The values of X-CUR that address the horizontal scroll buffer.
pub(super) const BUFFER_COLUMNS: Range<u8> = 0x20..0x22;
/// The values of Y-CUR that address the vertical scroll buffer.
pub(super) const BUFFER_ROWS: Range<u8> = 0x40..0x50;
pub(super) const ICON_ROW: u8 = 0x50;

/// An address as X-CUR and Y-CUR spell it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Address {
    pub x: u8,
    pub y: u8,
}

/// A step of the cursor that the datasheets do not describe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrap {
    /// Back to the top after the last line.
    Bottom,
    /// To the next line inside a scroll buffer.
    Buffer,
}

impl Address {
    pub fn column_exists(self, variant: &Variant) -> bool {
        self.x < variant.columns || self.in_horizontal_buffer()
    }

    pub fn row_exists(self, variant: &Variant) -> bool {
        self.y < variant.rows || self.in_vertical_buffer() || self.y == ICON_ROW
    }

    pub fn exists(self, variant: &Variant) -> bool {
        self.column_exists(variant) && self.row_exists(variant)
    }

    pub fn in_horizontal_buffer(self) -> bool {
        BUFFER_COLUMNS.contains(&self.x)
    }

    pub fn in_vertical_buffer(self) -> bool {
        BUFFER_ROWS.contains(&self.y)
    }

    pub fn in_buffer(self) -> bool {
        self.in_horizontal_buffer() || self.in_vertical_buffer()
    }

    /// The address `rows` further down, unless that leaves display RAM or the vertical buffer.
    pub fn below(self, rows: u8, variant: &Variant) -> Option<Self> {
        let end = if self.in_vertical_buffer() {
            BUFFER_ROWS.end
        } else {
            variant.rows
        };
        let y = self.y + rows;
        (rows == 0 || y < end).then_some(Self { y, ..self })
    }

    /// Moves one cell on, in lines as high as the mode's cells.
    pub fn advance(&mut self, registers: &Registers, quirks: Quirks) -> Option<Wrap> {
        let height = registers.mode().height();
        let display_quirk = |quirk| registers.reach() == Reach::Display && quirks.has(quirk);
        let columns = if display_quirk(Quirk::WrapsAtRamWidth) {
            registers.variant.columns
        } else {
            registers.columns()
        };
        let through_buffers = registers.reach() == Reach::Both;
        let through_buffer_columns = through_buffers || display_quirk(Quirk::WrapsThroughBuffer);
        let in_horizontal_buffer = self.in_horizontal_buffer();
        if self.x == BUFFER_COLUMNS.start || self.x + 1 < columns {
            self.x += 1;
            return None;
        }
        if through_buffer_columns && !in_horizontal_buffer {
            self.x = BUFFER_COLUMNS.start;
            return None;
        }

        let confined = self.in_buffer() && !through_buffer_columns;
        self.x = if confined && in_horizontal_buffer {
            BUFFER_COLUMNS.start
        } else {
            0
        };
        if registers.mode() == Mode::Graphics && quirks.has(Quirk::NoRowWrap) {
            return None;
        }
        if self.y == ICON_ROW {
            return Some(Wrap::Bottom);
        }
        let in_vertical_buffer = self.in_vertical_buffer();
        let end = if in_vertical_buffer {
            BUFFER_ROWS.end
        } else {
            registers.rows()
        };
        if self.y + height < end {
            self.y += height;
            return confined.then_some(Wrap::Buffer);
        }
        self.y = if in_vertical_buffer == through_buffers {
            0
        } else {
            BUFFER_ROWS.start
        };
        Some(Wrap::Bottom)
    }
}

/// A byte for every value of X-CUR and Y-CUR. Only those that [exist](Address::exists) are used.
#[derive(Clone, Debug)]
pub(super) struct Ram(Vec<u8>);

impl Ram {
    const STRIDE: usize = 64;

    /// RAM as it is at power-on.
    pub fn garbage(garbage: &mut Garbage) -> Self {
        let mut bytes = vec![0; Self::STRIDE * 128];
        garbage.fill(&mut bytes);
        Self(bytes)
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// The pixel at `x`, counted in pixels, so that the horizontal buffer starts at 256.
    pub fn dot(&self, x: usize, y: usize) -> bool {
        self.0[y * Self::STRIDE + x / 8] & (0x80 >> (x % 8)) != 0
    }

    fn offset(address: Address) -> usize {
        usize::from(address.y) * Self::STRIDE + usize::from(address.x)
    }
}

impl Index<Address> for Ram {
    type Output = u8;

    fn index(&self, address: Address) -> &u8 {
        &self.0[Self::offset(address)]
    }
}

impl IndexMut<Address> for Ram {
    fn index_mut(&mut self, address: Address) -> &mut u8 {
        &mut self.0[Self::offset(address)]
    }
}
