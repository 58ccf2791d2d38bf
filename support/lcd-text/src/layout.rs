//! Where glyphs go. Columns are bytes of display RAM, and `y` is a pixel row.

use crate::{Error, Glyphs, Rom, Text};

/// The rectangle that text stays inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Area {
    left: u16,
    top: u16,
    right: u16,
    bottom: u16,
}

impl Area {
    /// An area `columns` bytes wide and `height` pixels high, with its top left at (`column`, `y`).
    pub const fn new(column: u16, y: u16, columns: u16, height: u16) -> Self {
        Self {
            left: column,
            top: y,
            right: column.saturating_add(columns),
            bottom: y.saturating_add(height),
        }
    }
}

/// What happens to text that reaches the bottom of its area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// None of it is printed, and the error is [`Error::PastBottom`].
    #[default]
    Error,
    /// It carries on from the top, over what is there.
    WrapToTop,
}

/// Where the next glyph goes. A driver keeps this from one print to the next.
///
/// It also remembers a carriage return, so that CRLF is one line end even when it comes in two
/// pieces, as it can through `core::fmt::Write`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Pen {
    column: u16,
    y: u16,
    pub(crate) after_carriage_return: bool,
}

impl Pen {
    /// A pen at a byte column and a pixel row.
    pub const fn new(column: u16, y: u16) -> Self {
        Self {
            column,
            y,
            after_carriage_return: false,
        }
    }

    /// The byte column. After a full line it is just right of the area.
    #[must_use]
    pub const fn column(self) -> u16 {
        self.column
    }

    /// The pixel row. After a line end on the last line it is below the area.
    #[must_use]
    pub const fn y(self) -> u16 {
        self.y
    }
}

/// One glyph and its place, which is wholly inside the area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    code: [u8; 2],
    column: u16,
    y: u16,
    columns: u16,
}

impl Glyph {
    /// The glyph's code, above FFh if it is wide.
    #[must_use]
    pub const fn code(&self) -> u16 {
        u16::from_be_bytes(self.code)
    }

    /// The one or two bytes of the code, in the order that they are sent.
    #[must_use]
    pub const fn bytes(&self) -> &[u8] {
        match &self.code {
            [0, narrow @ ..] => narrow,
            wide => wide,
        }
    }

    /// Whether the glyph has a two-byte code and twice the width.
    #[must_use]
    pub const fn is_wide(&self) -> bool {
        self.code() > 0xFF
    }

    /// The byte column of its left edge.
    #[must_use]
    pub const fn column(&self) -> u16 {
        self.column
    }

    /// The pixel row of its top edge.
    #[must_use]
    pub const fn y(&self) -> u16 {
        self.y
    }

    /// Its width in byte columns.
    #[must_use]
    pub const fn columns(&self) -> u16 {
        self.columns
    }
}

/// An area and the size of the glyphs in it. Drivers build this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Layout {
    area: Area,
    columns: u8,
    height: u8,
    gap: u8,
    overflow: Overflow,
}

impl Layout {
    /// A layout whose narrow glyphs, as scaled, are `columns` bytes wide and `height` pixels high.
    pub const fn new(area: Area, columns: u8, height: u8) -> Self {
        Self {
            area,
            columns,
            height,
            gap: 0,
            overflow: Overflow::Error,
        }
    }

    /// Leaves `rows` pixels between lines, so that the line pitch is `height + rows`.
    pub const fn with_line_gap(mut self, rows: u8) -> Self {
        self.gap = rows;
        self
    }

    /// Sets what happens at the bottom of the area.
    pub const fn with_overflow(mut self, overflow: Overflow) -> Self {
        self.overflow = overflow;
        self
    }

    /// Checks all of `text`, and only then returns its glyphs, starting at `pen`.
    ///
    /// # Errors
    ///
    /// The first reason why the text cannot be printed whole.
    pub fn place<T: Text>(self, text: T, rom: Rom, pen: Pen) -> Result<Glyphs<T>, Error> {
        let Area {
            left, top, right, ..
        } = self.area;
        if pen.column < left || pen.column > right || pen.y < top {
            return Err(Error::PenOutsideArea);
        }
        Glyphs::checked(text, self, rom, pen)
    }

    /// Puts one glyph at the pen, or on the next line. A full line wraps only now, so that a line
    /// end after it makes no blank line.
    pub(crate) fn put(&self, code: u16, pen: &mut Pen, position: usize) -> Result<Glyph, Error> {
        let columns = u16::from(self.columns) << u8::from(code > 0xFF);
        if !self.fits_across(self.area.left, columns) || !self.fits_down(self.area.top) {
            return Err(Error::AreaTooSmall { position });
        }
        if !self.fits_across(pen.column, columns) {
            self.end_line(pen);
        }
        self.wrap_to_top(pen);
        if !self.fits_down(pen.y) {
            return Err(Error::PastBottom { position });
        }
        let glyph = Glyph {
            code: code.to_be_bytes(),
            column: pen.column,
            y: pen.y,
            columns,
        };
        pen.column += columns;
        Ok(glyph)
    }

    pub(crate) fn end_line(&self, pen: &mut Pen) {
        let pitch = u16::from(self.height) + u16::from(self.gap);
        pen.column = self.area.left;
        pen.y = pen.y.saturating_add(pitch);
        self.wrap_to_top(pen);
    }

    /// Whether a tab has gone far enough: to a multiple of four narrow glyphs, or the right edge.
    pub(crate) fn is_at_tab_stop(&self, pen: Pen) -> bool {
        let columns = u16::from(self.columns);
        let cell = (pen.column - self.area.left).checked_div(columns);
        cell.is_none_or(|cell| cell % 4 == 0) || !self.fits_across(pen.column, columns)
    }

    fn wrap_to_top(&self, pen: &mut Pen) {
        if self.overflow == Overflow::WrapToTop && !self.fits_down(pen.y) {
            pen.y = self.area.top;
        }
    }

    fn fits_across(&self, column: u16, columns: u16) -> bool {
        self.area.right.saturating_sub(column) >= columns
    }

    fn fits_down(&self, y: u16) -> bool {
        u32::from(y) + u32::from(self.height) <= u32::from(self.area.bottom)
    }
}
