//! The driver. Most of it is shared with the RA8816.

use lcd_bus::kind;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_twin::twin;
#[twin]
use raio_cog::{CogAsync, InternalAsync};

use crate::registers::Register;
use crate::{Bias, Config, Error, Regulator, SelfTestReport};

lcd_driver::result_aliases!(lcd_bus::BusType);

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

/// An RA8825 on bus `B`, with one framebuffer or none.
///
/// With a framebuffer the driver is itself a `DrawTarget`. Drawing changes only the framebuffer;
/// `flush` sends the changes. That and the other calls which the RA8816 has too come through
/// `Deref`, and are listed below.
///
/// I2C is the RA8816's alone:
///
/// ```compile_fail,E0277
/// # use lcd_sim::{Bench, Interface};
/// # let bench = Bench::new(lcd_sim::cog::Ra8816::new(Interface::I2c).unwrap());
/// let lcd = ra8825::Ra8825::init_unbuffered(bench.bus_i2c(), &ra8825::Config::PANEL_128X32);
/// ```
// `#[twin]` also emits the blocking `struct Ra8825` from this definition.
#[twin]
#[derive(Debug)]
pub struct Ra8825Async<'a, B, const FRAMES: usize = 1> {
    pub(crate) cog: CogAsync<'a, Config, B, FRAMES>,
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8825Async<'a, B> {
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
        Ok(Self {
            cog: InternalAsync::start::<false>(bus, config, config.check(), buffer).await?,
        })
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
        Ok(Self {
            cog: InternalAsync::start::<true>(bus, config, config.check(), buffer).await?,
        })
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>> Ra8825Async<'a, B, 0> {
    /// As `init`, with no framebuffer: for [`draw_banded`](#method.draw_banded).
    ///
    /// # Errors
    ///
    /// Fails if the configuration is wrong, before any pin moves, or if the bus fails. The error
    /// holds the bus.
    pub async fn init_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Ok(Self {
            cog: InternalAsync::start::<false>(bus, config, config.check(), &mut []).await?,
        })
    }

    /// As `resume`, with no framebuffer.
    ///
    /// # Errors
    ///
    /// Fails as `resume` does.
    pub async fn resume_unbuffered(bus: B, config: &'a Config) -> InitResult<B, Self> {
        Ok(Self {
            cog: InternalAsync::start::<true>(bus, config, config.check(), &mut []).await?,
        })
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8825Async<'_, B, FRAMES> {
    /// Resets the chip and brings back every setting, the framebuffer and the icons. Call it after
    /// a brown-out or an ESD hit, or on `OutOfStep`.
    ///
    /// The chip ends up awake. Banded drawing, the scroll buffers with any scroll that used them,
    /// and the backlight's timer are kept only in the chip, so they are lost.
    ///
    /// **On a parallel bus, this needs the reset pin to be sure of working after a brown-out,**
    /// which may leave the chip between a register's index and its value.
    ///
    /// # Errors
    ///
    /// Fails if the bus does, or if a framebuffer of another layout has been swapped in. It gives
    /// `OutOfStep` if the chip holds half a transfer and there is no reset pin.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, other calls give `OutOfStep` until it has run to its end.
    pub async fn restore(&mut self) -> Outcome<B> {
        InternalAsync(&mut self.cog).restore().await
    }

    /// Checks that the chip is in step with the driver, and recovers it if it is not. Make this the
    /// first call after `resume` if CS is tied low: a strobe line that sagged while the
    /// microcontroller slept looks like half a register write to the chip.
    ///
    /// It gives `true` if the chip is in step. That takes a few dozen bytes on the bus, and the
    /// picture stays. It gives `false` if the chip was out of step, asleep or reset. The chip has
    /// then had a [`restore`](Self::restore), so make your settings and draw everything again.
    ///
    /// The test writes a hidden byte of memory and reads it back. That moves the cursor of the
    /// earlier run, and its vertical scroll can cause a false alarm. A reset or a loss of power is
    /// noticed only if the chip's settings can be read too, which the datasheet does not promise.
    ///
    /// Two stray strobes are a whole register write, which leaves the chip in step. The first flush
    /// repairs every setting of the picture. So call `set_keypad` and `set_gpio_port` after each
    /// `resume`, even if you use no keys or pins.
    ///
    /// # Errors
    ///
    /// Gives `OutOfStep` if the chip does not answer even after a reset, or if it holds half a byte
    /// on a 4-bit bus and there is no reset pin. It also fails as `restore` does, and with `Asleep`
    /// after `sleep`.
    #[doc(alias("resynchronize", "resync"))]
    pub async fn resynchronise(&mut self) -> Outcome<B, bool>
    where
        B: AsyncReadBus,
    {
        InternalAsync(&mut self.cog).resynchronise().await
    }

    /// Finds out whether the chip answers, which data line is at fault if it does not, and which
    /// [`Shortcuts`](crate::Shortcuts) work. It ends with a [`restore`](Self::restore).
    ///
    /// It takes about a second. With faulty wiring it takes up to half a minute, and the chip
    /// receives some nonsense meanwhile. A swap among D4 to D7 shows only on a chip whose shortcuts
    /// work; the test picture shows it on any.
    ///
    /// ```
    /// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8825::new(lcd_sim::Interface::ThreeWire)?);
    /// # let mut lcd = ra8825::Ra8825::init_unbuffered(bench.bus_3wire(), &ra8825::Config::PANEL_128X32)?;
    /// let report = lcd.self_test()?;
    /// println!("{report}");
    /// assert!(report.passed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails as `restore` does. A chip that does not answer is a finding, and not an error.
    pub async fn self_test(&mut self) -> Outcome<B, SelfTestReport>
    where
        B: AsyncReadBus,
    {
        let report = InternalAsync(&mut self.cog).self_test().await?;
        self.restore().await?;
        Ok(report)
    }

    /// Sets the bias.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_bias(&mut self, bias: Bias) -> Outcome<B> {
        InternalAsync(&mut self.cog)
            .apply(Register::Contrast, 0xE0, bias as u8)
            .await
    }

    /// Sets the regulator, which with the contrast gives the voltage on the glass. Lower the
    /// contrast before you raise it. The highest setting can be above the chip's operating limit:
    /// see [`Config::v0_millivolts`].
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_regulator(&mut self, regulator: Regulator) -> Outcome<B> {
        InternalAsync(&mut self.cog)
            .set_regulator(regulator as u8)
            .await
    }

    /// Gives the bus back. The panel goes on showing what it shows.
    pub fn release(self) -> B {
        InternalAsync::release(self.cog)
    }
}

// The bound is on this block and not on the method. So on a bus that cannot read, the name `wake`
// passes over this method and finds that of the shared driver.
#[twin]
impl<B: AsyncReadBus, const FRAMES: usize> Ra8825Async<'_, B, FRAMES> {
    /// Starts the chip, if it was put to sleep. If a key has woken it, the press is kept for
    /// `poll_key`, and the call returns as soon as the chip is ready. That needs the key interrupt
    /// to be enabled; without it, use `poll_wake`. Otherwise the call waits
    /// for the oscillator, as the `wake` of [`Cog`](crate::Cog) does on a bus that cannot read.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn wake(&mut self) -> Outcome<B> {
        InternalAsync(&mut self.cog).wake_and_keep_key().await
    }
}

#[twin]
lcd_driver::forward_control!([B: AsyncBus, const FRAMES: usize] AsyncControl for Ra8825Async<'_, B, FRAMES>, [async] [.await] via cog);
