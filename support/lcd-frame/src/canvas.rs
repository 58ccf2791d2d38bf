//! The one place where drawing changes a byte.

use embedded_graphics_core::prelude::Point;

use crate::area::Area;
use crate::view::View;
use crate::{Frame, Orientation, plane};

/// A framebuffer's buffer, taken apart for the length of one drawing call.
pub(crate) struct Canvas<'f> {
    pub pixels: &'f mut [u8],
    /// The marks, then the text marks. Empty in a band.
    planes: &'f mut [u8],
    dirty_chunks: &'f mut u32,
    chunk_shift: u8,
    has_text: bool,
    /// Whether drawing can take the short way: the framebuffer is upright, and has no text to
    /// replace.
    pub plain: bool,
    pub stride: usize,
    pub view: View<'f>,
}

impl Frame<'_> {
    #[inline(always)]
    pub(crate) fn canvas(&mut self) -> Canvas<'_> {
        let len = self.picture_len();
        let (pixels, planes) = self.buffer.split_at_mut_checked(len).unwrap_or_default();
        Canvas {
            pixels,
            planes,
            dirty_chunks: &mut self.dirty_chunks,
            chunk_shift: self.chunk_shift,
            has_text: self.has_text,
            plain: self.layout.orientation == Orientation::UPRIGHT && !self.has_text,
            stride: self.layout.row_len(),
            view: View {
                layout: &self.layout,
                top: self.top.into(),
                rows: self.rows.into(),
            },
        }
    }
}

impl Canvas<'_> {
    /// Sets one pixel of any framebuffer.
    #[inline(never)]
    pub fn plot(&mut self, point: Point, on: bool) {
        if let Some((index, mask)) = self.view.locate(point) {
            self.put_over_text(index, mask, solid(on));
        }
    }

    /// Draws up to 24 visible pixels from (`x`, `y`) on: the lowest `count` bits of `pixels`.
    #[inline(always)]
    pub fn put_dots(&mut self, x: i32, y: i32, count: i32, pixels: u32) {
        if !self.plain || count == 0 {
            return self.plot_dots(Point::new(x, y), count, pixels);
        }
        let mut index = (y - self.view.top) as usize * self.stride + x as usize / 8;
        let at_top = |bits: u32| bits << (32 - count) >> (x & 7);
        let (mut mask, mut bits) = (at_top(u32::MAX), at_top(pixels));
        while mask != 0 {
            self.put(index, (mask >> 24) as u8, (bits >> 24) as u8);
            (index, mask, bits) = (index + 1, mask << 8, bits << 8);
        }
    }

    #[inline(never)]
    fn plot_dots(&mut self, left: Point, count: i32, pixels: u32) {
        for offset in 0..count {
            let on = pixels >> (count - 1 - offset) & 1 != 0;
            self.plot(left + Point::new(offset, 0), on);
        }
    }

    /// As [`put`](Self::put), and marks the byte if it holds text, changed or not.
    #[inline(never)]
    pub fn put_over_text(&mut self, index: usize, mask: u8, bits: u8) {
        self.put(index, mask, bits);
        if self.has_text && is_text(self.planes, self.pixels.len(), index) {
            self.mark(index);
        }
    }

    /// Gives the bits of `mask` in one byte their values in `bits`.
    #[inline(always)]
    pub fn put(&mut self, index: usize, mask: u8, bits: u8) {
        let Some(byte) = self.pixels.get_mut(index) else {
            return;
        };
        let change = (*byte ^ bits) & mask;
        if change != 0 {
            *byte ^= change;
            self.mark(index);
        }
    }

    /// Sets the pixel that is `offset` from the left of one byte.
    #[inline(always)]
    pub fn put_dot(&mut self, index: usize, offset: u32, on: bool) {
        if let Some(byte) = self.pixels.get_mut(index)
            && (u32::from(*byte) << offset >> 7 ^ u32::from(on)) & 1 != 0
        {
            *byte ^= 0x80 >> offset;
            self.mark(index);
        }
    }

    #[inline(always)]
    fn mark(&mut self, index: usize) {
        if let Some(bits) = self.planes.get_mut(index / 8) {
            let before = core::mem::replace(bits, *bits | 1 << (index % 8));
            if before == 0 {
                *self.dirty_chunks |= 1 << (((index / 8) >> self.chunk_shift) % 32);
            }
        }
    }

    /// Copies up to [`STRIP`] bytes to `start`, the first and the last of them through a mask.
    #[inline(never)]
    pub fn write(&mut self, start: usize, new: &[u8], masks: [u8; 2]) {
        let Some(old) = self.pixels.get_mut(start..start + new.len()) else {
            return;
        };
        let mut changed = overwrite(old, new, masks);
        if self.has_text {
            for offset in 0..new.len() {
                let text = is_text(self.planes, self.pixels.len(), start + offset);
                changed |= u32::from(text) << offset;
            }
        }
        if changed == 0 {
            return;
        }
        let (mut slot, mut changed) = (start / 8, changed << (start % 8));
        while changed != 0
            && let Some(bits) = self.planes.get_mut(slot)
        {
            *bits |= changed as u8;
            *self.dirty_chunks |= 1 << ((slot >> self.chunk_shift) % 32);
            (slot, changed) = (slot + 1, changed >> 8);
        }
    }
}

