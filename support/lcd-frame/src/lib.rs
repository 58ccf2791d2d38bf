#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::missing_errors_doc,
    clippy::indexing_slicing,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod area;
mod bitmap;
mod blit;
mod colours;
mod dirty;
mod dither;
mod draw;
#[doc(hidden)]
pub mod driver;
mod edit;
#[cfg(feature = "fast-text")]
mod fast_text;
mod frame;
mod layout;
mod orientation;
mod plane;
mod strip;
mod test_picture;
mod view;
mod words;
mod write;

pub use bitmap::Bitmap;
pub use dither::Dithered;
#[cfg(feature = "fast-text")]
pub use fast_text::PackedFont;
pub use frame::Frame;
pub use layout::{FrameError, Layout, Tracking};
pub use orientation::Orientation;
pub use test_picture::TestPicture;
