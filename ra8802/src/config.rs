//! What the module is, and how it is to be used.

use lcd_bus::{Protocol, Rs};
use lcd_frame::driver::Ram;
use lcd_text::Encoding;

use crate::registers::{AutoAdvance, Control, CursorControl, Dac, FontControl, Register, Touch};
use crate::{
    Charset, ConfigError, Layout, Orientation, Overflow, Polarity, PowerMode, Shortcuts, Tracking,
};

/// A member of the family. With the wrong one the panel stays blank, and no call fails. The
/// driver's `self_test` tells the two register maps apart; on a write-only bus, try each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Chip {
    /// Up to 320x240, with one page.
    #[default]
    Ra8802,
    /// Up to 240x160, with the RA8802's registers.
    Ra8820,
    /// Up to 320x240, with two pages and the other register map.
    Ra8803,
    /// Up to 240x160, with the RA8803's pages and registers.
    Ra8822,
}

impl Chip {
    pub(crate) const fn has_pages(self) -> bool {
        matches!(self, Self::Ra8803 | Self::Ra8822)
    }
}

/// The system clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Clock {
    /// 1 MHz, on the RA8802 and RA8820.
    Mhz1 = 1,
    /// 3 MHz, on the RA8803 and RA8822.
    Mhz3 = 3,
    /// 4 MHz.
    Mhz4 = 4,
    /// 8 MHz.
    #[default]
    Mhz8 = 8,
    /// 12 MHz, on the RA8803 and RA8822.
    Mhz12 = 12,
}

impl Clock {
    const fn code(self, chip: Chip) -> Option<u8> {
        match (self, chip.has_pages()) {
            (Self::Mhz1, false) | (Self::Mhz3, true) => Some(0),
            (Self::Mhz4, true) => Some(1),
            (Self::Mhz4, false) | (Self::Mhz8, true) => Some(2),
            (Self::Mhz8, false) | (Self::Mhz12, true) => Some(3),
            _ => None,
        }
    }

    /// One period, rounded up.
    const fn period_ns(self) -> u16 {
        match self {
            Self::Mhz1 => 1_000,
            Self::Mhz3 => 334,
            Self::Mhz4 => 250,
            Self::Mhz8 => 125,
            Self::Mhz12 => 84,
        }
    }

    pub(crate) const fn protocol(self, nominal: bool) -> Protocol {
        protocol(self.period_ns(), nominal)
    }
}

/// An access takes three clocks (chapter 6), and gets twice that unless `nominal`. No pulse widths
/// are published, so the strobe and the setup are about twice those of RAiO's other chips.
const fn protocol(period_ns: u16, nominal: bool) -> Protocol {
    let clocks = if nominal { 3 } else { 6 };
    Protocol::new(Rs::Low, 20, 200, clocks * period_ns)
}

/// A module and the way it is used. Start from a preset or from [`Config::new`].
///
/// The defaults are an RA8802 at 8 MHz with a GB2312 ROM, about 70 refreshes a second, and the
/// contrast DAC at half scale.
///
/// ```
/// use ra8802::{Charset, Chip, Config};
///
/// const CONFIG: Config = Config::PANEL_320X240.with_chip(Chip::Ra8803).with_charset(Charset::GB2312);
/// // `init` checks it too, but this way a mistake does not compile.
/// const _: () = assert!(CONFIG.check().is_ok());
///
/// assert_eq!(CONFIG.buffer_len(), 9_600 + 2_400);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) chip: Chip,
    pub(crate) clock: Clock,
    /// These follow from the width and the clock. Kept here, they cost no code in the driver.
    stride: u16,
    pub(crate) period_ns: u16,
    frame_rate_hz: Option<u8>,
    driver_width: u8,
    pub(crate) polarity: Polarity,
    contrast: Option<u8>,
    pub(crate) auto_reset: bool,
    pub(crate) shortcuts: Shortcuts,
    pub(crate) page_flipping: bool,
    tracking: Tracking,
    pub(crate) orientation: Orientation,
    pub(crate) charset: Charset,
    pub(crate) replacement: Option<char>,
    pub(crate) overflow: Overflow,
}

