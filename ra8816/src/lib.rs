// A local build links to the checkout's manual: the first definition of a link wins.
#![cfg_attr(not(docsrs), doc = concat!("[manual]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/ra8816.md>\n"))]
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
pub mod registers;

pub use config::Config;
pub use driver::Ra8816;
/// The async driver, with the same methods and the same bus traffic as [`Ra8816`].
///
/// Drawing stays synchronous. The bus needs a delay that is both blocking and async, such as a
/// [`SplitDelay`](bus::SplitDelay). The calls that both chips have are those of [`CogAsync`].
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ra8816::{Config, Ra8816Async, TestPicture};
///
/// # lcd_sim::block_on(async {
/// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8816::new(lcd_sim::Interface::I8080)?);
/// # let bus = bench.bus_8080();
/// const CONFIG: Config = Config::PANEL_144X64;
/// let mut buffer = [0; CONFIG.buffer_len()];
/// let mut lcd = Ra8816Async::init(bus, &CONFIG, &mut buffer).await?;
///
/// TestPicture::new().draw(&mut lcd)?;
/// lcd.flush().await?;
/// # assert!(bench.picture().get(0, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
/// ```
///
#[cfg(feature = "async")]
pub use driver::Ra8816Async;
pub use driver::{Font, TextStyle, Ticker};
#[doc(no_inline)]
pub use embedded_graphics_core;
#[cfg(feature = "fast-text")]
pub use lcd_frame::PackedFont;
pub use lcd_text::{Charset, Codes, Formatted, Literal, Overflow, Text, big5, gb2312, user_glyph};
#[doc(inline)]
pub use raio_cog::public::*;
pub use registers::{Bias, Regulator};
