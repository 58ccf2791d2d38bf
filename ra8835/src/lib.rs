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
mod draw_target;
mod driver;
mod error;
pub mod registers;

pub use config::{Chip, ClockDivider, Config, Layer, Layers, Supply};
#[lcd_twin::twin]
pub use driver::Ra8835Async;
pub use driver::{Cursor, SupportedBus};
pub use embedded_graphics_core;
pub use error::{ConfigError, Error};
pub use lcd_bus::{self as bus, InitError};
pub use lcd_driver::Shortcuts;
pub use lcd_driver::self_test::{SelfTestReport, WiringVerdict};
pub use lcd_frame::{Bitmap, Frame, FrameError, Layout, Orientation, TestPicture, Tracking};
pub use lcd_text::{Codes, Error as TextError, Formatted, Overflow, Text, user_glyph};
pub use registers::{AcDrive, Direction, Mix, Visibility};
