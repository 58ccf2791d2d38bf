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

mod config;
mod draw_target;
mod driver;
mod error;
pub mod registers;

#[doc(hidden)]
pub use config::{Setup, Spec, Variant};
#[lcd_twin::twin]
#[doc(hidden)]
pub use driver::internal::InternalAsync;
#[doc(no_inline)]
pub use embedded_graphics_core;
pub use public::*;

/// What both chip crates re-export.
#[doc(hidden)]
pub mod public {
    pub use embedded_hal::digital::PinState;
    pub use lcd_bus::{self as bus, InitError};
    pub use lcd_driver::Shortcuts;
    #[cfg(feature = "async")]
    pub use lcd_driver::panel::AsyncPanel;
    pub use lcd_driver::panel::{self, Panel};
    pub use lcd_driver::self_test::{SelfTestReport, WiringVerdict};
    pub use lcd_frame::{
        Bitmap, Dithered, Frame, FrameError, Layout, Orientation, TestPicture, Tracking,
    };
    pub use lcd_text::Error as TextError;

    #[lcd_twin::twin]
    pub use crate::driver::CogAsync;
    pub use crate::driver::{
        Cursor, Gpio, GpioError, GpioPin, Key, KeyEvent, Keypad, Keys, Marquee, Pace, Scroll,
    };
    pub use crate::error::{ConfigError, Error};
    pub use crate::registers::{
        BoosterClock, Debounce, Direction, InterruptInterval, Interrupts, Mirror, ScanPeriod,
        Speed, Supplies, WakeSources, Waveform,
    };
}
