//! What the module is, and how it is to be used.

use raio_cog::{Setup, Spec, Variant};

use crate::registers::{DEFINED, Effects, Register};
use crate::{Bias, ConfigError, Regulator};

/// A module and the way it is used. Start from a preset or from [`Config::new`].
///
/// No firmware for a real RA8825 is known, so the default voltages come from the datasheet alone:
/// 1/6 bias, the regulator at 3.5 times and contrast 31. That gives 5.6 V however its formula is
/// read, and section 6-4-1 says that about 5 V suits most glass. Take yours from the glass's
/// datasheet.
///
/// ```
/// use ra8825::{Bias, Config};
///
/// const CONFIG: Config = Config::PANEL_128X32.with_bias(Bias::Over5).with_contrast(20);
/// // `init` checks it too, but this way a mistake does not compile.
/// const _: () = assert!(CONFIG.check().is_ok());
///
/// assert_eq!(CONFIG.buffer_len(), 512 + 64);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    setup: Setup,
}

impl Config {
    /// 128x32, the chip's full size.
    pub const PANEL_128X32: Self = Self::new(128, 32);
    /// 96x32.
    pub const PANEL_96X32: Self = Self::new(96, 32);
    /// 128x16.
    pub const PANEL_128X16: Self = Self::new(128, 16);

    /// The highest voltage on the glass that the chip allows in use, in millivolts (table 9-2). Its
    /// absolute maximum is 8.0 V.
    pub const MAX_V0_MILLIVOLTS: u16 = 7_800;

    /// A panel of up to 128x32 pixels, wired from SEG0.
    #[doc(alias("resolution", "size"))]
    pub const fn new(width: u16, height: u16) -> Self {
        let config = Self {
            setup: Setup::new(width, height),
        };
        config
            .with_bias(Bias::Over6)
            .with_regulator(Regulator::Times3_5)
            .with_contrast(31)
    }

    /// Sets the regulator, which with the contrast gives the voltage on the glass.
    pub const fn with_regulator(mut self, regulator: Regulator) -> Self {
        self.setup.regulator_bits = regulator as u8;
        self
    }

    /// The highest voltage on the glass, V0, that the regulator can ask for, in millivolts. Keep it
    /// at or below [`MAX_V0_MILLIVOLTS`](Self::MAX_V0_MILLIVOLTS).
    ///
    /// This is the voltage at contrast 31. A lower contrast gives less, but nobody knows how much
    /// less, because the formula in section 6-4-2 is wrong. The real V0 also cannot be above the
    /// booster's output.
    ///
    /// It is `None` if the module supplies the reference or V0 itself.
    ///
    /// ```
    /// use ra8825::{Config, Regulator};
    ///
    /// assert_eq!(Config::PANEL_128X32.v0_millivolts(), Some(5_600));
    /// let highest = Config::PANEL_128X32.with_regulator(Regulator::Times5);
    /// assert!(highest.v0_millivolts() > Some(Config::MAX_V0_MILLIVOLTS));
    /// ```
    #[doc(alias("voltage", "VLCD"))]
    pub const fn v0_millivolts(&self) -> Option<u16> {
        // The reference is 1.6 V. The ratio starts at 2 and rises in halves (register 12h).
        let halves = 4 + (self.setup.regulator_bits >> 3) as u16;
        if self.setup.regulates() {
            Some(800 * halves)
        } else {
            None
        }
    }

    raio_cog::config_methods!();

    /// Finds the first thing that makes this configuration impossible.
    ///
    /// # Errors
    ///
    /// Gives the reason as a [`ConfigError`].
    pub const fn check(&self) -> Result<(), ConfigError> {
        self.setup.check(&Self::SPEC)
    }
}

#[doc(hidden)]
impl Variant for Config {
    const SPEC: Spec = Spec {
        max_width: 128,
        duties: &[16, 32],
        defined: DEFINED,
        // The eighth ratio of the regulator, and both mirrors without the icons'.
        forbidden: &[
            (Register::DriverB, 0x38, 0x38),
            (Register::DriverA, 0x0B, 0x03),
        ],
        text: false,
        max_drive_current: 7,
        max_cursor_height: 8,
        least_window: 2,
        blink_window: Effects::BLINK_WINDOW.bits(),
        sleeps_with_supplies: true,
        // Section 6-9.
        is_deaf_while_starting: true,
        // Section 9-3-3 asks for 100 ns, and then for up to 250 ms, which is doubled.
        reset_ns: 1_000_000,
        start_up_ns: 500_000_000,
        // The datasheet has no figure for the clear. This is 20 times the RA8816's.
        clear_us: 1_000,
    };

    fn setup(&self) -> &Setup {
        &self.setup
    }
}
