//! The framebuffers that a driver holds.

use core::ops::Range;

use super::{Patch, Plan};
use crate::{Frame, FrameError, Layout, Orientation, plane};

/// Tells a framebuffer from every other, and from itself after another driver has had it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Identity {
    address: usize,
    adoptions: u16,
}

impl Identity {
    fn of(frame: &Frame<'_>) -> Self {
        Self {
            address: frame.pixels.as_ptr().addr(),
            adoptions: frame.adoptions,
        }
    }
}

/// A driver's `N` framebuffers, one for each layer of graphics. An unbuffered driver has none.
///
/// A framebuffer's dirty bits say how it differs from the panel, so they mean nothing once the user
/// has swapped in another framebuffer. Every method here notices that, and makes all of the new
/// framebuffer dirty.
#[derive(Debug)]
pub struct Framebuffers<'a, const N: usize> {
    /// The framebuffers, for the user to draw on.
    pub frames: [Frame<'a>; N],
    identities: [Identity; N],
    layout: Layout,
}

impl<'a, const N: usize> Framebuffers<'a, N> {
    /// Cuts a buffer into blank framebuffers.
    #[inline(always)]
    pub fn new(layout: Layout, mut buffer: &'a mut [u8]) -> Result<Self, FrameError> {
        let (needed, given) = (layout.buffer_len().saturating_mul(N), buffer.len());
        if needed != given {
            return Err(FrameError::BufferLength { needed, given });
        }
        plane::fill(buffer, 0);
        let frames = core::array::from_fn(|_| {
            let part = buffer.split_off_mut(..layout.buffer_len());
            Frame::over(layout, part.unwrap_or_default(), 0, layout.height)
        });
        Ok(Self {
            identities: frames.each_ref().map(Identity::of),
            frames,
            layout,
        })
    }

    /// The layout that the driver was configured for.
    pub const fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Fails if a framebuffer of another layout has been swapped in. Its orientation may differ.
    pub fn check(&self) -> Result<(), FrameError> {
        let fits = |frame: &Frame<'_>| {
            frame.layout.with_orientation(self.layout.orientation) == self.layout
        };
        if self.frames.iter().all(fits) {
            Ok(())
        } else {
            Err(FrameError::WrongLayout)
        }
    }

    fn adopt(&mut self, index: usize) -> Option<&mut Frame<'a>> {
        let (frame, known) = (self.frames.get_mut(index)?, self.identities.get_mut(index)?);
        if Identity::of(frame) != *known {
            frame.invalidate();
            frame.adoptions = frame.adoptions.wrapping_add(1);
            *known = Identity::of(frame);
        }
        Some(frame)
    }

    /// Whether drawing is in the panel's own orientation, as ROM text is.
    pub fn is_upright(&self) -> bool {
        let layout = self.frames.first().map_or(&self.layout, Frame::layout);
        layout.orientation == Orientation::UPRIGHT
    }

    /// Whether a flush of this framebuffer may have something to send.
    pub fn is_dirty(&mut self, index: usize) -> bool {
        self.adopt(index).is_some_and(|frame| frame.is_pending())
    }

    /// Whether the panel's content is unknown: after `invalidate`, or after a flush that failed.
    pub fn is_panel_unknown(&mut self, index: usize) -> bool {
        self.adopt(index).is_some_and(|frame| !frame.panel_known)
    }

    /// Makes every byte of every framebuffer dirty.
    pub fn invalidate(&mut self) {
        self.frames.iter_mut().for_each(Frame::invalidate);
    }

    /// Gives every byte of every framebuffer one value, and makes it dirty.
    pub fn fill(&mut self, pattern: u8) {
        for frame in &mut self.frames {
            frame.pixels.fill(pattern);
            frame.invalidate();
        }
    }

    /// Notes that the chip has cleared its RAM, so that a blank first framebuffer need not be sent.
    pub fn skip_if_blank(&mut self) {
        let is_blank = |frame: &Frame<'_>| frame.bytes().iter().all(|&byte| byte == 0);
        if self.frames.first().is_some_and(is_blank) && self.begin_flush(0).is_some() {
            self.end_flush(0);
        }
    }

    /// Notes that the user has written to this framebuffer's RAM directly. Until the framebuffer is
    /// invalidated, a flush then sends no byte that drawing has not changed.
    pub fn protect_clean_bytes(&mut self, index: usize) {
        if let Some(frame) = self.adopt(index) {
            frame.protects_clean_bytes = true;
            frame.next_kept = Some(|frame, start| frame.find_kept(start));
        }
    }

    /// Keeps a patch that the user has just written to every page out of the flushes that only
    /// catch up: one that sends everything, as after `resume`, and one for the page that missed the
    /// last changes. It needs [`protect_clean_bytes`](Self::protect_clean_bytes).
    pub fn spare(&mut self, index: usize, patch: Patch) {
        if let Some(frame) = self.adopt(index) {
            frame.mark_caught_up(patch);
        }
    }

    /// Gives a framebuffer the pixels `across` in row `y` that the user has written to the chip
    /// directly. They are the highest bits of `byte`, and are in the panel's own coordinates.
    pub fn assume_pixels(&mut self, index: usize, across: Range<usize>, y: usize, byte: u8) {
        if let Some(frame) = self.adopt(index) {
            for (x, bit) in across.zip(0..8) {
                frame.assume_pixel(x, y, byte << bit >= 0x80);
            }
        }
    }

    /// Notes that the chip is about to print or scroll here. If that fails, a flush repaints the
    /// patch.
    pub fn begin_text(&mut self, patch: Patch) {
        if let Some(frame) = self.adopt(0) {
            frame.mark_text(patch, true);
            // With no text bits, nothing else would stop a comparison from calling the patch clean.
            frame.panel_known &= frame.layout.text;
        }
    }

    /// Notes that the chip has printed here, over whatever was drawn before.
    pub fn end_text(&mut self, patch: Patch) {
        if let Some(frame) = self.adopt(0) {
            frame.mark_text(patch, false);
        }
    }

    /// Whether the panel is known to hold the text that was printed in this patch.
    pub fn holds_text(&mut self, patch: Patch) -> bool {
        self.adopt(0).is_none_or(|frame| {
            let mut bytes = patch.rows(frame.layout.row_len()).flatten();
            frame.panel_known && bytes.all(|index| plane::is_set(frame.text(), index))
        })
    }

    /// Starts a flush of one framebuffer, unless it has nothing to send. A flush that fails or is
    /// dropped before [`end_flush`](Self::end_flush) loses nothing.
    pub fn begin_flush(&mut self, index: usize) -> Option<Plan<'_, 'a>> {
        let frame = self.adopt(index)?;
        frame.begin_flush().then(|| Plan::new(frame))
    }

    /// Records that the panel has everything that was dirty in this framebuffer.
    pub fn end_flush(&mut self, index: usize) {
        if let Some(frame) = self.frames.get_mut(index) {
            frame.end_flush();
        }
    }
}
