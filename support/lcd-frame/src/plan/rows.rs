//! The plan that follows the rows.

use core::ops::Range;

use super::{Prices, Run};
use crate::{Frame, marks};

/// Runs in memory order, which carry on from the end of one row into the next.
///
/// A gap is bridged when resending it costs no more than moving the cursor, and it holds no text.
/// Either way the cursor ends up in the same place, so deciding gap by gap is optimal.
#[derive(Clone, Debug)]
pub struct Rows<'f, P> {
    frame: &'f Frame<'f>,
    plane: &'f [u8],
    prices: P,
    /// From the next marked byte to the end of the search.
    rest: Range<usize>,
    /// How many of the bytes so far were marked, not bridged.
    pub(super) marked: usize,
}

impl<'f, P: Prices> Rows<'f, P> {
    /// Plans all that is marked.
    pub fn new(frame: &'f Frame<'f>, prices: P) -> Self {
        Self::within(frame, prices, frame.marked_range())
    }

    pub(super) fn within(frame: &'f Frame<'f>, prices: P, range: Range<usize>) -> Self {
        let rest = marks::find(frame.marks(), range.clone(), true)..range.end;
        Self {
            frame,
            plane: frame.marks(),
            prices,
            rest,
            marked: 0,
        }
    }
}

impl<P: Prices> Iterator for Rows<'_, P> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        if self.rest.is_empty() {
            return None;
        }
        let (plane, start) = (self.plane, self.rest.start);
        loop {
            let end = marks::find(plane, self.rest.clone(), false);
            self.marked += end - self.rest.start;
            let resume = marks::find(plane, end..self.rest.end, true);
            self.rest.start = resume;
            let bridge = (resume - end) as u32 * self.prices.byte();
            if self.rest.is_empty()
                || bridge > self.prices.seek(Some(end), resume)
                || self.frame.keeps_text(end..resume)
            {
                return Some(Run {
                    start,
                    len: end - start,
                });
            }
        }
    }
}
