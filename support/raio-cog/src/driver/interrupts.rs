//! Interrupt flags and the INT pin.

use embedded_hal::digital::PinState;
use lcd_bus::BusError;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
#[twin]
use lcd_driver::{AsyncInterruptPin, wait_for_interrupt_async};
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::marquee::Feed;
use crate::registers::{KeyControl, MemoryMode, Power, Register, ScrollControl};
use crate::{Error, Interrupts, Variant};

/// Where each interrupt is enabled.
const ENABLES: [(Interrupts, Register, u8); 4] = [
    (
        Interrupts::GPIO,
        Register::Power,
        Power::GPIO_INTERRUPT.bits(),
    ),
    (
        Interrupts::SCROLL,
        Register::ScrollControl,
        ScrollControl::INTERRUPT.bits(),
    ),
    (
        Interrupts::KEY,
        Register::Keys,
        KeyControl::INTERRUPT.bits(),
    ),
    (
        Interrupts::WRITTEN,
        Register::MemoryMode,
        MemoryMode::WRITE_INTERRUPT.bits(),
    ),
];

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    fn supported_interrupts() -> Interrupts {
        Interrupts::from_bits_truncate(Self::defined_bits(Register::Interrupts as u8))
    }

    /// Chooses which interrupts pull INT low. A marquee or a ticker that is running keeps
    /// [`Interrupts::SCROLL`] enabled until it stops, because it cannot work without that.
    ///
    /// The flag of an interrupt that is not enabled would hold INT low, so this call clears it. The
    /// exception is the key flag, which `poll_key` needs, and which pulls INT only while enabled.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` for an interrupt that this chip lacks. It also fails if the chip is
    /// asleep or out of step, or the bus fails.
    pub async fn set_interrupts(&mut self, mut enabled: Interrupts) -> Outcome<B> {
        if !Self::supported_interrupts().contains(enabled) {
            return Err(Error::Unsupported("that interrupt"));
        }
        self.chip.link.check_awake()?;
        if matches!(self.feed, Feed::OnUsersInterrupt | Feed::OnOwnInterrupt) {
            self.feed = Feed::on_interrupt(enabled.contains(Interrupts::SCROLL));
            enabled |= Interrupts::SCROLL;
        }
        for (interrupt, register, flag) in ENABLES {
            if Self::supported_interrupts().contains(interrupt) {
                self.chip
                    .switch(register, flag, enabled.contains(interrupt));
            }
        }
        let mut stale = !(enabled | Interrupts::KEY);
        if self.check_still().is_ok() {
            // No scroll is running, so its flag is from a scroll that has ended.
            stale |= Interrupts::SCROLL;
        }
        if self.has_inherited_keypad() {
            if enabled.contains(Interrupts::KEY) {
                // The write would stop the scan, so it waits for `set_keypad`.
                self.chip.shadow.mark_written(Register::Keys as u8);
            } else {
                self.set_keypad(None).await?;
            }
        }
        self.chip.send_settings().await?;
        Ok(self.lower_flags(stale).await?)
    }

    /// Clears some flags and leaves the others. INT goes high once none is left.
    ///
    /// The datasheets say that writing 0 clears a flag. That writing 1 keeps one is assumed.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn clear_interrupts(&mut self, interrupts: Interrupts) -> Outcome<B> {
        self.chip.link.check()?;
        Ok(self.lower_flags(interrupts).await?)
    }

    pub(super) async fn lower_flags(&mut self, flags: Interrupts) -> LinkResult<B> {
        self.chip.wait_until_free().await;
        let keep = Self::supported_interrupts().difference(flags);
        (self.chip.link)
            .write_register(Register::Interrupts as u8, keep.bits())
            .await
    }

    /// Waits until the chip's INT pin is low, which it may be already, or gives `Timeout`.
    ///
    /// # Errors
    ///
    /// Gives `Timeout`, or the pin's error.
    pub async fn wait_for_interrupt<P: AsyncInterruptPin>(
        &mut self,
        pin: &mut P,
        timeout_ms: u32,
    ) -> Result<(), Error<BusError<P::Error>>> {
        Ok(wait_for_interrupt_async(pin, PinState::Low, timeout_ms, &mut self.chip.link).await?)
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The flags that are raised. They stay so until [`clear_interrupts`](Self::clear_interrupts).
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn read_interrupts(&mut self) -> Outcome<B, Interrupts>
    where
        B: AsyncReadBus,
    {
        let flags = self.read_register(Register::Interrupts).await?;
        Ok(Interrupts::from_bits_truncate(flags) & Self::supported_interrupts())
    }
}
