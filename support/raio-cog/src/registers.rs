//! The registers that both chips have, and their fields. Nothing here does I/O.

/// A register. All of them reset to 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// A [`Waveform`].
    #[doc(alias = "DWFR")]
    Waveform = 0x00,
    /// [`Power`] flags.
    #[doc(alias = "PWRR")]
    Power = 0x01,
    /// The width in sixteens less one in bits 7 to 4, the RA8816's GB bit 3, and the duty below.
    #[doc(alias = "SYSR")]
    System = 0x02,
    /// [`MemoryMode`] flags.
    #[doc(alias = "MWMR")]
    MemoryMode = 0x03,
    /// The cursor's height less one in bits 7 to 4, and [`CursorControl`] flags.
    #[doc(alias = "CURCR")]
    CursorControl = 0x04,
    /// The cursor's byte column, or [`BUFFER_COLUMN`].
    #[doc(alias = "X-CUR")]
    CursorX = 0x05,
    /// The cursor's row, or [`BUFFER_ROW`], or [`ICON_ROW`].
    #[doc(alias = "Y-CUR")]
    CursorY = 0x06,
    /// Written: [`KeyControl`] flags, a [`Debounce`] and a [`ScanPeriod`]. Read: the keys.
    #[doc(alias = "KEYR", alias = "KSDR")]
    Keys = 0x07,
    /// The window's first byte column.
    #[doc(alias = "SWSXR")]
    WindowX = 0x08,
    /// The window's first row.
    #[doc(alias = "SWSYR")]
    WindowY = 0x09,
    /// The window's width in bytes, less one.
    #[doc(alias = "SWRXR")]
    WindowWidth = 0x0A,
    /// The window's height less one, and the RA8816's [`INVERT_WINDOW`].
    #[doc(alias = "SWRYR")]
    WindowHeight = 0x0B,
    /// How far the window is scrolled, in pixels.
    #[doc(alias = "SCOR")]
    ScrollOffset = 0x0C,
    /// A [`Speed`], and the step less one in bits 3 to 0.
    #[doc(alias = "ASCR")]
    AutoScroll = 0x0D,
    /// An [`InterruptInterval`], a [`Direction`] and [`ScrollControl`] flags.
    #[doc(alias = "SCCR")]
    ScrollControl = 0x0E,
    /// [`Interrupts`], and the RA8816's [`BUSY`]. Writing 0 to a flag clears it.
    #[doc(alias = "ISR")]
    Interrupts = 0x0F,
    /// The chip's `Bias`, and the contrast in bits 4 to 0.
    #[doc(alias = "CSTR")]
    Contrast = 0x10,
    /// [`Supplies`] and a [`Mirror`].
    #[doc(alias = "DRCR_A")]
    DriverA = 0x11,
    /// A [`BoosterClock`], the chip's `Regulator`, and the drive current in the lowest bits.
    #[doc(alias = "DRCR_B")]
    DriverB = 0x12,
    /// [`Effects`] flags, and the blink time in units of eight refreshes, less one, in bits 3 to 0.
    #[doc(alias = "BLTR")]
    Effects = 0x13,
    /// A bit for each GPIO, set for an output.
    #[doc(alias = "IODR")]
    GpioDirection = 0x14,
    /// A bit for each GPIO: its level.
    #[doc(alias = "IODAR")]
    GpioData = 0x15,
    /// [`BACKLIGHT_ON`], and half the seconds in bits 3 to 0.
    #[doc(alias = "ELCR")]
    Backlight = 0x16,
}

impl From<Register> for u8 {
    fn from(register: Register) -> Self {
        register as Self
    }
}

/// The first of the horizontal scroll buffer's two byte columns.
pub const BUFFER_COLUMN: u8 = 0x20;
/// The first of the vertical scroll buffer's 16 rows.
pub const BUFFER_ROW: u8 = 0x40;
/// The row of the icons.
#[doc(alias = "COMS")]
pub const ICON_ROW: u8 = 0x50;
/// In [`Register::WindowHeight`] of the RA8816: only the window is inverted.
#[doc(alias = "PINV")]
pub const INVERT_WINDOW: u8 = 0x80;
/// In [`Register::Interrupts`] of the RA8816: a character is being drawn.
#[doc(alias = "BF")]
pub const BUSY: u8 = 0x80;
/// In [`Register::Backlight`]: starts the timer.
#[doc(alias = "EL_EN")]
pub const BACKLIGHT_ON: u8 = 0x80;