/// The leftmost pixel of a word.
pub(crate) const LEFTMOST: u32 = 1 << 31;

/// The most bytes that are written at once: their marks fit in a word at any alignment.
pub(crate) const STRIP: usize = 24;

/// Some neighbouring byte columns of an area.
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    pub column: usize,
    pub len: usize,
    /// The area's bits in the first and in the last byte.
    pub masks: [u8; 2],
}

/// Cuts a stored area into strips.
#[inline(always)]
pub(crate) fn strips(area: Area) -> impl Iterator<Item = Strip> {
    let mut left = area.left;
    core::iter::from_fn(move || {
        (left < area.right).then(|| {
            let right = area.right.min((left & !7) + 8 * STRIP as i32);
            let column = left as usize / 8;
            let len = (right - 1) as usize / 8 + 1 - column;
            let masks = [from_dot(left), until_dot(right)];
            left = right;
            Strip { column, len, masks }
        })
    })
}

/// Gives `old` the values of `new`, which is as long. Bit `i` of the result says that byte `i`
/// changed.
#[inline(always)]
fn overwrite(old: &mut [u8], new: &[u8], [mut first_mask, last_mask]: [u8; 2]) -> u32 {
    let blend = |old: &mut u8, new: u8, mask: u8| {
        let change = (*old ^ new) & mask;
        *old ^= change;
        u32::from(change != 0)
    };
    // From the right, so that each byte's bit can be shifted in at the bottom.
    let mut changed = 0;
    let ([first, rest @ ..], [new_first, new_rest @ ..]) = (old, new) else {
        return 0;
    };
    if let ([middle @ .., last], [new_middle @ .., new_last]) = (rest, new_rest) {
        changed = blend(last, *new_last, last_mask);
        for (old, &new) in middle.iter_mut().zip(new_middle).rev() {
            changed <<= 1;
            if *old != new {
                *old = new;
                changed += 1;
            }
        }
    } else {
        first_mask &= last_mask;
    }
    changed << 1 | blend(first, *new_first, first_mask)
}

#[inline(always)]
fn is_text(planes: &[u8], picture_len: usize, index: usize) -> bool {
    plane::is_set(planes, picture_len.next_multiple_of(8) + index)
}

/// Eight pixels of one colour.
#[inline(always)]
pub(crate) fn solid(on: bool) -> u8 {
    if on { 0xFF } else { 0x00 }
}

/// The bits of pixel `x` and of those to its right in the same byte.
#[inline(always)]
pub(crate) fn from_dot(x: i32) -> u8 {
    0xFF >> (x & 7)
}

/// The bits of pixel `x - 1` and of those to its left in the same byte.
#[inline(always)]
pub(crate) fn until_dot(x: i32) -> u8 {
    0xFF << (x.wrapping_neg() & 7)
}
