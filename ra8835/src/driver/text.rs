//! ROM text, user glyphs and the cursor.

use embedded_graphics_core::prelude::Point;
#[twin]
use lcd_bus::AsyncBus;
use lcd_text::{Charset, Layout, Pen, Rom, Text};
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::settings::pending;
use super::{Outcome, SupportedBus};
use crate::registers::{CursorBlink, CursorForm, opcode};
use crate::{Direction, Error, Layer};

/// The look of the text cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Cursor {
    pub(super) form: CursorForm,
    pub(super) blink: CursorBlink,
}

impl Cursor {
    /// A steady block from the top left of a character, at least 2 pixels high.
    pub const fn block(width: u8, height: u8) -> Self {
        Self {
            form: CursorForm {
                width,
                height,
                block: true,
            },
            blink: CursorBlink::Steady,
        }
    }

    /// A steady line at the bottom of what would be a block of this size.
    pub const fn underline(width: u8, height: u8) -> Self {
        Self {
            form: CursorForm {
                width,
                height,
                block: false,
            },
            blink: CursorBlink::Steady,
        }
    }

    /// Makes it blink, about twice a second.
    pub const fn with_blinking(mut self) -> Self {
        self.blink = CursorBlink::Fast;
        self
    }

    /// Makes it blink about once a second.
    pub const fn with_slow_blinking(mut self) -> Self {
        self.blink = CursorBlink::Slow;
        self
    }
}

#[twin]
impl<'a, B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'a, B, FRAMES> {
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
        self.print_from(self.settings.text.pen, text).await
    }

    /// Prints from a position in pixels, which is the top left corner of a character.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position, and what `print` gives. It also fails if the chip
    /// is asleep or out of step, or the bus fails.
    pub async fn print_at(&mut self, position: Point, text: impl Text) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        let pen = self.settings.text.pen_to_print(position);
        self.print_from(pen.map_err(Error::OutOfRange)?, text).await
    }

    async fn print_from(&mut self, pen: Pen, text: impl Text) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        let config = self.config;
        // The codes of the user glyphs are on page 55.
        let codes = if config.extended_glyphs {
            &[0x80..=0x9F, 0xE0..=0xFF][..]
        } else {
            &[0x80..=0x9F]
        };
        let rom = Rom::new(Charset::RA8835)
            .with_user_glyphs(codes)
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
            self.chip.data(glyph.bytes()).await?;
            next = Some(address.wrapping_add(1));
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
            .pen_to_resume(position)
            .map_err(Error::OutOfRange)?;
        self.chip.link.check_awake()?;
        self.settings.text.pen = pen;
        Ok(self.send_settings(0).await?)
    }

    /// Where the next character goes, in pixels. After a full line that is just beyond the right
    /// edge, and after a line end on the last line it is just below the bottom.
    pub fn text_position(&self) -> Point {
        self.settings.text.pixels()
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

    /// Shows a cursor at the text position, or hides it.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a size that the chip cannot show, and `Unsupported` with no text
    /// layer. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_cursor(&mut self, cursor: Option<Cursor>) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        if let Some(Cursor { form, .. }) = cursor
            && (!form.is_valid()
                || form.width > self.config.cell_width
                || form.height > self.config.cell_height)
        {
            return Err(Error::OutOfRange("the size of the cursor"));
        }
        self.chip.link.check_awake()?;
        self.settings.cursor = cursor;
        Ok(self
            .send_settings(pending::CURSOR | pending::DISPLAY)
            .await?)
    }

    /// Loads the user glyphs from slot 0 on and blanks the others. [`restore`](Self::restore) loads
    /// them again.
    ///
    /// A glyph is its rows from the top, bit 7 leftmost: 8 of them, or 16 if characters are over 8
    /// pixels high. Print one with [`user_glyph`](crate::user_glyph).
    ///
    /// ```
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
    /// # let mut lcd = ra8835::Ra8835::init_unbuffered(bench.bus_8080(), &ra8835::Config::PANEL_320X240)?;
    /// const BELL: [u8; 8] = [0x18, 0x3C, 0x3C, 0x3C, 0x7E, 0x00, 0x18, 0x00];
    /// lcd.set_user_glyphs(&[BELL])?;
    /// lcd.print(ra8835::user_glyph(0))?;
    /// # assert_eq!(bench.picture().crop(0, 0, 8, 8).as_bytes(), BELL);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong height or too many glyphs, and `Unsupported` with no text
    /// layer. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn set_user_glyphs<const ROWS: usize>(
        &mut self,
        glyphs: &'a [[u8; ROWS]],
    ) -> Outcome<B> {
        self.check_glyphs(ROWS, glyphs.len())?;
        self.settings.glyphs = glyphs.as_flattened();
        Ok(self.send_settings(pending::GLYPHS).await?)
    }

    /// Overwrites one user glyph, also where it is already on show. The driver keeps no copy, so
    /// [`restore`](Self::restore) does not bring it back.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong height or slot, and `Unsupported` with no text layer. It also
    /// fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn write_user_glyph<const ROWS: usize>(
        &mut self,
        slot: u8,
        glyph: &[u8; ROWS],
    ) -> Outcome<B> {
        self.check_glyphs(ROWS, usize::from(slot) + 1)?;
        self.send_settings(0).await?;
        let address = self.config.glyphs_start() + self.config.glyph_offset(slot.into()) as u16;
        self.chip.store(address, glyph, 0, 0).await?;
        Ok(self.park_cursor().await?)
    }

    fn check_glyphs(&self, rows: usize, count: usize) -> Outcome<B> {
        self.layer_index(Layer::Text)?;
        if rows != self.config.glyph_height() {
            return Err(Error::OutOfRange("the height of the glyph"));
        }
        if count > self.config.glyph_count() {
            return Err(Error::OutOfRange("the glyph's slot"));
        }
        Ok(self.chip.link.check_awake()?)
    }

    /// Ends a call that has to be repeated if it fails, so the pen moves only once a visible cursor
    /// has.
    async fn move_pen(&mut self, pen: Pen) -> Outcome<B> {
        if self.settings.cursor.is_some() {
            let cursor = self.settings.text.area().nearest(pen);
            self.chip
                .seek(self.text_address(cursor.column(), cursor.y()))
                .await?;
        }
        self.settings.text.pen = pen;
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
