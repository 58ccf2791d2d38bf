//! The hardware of a module: chip, bus, font ROM and glass.

use std::fmt;

use super::quirk::{Quirk, Quirks};
use crate::{Interface, speed::Speed};

/// A register map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// The RA8802, or an RA8820 behind a smaller glass.
    #[default]
    Ra8802,
    /// The RA8803, or an RA8822 behind a smaller glass: some registers move, and there are two
    /// pages.
    Ra8803,
}

/// The font ROM that a chip is made with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rom {
    /// Simplified Chinese, in GB2312.
    #[default]
    Gb,
    /// Traditional Chinese, in Big5.
    Big5,
}

/// Where an RA8803 keeps the two bits of a grey pixel, which nobody has published.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GreyBits {
    /// Page 1 has the high bit, and page 2 the low one.
    #[default]
    FirstPageHigh,
    /// Page 2 has the high bit, and page 1 the low one.
    SecondPageHigh,
    /// A data byte is four pixels of two bits, as on the RA8806.
    Adjacent,
}

/// A module's hardware. The default is an RA8802 with the GB ROM, an 8080 bus and a 320x240 glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Config {
    pub(super) interface: Interface,
    pub(super) chip: Chip,
    pub(super) rom: Rom,
    pub(super) grey_bits: GreyBits,
    pub(super) size: (u32, u32),
    pub(super) quirks: Quirks,
    pub(super) speed: Speed,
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
            interface,
            chip: Chip::Ra8802,
            rom: Rom::Gb,
            grey_bits: GreyBits::FirstPageHigh,
            size: (320, 240),
            quirks: Quirks::NONE,
            speed: Speed::NOMINAL,
        }
    }

    /// Sets the register map.
    pub const fn chip(mut self, chip: Chip) -> Self {
        self.chip = chip;
        self
    }

    /// Sets the font ROM.
    pub const fn rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// Sets how an RA8803 stores grey.
    pub const fn grey_bits(mut self, bits: GreyBits) -> Self {
        self.grey_bits = bits;
        self
    }

    /// Sets the size of the glass in pixels, up to 320x240.
    pub const fn size(mut self, width: u32, height: u32) -> Self {
        self.size = (width, height);
        self
    }

    /// Adds a quirk to those that the chip already has.
    pub const fn quirk(mut self, quirk: Quirk) -> Self {
        self.quirks = self.quirks.with(quirk);
        self
    }

    /// Runs the system clock at this percentage of its nominal frequency: 70 is 30 % slow, and 0
    /// counts as 1. Busy times, frames, blinking and the time-out of WLCR bit 4 follow it.
    pub const fn clock_percent(mut self, percent: u8) -> Self {
        self.speed = Speed::new(percent);
        self
    }

    pub(super) fn check(&self) -> Result<(), ConfigError> {
        match self.size {
            _ if self.interface.data_width() == 0 => Err(ConfigError::Interface(self.interface)),
            (1..=320, 1..=240) => Ok(()),
            (width, height) => Err(ConfigError::Size(width, height)),
        }
    }
}

/// A module that cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConfigError {
    /// The bus is not a parallel one.
    Interface(Interface),
    /// The glass has no pixels, or more than the chip drives.
    Size(u32, u32),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interface(bus) => write!(
                f,
                "the RA8802 has no {bus} bus; choose 8080, 6800, 8080-4 or 6800-4"
            ),
            Self::Size(width, height) => write!(
                f,
                "the RA8802 drives from 1x1 to 320x240 dots, not {width}x{height}"
            ),
        }
    }
}

impl std::error::Error for ConfigError {}
