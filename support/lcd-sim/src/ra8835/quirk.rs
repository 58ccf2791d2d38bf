//! The questions about the RA8835's family that its datasheets and firmware leave open.

crate::quirk::quirks! {
    /// A way in which a real chip may differ from the model. Set it with
    /// [`Config::quirk`](super::Config::quirk). Pages are those of RAiO's specification v3.0.
    pub enum Quirk {
        /// CSRW takes effect only on its second byte.
        ///
        /// Page 12 allows the low byte alone, but no known firmware sends it so.
        CursorNeedsBothBytes,
        /// The first read after MREAD repeats the last byte read (0 after reset), and does not
        /// advance.
        ///
        /// Page 36 and three drivers need no dummy read, but page 34 sets data and cursor apart,
        /// and those drivers do not cover the whole family.
        DummyRead,
        /// Status bit D6 is high between lines, and low while one is fetched.
        ///
        /// Page 35 has it this way round and pages 39 and 40 the other. A host that waits for
        /// either level gets it, so working firmware settles nothing.
        StatusInverted,
        /// After reset the cursor moves down, not right.
        ///
        /// The specification gives CSRDIR no reset value.
        StartsMovingDown,
        /// YDIS falls four frames after SLEEP IN instead of two. See
        /// [`is_driving_glass`](super::Ra8835::is_driving_glass).
        ///
        /// Page 21 says one or two frames, and the formula on page 87 comes to four.
        SlowSleep,
        /// An S1D13700 wakes only when SYSTEM SET has had all eight parameters.
        ///
        /// Page 45 of Epson's specification 4.03 has the first one wake it, and page 71 all eight.
        WakeNeedsAllParameters,
        /// MREAD leaves the cursor two steps past the last byte read instead of one.
        ///
        /// The chip fetches ahead (pages 34 and 36), and known firmware sets the cursor again
        /// after a read.
        ReadOvershoots,
    }
}
