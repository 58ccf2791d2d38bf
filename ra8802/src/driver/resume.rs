//! Replacing what an earlier run of the firmware has left in the chip, without showing anything
//! stale on the way.
//!
//! MAMR (12h) chooses both the shown and the written pages, so writing it blindly may show the
//! wrong page. After `resume` the shadow therefore claims that the chip has MAMR's value already,
//! and nothing sends it until that is needed. With page flipping every call ends with both pages
//! selected for writing, so the next run can print and draw without touching MAMR at all.
//!
//! The shadow also says what is still unknown, with a value that is never sent:
//!
//! | Pages | The shadow has | Until |
//! |---|---|---|
//! | flip | no shown page | a whole picture has been written, or MAMR has been read |
//! | are chosen by the user | no written page | memory is used, or the user shows a page |

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::Ra8802Async;
use super::pages::{SHOWN, WRITTEN};
use crate::Pages;
use crate::registers::Register;

/// No panel has this column. It stays in the cursor's stale shadow until this run moves the cursor.
const OLD_CURSOR: u8 = 0xFF;

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Notes that the chip has the picture, the pages and the flags of an earlier run.
    pub(super) fn inherit(&mut self) {
        if self.config().page_flipping {
            self.assume_pages(SHOWN | WRITTEN, Pages::Both as u8);
        } else {
            self.assume_pages(WRITTEN, 0);
            self.may_keep_old_choice = true;
        }
        self.chip.update(Register::CursorX, 0xFF, OLD_CURSOR);
        self.framebuffers.invalidate();
    }

    /// Whether the cursor's interrupt flags can only be those of an earlier run.
    pub(super) fn keeps_old_cursor(&self) -> bool {
        self.chip.get(Register::CursorX) == OLD_CURSOR
    }

    /// The same, and from now on the flags count as this run's.
    pub(super) fn take_old_cursor(&mut self) -> bool {
        let is_old = self.keeps_old_cursor();
        if is_old {
            self.chip.update(Register::CursorX, 0xFF, 0);
        }
        is_old
    }

    /// Changes the bits of `mask` in MAMR's shadow, without making it stale.
    pub(super) fn assume_pages(&mut self, mask: u8, bits: u8) {
        self.chip.update(Register::Pages, mask, bits);
        self.chip.shadow.mark_written(Register::Pages as u8);
    }

    /// Whether pages flip, and nobody knows which of them an earlier run has left on show.
    pub(super) fn keeps_old_flip(&self) -> bool {
        self.config().page_flipping && self.chip.get(Register::Pages) & SHOWN == 0
    }

    /// Whether the chip still has the pages that the user chose in an earlier run.
    pub(super) fn keeps_old_choice(&self) -> bool {
        self.may_keep_old_choice && self.chip.get(Register::Pages) & WRITTEN == 0
    }

    /// MAMR's shadow, with what `init` has in place of anything that is unknown.
    pub(super) fn wanted_pages(&self) -> u8 {
        let shown = u8::from(self.keeps_old_flip()) * ((Pages::First as u8) << 4);
        let written = u8::from(self.keeps_old_choice()) * self.written as u8;
        self.chip.get(Register::Pages) | shown | written
    }

    /// Gives up an earlier run's pages, so that MAMR goes with the next settings.
    pub(super) fn release_pages(&mut self) {
        self.chip.update(Register::Pages, 0xFF, self.wanted_pages());
        self.may_keep_old_choice = false;
    }
}

#[twin]
impl<B: AsyncReadBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Reads which page the last flip has shown, if that is unknown.
    pub(super) async fn learn_shown_page(&mut self) -> LinkResult<B> {
        if self.keeps_old_flip() {
            let second = (Pages::Second as u8) << 4;
            if self.chip.read(Register::Pages).await? & SHOWN == second {
                self.chip.update(Register::Pages, SHOWN, second);
            }
            self.release_pages();
        }
        Ok(())
    }
}
