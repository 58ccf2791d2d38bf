//! The serial modes of the RA8816 and RA8825.

mod i2c;
mod packet;
mod pins;
mod spi;

pub use i2c::{I2cAddress, I2cBus};
pub use pins::{FourWireA, FourWireB, Serial, ThreeWire};
pub use spi::SpiBus;
