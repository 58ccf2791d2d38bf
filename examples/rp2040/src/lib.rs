//! What the examples share on a Raspberry Pi Pico. `port.rs`, `pio.rs` and `i2c.rs` stand alone,
//! to be copied into your own firmware.

#![no_std]

mod board;
mod executor;
mod i2c;
mod pio;
mod port;

pub use board::{Board, Delay, output, pause};
pub use executor::block_on;
pub use i2c::FinishedI2c;
pub use pio::PioBus;
pub use port::SioPort;
