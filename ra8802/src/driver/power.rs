//! Starting, sleeping and waking, and the contrast.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::registers::{Control, Register};
use crate::{Clock, Error, Pages, PowerMode};

// No reset times are published. These are the ones in firmware for the RA8803 and RA8822.
pub(super) const RESET_NS: u32 = 250_000_000;
pub(super) const START_NS: u32 = 100_000_000;
/// Nor is the time that a new clock needs to stabilise.
pub(super) const CLOCK_NS: u32 = 10_000_000;
/// Twice the time after which auto-reset drops half a transfer (register 00h, bit 4).
const AUTO_RESET_NS: u32 = 4_000_000;

pub(super) const POWER: u8 = PowerMode::Normal as u8;

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Resets the chip and brings back every setting and the framebuffer. Call it after a brown-out
    /// or an ESD hit, or on `OutOfStep`.
    ///
    /// The chip ends up awake. ROM text, banded drawing and a page that is not the written one are
    /// kept only in the chip, so they come back blank.
    ///
    /// **To be sure of working after a brown-out, this needs the reset pin** or
    /// [`with_auto_reset`](crate::Config::with_auto_reset). A chip that has reset itself is too
    /// slow for the transfers that follow, and may be left between a register's address and its
    /// value. This call cannot see that. On a bus that reads,
    /// [`resynchronise`](Self::resynchronise) sees it and recovers.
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
        self.check_frame()?;
        self.reset().await?;
        Ok(self.set_up_again().await?)
    }

    /// Gives a chip that has been reset all that the driver holds.
    pub(super) async fn set_up_again(&mut self) -> LinkResult<B> {
        self.release_pages();
        self.framebuffers.invalidate();
        self.set_up().await?;
        self.send_raw_registers().await
    }

    /// Resets the chip and sets it up.
    pub(super) async fn initialise(&mut self) -> LinkResult<B> {
        self.reset().await?;
        self.set_up().await
    }

    /// Sets the registers, blanks the RAM and sends what is pending in the framebuffer.
    async fn set_up(&mut self) -> LinkResult<B> {
        self.configure().await?;
        self.chip.fill(Pages::Both, 0).await?;
        self.send_frame().await?;
        self.finish_start().await
    }

    /// Resets the chip by its pin, or else by software.
    pub(super) async fn reset(&mut self) -> LinkResult<B> {
        self.slow_down()?;
        if !self.chip.link.reset(RESET_NS, START_NS).await? {
            if self.config().auto_reset {
                self.synchronise().await?;
            }
            self.reset_registers().await?;
        }
        Ok(())
    }

    /// Gets in step with a chip that may hold up to three nibbles of a register write.
    ///
    /// A reset turns auto-reset off, so it has to be turned on again at an unknown offset. The
    /// sequence holds that write at offsets of 0 and 3 nibbles, and a lone byte then shifts it by
    /// two. A chip that is in step sees only WLCR and PNTR written, and drops the lone bytes.
    pub(super) async fn synchronise(&mut self) -> LinkResult<B> {
        const AUTO_RESET_ON: &[u8] = &[0x00, 0xD1, 0xE0, 0x0D, 0xE0, 0x00];
        const LONE_BYTE: &[u8] = &[0xE0];
        self.chip.link.forget_half_transfer();
        for bytes in [AUTO_RESET_ON, LONE_BYTE, AUTO_RESET_ON, LONE_BYTE] {
            self.chip.link.write_registers(bytes).await?;
            self.chip.link.wait_ns(AUTO_RESET_NS).await;
        }
        Ok(())
    }

    /// Resets the chip's registers by software and writes them all again. Unlike
    /// [`restore`](Self::restore) it leaves the RAM alone, so ROM text stays.
    ///
    /// With page flipping, a reset between `resume` and the first picture would lose the page that
    /// is on show. So there it leaves the reset out, and writes all the other registers.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn soft_reset(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.keeps_old_flip() {
            self.chip.shadow.forget_all();
            self.assume_pages(0, 0);
            self.chip.narrowed = true;
            self.wake().await?;
            return Ok(self.send_raw_registers().await?);
        }
        self.release_pages();
        self.chip.resume().await?;
        self.slow_down()?;
        self.reset_registers().await?;
        self.configure().await?;
        self.finish_start().await?;
        Ok(self.send_raw_registers().await?)
    }

    /// A chip that has been reset runs at its slowest clock (register 08h).
    pub(super) fn slow_down(&mut self) -> LinkResult<B> {
        self.chip.link.initialised = false;
        self.chip.link.start(&Clock::Mhz1.protocol(false))
    }

    pub(super) async fn reset_registers(&mut self) -> LinkResult<B> {
        self.chip
            .write_once(Register::Control, POWER | Control::RESET.bits())
            .await?;
        self.chip.link.wait_ns(START_NS).await;
        Ok(())
    }

    /// Sets the clock and then everything else, with the display off.
    async fn configure(&mut self) -> LinkResult<B> {
        self.chip.link.asleep = false;
        self.chip.expect_busy(0);
        self.chip.shadow.forget_all();
        self.chip.narrowed = true;
        self.chip
            .update(Register::Control, POWER | Control::TEXT.bits(), POWER);
        let control = self.chip.get(Register::Control);
        self.chip
            .write_once(Register::Control, control & !Control::DISPLAY_ON.bits())
            .await?;
        // Until `finish_start`, nothing is to write the bit that turns the display on.
        self.chip.shadow.assume(Register::Control as u8, control);
        self.chip.refresh(Register::Misc).await?;
        self.chip.link.wait_ns(CLOCK_NS).await;
        self.chip.link.start(&self.config().protocol())?;
        self.chip.send_settings().await
    }

    async fn finish_start(&mut self) -> LinkResult<B> {
        self.finish().await?;
        self.chip.shadow.forget(Register::Control as u8);
        self.chip.send_settings().await?;
        self.chip.link.initialised = true;
        Ok(())
    }

    /// Shows or blanks the whole display. RAM is kept.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
        self.apply(
            Register::Control,
            Control::DISPLAY_ON.bits(),
            if on { 0xFF } else { 0 },
        )
        .await
    }

    /// Sets the contrast DAC, from 0 to 31, and turns it on if it was off.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` above 31. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn set_contrast(&mut self, contrast: u8) -> Outcome<B> {
        if contrast > 31 {
            return Err(Error::OutOfRange("the contrast"));
        }
        self.apply(Register::Contrast, 0xFF, self.config().dac(Some(contrast)))
            .await
    }

    /// Puts the chip in [`PowerMode::Sleep`]. RAM and settings are kept, and drawing into the frame
    /// can go on.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn sleep(&mut self) -> Outcome<B> {
        self.set_power_mode(PowerMode::Sleep).await
    }

    /// Puts the chip in [`PowerMode::Normal`]. As the first call after `resume`, it cannot know
    /// whether the chip is asleep, so it always waits the 100 ms that waking takes.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn wake(&mut self) -> Outcome<B> {
        self.set_power_mode(PowerMode::Normal).await
    }

    /// Changes the power mode. In all but the normal one, other calls give `Asleep`. No start-up
    /// time is published, so coming back takes as long as a reset does: 100 ms.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn set_power_mode(&mut self, mode: PowerMode) -> Outcome<B> {
        self.chip.link.check()?;
        let is_mode_unknown = self.chip.shadow.is_stale(Register::Control as u8);
        if self.chip.link.asleep || is_mode_unknown || mode != PowerMode::Normal {
            self.chip.link.asleep = true;
            self.chip.resume().await?;
            self.chip.update(Register::Control, POWER, mode as u8);
            // A chip that is off may have woken by itself.
            self.chip.shadow.forget(Register::Control as u8);
            self.chip.refresh(Register::Control).await?;
            if mode != PowerMode::Normal {
                return Ok(());
            }
            self.chip.link.wait_ns(START_NS).await;
            self.chip.link.asleep = false;
        }
        Ok(self.finish().await?)
    }
}

#[twin]
lcd_driver::forward_control!([B: AsyncBus, const FRAMES: usize] AsyncControl for Ra8802Async<'_, B, FRAMES>, [async] [.await]);
