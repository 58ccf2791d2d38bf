//! Turns dirty bytes into runs to send.
//!
//! A plan walks the dirty bits once, from the top, and stores nothing. On a parallel bus a byte
//! takes less time to send than a decision about it would, so that plan works on eight bytes at a
//! time. On a serial bus the bytes are what counts, so that plan looks at each.

use super::Patch;
use crate::Frame;
use crate::plane::{self, highest, lowest};

/// Bytes to write after one move of the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run<'f> {
    /// The byte column of the first.
    pub column: usize,
    /// The row of the first.
    pub row: usize,
    /// The bytes.
    pub bytes: &'f [u8],
}

/// The most clean bytes that are cheaper to send again than to move the cursor over.
#[derive(Clone, Copy, Debug)]
pub struct Bridges {
    /// Between two dirty bytes of one row.
    pub in_row: usize,
    /// From one row to a later one, or `None` if a run has to end with its row.
    pub across_rows: Option<usize>,
}

/// A change that is only a few bytes wide and has no other change beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TallChange {
    /// Its bounds.
    pub patch: Patch,
    /// How many of its rows have a dirty byte.
    pub dirty_rows: usize,
}

impl TallChange {
    /// The most rows that it has.
    pub const MAX_HEIGHT: usize = 32;
    const MAX_COLUMNS: usize = 4;
    /// The bytes on either side that have to be clean. Closer changes go better by rows.
    const MARGIN: usize = 10;
    /// It ends at a longer gap than this, which would cost more bytes than a new address.
    const MAX_CLEAN_ROWS: usize = 4;
}

/// A walk through the dirty bytes of a framebuffer.
#[derive(Debug)]
pub struct Plan<'f, 'a> {
    frame: &'f mut Frame<'a>,
    /// The index of the first byte that has not been sent or passed.
    next: usize,
    /// The row of `next`, and the index at which that row starts.
    row: usize,
    row_start: usize,
    /// The next clean byte that must not be overwritten, which no run can pass.
    kept: usize,
}

impl<'f, 'a> Plan<'f, 'a> {
    pub(super) fn new(frame: &'f mut Frame<'a>) -> Self {
        Self {
            frame,
            next: 0,
            row: 0,
            row_start: 0,
            kept: 0,
        }
    }

    /// The whole picture.
    pub fn bytes(&self) -> &[u8] {
        self.frame.bytes()
    }

    /// Moves to the next dirty byte, and returns whether there is one.
    pub fn advance(&mut self) -> bool {
        let Some(next) = self.frame.next_dirty(self.next) else {
            return false;
        };
        self.next = next;
        if self.kept <= next {
            let search = self.frame.next_kept;
            self.kept = search.map_or(self.frame.pixels.len(), |search| search(self.frame, next));
        }
        // Counting rows is quicker than dividing, which a Cortex-M0 does in software.
        let stride = self.frame.layout.row_len();
        for rows in [16, 1] {
            while next - self.row_start >= rows * stride {
                self.row += rows;
                self.row_start += rows * stride;
            }
        }
        true
    }

