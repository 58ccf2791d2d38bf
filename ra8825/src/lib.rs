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
pub use driver::Ra8825Async;
pub use driver::SupportedBus;
#[doc(inline)]
pub use raio_cog::public::*;
pub use registers::{Bias, Regulator};
