// A local build links to the checkout's manual: the first definition of a link wins.
#![cfg_attr(not(docsrs), doc = concat!("[manual]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/ra8802.md>\n"))]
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
mod driver;
mod error;
mod grey;
pub mod registers;

pub use config::{Chip, Clock, Config};
pub use driver::Ra8802;
/// The async driver, with the same methods and the same bus traffic as [`Ra8802`].
///
/// Drawing stays synchronous. The bus needs a delay that is both blocking and async, such as a
/// [`SplitDelay`](bus::SplitDelay).
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ra8802::{Config, Ra8802Async, TestPicture};
///
/// # lcd_sim::block_on(async {
/// # let bench = lcd_sim::Bench::new(lcd_sim::ra8802::Ra8802::default());
/// # let bus = bench.bus_8080();
/// const CONFIG: Config = Config::PANEL_320X240;
/// let mut buffer = [0; CONFIG.buffer_len()];
/// let mut lcd = Ra8802Async::init(bus, &CONFIG, &mut buffer).await?;
///
/// TestPicture::new().draw(&mut lcd)?;
/// lcd.flush().await?;
/// # assert!(bench.picture().get(0, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
/// ```
///
#[cfg(feature = "async")]
pub use driver::Ra8802Async;
pub use driver::{Cursor, RomGlyph, SupportedBus, TextStyle};
#[doc(no_inline)]
pub use embedded_graphics_core;
pub use error::{ConfigError, Error};
pub use grey::{GreyBits, GreyTestPicture};
pub use lcd_bus::{self as bus, InitError};
pub use lcd_driver::Shortcuts;
#[cfg(feature = "async")]
pub use lcd_driver::panel::AsyncPanel;
pub use lcd_driver::panel::{self, Panel};
pub use lcd_driver::self_test::{RegisterMap, SelfTestReport, WiringVerdict};
#[cfg(feature = "fast-text")]
pub use lcd_frame::PackedFont;
pub use lcd_frame::{
    Bitmap, Dithered, Frame, FrameError, Layout, Orientation, TestPicture, Tracking,
};
pub use lcd_text::{
    Charset, Codes, Error as TextError, Formatted, Literal, Overflow, Text, big5, gb2312,
};
pub use registers::{
    AutoAdvance, Interrupts, LatinBlock, PageMix, Pages, Polarity, PowerMode, Scale, TouchSwitches,
};
