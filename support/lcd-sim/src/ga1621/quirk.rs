//! The questions about the GA1621 that its datasheets and HT1621 firmware leave open.

crate::quirk::quirks! {
    /// A way in which a real GA1621, HT1621 or TM1621 may differ from the model. Set it with
    /// [`Ga1621::with_quirk`](super::Ga1621::with_quirk).
    pub enum Quirk {
        /// Addresses 32 to 63 store nothing, and read as 0. Address 0 still follows 63.
        ///
        /// The datasheets have six address bits for 32 nibbles and do not say what the rest reach.
        /// The one firmware known to write there works either way.
        HighAddressesIgnored,
        /// The bits of a nibble that `cs` cuts short are stored, and its other bits are kept.
        ///
        /// Every known SPI driver lands its spare bits on addresses that its glass does not use.
        PartialNibbleStored,
        /// SYS DIS forgets the BIAS setting.
        ///
        /// One user reports a dead fourth common after BIAS and then SYS DIS, an order that works
        /// for many others.
        SysDisResetsBias,
        /// `cs` must be high for 4 µs between frames.
        ///
        /// That is the minimum in Titan's TM1621 datasheet. Holtek's has a typical 250 ns.
        LongDeselect,
        /// A frame whose first clock comes within 1.5 ms of power-on is a violation, and is lost.
        ///
        /// The datasheets at hand ask for no wait, but two drivers wait 1 ms, which later revisions
        /// of Holtek's may ask for. The figure adds half as much again.
        SlowPowerOn,
        /// The chip powers up, and comes out of a brown-out, with the tone on, the time base on an
        /// enabled IRQ pin and an external clock selected. The system clock is still off.
        ///
        /// The note under Holtek's command summary warns that the power-on reset may fail.
        NoPowerOnReset,
    }
}
