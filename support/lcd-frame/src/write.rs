//! The only places where drawing changes a byte.
//!
//! A byte turns dirty when it changes, and also when drawing touches it while it holds ROM text.

use crate::area::Area;
use crate::strip::{STRIP, strips};
use crate::view::Mapping;
use crate::{Frame, plane, words};

impl Frame<'_> {
    /// Gives the bits of `mask` in one byte their values in `bits`.
    // Inlined into a loop, this runs out of registers on a Cortex-M0, and is slower.
    #[inline(never)]
    pub(crate) fn put(&mut self, index: usize, mask: u32, bits: u32) {
        let Some(byte) = self.pixels.get_mut(index) else {
            return;
        };
        let change = (u32::from(*byte) ^ bits) & mask;
        if change != 0 {
            *byte ^= change as u8;
        } else if !plane::is_set(self.text(), index) {
            return;
        }
        self.mark(index / 8, 1 << (index % 8));
    }

    #[inline(always)]
    fn mark(&mut self, slot: usize, bits: u8) {
        if let Some(dirty) = self.dirty.get_mut(slot)
            && core::mem::replace(dirty, *dirty | bits) == 0
        {
            self.dirty_chunks |= 1 << ((slot >> self.chunk_shift) % 32);
        }
    }

    /// Draws up to 24 visible pixels of a row of the picture, in any orientation. The first is the
    /// highest bit of `mask` and of `bits`, and is stored at (`x`, `y`).
    #[inline(never)]
    pub(crate) fn put_row(
        &mut self,
        mapping: &Mapping,
        (x, y): (u32, u32),
        mut mask: u32,
        mut bits: u32,
    ) {
        let mut index = y as usize * self.layout.row_len() + x as usize / 8;
        if mapping.swaps {
            let (pixel, step) = (0x80 >> (x % 8), mapping.row_step(self.layout.row_len()));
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

    /// Copies up to [`STRIP`] bytes to `start`, the first and the last of them through a mask.
    #[inline(never)]
    pub(crate) fn write(&mut self, start: usize, new: &[u8], masks: [u8; 2]) {
        let Some(old) = self.pixels.get_mut(start..start + new.len()) else {
            return;
        };
        let mut changed = overwrite(old, new, masks);
        if self.has_text {
            changed |= !(u32::MAX << (new.len() % 32)) & plane::bits_from(self.extra, start);
        }
        let (mut slot, mut changed) = (start / 8, changed << (start % 8));
        while changed != 0 {
            self.mark(slot, changed as u8);
            (slot, changed) = (slot + 1, changed >> 8);
        }
    }

    /// As [`write`](Self::write), but gives one colour to the pixels that are set in `shape`, and
    /// leaves the others.
    #[inline(never)]
    pub(crate) fn stencil(&mut self, start: usize, shape: &[u8], [first, last]: [u8; 2], on: bool) {
        let (mut mask, bits) = (u32::from(first), u32::from(on).wrapping_neg());
        for (index, &byte) in (start..).zip(shape) {
            mask &= u32::from(byte);
            if index + 1 == start + shape.len() {
                mask &= u32::from(last);
            }
            if mask != 0 {
                self.put(index, mask, bits);
            }
            mask = 0xFF;
        }
    }

    /// Gives the pixels of a stored area one colour.
    #[inline(always)]
    pub(crate) fn fill(&mut self, area: Area, on: bool) {
        let bytes = if on { &[0xFF; STRIP] } else { &[0; STRIP] };
        for strip in strips(area) {
            let bytes = bytes.get(..strip.len).unwrap_or_default();
            for y in area.top as usize..area.bottom as usize {
                self.write(y * self.layout.row_len() + strip.column, bytes, strip.masks);
            }
        }
    }

    /// As [`fill`](Self::fill), for an area that is one pixel wide.
    #[inline(never)]
    pub(crate) fn fill_column(&mut self, area: Area, on: bool) {
        let (stride, mask) = (self.layout.row_len(), 0x80 >> (area.left & 7));
        let mut index = area.top as usize * stride + area.left as usize / 8;
        let (old, end) = (if on { 0 } else { mask }, area.bottom as usize * stride);
        let [first, last] = [index, end - 1].map(|index| ((index / 8) >> self.chunk_shift) % 32);
        self.dirty_chunks |= u32::MAX << first & u32::MAX >> (31 - last);
        let text = if self.has_text { &*self.extra } else { &[] };
        let pixels = self.pixels.get_mut(..end).unwrap_or_default();
        while let Some(byte) = pixels.get_mut(index) {
            let changes = *byte & mask == old;
            if changes {
                *byte ^= mask;
            }
            if (changes || plane::is_set(text, index))
                && let Some(slot) = self.dirty.get_mut(index / 8)
            {
                *slot |= 1 << (index % 8);
            }
            index += stride;
        }
    }

    /// Gives every byte one value.
    pub(crate) fn fill_bytes(&mut self, byte: u8) {
        words::fill(self.pixels, byte, self.dirty);
        self.dirty_chunks = u32::MAX;
        if self.has_text {
            self.dirty
                .iter_mut()
                .zip(&*self.extra)
                .for_each(|(dirty, text)| *dirty |= text);
        }
    }
}

/// The leftmost pixel of a word.
pub(crate) const LEFTMOST: u32 = 1 << 31;

/// The lowest byte of a word with its bits in the other order. A Cortex-M0 has no instruction for
/// it.
#[inline(always)]
pub(crate) fn reversed(byte: u32) -> u32 {
    static TABLE: [u8; 256] = {
        let mut table = [0; 256];
        let mut entries: &mut [_] = &mut table;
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
