//! The questions about the two chips that their datasheets and RA8816 firmware leave open.

crate::quirk::quirks! {
    /// A way in which a real RA8816 or RA8825 may differ from the model. Set it with
    /// [`Cog::with_quirk`](super::Cog::with_quirk). Section numbers are the RA8816's.
    pub enum Quirk {
        /// With BMOD = 00 a line runs over all of the RAM's columns, 18 on the RA8816 and 16 on the
        /// RA8825, whatever SYSR says.
        ///
        /// Section 7-3-1 has the cursor wrap at the display's edge, but the only wrap that firmware
        /// is known to rely on comes after 18 bytes, on a glass 16 bytes wide.
        WrapsAtRamWidth,
        /// With BMOD = 00 a line goes on through the two buffer columns, as it does with BMOD = 01.
        ///
        /// This is the other way to explain that line of 18 bytes. No known firmware lets the
        /// cursor wrap with BMOD = 00.
        WrapsThroughBuffer,
        /// In graphics mode the cursor returns to the start of the same row.
        ///
        /// All known firmware sets both coordinates for every row of a bitmap.
        NoRowWrap,
        /// MCLR does nothing.
        ///
        /// All known firmware clears the screen by writing to it.
        ClearIgnored,
        /// MCLR and SRST act until 01h is written with the bit clear. Meanwhile MCLR holds memory
        /// at zero, and SRST holds the other registers at zero and keeps writes from memory.
        ///
        /// Section 5-2 does not say that they clear themselves, and the one firmware that sets them
        /// writes 01h again afterwards.
        ClearSticks,
        /// A byte written in a text mode is lost unless BMOD is 01.
        ///
        /// All known firmware prints with 42h, 43h or 52h in register 03h.
        TextNeedsBufferMode,
        /// The first memory read after the cursor was set or memory was written repeats the last
        /// byte read (0 after reset), and does not advance.
        ///
        /// The figures of section 6-1 show no dummy read, but no known firmware uses a memory read.
        DummyRead,
        /// Every register but 07h, 0Fh, 15h and 18h reads as 0.
        ///
        /// Section 5-2 tables the others as write-only, although one firmware reads 04h back.
        WriteOnlyRegisters,
        /// On I2C the value of a register write is stored, but not acknowledged.
        ///
        /// Figure 6-11a draws it so. That may be a slip, and no I2C firmware is known.
        NacksRegisterValue,
        /// A new position takes effect only once X-CUR and Y-CUR have both been written.
        ///
        /// Section 5-2 does not say when the cursor moves, and all known firmware writes both.
        CursorNeedsBothRegisters,
        /// SRST does nothing.
        ///
        /// All known firmware pulses the reset pin.
        SoftResetIgnored,
    }
}
