//! The faster ways of driving a chip that nobody has seen work on a real one.

/// Faster ways of driving a chip that rest on a guess, for `Config::with_shortcuts`.
///
/// A datasheet describes each of them, but no firmware in the field is known to rely on it, so
/// none is on by default. The driver's `self_test` finds out which ones work on your panel. A chip
/// ignores the shortcuts that it does not have.
///
/// ```
/// # use lcd_driver::Shortcuts;
/// const PROVEN: Shortcuts = Shortcuts::ROW_WRAP.union(Shortcuts::HARDWARE_CLEAR);
/// assert!(!PROVEN.contains(Shortcuts::PARTIAL_ADDRESS));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shortcuts(u8);

bitflags::bitflags! {
    impl Shortcuts: u8 {
        /// Sends only the part of an address that changes: the low byte of CSRW on the RA8835, and
        /// one cursor register on the RA8802, RA8816 and RA8825.
        const PARTIAL_ADDRESS = 1 << 0;
        /// On the RA8816 and RA8825, lets the cursor wrap from the end of one row to the next.
        const ROW_WRAP = 1 << 1;
        /// On the RA8816 and RA8825, clears memory with MCLR, and does not write zeros.
        const HARDWARE_CLEAR = 1 << 2;
        /// On the RA8802, narrows the active window around a tall and narrow change.
        const ACTIVE_WINDOW = 1 << 3;
        /// On the RA8802, allows each byte the manual's three clocks, and not twice that.
        const NOMINAL_TIMING = 1 << 4;
    }
}
