//! Turns changed addresses into the packets that take the fewest clocks.

use core::ops::Range;

/// The clocks of a packet that writes `nibbles` addresses: an ID, an address, then the data.
fn clocks(nibbles: u8, whole_bytes: bool) -> u8 {
    let exact = 9 + 4 * nibbles;
    if whole_bytes { (exact + 7) & !7 } else { exact }
}

/// The addresses for the next packet, given a bit for each one that has changed.
///
/// A packet grows to the next change whenever that costs no more than a packet for that change
/// alone. This is optimal on both kinds of bus, because later choices depend only on how far the
/// clocks already paid for reach: a grown packet reaches at least as far as a new one, and when a
/// new one is cheaper it saves a whole byte, which reaches further than any padding.
pub(crate) fn next_run(mut changed: u32, whole_bytes: bool) -> Option<Range<u8>> {
    let cost = |nibbles| clocks(nibbles, whole_bytes);
    let mut run: Option<Range<u8>> = None;
    let mut address = 0;
    while changed != 0 {
        if changed & 1 != 0 {
            let Range { start, end } = run.get_or_insert(address..address + 1);
            if cost(address + 1 - *start) > cost(*end - *start) + cost(1) {
                break;
            }
            *end = address + 1;
        }
        changed >>= 1;
        address += 1;
    }
    run
}