    /// The run from here, for a parallel bus. It ends before a gap that takes longer to send than a
    /// new run takes to start, and at the end of its row unless the cursor `wraps`.
    pub fn quick_run(&mut self, wraps: bool) -> Run<'_> {
        const MAX_CLEAN_SLOTS: usize = 2;
        let (limit, dirty) = (self.limit(wraps), &*self.frame.dirty);
        let (first, partial) = (self.next / 8, limit / 8);
        let slots = dirty.get(first..partial).unwrap_or_default();
        // The slots up to the last that is dirty, and then those up to the one under scrutiny.
        let (mut used, mut seen) = (0, 0);
        while let Some(&bits) = slots.get(seen) {
            seen += 1;
            if bits != 0 {
                used = seen;
            } else if seen > used + MAX_CLEAN_SLOTS {
                break;
            }
        }
        let slot_bits = |slot| dirty.get(slot).map_or(0, |&bits| u32::from(bits));
        let (mut last, mut bits) = (partial, slot_bits(partial) & !(0xFF << (limit % 8)));
        if bits == 0 || seen > used + MAX_CLEAN_SLOTS {
            last = first + used - 1;
            bits = slot_bits(last);
        }
        self.take(8 * last + highest(bits) + 1)
    }

    /// The run from here that costs the fewest clocks, for a serial bus.
    ///
    /// The cursor ends up in the same place whether or not a gap is bridged, so deciding gap by
    /// gap is optimal.
    pub fn cheapest_run(&mut self, bridges: Bridges) -> Run<'_> {
        let limit = self.limit(bridges.across_rows.is_some());
        let frame = &*self.frame;
        let dirty = &*frame.dirty;
        let stride = frame.layout.row_len();
        let (mut end, mut row_end) = (self.next, self.row_start + stride);
        loop {
            end = plane::end_of_ones(dirty, end, limit);
            while row_end <= end {
                row_end += stride;
            }
            let Some(next) = frame.next_dirty(end).filter(|&next| next < limit) else {
                break;
            };
            let across = bridges.across_rows.filter(|_| next >= row_end);
            if next - end > across.unwrap_or(bridges.in_row) {
                break;
            }
            end = next;
        }
        self.take(end)
    }

    /// The dirty bytes from here, up to the first clean one, the end of the row, or `most` of them.
    pub fn short_run(&mut self, most: usize) -> Run<'_> {
        let limit = self.limit(false).min(self.next + most);
        self.take(plane::end_of_ones(self.frame.dirty, self.next, limit))
    }

    fn limit(&self, wraps: bool) -> usize {
        if wraps {
            self.kept
        } else {
            self.kept.min(self.row_start + self.frame.layout.row_len())
        }
    }

    fn take(&mut self, end: usize) -> Run<'_> {
        let start = core::mem::replace(&mut self.next, end);
        Run {
            column: start - self.row_start,
            row: self.row,
            bytes: self.frame.pixels.get(start..end).unwrap_or_default(),
        }
    }

    /// The change that starts here, if it is narrow and has several rows. A chip that can write
    /// down a column or inside a window may send it so, and then calls [`skip`](Self::skip).
    pub fn tall_change(&self) -> Option<TallChange> {
        let frame = &*self.frame;
        if frame.protects_clean_bytes {
            return None;
        }
        let (dirty, stride) = (&*frame.dirty, frame.layout.row_len());
        let column = self.next - self.row_start;
        let left = column.saturating_sub(TallChange::MARGIN);
        let width = stride.min(column + TallChange::MAX_COLUMNS + TallChange::MARGIN) - left;
        let window = !(u32::MAX << (width % 32));
        // In the first row, whatever is on the left has been sent.
        let mut mask = window & u32::MAX << ((column - left) % 32);
        let (mut columns, mut dirty_rows, mut bottom) = (0_u32, 0, self.row);
        let mut index = self.row_start + left;
        for row in self.row..usize::from(frame.rows).min(self.row + TallChange::MAX_HEIGHT) {
            let bits = plane::bits_from(dirty, index) & mask;
            let joined = columns | bits;
            let too_wide = joined >> TallChange::MAX_COLUMNS >= joined & joined.wrapping_neg();
            if too_wide
                || row > bottom + TallChange::MAX_CLEAN_ROWS
                || (frame.has_text && plane::bits_from(frame.extra, index) & window != 0)
            {
                break;
            }
            if bits != 0 {
                (columns, dirty_rows, bottom) = (joined, dirty_rows + 1, row + 1);
            }
            (index, mask) = (index + stride, window);
        }
        (dirty_rows > 1).then(|| TallChange {
            patch: Patch {
                left: left + lowest(columns),
                top: self.row,
                right: left + highest(columns) + 1,
                bottom,
            },
            dirty_rows,
        })
    }

    /// The bytes of one column from the row `top` down, and zeros below the picture.
    #[inline(always)]
    pub fn column(&self, column: usize, top: usize) -> [u8; TallChange::MAX_HEIGHT] {
        let stride = self.frame.layout.row_len();
        core::array::from_fn(|row| {
            self.frame
                .pixels
                .get((top + row) * stride + column)
                .copied()
                .unwrap_or(0)
        })
    }

    /// Leaves out a patch that has been sent.
    pub fn skip(&mut self, patch: Patch) {
        let stride = self.frame.layout.row_len();
        let dirty = &mut *self.frame.dirty;
        for row in patch.rows(stride) {
            row.for_each(|index| plane::assign(dirty, index, false));
        }
    }
}
