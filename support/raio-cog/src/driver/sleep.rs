//! Sleeping and waking.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::resume::Inherited;
use crate::registers::{KeyControl, Power, Register, ScrollControl};
use crate::{Error, Supplies, Variant, WakeSources};

/// Twice the time that the oscillator takes to start (RA8816 section 6-10, RA8825 section 6-9).
pub(super) const WAKE_NS: u32 = 500_000_000;
const SUPPLIES: u8 = Supplies::Internal as u8;

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Changes the shadows for sleeping or running.
    pub(super) fn set_asleep(&mut self, asleep: bool) {
        self.chip.link.asleep = asleep;
        self.chip
            .switch(Register::Power, Power::SLEEP.bits(), asleep);
        if C::SPEC.sleeps_with_supplies {
            let supplies = if asleep {
                0
            } else {
                self.config.setup().supplies as u8
            };
            self.chip.update(Register::DriverA, SUPPLIES, supplies);
        }
    }

    /// Waits if a key, an input or an interrupted `wake` may have only just started the oscillator,
    /// on a chip that takes no register until that runs.
    async fn wait_if_starting(&mut self) {
        let power =
            self.chip.get(Register::Power) & (WakeSources::all().bits() | Power::SLEEP.bits());
        if C::SPEC.is_deaf_while_starting && self.chip.link.asleep && power != Power::SLEEP.bits() {
            self.chip.link.wait_ns(WAKE_NS).await;
        }
    }

    fn is_scroll_running(&self) -> bool {
        (self.chip).has(Register::ScrollControl, ScrollControl::RUN.bits())
    }

    /// Pauses an automatic scroll on the chip but not in the shadow. Otherwise it would go on as
    /// soon as the oscillator had started, when the host cannot yet feed it.
    async fn pause_scroll(&mut self) -> LinkResult<B> {
        if self.is_scroll_running() {
            let index = Register::ScrollControl as u8;
            let paused = self.chip.shadow.get(index) & !ScrollControl::RUN.bits();
            self.chip.send_settings().await?;
            self.chip.shadow.forget(index);
            self.chip.link.write_register(index, paused).await?;
            self.chip.shadow.mark_written(index);
        }
        Ok(())
    }

    /// Chooses what wakes the chip by itself. The driver does not notice that until you call
    /// [`wake`](Self::wake) or [`poll_wake`](Self::poll_wake).
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_wake_sources(&mut self, sources: WakeSources) -> Outcome<B> {
        self.chip.link.check_awake()?;
        let power = Register::Power;
        let is_inherited = self.chip.inherited.contains(Inherited::PICTURE)
            && !self.chip.shadow.is_stale(power as u8);
        self.chip
            .update(power, WakeSources::all().bits(), sources.bits());
        if is_inherited {
            // The write would turn the display on, so it waits for a picture or for `sleep`.
            self.chip.shadow.mark_written(power as u8);
        }
        Ok(self.chip.send_settings().await?)
    }

    /// Stops the oscillator and blanks the glass. RAM and settings are kept, drawing
    /// can go on, and the GPIOs, keys and interrupt flags can still be used.
    ///
    /// An automatic scroll stands still until `wake` has ended.
    ///
    /// If the chip can wake by itself, the key scan starts afresh, so that the press which wakes it
    /// is always reported. A key that is being held then counts as released, and a press that has
    /// not been polled is discarded. So call `poll_key` until it gives `None` first.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` if a key is to wake the chip but the keypad is off. It also fails if the
    /// chip is out of step, or if the bus fails.
    pub async fn sleep(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.chip.has(Register::Power, Power::WAKE_ON_KEY.bits())
            && !self.chip.has(Register::Keys, KeyControl::ENABLE.bits())
        {
            return Err(Error::Unsupported("a keypad to wake it"));
        }
        self.wait_if_starting().await;
        if self.chip.has(Register::Power, WakeSources::all().bits())
            && self.chip.has(Register::Keys, KeyControl::AUTOMATIC.bits())
        {
            // A sleeping chip does not see a key come up, and would ignore its next press.
            self.let_key_go();
            self.restart_scan().await?;
        }
        self.pause_scroll().await?;
        self.set_asleep(true);
        // The chip may have woken by itself since the last time.
        self.chip.shadow.forget(Register::Power as u8);
        Ok(self.chip.send_settings().await?)
    }

    /// Starts the chip, if it was put to sleep, and waits 500 ms for its oscillator. An RA8825 that
    /// may have woken by itself gets that long beforehand too.
    ///
    /// After `resume`, the driver does not know whether the chip is asleep, so this always
    /// waits if it comes before the first picture.
    ///
    /// This form cannot read, so it misses a key that is released during the wait. On a bus that
    /// reads, each driver has a `wake` of its own that keeps the key.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn wake(&mut self) -> Outcome<B> {
        self.end_sleep(false).await
    }

    /// Wakes the chip. There is no wait if its oscillator is known to be running.
    pub(super) async fn end_sleep(&mut self, is_running: bool) -> Outcome<B> {
        self.chip.link.check()?;
        self.chip.link.asleep |= self.chip.inherited.contains(Inherited::SLEEP);
        if self.chip.link.asleep {
            if !is_running {
                self.wait_if_starting().await;
            }
            self.set_asleep(false);
            // It counts as asleep until the wait is over, in case this call gets no further.
            self.chip.link.asleep = true;
            self.chip.refresh_all(&[Register::Power]).await?;
            if !is_running {
                // Nothing else may be written until then, not even the RA8825's supplies.
                self.chip.link.wait_ns(WAKE_NS).await;
            }
            self.chip.link.asleep = false;
            self.chip.inherited.remove(Inherited::SLEEP);
            if self.is_scroll_running() {
                self.chip.shadow.forget(Register::ScrollControl as u8);
            }
            if C::SPEC.is_deaf_while_starting
                && self.chip.has(Register::Power, WakeSources::all().bits())
                && !self.chip.inherited.contains(Inherited::GPIO)
            {
                // A write in sleep is lost if a key or an input had just woken the chip.
                self.chip.shadow.forget(Register::GpioData as u8);
                self.chip.shadow.forget(Register::GpioDirection as u8);
            }
        }
        self.chip.send_settings().await?;
        Ok(self.park_cursor().await?)
    }
}
