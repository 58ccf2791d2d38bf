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

use crate::driver::Patch;
use crate::{Frame, Layout, Tracking, plane, words};

/// A framebuffer's `extra` bytes in their parts: the text bits, the other page's dirty bits and the
/// panel's copy. Those that the layout lacks are empty.
#[inline(always)]
fn parts<'f>(layout: &Layout, mut extra: &'f mut [u8]) -> [&'f mut [u8]; 3] {
    let mut plane = |has: bool| {
        extra
            .split_off_mut(..usize::from(has) * layout.plane_len())
            .unwrap_or_default()
    };
    [plane(layout.text), plane(layout.pages), extra]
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
    // Fewer than 16 slots would not be worth skipping.
    ((layout.plane_len() / 32) | 15)
        .saturating_add(1)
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
        plane::fill(self.dirty, 0xFF);
        self.dirty_chunks = u32::MAX;
        self.has_text = false;
        self.panel_known = false;
        self.protects_clean_bytes = false;
    }

    /// The index of the first dirty byte from `start` on.
    pub(crate) fn next_dirty(&self, start: usize) -> Option<usize> {
        let dirty = &*self.dirty;
        let mut slot = start / 8;
        let mut bits = dirty.get(slot)? & 0xFF << (start % 8);
        while bits == 0 {
            slot += 1;
            bits = *dirty.get(slot)?;
            match self.dirty_chunks >> ((slot >> self.chunk_shift) % 32) {
                0 => return None,
                // This chunk is clean, so go to its last slot.
                ahead if ahead & 1 == 0 => slot |= (1 << self.chunk_shift) - 1,
                _ => {}
            }
        }
        Some(8 * slot + plane::lowest(bits.into())).filter(|&index| index < self.pixels.len())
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
        if self.has_text {
            let mut text_stays = 0;
            for (text, dirty) in self.extra.iter_mut().zip(&*self.dirty) {
                *text &= !dirty;
                text_stays |= *text;
            }
            self.has_text = text_stays != 0;
        }
        plane::fill(self.dirty, 0);
        self.dirty_chunks = 0;
        self.panel_known = true;
    }

    /// Makes the bytes clean that have come back to what the panel holds.
    fn compare(&mut self) {
        let [text, _, shown] = parts(&self.layout, self.extra);
        let (size, mut chunks) = (1 << self.chunk_shift, self.dirty_chunks);
        let (mut slot, mut bit) = (0, 1);
        while chunks != 0 && slot < self.dirty.len() {
            if chunks & 1 != 0 {
                let end = self.dirty.len().min(slot + size);
                let bytes = 8 * slot..self.pixels.len().min(8 * end);
                let dirty = self.dirty.get_mut(slot..end).unwrap_or_default();
                // Bytes that the panel may not hold as the copy does stay dirty.
                if self.panel_known && self.has_text {
                    let text = text.get(slot..).unwrap_or_default();
                    dirty
                        .iter_mut()
                        .zip(text)
                        .for_each(|(dirty, text)| *dirty &= text);
                } else if self.panel_known {
                    dirty.fill(0);
                    self.dirty_chunks &= !bit;
                }
                if let Some((old, new)) = shown.get_mut(bytes.clone()).zip(self.pixels.get(bytes))
                    && words::copy(old, new, self.dirty.get_mut(slot..).unwrap_or_default())
                {
                    self.dirty_chunks |= bit;
                }
            }
            (slot, bit, chunks) = (slot + size, bit << 1, chunks >> 1);
        }
    }

    /// Adds what the hidden page missed to the dirty bits, and notes that the shown page will miss
    /// what is new. A second attempt at one flush has done the first half already.
    fn merge_pages(&mut self) {
        let first_attempt = self.panel_known;
        let [_, other_page, _] = parts(&self.layout, self.extra);
        for (dirty, other_page) in self.dirty.iter_mut().zip(other_page) {
            let both = *dirty | *other_page;
            (*dirty, *other_page) = if first_attempt {
                (both, *dirty)
            } else {
                (*dirty, both)
            };
        }
        self.dirty_chunks = u32::MAX;
    }

    /// Clears the other page's dirty bits in a patch, and this page's too if the panel is unknown.
    pub(crate) fn mark_caught_up(&mut self, patch: Patch) {
        let [_, other_page, _] = parts(&self.layout, self.extra);
        for index in patch.rows(self.layout.row_len()).flatten() {
            if !self.panel_known {
                plane::assign(self.dirty, index, false);
            }
            plane::assign(other_page, index, false);
        }
    }

    /// Gives a pixel the colour that the panel has already, so nothing turns dirty.
    pub(crate) fn assume_pixel(&mut self, x: usize, y: usize, is_on: bool) {
        if x >= self.layout.width.into() {
            return;
        }
        let (index, mask) = (y * self.layout.row_len() + x / 8, 0x80 >> (x % 8));
        let [.., shown] = parts(&self.layout, self.extra);
        for byte in [self.pixels.get_mut(index), shown.get_mut(index)]
            .into_iter()
            .flatten()
        {
            *byte = if is_on { *byte | mask } else { *byte & !mask };
        }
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
        let [text, other_page, shown] = parts(&self.layout, self.extra);
        if !self.has_text {
            // `invalidate` leaves the old bits.
            text.fill(0);
        }
        for index in patch.rows(stride).flatten() {
            plane::assign(self.dirty, index, is_dirty);
            plane::assign(text, index, true);
            plane::assign(other_page, index, false);
            // A comparison is not to find a change in a byte that the text has covered.
            if let Some((old, new)) = shown.get_mut(index).zip(self.pixels.get(index)) {
                *old = *new;
            }
            chunks |= 1 << (((index / 8) >> shift) % 32);
        }
        self.dirty_chunks |= chunks;
        self.has_text = self.layout.text;
        self.next_kept = Some(|frame, start| frame.find_kept(start));
    }

    /// The first clean byte after the dirty one at `start` that a flush must not overwrite, or the
    /// end of the picture.
    pub(crate) fn find_kept(&self, start: usize) -> usize {
        let (dirty, text, len) = (&*self.dirty, self.text(), self.pixels.len());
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
}
