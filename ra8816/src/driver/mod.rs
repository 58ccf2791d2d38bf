//! The driver. All but its text is shared with the RA8825.

mod glyphs;
mod text;

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::BusType;
use lcd_text::{Area, Pen};
use lcd_twin::twin;
#[twin]
use raio_cog::CogAsync;
pub use text::{Font, TextStyle};

use crate::registers::Register;
use crate::{Bias, Config, Error, InitError};

// These are private so that rustdoc spells them out.
type Outcome<B, T = ()> = Result<T, Error<<B as BusType>::Error>>;
type Started<B, T> = Result<T, InitError<B, Error<<B as BusType>::Error>>>;

/// An RA8816 on bus `B`, with one frame or none.
///
/// With a frame the driver is itself a `DrawTarget`. Drawing changes only the frame; `flush` sends
/// the changes. That and the other calls which the RA8825 has too are those of [`Cog`].
///
/// ROM text goes straight into the same RAM. It stays until something is drawn over it or the frame
/// is cleared, and then the next flush removes it.
#[twin]
#[derive(Debug)]
pub struct Ra8816Async<'a, B, const FRAMES: usize = 1> {
    pub(crate) cog: CogAsync<'a, Config, B, FRAMES>,
    glyphs: &'a [[u8; 32]],
    /// Whether the chip may lack some of `glyphs`.
    glyphs_owed: bool,
    area: Area,
    pen: Pen,
    style: TextStyle,
}

#[twin]
impl<'a, B: AsyncBus> Ra8816Async<'a, B> {
    /// Checks the configuration, resets the chip, clears its RAM and turns the display on.
    ///
    /// `buffer` has [`Config::buffer_len`] bytes. If anything fails, the error holds the bus.
    ///
    /// # Cancellation
    ///
    /// The bus is dropped with the future. Pass `&mut bus` to keep it.
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> Started<B, Self> {
        CogAsync::start(bus, config, config.check(), buffer)
            .await
            .map(Self::around)
    }
}

#[twin]
impl<'a, B: AsyncBus> Ra8816Async<'a, B, 0> {
    /// As `init`, with no frame: for ROM text, and for [`draw_banded`](Cog::draw_banded).
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> Started<B, Self> {
        CogAsync::start(bus, config, config.check(), &mut [])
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
            glyphs_owed: false,
            area,
            pen: area.home(),
            style: TextStyle::new(),
        }
    }

    /// Resets the chip and brings back every setting, the frame, the icons and the glyphs given to
    /// [`set_user_glyphs`](Self::set_user_glyphs). Call it after a brown-out or an ESD hit, or on
    /// `OutOfStep`.
    ///
    /// The chip ends up awake. ROM text, banded drawing, the scroll buffers with any scroll that
    /// used them, and the backlight's timer are kept only in the chip, so they are lost.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, other calls give `OutOfStep` until it has run to its end.
    pub async fn restore(&mut self) -> Outcome<B> {
        self.glyphs_owed = true;
        self.cog.restart().await?;
        self.send_glyphs().await
    }

    /// Sets the bias.
    pub async fn set_bias(&mut self, bias: Bias) -> Outcome<B> {
        self.cog.apply(Register::Contrast, 0xE0, bias as u8).await
    }

    /// Inverts a part of the screen, until [`set_inverted`](Cog::set_inverted). RAM does not
    /// change, so this highlights ROM text too.
    ///
    /// The window is as for [`blink_window`](Cog::blink_window).
    #[doc(alias = "PINV")]
    pub async fn invert_window(&mut self, window: &Rectangle) -> Outcome<B> {
        self.cog.invert_patch(window).await
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        self.cog.into_bus()
    }
}
