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
pub mod registers;

pub use config::Config;
#[lcd_twin::twin]
pub use driver::Ra8816Async;
pub use driver::{Font, TextStyle};
pub use lcd_text::{Charset, Codes, Formatted, Literal, Overflow, Text, big5, gb2312, user_glyph};
#[doc(inline)]
pub use raio_cog::public::*;
pub use registers::{Bias, Regulator};