impl Config {
    /// 320x240 on an RA8802, as in the JD320240DZK.
    pub const PANEL_320X240: Self = Self::new(320, 240);
    /// 240x160 on an RA8820.
    pub const PANEL_240X160: Self = Self::new(240, 160).with_chip(Chip::Ra8820);
    /// 240x128 on an RA8820.
    pub const PANEL_240X128: Self = Self::new(240, 128).with_chip(Chip::Ra8820);
    /// 320x240 on an RA8803 at 12 MHz, as firmware in the field runs it.
    pub const PANEL_320X240_RA8803: Self = Self::new(320, 240)
        .with_chip(Chip::Ra8803)
        .with_clock(Clock::Mhz12);
    /// 240x64 on an RA8822 at 12 MHz, as firmware in the field runs it.
    pub const PANEL_240X64_RA8822: Self = Self::new(240, 64)
        .with_chip(Chip::Ra8822)
        .with_clock(Clock::Mhz12);

    /// A panel of up to 320x240 pixels.
    #[doc(alias("resolution", "size"))]
    pub const fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            chip: Chip::Ra8802,
            clock: Clock::Mhz8,
            stride: width.div_ceil(8),
            period_ns: Clock::Mhz8.period_ns(),
            frame_rate_hz: None,
            driver_width: 4,
            polarity: Polarity::ActiveHigh,
            contrast: Some(15),
            auto_reset: false,
            shortcuts: Shortcuts::empty(),
            page_flipping: false,
            tracking: Tracking::Marked,
            orientation: Orientation::UPRIGHT,
            charset: Charset::GB2312_LITERALS,
            replacement: None,
            overflow: Overflow::Error,
        }
    }

    /// Says which member of the family the module carries.
    pub const fn with_chip(self, chip: Chip) -> Self {
        Self { chip, ..self }
    }

    /// Chooses the system clock.
    pub const fn with_clock(self, clock: Clock) -> Self {
        Self {
            clock,
            period_ns: clock.period_ns(),
            ..self
        }
    }

    /// Demands a frame rate, which is met as nearly as a whole divider allows. Without this, the
    /// rate is as near to 70 Hz as the chip can go.
    pub const fn with_frame_rate_hz(self, hz: u8) -> Self {
        Self {
            frame_rate_hz: Some(hz),
            ..self
        }
    }

    /// Says how many bits the glass's column drivers take at a time: 4, the default, or 8.
    #[doc(alias = "DBW")]
    pub const fn with_driver_width(self, driver_width: u8) -> Self {
        Self {
            driver_width,
            ..self
        }
    }

    /// Chooses the level at which the BUSY and INT pins are active.
    pub const fn with_polarity(self, polarity: Polarity) -> Self {
        Self { polarity, ..self }
    }

    /// Sets the contrast DAC, from 0 to 31. Which end is darker depends on the module.
    pub const fn with_contrast(self, contrast: u8) -> Self {
        Self {
            contrast: Some(contrast),
            ..self
        }
    }

    /// Turns the contrast DAC off, for a module whose contrast is set by a potentiometer.
    pub const fn without_contrast_dac(self) -> Self {
        Self {
            contrast: None,
            ..self
        }
    }

    /// Has the chip drop a transfer that is not finished within 2 ms, so that `restore` can get
    /// back in step with it when there is no reset pin.
    ///
    /// An interrupt or another task that holds up the driver for that long then loses a transfer
    /// too, unnoticed. The manual also marks the bit as read-only.
    pub const fn with_auto_reset(self) -> Self {
        Self {
            auto_reset: true,
            ..self
        }
    }

    /// Turns on faster ways that rest on a guess. This chip has [`Shortcuts::PARTIAL_ADDRESS`],
    /// [`Shortcuts::ACTIVE_WINDOW`] and [`Shortcuts::NOMINAL_TIMING`].
    pub const fn with_shortcuts(self, shortcuts: Shortcuts) -> Self {
        Self { shortcuts, ..self }
    }

    /// On the RA8803 and RA8822, makes each flush write the hidden page and then show it, so that
    /// no half-drawn picture is seen. ROM text goes to both pages.
    pub const fn with_page_flipping(self) -> Self {
        Self {
            page_flipping: true,
            ..self
        }
    }

    /// Chooses how the framebuffer finds out what to send.
    pub const fn with_tracking(self, tracking: Tracking) -> Self {
        Self { tracking, ..self }
    }

    /// Turns or mirrors all drawing. Windows and the cursor stay in the panel's own coordinates,
    /// and ROM text is refused.
    pub const fn with_orientation(self, orientation: Orientation) -> Self {
        Self {
            orientation,
            ..self
        }
    }

    /// Says which ROM the chip has, GB2312 or Big5, and whether to link the table that encodes
    /// Chinese strings at run time.
    ///
    /// The default is [`Charset::GB2312_LITERALS`], which links none: strings are ASCII, `°` and
    /// `℃`, and Chinese comes from [`gb2312!`](crate::gb2312).
    pub const fn with_charset(self, charset: Charset) -> Self {
        Self { charset, ..self }
    }

    /// Prints this in place of a character that the ROM lacks, which is otherwise an error.
    pub const fn with_replacement(self, replacement: char) -> Self {
        Self {
            replacement: Some(replacement),
            ..self
        }
    }

    /// Says what happens to text that reaches the bottom.
    pub const fn with_overflow(self, overflow: Overflow) -> Self {
        Self { overflow, ..self }
    }

    /// Finds the first thing that makes this configuration impossible.
    ///
    /// # Errors
    ///
    /// Gives the reason as a [`ConfigError`].
    pub const fn check(&self) -> Result<(), ConfigError> {
        let small = matches!(self.chip, Chip::Ra8820 | Chip::Ra8822);
        Err(
            if !matches!(
                (small, self.width, self.height),
                (false, 1..=320, 1..=240) | (true, 1..=240, 1..=160)
            ) {
                ConfigError::PanelSize
            } else if self.clock.code(self.chip).is_none() {
                ConfigError::Clock
            } else if !matches!(self.driver_width, 4 | 8) {
                ConfigError::DriverWidth
            } else if !matches!(self.shift_divider(), 1..=255) {
                ConfigError::FrameRate
            } else if matches!(self.contrast, Some(32..)) {
                ConfigError::Contrast
            } else if !self.charset.encoding().is_double_byte() {
                ConfigError::Charset
            } else if self.page_flipping && !self.chip.has_pages() {
                ConfigError::PageFlipping
            } else {
                return Ok(());
            },
        )
    }

    /// The shape of the framebuffer.
    pub const fn layout(&self) -> Layout {
        let ram = Ram {
            stride: self.stride(),
            text: true,
            pages: self.page_flipping,
        };
        ram.layout(self.width, self.height)
            .with_tracking(self.tracking)
            .with_orientation(self.orientation)
    }

    /// The length of the buffer that `init` needs.
    pub const fn buffer_len(&self) -> usize {
        self.layout().buffer_len()
    }

    /// The length of the buffer that `init_grey` needs.
    pub const fn grey_buffer_len(&self) -> usize {
        2 * self.buffer_len()
    }

    /// The bus timing once the clock is set. Registers go with RS low.
    pub const fn protocol(&self) -> Protocol {
        protocol(
            self.period_ns,
            self.shortcuts.contains(Shortcuts::NOMINAL_TIMING),
        )
    }

    /// The frame rate that the panel gets, to the nearest hertz.
    pub const fn frame_rate_hz(&self) -> u32 {
        self.scan_quotient(self.shift_divider())
    }

    /// The manual's formula for register 90h, which gives the divider for a frame rate and the
    /// other way round: clock x driver width / (pixels x `other`), to the nearest.
    const fn scan_quotient(&self, other: u32) -> u32 {
        let pixels = (8 * self.stride() as u32).saturating_mul(self.height as u32);
        let bits = self.clock as u32 * 1_000_000 * self.driver_width as u32;
        let divisor = pixels.saturating_mul(other);
        match bits.saturating_add(divisor / 2).checked_div(divisor) {
            Some(quotient) => quotient,
            None => 0,
        }
    }

    const fn shift_divider(&self) -> u32 {
        match self.frame_rate_hz {
            Some(hz) => self.scan_quotient(hz as u32),
            None => match self.scan_quotient(70) {
                divider @ ..=255 => divider,
                _ => 255,
            },
        }
    }

    pub(crate) const fn stride(&self) -> u16 {
        self.stride
    }

    /// The value of the contrast register.
    pub(crate) const fn dac(&self, contrast: Option<u8>) -> u8 {
        match contrast {
            None => Dac::all().bits(),
            Some(level) if self.chip.has_pages() => level,
            Some(level) => Dac::RUN.bits() | level,
        }
    }

    /// What `init` writes to the registers. No reset value is trusted: the manual's have not been
    /// seen on a chip, and some are undefined.
    #[inline(always)]
    pub(crate) fn registers(&self) -> [u8; Register::TouchSample as usize] {
        let mut control = Control::DISPLAY_ON | Control::NOT_INVERTED;
        control.set(Control::AUTO_RESET, self.auto_reset);
        // Firmware for the RA8803 writes Fxh or 4xh; only the RA8802's bits are published.
        let upper = if self.chip.has_pages() && self.polarity == Polarity::ActiveHigh {
            0xE0
        } else {
            0x40
        };
        let rom = match self.charset.encoding() {
            Encoding::Big5 => FontControl::BIG5,
            _ => FontControl::GB2312,
        };
        let mut values = [0; Register::TouchSample as usize];
        let mut set = |register: Register, value: u8| {
            if let Some(slot) = values.get_mut(register as usize) {
                *slot = value;
            }
        };
        set(Register::Control, PowerMode::Normal as u8 | control.bits());
        set(
            Register::Misc,
            upper | self.polarity as u8 | self.clock.code(self.chip).unwrap_or(0),
        );
        // These are undocumented, and have the values in firmware for the RA8803.
        set(Register::Advanced, 0x10);
        set(Register::Scroll, 0x80);
        set(Register::ScrollBottom, 0xEF);
        set(
            Register::CursorControl,
            AutoAdvance::all().bits() | CursorControl::NOT_INVERSE.bits(),
        );
        // The cursor advances along the rows, and the first page is shown and written.
        set(Register::Pages, 0x91);
        set(Register::BlinkTime, 32);
        set(Register::ShiftClock, self.shift_divider() as u8);
        set(Register::InterruptX, self.edge(Register::DisplayRight));
        set(Register::InterruptY, self.edge(Register::DisplayBottom));
        set(Register::Touch, Touch::UNTOUCHED.bits());
        set(Register::Contrast, self.dac(self.contrast));
        set(Register::Font, (FontControl::CONVERT | rom).bits());
        // The low four bits are reserved and set (register F1h).
        set(Register::FontSize, 0x0F);
        values
    }

    /// Where an edge of a window is when the window is the whole panel. The display window always
    /// is, since it sets the scan (register 28h).
    pub(crate) fn edge(&self, register: Register) -> u8 {
        match register {
            Register::ActiveRight | Register::DisplayRight => (self.stride() - 1) as u8,
            Register::ActiveBottom | Register::DisplayBottom => (self.height - 1) as u8,
            _ => 0,
        }
    }
}
