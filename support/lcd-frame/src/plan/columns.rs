//! The plan that goes down columns, for a chip whose cursor can move that way and whose text
//! has RAM of its own.

use core::num::NonZeroUsize;

use super::{Prices, Rows, Run, price};
use crate::{Frame, marks};

/// Runs down each column in turn, from the left.
#[derive(Clone, Debug)]
pub struct Columns<'f, P> {
    plane: &'f [u8],
    prices: P,
    stride: usize,
    /// Bit `x % 32` is set if column `x` may have a mark.
    touched: u32,
    /// The start of the first marked row, and the end of the last run.
    top: usize,
    end: usize,
    x: usize,
    next: usize,
}

impl<P: Prices> Columns<'_, P> {
    /// The next byte from `index` down whose mark is as given, or an index past the end.
    fn descend(&self, mut index: usize, marked: bool) -> usize {
        while index < self.end && marks::is_set(self.plane, index) != marked {
            index += self.stride;
        }
        index
    }
}

impl<P: Prices> Iterator for Columns<'_, P> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        while self.next >= self.end {
            let x = (self.x..self.stride).find(|x| self.touched >> (x % 32) & 1 != 0)?;
            self.x = x + 1;
            self.next = self.descend(self.top + x, true);
        }
        let (start, stride) = (self.next, NonZeroUsize::new(self.stride)?);
        loop {
            let end = self.descend(self.next, false);
            self.next = self.descend(end, true);
            // Both sides are scaled by the stride, to save a division.
            if self.next >= self.end
                || (self.next - end) * self.prices.byte() as usize
                    > self.prices.seek(Some(end), self.next) as usize * self.stride
            {
                return Some(Run {
                    start,
                    len: (end - start) / stride,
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
    let Some(stride) = NonZeroUsize::new(frame.layout.row_len()) else {
        return Linear::Rows(rows);
    };
    let first = frame.marked_range().start;
    let top = first - first % stride;
    let (mut walk, mut row, mut end, mut touched) = (rows.clone(), top, top, 0_u32);
    let surveyed = walk.by_ref().inspect(|run| {
        end = run.start + run.len;
        for index in run.start..end.min(run.start + stride.get()) {
            while index >= row + stride.get() {
                row += stride.get();
            }
            touched |= 1 << ((index - row) % 32);
            if touched == u32::MAX {
                break;
            }
        }
    });
    let by_rows = turn_right + price(surveyed, 1, prices, cursor);

    // Walking down columns is slow, so first see whether they could win at all: they send every
    // marked byte too, and seek to every column but perhaps the first.
    let height = NonZeroUsize::MIN.saturating_add((end - top).saturating_sub(1) / stride);
    let seeks = (walk.marked.saturating_sub(1) / height) as u32;
    if turn_down + walk.marked as u32 * prices.byte() + seeks * least_seek >= by_rows {
        return Linear::Rows(rows);
    }
    let (plane, stride) = (frame.marks(), stride.get());
    let columns = Columns {
        plane,
        prices,
        stride,
        touched,
        top,
        end,
        x: 0,
        next: end,
    };
    if turn_down + price(columns.clone(), stride, prices, cursor) < by_rows {
        Linear::Columns(columns)
    } else {
        Linear::Rows(rows)
    }
}
