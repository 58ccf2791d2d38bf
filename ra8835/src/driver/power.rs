//! Starting, sleeping and waking.

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::flush::AnyTime;
use super::settings::{START_UP_NS, pending};
use super::{Outcome, SupportedBus};
use crate::registers::opcode;
use crate::{Config, Error};

/// Twice the longest reset pulse in the family, that of the SED1330 and S1D13700 (its page 25).
pub(super) const RESET_NS: u32 = 2_000_000;
/// YDIS falls up to four refreshes after SLEEP IN (page 87), though page 21 says one or two.
const SLEEP_FRAMES: u8 = 5;

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Resets the chip and brings back every setting, the framebuffers and the glyphs given to
    /// [`set_user_glyphs`](Self::set_user_glyphs). Call it after a brown-out or an ESD hit.
    ///
    /// The chip ends up awake. ROM text and banded drawing are kept only in the chip, so they come
    /// back blank.
    ///
    /// # Errors
    ///
    /// Fails if the bus does, or if a framebuffer of another layout has been swapped in.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, other calls give `OutOfStep` until it has run to its end.
    pub async fn restore(&mut self) -> Outcome<B> {
        self.check_frames()?;
        self.settings.disinherit();
        Ok(self.initialise().await?)
    }

    pub(super) async fn initialise(&mut self) -> LinkResult<B> {
        let config = self.config;
        self.chip.link.initialised = false;
        self.chip.link.start(self.settings.protocol())?;
        self.chip.link.reset(RESET_NS, START_UP_NS).await?;
        self.chip.link.asleep = false;
        // SYSTEM SET turns the display off (page 13), and it stays off until RAM is in order.
        self.settings.pending = 0;
        self.send_changes(!(pending::STARTS | pending::DISPLAY))
            .await?;
        let unframed = if FRAMES == 0 {
            config.layers.count()
        } else {
            config.layers.first_graphics()
        };
        for layer in 0..unframed {
            self.blank(config, layer).await?;
        }
        self.framebuffers.invalidate();
        self.send_frames(AnyTime).await?;
        self.send_changes(pending::DISPLAY).await?;
        self.chip.link.initialised = true;
        Ok(())
    }

    /// Fills a layer with spaces or with unlit pixels.
    pub(super) async fn blank(&mut self, config: &Config, layer: usize) -> LinkResult<B> {
        let (filler, len) = if layer < config.layers.first_graphics() {
            (b' ', self.settings.text_len().into())
        } else {
            let pages = 1 + u32::from(config.page_flipping);
            (
                0,
                self.framebuffers.layout().row_len() as u32
                    * u32::from(config.virtual_height)
                    * pages,
            )
        };
        self.chip
            .store(self.settings.start(layer), &[], filler, len)
            .await
    }

    /// Shows or blanks the whole display. RAM is kept, and can be written without snow while the
    /// display is off.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.settings.display_on = on;
        Ok(self.send_settings(pending::DISPLAY).await?)
    }

    /// Stops the chip, and waits the few refreshes that this takes. RAM and settings are kept, and
    /// drawing into the framebuffer can go on.
    ///
    /// A stopped chip leaves DC on the glass, which harms it. Unless the module cuts its bias
    /// supply with the chip's YDIS signal, turn that supply off yourself first.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn sleep(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        if self.config.chip.is_s1d13700() && !self.chip.link.asleep {
            // An S1D13700's display has to be on when it goes to sleep (page 24 of Epson's manual
            // MF1542-01). With every layer hidden, nothing shows.
            self.send_pending().await?;
            self.settings.pending |= pending::DISPLAY;
            self.chip.send(opcode::DISP_OFF | 1, &[0]).await?;
        }
        self.chip.link.asleep = true;
        self.chip.send(opcode::SLEEP_IN, &[]).await?;
        for _ in 0..SLEEP_FRAMES {
            self.chip.link.wait_ns(self.settings.frame_ns()).await;
        }
        Ok(())
    }

    /// Starts the chip again, if it is asleep.
    ///
    /// As the first call after `resume`, it cannot know, so it always does. The glass of a chip
    /// that was awake is then blank for 6 ms, or for 16 ms on an S1D13700.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn wake(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        // SYSTEM SET wakes the chip, but leaves its display off (page 21).
        let asleep = core::mem::take(&mut self.chip.link.asleep) || self.settings.may_have_slept();
        Ok(self
            .send_settings(if asleep {
                pending::SYSTEM | pending::DISPLAY
            } else {
                0
            })
            .await?)
    }
}

#[twin]
lcd_driver::forward_control!([B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize] AsyncControl for Ra8835Async<'_, B, FRAMES>, [async] [.await]);
