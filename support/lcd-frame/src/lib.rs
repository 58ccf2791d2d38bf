#![doc = include_str!("../README.md")]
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
mod canvas;
mod dirty;
mod draw;
#[doc(hidden)]
pub mod driver;
mod edit;
mod frame;
mod layout;
mod orientation;
mod plane;
mod test_picture;
mod view;

pub use bitmap::Bitmap;
pub use frame::Frame;
pub use layout::{FrameError, Layout, Tracking};
pub use orientation::Orientation;
pub use test_picture::TestPicture;
