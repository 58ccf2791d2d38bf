//! Writing and reading the chip's RAM past the framebuffer.

use embedded_graphics_core::primitives::Rectangle;
use lcd_bus::Rs;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_frame::driver::{Patch, Run};
use lcd_text::Area;
use lcd_twin::twin;

use super::Outcome;
use super::pages::WRITTEN;
#[twin]
use super::{ChipAsync, Ra8802Async};
use crate::registers::{CursorControl, Register};
use crate::{AutoAdvance, Bitmap, Error, Pages};

/// A character's pixels, as read out of the ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RomGlyph {
    bytes: [u8; 32],
    columns: u8,
}

impl RomGlyph {
    /// The glyph, 8 or 16 pixels wide and 16 high, for [`Frame::blit`](crate::Frame::blit).
    pub fn bitmap(&self) -> Bitmap<'_> {
        let bytes = self
            .bytes
            .get(..16 * usize::from(self.columns))
            .unwrap_or_default();
        Bitmap::new(bytes, 8 * u16::from(self.columns)).unwrap_or_default()
    }
}

#[twin]
impl<B: AsyncBus> ChipAsync<'_, B> {
    /// Writes a patch, addressing each row.
    async fn write_patch(&mut self, patch: Patch, bytes: &[u8], pages: Pages) -> LinkResult<B> {
        self.prepare_graphics(pages).await?;
        for (row, bytes) in (patch.top..).zip(bytes.chunks(patch.columns().max(1))) {
            let column = patch.left;
            self.store(Run { column, row, bytes }).await?;
        }
        Ok(())
    }
}

#[twin]
impl<B: AsyncReadBus> ChipAsync<'_, B> {
    /// If pages flip, has the next settings select both again, as `resume` needs them.
    fn reselect_both_pages(&mut self) {
        if self.config.page_flipping {
            self.update(Register::Pages, WRITTEN, Pages::Both as u8);
        }
    }

    /// Reads a patch over and over until `buffer` is full.
    ///
    /// Nobody knows whether the first read is a dummy. So the cursor is kept still, and each byte
    /// is read twice, which is right either way.
    async fn read_patch(&mut self, patch: Patch, buffer: &mut [u8], page: Pages) -> LinkResult<B> {
        self.prepare(false, CursorControl::NOT_INVERSE, AutoAdvance::WRITE, page)
            .await?;
        self.reselect_both_pages();
        let (mut column, mut row) = (patch.left, patch.top);
        for byte in buffer {
            let mut twice = [0; 2];
            self.seek([column as u8, row as u8]).await?;
            self.link.read(Rs::High, &mut twice).await?;
            [_, *byte] = twice;
            column += 1;
            if column == patch.right {
                column = patch.left;
                row = if row + 1 == patch.bottom {
                    patch.top
                } else {
                    row + 1
                };
            }
        }
        Ok(())
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Writes an area of the chip's RAM at once, row by row. The area starts and ends on multiples
    /// of 8 across. The framebuffer does not learn of it, and the bytes stay until drawing changes
    /// them or [`Frame::invalidate`](crate::Frame::invalidate) is called.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong area or number of bytes. It also fails if the chip is asleep
    /// or out of step, or the bus fails.
    pub async fn write_memory(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B> {
        let (patch, pages) = (self.memory_patch(area, bytes.len())?, self.text_pages());
        self.framebuffers.protect_clean_bytes(0);
        if self.advance.contains(AutoAdvance::WRITE) {
            self.chip.write_patch(patch, bytes, pages).await?;
            self.framebuffers.spare(0, patch);
        } else {
            let chip = &mut self.chip;
            chip.prepare(false, CursorControl::NOT_INVERSE, self.advance, pages)
                .await?;
            chip.seek([patch.left as u8, patch.top as u8]).await?;
            chip.link.write(Rs::High, bytes).await?;
            self.framebuffers
                .spare(0, Patch::byte(patch.left, patch.top));
        }
        Ok(self.finish().await?)
    }

    /// Chooses whether the cursor moves on after each byte of [`write_memory`](Self::write_memory)
    /// and [`read_memory`](Self::read_memory), as it does at first. Without that, every byte is the
    /// area's first. Flushing and printing are not affected.
    pub fn set_auto_advance(&mut self, advance: AutoAdvance) {
        self.advance = advance;
    }

    fn memory_patch(&self, area: &Rectangle, len: usize) -> Outcome<B, Patch> {
        Self::refuse_in_grey("a known layout of memory in grey")?;
        let patch = Patch::of(area, self.config().width, self.config().height);
        let patch = patch.ok_or(Error::OutOfRange(
            "the area (its sides must be on multiples of 8)",
        ))?;
        if len != patch.columns() * patch.height() {
            return Err(Error::OutOfRange("the number of bytes"));
        }
        self.chip.link.check_awake()?;
        Ok(patch)
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Reads an area of the chip's RAM, row by row, ROM text included. The area is as for
    /// [`write_memory`](Self::write_memory).
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong area or number of bytes. It also fails if the chip is asleep
    /// or out of step, or the bus fails.
    pub async fn read_memory(&mut self, area: &Rectangle, buffer: &mut [u8]) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        let mut patch = self.memory_patch(area, buffer.len())?;
        if !self.advance.contains(AutoAdvance::READ) {
            patch = Patch::byte(patch.left, patch.top);
        }
        self.learn_shown_page().await?;
        self.chip
            .read_patch(patch, buffer, self.read_page())
            .await?;
        Ok(self.finish().await?)
    }

    /// Reads a character out of the ROM, in the present text style but unscaled, so that it can be
    /// drawn anywhere and in any orientation.
    ///
    /// The chip has no documented way to do this. The driver prints it at the top left of the
    /// panel, reads it back and puts back what was there, in about a millisecond at 8 MHz.
    ///
    /// # Errors
    ///
    /// Gives `Text` if the ROM lacks the character, and `Unsupported` if it takes several glyphs.
    /// It also fails if the chip is asleep or out of step, or the bus fails.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails with the character on show, the chip counts as out of step.
    pub async fn read_glyph(&mut self, character: char) -> Outcome<B, RomGlyph>
    where
        B: AsyncReadBus,
    {
        let style = self.style.unscaled();
        let area = Area::new(0, 0, self.config().stride(), self.config().height);
        let mut glyphs = self.place(character, style, area, area.home())?;
        let (Some(glyph), None) = (glyphs.next(), glyphs.next()) else {
            return Err(Error::Unsupported("a single glyph for that character"));
        };
        self.chip.link.check_awake()?;
        self.learn_shown_page().await?;
        let page = self.read_page();
        let cell = Patch {
            left: 0,
            top: 0,
            right: glyph.columns().into(),
            bottom: 16,
        };
        let len = 16 * usize::from(glyph.columns());
        let (mut under, mut bytes) = ([0; 32], [0; 32]);
        let under = under.get_mut(..len).unwrap_or_default();

        self.chip.read_patch(cell, under, page).await?;
        self.chip.link.initialised = false;
        self.print_glyph(&glyph, style, page).await?;
        let printed = bytes.get_mut(..len).unwrap_or_default();
        self.chip.read_patch(cell, printed, page).await?;
        self.chip.write_patch(cell, under, page).await?;
        self.chip.reselect_both_pages();
        self.chip.link.initialised = true;
        self.finish().await?;
        Ok(RomGlyph {
            bytes,
            columns: glyph.columns() as u8,
        })
    }
}
