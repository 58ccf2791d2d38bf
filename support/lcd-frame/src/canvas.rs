//! The one place where drawing changes a byte.

use crate::area::Area;
use crate::strip::{STRIP, strips};
use crate::view::Mapping;
use crate::{Frame, plane};

/// A framebuffer's buffer, taken apart for the length of one drawing call.
pub(crate) struct Canvas<'f> {
    pub pixels: &'f mut [u8],
    /// Empty in a band.
    dirty: &'f mut [u8],
    /// Empty unless the panel holds ROM text.
    text: &'f [u8],
    dirty_chunks: &'f mut u32,
    chunk_shift: u8,
    pub stride: usize,
}

impl Frame<'_> {
    #[inline(always)]
    pub(crate) fn canvas(&mut self) -> Canvas<'_> {
        let (len, slots) = (self.picture_len(), self.layout.plane_len());
        let (pixels, planes) = self.buffer.split_at_mut_checked(len).unwrap_or_default();
        let (dirty, text) = planes.split_at_mut_checked(slots).unwrap_or_default();
        Canvas {
            pixels,
            dirty,
            text: if self.has_text { text } else { &[] },
            dirty_chunks: &mut self.dirty_chunks,
            chunk_shift: self.chunk_shift,
            stride: self.layout.row_len(),
        }
    }
}

impl Canvas<'_> {
    /// Gives the bits of `mask` in one byte their values in `bits`. A byte that holds ROM text turns
    /// dirty even if it does not change.
    #[inline(always)]
    pub fn put(&mut self, index: usize, mask: u32, bits: u32) {
        let Some(byte) = self.pixels.get_mut(index) else {
            return;
        };
        let change = (u32::from(*byte) ^ bits) & mask;
        if change != 0 {
            *byte ^= change as u8;
        } else if !plane::is_set(self.text, index) {
            return;
        }
        if let Some(slot) = self.dirty.get_mut(index / 8)
            && core::mem::replace(slot, *slot | 1 << (index % 8)) == 0
        {
            self.mark_chunk(index / 8);
        }
    }

    #[inline(always)]
    fn mark_chunk(&mut self, slot: usize) {
        *self.dirty_chunks |= 1 << ((slot >> self.chunk_shift) % 32);
    }

    /// Draws up to 24 visible pixels of a row of the picture, in any orientation. The first is the
    /// highest bit of `mask` and of `bits`, and is stored at (`x`, `y`).
    #[inline(never)]
    pub fn put_row(&mut self, mapping: &Mapping, (x, y): (u32, u32), mut mask: u32, mut bits: u32) {
        let mut index = y as usize * self.stride + x as usize / 8;
        if mapping.swaps {
            let (pixel, step) = (0x80 >> (x % 8), mapping.row_step(self.stride));
            while mask != 0 {
                if mask & LEFTMOST != 0 {
                    self.put(index, pixel, (bits as i32 >> 31) as u32);
                }
                (index, mask, bits) = (index.wrapping_add(step), mask << 1, bits << 1);
            }
        } else if mapping.flips_x() {
            (mask, bits) = (mask >> (!x % 8), bits >> (!x % 8));
            while mask != 0 {
                if mask >> 24 != 0 {
                    self.put(index, reversed(mask >> 24), reversed(bits >> 24));
                }
                (index, mask, bits) = (index.wrapping_sub(1), mask << 8, bits << 8);
            }
        } else {
            (mask, bits) = (mask >> (x % 8), bits >> (x % 8));
            while mask != 0 {
                if mask >> 24 != 0 {
                    self.put(index, mask >> 24, bits >> 24);
                }
                (index, mask, bits) = (index + 1, mask << 8, bits << 8);
            }
        }
    }

    /// Copies up to [`STRIP`] bytes to `start`, the first and the last of them
    /// through a mask.
    #[inline(never)]
    pub fn write(&mut self, start: usize, new: &[u8], masks: [u8; 2]) {
        let Some(old) = self.pixels.get_mut(start..start + new.len()) else {
            return;
        };
        let mut changed = overwrite(old, new, masks) << (start % 8);
        let mut slot = start / 8;
        if !self.text.is_empty() {
            let touched = !(u32::MAX << (new.len() % 32)) << (start % 8);
            changed |= touched & plane::word(self.text, slot);
        }
        while changed != 0
            && let Some(bits) = self.dirty.get_mut(slot)
        {
            if core::mem::replace(bits, *bits | changed as u8) == 0 {
                self.mark_chunk(slot);
            }
            (slot, changed) = (slot + 1, changed >> 8);
        }
    }

    /// Gives the pixels of a stored area one colour.
    #[inline(always)]
    pub fn fill(&mut self, area: Area, on: bool) {
        let bytes = if on { &[0xFF; STRIP] } else { &[0; STRIP] };
        for strip in strips(area) {
            let bytes = bytes.get(..strip.len).unwrap_or_default();
            for y in area.top as usize..area.bottom as usize {
                self.write(y * self.stride + strip.column, bytes, strip.masks);
            }
        }
    }

    /// Gives every byte one value.
    pub fn clear(&mut self, byte: u8) {
        let (mut slots, mut any) = (self.dirty.iter_mut(), 0);
        crate::words::fill(self.pixels, byte, |changed| {
            if let Some(slot) = slots.next() {
                *slot |= changed;
                any |= changed;
            }
        });
        for (slot, text) in self.dirty.iter_mut().zip(self.text) {
            *slot |= text;
            any |= text;
        }
        if any != 0 {
            *self.dirty_chunks = u32::MAX;
        }
    }
}

/// The leftmost pixel of a word.
pub(crate) const LEFTMOST: u32 = 1 << 31;

/// The lowest byte of a word with its bits in the other order. A Cortex-M0 has no instruction for it.
#[inline(always)]
pub(crate) fn reversed(byte: u32) -> u32 {
    static TABLE: [u8; 256] = {
        let mut table = [0; 256];
        let mut entries = table.as_mut_slice();
        while let [others @ .., last] = entries {
            *last = (others.len() as u8).reverse_bits();
            entries = others;
        }
        table
    };
    TABLE.get(byte as usize % 256).map_or(0, |&it| it.into())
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
