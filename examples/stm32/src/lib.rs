//! What the examples share on an STM32F411. `port.rs` stands alone, to be copied into your own
//! firmware.

#![no_std]

mod board;
mod port;

pub use board::{Delay, output, start};
pub use port::BsrrPort;
