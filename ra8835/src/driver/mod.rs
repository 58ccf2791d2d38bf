//! The driver, a module to each feature.

// Rustdoc lists methods in the order of these modules.
mod init;

mod commands;
mod cursor;
mod draw_target;
mod flush;
mod glyphs;
mod layers;
mod memory;
mod power;
mod resume;
mod self_test;
mod settings;
mod snow;
mod text;

#[twin]
use commands::CommandsAsync;
pub use cursor::Cursor;
use lcd_bus::kind;
use lcd_frame::driver::Framebuffers;
use lcd_twin::twin;
use settings::Settings;

use crate::{Config, Error};

/// The kinds of bus that the chip has: 8080 and 6800 with eight data lines.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use ra8835::{Config, Ra8835, bus::*};
/// # fn start<P: OutputPin>(eight_pins: [P; 8], [a0, wr]: [P; 2], delay: impl DelayNs) {
/// let bus = Parallel8080::new(PinPort::new(eight_pins), a0, wr, delay);
/// let lcd = Ra8835::init_unbuffered(bus, &Config::PANEL_320X240);
/// # }
/// ```
///
/// A 4-bit or a serial bus does not compile:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use ra8835::{Config, Ra8835, bus::*};
/// # fn start<P: OutputPin>(four_pins: [P; 4], [a0, wr]: [P; 2], delay: impl DelayNs) {
/// let bus = Parallel8080::new(PinPort::new(four_pins), a0, wr, delay);
/// let lcd = Ra8835::init_unbuffered(bus, &Config::PANEL_320X240);
/// # }
/// ```
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # use ra8835::{Config, Ra8835, bus::*};
/// # fn start<P: OutputPin>([cs, sck, sda]: [P; 3], delay: impl DelayNs) {
/// let bus = ThreeWire::new(cs, sck, sda, delay);
/// let lcd = Ra8835::init_unbuffered(bus, &Config::PANEL_320X240);
/// # }
/// ```
#[diagnostic::on_unimplemented(
    message = "the RA8835 has no `{Self}` bus",
    note = "it needs `Parallel8080` or `Parallel6800` with eight data lines"
)]
pub trait SupportedBus: kind::Kind {}

impl SupportedBus for kind::Parallel8 {}

lcd_driver::result_aliases!(lcd_bus::BusType);

/// An RA8835, SED1335 or S1D13700 on bus `B`, with a framebuffer for each of `FRAMES` graphics
/// layers.
///
/// With one framebuffer the driver is itself a `DrawTarget`. Drawing changes only the framebuffer;
/// `flush` sends the changes.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
/// use ra8835::{Config, Ra8835};
///
/// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
/// # let bus = bench.bus_8080();
/// const CONFIG: Config = Config::PANEL_320X240;
/// let mut buffer = [0; CONFIG.buffer_len()];
/// let mut lcd = Ra8835::init(bus, &CONFIG, &mut buffer)?;
///
/// Circle::new(Point::new(110, 70), 100)
///     .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
///     .draw(&mut lcd)?;
/// lcd.flush()?;
/// # assert!(bench.picture().get(160, 120));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Cancellation
///
/// Any future may be dropped. Drawing and settings that were not sent stay pending, and the next
/// `flush` sends them. A dropped call that prints, clears, writes memory, sleeps or restores has
/// to be made again.
// `#[twin]` also emits the blocking `struct Ra8835` from this definition.
#[twin]
#[derive(Debug)]
pub struct Ra8835Async<'a, B, const FRAMES: usize = 1> {
    chip: CommandsAsync<B>,
    config: &'a Config,
    settings: Settings<'a>,
    framebuffers: Framebuffers<'a, FRAMES>,
}
