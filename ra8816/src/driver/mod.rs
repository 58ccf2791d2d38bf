//! The driver. All but its text is shared with the RA8825.

// Rustdoc lists methods in the order of these modules.
mod init;

mod glyphs;
mod text;
mod ticker;

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::TextPosition;
use lcd_twin::twin;
#[twin]
use raio_cog::{CogAsync, InternalAsync};
pub use text::{Font, TextStyle};
pub use ticker::Ticker;

use crate::registers::Register;
use crate::{Bias, Config, Error, Regulator, SelfTestReport};

lcd_driver::result_aliases!(lcd_bus::BusType);

/// An RA8816 on bus `B`, with one framebuffer or none.
///
/// With a framebuffer the driver is itself a `DrawTarget`. Drawing changes only the framebuffer;
/// `flush` sends the changes. That and the other calls which the RA8825 has too come through
/// `Deref`, and are listed below.
///
/// ROM text goes straight into the same RAM. It stays until something is drawn over it or the frame
/// is cleared, and then the next flush removes it.
// `#[twin]` also emits the blocking `struct Ra8816` from this definition.
#[twin]
#[derive(Debug)]
pub struct Ra8816Async<'a, B, const FRAMES: usize = 1> {
    pub(crate) cog: CogAsync<'a, Config, B, FRAMES>,
    glyphs: &'a [[u8; 32]],
    /// Whether the chip may lack some of `glyphs`.
    glyphs_pending: bool,
    text: TextPosition,
    style: TextStyle,
}

#[twin]
impl<'a, B: AsyncBus, const FRAMES: usize> Ra8816Async<'a, B, FRAMES> {
    fn internal(&mut self) -> InternalAsync<'_, 'a, Config, B, FRAMES> {
        InternalAsync(&mut self.cog)
    }

    /// Resets the chip and brings back every setting, the framebuffer, the icons and the glyphs
    /// given to [`set_user_glyphs`](Self::set_user_glyphs). Call it after a brown-out or an ESD
    /// hit, or on `OutOfStep`.
    ///
    /// The chip ends up awake. ROM text, banded drawing, the scroll buffers with any scroll that
    /// used them, and the backlight's timer are kept only in the chip, so they are lost.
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
        self.glyphs_pending = true;
        self.internal().restore().await?;
        self.send_glyphs().await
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
        let was_pending = core::mem::replace(&mut self.glyphs_pending, true);
        let outcome = self.internal().resynchronise().await;
        if matches!(outcome, Ok(true) | Err(Error::Asleep | Error::Config(_))) {
            self.glyphs_pending = was_pending;
        }
        let was_in_step = outcome?;
        self.send_glyphs().await?;
        Ok(was_in_step)
    }

    /// Finds out whether the chip answers, which data line is at fault if it does not, and which
    /// [`Shortcuts`](crate::Shortcuts) work. It ends with a [`restore`](Self::restore).
    ///
    /// It takes about a second. With faulty wiring it takes up to half a minute, and the chip
    /// receives some nonsense meanwhile. A swap among D4 to D7 shows only on a chip whose shortcuts
    /// work; the test picture shows it on any.
    ///
    /// ```
    /// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8816::new(lcd_sim::Interface::ThreeWire)?);
    /// # let mut lcd = ra8816::Ra8816::init_unbuffered(bench.bus_3wire(), &ra8816::Config::PANEL_144X64)?;
    /// let report = lcd.self_test()?;
    /// println!("{report}");
    /// assert!(report.passed());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails as `restore` does. A chip that does not answer is a finding and not an error, except
    /// on I2C, where the bus reports it.
    pub async fn self_test(&mut self) -> Outcome<B, SelfTestReport>
    where
        B: AsyncReadBus,
    {
        let report = self.internal().self_test().await?;
        self.restore().await?;
        Ok(report)
    }

    /// Sets the bias.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_bias(&mut self, bias: Bias) -> Outcome<B> {
        self.internal()
            .apply(Register::Contrast, 0xE0, bias as u8)
            .await
    }

    /// Sets the regulator, which with the contrast gives the voltage on the glass. Lower the
    /// contrast before you raise it. Some settings are above the chip's operating limit, and
    /// [`Config::v0_millivolts`] tells you which.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_regulator(&mut self, regulator: Regulator) -> Outcome<B> {
        self.internal().set_regulator(regulator as u8).await
    }

    /// Inverts a part of the screen, until [`set_inverted`](#method.set_inverted). RAM does not
    /// change, so this highlights ROM text too.
    ///
    /// The window is as for [`blink_window`](#method.blink_window).
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window, and `Unsupported` if another effect uses a different
    /// window. It also fails if the chip is asleep or out of step, or the bus fails.
    #[doc(alias = "PINV")]
    pub async fn invert_window(&mut self, window: &Rectangle) -> Outcome<B> {
        self.internal().invert_window(window).await
    }
}

// The bound is on this block and not on the method. So on a bus that cannot read, the name `wake`
// passes over this method and finds that of the shared driver.
#[twin]
impl<B: AsyncReadBus, const FRAMES: usize> Ra8816Async<'_, B, FRAMES> {
    /// Starts the chip, if it was put to sleep. If a key has woken it, the press is kept for
    /// `poll_key`, and the call returns as soon as the chip is ready. Otherwise the call waits
    /// for the oscillator, as the `wake` of [`Cog`](crate::Cog) does on a bus that cannot read.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn wake(&mut self) -> Outcome<B> {
        self.internal().wake_and_keep_key().await
    }
}

#[twin]
lcd_driver::forward_control!([B: AsyncBus, const FRAMES: usize] AsyncControl for Ra8816Async<'_, B, FRAMES>, [async] [.await] via cog);
