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

pub use config::{Chip, Clock, Config};
#[lcd_twin::twin]
pub use driver::Ra8802Async;
pub use driver::{Cursor, RomGlyph, SupportedBus, TextStyle};
pub use embedded_graphics_core;
pub use error::{ConfigError, Error};
pub use lcd_bus::{self as bus, InitError};
pub use lcd_driver::Shortcuts;
pub use lcd_driver::self_test::{RegisterMap, SelfTestReport, WiringVerdict};
pub use lcd_frame::{Bitmap, Frame, FrameError, Layout, Orientation, TestPicture, Tracking};
pub use lcd_text::{
    Charset, Codes, Error as TextError, Formatted, Literal, Overflow, Text, big5, gb2312,
};
pub use registers::{
    AutoAdvance, Interrupts, LatinBlock, Pages, Polarity, PowerMode, Scale, TouchSwitches,
};
