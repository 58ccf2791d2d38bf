//! Making a driver, and taking it apart.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::InitError;
use lcd_driver::LinkResult;
use lcd_frame::driver::Framebuffers;
use lcd_twin::twin;

#[twin]
use super::{CommandsAsync, Ra8835Async};
use super::{InitResult, Settings, SupportedBus};
use crate::{Config, ConfigError};

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8835Async<'a, B> {
    /// Initialises the chip: checks the configuration, resets it, clears its RAM and turns the
    /// display on.
    ///
    /// `buffer` has [`Config::buffer_len`] bytes.
    ///
    /// # Errors
    ///
    /// Fails if the configuration or the length of the buffer is wrong, before any pin moves, or if
    /// the bus fails. The error holds the bus.
    ///
    /// # Cancellation
    ///
    /// The bus is dropped with the future. Pass `&mut bus` to keep it.
    #[doc(alias("new", "initialise", "initialize", "begin"))]
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        Self::init_layered(bus, config, buffer).await
    }

    /// Takes over a chip that is still running with this configuration, as after the
    /// microcontroller's deep sleep. There is no reset and no wait, and the glass keeps its
    /// picture. The first `flush` sends the whole framebuffer and then every setting, so draw
    /// before it. Any other call that writes to the chip also gives it the driver's settings, which
    /// start as they do after `init`. ROM text and user glyphs stay until they are replaced.
    ///
    /// If the chip may be asleep, make [`wake`](Self::wake) the first call. If it has lost power,
    /// use `init`.
    ///
    /// # Page flipping
    ///
    /// Nobody knows which page is on show, so the graphics stay just as they are until each layer
    /// has had a whole picture, from `flush` or from banded drawing. **Scrolling the graphics, and
    /// any split, take effect only then.** So does scrolling by a part of a cell, and on a dual
    /// panel any scrolling. Otherwise the text layer prints and scrolls at once. The first picture may tear, as it would without flipping.
    ///
    /// # Pins during the microcontroller's sleep
    ///
    /// Hold reset and CS high, also while you set the pins up again. If CS is tied low, hold WR and
    /// RD high, or on a 6800 bus hold E low. A strobe that floats can be a stray command or a stray
    /// byte of data. The first `flush` repairs most of what those do. A stray SLEEP IN or SYSTEM
    /// SET needs `wake` as the first call, and a stray character needs `clear_text`.
    ///
    /// # Errors
    ///
    /// Fails as [`init`](Self::init) does.
    pub async fn resume(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        Self::resume_layered(bus, config, buffer).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8835Async<'a, B, 0> {
    /// As `init`, with no framebuffer: for ROM text, and for [`draw_banded`](Self::draw_banded).
    ///
    /// # Errors
    ///
    /// Fails if the configuration is wrong, before any pin moves, or if the bus fails. The error
    /// holds the bus.
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Self::init_layered(bus, config, &mut []).await
    }

    /// As `resume`, with no framebuffer.
    ///
    /// # Errors
    ///
    /// Fails as `resume` does.
    pub async fn resume_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Self::resume_layered(bus, config, &mut []).await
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
    ///
    /// # Errors
    ///
    /// Fails if the configuration or the length of the buffer is wrong, before any pin moves, or if
    /// the bus fails. The error holds the bus.
    pub async fn init_layered(
        bus: B,
        config: &'a Config,
        buffer: &'a mut [u8],
    ) -> InitResult<B, Self> {
        let mut driver = Self::new(bus, config, buffer)?;
        let outcome = driver.initialise().await;
        driver.started(outcome)
    }

    /// As `resume`, for two or three layers of graphics.
    ///
    /// # Errors
    ///
    /// Fails as `resume` does.
    pub async fn resume_layered(
        bus: B,
        config: &'a Config,
        buffer: &'a mut [u8],
    ) -> InitResult<B, Self> {
        let mut driver = Self::new(bus, config, buffer)?;
        driver.settings.inherit(config);
        driver.framebuffers.invalidate();
        let outcome = driver.chip.link.take_over(driver.settings.protocol());
        driver.started(outcome)
    }

    #[inline(always)]
    fn new(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        match framebuffers(config, buffer) {
            Ok(framebuffers) => Ok(Self {
                chip: CommandsAsync::new(bus, config),
                config,
                settings: Settings::new(config),
                framebuffers,
            }),
            Err(error) => Err(InitError::new(bus, error.into())),
        }
    }

    #[inline(always)]
    fn started(self, outcome: LinkResult<B>) -> InitResult<B, Self> {
        match outcome {
            Ok(()) => Ok(self),
            Err(error) => Err(InitError::new(self.release(), error.into())),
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

/// Checks the configuration and cuts the buffer into framebuffers.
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
