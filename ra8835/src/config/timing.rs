//! Everything that follows from the crystal: the scan and the bus.

use lcd_bus::{Protocol, Rs};

use super::{Config, quotient, quotient_up};
use crate::ConfigError;

/// A member of the family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Chip {
    /// RAiO's RA8835 or RA8835A: 1 to 18 MHz, or to 16 MHz below 4.5 V.
    #[default]
    Ra8835,
    /// Epson's SED1335 or S1D13305: 1 to 10 MHz.
    Sed1335,
    /// Epson's S1D13700 at one bit per pixel, strapped for indirect addressing: 1 to 60 MHz.
    S1d13700(ClockDivider),
    /// Epson's SED1330, as in the Seiko G242C: 1 to 10 MHz, with a longer strobe.
    Sed1330,
}

impl Chip {
    pub(crate) const fn is_s1d13700(self) -> bool {
        matches!(self, Self::S1d13700(_))
    }
}

/// What an S1D13700's CNF pins divide its clock by.
///
/// Software cannot read it, and **the presets only assume it**. A wrong divider makes the frame
/// rate two or four times too high or too low. To find it, measure the levels of CNF1 and CNF0, or
/// divide the crystal's frequency by that of the FPSHIFT signal (sections 5.3 and 9.1 of Epson's
/// specification).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ClockDivider {
    /// By 4: CNF1 and CNF0 are low.
    By4 = 4,
    /// By 8: CNF1 is low and CNF0 is high.
    By8 = 8,
    /// By 16: CNF1 is high and CNF0 is low.
    By16 = 16,
}

/// The chip's supply voltage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Supply {
    /// 2.7 to 4.5 V. Its timing is safe at 5 V too.
    #[default]
    V3,
    /// 4.5 to 5.5 V.
    V5,
}

/// How the length of a line is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Pace {
    Customary,
    FrameRate(u8),
    Register(u8),
}

/// The frame rate that the datasheet's examples use (page 59).
const CUSTOMARY_HZ: u8 = 70;
/// The slowest crystal that modules are known to carry (pages 61 and 65), apart from one preset.
const SLOWEST_HZ: u32 = 6_000_000;
/// The fastest crystal of an SED1330 or an SED1335.
const SED1330_MOST_HZ: u32 = 10_000_000;

impl Config {
    /// The crystal that the scan is set for.
    const fn nominal_hz(&self) -> u32 {
        match (self.crystal_hz, self.chip) {
            (Some(hz), _) => hz,
            // Modules usually carry 32 to 40 MHz; its page 43 gives 40.
            (None, Chip::S1d13700(_)) => 32_000_000,
            (None, _) => 10_000_000,
        }
    }

    /// The crystal that every wait allows for.
    const fn slowest_hz(&self) -> u32 {
        match self.crystal_hz {
            Some(hz) => hz,
            None => SLOWEST_HZ,
        }
    }

    /// The bus timing for this chip, crystal and supply. Commands go with A0 high.
    pub const fn protocol(&self) -> Protocol {
        // A cycle is the strobe, four clocks and 30 ns (pages 83 to 85). At every crystal that
        // `check` allows, that also outlasts the 75 ns for which a read holds the bus.
        let recovery = self.clocks_ns(4) + 30;
        let (setup, strobe, recovery) = match (self.chip, self.crystal_hz, self.supply) {
            // Reads need 4 clocks and 20 ns, and a read after a write starts 10 clocks and 2 ns
            // later (S1D13700 page 29).
            (Chip::S1d13700(_), ..) => (10, self.clocks_ns(5) + 20, self.clocks_ns(5)),
            // These are the figures that u8g2 takes from the G242C's datasheet.
            (Chip::Sed1330, ..) | (_, None, _) => (30, 220, recovery),
            (_, Some(..=SED1330_MOST_HZ), _) if self.may_be_sed1330 => (30, 220, recovery),
            (.., Supply::V5) => (10, 120, recovery),
            (.., Supply::V3) => (10, 150, recovery),
        };
        Protocol::new(Rs::High, setup, strobe as u16, recovery as u16)
    }

    /// The frame rate that the panel gets, rounded down. It is exact only if the crystal is named.
    pub const fn frame_rate_hz(&self) -> u32 {
        quotient(self.nominal_hz(), self.frame_clocks())
    }