lcd_driver::flags! {
    /// The flags of [`Register::Power`].
    Power {
        /// Resets the registers, and clears itself.
        "SRST" RESET = 0x80;
        /// Zeroes the memory, and clears itself.
        "MCLR" CLEAR = 0x40;
        /// On the RA8816, a GPIO input raises an interrupt.
        "IO_IEN" GPIO_INTERRUPT = 0x10;
        /// A key wakes the chip.
        "KWK" WAKE_ON_KEY = 0x08;
        /// A GPIO input wakes the chip.
        "IOWK" WAKE_ON_GPIO = 0x04;
        /// The display is on.
        "DOFF_Z" DISPLAY_ON = 0x02;
        /// The chip sleeps. The power sections of both datasheets have this backwards.
        "SLP" SLEEP = 0x01;
    }

    /// What wakes a sleeping chip, besides the host.
    WakeSources {
        /// A key. The keypad has to be on.
        "KWK" KEY = 0x08;
        /// A change on a GPIO input.
        "IOWK" GPIO = 0x04;
    }

    /// The flags of [`Register::MemoryMode`]. Those from `SECOND_TABLE` down are the RA8816's.
    MemoryMode {
        /// The cursor moves within the scroll buffers.
        "BMOD1" BUFFER_ONLY = 0x80;
        /// The cursor moves through the display and the scroll buffers.
        "BMOD0" WITH_BUFFER = 0x40;
        /// The end of a write raises an interrupt.
        "BIEN" WRITE_INTERRUPT = 0x20;
        /// 8x16 characters come from the second table.
        "ASCS" SECOND_TABLE = 0x10;
        /// Characters are bold.
        "MWMR.BOLD" BOLD = 0x08;
        /// Characters are inverted.
        "INV" INVERSE = 0x04;
        /// Bytes are 8x16 characters. With `SMALL_TEXT` too, those from 80h start 16x16 ones.
        "MD1" TALL_TEXT = 0x02;
        /// Bytes are 8x8 characters.
        "MD0" SMALL_TEXT = 0x01;
    }

    /// The flags of [`Register::CursorControl`].
    CursorControl {
        /// The cursor blinks.
        "BLK" BLINK = 0x04;
        /// Moves the cursor to the top left, and clears itself.
        "CR" HOME = 0x02;
        /// The cursor shows.
        "CUR_EN" VISIBLE = 0x01;
    }

    /// The flags of [`Register::Keys`].
    KeyControl {
        /// The keypad is scanned.
        "KSB" ENABLE = 0x80;
        /// In a manual scan, bits 1 and 0 choose a strobe and not a period.
        "KSTB_SEL" CHOOSE_STROBE = 0x10;
        /// The chip debounces and numbers the keys.
        "K_AUTO" AUTOMATIC = 0x08;
        /// A key pulls INT low.
        "IRE" INTERRUPT = 0x04;
    }

    /// The flags of [`Register::ScrollControl`].
    ScrollControl {
        /// Scrolling is automatic. A write without this zeroes the offset.
        "SCR_MD" AUTOMATIC = 0x20;
        /// The scroll buffer scrolls with the window.
        "SBUF" BUFFER = 0x10;
        /// Automatic scrolling raises interrupts.
        "SCR_INTEN" INTERRUPT = 0x02;
        /// Automatic scrolling is running, not paused.
        "AUTO_SCR" RUN = 0x01;
    }

    /// The sources of interrupts.
    Interrupts {
        /// A GPIO input changed. RA8816 only.
        "IO_I" GPIO = 0x08;
        /// Automatic scrolling has gone another interval.
        "SCR_I" SCROLL = 0x04;
        /// A key was pressed, held or released.
        "KI" KEY = 0x02;
        /// A write to memory has ended. RA8816 only.
        "BI" WRITTEN = 0x01;
    }

    /// The flags of [`Register::Effects`].
    Effects {
        /// The screen blinks; on the RA8816 with `BLINK_WINDOW`, the window does.
        "BLK_EN" BLINK = 0x80;
        /// The window blinks: on the RA8825 with this alone, on the RA8816 with `BLINK` too.
        "PBK_EN" BLINK_WINDOW = 0x40;
        /// The screen is inverted.
        "GINV" INVERT = 0x10;
    }
}

