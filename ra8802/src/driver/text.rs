//! Text from the font ROM.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
use lcd_driver::TextPosition;
use lcd_frame::driver::Patch;
use lcd_text::{Area, Glyph, Glyphs, Layout, Pen, Rom, Text};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8802Async;
use crate::registers::{CursorControl, FontControl, Register};
use crate::{AutoAdvance, Charset, Error, LatinBlock, Pages, Scale};

/// Text starts on any byte column and on any row of pixels.
pub(super) const UNIT: [u8; 2] = [8, 1];

/// How text is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct TextStyle {
    scale: [Scale; 2],
    latin: Option<LatinBlock>,
    line_gap: u8,
    bold: bool,
    inverse: bool,
    aligned: bool,
}

impl TextStyle {
    /// Plain 8x16 and 16x16 characters, with no gap between lines.
    pub const fn new() -> Self {
        Self {
            scale: [Scale::X1; 2],
            latin: None,
            line_gap: 0,
            bold: false,
            inverse: false,
            aligned: false,
        }
    }

    /// Enlarges characters across and down.
    pub const fn with_scale(self, across: Scale, down: Scale) -> Self {
        Self {
            scale: [across, down],
            ..self
        }
    }

    /// Adds a Latin block's letters and signs. They are half-width, and are preferred to any
    /// full-width form in the Chinese ROM.
    pub const fn with_latin(self, block: LatinBlock) -> Self {
        Self {
            latin: Some(block),
            ..self
        }
    }

    /// Leaves this many rows of pixels between lines, untouched.
    pub const fn with_line_gap(self, line_gap: u8) -> Self {
        Self { line_gap, ..self }
    }

    /// Makes text bold.
    pub const fn with_bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// Makes text light on dark.
    pub const fn with_inverse(self) -> Self {
        Self {
            inverse: true,
            ..self
        }
    }

    /// Lines up full-width characters, by skipping a cell after an odd number of half-width ones.
    /// The chip's own rule for this is not published, so the driver places them itself.
    pub const fn with_alignment(self) -> Self {
        Self {
            aligned: true,
            ..self
        }
    }

    /// The same, at the size in the ROM.
    pub(super) const fn unscaled(self) -> Self {
        self.with_scale(Scale::X1, Scale::X1)
    }

    const fn height(self) -> u8 {
        let [_, down] = self.scale;
        16 * down.factor()
    }

