//! The questions about the RA8802 that its manual and RA8803 firmware leave open.

crate::quirk::quirks! {
    /// A way in which a real RA8802 or RA8803 may differ from the model. Set it with
    /// [`Config::quirk`](super::Config::quirk).
    pub enum Quirk {
        /// The cursor wraps at the display window, whatever the active window and MISC bit 5 hold.
        ///
        /// The manual describes wrapping in the active window, but no known firmware narrows it,
        /// and the bit that selects it is marked read-only with the display window as its default.
        IgnoresActiveWindow,
        /// The cursor wraps in the active window only while MISC bit 5 is set.
        ///
        /// The manual has that bit choose between the two windows, and does not say what for.
        WindowNeedsMiscBit,
        /// A new position takes effect only once CPXR and CPYR have both been written, in either
        /// order.
        ///
        /// The manual does not say when the cursor moves, and all known firmware writes both.
        CursorNeedsBothRegisters,
        /// The fill covers only the active window, though it takes as long as before.
        ///
        /// The RA8806 fills that window, and no known RA8803 firmware fills under a narrow one.
        FillsActiveWindow,
        /// `busy` stays inactive unless INTR bit 3 is set. On the RA8803's map, where no such bit is
        /// known, it is always inactive.
        ///
        /// The manual's entry for INTR ties the pin to the interrupt masks.
        BusyNeedsMask,
        /// The first memory read after the cursor was set or memory was written repeats the last
        /// byte read (0 after reset), and does not advance.
        ///
        /// Section 3 of the manual describes a direct read, but no known firmware reads memory.
        DummyRead,
        /// The old system clock stays in force for 5 ms after MISC is written.
        ///
        /// No settling time is published. The figure is a generous guess.
        SlowClockChange,
        /// WLCR bit 4 stays 0, so half a transfer waits for ever.
        ///
        /// The manual describes the bit as a setting, and marks it read-only.
        AutoResetFixedOff,
        /// `rst` must be low for 250 ms, and the chip is deaf for 100 ms after that and after
        /// power-on.
        ///
        /// No reset timing is published. These are the longest times in RA8803 and RA8822 firmware.
        SlowReset,
        /// A register read without an address counts as an address, so reading never brings the
        /// chip back in step. It is a violation all the same.
        ///
        /// Section 3 of the manual describes only a read that follows its address.
        BareReadIsAddress,
    }
}
