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

    /// A pen at the top left.
    pub const fn home(self) -> Pen {
        Pen::new(self.left, self.top)
    }

    /// A pen at a position in pixels, if that is inside the area and on a whole byte.
    #[must_use]
    pub fn pen_at(self, x: i32, y: i32) -> Option<Pen> {
        let (column, y) = (u16::try_from(x / 8).ok()?, u16::try_from(y).ok()?);
        let inside =
            (self.left..self.right).contains(&column) && (self.top..self.bottom).contains(&y);
        (inside && x % 8 == 0).then_some(Pen::new(column, y))
    }

    /// Where a chip's cursor shows the pen: the nearest place inside the area.
    pub fn nearest(self, pen: Pen) -> Pen {
        let (right, bottom) = (self.right.saturating_sub(1), self.bottom.saturating_sub(1));
        Pen::new(
            pen.column.min(right).max(self.left),
            pen.y.min(bottom).max(self.top),
        )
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
    aligned: bool,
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
            aligned: false,
            overflow: Overflow::Error,
        }
    }

    /// Leaves `rows` pixels between lines, so that the line pitch is `height + rows`.
    pub const fn with_line_gap(mut self, rows: u8) -> Self {
        self.gap = rows;
        self
    }

    /// Starts wide glyphs an even number of narrow ones from the left edge, so that they line up.
    pub const fn with_alignment(mut self, aligned: bool) -> Self {
        self.aligned = aligned;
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
        if self.aligned && code > 0xFF {
            let offset = (pen.column - self.area.left).checked_next_multiple_of(columns);
            pen.column = offset.map_or(u16::MAX, |offset| self.area.left.saturating_add(offset));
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
