//! Replacing many bytes a word at a time, while noting which of them change.
//!
//! Both functions call `report` once for every eight bytes, with a bit for each that has changed.
//! The bytes may start at any address.

use bytemuck::{pod_align_to, pod_align_to_mut};

type Pair = [u32; 2];

/// Gives every byte one value.
#[inline(always)]
pub(crate) fn fill(old: &mut [u8], byte: u8, report: impl FnMut(u8)) {
    let pair = [u32::from_ne_bytes([byte; 4]); 2];
    let (head, pairs, tail) = pod_align_to_mut::<u8, Pair>(old);
    let mut bits = Bits::new(report);
    head.iter_mut().for_each(|old| bits.replace(old, byte));
    for old in pairs {
        bits.replace_pair(old, pair);
    }
    tail.iter_mut().for_each(|old| bits.replace(old, byte));
    bits.finish();
}

/// Copies `new`, which is as long as `old`. It goes byte by byte unless the two are aligned alike.
#[inline(always)]
pub(crate) fn copy(old: &mut [u8], new: &[u8], report: impl FnMut(u8)) {
    let mut bits = Bits::new(report);
    let (head, pairs, _) = pod_align_to_mut::<u8, Pair>(old);
    let (new_head, new_pairs, _) = pod_align_to::<u8, Pair>(new);
    let mut done = 0;
    if head.len() == new_head.len() && pairs.len() == new_pairs.len() {
        done = head.len() + size_of_val(pairs);
        bits.replace_all(head, new_head);
        for (old, &new) in pairs.iter_mut().zip(new_pairs) {
            bits.replace_pair(old, new);
        }
    }
    if let Some((old, new)) = old.get_mut(done..).zip(new.get(done..)) {
        bits.replace_all(old, new);
    }
    bits.finish();
}

/// The bits that have not been reported yet, of which there are fewer than eight.
struct Bits<R> {
    pending: u32,
    count: u32,
    report: R,
}

impl<R: FnMut(u8)> Bits<R> {
    #[inline(always)]
    fn new(report: R) -> Self {
        Self {
            pending: 0,
            count: 0,
            report,
        }
    }

    #[inline(always)]
    fn replace(&mut self, old: &mut u8, new: u8) {
        self.pending |= u32::from(core::mem::replace(old, new) != new) << self.count;
        self.count = (self.count + 1) % 8;
        if self.count == 0 {
            (self.report)(core::mem::take(&mut self.pending) as u8);
        }
    }

    #[inline(always)]
    fn replace_all(&mut self, old: &mut [u8], new: &[u8]) {
        for (old, &new) in old.iter_mut().zip(new) {
            self.replace(old, new);
        }
    }

    #[inline(always)]
    fn replace_pair(&mut self, old: &mut Pair, new: Pair) {
        let (first, second) = (old[0] ^ new[0], old[1] ^ new[1]);
        if first | second != 0 {
            *old = new;
            self.pending |= (nonzero_bytes(first) | nonzero_bytes(second) << 4) << self.count;
        }
        (self.report)(self.pending as u8);
        self.pending >>= 8;
    }

    #[inline(always)]
    fn finish(mut self) {
        if self.count != 0 {
            (self.report)(self.pending as u8);
        }
    }
}

/// A bit for each byte of a word that is not zero, in the order of their addresses.
#[inline(always)]
fn nonzero_bytes(word: u32) -> u32 {
    const LOW: u32 = 0x7F7F_7F7F;
    let word = u32::from_le(word);
    // The sum carries into the top bit of each such byte, and the product gathers those four bits.
    ((((word & LOW) + LOW) | word) & !LOW).wrapping_mul(0x0020_4081) >> 28
}