/// The waveform that drives the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Waveform {
    /// B-type: the polarity changes with each refresh.
    #[default]
    TypeB,
    /// C-type: the polarity changes at this line, up to 63.
    #[doc(alias = "NW")]
    TypeC(u8),
}

impl Waveform {
    /// The value of [`Register::Waveform`], unless the line is above 63.
    pub const fn bits(self) -> Option<u8> {
        match self {
            Self::TypeB => Some(0),
            Self::TypeC(line @ ..=63) => Some(0x80 | line),
            Self::TypeC(_) => None,
        }
    }
}

lcd_driver::fields! {
    /// Which of the glass's voltages come from outside the chip. These are the combinations of
    /// booster, reference, regulator and follower that the datasheets allow.
    Supplies {
        /// None.
        #[default]
        Internal = 0xF0,
        /// VLCD: the booster is off.
        ExternalVlcd = 0x70,
        /// The regulator's reference.
        ExternalReference = 0xB0,
        /// VLCD and the reference.
        ExternalVlcdAndReference = 0x30,
        /// V0: only the follower is on.
        ExternalV0 = 0x10,
        /// All of V0 to V4.
        External = 0x00,
    }

    /// Which way round the chip drives the glass. The icons turn with the pixels.
    Mirror {
        /// As it is wired.
        #[default]
        None = 0x00,
        /// Left and right exchanged.
        #[doc(alias = "SDIR", alias = "IDIR")]
        Horizontal = 0x09,
        /// Top and bottom exchanged.
        #[doc(alias = "CDIR")]
        Vertical = 0x02,
        /// Both, which turns everything upside down.
        Both = 0x0B,
    }

    /// What the oscillator is divided by to clock the booster.
    #[doc(alias = "CK_BS")]
    BoosterClock {
        /// By 2: the most current.
        #[default]
        By2 = 0x00,
        /// By 4.
        By4 = 0x40,
        /// By 6.
        By6 = 0x80,
        /// By 8.
        By8 = 0xC0,
    }

    /// For how many scans a key has to be still.
    #[doc(alias = "KDB")]
    Debounce {
        /// 8 scans.
        Scans8 = 0x00,
        /// 16 scans.
        #[default]
        Scans16 = 0x20,
        /// 32 scans.
        Scans32 = 0x40,
        /// 64 scans.
        Scans64 = 0x60,
    }

    /// About how long one scan of the keypad takes.
    #[doc(alias = "KF")]
    ScanPeriod {
        /// 1 ms.
        #[default]
        Ms1 = 0,
        /// 2 ms.
        Ms2 = 1,
        /// 4 ms.
        Ms4 = 2,
        /// 8 ms.
        Ms8 = 3,
    }

    /// The way that a scrolled picture moves.
    #[doc(alias = "SCR_DIR")]
    Direction {
        /// To the right.
        Right = 0x00,
        /// To the left, as a line of text is read.
        #[default]
        Left = 0x04,
        /// Downwards.
        Down = 0x08,
        /// Upwards.
        Up = 0x0C,
    }

    /// How far automatic scrolling goes between two interrupts.
    #[doc(alias = "SCR_IMD")]
    InterruptInterval {
        /// 1 pixel.
        Dots1 = 0x00,
        /// 8 pixels.
        Dots8 = 0x80,
        /// 16 pixels, the size of a scroll buffer.
        #[default]
        Dots16 = 0xC0,
    }
}

/// The refreshes from one step of an automatic scroll to the next, at about 60 refreshes a second.
#[doc(alias = "SPD")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Speed(u8);

impl Speed {
    /// A step in every refresh.
    pub const FASTEST: Self = Self(0);

    /// One of the speeds that the chip has: 1, 3, 5 or 7 refreshes, or that plus 16, 128 or 144.
    ///
    /// ```
    /// use raio_cog::Speed;
    ///
    /// const READABLE: Speed = Speed::from_frames(3).unwrap();
    /// assert_eq!(Speed::from_frames(9), None);
    /// ```
    pub const fn from_frames(frames: u8) -> Option<Self> {
        // The four bits of the field are worth 2, 4, 16 and 128 refreshes, on top of 1.
        if frames & 0b0110_1001 == 1 {
            Some(Self(
                frames & 0x80 | (frames & 0x10) << 2 | (frames & 0x06) << 3,
            ))
        } else {
            None
        }
    }

    /// The field, in its place in [`Register::AutoScroll`].
    pub const fn bits(self) -> u8 {
        self.0
    }
}
