//! The chip's commands and their fields. It has no registers that can be read back.
//!
//! ```
//! use ga1621::registers::{Bias, Command, Commons};
//!
//! assert_eq!(Command::Bias(Bias::Third, Commons::Four).code(), 0x29);
//! ```

/// Where the system clock comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Oscillator {
    /// A 32.768 kHz crystal on OSCI and OSCO, or a clock of that frequency on OSCI.
    #[doc(alias = "XTAL32K")]
    Crystal = 1,
    /// The chip's own 256 kHz RC oscillator.
    #[default]
    #[doc(alias = "RC256K")]
    Internal = 2,
    /// A 256 kHz clock on OSCI. The chip cannot power down with it.
    #[doc(alias = "EXT256K")]
    External = 3,
}

/// The steps of the drive voltage, which the glass's maker specifies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/2 bias.
    Half = 0,
    /// 1/3 bias.
    #[default]
    Third = 1,
}

/// How many COM lines the chip drives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "duty")]
pub enum Commons {
    /// COM0 and COM1: 1/2 duty.
    Two = 0,
    /// COM0 to COM2: 1/3 duty.
    Three = 1,
    /// COM0 to COM3: 1/4 duty.
    #[default]
    Four = 2,
}

impl Commons {
    /// 2, 3 or 4.
    pub const fn count(self) -> u8 {
        self as u8 + 2
    }
}

/// The buzzer's pitch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Tone {
    /// 4 kHz.
    #[doc(alias = "TONE4K")]
    Khz4 = 0,
    /// 2 kHz.
    #[doc(alias = "TONE2K")]
    Khz2 = 1,
}

/// The frequency of the time base. The watchdog times out after four of its periods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rate {
    /// 1 Hz; the watchdog allows 4 s.
    #[doc(alias = "F1")]
    Hz1,
    /// 2 Hz; the watchdog allows 2 s.
    #[doc(alias = "F2")]
    Hz2,
    /// 4 Hz; the watchdog allows 1 s.
    #[doc(alias = "F4")]
    Hz4,
    /// 8 Hz; the watchdog allows 1/2 s.
    #[doc(alias = "F8")]
    Hz8,
    /// 16 Hz; the watchdog allows 1/4 s.
    #[doc(alias = "F16")]
    Hz16,
    /// 32 Hz; the watchdog allows 1/8 s.
    #[doc(alias = "F32")]
    Hz32,
    /// 64 Hz; the watchdog allows 1/16 s.
    #[doc(alias = "F64")]
    Hz64,
    /// 128 Hz; the watchdog allows 1/32 s.
    #[doc(alias = "F128")]
    Hz128,
}

/// Every command in the datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Starts the oscillator, or stops it and the bias generator.
    #[doc(alias("SYS EN", "SYS DIS"))]
    System(bool),
    /// Starts or stops the bias generator, which shows or blanks the glass.
    #[doc(alias("LCD ON", "LCD OFF"))]
    Display(bool),
    /// Routes the time base to IRQ in place of the watchdog, or disconnects it.
    #[doc(alias("TIMER EN", "TIMER DIS"))]
    TimeBase(bool),
    /// Starts the counter and routes the watchdog to IRQ, or stops both.
    #[doc(alias("WDT EN", "WDT DIS"))]
    Watchdog(bool),
    /// Sounds or silences the buzzer.
    #[doc(alias("TONE ON", "TONE OFF"))]
    Buzzer(bool),
    /// Clears the time base. It must precede `TimeBase(true)`.
    #[doc(alias = "CLR TIMER")]
    ClearTimeBase,
    /// Clears the watchdog and the time base. It must precede `Watchdog(true)`.
    #[doc(alias = "CLR WDT")]
    ClearWatchdog,
    /// Chooses the system clock.
    Oscillator(Oscillator),
    /// Chooses the bias and the number of commons.
    Bias(Bias, Commons),
    /// Chooses the buzzer's pitch.
    Tone(Tone),
    /// Enables the IRQ pin, which one of the two clears must precede, or lets it float.
    #[doc(alias("IRQ EN", "IRQ DIS"))]
    Interrupt(bool),
    /// Chooses the frequency of the time base and the watchdog.
    Rate(Rate),
    /// Enters the maker's test mode, which is not for users.
    #[doc(alias = "TOPT")]
    Test,
    /// Leaves test mode.
    #[doc(alias = "TNORMAL")]
    Normal,
}

impl Command {
    /// The eight bits that follow the ID. Many C libraries list twice this value, because they
    /// count the ninth, "don't care" bit.
    #[inline(always)]
    pub const fn code(self) -> u8 {
        match self {
            Self::System(on) => on as u8,
            Self::Display(on) => 0x02 | on as u8,
            Self::TimeBase(on) => 0x04 | (on as u8) << 1,
            Self::Watchdog(on) => 0x05 | (on as u8) << 1,
            Self::Buzzer(on) => 0x08 | on as u8,
            Self::ClearTimeBase => 0x0C,
            Self::ClearWatchdog => 0x0E,
            Self::Oscillator(source) => 0x10 | (source as u8) << 2,
            Self::Bias(bias, commons) => 0x20 | (commons as u8) << 2 | bias as u8,
            Self::Tone(tone) => 0x40 | (tone as u8) << 5,
            Self::Interrupt(on) => 0x80 | (on as u8) << 3,
            Self::Rate(rate) => 0xA0 | rate as u8,
            Self::Test => 0xE0,
            Self::Normal => 0xE3,
        }
    }
}

impl From<Command> for u8 {
    fn from(command: Command) -> Self {
        command.code()
    }
}
