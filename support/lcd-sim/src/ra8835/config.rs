//! The hardware of a module: chip, crystal, supply, RAM and glass.

use std::fmt;

use super::quirk::{Quirk, Quirks};
use crate::{Interface, parallel::Timing, speed::Speed};

/// A member of the RA8835's family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// RAiO's RA8835, from 1 to 18 MHz (16 MHz below 4.5 V).
    #[default]
    Ra8835,
    /// Epson's SED1335, up to 10 MHz, with a longer reset pulse. The RA8835's bus timing stands in
    /// for its own.
    Sed1335,
    /// Epson's S1D13700F01 at 1 bit per pixel, up to 60 MHz, with 32 KiB inside and no status.
    ///
    /// It powers up asleep and wakes on SYSTEM SET's first parameter. As field firmware suggests,
    /// the values that come within 1 ms of the waking opcode are lost: wait, or send the command
    /// twice. The [module](super#the-s1d13700) lists its other rules.
    S1d13700,
    /// Epson's SED1330, from 1 to 10 MHz. It needs a 1 ms reset pulse, a 220 ns strobe and 30 ns of
    /// address setup. The RA8835's figures stand in for the rest of its bus timing.
    Sed1330,
}

/// The chip's supply voltage, which selects the bus timing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supply {
    /// 4.5 to 5.5 V.
    #[default]
    V5,
    /// 2.7 to 4.5 V.
    V3,
}

/// A module's hardware. The default is an RA8835 on an 8080 bus at 10 MHz and 5 V, with 64 KiB of
/// RAM and a 320x240 glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Config {
    pub(super) chip: Chip,
    pub(super) interface: Interface,
    pub(super) width: u32,
    pub(super) height: u32,
    crystal_hz: u32,
    pub(super) clock_divider: u8,
    pub(super) seed: u64,
    pub(super) quirks: Quirks,
    pub(super) speed: Speed,
    supply: Supply,
    ram_bytes: Option<usize>,
}

impl Default for Config {
    fn default() -> Self {
        Self::new(Interface::I8080)
    }
}

impl Config {
    /// The default module on this bus.
    pub const fn new(interface: Interface) -> Self {
        Self {
            chip: Chip::Ra8835,
            interface,
            width: 320,
            height: 240,
            crystal_hz: 10_000_000,
            clock_divider: 4,
            seed: 8835,
            quirks: Quirks::NONE,
            speed: Speed::NOMINAL,
            supply: Supply::V5,
            ram_bytes: None,
        }
    }

    /// Sets the chip.
    pub const fn chip(self, chip: Chip) -> Self {
        Self { chip, ..self }
    }

