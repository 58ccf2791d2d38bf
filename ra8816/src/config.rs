//! What the module is, and how it is to be used.

use lcd_text::Encoding;
use raio_cog::{Setup, Spec, Variant};

use crate::registers::{DEFINED, Effects, SIMPLIFIED};
use crate::{Bias, BoosterClock, Charset, ConfigError, Overflow, Regulator};

/// A module and the way it is used. Start from a preset or from [`Config::new`].
///
/// The right voltages depend on the glass. The defaults are the lowest that firmware in the field
/// uses: 1/6 bias, the regulator at 5 times and contrast 12.
///
/// ```
/// use ra8816::{Charset, Config};
///
/// const CONFIG: Config = Config::PANEL_128X64.with_charset(Charset::GB2312).with_contrast(16);
/// // `init` checks it too, but this way a mistake does not compile.
/// const _: () = assert!(CONFIG.check().is_ok());
///
/// assert_eq!(CONFIG.buffer_len(), 1_024 + 256);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    pub(crate) setup: Setup,
    pub(crate) charset: Charset,
    pub(crate) last_code: u16,
    pub(crate) replacement: Option<char>,
    pub(crate) overflow: Overflow,
    pub(crate) text_wait_us: u16,
}

impl Config {
    /// 144x64, the chip's full size.
    pub const PANEL_144X64: Self = Self::new(144, 64);
    /// 128x64, with the voltages of UP-Tech's LUBY controller.
    pub const PANEL_128X64: Self = Self::new(128, 64);
    /// 128x64, with the higher voltages of Yiri's ZigBee handset.
    pub const PANEL_128X64_YIRI: Self = Self::new(128, 64)
        .with_bias(Bias::Over9)
        .with_contrast(15)
        .with_regulator(Regulator::Times6_4)
        .with_booster_clock(BoosterClock::By8);
    /// 132x64, with the voltages of the openmag magnetometer.
    pub const PANEL_132X64: Self = Self::new(132, 64)
        .with_bias(Bias::Over8)
        .with_contrast(7)
        .with_regulator(Regulator::Times6_4)
        .with_drive_current(3);

    /// The highest voltage on the glass that the chip allows in use, in millivolts (section 9-2).
    /// Its absolute maximum is 14 V.
    pub const MAX_V0_MILLIVOLTS: u16 = 12_000;

    /// A panel of up to 144x64 pixels, wired from SEG0 and for the smallest duty that holds it: 32,
    /// 48, 54 or 64 rows.
    #[doc(alias("resolution", "size"))]
    pub const fn new(width: u16, height: u16) -> Self {
        let config = Self {
            setup: Setup::new(width, height),
            charset: Charset::ASCII,
            last_code: u16::MAX,
            replacement: None,
            overflow: Overflow::Error,
            // The datasheet has no figure. This is the longest wait in firmware in the field.
            text_wait_us: 1_000,
        };
        let config = config.with_charset(Charset::GB2312_LITERALS);
        config
            .with_bias(Bias::Over6)
            .with_regulator(Regulator::Times5)
            .with_contrast(12)
    }

    /// Sets the regulator, which with the contrast gives the voltage on the glass.
    pub const fn with_regulator(mut self, regulator: Regulator) -> Self {
        self.setup.regulator_bits = regulator as u8;
        self
    }

    /// The voltage on the glass, V0, that the regulator and the contrast ask for, in millivolts.
    /// Keep it at or below [`MAX_V0_MILLIVOLTS`](Self::MAX_V0_MILLIVOLTS).
    ///
    /// The datasheet has two formulas. This is the one in section 6-4-2, which gives the higher
    /// voltage; table 6-3 gives up to a fifth less. The real V0 also cannot be above the booster's
    /// output.
    ///
    /// It is `None` if the module supplies the reference, the divider or V0 itself, and for a
    /// contrast above 31.
    ///
    /// ```
    /// use ra8816::{Config, Regulator};
    ///
    /// let config = Config::PANEL_128X64.with_regulator(Regulator::Times6_4);
    /// let is_safe = |contrast| config.with_contrast(contrast).v0_millivolts() <= Some(Config::MAX_V0_MILLIVOLTS);
    /// assert!(is_safe(22) && !is_safe(23));
    /// ```
    #[doc(alias("voltage", "VLCD"))]
    pub const fn v0_millivolts(&self) -> Option<u16> {
        let (bits, contrast) = (self.setup.regulator_bits, self.setup.contrast as u32);
        if !self.setup.regulates() || bits == Regulator::ExternalDivider as u8 || contrast > 31 {
            return None;
        }
        // The ratio starts at 3 and rises in halves, but its last step is 6.4 (register 12h).
        let tenths = match bits >> 3 {
            7 => 64,
            step => 30 + 5 * step as u32,
        };
        // The reference is 2.1 V, less 2/162 of that for each step of the contrast below 31.
        Some((210 * tenths * (100 + 2 * contrast)).div_ceil(162) as u16)
    }

    /// Says which ROM the chip has, GB2312 in the RA8816-S or Big5 in the RA8816-T, and whether to
    /// link the table that encodes Chinese strings at run time.
    ///
    /// The default is [`Charset::GB2312_LITERALS`], which links none: strings are ASCII, `°` and
    /// `℃`, and Chinese comes from [`gb2312!`](crate::gb2312).
    pub const fn with_charset(mut self, charset: Charset) -> Self {
        self.setup.system_bits = if matches!(charset.encoding(), Encoding::Big5) {
            0
        } else {
            SIMPLIFIED
        };
        Self { charset, ..self }
    }

    /// Refuses characters above this code. The Big5 ROM is too small for all of level 2, and which
    /// part it has is not published; with C67Eh, only level 1 is printed.
    pub const fn with_last_code(self, last_code: u16) -> Self {
        Self { last_code, ..self }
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

    /// Sets the wait after each byte of text. The datasheet has no figure; firmware in the field
    /// waits from 350 to 1,000 microseconds, and the default is the longest.
    pub const fn with_text_wait_us(self, text_wait_us: u16) -> Self {
        Self {
            text_wait_us,
            ..self
        }
    }

    raio_cog::config_methods!();

    /// Finds the first thing that makes this configuration impossible.
    ///
    /// # Errors
    ///
    /// Gives the reason as a [`ConfigError`].
    pub const fn check(&self) -> Result<(), ConfigError> {
        if self.charset.encoding().is_double_byte() {
            self.setup.check(&Self::SPEC)
        } else {
            Err(ConfigError::Charset)
        }
    }
}

#[doc(hidden)]
impl Variant for Config {
    const SPEC: Spec = Spec {
        max_width: 144,
        duties: &[32, 48, 54, 64],
        defined: DEFINED,
        forbidden: &[],
        text: true,
        max_drive_current: 3,
        max_cursor_height: 16,
        least_window: 1,
        blink_window: Effects::BLINK.union(Effects::BLINK_WINDOW).bits(),
        sleeps_with_supplies: false,
        // openmag writes the contrast straight after waking.
        is_deaf_while_starting: false,
        // Twice the 30 ms and the 150 ms of section 9-3-3.
        reset_ns: 60_000_000,
        start_up_ns: 300_000_000,
        // Twice the figure that register 01h gives.
        clear_us: 100,
    };

    fn setup(&self) -> &Setup {
        &self.setup
    }
}
