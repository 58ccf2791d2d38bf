//! Interrupt flags and the INT pin. Only the RA8802's and RA8820's are documented.

use embedded_graphics_core::prelude::Point;
use lcd_bus::BusError;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
#[twin]
use lcd_driver::{AsyncInterruptPin, wait_for_interrupt_async};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::registers::Register;
use crate::{Error, Interrupts, Polarity};

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Chooses which interrupts activate INT.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on an RA8803 or RA8822. It also fails if the chip is asleep or out of
    /// step, or if the bus fails.
    pub async fn set_interrupts(&mut self, enabled: Interrupts) -> Outcome<B> {
        self.check_documented("documented interrupts")?;
        self.apply(
            Register::Interrupts,
            0xFF,
            enabled.bits() & Interrupts::all().bits(),
        )
        .await
    }

    /// Chooses the column, a multiple of 8, and the row at which the cursor raises
    /// [`Interrupts::COLUMN`] and [`Interrupts::ROW`]. Flushing moves the cursor too.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position, and `Unsupported` on an RA8803 or RA8822. It also
    /// fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_interrupt_position(&mut self, position: Point) -> Outcome<B> {
        self.check_documented("documented interrupts")?;
        let panel = lcd_text::Area::new(0, 0, self.config().stride(), self.config().height);
        let cell = panel
            .pen_at(position.x, position.y)
            .ok_or(Error::OutOfRange(
                "the cursor's position (x must be a multiple of 8)",
            ))?;
        self.chip.link.check_awake()?;
        self.chip
            .update(Register::InterruptX, 0xFF, cell.column() as u8);
        self.apply(Register::InterruptY, 0xFF, cell.y() as u8).await
    }

    /// Waits until an enabled interrupt is raised, which it may be already, or gives `Timeout`.
    ///
    /// # Errors
    ///
    /// Gives `Timeout` or the pin's error, and `Unsupported` on an RA8803 or RA8822.
    pub async fn wait_for_interrupt<P: AsyncInterruptPin>(
        &mut self,
        pin: &mut P,
        timeout_ms: u32,
    ) -> Result<(), Error<BusError<P::Error>>> {
        if self.config().chip.has_pages() {
            return Err(Error::Unsupported("documented interrupts"));
        }
        // A flag that only the driver still holds no longer shows on the pin.
        if self.raised.bits() & self.chip.get(Register::Interrupts) != 0 {
            return Ok(());
        }
        let level = (self.config().polarity == Polarity::ActiveHigh).into();
        Ok(wait_for_interrupt_async(pin, level, timeout_ms, &mut self.chip.link).await?)
    }

    /// Keeps the flags that a read of INTR has cleared in the chip. A touch during the
    /// microcontroller's sleep is news, and the places that an earlier run's cursor reached are
    /// not.
    pub(super) fn keep_flags(&mut self, register: u8) {
        let mut flags = Interrupts::from_bits_truncate(register >> 4);
        if self.take_old_cursor() {
            flags.remove(Interrupts::COLUMN | Interrupts::ROW);
        }
        self.raised |= flags;
    }

    pub(super) fn check_documented(&self, what: &'static str) -> Outcome<B> {
        if self.config().chip.has_pages() {
            Err(Error::Unsupported(what))
        } else {
            Ok(())
        }
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// The flags that are raised. The chip clears them all when it is read, so the driver keeps
    /// them until [`clear_interrupts`](Self::clear_interrupts).
    ///
    /// After `resume`, a touch during the sleep is reported. The cursor's flags from the earlier
    /// run are left out, if this comes before any call that moves the cursor.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on an RA8803 or RA8822. It also fails in `PowerMode::Off`, if the chip
    /// is out of step, or if the bus fails.
    pub async fn read_interrupts(&mut self) -> Outcome<B, Interrupts>
    where
        B: AsyncReadBus,
    {
        self.check_documented("documented interrupts")?;
        self.read_register(Register::Interrupts).await?;
        Ok(self.raised)
    }

    /// Clears some flags and leaves the others, in the chip and in the driver.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on an RA8803 or RA8822. It also fails in `PowerMode::Off`, if the chip
    /// is out of step, or if the bus fails.
    pub async fn clear_interrupts(&mut self, interrupts: Interrupts) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        self.raised = self.read_interrupts().await?.difference(interrupts);
        Ok(())
    }
}
