//! Memory and registers, for what the other calls do not cover.

use embedded_graphics_core::primitives::Rectangle;
use lcd_bus::Rs;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_text::Area;
use lcd_twin::twin;

use super::Outcome;
use super::windows::Window;
#[twin]
use super::{ChipAsync, Ra8802Async};
use crate::registers::{Control, CursorControl, FontControl, Register};
use crate::{AutoAdvance, Bitmap, Error, Interrupts, Pages, PowerMode};

/// The shadows of the windows and the cursor.
const WINDOWS: u32 = (1 << Register::TouchSample as u8) - (1 << Register::DisplayLeft as u8);

/// A character's dots, as read out of the ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RomGlyph {
    bytes: [u8; 32],
    columns: u8,
}

impl RomGlyph {
    /// The glyph, 8 or 16 dots wide and 16 high, for [`Frame::blit`](crate::Frame::blit).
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
    /// Sets the active window for an access, after which the cursor is unknown.
    async fn open(
        &mut self,
        display: Window,
        active: Window,
        advance: AutoAdvance,
        pages: Pages,
    ) -> Outcome<B> {
        self.prepare(false, CursorControl::NOT_INVERSE, advance, pages)
            .await?;
        self.arrange(display, active, Some(active.corner())).await?;
        self.set_cursor(None);
        Ok(())
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Writes an area of the chip's RAM at once, row by row, through the active window. The area
    /// starts and ends on multiples of 8 across, inside the display window. The frame does not learn
    /// of it: see [`Frame::invalidate`](crate::Frame::invalidate).
    pub async fn write_memory(&mut self, area: &Rectangle, bytes: &[u8]) -> Outcome<B> {
        let active = self.memory_window(area, bytes.len())?;
        self.chip
            .open(self.display, active, self.advance, self.text_pages())
            .await?;
        self.chip.link.write(Rs::High, bytes).await?;
        Ok(self.rest().await?)
    }

    /// Chooses whether the cursor moves on after each byte of [`write_memory`](Self::write_memory)
    /// and [`read_memory`](Self::read_memory), as it does at first. Without that, every byte is the
    /// area's first. Flushing and printing are not affected.
    pub fn set_auto_advance(&mut self, advance: AutoAdvance) {
        self.advance = advance;
    }

    fn memory_window(&self, area: &Rectangle, len: usize) -> Outcome<B, Window> {
        let patch = self.patch(
            area,
            self.display,
            "the area (its sides must be on multiples of 8)",
        )?;
        if len != patch.columns() * patch.height() {
            return Err(Error::OutOfRange("the number of bytes"));
        }
        self.check().map(|()| Window::of(patch))
    }

    /// What the driver last wrote to a register.
    pub fn register(&self, register: Register) -> u8 {
        self.chip.get(register)
    }

    /// Writes any register. The driver keeps the value, and `restore` writes it again, but it
    /// sets the windows, the cursor and the modes of writing as it needs them. The reset, fill and
    /// power bits, auto-reset, the polarity and the clock are errors: they have calls and settings
    /// of their own. So is a value that breaks the windows' order.
    pub async fn write_register(&mut self, register: Register, value: u8) -> Outcome<B> {
        self.chip.address(register)?;
        let guarded = match register {
            Register::Control => {
                PowerMode::Normal as u8 | (Control::RESET | Control::AUTO_RESET).bits()
            }
            Register::Misc => 0x13,
            Register::Font => FontControl::FILL.bits(),
            Register::TouchSample => return Err(Error::OutOfRange("the register")),
            _ => 0,
        };
        self.check()?;
        if (value ^ self.chip.get(register)) & guarded != 0 {
            return Err(Error::OutOfRange("the register's value"));
        }
        self.chip.settle().await?;
        if register as u8 > Register::TouchSample as u8 {
            return Ok(self.chip.write_once(register, value).await?);
        }
        if register as u8 >= Register::DisplayLeft as u8 {
            if self.chip.shadow.any_stale(WINDOWS) {
                let display = self.display;
                self.chip
                    .arrange(display, display, Some(display.corner()))
                    .await?;
            }
            if !self.chip.keeps_order(register, value) {
                return Err(Error::OutOfRange("the register's value"));
            }
        }
        self.chip.shadow.forget(register as u8);
        Ok(self.chip.put(register, value).await?)
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Reads an area of the chip's RAM, row by row, ROM text included. The area is as for
    /// [`write_memory`](Self::write_memory). That no dummy read comes first is the manual's word.
    pub async fn read_memory(&mut self, area: &Rectangle, buffer: &mut [u8]) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        let active = self.memory_window(area, buffer.len())?;
        self.chip
            .open(self.display, active, self.advance, self.read_page())
            .await?;
        self.chip.link.read(Rs::High, buffer).await?;
        Ok(self.rest().await?)
    }

    /// Reads a character out of the ROM, in the present text style but unscaled, so that it can be
    /// drawn anywhere and in any orientation.
    ///
    /// The chip has no documented way to do this. The driver prints it at the top left of the
    /// display window, reads it back and puts back what was there, in about a millisecond at most.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails with the character on show, the chip counts as out of step.
    pub async fn read_glyph(&mut self, character: char) -> Outcome<B, RomGlyph>
    where
        B: AsyncReadBus,
    {
        let (display, style, page) = (self.display, self.style.unscaled(), self.read_page());
        let ([left, right], [top, bottom]) = (display.x.map(u16::from), display.y.map(u16::from));
        let area = Area::new(left, top, right + 1 - left, bottom + 1 - top);
        let mut glyphs = self.place(character, style, area, area.home())?;
        let (Some(glyph), None) = (glyphs.next(), glyphs.next()) else {
            return Err(Error::Unsupported("a single glyph for that character"));
        };
        self.check()?;
        let cell = Window {
            x: [left, left + glyph.columns() - 1].map(|x| x as u8),
            y: [top, top + 15].map(|y| y as u8),
        };
        let len = 16 * usize::from(glyph.columns());
        let (mut under, mut bytes) = ([0; 32], [0; 32]);
        let under = under.get_mut(..len).unwrap_or_default();

        self.chip
            .open(display, cell, AutoAdvance::all(), page)
            .await?;
        self.chip.link.read(Rs::High, under).await?;
        self.chip.link.lose();
        self.print_glyph(&glyph, style, page).await?;
        self.chip
            .open(display, cell, AutoAdvance::all(), page)
            .await?;
        self.chip
            .link
            .read(Rs::High, bytes.get_mut(..len).unwrap_or_default())
            .await?;
        self.chip
            .open(display, cell, AutoAdvance::all(), page)
            .await?;
        self.chip.link.write(Rs::High, under).await?;
        self.chip.link.found();
        self.rest().await?;
        Ok(RomGlyph {
            bytes,
            columns: glyph.columns() as u8,
        })
    }

    /// Reads a register. The flags that a read of [`Register::Interrupts`] clears in the chip are
    /// kept for [`read_interrupts`](Self::read_interrupts).
    pub async fn read_register(&mut self, register: Register) -> Outcome<B, u8>
    where
        B: AsyncReadBus,
    {
        let address = self.chip.address(register)?;
        self.chip.link.check()?;
        let control = self.chip.shadow.known(Register::Control as u8);
        if !self.asleep {
            self.chip.settle().await?;
        } else if control.is_none_or(|it| it & PowerMode::Normal as u8 == PowerMode::Off as u8) {
            return Err(Error::Asleep);
        }
        let value = self.chip.link.read_register(address).await?;
        if register == Register::Interrupts {
            self.raised |= Interrupts::from_bits_truncate(value >> 4);
        }
        Ok(value)
    }
}
