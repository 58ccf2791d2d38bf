//! Sending pictures: the dirty bytes of the framebuffer, or band after band.

use core::convert::Infallible;

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
use lcd_driver::LinkResult;
use lcd_frame::Frame;
use lcd_frame::driver::{Bands, Patch, Plan, Run};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::{ChipAsync, Ra8802Async};
use crate::registers::{FontControl, Register};
use crate::{Config, ConfigError, Pages, Shortcuts};

/// Finds a change that is quicker to send through the active window than by rows.
pub(super) type WindowFinder = fn(&Plan<'_, '_>) -> Option<Patch>;

/// It is chosen once, so that a program whose constant `Config` lacks the shortcut links none of
/// it.
#[inline(always)]
pub(super) fn window_finder(config: &Config) -> WindowFinder {
    if !config.shortcuts.contains(Shortcuts::ACTIVE_WINDOW) {
        return |_| None;
    }
    |plan| {
        let change = plan.tall_change()?;
        // These are times in bytes, the driver's work included. A window takes six registers and a
        // transfer for each row, and a run takes two registers and a transfer.
        let (columns, height) = (change.patch.columns(), change.patch.height());
        (24 + height * (3 + columns) < change.dirty_rows * (8 + columns)).then_some(change.patch)
    }
}

#[twin]
impl<B: AsyncBus> ChipAsync<'_, B> {
    /// Writes a run. The cursor wraps from row to row (the note after register 50h).
    pub async fn store(&mut self, run: Run<'_>) -> LinkResult<B> {
        let (row, end) = (run.row as u8, run.column + run.bytes.len());
        self.seek([run.column as u8, row]).await?;
        self.record_cursor(None);
        self.link.write(Rs::High, run.bytes).await?;
        self.record_cursor((end < self.config.stride().into()).then_some([end as u8, row]));
        Ok(())
    }

    /// Writes a patch of the picture. With the active window's sides moved in, the cursor wraps to
    /// its next row; the top and the bottom can stay where they are.
    async fn store_patch(&mut self, patch: Patch, picture: &[u8]) -> LinkResult<B> {
        self.seek([patch.left as u8, patch.top as u8]).await?;
        self.narrowed = true;
        self.put(Register::ActiveLeft, patch.left as u8).await?;
        self.put(Register::ActiveRight, patch.right as u8 - 1)
            .await?;
        self.record_cursor(None);
        for row in patch.rows(self.config.stride().into()) {
            let bytes = picture.get(row).unwrap_or_default();
            self.link.write(Rs::High, bytes).await?;
        }
        Ok(())
    }

    /// Has the chip fill some pages. How far a fill reaches under a smaller window is not
    /// published, so the windows are opened.
    pub async fn fill(&mut self, pages: Pages, pattern: u8) -> LinkResult<B> {
        self.prepare_graphics(pages).await?;
        self.seek([0, 0]).await?;
        self.put(Register::Pattern, pattern).await?;
        self.record_cursor(None);
        // Three clocks, and one for each byte (chapter 6).
        self.expect_busy(3 + self.config.stride() * self.config.height);
        let trigger = self.get(Register::Font) | FontControl::FILL.bits();
        self.write_once(Register::Font, trigger).await?;
        self.wait_until_free().await
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Sends the dirty parts of the framebuffer. If nothing has changed, no pin moves.
    ///
    /// # Errors
    ///
    /// Gives `Config` if a framebuffer of another layout has been swapped in. It also fails if the
    /// chip is asleep or out of step, or if the bus fails. The changes then stay pending.
    pub async fn flush(&mut self) -> Outcome<B> {
        self.check_frame()?;
        self.chip.link.check_awake()?;
        self.send_frame().await?;
        Ok(self.finish().await?)
    }

    pub(super) fn check_frame(&self) -> Outcome<B> {
        Ok(self.framebuffers.check().map_err(ConfigError::Buffer)?)
    }

    pub(super) async fn send_frame(&mut self) -> LinkResult<B> {
        if Self::IS_GREY {
            self.send_grey().await
        } else {
            self.send_plane(0, self.graphics_pages()).await
        }
    }

    /// Sends the changes in one framebuffer to some pages, and once more if the flip needs that.
    #[inline(always)]
    pub(super) async fn send_plane(&mut self, index: usize, mut pages: Pages) -> LinkResult<B> {
        while let Some(mut plan) = self.framebuffers.begin_flush(index) {
            self.chip.prepare_graphics(pages).await?;
            while plan.advance() {
                // A patch that is skipped turns clean, so it could not be sent again.
                if pages != Pages::Both
                    && let Some(patch) = (self.find_window)(&plan)
                {
                    self.chip.store_patch(patch, plan.bytes()).await?;
                    plan.skip(patch);
                } else {
                    self.chip.store(plan.quick_run(true)).await?;
                }
            }
            if self.flip(pages) {
                self.framebuffers.end_flush(index);
                break;
            }
            pages = Pages::Second;
        }
        Ok(())
    }

    /// Fills the picture with one byte, using the chip's own fill. ROM text goes, and the frame
    /// takes the pattern too. In grey, a set bit is black, and the bytes are sent.
    ///
    /// # Errors
    ///
    /// Fails as [`flush`](Self::flush) does.
    #[doc(alias = "PNTR")]
    pub async fn fill_memory(&mut self, pattern: u8) -> Outcome<B> {
        self.check_frame()?;
        self.chip.link.check_awake()?;
        // All of the framebuffer is dirty until the fill has ended, so a flush completes a failed
        // one.
        self.framebuffers.fill(pattern);
        if self.keeps_old_flip() {
            self.chip.fill(Pages::Both, pattern).await?;
            self.flip(Pages::Both);
        }
        if Self::IS_GREY {
            self.send_frame().await?;
        } else if self.framebuffers.begin_flush(0).is_some() {
            self.chip.fill(self.graphics_pages(), pattern).await?;
            self.framebuffers.end_flush(0);
            self.flip(self.graphics_pages());
        } else {
            self.chip.fill(self.text_pages(), pattern).await?;
        }
        Ok(self.finish().await?)
    }

    /// Blanks the framebuffer and any ROM text, using the chip's own fill.
    ///
    /// # Errors
    ///
    /// Fails as [`flush`](Self::flush) does.
    pub async fn clear_memory(&mut self) -> Outcome<B> {
        self.fill_memory(0).await
    }
}

#[twin]
impl<B: AsyncBus> Ra8802Async<'_, B, 0> {
    /// Draws the whole picture through a buffer of one or more rows, calling `draw` once for each
    /// band. `draw` draws the same picture every time; what is outside the band is clipped.
    ///
    /// It replaces any ROM text. If it fails, call it again. With page flipping, the first picture
    /// after `resume` is drawn twice.
    ///
    /// # Errors
    ///
    /// Gives `Config` unless the buffer is one or more whole rows. It also fails if the chip is
    /// asleep or out of step, or if the bus fails.
    pub async fn draw_banded(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        loop {
            let mut bands =
                Bands::new(self.config().layout(), buffer).map_err(ConfigError::Buffer)?;
            self.chip.link.check_awake()?;
            self.chip.prepare_graphics(self.graphics_pages()).await?;
            self.chip.seek([0, 0]).await?;
            self.chip.record_cursor(None);
            while let Some(band) = bands.draw_next(&mut draw) {
                self.chip.link.write(Rs::High, band.bytes).await?;
            }
            if self.flip(self.graphics_pages()) {
                return Ok(self.finish().await?);
            }
        }
    }
}
