//! Printing on the text layer.

use core::ops::Range;

use embedded_graphics_core::prelude::Point;
#[twin]
use lcd_bus::AsyncBus;
use lcd_text::{Charset, Layout, Pen, Rom, Text};
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::flush::AnyTime;
#[twin]
use super::flush::AsyncGate;
use super::{Outcome, SupportedBus};
use crate::registers::opcode;
use crate::{Direction, Error, Layer};

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Prints on the text layer at once, wrapping at the right edge of the virtual screen.
    ///
    /// The ROM has ASCII without `\` and `~`, half-width katakana, and `¥ → ← █ °`. The whole text
    /// is checked before any of it is sent. If the bus fails, the text position stays where it
    /// was, so the call can be repeated.
    ///
    /// ```
    /// # use embedded_graphics::prelude::Point;
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
    /// # let mut lcd = ra8835::Ra8835::init_unbuffered(bench.bus_8080(), &ra8835::Config::PANEL_320X240)?;
    /// lcd.print("Boiler\n")?;
    /// lcd.print(format_args!("{}°C", 21))?;
    /// assert_eq!(lcd.text_position(), Point::new(32, 8));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `Text` for a missing glyph or a text that does not fit, and `Unsupported` with no text
    /// layer. It also fails if the chip is asleep or out of step, or the bus fails.
    pub async fn print(&mut self, text: impl Text) -> Outcome<B> {
        self.print_from(self.settings.text.pen, text, AnyTime).await
    }

    /// Prints from a position in pixels, which is the top left corner of a character.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position, and what `print` gives. It also fails if the chip
    /// is asleep or out of step, or the bus fails.
    pub async fn print_at(&mut self, position: Point, text: impl Text) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        let pen = self.settings.text.pen_to_print(self.close_gap(position)?);
        self.print_from(pen.map_err(Error::OutOfRange)?, text, AnyTime)
            .await
    }

    pub(super) async fn print_from(
        &mut self,
        pen: Pen,
        text: impl Text,
        gate: impl AsyncGate<B>,
    ) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        let config = self.config;
        let charset = if config.has_font() {
            Charset::ASCII
        } else {
            Charset::RA8835
        };
        let rom = Rom::new(charset)
            .with_character_map(config.character_map)
            .with_user_glyphs(config.glyph_set.codes())
            .with_replacement(config.replacement);
        let layout = Layout::new(self.settings.text.area(), 1, 1).with_overflow(config.overflow);
        let glyphs = layout.place(text, rom, pen)?;
        self.chip.link.check_awake()?;
        self.send_settings(0).await?;

        let (end, mut next) = (glyphs.end(), None);
        for glyph in glyphs {
            let address = self.text_address(glyph.column(), glyph.y());
            if next != Some(address) {
                self.chip.cursor = next.or(self.chip.cursor);
                self.chip
                    .open(opcode::MWRITE, address, Direction::Right)
                    .await?;
            }
            let code = glyph.code() as u8;
            let cell = [code, config.glyph_set.right_part(code)];
            let cell = cell.get(..config.cell_bytes() as usize).unwrap_or_default();
            gate.pass(&mut self.chip, cell).await?;
            next = Some(address.wrapping_add(cell.len() as u16));
        }
        self.chip.cursor = next.or(self.chip.cursor);
        self.move_pen(end).await
    }

    /// Moves the text position to the top left corner of a character, in pixels. It also takes
    /// whatever [`text_position`](Self::text_position) has given.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position, and `Unsupported` with no text layer. It also fails
    /// if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_text_position(&mut self, position: Point) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        let pen = self
            .settings
            .text
            .pen_to_resume(self.close_gap(position)?)
            .map_err(Error::OutOfRange)?;
        self.chip.link.check_awake()?;
        self.settings.text.pen = pen;
        self.settings.cursor_address = self.cursor_address(pen);
        Ok(self.send_settings(0).await?)
    }

    /// Where the next character goes, in pixels. After a full line that is just beyond the right
    /// edge, and after a line end on the last line it is just below the bottom.
    pub fn text_position(&self) -> Point {
        let (mut position, gap) = (self.settings.text.pixels(), self.gap());
        if position.y >= gap.start {
            position.y += gap.end - gap.start;
        }
        position
    }

    /// The lines between the last row of text on a dual panel's upper half and the first on its
    /// lower half.
    fn gap(&self) -> Range<i32> {
        let half = i32::from(self.config.height / 2);
        half - i32::from(self.config.text_gap())..half
    }

    /// A position as it would be without those lines.
    pub(super) fn close_gap(&self, mut position: Point) -> Outcome<B, Point> {
        let gap = self.gap();
        if gap.contains(&position.y) {
            return Err(Error::OutOfRange(
                "the text position (it is between the panel's halves)",
            ));
        } else if position.y >= gap.end {
            position.y -= gap.end - gap.start;
        }
        Ok(position)
    }

    /// Those lines show part of a row of memory, which stays blank.
    pub(super) fn text_address(&self, column: u16, row: u16) -> u16 {
        let (config, gap) = (self.config, self.gap());
        let is_below =
            !gap.is_empty() && i32::from(row) * i32::from(config.cell_height) >= gap.start;
        self.settings.address(
            0,
            column * config.cell_bytes() as u16,
            row + u16::from(is_below),
        )
    }

    /// Where a visible cursor belongs once the text position is `pen`.
    pub(super) fn cursor_address(&self, pen: Pen) -> u16 {
        if self.settings.is_cursor_fixed {
            return self.settings.cursor_address;
        }
        let cursor = self.settings.text.area().nearest(pen);
        self.text_address(cursor.column(), cursor.y())
    }

    /// Blanks the text layer, and moves the text position to its top left.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` with no text layer. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn clear_text(&mut self) -> Outcome<B> {
        let layer = self.layer_index(Layer::Text)?;
        self.chip.link.check_awake()?;
        self.send_settings(0).await?;
        self.blank(self.config, layer).await?;
        self.move_pen(Pen::new(0, 0)).await
    }

    /// Ends a call that has to be repeated if it fails, so the pen moves only once a visible cursor
    /// has.
    async fn move_pen(&mut self, pen: Pen) -> Outcome<B> {
        let address = self.cursor_address(pen);
        if self.settings.has_cursor() {
            self.chip.seek(address).await?;
        }
        (self.settings.text.pen, self.settings.cursor_address) = (pen, address);
        Ok(())
    }
}

/// Prints each piece as it comes. `print(format_args!(..))` checks the whole text first, and
/// keeps the cause of an error.
impl<B: Bus<Kind: SupportedBus>, const FRAMES: usize> core::fmt::Write for Ra8835<'_, B, FRAMES> {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.print(text).map_err(|_| core::fmt::Error)
    }
}
