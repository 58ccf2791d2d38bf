//! The driver, a module to each feature.

mod commands;
mod flush;
mod layers;
mod memory;
mod power;
mod self_test;
mod settings;
mod snow;
mod text;

#[twin]
use commands::CommandsAsync;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::{InitError, kind};
use lcd_frame::driver::Framebuffers;
use lcd_twin::twin;
use settings::Settings;
pub use text::Cursor;

use crate::{Config, ConfigError, Error};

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

/// An RA8835, SED1335 or S1D13700 on bus `B`, with a frame for each of `FRAMES` graphics layers.
///
/// With one frame the driver is itself a `DrawTarget`. Drawing changes only the frame; `flush`
/// sends the changes.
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
#[twin]
#[derive(Debug)]
pub struct Ra8835Async<'a, B, const FRAMES: usize = 1> {
    chip: CommandsAsync<B>,
    config: &'a Config,
    settings: Settings<'a>,
    pub(crate) framebuffers: Framebuffers<'a, FRAMES>,
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8835Async<'a, B> {
    /// Checks the configuration, resets the chip, clears its RAM and turns the display on.
    ///
    /// `buffer` has [`Config::buffer_len`] bytes. If anything fails, the error holds the bus.
    ///
    /// # Cancellation
    ///
    /// The bus is dropped with the future. Pass `&mut bus` to keep it.
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        Self::init_layered(bus, config, buffer).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8835Async<'a, B, 0> {
    /// As `init`, with no frame: for ROM text, and for [`draw_banded`](Self::draw_banded).
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Self::init_layered(bus, config, &mut []).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'a, B, FRAMES> {
    /// As `init`, for two or three layers of graphics.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use ra8835::{Config, Layers, Mix, Ra8835};
    ///
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
    /// # let bus = bench.bus_8080();
    /// const CONFIG: Config = Config::PANEL_320X240.with_layers(Layers::TwoGraphics);
    /// let mut buffer = [0; CONFIG.buffer_len()];
    /// let mut lcd = Ra8835::init_layered(bus, &CONFIG, &mut buffer)?;
    ///
    /// let [paper, ink] = lcd.frames_mut();
    /// paper.clear(BinaryColor::On)?;
    /// Pixel(Point::new(5, 5), BinaryColor::On).draw(ink)?;
    /// lcd.set_mix(Mix::Xor)?;
    /// lcd.flush()?;
    /// # assert_eq!(bench.picture().count_on(), 320 * 240 - 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub async fn init_layered(
        bus: B,
        config: &'a Config,
        buffer: &'a mut [u8],
    ) -> InitResult<B, Self> {
        let framebuffers = match framebuffers(config, buffer) {
            Ok(framebuffers) => framebuffers,
            Err(error) => return Err(InitError::new(bus, error.into())),
        };
        let chip = CommandsAsync::new(bus, config);
        let mut driver = Self {
            chip,
            config,
            settings: Settings::new(config),
            framebuffers,
        };
        match driver.initialise().await {
            Ok(()) => Ok(driver),
            Err(error) => Err(InitError::new(driver.release(), error.into())),
        }
    }

    /// The configuration that the driver started with.
    pub const fn config(&self) -> &'a Config {
        self.config
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        self.chip.link.release()
    }
}

/// Checks the configuration and cuts the buffer into frames.
#[inline(always)]
fn framebuffers<'a, const N: usize>(
    config: &Config,
    buffer: &'a mut [u8],
) -> Result<Framebuffers<'a, N>, ConfigError> {
    config.check()?;
    if N != 0 && N != config.layers.graphics_count() {
        return Err(ConfigError::FrameCount);
    }
    Framebuffers::new(config.layout(), buffer).map_err(ConfigError::Buffer)
}
