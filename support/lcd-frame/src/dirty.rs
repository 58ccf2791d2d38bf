//! What the panel lacks: the bookkeeping around a flush, and around ROM text.
//!
//! Each byte of the picture has a mark and, where ROM text shares the RAM, a text mark:
//!
//! | Mark | Text | The panel holds |
//! |---|---|---|
//! | 0 | 0 | the frame's byte |
//! | 1 | 0 | an older byte |
//! | 0 | 1 | text that is to stay |
//! | 1 | 1 | text that was drawn over, or something unknown |
//!
//! With two pages, a third plane holds what the page that is not being written still lacks.

use core::ops::Range;

use crate::marks::{self, Extent, Search};
use crate::plan::Patch;
use crate::{Frame, Layout, Tracking};

/// A frame's buffer in its parts. Those that the layout lacks are empty.
struct Parts<'f> {
    pixels: &'f [u8],
    marks: &'f mut [u8],
    text: &'f mut [u8],
    owed: &'f mut [u8],
    shown: &'f mut [u8],
}

/// What a frame does before a flush, which also says whether there is anything to send.
#[inline(always)]
pub(crate) const fn preparation(layout: &Layout) -> fn(&mut Frame<'_>) -> bool {
    match (layout.tracking, layout.pages) {
        (Tracking::Marked, false) => |frame| frame.is_due(),
        _ => |frame| {
            if frame.layout.tracking == Tracking::Compared {
                frame.compare();
            }
            let due = frame.is_due();
            if due && frame.layout.pages {
                frame.exchange_debts();
            }
            due
        },
    }
}

