#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::indexing_slicing,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod control;
mod cursor;
mod error;
mod fields;
mod link;
pub mod panel;
pub mod self_test;
mod shadow;
mod shortcuts;
mod text_position;
mod wait;

#[doc(hidden)]
pub use bitflags as __bitflags;
pub use cursor::CursorRegisters;
#[lcd_twin::twin]
pub use link::LinkAsync;
pub use link::{LinkError, LinkResult};
pub use shadow::Shadow;
pub use shortcuts::Shortcuts;
pub use text_position::TextPosition;
#[lcd_twin::twin]
pub use wait::{AsyncInterruptPin, AsyncTimer, wait_for_interrupt_async, yield_now_async};