    /// The clocks that a character takes (chapter 6). The manual has no figure for a scaled one, so
    /// that gets twice its share.
    fn clocks(self, glyph: &Glyph) -> u16 {
        let [across, down] = self.scale.map(|scale| u16::from(scale.factor()));
        (if glyph.is_wide() { 35 } else { 19 }) * (2 * across * down - 1)
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Prints from the ROM at once, wrapping at the right edge of the text window.
    ///
    /// The whole text is checked before any of it is sent. If the bus fails, the text position
    /// stays where it was, so the call can be repeated.
    ///
    /// ```
    /// use ra8802::{Charset, Config, Ra8802, Scale, TextStyle};
    ///
    /// # use embedded_graphics::prelude::Point;
    /// # let module = lcd_sim::ra8802::Config::new(lcd_sim::Interface::I8080);
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8802::Ra8802::new(module)?);
    /// # let bus = bench.bus_8080();
    /// const CONFIG: Config = Config::PANEL_320X240.with_charset(Charset::GB2312);
    /// let mut lcd = Ra8802::init_unbuffered(bus, &CONFIG)?;
    ///
    /// lcd.set_text_style(TextStyle::new().with_scale(Scale::X2, Scale::X2));
    /// lcd.print("锅炉\n")?;
    /// lcd.print(format_args!("水温 {}℃", 25))?;
    /// assert_eq!(lcd.text_position(), Point::new(144, 32));
    /// # bench.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `Text` for a missing glyph or a text that does not fit, and `Unsupported` while
    /// drawing is rotated or grey. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn print(&mut self, text: impl Text) -> Outcome<B> {
        self.print_from(self.text.pen, text).await
    }

    /// Prints from a position in pixels: any row of the text window, and a multiple of 8 across.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position, and what `print` gives. It also fails if the chip
    /// is asleep or out of step, or the bus fails.
    pub async fn print_at(&mut self, position: Point, text: impl Text) -> Outcome<B> {
        let pen = self
            .text
            .pen_to_print(position)
            .map_err(Error::OutOfRange)?;
        self.print_from(pen, text).await
    }

    async fn print_from(&mut self, pen: Pen, text: impl Text) -> Outcome<B> {
        let (style, pages) = (self.style, self.text_pages());
        let glyphs = self.place(text, style, self.text.area(), pen)?;
        if !self.framebuffers.is_upright() {
            return Err(Error::Unsupported("ROM text in a turned picture"));
        }
        self.chip.link.check_awake()?;
        let end = glyphs.end();
        for glyph in glyphs {
            let (left, top) = (usize::from(glyph.column()), usize::from(glyph.y()));
            let cell = Patch {
                left,
                top,
                right: left + usize::from(glyph.columns()),
                bottom: top + usize::from(style.height()),
            };
            self.framebuffers.begin_text(cell);
            self.print_glyph(&glyph, style, pages).await?;
            self.framebuffers.end_text(cell);
        }
        // The pen moves only once a visible cursor has, so that a failed call can be repeated.
        let cursor = self.text.area().nearest(end);
        self.finish_at((cursor.column(), cursor.y())).await?;
        self.text.pen = end;
        Ok(())
    }

    /// Checks a text and lays it out.
    pub(super) fn place<T: Text>(
        &self,
        text: T,
        style: TextStyle,
        area: Area,
        pen: Pen,
    ) -> Outcome<B, Glyphs<T>> {
        Self::refuse_in_grey("ROM text in grey")?;
        let (config, [across, _]) = (self.config(), style.scale);
        let rom = Rom::new(config.charset).with_replacement(config.replacement);
        let rom = match style.latin {
            None => rom,
            Some(LatinBlock::Latin1) => rom.with_narrow(Charset::LATIN_1),
            Some(LatinBlock::Latin2) => rom.with_narrow(Charset::LATIN_2),
            Some(LatinBlock::Latin3) => rom.with_narrow(Charset::LATIN_3),
            Some(LatinBlock::Latin4) => rom.with_narrow(Charset::LATIN_4),
        };
        let layout =
            Layout::new(area, across.factor(), style.height()).with_line_gap(style.line_gap);
        Ok(layout
            .with_alignment(style.aligned)
            .with_overflow(config.overflow)
            .place(text, rom, pen)?)
    }

    pub(super) async fn print_glyph(
        &mut self,
        glyph: &Glyph,
        style: TextStyle,
        pages: Pages,
    ) -> Outcome<B> {
        let (chip, [across, down]) = (&mut self.chip, style.scale);
        // One bit says whether a byte from A0h is a character or the first half of one (register
        // F0h).
        if glyph.code() >= 0xA0 {
            chip.update(
                Register::Font,
                FontControl::NARROW.bits(),
                if glyph.is_wide() { 0 } else { 0xFF },
            );
        }
        chip.update(
            Register::Font,
            LatinBlock::Latin4 as u8,
            style.latin.unwrap_or_default() as u8,
        );
        chip.update(
            Register::FontSize,
            0xF0,
            (across as u8) << 6 | (down as u8) << 4,
        );
        let mut effects = CursorControl::empty();
        effects.set(CursorControl::BOLD, style.bold);
        effects.set(CursorControl::NOT_INVERSE, !style.inverse);
        chip.prepare(true, effects, AutoAdvance::all(), pages)
            .await?;

        let (column, row, next) = (
            glyph.column() as u8,
            glyph.y() as u8,
            glyph.column() + glyph.columns(),
        );
        chip.seek([column, row]).await?;
        chip.record_cursor(None);
        chip.expect_busy(style.clocks(glyph));
        chip.link.write_character(Rs::High, glyph.bytes()).await?;
        chip.wait_until_free().await?;
        chip.record_cursor((next < chip.config.stride()).then_some([next as u8, row]));
        Ok(())
    }

    /// Chooses how later text is printed.
    pub fn set_text_style(&mut self, style: TextStyle) {
        self.style = style;
    }

    /// Moves the text position to the top left corner of a character, in pixels: any row of the
    /// text window, and a multiple of 8 across. It also takes whatever
    /// [`text_position`](Self::text_position) has given.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong position. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    pub async fn set_text_position(&mut self, position: Point) -> Outcome<B> {
        let pen = self
            .text
            .pen_to_resume(position)
            .map_err(Error::OutOfRange)?;
        self.chip.link.check_awake()?;
        self.text.pen = pen;
        Ok(self.finish().await?)
    }

    /// Where the next character goes, in pixels. After a full line that is just beyond the right
    /// edge, and after a line end on the last line it may be just below the bottom.
    pub fn text_position(&self) -> Point {
        self.text.pixels()
    }

    /// Keeps later text inside a window that starts and ends on multiples of 8 across, and moves
    /// the text position to its top left. It starts as the whole panel.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    #[doc(alias = "active window")]
    pub async fn set_text_window(&mut self, window: &Rectangle) -> Outcome<B> {
        let patch = Patch::of(window, self.config().width, self.config().height);
        let patch = patch.ok_or(Error::OutOfRange(
            "the window (its sides must be on multiples of 8)",
        ))?;
        self.chip.link.check_awake()?;
        let (columns, rows) = (window.size.width as u16 / 8, patch.height() as u16);
        let area = Area::new(patch.left as u16, patch.top as u16, columns, rows);
        self.text = TextPosition::new(area, UNIT);
        Ok(self.finish().await?)
    }

    /// Sets the text window, and hides nothing.
    ///
    /// The chip's display window is the size of the glass (register 28h). A smaller one would
    /// change the duty and the frame rate, so the driver leaves it alone. To show only part of a
    /// picture, draw through embedded-graphics' `clipped`.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window. It also fails if the chip is asleep or out of step,
    /// or the bus fails.
    #[deprecated = "the chip has no viewport; use `set_text_window`"]
    pub async fn set_display_window(&mut self, window: &Rectangle) -> Outcome<B> {
        self.set_text_window(window).await
    }
}

/// Prints each piece as it comes. `print(format_args!(..))` checks the whole text first, and
/// keeps the cause of an error.
impl<B: Bus, const FRAMES: usize> core::fmt::Write for Ra8802<'_, B, FRAMES> {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.print(text).map_err(|_| core::fmt::Error)
    }
}
