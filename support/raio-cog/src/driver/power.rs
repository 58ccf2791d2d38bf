//! Starting, and the voltages on the glass.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::marquee::Feed;
use super::resume::Inherited;
use super::settings::{AFTER_PICTURE, SETTINGS};
use super::sleep::WAKE_NS;
use crate::registers::{BACKLIGHT_ON, Power, Register};
use crate::{BoosterClock, Error, Variant, Waveform};

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The shared part of `restore`.
    pub(super) async fn restart(&mut self) -> Outcome<B> {
        self.check_frame()?;
        if self.chip.link.asleep {
            self.set_asleep(false);
        }
        let loses_buffers = core::mem::take(&mut self.buffers_used) && self.scrolls_buffer();
        if loses_buffers || self.feed != Feed::None {
            self.end_scroll();
            self.feed = Feed::None;
        }
        self.let_key_go();
        self.overwritten = false;
        Ok(self.initialise().await?)
    }

    /// The part of a restart that the first start needs too.
    pub(super) async fn initialise(&mut self) -> LinkResult<B> {
        let link = &mut self.chip.link;
        link.initialised = false;
        link.start(&self.config.setup().protocol())?;
        if !link.reset(C::SPEC.reset_ns, C::SPEC.start_up_ns).await? {
            link.write_register(Register::Power as u8, Power::RESET.bits())
                .await?;
            // The chip may have been asleep, and no datasheet says that SRST clears itself.
            link.wait_ns(WAKE_NS).await;
            link.write_register(Register::Power as u8, 0).await?;
            link.wait_ns(u32::from(C::SPEC.clear_us) * 1_000).await;
        }
        self.chip.shadow.forget_all();
        self.chip.inherited = Inherited::empty();
        self.clear_pending = true;

        let before_picture = SETTINGS
            .get(..SETTINGS.len() - AFTER_PICTURE)
            .unwrap_or_default();
        self.chip.refresh_all(before_picture).await?;
        self.send_picture().await?;
        self.park_cursor().await?;
        self.chip.send_settings().await?;
        self.chip.link.initialised = true;
        Ok(())
    }

    /// Changes the bits of `mask` in a setting of a running chip.
    pub(super) async fn apply(&mut self, register: Register, mask: u8, bits: u8) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.chip.update(register, mask, bits);
        Ok(self.chip.send_settings().await?)
    }

    /// Shows or blanks the whole display. RAM is kept.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
        self.apply(
            Register::Power,
            Power::DISPLAY_ON.bits(),
            if on { 0xFF } else { 0 },
        )
        .await
    }

    /// Sets the contrast, from 0 (faint) to 31. With the regulator at its highest settings, a high
    /// contrast is above the chip's operating limit: see `Config::v0_millivolts`.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` above 31. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn set_contrast(&mut self, contrast: u8) -> Outcome<B> {
        if contrast > 31 {
            return Err(Error::OutOfRange("the contrast"));
        }
        self.apply(Register::Contrast, 0x1F, contrast).await
    }

    /// Sets the booster's clock. A slower one saves current, and suits a smaller glass.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_booster_clock(&mut self, clock: BoosterClock) -> Outcome<B> {
        self.apply(Register::DriverB, BoosterClock::By8 as u8, clock as u8)
            .await
    }

    /// Sets the drive current, from 0 (least) to 3 on the RA8816, or to 7 on the RA8825.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` above that. It also fails if the chip is asleep or out of step, or the
    /// bus fails.
    pub async fn set_drive_current(&mut self, current: u8) -> Outcome<B> {
        if current > C::SPEC.max_drive_current {
            return Err(Error::OutOfRange("the drive current"));
        }
        self.apply(Register::DriverB, C::SPEC.max_drive_current, current)
            .await
    }

    /// Sets the waveform that drives the glass.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a line above 63. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn set_waveform(&mut self, waveform: Waveform) -> Outcome<B> {
        let bits = waveform
            .bits()
            .ok_or(Error::OutOfRange("the waveform's line"))?;
        self.apply(Register::Waveform, 0xFF, bits).await
    }

    /// Runs the EL backlight for 1 second or an even number up to 30, or with `None` stops it.
    ///
    /// Those are the times at 45 kHz, the RA8825's oscillator. The RA8816's is about twice as fast.
    /// Unlike a setting, a start that fails is not sent later.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for any other time. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    #[doc(alias = "EL")]
    pub async fn set_backlight_timer(&mut self, seconds: Option<u8>) -> Outcome<B> {
        let value = match seconds {
            None => 0,
            Some(seconds @ 1..=30) if seconds == 1 || seconds % 2 == 0 => {
                BACKLIGHT_ON | (seconds / 2)
            }
            Some(_) => return Err(Error::OutOfRange("the backlight's time")),
        };
        self.chip.link.check_awake()?;
        self.chip.update(Register::Backlight, 0xFF, value);
        self.chip.shadow.forget(Register::Backlight as u8);
        Ok(self.chip.refresh_all(&[Register::Backlight]).await?)
    }
}
