//! What the examples share on a Raspberry Pi Pico. `port.rs` and `i2c.rs` stand alone,
//! to be copied into your own firmware.

#![no_std]

mod board;
mod i2c;
mod port;

pub use board::{Board, Delay, output, pause};
pub use i2c::FinishedI2c;
pub use port::SioPort;
