//! The error of every part, and the plan for injecting it.

use std::fmt;

use embedded_hal::{digital, i2c, spi};

use crate::Wire;

/// Something that a part of the bench was asked to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Setting a pin.
    Set(Wire),
    /// Reading or awaiting a pin.
    Get(Wire),
    /// Writing, reading or turning the data port.
    Port,
    /// An I2C transaction.
    I2c,
    /// An SPI transfer or flush.
    Spi,
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set(wire) => write!(f, "setting {wire}"),
            Self::Get(wire) => write!(f, "reading {wire}"),
            Self::Port => f.write_str("using the data port"),
            Self::I2c => f.write_str("an I2C transaction"),
            Self::Spi => f.write_str("an SPI transfer"),
        }
    }
}

/// Why a part of the bench failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The test asked for this failure.
    Injected {
        /// What failed.
        operation: Operation,
        /// How many operations came before it since power-on.
        index: u64,
    },
    /// Nothing acknowledged an I2C address or byte.
    NoAcknowledge(i2c::NoAcknowledgeSource),
    /// An I2C wire was low when the master wanted to start.
    BusHeld,
    /// A wire was awaited, with no time-out, for a change that does not come.
    Stalled(Wire),
    /// An I2C operation was longer than a [`Habit`](super::Habit) allows.
    TooLong,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Injected { operation, index } => {
                write!(f, "injected fault in operation {index}, {operation}")
            }
            Self::NoAcknowledge(source) => source.fmt(f),
            Self::TooLong => f.write_str("the I2C operation has more than 255 bytes"),
            Self::BusHeld => f.write_str("scl or sda is held low"),
            Self::Stalled(wire) => write!(f, "the wait for {wire} would never end"),
        }
    }
}

impl std::error::Error for Fault {}

impl digital::Error for Fault {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Fault {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for Fault {
    fn kind(&self) -> i2c::ErrorKind {
        match *self {
            Self::NoAcknowledge(source) => i2c::ErrorKind::NoAcknowledge(source),
            Self::BusHeld => i2c::ErrorKind::Bus,
            _ => i2c::ErrorKind::Other,
        }
    }
}

/// Which operations fail, by index.
#[derive(Clone, Copy, Debug)]
pub(super) enum Plan {
    Never,
    Once(u64),
    From(u64),
}

impl Plan {
    #[inline]
    pub fn fails(self, index: u64) -> bool {
        match self {
            Self::Never => false,
            Self::Once(first) => index == first,
            Self::From(first) => index >= first,
        }
    }
}
