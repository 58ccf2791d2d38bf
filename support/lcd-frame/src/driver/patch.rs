//! Rectangles of whole bytes.

use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

/// A rectangle of bytes. `right` and `bottom` are just outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patch {
    /// The first byte column.
    pub left: usize,
    /// The first row.
    pub top: usize,
    /// The byte column after the last.
    pub right: usize,
    /// The row after the last.
    pub bottom: usize,
}

impl Patch {
    /// The bytes of a rectangle, if it is not empty, lies inside a panel of this size, and starts
    /// and ends on whole bytes or at the panel's right edge.
    pub fn of(area: &Rectangle, width: u16, height: u16) -> Option<Self> {
        let (left, top) = (
            u32::try_from(area.top_left.x).ok()?,
            u32::try_from(area.top_left.y).ok()?,
        );
        let (right, bottom) = (
            left.checked_add(area.size.width)?,
            top.checked_add(area.size.height)?,
        );
        let inside =
            left < right && right <= width.into() && top < bottom && bottom <= height.into();
        let whole = left % 8 == 0 && (right % 8 == 0 || right == width.into());
        (inside && whole).then_some(Self {
            left: left as usize / 8,
            top: top as usize,
            right: right.div_ceil(8) as usize,
            bottom: bottom as usize,
        })
    }

    /// A single byte.
    pub const fn byte(column: usize, row: usize) -> Self {
        Self {
            left: column,
            top: row,
            right: column + 1,
            bottom: row + 1,
        }
    }

    /// Its width in bytes.
    pub const fn columns(self) -> usize {
        self.right - self.left
    }

    /// Its height in rows.
    pub const fn height(self) -> usize {
        self.bottom - self.top
    }

    /// The indices of each of its rows.
    pub fn rows(self, stride: usize) -> impl Iterator<Item = Range<usize>> + Clone {
        (self.top..self.bottom).map(move |y| y * stride + self.left..y * stride + self.right)
    }
}