    /// Sets the size of the glass in pixels, up to 1920x256.
    pub const fn size(self, width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            ..self
        }
    }

    /// Sets the crystal's frequency.
    pub const fn crystal_hz(self, crystal_hz: u32) -> Self {
        Self { crystal_hz, ..self }
    }

    /// Sets the supply voltage.
    pub const fn supply(self, supply: Supply) -> Self {
        Self { supply, ..self }
    }

    /// Sets the RAM fitted, a power of two up to 64 KiB. Higher addresses wrap round to it.
    pub const fn ram_bytes(self, bytes: usize) -> Self {
        Self {
            ram_bytes: Some(bytes),
            ..self
        }
    }

    /// Sets the S1D13700's strapped clock divider: 4 (the default), 8 or 16.
    pub const fn clock_divider(self, clock_divider: u8) -> Self {
        Self {
            clock_divider,
            ..self
        }
    }

    /// Chooses the garbage that RAM holds at power-up.
    pub const fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Adds a quirk to those that the chip already has.
    pub const fn quirk(self, quirk: Quirk) -> Self {
        Self {
            quirks: self.quirks.with(quirk),
            ..self
        }
    }

    /// Runs the oscillator at this percentage of the crystal's frequency: 70 is 30 % slow, and 0
    /// counts as 1. Only the nominal frequency has to be in the chip's range.
    pub const fn clock_percent(self, percent: u8) -> Self {
        Self {
            speed: Speed::new(percent),
            ..self
        }
    }

    /// The frequency at which the oscillator really runs.
    pub(super) fn oscillator_hz(&self) -> u64 {
        self.speed.hertz(self.crystal_hz).into()
    }

    pub(super) fn is_s1d13700(&self) -> bool {
        self.chip == Chip::S1d13700
    }

    pub(super) fn ram_size(&self) -> usize {
        self.ram_bytes
            .unwrap_or(if self.is_s1d13700() { 0x8000 } else { 0x1_0000 })
    }

    pub(super) fn check(&self) -> Result<(), ConfigError> {
        let top_mhz = match (self.chip, self.supply) {
            (Chip::Ra8835, Supply::V5) => 18,
            (Chip::Ra8835, Supply::V3) => 16,
            (Chip::Sed1330 | Chip::Sed1335, _) => 10,
            (Chip::S1d13700, _) => 60,
        };
        let ram = self.ram_size();
        if self.interface.data_width() != 8 {
            Err(ConfigError::Interface(self.interface))
        } else if !(1..=1920).contains(&self.width) || !(1..=256).contains(&self.height) {
            Err(ConfigError::Size(self.width, self.height))
        } else if !(1_000_000..=top_mhz * 1_000_000).contains(&self.crystal_hz) {
            Err(ConfigError::Crystal(self.crystal_hz))
        } else if !ram.is_power_of_two() || ram > 0x1_0000 || self.is_s1d13700() && ram != 0x8000 {
            Err(ConfigError::Ram(ram))
        } else if ![4, 8, 16].contains(&self.clock_divider) {
            Err(ConfigError::ClockDivider(self.clock_divider))
        } else {
            Ok(())
        }
    }

    /// The length of this many oscillator periods, in whole ns.
    pub(super) fn clocks(&self, count: u64) -> u64 {
        count * 1_000_000_000 / self.oscillator_hz()
    }

    pub(super) fn reset_pulse(&self) -> u64 {
        match self.chip {
            Chip::Ra8835 => self.clocks(10),
            Chip::Sed1335 => 200_000,
            // The SED1330's is from lcdproc's notes, and the S1D13700's from its page 25.
            Chip::Sed1330 | Chip::S1d13700 => 1_000_000,
        }
    }

    /// The bus timing that follows an access of this sort (RA8835 section 10-3, S1D13700 tables 7-4
    /// and 7-7).
    pub(super) fn timing(&self, after: Cycle) -> Timing {
        let by_supply = |v5, v3| if self.supply == Supply::V5 { v5 } else { v3 };
        let m6800 = self.interface.is_6800();
        if self.is_s1d13700() {
            return Timing {
                address_setup: 5,
                address_hold: 7,
                write_pulse: self.clocks(5),
                read_pulse: self.clocks(5),
                recovery: if after.read {
                    self.clocks(1)
                } else {
                    self.clocks(2) + 2
                },
                data_setup: self.clocks(2) + 5,
                data_hold: 5,
                access: self.clocks(4) + by_supply(20, 18),
                release: if m6800 { 55 } else { 14 },
                ..Timing::default()
            };
        }
        // The cycle time includes the strobe, so what it fixes is the gap between strobes. The
        // other bound on it, tACV + 245, is the lower one at every crystal that the chip takes.
        let recovery = if after.memory_or_system {
            self.clocks(4) + 75 - by_supply(80, 90)
        } else {
            self.clocks(4) + 30
        };
        let by_bus = |i8080, m6800_value| if m6800 { m6800_value } else { i8080 };
        let (address_setup, pulse) = if self.chip == Chip::Sed1330 {
            // u8g2 takes these from the sheet of Seiko's G242C module.
            (30, 220)
        } else {
            (by_bus(0, by_supply(0, 10)), by_supply(120, 150))
        };
        Timing {
            address_setup,
            address_hold: by_bus(10, 0),
            write_pulse: pulse,
            read_pulse: pulse,
            recovery,
            cycle: 0,
            data_setup: by_bus(120, by_supply(100, 120)),
            data_hold: by_bus(5, 0),
            access: by_bus(by_supply(50, 80), by_supply(85, 130)),
            release: by_bus(by_supply(50, 55), by_supply(50, 75)),
        }
    }
}

/// What decides how long the chip needs after an access.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cycle {
    pub read: bool,
    pub memory_or_system: bool,
}

/// A module that cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConfigError {
    /// The chip has no such bus.
    Interface(Interface),
    /// The glass is empty or too large.
    Size(u32, u32),
    /// The crystal is outside the chip's range at this supply.
    Crystal(u32),
    /// The chip cannot have this much RAM.
    Ram(usize),
    /// The clock divider is not 4, 8 or 16.
    ClockDivider(u8),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interface(bus) => write!(f, "the RA8835 has no {bus} bus; choose 8080 or 6800"),
            Self::Size(width, height) => write!(
                f,
                "a glass of {width}x{height} is not between 1x1 and 1920x256"
            ),
            Self::Crystal(hz) => write!(f, "a crystal of {hz} Hz is outside the chip's range"),
            Self::Ram(bytes) => write!(
                f,
                "{bytes} bytes of RAM is not a power of two up to 64 KiB (32 KiB exactly on the S1D13700)"
            ),
            Self::ClockDivider(divider) => {
                write!(f, "a clock divider of {divider} is not 4, 8 or 16")
            }
        }
    }
}

impl std::error::Error for ConfigError {}
