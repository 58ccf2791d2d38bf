//! Cutting an area into strips of byte columns, which are written a row at a time.

use crate::area::Area;

/// The most bytes that are written at once: their dirty bits fit in a word at any alignment.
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
            let masks = [0xFF >> (left & 7), 0xFF << (right.wrapping_neg() & 7)];
            left = right;
            Strip { column, len, masks }
        })
    })
}

/// As many bytes as `spare` has of a row's pixels from `x` on, which may be as low as -7. They are
/// shifted into `spare` unless the row holds them as they are.
#[inline(always)]
pub(crate) fn aligned<'a>(row: &'a [u8], x: i32, spare: &'a mut [u8]) -> &'a [u8] {
    let first = (x >> 3) as usize;
    if x & 7 == 0
        && let Some(bytes) = row.get(first..first.wrapping_add(spare.len()))
    {
        return bytes;
    }
    shift(row, x, spare);
    spare
}

/// Fills `bytes` with a row's pixels from `x` on.
#[inline(never)]
pub(crate) fn shift(row: &[u8], x: i32, bytes: &mut [u8]) {
    let mut window: u32 = row.get((x >> 3) as usize).map_or(0, |&byte| byte.into());
    let following = row.get(((x >> 3) + 1) as usize..).unwrap_or_default();
    let mut take = |next: u8| {
        window = window << 8 | u32::from(next);
        (window >> (8 - (x & 7))) as u8
    };
    for (byte, &next) in bytes.iter_mut().zip(following) {
        *byte = take(next);
    }
    if let Some(byte) = bytes.get_mut(following.len()) {
        *byte = take(0);
    }
}
