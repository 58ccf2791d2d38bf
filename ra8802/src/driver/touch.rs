//! The touch panel's converter. Only the RA8802's and RA8820's is documented, and only in part.

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::registers::{Register, Touch};
use crate::{Error, TouchSwitches};

const UNDOCUMENTED: &str = "a documented touch panel";

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Turns the touch circuit on with these switches closed, or with `None` off.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on an RA8803 or RA8822. It also fails if the chip is asleep or out of
    /// step, or the bus fails.
    pub async fn set_touch(&mut self, switches: Option<TouchSwitches>) -> Outcome<B> {
        self.check_documented(UNDOCUMENTED)?;
        let on =
            |closed: TouchSwitches| (Touch::ENABLE | Touch::OUTPUT).bits() | closed.bits() & 0x0F;
        self.apply(
            Register::Touch,
            !Touch::UNTOUCHED.bits(),
            switches.map_or(0, on),
        )
        .await
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Whether the panel is touched now.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` unless `set_touch` has turned the circuit on. It also fails in
    /// `PowerMode::Off`, if the chip is out of step, or if the bus fails.
    pub async fn is_touched(&mut self) -> Outcome<B, bool>
    where
        B: AsyncReadBus,
    {
        Ok(self.read_touch(Register::Touch).await? & Touch::UNTOUCHED.bits() == 0)
    }

    /// The converter's raw sample for the switches that are closed. No way from samples to a
    /// position is published.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` unless `set_touch` has turned the circuit on. It also fails in
    /// `PowerMode::Off`, if the chip is out of step, or if the bus fails.
    pub async fn read_touch_sample(&mut self) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        self.read_touch(Register::TouchSample).await
    }

    async fn read_touch(&mut self, register: Register) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        self.check_documented(UNDOCUMENTED)?;
        if self.chip.get(Register::Touch) & Touch::ENABLE.bits() == 0 {
            return Err(Error::Unsupported("a touch circuit that is turned on"));
        }
        self.read_register(register).await
    }
}
