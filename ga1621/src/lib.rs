#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::indexing_slicing,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod config;
mod driver;
mod error;
mod frame;
mod glass;
mod memory;
mod plan;
pub mod registers;
mod text;
mod walker;

pub use embedded_graphics_core;
pub use lcd_bus as bus;

pub use config::{Config, Supply};
#[lcd_twin::twin]
pub use driver::Ga1621Async;
pub use error::{ConfigError, Error, GlassError, TextError};
pub use frame::Frame;
pub use glass::{Digit, Gauge, Glass, Icon};
pub use lcd_bus::InitError;
pub use lcd_driver::Shortcuts;
pub use lcd_driver::self_test::{SelfTestReport, WiringVerdict};
pub use memory::Segment;
pub use registers::{Bias, Commons, Oscillator, Rate, Tone};
pub use text::{Align, Field, Writer};
pub use walker::Walker;
