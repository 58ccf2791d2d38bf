//! Replacing many bytes a word at a time.
//!
//! Both functions set the dirty bit of each byte that changes. The bytes may start at any address.

use core::cell::Cell;

use bytemuck::{pod_align_to, pod_align_to_mut};

type Pair = [u32; 2];

/// Gives every byte one value.
#[inline(never)]
pub(crate) fn fill(old: &mut [u8], byte: u8, dirty: &mut [u8]) {
    let (head, pairs, _) = pod_align_to_mut::<u8, Pair>(old);
    let (head, word) = (head.len(), u32::from_ne_bytes([byte; 4]));
    let done = head + 8 * pairs.len().min(dirty.len().saturating_sub(1));
    for (old, slots) in pairs.iter_mut().zip(slot_pairs(dirty)) {
        if old[0] != word || old[1] != word {
            replace(old, [word; 2], slots, head);
        }
    }
    for index in (0..head).chain(done..old.len()) {
        replace_byte(old, index, byte, dirty);
    }
}

/// Copies `new`, which is as long as `old`, and returns whether that changed anything. It goes byte
/// by byte unless the two are aligned alike.
#[inline(never)]
pub(crate) fn copy(old: &mut [u8], new: &[u8], dirty: &mut [u8]) -> bool {
    let (head, pairs, _) = pod_align_to_mut::<u8, Pair>(old);
    let (new_head, new_pairs, _) = pod_align_to::<u8, Pair>(new);
    let (head, mut changed) = (head.len(), false);
    let mut done = head;
    if head == new_head.len() {
        done += 8 * pairs.len().min(dirty.len().saturating_sub(1));
        for ((old, new), slots) in pairs.iter_mut().zip(new_pairs).zip(slot_pairs(dirty)) {
            if old[0] != new[0] || old[1] != new[1] {
                replace(old, *new, slots, head);
                changed = true;
            }
        }
    }
    for index in (0..head).chain(done..old.len()) {
        changed |= replace_byte(old, index, new.get(index).copied().unwrap_or(0), dirty);
    }
    changed
}

/// Each slot with the next. The bits of a pair of words fall in two, unless it is aligned.
#[inline(always)]
fn slot_pairs(dirty: &mut [u8]) -> core::slice::Windows<'_, Cell<u8>> {
    Cell::from_mut(dirty).as_slice_of_cells().windows(2)
}

#[inline(always)]
fn replace(old: &mut Pair, new: Pair, slots: &[Cell<u8>], offset: usize) {
    let top_bits = nonzero_bytes(old[0] ^ new[0]) >> 4 | nonzero_bytes(old[1] ^ new[1]);
    // The product gathers the eight bits in its highest byte, in the order of their addresses.
    let bits = top_bits.wrapping_mul(0x0020_4081) >> 24 << (offset % 8);
    *old = new;
    if let [first, second] = slots {
        first.set(first.get() | bits as u8);
        second.set(second.get() | (bits >> 8) as u8);
    }
}

#[inline(always)]
fn replace_byte(old: &mut [u8], index: usize, new: u8, dirty: &mut [u8]) -> bool {
    let changes = old
        .get_mut(index)
        .is_some_and(|old| core::mem::replace(old, new) != new);
    if changes {
        crate::plane::assign(dirty, index, true);
    }
    changes
}

/// The top bit of each byte of a word that is not zero, with the first address lowest.
#[inline(always)]
fn nonzero_bytes(word: u32) -> u32 {
    const LOW: u32 = 0x7F7F_7F7F;
    let word = u32::from_le(word);
    (((word & LOW) + LOW) | word) & !LOW
}
