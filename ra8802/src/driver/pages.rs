//! The two pages of the RA8803 and RA8822.

#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::registers::Register;
use crate::{Error, PageMix, Pages};

/// The shown pages' bits in MAMR (12h), as firmware for the RA8803 sets them.
pub(super) const SHOWN: u8 = 0x30;

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Chooses the pages that are shown.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on a chip with one page, with page flipping, or in grey. It also fails
    /// if the chip is asleep or out of step, or the bus fails.
    pub async fn set_shown_pages(&mut self, pages: Pages) -> Outcome<B> {
        self.check_pages()?;
        self.apply(Register::Pages, SHOWN, (pages as u8) << 4).await
    }

    /// Chooses how the pages combine while both are shown.
    ///
    /// # Errors
    ///
    /// Fails as [`set_shown_pages`](Self::set_shown_pages) does.
    pub async fn set_page_mix(&mut self, mix: PageMix) -> Outcome<B> {
        self.check_pages()?;
        self.apply(Register::Pages, PageMix::And as u8, mix as u8)
            .await
    }

    /// Chooses the pages that later flushes, text and memory calls go to. The framebuffer does not
    /// know what another page holds, so the next flush sends all of it, over any text.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on a chip with one page, with page flipping, or in grey.
    pub fn set_written_pages(&mut self, pages: Pages) -> Outcome<B> {
        self.check_pages()?;
        self.write_to(pages);
        Ok(())
    }

    pub(super) fn write_to(&mut self, pages: Pages) {
        if core::mem::replace(&mut self.written, pages) != pages {
            self.framebuffers.invalidate();
        }
    }

    fn check_pages(&self) -> Outcome<B> {
        Self::refuse_in_grey("pages to choose in grey")?;
        match self.config() {
            config if !config.chip.has_pages() => Err(Error::Unsupported("a second page")),
            config if config.page_flipping => {
                Err(Error::Unsupported("pages to choose while they flip"))
            }
            _ => Ok(()),
        }
    }

    /// Where a flush goes.
    pub(super) fn graphics_pages(&self) -> Pages {
        match (
            self.config().page_flipping,
            self.chip.get(Register::Pages) & SHOWN,
        ) {
            (false, _) => self.written,
            (true, 0x10) => Pages::Second,
            (true, _) => Pages::First,
        }
    }

    /// Where whatever bypasses the framebuffer goes.
    pub(super) fn text_pages(&self) -> Pages {
        if self.config().page_flipping {
            Pages::Both
        } else {
            self.written
        }
    }

    /// Where a read comes from.
    pub(super) fn read_page(&self) -> Pages {
        match (self.config().page_flipping, self.graphics_pages()) {
            (true, Pages::First) | (false, Pages::Second) => Pages::Second,
            _ => Pages::First,
        }
    }

    /// Shows the page that was just written and writes the other, once the shadow is sent.
    pub(super) fn flip(&mut self) {
        if self.config().page_flipping {
            let shown = self.graphics_pages() as u8;
            self.chip.update(
                Register::Pages,
                SHOWN | Pages::Both as u8,
                shown << 4 | shown ^ Pages::Both as u8,
            );
        }
    }
}
