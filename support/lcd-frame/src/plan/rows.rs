//! The plan that follows the rows.

use core::ops::Range;

use super::{Prices, Run};
use crate::Frame;
use crate::marks::Search;

/// Runs in memory order, which carry on from the end of one row into the next.
///
/// A gap is bridged when resending it costs no more than moving the cursor, and it holds no text.
/// Either way the cursor ends up in the same place, so deciding gap by gap is optimal.
#[derive(Clone, Debug)]
pub struct Rows<'f, P> {
    frame: &'f Frame<'f>,
    search: Search<'f>,
    prices: P,
    /// The next marked byte.
    pub(super) next: usize,
    /// How many of the bytes so far were marked, not bridged.
    pub(super) marked: usize,
}

impl<'f, P: Prices> Rows<'f, P> {
    /// Plans all that is marked.
    #[inline(never)]
    pub fn new(frame: &'f Frame<'f>, prices: P) -> Self {
        Self::within(frame, prices, frame.marked_range())
    }

    pub(super) fn within(frame: &'f Frame<'f>, prices: P, range: Range<usize>) -> Self {
        let search = Search::new(frame.marks(), range.end);
        Self {
            frame,
            search,
            prices,
            next: search.find(range.start, true),
            marked: 0,
        }
    }
}

impl<P: Prices> Iterator for Rows<'_, P> {
    type Item = Run;

    fn next(&mut self) -> Option<Run> {
        let start = self.next;
        if start == self.search.end {
            return None;
        }
        loop {
            let end = self.search.end_of_run(self.next);
            self.marked += end - self.next;
            self.next = self.search.find(end, true);
            let bridge = (self.next - end) as u32 * self.prices.byte();
            if self.next == self.search.end
                || bridge > self.prices.seek(Some(end), self.next)
                || self.frame.keeps_text(end..self.next)
            {
                return Some(Run {
                    start,
                    len: end - start,
                });
            }
        }
    }
}
