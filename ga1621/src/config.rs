//! What the driver must know about a module before it starts.

use lcd_bus::SegmentTiming;

use crate::{Bias, Commons, ConfigError, Glass, Oscillator, Shortcuts};

/// The chip's supply voltage, which sets how fast the bus may run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 3 V or 3.3 V: writes at 150 kHz. This speed suits any supply.
    #[default]
    V3,
    /// 5 V: writes at 300 kHz. The inputs then need 4 V, which 3.3 V logic does not reach.
    V5,
}

impl Supply {
    pub(crate) const fn timing(self) -> SegmentTiming {
        match self {
            Self::V3 => SegmentTiming::V3,
            Self::V5 => SegmentTiming::V5,
        }
    }
}

/// A module: its glass, how the glass is driven, its clock and its supply.
///
/// ```
/// use ga1621::{Config, Supply};
///
/// const CONFIG: Config = Config::PDC_6X1.with_supply(Supply::V5);
/// const _: () = assert!(CONFIG.check().is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    glass: &'static Glass,
    bias: Bias,
    commons: Commons,
    oscillator: Oscillator,
    supply: Supply,
    pub(crate) strict_text: bool,
}

impl Config {
    /// The common six-digit module with a battery gauge: [`Glass::PDC_6X1`].
    pub const PDC_6X1: Self = Self::new(&Glass::PDC_6X1);
    /// The display of the Sonoff POWR3 and THR3: [`Glass::SONOFF`].
    pub const SONOFF: Self = Self::new(&Glass::SONOFF);
    /// The four-digit clock module: [`Glass::CLOCK_4`].
    pub const CLOCK_4: Self = Self::new(&Glass::CLOCK_4);
    /// Four digits with a degree sign: [`Glass::TRANSPOSED_4`].
    pub const TRANSPOSED_4: Self = Self::new(&Glass::TRANSPOSED_4);
    /// Eight 14-segment characters: [`Glass::STARBURST_8`].
    pub const STARBURST_8: Self = Self::new(&Glass::STARBURST_8);
    /// An inverter's display with three numbers: [`Glass::LCM0844`].
    pub const LCM0844: Self = Self::new(&Glass::LCM0844);
    /// An inverter's display with three numbers: [`Glass::LCM88128`].
    pub const LCM88128: Self = Self::new(&Glass::LCM88128);
    /// Four digits with a colon, a battery and a signal gauge: [`Glass::LCM59011`].
    pub const LCM59011: Self = Self::new(&Glass::LCM59011);

    /// `glass` with the internal oscillator and a 3 V supply. Unless the glass states otherwise, it
    /// is driven at 1/3 bias on four commons.
    pub const fn new(glass: &'static Glass) -> Self {
        Self {
            glass,
            bias: Bias::Third,
            commons: Commons::Four,
            oscillator: Oscillator::Internal,
            supply: Supply::V3,
            strict_text: false,
        }
        .with_glass(glass)
    }

    /// With another glass, and with the bias and the commons that it states, if any.
    pub const fn with_glass(mut self, glass: &'static Glass) -> Self {
        if let Some(bias) = glass.stated_bias {
            self.bias = bias;
        }
        if let Some(commons) = glass.stated_commons {
            self.commons = commons;
        }
        Self { glass, ..self }
    }

    /// With another bias.
    pub const fn with_bias(self, bias: Bias) -> Self {
        Self { bias, ..self }
    }

    /// With another number of commons.
    pub const fn with_commons(self, commons: Commons) -> Self {
        Self { commons, ..self }
    }

    /// With another clock source.
    pub const fn with_oscillator(self, oscillator: Oscillator) -> Self {
        Self { oscillator, ..self }
    }

    /// With another supply voltage.
    pub const fn with_supply(self, supply: Supply) -> Self {
        Self { supply, ..self }
    }

    /// Refuses the characters that a digit can only approximate, such as `W` on seven segments.
    /// It also refuses to leave out a unit that looks like a numeral.
    pub const fn with_strict_text(self, strict_text: bool) -> Self {
        Self {
            strict_text,
            ..self
        }
    }

    /// Takes the setting that every chip's `Config` takes. All that this driver does is proven by
    /// firmware in the field, so none of the shortcuts applies to it.
    pub const fn with_shortcuts(self, shortcuts: Shortcuts) -> Self {
        let _ = shortcuts;
        self
    }

    /// The glass.
    pub const fn glass(&self) -> &'static Glass {
        self.glass
    }

    /// The bias.
    pub const fn bias(&self) -> Bias {
        self.bias
    }

    /// The number of commons.
    pub const fn commons(&self) -> Commons {
        self.commons
    }

    /// The clock source.
    pub const fn oscillator(&self) -> Oscillator {
        self.oscillator
    }

    /// The supply voltage.
    pub const fn supply(&self) -> Supply {
        self.supply
    }

    /// What `init` checks before a pin moves.
    ///
    /// # Errors
    ///
    /// Fails if the glass has a segment on a common that would not be driven.
    pub const fn check(&self) -> Result<(), ConfigError> {
        let needed = self.glass.commons();
        if needed.count() > self.commons.count() {
            return Err(ConfigError::TooFewCommons { needed });
        }
        Ok(())
    }
}

impl Default for Config {
    /// [`Config::PDC_6X1`].
    fn default() -> Self {
        Self::PDC_6X1
    }
}
