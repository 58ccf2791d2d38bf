//! Planes with one bit for each byte of the picture.
//!
//! Bit `i % 8` of the plane's byte `i / 8` stands for byte `i`. A byte of a plane is called a slot.

#[inline(always)]
pub(crate) fn is_set(plane: &[u8], index: usize) -> bool {
    plane
        .get(index / 8)
        .is_some_and(|&bits| u32::from(bits) >> (index % 8) & 1 != 0)
}

#[inline(always)]
pub(crate) fn assign(plane: &mut [u8], index: usize, set: bool) {
    if let Some(bits) = plane.get_mut(index / 8) {
        *bits = *bits & !(1 << (index % 8)) | u8::from(set) << (index % 8);
    }
}

/// As `slice::fill`. Inlined, each call could link another variant of `memset`.
#[inline(never)]
pub(crate) fn fill(bytes: &mut [u8], value: u8) {
    bytes.fill(value);
}

/// The 25 bits or more from `index` on, with the first in bit 0.
#[inline(never)]
pub(crate) fn bits_from(plane: &[u8], index: usize) -> u32 {
    let slot = |offset: usize| {
        plane
            .get(index / 8 + offset)
            .map_or(0, |&bits| u32::from(bits))
    };
    (slot(0) | slot(1) << 8 | slot(2) << 16 | slot(3) << 24) >> (index % 8)
}

/// The first index from `start` on whose bit is clear, or `limit`.
pub(crate) fn end_of_ones(plane: &[u8], mut start: usize, limit: usize) -> usize {
    while start < limit && is_set(plane, start) {
        start += 1;
    }
    start
}

// A Cortex-M0 cannot count zeros, and the library's routines are larger and slower than these.

/// The position of the lowest bit that is set, or 0 if none is.
pub(crate) fn lowest(bits: u32) -> usize {
    highest(bits & bits.wrapping_neg())
}

/// The position of the highest bit that is set, or 0 if none is.
#[inline(never)]
pub(crate) fn highest(mut bits: u32) -> usize {
    let mut position = 0;
    for step in [4, 1] {
        while bits >> step != 0 {
            (bits, position) = (bits >> step, position + step);
        }
    }
    position
}
