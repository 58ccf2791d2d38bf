//! Which bytes of a framebuffer the panel lacks: the bookkeeping around a flush and around ROM
//! text.
//!
//! Each byte of the picture has a dirty bit and, where ROM text shares the RAM, a text bit:
//!
//! | Dirty | Text | The panel holds |
//! |---|---|---|
//! | 0 | 0 | the framebuffer's byte |
//! | 1 | 0 | an older byte |
//! | 0 | 1 | text that is to stay |
//! | 1 | 1 | text that was drawn over, or something unknown |
//!
//! With two pages, a third plane holds the dirty bits of the page that is not being written.
//!
//! The dirty plane is cut into at most 32 chunks, and a word has a bit for each chunk that may
//! hold a dirty bit. So a flush never searches the clean parts of a large picture.

use core::ops::Range;

use crate::driver::Patch;
use crate::{Frame, Layout, Tracking, plane, words};

/// A framebuffer's buffer in its parts. Those that the layout lacks are empty.
struct Parts<'f> {
    pixels: &'f [u8],
    dirty: &'f mut [u8],
    text: &'f mut [u8],
    other_page: &'f mut [u8],
    shown: &'f mut [u8],
}

/// What a framebuffer does before a flush, which also says whether there is anything to send.
#[inline(always)]
pub(crate) const fn preparation(layout: &Layout) -> fn(&mut Frame<'_>) -> bool {
    match (layout.tracking, layout.pages) {
        (Tracking::Marked, false) => |frame| frame.needs_flush(),
        _ => |frame| {
            if frame.layout.tracking == Tracking::Compared {
                frame.compare();
            }
            let needed = frame.needs_flush();
            if needed && frame.layout.pages {
                frame.merge_pages();
            }
            needed
        },
    }
}

/// The logarithm of the slots in a chunk.
#[inline(always)]
pub(crate) const fn chunk_shift(layout: &Layout) -> u8 {
    (layout.plane_len() / 32 + 1)
        .next_power_of_two()
        .trailing_zeros() as u8
}

