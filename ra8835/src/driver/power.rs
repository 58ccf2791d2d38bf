//! Starting, sleeping and waking.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::driver::Sent;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::flush::AnyTime;
use super::settings::{SETTLE_NS, owed};
use super::{Outcome, SupportedBus};
use crate::Config;
use crate::registers::opcode;

/// Long enough for every member of the family.
const RESET_NS: u32 = 1_000_000;

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Resets the chip and brings back every setting, the frames and the glyphs given to
    /// [`set_user_glyphs`](Self::set_user_glyphs). Call it after a brown-out or an ESD hit.
    ///
    /// The chip ends up awake. ROM text and banded drawing are kept only in the chip, so they come
    /// back blank.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, other calls give `OutOfStep` until it has run to its end.
    pub async fn restore(&mut self) -> Outcome<B> {
        let config = self.config;
        self.chip.link.lose();
        self.chip.link.start(&config.protocol())?;
        self.chip.link.reset(RESET_NS, SETTLE_NS).await?;
        self.settings.asleep = false;
        // SYSTEM SET turns the display off, and it stays off until RAM is in order.
        self.settings.owed = 0;
        self.settle(!(owed::STARTS | owed::DISPLAY)).await?;
        let unframed = if FRAMES == 0 {
            config.layers.count()
        } else {
            config.layers.first_graphics()
        };
        for layer in 0..unframed {
            self.blank(config, layer).await?;
        }
        self.frames.iter_mut().for_each(|frame| frame.invalidate());
        self.send_frames(AnyTime).await?;
        self.settle(owed::DISPLAY).await?;
        self.chip.link.found();
        Ok(())
    }

    /// Fills a layer with spaces or with unlit dots.
    pub(super) async fn blank(&mut self, config: &Config, layer: usize) -> Sent<B> {
        let filler = if layer < config.layers.first_graphics() {
            b' '
        } else {
            0
        };
        self.chip
            .store(
                config.start(layer) as u16,
                &[],
                filler,
                config.layer_len(layer) as usize,
            )
            .await
    }

    /// Shows or blanks the whole display. RAM is kept, and can be written without snow while the
    /// display is off.
    pub async fn set_display_on(&mut self, on: bool) -> Outcome<B> {
        self.check()?;
        self.settings.display_on = on;
        Ok(self.settle(owed::DISPLAY).await?)
    }

    /// Stops the chip, and waits the two frames that this takes. RAM and settings are kept, and
    /// drawing into the frame can go on.
    ///
    /// A stopped chip leaves DC on the glass, which harms it. Unless the module cuts its bias
    /// supply with the chip's YDIS signal, turn that supply off yourself first.
    pub async fn sleep(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        self.settings.asleep = true;
        self.chip.send(opcode::SLEEP_IN, &[]).await?;
        for _ in 0..2 {
            self.chip.link.wait_ns(self.settings.frame_ns()).await;
        }
        Ok(())
    }

    /// Starts the chip again, if it is asleep.
    pub async fn wake(&mut self) -> Outcome<B> {
        self.chip.link.check()?;
        let asleep = core::mem::take(&mut self.settings.asleep);
        Ok(self
            .settle(if asleep {
                owed::SYSTEM | owed::DISPLAY
            } else {
                0
            })
            .await?)
    }
}
