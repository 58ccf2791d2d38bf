//! Turns marked bytes into the cheapest traffic. For the chip crates; no part of the public API.
//!
//! A plan is an iterator over a frame between `begin_flush` and `end_flush`. It stores nothing, so
//! a driver walks one copy to price it and another to send it. Positions are indices into
//! [`Frame::bytes`](crate::Frame::bytes).

mod columns;
mod rows;
mod windows;

use core::ops::Range;

pub use columns::{Columns, Linear, linear};
use embedded_graphics_core::primitives::Rectangle;
pub use rows::Rows;
pub use windows::{Step, Windows};

/// What traffic costs on one chip and bus, in any one unit.
pub trait Prices: Copy {
    /// The price of a byte of memory.
    fn byte(self) -> u32;

    /// The price of starting a run at `to` when the cursor is at `from`, if that is known.
    fn seek(self, from: Option<usize>, to: usize) -> u32;
}

/// Bytes to write after one move of the cursor: along the rows, or down a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The index of the first byte.
    pub start: usize,
    /// How many bytes there are.
    pub len: usize,
}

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

/// The prices of a chip whose cursor is an X and a Y register, and wraps to the next row.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    /// The bytes in a row.
    pub stride: usize,
    /// The price of a byte of memory.
    pub byte: u32,
    /// The price of writing a register.
    pub register: u32,
    /// The price of starting a run.
    pub run: u32,
}

impl Grid {
    /// The index of a byte column and a row, as a chip's cursor registers hold them.
    pub fn index(self, [column, row]: [u8; 2]) -> usize {
        usize::from(row) * self.stride + usize::from(column)
    }

    /// The byte column and the row of an index.
    pub fn position(self, index: usize) -> (usize, usize) {
        let row = quotient(index, self.stride);
        (index - row * self.stride, row)
    }
}

impl Prices for Grid {
    fn byte(self) -> u32 {
        self.byte
    }

    fn seek(self, from: Option<usize>, to: usize) -> u32 {
        let registers = from.map_or(2, |from| {
            let (from, to) = (self.position(from), self.position(to));
            u32::from(from.0 != to.0) + u32::from(from.1 != to.1)
        });
        self.run + registers * self.register
    }
}

/// The price of some runs whose bytes are `step` apart, given where the cursor starts.
pub fn price(
    runs: impl Iterator<Item = Run>,
    step: usize,
    prices: impl Prices,
    mut cursor: Option<usize>,
) -> u32 {
    let mut total = 0;
    for run in runs {
        total += prices.seek(cursor, run.start) + run.len as u32 * prices.byte();
        cursor = Some(run.start + run.len * step);
    }
    total
}

/// Divides, or gives 0 for a divisor of 0.
// Cortex-M0 cannot divide. For a plan's small quotients, this is faster than the library routine
// and a quarter of its size.
#[inline(never)]
fn quotient(mut dividend: usize, divisor: usize) -> usize {
    let (mut multiple, mut quotient) = (divisor, 0);
    while multiple != 0 && multiple <= dividend / 2 {
        multiple *= 2;
    }
    while multiple >= divisor.max(1) {
        quotient *= 2;
        if dividend >= multiple {
            (dividend, quotient) = (dividend - multiple, quotient + 1);
        }
        multiple /= 2;
    }
    quotient
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotient_agrees_with_division() {
        let edges = [usize::MAX / 2, usize::MAX / 2 + 1, usize::MAX];
        for dividend in (0..600).chain(edges) {
            for divisor in (0..90).chain(edges) {
                let expected = dividend.checked_div(divisor).unwrap_or(0);
                assert_eq!(super::quotient(dividend, divisor), expected);
            }
        }
    }
}
