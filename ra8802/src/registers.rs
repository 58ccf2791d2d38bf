//! The registers and their fields, typed. Nothing here does I/O.
//!
//! The RA8802 and RA8820 have one map, from a module's manual. The RA8803 and RA8822 have another,
//! known only from firmware.
//!
//! ```
//! use ra8802::{Chip, registers::Register};
//!
//! assert_eq!(Register::Misc.address(Chip::Ra8802), Some(0x08));
//! assert_eq!(Register::Misc.address(Chip::Ra8803), Some(0x01));
//! assert_eq!(Register::Pages.address(Chip::Ra8802), None);
//! ```

use crate::Chip;

macro_rules! registers {
    ($($(#[doc = $doc:literal])* $alias:literal $name:ident: $single:expr, $paged:expr;)*) => {
        /// A register. Its address depends on the chip.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Register {
            $($(#[doc = $doc])* #[doc(alias = $alias)] $name,)*
        }

        impl Register {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            /// The register's address, if this chip is known to have it.
            pub const fn address(self, chip: Chip) -> Option<u8> {
                const ADDRESSES: &[[u8; 2]] = &[$([$single, $paged]),*];
                let Some((_, [[single, paged], ..])) = ADDRESSES.split_at_checked(self as usize) else {
                    return None;
                };
                match if chip.has_pages() { *paged } else { *single } {
                    NONE => None,
                    address => Some(address),
                }
            }
        }
    };
}

const NONE: u8 = 0xFF;

// The address on the RA8802, then on the RA8803. Settings are written in this order.
registers! {
    /// A [`PowerMode`] and [`Control`] flags.
    "WLCR" Control: 0x00, 0x00;
    /// [`MiscControl`] flags, a [`Polarity`], and the clock in bits 1 and 0.
    "MISC" Misc: 0x08, 0x01;
    /// Undocumented. Firmware writes 10h.
    "APSR" Advanced: NONE, 0x02;
    /// Scroll control, with undocumented bits. Firmware writes 80h.
    "ADSR" Scroll: NONE, 0x03;
    /// [`CursorControl`] flags and [`AutoAdvance`].
    "WCCR" CursorControl: 0x10, 0x10;
    /// The cursor's height in bits 7 to 4, and the gap between lines of text in bits 3 to 0.
    "CHLD" Heights: 0x18, 0x11;
    /// The [`Pages`] shown in bits 5 and 4, where 0 is grey, a [`PageMix`], and the pages written
    /// in bits 1 and 0. Bit 7 is set.
    "MAMR" Pages: NONE, 0x12;
    /// Probably the scroll range's first byte column. Firmware writes 0.
    "BGSG" ScrollLeft: NONE, 0x61;
    /// Probably the scroll range's first row. Firmware writes 0.
    "BGCM" ScrollTop: NONE, 0x71;
    /// Probably the scroll range's last row. Firmware writes EFh.
    "EDCM" ScrollBottom: NONE, 0x72;
    /// The refreshes for which blinking stays on, and off.
    "BTMR" BlinkTime: 0x80, 0x80;
    /// The divider of the shift clock, which sets the frame rate.
    "SCCR" ShiftClock: 0x90, 0x90;
    /// Written: the [`Interrupts`] that are enabled. Read: those too, and in bits 7 to 4 the ones
    /// raised, which the read clears.
    "INTR" Interrupts: 0xA0, NONE;
    /// The byte column at which the cursor raises an interrupt.
    "INTX" InterruptX: 0xB0, NONE;
    /// The row at which the cursor raises an interrupt.
    "INTY" InterruptY: 0xB8, NONE;
    /// [`Touch`] flags and [`TouchSwitches`].
    "TPCR" Touch: 0xC0, 0xC0;
    /// [`Dac`] flags, and the contrast in bits 4 to 0.
    "LCCR" Contrast: 0xD0, 0xD0;
    /// The byte that the hardware fill writes.
    "PNTR" Pattern: 0xE0, 0xE0;
    /// [`FontControl`] flags and a [`LatinBlock`].
    "FNCR" Font: 0xF0, 0xF0;
    /// The [`Scale`] across in bits 7 and 6, and down in bits 5 and 4. The rest are set.
    "FVHT" FontSize: 0xF1, 0xF1;
    /// The display window's first byte column.
    "DWLR" DisplayLeft: 0x48, 0x41;
    /// The active window's first byte column.
    "AWLR" ActiveLeft: 0x40, 0x40;
    /// The cursor's byte column.
    "CPXR" CursorX: 0x60, 0x60;
    /// The active window's last byte column.
    "AWRR" ActiveRight: 0x20, 0x20;
    /// The display window's last byte column.
    "DWRR" DisplayRight: 0x28, 0x21;
    /// The display window's first row.
    "DWTR" DisplayTop: 0x58, 0x51;
    /// The active window's first row.
    "AWTR" ActiveTop: 0x50, 0x50;
    /// The cursor's row.
    "CPYR" CursorY: 0x70, 0x70;
    /// The active window's last row.
    "AWBR" ActiveBottom: 0x30, 0x30;
    /// The display window's last row.
    "DWBR" DisplayBottom: 0x38, 0x31;
    /// The touch converter's sample. It cannot be written.
    "TPXR" TouchSample: 0xC8, 0xC8;
    /// Probably the touch status. Firmware writes 3Ah. `init` writes no register from here on.
    "C1h" TouchStatus: NONE, 0xC1;
    /// Probably the high bits of a touch's Y, with those of its X in [`Register::TouchSample`].
    "C9h" TouchSampleY: NONE, 0xC9;
    /// Probably the low bits of both.
    "CAh" TouchSampleLow: NONE, 0xCA;
    /// Probably the frame polarity. Firmware writes 40h or 0Ch.
    "FRCA" FrameControl: NONE, 0x81;
}

lcd_driver::flags! {
    /// The flags of [`Register::Control`].
    Control {
        /// Resets the registers and keeps the RAM.
        "WLCR.5" RESET = 0x20;
        /// The chip drops a transfer that is not finished within 2 ms.
        "WLCR.4" AUTO_RESET = 0x10;
        /// Bytes are character codes, not pixels.
        "WLCR.3" TEXT = 0x08;
        /// The display is on.
        "WLCR.2" DISPLAY_ON = 0x04;
        /// The screen blinks.
        "WLCR.1" BLINK = 0x02;
        /// The screen is not inverted.
        "WLCR.0" NOT_INVERTED = 0x01;
    }

    /// The flags of [`Register::Misc`] on the RA8802 and RA8820.
    MiscControl {
        /// The clock's test output is on, as it is after a reset.
        "MISC.6" CLOCK_OUTPUT = 0x40;
        /// The window mode is "active", not "display". The manual does not say what that changes.
        "MISC.5" ACTIVE_WINDOW = 0x20;
    }

    /// The flags of [`Register::CursorControl`].
    CursorControl {
        /// Full-width characters are aligned.
        "WCCR.6" ALIGN = 0x40;
        /// Bytes are stored as they are, not inverted.
        "WCCR.5" NOT_INVERSE = 0x20;
        /// Characters are bold.
        "WCCR.4" BOLD = 0x10;
        /// The cursor shows.
        "WCCR.2" VISIBLE = 0x04;
        /// The cursor blinks.
        "WCCR.1" BLINK = 0x02;
        /// The cursor is as wide as the last character.
        "WCCR.0" VARIABLE_WIDTH = 0x01;
    }

    /// When the cursor moves on by itself, in [`Register::CursorControl`].
    AutoAdvance {
        /// After a read.
        "WCCR.7" READ = 0x80;
        /// After a write.
        "WCCR.3" WRITE = 0x08;
    }

    /// The sources of interrupts.
    Interrupts {
        /// The chip is busy.
        "INTR.7" BUSY = 0x08;
        /// The panel was touched.
        "INTR.6" TOUCH = 0x04;
        /// The cursor reached the chosen byte column.
        "INTR.5" COLUMN = 0x02;
        /// The cursor reached the chosen row.
        "INTR.4" ROW = 0x01;
    }

    /// The flags of [`Register::Touch`].
    Touch {
        /// The touch circuit is on.
        "TPCR.7" ENABLE = 0x80;
        /// Its sample can be read.
        "TPCR.6" OUTPUT = 0x40;
        /// Nothing touches the panel.
        "TPCR.4" UNTOUCHED = 0x10;
    }

    /// The switches between the touch panel's four wires and the converter; a flag is a closed
    /// switch. Which of them measure which axis is not published.
    TouchSwitches {
        /// Switch 3.
        "TPCR.3" SW3 = 0x08;
        /// Switch 2.
        "TPCR.2" SW2 = 0x04;
        /// Switch 1.
        "TPCR.1" SW1 = 0x02;
        /// Switch 0.
        "TPCR.0" SW0 = 0x01;
    }

    /// The flags of [`Register::Contrast`].
    Dac {
        /// The DAC is off.
        "LCCR.7" DISABLE = 0x80;
        /// Writes leave the level as it is.
        "LCCR.6" LOCK = 0x40;
        /// On the RA8802, the DAC is not held at zero.
        "LCCR.5" RUN = 0x20;
    }

    /// The flags of [`Register::Font`].
    FontControl {
        /// Two-byte codes are looked up in the ROM.
        "FNCR.7" CONVERT = 0x80;
        /// The ROM is an external one.
        "FNCR.6" EXTERNAL = 0x40;
        /// Two-byte codes are GB2312.
        "FNCR.5" GB2312 = 0x20;
        /// Two-byte codes are Big5.
        "FNCR.4" BIG5 = 0x10;
        /// Starts the hardware fill, and clears itself.
        "FNCR.3" FILL = 0x08;
        /// Codes from A0h are half-width characters, not lead bytes.
        "FNCR.2" NARROW = 0x04;
    }
}

lcd_driver::fields! {
    /// How much of the chip is running. Memory can be used only in the normal mode.
    PowerMode {
        /// All of it.
        #[default]
        Normal = 0xC0,
        /// The manual names this mode, and does not describe it.
        Standby = 0x80,
        /// Only the registers.
        Sleep = 0x40,
        /// Only the wake-up circuit. That a write of [`Register::Control`] triggers it is assumed.
        Off = 0x00,
    }

    /// The level at which the BUSY and INT pins are active.
    Polarity {
        /// High.
        #[default]
        ActiveHigh = 0x10,
        /// Low.
        ActiveLow = 0x00,
    }

    /// One of the four tables of half-width characters. The manual calls them Latin 1 to 4; that
    /// they are ISO 8859-1 to -4 is assumed.
    LatinBlock {
        /// Western Europe.
        #[default]
        Latin1 = 0,
        /// Central Europe.
        Latin2 = 1,
        /// Southern Europe.
        Latin3 = 2,
        /// Northern Europe.
        Latin4 = 3,
    }

    /// How much characters are enlarged along one axis.
    Scale {
        /// Not at all.
        #[default]
        X1 = 0,
        /// Twice.
        X2 = 1,
        /// Three times.
        X3 = 2,
        /// Four times.
        X4 = 3,
    }

    /// One or both of the pages of an RA8803 or RA8822.
    Pages {
        /// The first.
        #[default]
        First = 1,
        /// The second.
        Second = 2,
        /// Both. When they are shown, a [`PageMix`] combines them.
        Both = 3,
    }

    /// How two pages combine when both are shown. OR is from RA8803 firmware; the codes of the
    /// others are the RA8806's.
    PageMix {
        /// A pixel is on if it is on in either page.
        #[default]
        Or = 0x00,
        /// It is on if it is on in just one.
        Xor = 0x04,
        /// It is on if it is on in neither.
        Nor = 0x08,
        /// It is on if it is on in both.
        And = 0x0C,
    }
}

impl Scale {
    /// 1 to 4.
    pub const fn factor(self) -> u8 {
        self as u8 + 1
    }
}
