//! The plan that goes down columns, for a chip whose cursor can move that way and whose text
//! has RAM of its own.

use core::num::NonZeroU32;

use super::{Prices, Rows, Run, price, quotient};
use crate::{Frame, marks};

/// Runs down each column in turn, from the left.
#[derive(Clone, Debug)]
pub struct Columns<'f, P> {
    plane: &'f [u8],
    prices: P,
    stride: usize,
    /// Bit `x % 32` is set if column `x` may have a mark.
    touched: u32,
    /// The first marked row, and the row after the last.
    top: usize,
    bottom: usize,
    /// The column after the one that is being walked, and the next marked row of that one.
    after: usize,
    y: usize,
}

impl<P: Prices> Columns<'_, P> {
    fn index(&self, y: usize) -> usize {
        y * self.stride + self.after - 1
    }

    /// The next row from `y` down whose mark is as given, or the bottom.
    #[inline(never)]
    fn descend(&self, y: usize, marked: bool) -> usize {
        let mut index = self.index(y);
        for y in y..self.bottom {
            let Some(&bits) = self.plane.get(index / 8) else {
                break;
            };
            if u32::from(bits) >> (index % 8) & 1 == u32::from(marked) {
                return y;
            }
            index += self.stride;
        }
        self.bottom
    }
}

impl<P: Prices> Iterator for Columns<'_, P> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        while self.y == self.bottom {
            let ahead =
                self.touched.rotate_right(self.after as u32) & ones(self.stride - self.after);
            self.after += 1 + marks::lowest(NonZeroU32::new(ahead)?.get());
            self.y = self.descend(self.top, true);
        }
        let top = self.y;
        loop {
            let end = self.descend(self.y, false);
            self.y = self.descend(end, true);
            if self.y == self.bottom
                || (self.y - end) as u32 * self.prices.byte()
                    > self.prices.seek(Some(self.index(end)), self.index(self.y))
            {
                return Some(Run {
                    start: self.index(top),
                    len: end - top,
                });
            }
        }
    }
}

/// The cheaper way through a linear memory.
#[derive(Clone, Debug)]
pub enum Linear<'f, P> {
    /// With the cursor moving right.
    Rows(Rows<'f, P>),
    /// With the cursor moving down.
    Columns(Columns<'f, P>),
}

impl<P: Prices> Iterator for Linear<'_, P> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        match self {
            Self::Rows(rows) => rows.next(),
            Self::Columns(columns) => columns.next(),
        }
    }
}

/// Chooses between rows and columns. `turn_right` and `turn_down` are the prices of giving the
/// cursor that direction, and `least_seek` is the lowest price of a seek that moves it.
pub fn linear<'f, P: Prices>(
    frame: &'f Frame<'f>,
    prices: P,
    cursor: Option<usize>,
    [turn_right, turn_down, least_seek]: [u32; 3],
) -> Linear<'f, P> {
    let rows = Rows::new(frame, prices);
    let stride = frame.layout.row_len();
    let top = quotient(rows.next, stride);
    let (mut walk, mut end, mut touched) = (rows.clone(), 0, 0_u32);
    let mut row = top * stride;
    let surveyed = walk.by_ref().inspect(|run| {
        end = run.start + run.len;
        while run.start >= row + stride {
            row += stride;
        }
        let wrapped = end.saturating_sub(row + stride);
        touched |= ones(run.len - wrapped).rotate_left((run.start - row) as u32);
        if wrapped > 0 {
            touched |= ones(wrapped);
        }
    });
    let by_rows = turn_right + price(surveyed, 1, prices, cursor);

    // Walking down columns is slow, so first see whether they could win at all: they send every
    // marked byte too, and seek to every column but perhaps the first.
    let span = end.saturating_sub(top * stride + 1);
    let height = quotient(span, stride) + 1;
    let seeks = quotient(walk.marked.saturating_sub(1), height) as u32;
    if turn_down + walk.marked as u32 * prices.byte() + seeks * least_seek >= by_rows {
        return Linear::Rows(rows);
    }
    let bottom = top + height;
    let columns = Columns {
        plane: frame.marks(),
        prices,
        stride,
        touched,
        top,
        bottom,
        after: 0,
        y: bottom,
    };
    if turn_down + price(columns.clone(), stride, prices, cursor) < by_rows {
        Linear::Columns(columns)
    } else {
        Linear::Rows(rows)
    }
}

/// A word with its lowest `count` bits set, or all of them.
fn ones(count: usize) -> u32 {
    if count < 32 {
        (1 << count) - 1
    } else {
        u32::MAX
    }
}
