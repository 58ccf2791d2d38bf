//! The one place where drawing changes a byte.

use embedded_graphics_core::prelude::Point;

use crate::Frame;
use crate::area::Area;
use crate::marks::{self, Extent};

/// A frame's buffer, taken apart for the length of one drawing call.
pub(crate) struct Canvas<'f> {
    pub pixels: &'f mut [u8],
    /// The marks, then the text marks. Empty in a band.
    planes: &'f mut [u8],
    marked: &'f mut Extent,
    has_text: bool,
    pub stride: usize,
}

impl Frame<'_> {
    #[inline(always)]
    pub(crate) fn canvas(&mut self) -> Canvas<'_> {
        let len = self.picture_len();
        let (pixels, planes) = self.buffer.split_at_mut_checked(len).unwrap_or_default();
        let (marked, has_text) = (&mut self.marked, self.has_text);
        Canvas {
            pixels,
            planes,
            marked,
            has_text,
            stride: self.layout.row_len(),
        }
    }

    /// Sets one dot, in any orientation.
    #[inline(never)]
    pub(crate) fn plot(&mut self, point: Point, on: bool) {
        if let Some((index, mask)) = self.locate(point) {
            self.canvas().put(index, mask, solid(on));
        }
    }

    /// Paints a visible area; `paint` maps a byte to its new value.
    #[inline(always)]
    pub(crate) fn paint(&mut self, area: Area, paint: impl Fn(u8) -> u8) {
        let area = self.stored(area);
        let mut canvas = self.canvas();
        for y in area.top..area.bottom {
            canvas.paint_row(y, area.left, area.right, &paint);
        }
    }
}

impl Canvas<'_> {
    /// Gives the bits of `mask` in one byte their values in `bits`.
    #[inline(always)]
    pub fn put(&mut self, index: usize, mask: u8, bits: u8) {
        self.update(index, mask, |_| bits);
    }

    #[inline(always)]
    fn update(&mut self, index: usize, mask: u8, paint: impl FnOnce(u8) -> u8) {
        let Some(byte) = self.pixels.get_mut(index) else {
            return;
        };
        let change = (*byte ^ paint(*byte)) & mask;
        if change != 0 {
            *byte ^= change;
        } else if !self.has_text || !is_text(self.planes, self.pixels.len(), index) {
            return;
        }
        if let Some(bits) = self.planes.get_mut(index / 8) {
            if *bits == 0 {
                self.marked.include(index / 8);
            }
            *bits |= 1 << (index % 8);
        }
    }

    /// Paints dots `left..right` of a stored row, calling `paint` on each byte from the left.
    #[inline(always)]
    pub fn paint_row(&mut self, y: i32, left: i32, right: i32, mut paint: impl FnMut(u8) -> u8) {
        let row = y as usize * self.stride;
        let (mut index, last) = (row + left as usize / 8, row + (right - 1) as usize / 8);
        let mut mask = from_dot(left);
        while index <= last {
            if index == last {
                mask &= until_dot(right);
            }
            self.update(index, mask, &mut paint);
            (index, mask) = (index + 1, 0xFF);
        }
    }
}

#[cold]
#[inline(never)]
fn is_text(planes: &[u8], picture_len: usize, index: usize) -> bool {
    marks::is_set(planes, picture_len.next_multiple_of(8) + index)
}

/// Eight dots of one colour.
#[inline(always)]
pub(crate) fn solid(on: bool) -> u8 {
    if on { 0xFF } else { 0x00 }
}

/// The bits of dot `x` and of those to its right in the same byte.
#[inline(always)]
pub(crate) fn from_dot(x: i32) -> u8 {
    0xFF >> (x & 7)
}

/// The bits of dot `x - 1` and of those to its left in the same byte.
#[inline(always)]
pub(crate) fn until_dot(x: i32) -> u8 {
    0xFF << (x.wrapping_neg() & 7)
}
