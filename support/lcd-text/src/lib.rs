#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used
)]

mod charset;
mod error;
mod formatted;
mod glyphs;
mod layout;
mod literal;
mod reader;
mod rom;
mod table;
mod text;
mod typed;

pub use charset::{Charset, Encoding};
pub use error::Error;
pub use formatted::Formatted;
pub use glyphs::Glyphs;
pub use layout::{Area, Glyph, Layout, Overflow, Pen};
pub use literal::Literal;
pub use rom::Rom;
pub use text::{Codes, Text};
#[doc(hidden)]
pub use typed::plain;
pub use typed::user_glyph;

/// What the macros expand to. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::literal::{encode, encoded_len, literal};
}
