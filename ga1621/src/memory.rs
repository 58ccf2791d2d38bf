//! The chip's 32 by 4 bits of RAM.

use core::fmt;

/// How many addresses the chip has: one for each SEG line.
pub(crate) const ADDRESSES: u8 = 32;

/// One bit of RAM, and so one segment of the glass. It prints as `(address, bit)`, the form that a
/// [`glass!`](crate::glass!) takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment(u8);

impl Segment {
    /// The segment between the SEG line `address`, 0 to 31, and the COM line `bit`, 0 to 3.
    pub const fn new(address: u8, bit: u8) -> Option<Self> {
        if address < ADDRESSES && bit < 4 {
            Some(Self(address << 2 | bit))
        } else {
            None
        }
    }

    /// The RAM address, which is the number of the SEG line.
    pub const fn address(self) -> u8 {
        self.0 >> 2
    }

    /// The data bit, which is the number of the COM line.
    pub const fn bit(self) -> u8 {
        self.0 & 3
    }

    /// Counts through RAM, from 0 to 127.
    pub(crate) const fn index(self) -> u8 {
        self.0
    }

    pub(crate) const fn from_index(index: u8) -> Option<Self> {
        Self::new(index >> 2, index & 3)
    }
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.address(), self.bit())
    }
}

impl fmt::Debug for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Segment{self}")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Segment {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "({=u8}, {=u8})", self.address(), self.bit());
    }
}

/// A copy of RAM: a word for each COM line, with address 0 in bit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Memory([u32; 4]);

impl Memory {
    pub const BLANK: Self = Self([0; 4]);

    /// Sets every segment whose address and bit are in the two masks.
    pub fn fill(&mut self, addresses: u32, bits: u32, on: bool) {
        for (bit, line) in self.0.iter_mut().enumerate() {
            if bits >> bit & 1 != 0 {
                *line = if on {
                    *line | addresses
                } else {
                    *line & !addresses
                };
            }
        }
    }

    pub fn get(&self, segment: Segment) -> bool {
        let line = self.0.get(usize::from(segment.bit()));
        line.is_some_and(|line| line >> (segment.address() % ADDRESSES) & 1 != 0)
    }

    pub fn set(&mut self, segment: Segment, on: bool) {
        if let Some(line) = self.0.get_mut(usize::from(segment.bit())) {
            let address = segment.address() % ADDRESSES;
            *line = *line & !(1 << address) | u32::from(on) << address;
        }
    }

    /// D0 is bit 0.
    pub fn nibble(&self, address: u8) -> u8 {
        let bits = self.0.iter().map(|line| line >> (address % ADDRESSES) & 1);
        bits.rfold(0, |nibble, bit| nibble << 1 | bit) as u8
    }

    pub fn set_nibble(&mut self, address: u8, nibble: u8) {
        for bit in 0..4 {
            if let Some(segment) = Segment::new(address, bit) {
                self.set(segment, nibble >> bit & 1 != 0);
            }
        }
    }

    /// Takes every address below `end`, which is 1 to 32, from `other`.
    pub fn copy_below(&mut self, end: u8, other: &Self) {
        let addresses = u32::MAX >> (ADDRESSES.wrapping_sub(end) % ADDRESSES);
        for (ours, theirs) in self.0.iter_mut().zip(&other.0) {
            *ours ^= (*ours ^ theirs) & addresses;
        }
    }

    /// Takes the segments that are on in `mask` from `other`.
    pub fn copy_masked(&mut self, mask: &Self, other: &Self) {
        for ((ours, mask), theirs) in self.0.iter_mut().zip(&mask.0).zip(&other.0) {
            *ours ^= (*ours ^ theirs) & mask;
        }
    }

    /// Only the segments that are on in `mask` too.
    pub fn masked(&self, mask: &Self) -> Self {
        let mut both = Self::BLANK;
        both.copy_masked(mask, self);
        both
    }

    /// A bit for each address at which the two differ.
    pub fn differences(&self, other: &Self) -> u32 {
        let lines = self.0.iter().zip(&other.0);
        lines.fold(0, |found, (ours, theirs)| found | ours ^ theirs)
    }
}
