//! Making a driver, and taking it apart.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::InitError;
use lcd_driver::TextPosition;
use lcd_frame::driver::Framebuffers;
use lcd_text::Area;
use lcd_twin::twin;

use super::raw::RawRegisters;
#[twin]
use super::{ChipAsync, Ra8802Async};
use super::{InitResult, SupportedBus, TextStyle, flush, pages, text};
use crate::registers::Register;
use crate::{AutoAdvance, Config, ConfigError, GreyBits, Interrupts, Pages};

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8802Async<'a, B> {
    /// Initialises the chip: checks the configuration, resets it, clears its RAM and turns the
    /// display on.
    ///
    /// `buffer` has [`Config::buffer_len`] bytes.
    ///
    /// # Errors
    ///
    /// Fails if the configuration or the length of the buffer is wrong, before any pin moves. It
    /// also fails if the bus does, or with `Timeout` if BUSY stays active. The error holds the bus.
    ///
    /// # Cancellation
    ///
    /// The bus is dropped with the future. Pass `&mut bus` to keep it.
    #[doc(alias("new", "initialise", "initialize", "begin"))]
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        Self::start::<false>(bus, config, buffer).await
    }

    /// Takes over a chip that is still running with this configuration, as after the
    /// microcontroller's deep sleep. There is no reset and no wait, and the glass keeps its
    /// picture. The first `flush` sends every setting and the whole framebuffer, so draw before it.
    /// Any other call that reaches the chip also gives it the driver's settings, which start as
    /// they do after `init`.
    ///
    /// If the chip may be asleep, call [`wake`](Self::wake) before the other calls. If it has lost
    /// power, use `init`.
    ///
    /// # Pages
    ///
    /// With page flipping, the page that is on show stays so until the first whole picture. That
    /// picture is written twice, and may tear. If the earlier run's last flush failed or was cut
    /// short, flush before you print.
    ///
    /// If you choose the pages yourself, choose them again before you flush, print or use memory.
    /// Otherwise that call shows the first page.
    ///
    /// # Pins during the microcontroller's sleep
    ///
    /// Hold reset and CS high, also while you set the pins up again. If CS is tied low, hold WR and
    /// RD high, or on a 6800 bus hold E low. One stray strobe is half a register write. The chip
    /// then takes every address for a value, and the panel goes blank while every call succeeds.
    /// On a bus that reads, make [`resynchronise`](Self::resynchronise) the first call, which finds
    /// that out and recovers.
    ///
    /// # Errors
    ///
    /// Fails as [`init`](Self::init) does.
    pub async fn resume(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        Self::start::<true>(bus, config, buffer).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8802Async<'a, B, 0> {
    /// As `init`, with no framebuffer: for ROM text, and for [`draw_banded`](Self::draw_banded).
    ///
    /// # Errors
    ///
    /// Fails if the configuration is wrong, before any pin moves. It also fails if the bus does, or
    /// with `Timeout` if BUSY stays active. The error holds the bus.
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Self::start::<false>(bus, config, &mut []).await
    }

    /// As `resume`, with no framebuffer.
    ///
    /// # Errors
    ///
    /// Fails as `resume` does.
    pub async fn resume_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Self::start::<true>(bus, config, &mut []).await
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8802Async<'a, B, 2> {
    /// As `init`, for four grey levels on an RA8803 or RA8822. The driver is a `DrawTarget` of
    /// `Gray2`, and has no ROM text. `buffer` has [`Config::grey_buffer_len`] bytes.
    ///
    /// **This rests on a guess.** The mode's code is the RA8806's, and how a pixel is stored is
    /// unknown: see [`set_grey_bits`](Self::set_grey_bits).
    ///
    /// # Errors
    ///
    /// Fails as `init` does, and also on a chip with one page or with page flipping.
    #[doc(alias("init_gray", "Gray2"))]
    pub async fn init_grey(
        bus: B,
        config: &'a Config,
        buffer: &'a mut [u8],
    ) -> InitResult<B, Self> {
        Self::start::<false>(bus, config, buffer).await
    }

    /// As `resume`, for four grey levels.
    ///
    /// # Errors
    ///
    /// Fails as [`init_grey`](Self::init_grey) does.
    pub async fn resume_grey(
        bus: B,
        config: &'a Config,
        buffer: &'a mut [u8],
    ) -> InitResult<B, Self> {
        Self::start::<true>(bus, config, buffer).await
    }
}

#[twin]
impl<'a, B: AsyncBus, const FRAMES: usize> Ra8802Async<'a, B, FRAMES> {
    async fn start<const IS_RUNNING: bool>(
        bus: B,
        config: &'a Config,
        buffer: &'a mut [u8],
    ) -> InitResult<B, Self> {
        if Self::IS_GREY && (config.page_flipping || !config.chip.has_pages()) {
            return Err(InitError::new(bus, ConfigError::Grey.into()));
        }
        let framebuffers = config
            .check()
            .and_then(|()| Framebuffers::new(config.layout(), buffer).map_err(ConfigError::Buffer));
        let framebuffers = match framebuffers {
            Ok(framebuffers) => framebuffers,
            Err(error) => return Err(InitError::new(bus, error.into())),
        };
        let area = Area::new(0, 0, config.width / 8, config.height);
        let mut driver = Self {
            chip: ChipAsync::new(bus, config),
            framebuffers,
            find_window: flush::window_finder(config),
            text: TextPosition::new(area, text::UNIT),
            style: TextStyle::new(),
            advance: AutoAdvance::all(),
            written: Pages::First,
            may_keep_old_choice: false,
            raised: Interrupts::empty(),
            grey_bits: GreyBits::default(),
            raw: RawRegisters::default(),
        };
        if Self::IS_GREY {
            driver.chip.update(Register::Pages, pages::SHOWN, 0);
        }
        let outcome = if IS_RUNNING {
            driver.inherit();
            driver.chip.link.take_over(&config.protocol())
        } else {
            driver.initialise().await
        };
        match outcome {
            Ok(()) => Ok(driver),
            Err(error) => Err(InitError::new(driver.release(), error.into())),
        }
    }

    /// The configuration that the driver started with.
    pub const fn config(&self) -> &'a Config {
        self.chip.config
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        self.chip.link.release()
    }
}
