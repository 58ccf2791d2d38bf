//! Choosing the straps, the ROM and the module around the chip.

use std::fmt;

use super::bus::{Bus, HIGHEST_ADDRESS};
use super::chip::Chip;
use super::glass::Glass;
use super::variant::{Part, RA8816, RA8825, Variant};
use super::{Cog, Quirk, Ra8816, Ra8825, Rom, Supply};
use crate::{Interface, speed::Speed};

/// A module that cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConfigError {
    /// The chip has no such bus.
    Bus(Interface),
    /// The glass is empty, or larger than the chip can drive.
    Size {
        /// The width and height asked for.
        wanted: (u32, u32),
        /// The most that the chip drives.
        largest: (u32, u32),
    },
    /// The I2C address is above 3Fh.
    Address(u8),
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(interface) => write!(f, "the chip has no `{interface}` bus"),
            Self::Size {
                wanted: (width, height),
                largest: (columns, rows),
            } => {
                write!(
                    f,
                    "the chip drives from 1x1 to {columns}x{rows} dots, not {width}x{height}"
                )
            }
            Self::Address(address) => {
                write!(
                    f,
                    "the I2C address {address:02X}h is above {HIGHEST_ADDRESS:02X}h"
                )
            }
        }
    }
}

impl std::error::Error for ConfigError {}

impl Ra8816 {
    /// A chip strapped for `interface`, with the GB2312 ROM and the I2C address 3Fh.
    ///
    /// # Errors
    ///
    /// Fails if the chip has no such bus.
    pub fn new(interface: Interface) -> Result<Self, ConfigError> {
        Self::strapped(&RA8816, interface)
    }

    /// The same chip with another font ROM.
    #[must_use]
    pub fn with_rom(mut self, rom: Rom) -> Self {
        self.chip.rom = rom;
        self
    }

    /// The same chip strapped for another I2C address.
    ///
    /// # Errors
    ///
    /// Fails if `address` is above 3Fh.
    pub fn with_address(mut self, address: u8) -> Result<Self, ConfigError> {
        if address > HIGHEST_ADDRESS {
            return Err(ConfigError::Address(address));
        }
        self.bus.strap(address);
        Ok(self)
    }

    /// The same chip with resistors on its VR pad, so that the glass also lights with IRS clear.
    #[must_use]
    pub fn with_external_divider(mut self) -> Self {
        self.glass.external_divider = true;
        self
    }
}

impl Ra8825 {
    /// A chip strapped for `interface`.
    ///
    /// # Errors
    ///
    /// Fails if the chip has no such bus. It has no I2C.
    pub fn new(interface: Interface) -> Result<Self, ConfigError> {
        Self::strapped(&RA8825, interface)
    }
}

impl<const PART: u16> Cog<PART> {
    fn strapped(variant: &'static Variant, interface: Interface) -> Result<Self, ConfigError> {
        if interface == Interface::Ht1621
            || (interface, variant.part) == (Interface::I2c, Part::Ra8825)
        {
            return Err(ConfigError::Bus(interface));
        }
        let (width, height) = largest_glass(variant);
        Ok(Self {
            interface,
            bus: Bus::new(interface, variant),
            chip: Chip::new(variant),
            glass: Glass {
                width,
                height,
                supply: Supply::default(),
                external_divider: false,
            },
        })
    }

    /// The same chip on a glass of another size, not counting the icon row.
    ///
    /// # Errors
    ///
    /// Fails if the glass is empty or larger than the chip can drive.
    pub fn with_size(mut self, width: u32, height: u32) -> Result<Self, ConfigError> {
        let largest = largest_glass(self.chip.variant);
        if !(1..=largest.0).contains(&width) || !(1..=largest.1).contains(&height) {
            return Err(ConfigError::Size {
                wanted: (width, height),
                largest,
            });
        }
        (self.glass.width, self.glass.height) = (width, height);
        Ok(self)
    }

    /// The same chip in a module that brings some of the LCD voltages from outside.
    #[must_use]
    pub fn with_supply(mut self, supply: Supply) -> Self {
        self.glass.supply = supply;
        self
    }

    /// The same chip with one more quirk.
    #[must_use]
    pub fn with_quirk(mut self, quirk: Quirk) -> Self {
        self.chip.quirks = self.chip.quirks.with(quirk);
        self
    }

    /// The same chip with its oscillator at this percentage of the nominal frequency: 70 is 30 %
    /// slow, and 0 counts as 1. The timing of the bus and of `rst` does not change.
    #[must_use]
    pub fn with_clock_percent(mut self, percent: u8) -> Self {
        self.chip.speed = Speed::new(percent);
        self
    }
}

fn largest_glass(variant: &Variant) -> (u32, u32) {
    (u32::from(variant.columns) * 8, variant.rows.into())
}
