//! Planes with one bit for each byte of the picture: bit `i % 8` of byte `i / 8` is for byte `i`.

use core::ops::Range;

/// Which bytes of the mark plane may have a bit set, so that a flush need not search the rest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    start: u32,
    end: u32,
}

impl Extent {
    pub const EMPTY: Self = Self {
        start: u32::MAX,
        end: 0,
    };

    #[inline(always)]
    pub fn include(&mut self, slots: Range<usize>) {
        self.start = self.start.min(slots.start as u32);
        self.end = self.end.max(slots.end as u32);
    }

    #[cold]
    #[inline(never)]
    pub fn include_one(&mut self, slot: usize) {
        self.include(slot..slot + 1);
    }

    pub fn slots(self) -> Range<usize> {
        self.start.min(self.end) as usize..self.end as usize
    }
}

#[inline(always)]
pub(crate) fn is_set(plane: &[u8], index: usize) -> bool {
    plane
        .get(index / 8)
        .is_some_and(|bits| bits >> (index % 8) & 1 != 0)
}

pub(crate) fn assign(plane: &mut [u8], index: usize, set: bool) {
    if let Some(bits) = plane.get_mut(index / 8) {
        *bits = *bits & !(1 << (index % 8)) | u8::from(set) << (index % 8);
    }
}

/// The first index in `range` whose bit is `wanted`, or the end of the range.
pub(crate) fn find(plane: &[u8], range: Range<usize>, wanted: bool) -> usize {
    let unwanted = if wanted { 0x00 } else { 0xFF };
    let (mut index, mut slot) = (range.start, range.start / 8);
    let Some(plane) = plane.get(..range.end.div_ceil(8)) else {
        return range.end;
    };
    let Some(&first) = plane.get(slot) else {
        return range.end;
    };
    let mut hits = (u32::from(first) ^ unwanted) >> (index % 8);
    if hits == 0 {
        hits = loop {
            slot += 1;
            match plane.get(slot) {
                Some(&bits) if u32::from(bits) == unwanted => {}
                Some(&bits) => break u32::from(bits) ^ unwanted,
                None => return range.end,
            }
        };
        index = slot * 8;
    }
    // Cortex-M0 cannot count trailing zeros, and the library routine is slower than this.
    while hits & 1 == 0 {
        (hits, index) = (hits >> 1, index + 1);
    }
    index.min(range.end)
}
