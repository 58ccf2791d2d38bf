//! What the examples share on a Raspberry Pi Pico. `port.rs` and `delay.rs` stand alone, to be
//! copied into your own firmware.

#![no_std]

mod board;
mod delay;
mod port;

pub use board::{Board, Delay, output, pause};
pub use delay::CycleDelay;
pub use port::SioPort;
