//! What the examples share on an STM32F411. `port.rs` and `delay.rs` stand alone, to be copied
//! into your own firmware.

#![no_std]

mod board;
mod delay;
mod port;

pub use board::{Delay, output, start};
pub use delay::CycleDelay;
pub use port::BsrrPort;
