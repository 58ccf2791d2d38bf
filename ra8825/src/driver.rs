//! The driver. Most of it is shared with the RA8816.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::{BusType, kind};
use lcd_twin::twin;
#[twin]
use raio_cog::CogAsync;

use crate::registers::Register;
use crate::{Bias, Config, Error, InitError};

// These are private so that rustdoc spells them out.
type Outcome<B> = Result<(), Error<<B as BusType>::Error>>;
type Started<B, T> = Result<T, InitError<B, Error<<B as BusType>::Error>>>;

/// The kinds of bus that the chip has: all but I2C.
#[diagnostic::on_unimplemented(
    message = "the RA8825 has no `{Self}` bus",
    note = "it has 8080 and 6800 with 8 or 4 data lines, 3-wire, and 4-wire A and B"
)]
pub trait SupportedBus: kind::Kind {}

impl SupportedBus for kind::Parallel8 {}
impl SupportedBus for kind::Parallel4 {}
impl SupportedBus for kind::ThreeWire {}
impl SupportedBus for kind::FourWireA {}
impl SupportedBus for kind::FourWireB {}
impl SupportedBus for kind::Spi {}

/// An RA8825 on bus `B`, with one frame or none.
///
/// With a frame the driver is itself a `DrawTarget`. Drawing changes only the frame; `flush` sends
/// the changes. That and the other calls which the RA8816 has too are those of [`Cog`].
///
/// I2C is the RA8816's alone:
///
/// ```compile_fail,E0277
/// # use lcd_sim::{Bench, Interface};
/// # let bench = Bench::new(lcd_sim::cog::Ra8816::new(Interface::I2c).unwrap());
/// let lcd = ra8825::Ra8825::init_unbuffered(bench.bus_i2c(), &ra8825::Config::PANEL_128X32);
/// ```
#[twin]
#[derive(Debug)]
pub struct Ra8825Async<'a, B, const FRAMES: usize = 1> {
    pub(crate) cog: CogAsync<'a, Config, B, FRAMES>,
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8825Async<'a, B> {
    /// Checks the configuration, resets the chip, clears its RAM and turns the display on.
    ///
    /// `buffer` has [`Config::buffer_len`] bytes. If anything fails, the error holds the bus.
    ///
    /// # Cancellation
    ///
    /// The bus is dropped with the future. Pass `&mut bus` to keep it.
    pub async fn init(bus: B, config: &'a Config, buffer: &'a mut [u8]) -> Started<B, Self> {
        Ok(Self {
            cog: CogAsync::start(bus, config, config.check(), buffer).await?,
        })
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8825Async<'a, B, 0> {
    /// As `init`, with no frame: for [`draw_banded`](Cog::draw_banded).
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> Started<B, Self> {
        Ok(Self {
            cog: CogAsync::start(bus, config, config.check(), &mut []).await?,
        })
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8825Async<'_, B, FRAMES> {
    /// Resets the chip and brings back every setting, the frame and the icons. Call it after a
    /// brown-out or an ESD hit, or on `OutOfStep`.
    ///
    /// The chip ends up awake. Banded drawing, the scroll buffers with any scroll that used them,
    /// and the backlight's timer are kept only in the chip, so they are lost.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, other calls give `OutOfStep` until it has run to its end.
    pub async fn restore(&mut self) -> Outcome<B> {
        self.cog.restart().await
    }

    /// Sets the bias.
    pub async fn set_bias(&mut self, bias: Bias) -> Outcome<B> {
        self.cog.apply(Register::Contrast, 0xE0, bias as u8).await
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        self.cog.into_bus()
    }
}
