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
/// The written pages' bits.
pub(super) const WRITTEN: u8 = 0x03;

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
        self.chip.link.check_awake()?;
        self.release_pages();
        self.apply(Register::Pages, SHOWN, (pages as u8) << 4).await
    }

    /// Chooses how the pages combine while both are shown.
    ///
    /// # Errors
    ///
    /// Fails as [`set_shown_pages`](Self::set_shown_pages) does.
    pub async fn set_page_mix(&mut self, mix: PageMix) -> Outcome<B> {
        self.check_pages()?;
        self.chip.link.check_awake()?;
        if self.keeps_old_choice() {
            // The mix means nothing until `set_shown_pages`, which sends it.
            self.assume_pages(PageMix::And as u8, mix as u8);
        }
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
            (true, 0x00) => Pages::Both,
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

    /// Shows the page that was just written and selects both for writing, once the shadow is sent.
    /// It returns whether the picture is then sure to be on show.
    ///
    /// The first picture after `resume` is not. It was written with MAMR untouched, and an earlier
    /// run that stopped in the middle of a flush has left only its hidden page selected. Either way
    /// the first page is new or was on show already, so it is safe to show while the picture is
    /// written again.
    pub(super) fn flip(&mut self, written: Pages) -> bool {
        if !self.config().page_flipping {
            return true;
        }
        let shown = if written == Pages::Second { 0x20 } else { 0x10 };
        self.chip
            .update(Register::Pages, SHOWN | WRITTEN, shown | Pages::Both as u8);
        written != Pages::Both
    }
}
