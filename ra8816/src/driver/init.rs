//! Making a driver, and taking it apart.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::TextPosition;
use lcd_text::Area;
use lcd_twin::twin;
#[twin]
use raio_cog::{CogAsync, InternalAsync};

#[twin]
use super::Ra8816Async;
use super::{InitResult, TextStyle, text};
use crate::Config;

#[twin]
impl<'a, B: AsyncBus> Ra8816Async<'a, B> {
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
        InternalAsync::start::<false>(bus, config, config.check(), buffer)
            .await
            .map(Self::around)
    }

    /// Takes over a chip that is still running with this configuration, as after the
    /// microcontroller's deep sleep. There is no reset and no wait, and the glass keeps its
    /// picture. The first `flush` sends the whole framebuffer, so draw before it.
    ///
    /// - The new driver starts with the settings of the configuration, so make your other settings
    ///   again, as you do after `init`. That includes the keypad, the interrupts and the wake
    ///   sources.
    /// - The glass keeps each setting of the earlier run until you first write to the picture, or
    ///   until you change that setting or another in the same register. Note that `set_interrupts`
    ///   ends an old scroll. On the RA8816 it also wakes the chip and turns the display on.
    /// - A flush does not disturb the keypad or the GPIO pins, and a key press is kept for
    ///   `poll_key`. The first GPIO write sets all eight pins, so use `set_gpio_port` for it.
    /// - If the chip may be asleep, call `wake` before you write to the picture; that also turns
    ///   the display on. If the chip has lost power, use `init`.
    /// - While the microcontroller sleeps, hold the reset pin and CS high. If CS is tied low, hold
    ///   WR and RD high, or E low. On a bus that reads, [`resynchronise`](Self::resynchronise)
    ///   checks that this worked.
    ///
    /// # Errors
    ///
    /// Fails as [`init`](Self::init) does.
    pub async fn resume(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> InitResult<B, Self> {
        InternalAsync::start::<true>(bus, config, config.check(), buffer)
            .await
            .map(Self::around)
    }
}

#[twin]
impl<'a, B: AsyncBus> Ra8816Async<'a, B, 0> {
    /// As `init`, with no framebuffer: for ROM text, and for [`draw_banded`](#method.draw_banded).
    ///
    /// # Errors
    ///
    /// Fails if the configuration is wrong, before any pin moves, or if the bus fails. The error
    /// holds the bus.
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        InternalAsync::start::<false>(bus, config, config.check(), &mut [])
            .await
            .map(Self::around)
    }

    /// As `resume`, with no framebuffer.
    ///
    /// # Errors
    ///
    /// Fails as `resume` does.
    pub async fn resume_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        InternalAsync::start::<true>(bus, config, config.check(), &mut [])
            .await
            .map(Self::around)
    }
}

#[twin]
impl<'a, B: AsyncBus, const FRAMES: usize> Ra8816Async<'a, B, FRAMES> {
    fn around(cog: CogAsync<'a, Config, B, FRAMES>) -> Self {
        let setup = &cog.config().setup;
        let area = Area::new(0, 0, setup.width / 8, setup.height);
        Self {
            cog,
            glyphs: &[],
            glyphs_pending: false,
            text: TextPosition::new(area, text::UNIT),
            style: TextStyle::new(),
        }
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        InternalAsync::release(self.cog)
    }
}
