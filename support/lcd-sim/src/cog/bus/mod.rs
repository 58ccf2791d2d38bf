//! The chip's side of each host bus.

mod i2c;
mod parallel;
mod serial;

use super::chip::Chip;
use super::variant::Variant;
use crate::{Drive, Interface, Levels, Wire};
pub(super) use i2c::HIGHEST_ADDRESS;

/// What a transfer reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Target {
    Register(u8),
    Memory,
}

impl Target {
    fn read(self, chip: &mut Chip) -> u8 {
        match self {
            Self::Register(number) => chip.read_register(number),
            Self::Memory => chip.read_memory(),
        }
    }

    fn write(self, chip: &mut Chip, value: u8) {
        match self {
            Self::Register(number) => chip.write_register(number, value),
            Self::Memory => chip.write_memory(value),
        }
    }
}

/// The decoder that the straps select.
#[derive(Clone, Debug)]
pub(super) enum Bus {
    Parallel(parallel::Parallel),
    Serial(serial::Serial),
    I2c(i2c::I2c),
}

impl Bus {
    pub fn new(interface: Interface, variant: &Variant) -> Self {
        match interface {
            Interface::I2c => Self::I2c(i2c::I2c::new(HIGHEST_ADDRESS)),
            _ if interface.data_width() == 0 => Self::Serial(serial::Serial::new(interface)),
            _ => Self::Parallel(parallel::Parallel::new(interface, variant)),
        }
    }

    /// Sets the address straps, which only I2C looks at.
    pub fn strap(&mut self, address: u8) {
        if let Self::I2c(bus) = self {
            *bus = i2c::I2c::new(address);
        }
    }

    /// Abandons any transfer and lets go of the wires.
    pub fn reset(&mut self) {
        match self {
            Self::Parallel(bus) => bus.reset(),
            Self::Serial(bus) => bus.reset(),
            Self::I2c(bus) => bus.reset(),
        }
    }

    pub fn change(&mut self, chip: &mut Chip, before: Levels, after: Levels) {
        match self {
            Self::Parallel(bus) => bus.change(chip, before, after),
            Self::Serial(bus) => bus.change(chip, before, after),
            Self::I2c(bus) => bus.change(chip, before, after),
        }
    }

    pub fn advance(&mut self, now: u64) {
        match self {
            Self::Parallel(bus) => bus.decoder.advance(now),
            Self::Serial(_) => {}
            Self::I2c(bus) => bus.advance(now),
        }
    }

    pub fn next_event(&self) -> Option<u64> {
        match self {
            Self::Parallel(bus) => bus.decoder.next_event(),
            Self::Serial(_) => None,
            Self::I2c(bus) => bus.next_event(),
        }
    }

    pub fn drive(&self) -> Drive {
        match self {
            Self::Parallel(bus) => bus.decoder.drive(),
            Self::Serial(bus) => bus.drive(),
            Self::I2c(bus) => bus.drive(),
        }
    }

    pub fn sampled(&self, chip: &mut Chip, wire: Wire) {
        match self {
            Self::Parallel(bus) => bus.decoder.sampled(chip.now, wire, &mut chip.log),
            Self::Serial(bus) => bus.sampled(chip, wire),
            Self::I2c(_) => {}
        }
    }
}

/// The new level of `wire`, if it is the one that changed.
fn edge(wire: Wire, before: Levels, after: Levels) -> Option<bool> {
    (before.is_high(wire) != after.is_high(wire)).then_some(after.is_high(wire))
}