impl Frame<'_> {
    /// Whether anything has been drawn that a flush has not yet sent.
    #[doc(alias = "is_dirty")]
    pub fn is_pending(&self) -> bool {
        self.next_dirty(0).is_some()
    }

    /// Makes the next flush send the whole picture, over any ROM text and anything that was written
    /// to the chip's memory directly.
    #[doc(alias = "mark_dirty")]
    pub fn invalidate(&mut self) {
        let (dirty, text) = self.planes_mut();
        dirty.fill(0xFF);
        text.fill(0);
        self.dirty_chunks = u32::MAX;
        self.has_text = false;
        self.panel_known = false;
        self.protects_clean_bytes = false;
    }

    /// The index of the first dirty byte from `start` on.
    pub(crate) fn next_dirty(&self, start: usize) -> Option<usize> {
        let (dirty, _) = self.planes();
        let mut slot = start / 8;
        let mut bits = dirty.get(slot)? & 0xFF << (start % 8);
        while bits == 0 {
            let (shift, from) = (self.chunk_shift, slot + 1);
            let ahead = self.dirty_chunks >> ((from >> shift) % 32);
            if ahead == 0 || from >= dirty.len() {
                return None;
            }
            // The last slot of the chunk, unless an earlier one is dirty.
            slot = (from | ((1 << shift) - 1)).min(dirty.len() - 1);
            if ahead & 1 != 0
                && let Some(offset) = dirty.get(from..=slot)?.iter().position(|&bits| bits != 0)
            {
                slot = from + offset;
                bits = *dirty.get(slot)?;
            }
        }
        Some(8 * slot + plane::lowest(bits.into())).filter(|&index| index < self.picture_len())
    }

    /// The slots of each chunk that may hold a dirty bit.
    fn dirty_slots(&self) -> impl Iterator<Item = Range<usize>> + use<> {
        let (mut chunks, mut start) = (self.dirty_chunks, 0);
        let (size, len) = (1 << self.chunk_shift, self.layout.plane_len());
        core::iter::from_fn(move || {
            while chunks != 0 && start < len {
                let (slots, is_dirty) = (start..len.min(start + size), chunks & 1 != 0);
                (chunks, start) = (chunks >> 1, slots.end);
                if is_dirty {
                    return Some(slots);
                }
            }
            None
        })
    }

    /// Works out what this flush has to send, and returns whether to go on with it.
    pub(crate) fn begin_flush(&mut self) -> bool {
        let needed = (self.prepare)(self);
        if needed {
            self.panel_known = false;
        } else {
            self.dirty_chunks = 0;
        }
        needed
    }

    fn needs_flush(&self) -> bool {
        !self.panel_known || self.is_pending()
    }

    /// Records that the panel has everything that was dirty.
    pub(crate) fn end_flush(&mut self) {
        let chunks = self.dirty_slots();
        let (dirty, text) = self.planes_mut();
        let mut text_stays = 0;
        for (text, dirty) in text.iter_mut().zip(&*dirty) {
            *text &= !dirty;
            text_stays |= *text;
        }
        for slots in chunks {
            dirty.get_mut(slots).unwrap_or_default().fill(0);
        }
        self.has_text = text_stays != 0;
        self.dirty_chunks = 0;
        self.panel_known = true;
    }

    /// Makes the bytes clean that have come back to what the panel holds.
    fn compare(&mut self) {
        let (chunks, panel_known, has_text) = (self.dirty_slots(), self.panel_known, self.has_text);
        let parts = self.parts();
        // A byte stays dirty, whatever it holds, unless the panel is known to hold the copy's.
        let (unknown, len) = (if panel_known { 0 } else { 0xFF }, parts.pixels.len());
        for slots in chunks {
            let bytes = 8 * slots.start..len.min(8 * slots.end);
            let (Some(shown), Some(pixels)) =
                (parts.shown.get_mut(bytes.clone()), parts.pixels.get(bytes))
            else {
                return;
            };
            let text = parts.text.get(slots.clone()).filter(|_| has_text);
            let mut text = text.unwrap_or_default().iter();
            let mut dirty = parts.dirty.get_mut(slots).unwrap_or_default().iter_mut();
            words::copy(shown, pixels, |changed| {
                if let Some(dirty) = dirty.next() {
                    *dirty &= changed | text.next().map_or(unknown, |text| text | unknown);
                }
            });
        }
    }

    /// Adds what the hidden page missed to the dirty bits, and notes that the shown page will miss
    /// what is new. A second attempt at one flush has done the first half already.
    fn merge_pages(&mut self) {
        let first_attempt = self.panel_known;
        let parts = self.parts();
        for (dirty, other_page) in parts.dirty.iter_mut().zip(parts.other_page) {
            let both = *dirty | *other_page;
            (*dirty, *other_page) = if first_attempt {
                (both, *dirty)
            } else {
                (*dirty, both)
            };
        }
        self.dirty_chunks = u32::MAX;
    }

    /// Sets the text bits of a patch, and sets or clears its dirty bits.
    pub(crate) fn mark_text(&mut self, patch: Patch, is_dirty: bool) {
        let (stride, rows) = (self.layout.row_len(), usize::from(self.rows));
        let patch = Patch {
            right: patch.right.min(stride),
            bottom: patch.bottom.min(rows),
            ..patch
        };
        let (shift, mut chunks) = (self.chunk_shift, 0);
        let parts = self.parts();
        for index in patch.rows(stride).flatten() {
            plane::assign(parts.dirty, index, is_dirty);
            plane::assign(parts.text, index, true);
            plane::assign(parts.other_page, index, false);
            chunks |= 1 << (((index / 8) >> shift) % 32);
        }
        self.dirty_chunks |= chunks;
        self.has_text = self.layout.text;
    }

    /// The first clean byte after the dirty one at `start` that a flush must not overwrite, or the
    /// end of the picture.
    pub(crate) fn next_kept(&self, start: usize) -> usize {
        let ((dirty, text), len) = (self.planes(), self.picture_len());
        if self.protects_clean_bytes || self.has_text {
            let mut mask = 0xFF << (start % 8);
            for (slot, &bits) in dirty.iter().enumerate().skip(start / 8) {
                let text = text.get(slot).filter(|_| !self.protects_clean_bytes);
                let kept = mask & !bits & text.unwrap_or(&0xFF);
                if kept != 0 {
                    return len.min(8 * slot + plane::lowest(kept.into()));
                }
                mask = 0xFF;
            }
        }
        len
    }

    /// The dirty bits, and the text bits if any may be set.
    pub(crate) fn planes(&self) -> (&[u8], &[u8]) {
        let planes = self.buffer.get(self.planes_range()).unwrap_or_default();
        planes
            .split_at_checked(self.layout.plane_len())
            .unwrap_or_default()
    }

    pub(crate) fn dirty_mut(&mut self) -> &mut [u8] {
        self.planes_mut().0
    }

    /// As [`planes`](Self::planes). It links less code than [`parts`](Self::parts).
    fn planes_mut(&mut self) -> (&mut [u8], &mut [u8]) {
        let (range, len) = (self.planes_range(), self.layout.plane_len());
        let planes = self.buffer.get_mut(range).unwrap_or_default();
        planes.split_at_mut_checked(len).unwrap_or_default()
    }

    fn planes_range(&self) -> Range<usize> {
        let (start, len) = (self.picture_len(), self.layout.plane_len());
        start..start + (len << usize::from(self.has_text))
    }

    fn parts(&mut self) -> Parts<'_> {
        let (picture, plane) = (self.picture_len(), self.layout.plane_len());
        let mut remaining = &mut *self.buffer;
        let mut take = |len: usize| remaining.split_off_mut(..len).unwrap_or_default();
        Parts {
            pixels: take(picture),
            dirty: take(plane),
            text: take(if self.layout.text { plane } else { 0 }),
            other_page: take(if self.layout.pages { plane } else { 0 }),
            shown: take(picture),
        }
    }
}
