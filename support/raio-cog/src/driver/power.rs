//! Starting, sleeping and waking, and the voltages on the glass.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::driver::Sent;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::settings::{AFTER_PICTURE, SETTINGS};
use crate::registers::{BACKLIGHT_ON, KeyControl, Power, Register};
use crate::{Error, Supplies, Variant, WakeSources};

/// How long the oscillator takes to start.
const WAKE_NS: u32 = 250_000_000;
const SUPPLIES: u8 = Supplies::Internal as u8;

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The shared part of `restore`.
    #[doc(hidden)]
    pub async fn restart(&mut self) -> Outcome<B> {
        if self.asleep {
            self.set_asleep(false);
        }
        if core::mem::take(&mut self.buffers_used) && self.scrolls_buffer() {
            self.end_scroll();
        }
        self.let_key_go();
        self.overwritten = false;
        Ok(self.bring_up().await?)
    }

    /// The part of a restart that the first start needs too.
    pub(super) async fn bring_up(&mut self) -> Sent<B> {
        let link = &mut self.chip.link;
        link.lose();
        link.start(&self.config.setup().protocol())?;
        if !link.reset(C::SPEC.reset_ns, C::SPEC.settle_ns).await? {
            link.write_register(Register::Power as u8, Power::RESET.bits())
                .await?;
            // The chip may have been asleep.
            link.wait_ns(WAKE_NS).await;
        }
        self.chip.shadow.forget_all();
        self.clear_owed = true;
        self.frames.iter_mut().for_each(|frame| frame.invalidate());

        let before_picture = SETTINGS
            .get(..SETTINGS.len() - AFTER_PICTURE)
            .unwrap_or_default();
        self.chip.refresh_all(before_picture).await?;
        self.send_picture().await?;
        self.park_cursor().await?;
        self.chip.settle().await?;
        self.chip.link.found();
        Ok(())
    }

    /// Changes the shadows for sleeping or running.
    fn set_asleep(&mut self, asleep: bool) {
        self.asleep = asleep;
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

    /// Changes the bits of `mask` in a setting of a running chip.
    #[doc(hidden)]
    pub async fn apply(&mut self, register: Register, mask: u8, bits: u8) -> Outcome<B> {
        self.check()?;
        self.chip.update(register, mask, bits);
        Ok(self.chip.settle().await?)
    }

    /// Shows or blanks the whole display. RAM is kept.
    pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
        self.apply(
            Register::Power,
            Power::DISPLAY_ON.bits(),
            if on { 0xFF } else { 0 },
        )
        .await
    }

    /// Sets the contrast, from 0 (faint) to 31.
    pub async fn set_contrast(&mut self, contrast: u8) -> Outcome<B> {
        if contrast > 31 {
            return Err(Error::OutOfRange("the contrast"));
        }
        self.apply(Register::Contrast, 0x1F, contrast).await
    }

    /// Runs the EL backlight for 1 second or an even number up to 30, or with `None` stops it.
    ///
    /// Those are the times at 45 kHz, the RA8825's oscillator. The RA8816's is about twice as fast.
    /// Unlike a setting, a start that fails is not sent later.
    #[doc(alias = "EL")]
    pub async fn set_backlight_timer(&mut self, seconds: Option<u8>) -> Outcome<B> {
        let value = match seconds {
            None => 0,
            Some(seconds @ 1..=30) if seconds == 1 || seconds % 2 == 0 => {
                BACKLIGHT_ON | (seconds / 2)
            }
            Some(_) => return Err(Error::OutOfRange("the backlight's time")),
        };
        self.check()?;
        self.chip.update(Register::Backlight, 0xFF, value);
        self.chip.shadow.forget(Register::Backlight as u8);
        Ok(self.chip.refresh_all(&[Register::Backlight]).await?)
    }

    /// Chooses what wakes the chip by itself. Call [`wake`](Self::wake) after that too.
    pub async fn set_wake_sources(&mut self, sources: WakeSources) -> Outcome<B> {
        self.apply(Register::Power, WakeSources::all().bits(), sources.bits())
            .await
    }

    /// Stops the oscillator and blanks the glass. RAM and settings are kept, drawing into the frame
    /// can go on, and the GPIOs, keys and interrupt flags can still be used.
    pub async fn sleep(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.chip.has(Register::Power, Power::WAKE_ON_KEY.bits())
            && !self.chip.has(Register::Keys, KeyControl::ENABLE.bits())
        {
            return Err(Error::Unsupported("a keypad to wake it"));
        }
        self.set_asleep(true);
        // The chip may have woken by itself since the last time.
        self.chip.shadow.forget(Register::Power as u8);
        Ok(self.chip.settle().await?)
    }

    /// Starts the chip, if it was put to sleep, and waits the 250 ms that its oscillator needs.
    pub async fn wake(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.asleep {
            self.set_asleep(false);
            // It counts as asleep until the wait is over, in case this call gets no further.
            self.asleep = true;
            self.chip.refresh_all(&[Register::Power]).await?;
            self.chip.settle().await?;
            self.chip.link.wait_ns(WAKE_NS).await;
            self.asleep = false;
        }
        Ok(self.chip.settle().await?)
    }
}