    /// A time in which the scan is sure to start a new refresh. The datasheet's formulas for the
    /// frame rate (pages 58 and 65) differ by a few per cent, so it has an eighth to spare.
    pub(crate) const fn frame_ns(&self) -> u32 {
        let us = quotient_up(self.frame_clocks(), self.slowest_hz() / 1_000_000);
        us.saturating_mul(1_125)
    }

    /// The longest that a few clocks take, rounded up.
    const fn clocks_ns(&self, clocks: u32) -> u32 {
        quotient_up(clocks * 1_000_000, self.slowest_hz() / 1_000)
    }

    /// When in a line a write is sure to cause no snow: its start and its length, in ns. The gap
    /// opens after 45 clocks, and lasts (TC/R - C/R - 7) x 9 of them (page 40). It is `None` unless
    /// that has room for four bytes at the chip's full speed.
    pub(crate) fn gap_between_lines_ns(&self) -> Option<(u32, u32)> {
        let named = self.with_crystal_hz(self.nominal_hz());
        let clocks = 9 * self.line_length().saturating_sub(self.columns() + 7);
        let (opens, closes) = (self.clocks_ns(45), named.clocks_ns(45 + clocks));
        (named.clocks_ns(clocks) >= 4 * named.protocol().cycle_ns(Rs::Low))
            .then_some((opens, closes.saturating_sub(opens)))
    }

    /// A line takes `slot * [TC/R] + extra` clocks: this gives `(slot, extra)`.
    const fn line_formula(&self) -> (u32, i32) {
        let Chip::S1d13700(divider) = self.chip else {
            // Page 58, as serdisplib reads it.
            return (9, 1);
        };
        // S1D13700 specification, section 15.1.1.
        let (slot, columns, width) = (2 * divider as u32, self.columns(), self.cell_width as u32);
        let unit = if width < 8 { 4 } else { 8 };
        let units = quotient(columns * width, unit);
        let fetch = (quotient(2 * units * unit, width) + units.wrapping_neg() % 16) / 2;
        (slot, slot as i32 * (fetch as i32 - columns as i32))
    }

    const fn frame_clocks(&self) -> u32 {
        let (slot, extra) = self.line_formula();
        let line = slot
            .saturating_mul(self.line_length())
            .saturating_add_signed(extra);
        line.saturating_mul(self.height as u32)
    }

    /// The time of a line in bytes, which is one more than the TC/R register.
    pub(super) const fn line_length(&self) -> u32 {
        let hz = match self.pace {
            Pace::Register(register) => return register as u32 + 1,
            Pace::FrameRate(hz) => hz,
            Pace::Customary => CUSTOMARY_HZ,
        };
        let (slot, extra) = self.line_formula();
        let clocks = quotient(self.nominal_hz(), self.height as u32 * hz as u32);
        let length = quotient(clocks.saturating_add_signed(-extra), slot);
        match self.pace {
            Pace::Customary if length < self.columns() + 4 => self.columns() + 4,
            Pace::Customary if length > 256 => 256,
            // The module may have a slower crystal than the assumed one, and so reach the rate.
            _ if length > 256 && self.crystal_hz.is_none() && self.chip.is_s1d13700() => 256,
            _ => length,
        }
    }

    pub(super) const fn check_timing(&self) -> Result<(), ConfigError> {
        // The oscillator's range is on page 82, and TC/R's on page 19.
        let fastest = match (self.chip, self.supply) {
            (Chip::Ra8835, Supply::V5) => 18_000_000,
            (Chip::Ra8835, Supply::V3) => 16_000_000,
            (Chip::Sed1335 | Chip::Sed1330, _) => SED1330_MOST_HZ,
            (Chip::S1d13700(_), _) => 60_000_000,
        };
        let (length, least) = (self.line_length(), self.columns() + 4);
        if self.nominal_hz() < 1_000_000 || self.nominal_hz() > fastest {
            Err(ConfigError::Crystal)
        } else if length < least || length > 256 {
            Err(ConfigError::LineLength {
                needed: length as i32 - 1,
                min: (least - 1) as u8,
                max: 255,
            })
        } else {
            Ok(())
        }
    }
}
