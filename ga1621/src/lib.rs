// A local build links to the checkout's manual: the first definition of a link wins.
#![cfg_attr(not(docsrs), doc = concat!("[manual]: <file://", env!("CARGO_MANIFEST_DIR"), "/../docs/ga1621.md>\n"))]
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
mod frame;
mod glass;
mod memory;
mod plan;
pub mod registers;
mod text;
mod walker;

#[doc(no_inline)]
pub use embedded_graphics_core;
pub use lcd_bus as bus;

pub use config::{Config, Supply};
pub use driver::Ga1621;
/// The async driver, with the same methods and the same bus traffic as [`Ga1621`].
///
/// Drawing stays synchronous. The bus needs a delay that is both blocking and async, such as a
/// [`SplitDelay`](bus::SplitDelay).
///
/// ```
/// use ga1621::{Config, Ga1621Async};
///
/// # lcd_sim::block_on(async {
/// # let bench = lcd_sim::Bench::new(lcd_sim::ga1621::Ga1621::new());
/// # let bus = bench.bus_1621();
/// let mut lcd = Ga1621Async::init(bus, &Config::PDC_6X1).await?;
/// lcd.print_float(1234.56, 3)?;
/// lcd.flush().await?;
/// # assert_eq!(bench.model().face().text(), "1234.56");
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
/// ```
///
#[cfg(feature = "async")]
pub use driver::Ga1621Async;
pub use error::{ConfigError, Error, GlassError, TextError};
pub use frame::Frame;
pub use glass::{Digit, Gauge, Glass, Icon};
pub use lcd_bus::InitError;
pub use lcd_driver::Shortcuts;
#[cfg(feature = "async")]
pub use lcd_driver::panel::AsyncPanel;
pub use lcd_driver::panel::{self, Panel};
pub use lcd_driver::self_test::{SelfTestReport, WiringVerdict};
pub use memory::Segment;
pub use registers::{Bias, Commons, Oscillator, Rate, Tone};
pub use text::{Align, Field, Marquee, Reading, Writer};
pub use walker::Walker;
