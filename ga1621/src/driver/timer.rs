//! The time base, the watchdog and the IRQ pin that they share.

use embedded_hal::digital::PinState;
#[twin]
use lcd_bus::AsyncSegmentBus;
use lcd_bus::BusError;
#[twin]
use lcd_driver::{AsyncInterruptPin, AsyncTimer, wait_for_interrupt_async};
use lcd_twin::twin;

#[twin]
use super::Ga1621Async;
use super::Outcome;
use super::settings::IrqSource;
use crate::registers::Command;
use crate::{Error, Rate};

struct BusTimer<'b, B>(&'b mut B);

#[twin]
impl<B: AsyncSegmentBus> AsyncTimer for BusTimer<'_, B> {
    async fn sleep_ns(&mut self, ns: u32) {
        self.0.wait_ns(ns).await;
    }
}

#[twin]
impl<B: AsyncSegmentBus> Ga1621Async<B> {
    /// Puts a square wave on IRQ, in place of the watchdog.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias = "TIMER EN")]
    pub async fn start_time_base(&mut self, rate: Rate) -> Outcome<B> {
        self.set_timer(Some(IrqSource::TimeBase(rate))).await
    }

    /// Starts the watchdog, in place of the time base. It pulls IRQ low four periods of `rate`
    /// after it was last fed, and holds it there until it is fed again.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias = "WDT EN")]
    pub async fn start_watchdog(&mut self, rate: Rate) -> Outcome<B> {
        self.set_timer(Some(IrqSource::Watchdog(rate))).await
    }

    /// Starts the count again from zero, and releases IRQ. This clears the time base too.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias = "CLR WDT")]
    pub async fn feed_watchdog(&mut self) -> Outcome<B> {
        self.write_command(Command::ClearWatchdog).await
    }

    /// Stops the time base or the watchdog, and lets IRQ float.
    ///
    /// # Errors
    ///
    /// Fails if the bus does.
    #[doc(alias("TIMER DIS", "WDT DIS", "IRQ DIS"))]
    pub async fn stop_timer(&mut self) -> Outcome<B> {
        self.set_timer(None).await
    }

    async fn set_timer(&mut self, timer: Option<IrqSource>) -> Outcome<B> {
        self.settings.timer = timer;
        self.apply(self.settings.timer_packet()).await
    }

    /// Waits until IRQ is low, which it may be already. The pin needs a pull-up.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::Timeout`], or with the pin's error.
    #[doc(alias = "IRQ")]
    pub async fn wait_for_interrupt<P: AsyncInterruptPin>(
        &mut self,
        pin: &mut P,
        timeout_ms: u32,
    ) -> Result<(), Error<BusError<P::Error>>> {
        self.wait_for_level(pin, PinState::Low, timeout_ms).await
    }

    /// Waits until IRQ is high and then until it falls, so that a loop runs once in each period of
    /// the time base. `timeout_ms` limits each of the two waits.
    ///
    /// # Errors
    ///
    /// Fails with [`Error::Timeout`], or with the pin's error.
    pub async fn wait_for_tick<P: AsyncInterruptPin>(
        &mut self,
        pin: &mut P,
        timeout_ms: u32,
    ) -> Result<(), Error<BusError<P::Error>>> {
        self.wait_for_level(pin, PinState::High, timeout_ms).await?;
        self.wait_for_interrupt(pin, timeout_ms).await
    }

    async fn wait_for_level<P: AsyncInterruptPin>(
        &mut self,
        pin: &mut P,
        level: PinState,
        timeout_ms: u32,
    ) -> Result<(), Error<BusError<P::Error>>> {
        Ok(wait_for_interrupt_async(pin, level, timeout_ms, &mut BusTimer(&mut self.bus)).await?)
    }
}
