#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![warn(
    clippy::indexing_slicing,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

mod area;
mod bands;
mod bitmap;
mod canvas;
mod draw;
mod edit;
mod frame;
mod layout;
mod ledger;
mod marks;
mod orientation;
#[doc(hidden)]
pub mod plan;
mod test_picture;
mod view;

#[doc(hidden)]
pub use bands::Bands;
pub use bitmap::Bitmap;
#[doc(hidden)]
pub use embedded_graphics_core as __graphics;
pub use frame::Frame;
pub use layout::{FrameError, Layout, Tracking};
pub use orientation::Orientation;
pub use test_picture::TestPicture;
