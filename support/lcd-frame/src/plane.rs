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

    pub const fn up_to(end: usize) -> Self {
        Self {
            start: 0,
            end: end as u32,
        }
    }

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
        .is_some_and(|&bits| u32::from(bits) >> (index % 8) & 1 != 0)
}

pub(crate) fn assign(plane: &mut [u8], index: usize, set: bool) {
    if let Some(bits) = plane.get_mut(index / 8) {
        *bits = *bits & !(1 << (index % 8)) | u8::from(set) << (index % 8);
    }
}

/// The bits of a plane that come before `end`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search<'p> {
    plane: &'p [u8],
    pub end: usize,
}

impl<'p> Search<'p> {
    pub fn new(plane: &'p [u8], end: usize) -> Self {
        let (plane, _) = plane.split_at(plane.len().min(end.div_ceil(8)));
        Self {
            plane,
            end: end.min(8 * plane.len()),
        }
    }

    /// The first index from `start` on whose bit is `wanted`, or the end.
    #[inline(always)]
    pub fn find(&self, start: usize, wanted: bool) -> usize {
        self.find_unlike(start, if wanted { 0x00 } else { 0xFF })
    }

    /// Where the set bits end that include the one at `start`.
    #[inline(always)]
    pub fn end_of_run(&self, start: usize) -> usize {
        if is_set(self.plane, start + 1) {
            self.find(start, false)
        } else {
            start + 1
        }
    }

    #[inline(never)]
    fn find_unlike(&self, mut index: usize, unwanted: u32) -> usize {
        let mut slot = index / 8;
        let Some(&first) = self.plane.get(slot) else {
            return self.end;
        };
        let mut hits = (u32::from(first) ^ unwanted) >> (index % 8);
        if hits == 0 {
            hits = loop {
                slot += 1;
                match self.plane.get(slot) {
                    Some(&bits) if u32::from(bits) == unwanted => {}
                    Some(&bits) => break u32::from(bits) ^ unwanted,
                    None => return self.end,
                }
            };
            index = slot * 8;
        }
        self.end.min(index + lowest(hits))
    }
}

/// The position of the lowest bit that is set. There must be one.
// Cortex-M0 cannot count trailing zeros, and the library routine is slower than this.
#[inline(always)]
pub(crate) fn lowest(mut bits: u32) -> usize {
    let mut position = 0;
    while bits & 0xF == 0 {
        (bits, position) = (bits >> 4, position + 4);
    }
    while bits & 1 == 0 {
        (bits, position) = (bits >> 1, position + 1);
    }
    position
}