impl Frame<'_> {
    /// Whether anything has been drawn that a flush has not yet sent.
    pub fn is_pending(&self) -> bool {
        let slots = self.marks().get(self.marked.slots());
        slots.is_some_and(|slots| slots.iter().any(|&bits| bits != 0))
    }

    /// Makes the next flush send the whole picture, ROM text giving way to it. Call it after
    /// writing to the chip's memory yourself.
    pub fn invalidate(&mut self) {
        let (marks, text) = self.marks_and_text();
        marks.fill(0xFF);
        text.fill(0);
        self.widen_to_everything();
        self.has_text = false;
        self.settled = false;
    }

    /// Whether the panel's content is unknown: after `invalidate`, or after a flush that failed.
    #[doc(hidden)]
    pub const fn is_in_doubt(&self) -> bool {
        !self.settled
    }

    fn widen_to_everything(&mut self) {
        self.marked = Extent::up_to(self.layout.plane_len());
    }

    /// Settles what this flush has to send, and says whether to go on with it.
    ///
    /// Nothing is unmarked until [`end_flush`](Self::end_flush), so a flush that fails or is
    /// dropped loses nothing.
    #[doc(hidden)]
    pub fn begin_flush(&mut self) -> bool {
        let due = (self.prepare)(self);
        if due {
            self.settled = false;
        } else {
            self.marked = Extent::EMPTY;
        }
        due
    }

    fn is_due(&self) -> bool {
        !self.settled || self.is_pending()
    }

    /// Records that the panel has everything that was marked.
    #[doc(hidden)]
    pub fn end_flush(&mut self) {
        let slots = self.marked.slots();
        let (marks, text) = self.marks_and_text();
        let mut text_stays = 0;
        for (text, marks) in text.iter_mut().zip(&*marks) {
            *text &= !marks;
            text_stays |= *text;
        }
        if let Some(marks) = marks.get_mut(slots) {
            marks.fill(0);
        }
        self.has_text = text_stays != 0;
        self.marked = Extent::EMPTY;
        self.settled = true;
    }

    /// Unmarks the bytes that have come back to what the panel holds.
    fn compare(&mut self) {
        let (range, settled) = (self.marked_range(), self.settled);
        let Parts {
            pixels,
            marks,
            text,
            shown,
            ..
        } = self.parts();
        let mut index = range.start;
        loop {
            let search = Search::new(marks, range.end);
            index = search.find(index, true);
            let bytes = pixels.get(index).zip(shown.get_mut(index));
            let Some((&new, old)) = bytes.filter(|_| index < search.end) else {
                return;
            };
            if core::mem::replace(old, new) == new && settled && !marks::is_set(text, index) {
                marks::assign(marks, index, false);
            }
            index += 1;
        }
    }

    /// Adds what the hidden page missed to the marks, and notes that the shown page will miss
    /// what is new. A second attempt at one flush has done the first half already.
    fn exchange_debts(&mut self) {
        let settled = self.settled;
        let Parts { marks, owed, .. } = self.parts();
        for (marks, owed) in marks.iter_mut().zip(owed) {
            let both = *marks | *owed;
            (*marks, *owed) = if settled {
                (both, *marks)
            } else {
                (*marks, both)
            };
        }
        self.widen_to_everything();
    }

    /// Notes that the chip is about to print or scroll here. If that fails, a flush repaints the patch.
    #[doc(hidden)]
    pub fn begin_text(&mut self, patch: Patch) {
        self.mark_text(patch, true);
        // Without text marks, nothing else would stop a comparison from unmarking the patch.
        self.settled &= self.layout.text;
    }

    /// Notes that the chip has printed here, over whatever was drawn before.
    #[doc(hidden)]
    pub fn end_text(&mut self, patch: Patch) {
        self.mark_text(patch, false);
    }

    fn mark_text(&mut self, patch: Patch, pending: bool) {
        let (stride, rows) = (self.layout.row_len(), usize::from(self.rows));
        let patch = Patch {
            right: patch.right.min(stride),
            bottom: patch.bottom.min(rows),
            ..patch
        };
        let mut marked = self.marked;
        let Parts {
            marks, text, owed, ..
        } = self.parts();
        for index in patch.rows(stride).flatten() {
            marks::assign(marks, index, pending);
            marks::assign(text, index, true);
            marks::assign(owed, index, false);
            if pending {
                marked.include_one(index / 8);
            }
        }
        self.marked = marked;
        self.has_text = self.layout.text;
    }

    /// Makes every byte of the picture the same, and all of it pending.
    #[doc(hidden)]
    pub fn fill_bytes(&mut self, pattern: u8) {
        self.canvas().pixels.fill(pattern);
        self.invalidate();
    }

    /// The byte that fills the whole picture, if there is one and no text has to stay.
    #[doc(hidden)]
    pub fn uniform(&self) -> Option<u8> {
        let (&first, rest) = self.bytes().split_first()?;
        let same = rest.iter().all(|&byte| byte == first);
        (same && !self.keeps_text(0..self.picture_len())).then_some(first)
    }

    /// Whether any of these bytes holds text that has to stay.
    #[inline(never)]
    pub(crate) fn keeps_text(&self, mut indices: Range<usize>) -> bool {
        // A text mark is a whole plane after its mark.
        let (planes, plane) = (self.marks(), self.picture_len().next_multiple_of(8));
        self.has_text
            && indices.any(|at| marks::is_set(planes, plane + at) && !marks::is_set(planes, at))
    }

    /// The bytes of the picture outside which nothing is marked.
    pub(crate) fn marked_range(&self) -> Range<usize> {
        let (slots, len) = (self.marked.slots(), self.picture_len());
        (slots.start * 8).min(len)..(slots.end * 8).min(len)
    }

    /// The marks, with the later planes after them.
    pub(crate) fn marks(&self) -> &[u8] {
        self.buffer.get(self.picture_len()..).unwrap_or_default()
    }

    /// The marks, and the text marks if any may be set. It links less than [`parts`](Self::parts).
    fn marks_and_text(&mut self) -> (&mut [u8], &mut [u8]) {
        let (picture, plane) = (self.picture_len(), self.layout.plane_len());
        let text = if self.has_text { plane } else { 0 };
        self.buffer
            .get_mut(picture..picture + plane + text)
            .and_then(|planes| planes.split_at_mut_checked(plane))
            .unwrap_or_default()
    }

    fn parts(&mut self) -> Parts<'_> {
        let (picture, plane) = (self.picture_len(), self.layout.plane_len());
        let mut rest = &mut *self.buffer;
        let mut take = |len: usize| rest.split_off_mut(..len).unwrap_or_default();
        Parts {
            pixels: take(picture),
            marks: take(plane),
            text: take(if self.layout.text { plane } else { 0 }),
            owed: take(if self.layout.pages { plane } else { 0 }),
            shown: take(picture),
        }
    }
}
