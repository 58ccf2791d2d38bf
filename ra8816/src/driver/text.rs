//! Text from the font ROM.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;
use lcd_bus::Rs;
use lcd_bus::kind::Kind;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::TextPosition;
use lcd_frame::driver::Patch;
use lcd_text::{Area, Glyph, Glyphs, Layout, Pen, Rom, Text};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::Ra8816Async;
use crate::registers::{BUSY, MemoryMode, Register};
use crate::{Charset, Error, TextError};

/// Text starts on any byte column and on any row of pixels.
pub(super) const UNIT: [u8; 2] = [8, 1];

/// One of the ROM's fonts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Font {
    /// 8x16 ASCII from the first table, and 16x16 Chinese.
    #[default]
    Regular,
    /// 8x16 ASCII from the second table, and 16x16 Chinese.
    #[doc(alias = "ASCS")]
    Alternative,
    /// 8x8 ASCII.
    Small,
}

/// How text is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct TextStyle {
    font: Font,
    effects: MemoryMode,
}

impl TextStyle {
    /// Plain text in the regular font.
    pub const fn new() -> Self {
        Self {
            font: Font::Regular,
            effects: MemoryMode::empty(),
        }
    }

    /// Chooses the font.
    pub const fn with_font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// Makes text bold.
    pub const fn with_bold(self) -> Self {
        Self {
            effects: self.effects.union(MemoryMode::BOLD),
            ..self
        }
    }

    /// Makes text light on dark.
    pub const fn with_inverse(self) -> Self {
        Self {
            effects: self.effects.union(MemoryMode::INVERSE),
            ..self
        }
    }

    pub(super) const fn height(self) -> u8 {
        if matches!(self.font, Font::Small) {
            8
        } else {
            16
        }
    }

    fn mode(self, code: &[u8]) -> MemoryMode {
        // All firmware in the field prints with BMOD = 01, so no other value is known to work.
        let mut mode = self.effects | MemoryMode::WITH_BUFFER;
        mode.set(MemoryMode::SECOND_TABLE, self.font == Font::Alternative);
        mode.set(MemoryMode::TALL_TEXT, self.font != Font::Small);
        // Both flags make the mixed mode, in which a narrow code from 80h would start a wide glyph.
        mode.set(
            MemoryMode::SMALL_TEXT,
            self.font == Font::Small || !matches!(code, [0x80..=0xFF]),
        );
        mode
    }
}

/// How the driver learns that the chip has drawn a byte of text.
#[twin]
pub(super) trait AsyncWait<B: AsyncBus> {
    async fn until_free<const FRAMES: usize>(lcd: &mut Ra8816Async<'_, B, FRAMES>) -> Outcome<B>;
}

pub(super) enum Timed {}

#[twin]
impl<B: AsyncBus> AsyncWait<B> for Timed {
    async fn until_free<const FRAMES: usize>(lcd: &mut Ra8816Async<'_, B, FRAMES>) -> Outcome<B> {
        lcd.internal().chip().wait_until_free().await;
        Ok(())
    }
}

enum Polled {}

/// Together 10 ms, ten times the longest wait in the field.
const POLLS: u32 = 500;
const POLL_NS: u32 = 20_000;

#[twin]
impl<B: AsyncReadBus> AsyncWait<B> for Polled {
    async fn until_free<const FRAMES: usize>(lcd: &mut Ra8816Async<'_, B, FRAMES>) -> Outcome<B> {
        let chip = lcd.internal().chip();
        for _ in 0..POLLS {
            if chip.link.read_register(Register::Interrupts as u8).await? & BUSY == 0 {
                chip.expect_busy(0);
                return Ok(());
            }
            chip.link.wait_ns(POLL_NS).await;
        }
        Err(Error::Timeout)
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8816Async<'_, B, FRAMES> {
    /// Prints from the ROM at once, wrapping at the right edge of the text window.
    ///
    /// The whole text is checked before any of it is sent. If the bus fails, the text position
    /// stays where it was, so the call can be repeated. If that gives `OutOfStep`, the chip may
    /// hold part of a character: [`restore`](Self::restore) it first.
    ///
    /// ```
    /// use ra8816::{Charset, Config, Ra8816};
    ///
    /// # use embedded_graphics::prelude::Point;
    /// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8816::new(lcd_sim::Interface::I2c)?);
    /// # let bus = bench.bus_i2c();
    /// const CONFIG: Config = Config::PANEL_144X64.with_charset(Charset::GB2312);
    /// let mut lcd = Ra8816::init_unbuffered(bus, &CONFIG)?;
    ///
    /// lcd.print("锅炉\n")?;
    /// lcd.print(format_args!("水温 {}℃", 25))?;
    /// assert_eq!(lcd.text_position(), Point::new(72, 16));
    /// # bench.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `Text` for a missing glyph or a text that does not fit, and `Unsupported` while
    /// drawing is rotated or during an automatic scroll. It also fails if the chip is asleep or out
    /// of step, or if the bus fails.
    ///
    /// # Cancellation
    ///
    /// A drop between the two bytes of a Chinese character leaves the chip out of step.
    pub async fn print(&mut self, text: impl Text) -> Outcome<B> {
        self.print_from::<Timed>(self.text.pen, text).await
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
        self.print_from::<Timed>(pen, text).await
    }

    /// Checks that a text can be printed in the present style, and lays it out.
    pub(super) fn place<T: Text>(
        &mut self,
        text: T,
        layout: Layout,
        pen: Pen,
    ) -> Outcome<B, Glyphs<T>> {
        let config = self.cog.config();
        // The user glyphs have the codes FFF0h to FFF7h (register 17h).
        let regular = Rom::new(config.charset)
            .with_last_code(config.last_code)
            .with_user_glyphs(&[0xFFF0..=0xFFF7]);
        let is_small = self.style.font == Font::Small;
        let rom = if is_small {
            Rom::new(Charset::ASCII)
        } else {
            regular
        };
        let placed = layout.place(text, rom.with_replacement(config.replacement), pen);
        let glyphs = placed.map_err(|error| match error {
            TextError::NoGlyph {
                character,
                position,
            } if is_small && !character.is_control() => TextError::NotInSmallFont {
                character,
                position,
            },
            _ => error,
        })?;
        if !self.internal().framebuffers().is_upright() {
            return Err(Error::Unsupported("ROM text in a turned picture"));
        }
        Ok(glyphs)
    }

    async fn print_from<W: AsyncWait<B>>(&mut self, pen: Pen, text: impl Text) -> Outcome<B> {
        let layout = Layout::new(self.text.area(), 1, self.style.height())
            .with_overflow(self.cog.config().overflow);
        let glyphs = self.place(text, layout, pen)?;
        self.internal().prepare_to_write().await?;
        self.send_glyphs().await?;
        let end = glyphs.end();
        for glyph in glyphs {
            self.print_glyph::<W>(&glyph).await?;
        }
        // The pen moves only once a visible cursor has, so that a failed call can be repeated.
        self.move_cursor(end).await?;
        self.text.pen = end;
        Ok(())
    }

    async fn print_glyph<W: AsyncWait<B>>(&mut self, glyph: &Glyph) -> Outcome<B> {
        let (config, style) = (self.cog.config(), self.style);
        let (column, row, next) = (
            glyph.column() as u8,
            glyph.y() as u8,
            glyph.column() + glyph.columns(),
        );
        let cell = Patch {
            left: column.into(),
            top: row.into(),
            right: next.into(),
            bottom: (row + style.height()).into(),
        };
        self.aim(style, [column, row], glyph.bytes()).await?;
        self.internal().framebuffers().begin_text(cell);
        self.send_code::<W>(glyph.bytes()).await?;
        self.internal().framebuffers().end_text(cell);
        self.internal()
            .chip()
            .record_cursor((8 * next < config.setup.width).then_some([next as u8, row]));
        Ok(())
    }

    /// Readies the chip for a character's code, at a byte column and a row.
    pub(super) async fn aim(
        &mut self,
        style: TextStyle,
        position: [u8; 2],
        code: &[u8],
    ) -> Outcome<B> {
        let chip = self.internal().chip();
        chip.set_mode(style.mode(code)).await?;
        chip.seek(position).await?;
        chip.record_cursor(None);
        Ok(())
    }

    pub(super) async fn send_code<W: AsyncWait<B>>(&mut self, code: &[u8]) -> Outcome<B> {
        let config = self.cog.config();
        // Between its two bytes, the chip would take anything that is written as the second.
        if code.len() > 1 {
            self.internal().chip().link.initialised = false;
        }
        for (sent, byte) in (1..).zip(code) {
            let chip = self.internal().chip();
            chip.expect_busy(config.text_wait_us);
            let outcome = chip.link.write(Rs::High, &[*byte]).await;
            // A strobe that a failed pin left open ends with the next transfer, and the chip would
            // be busy with this byte long after the wait for it.
            if outcome.is_err() && B::Kind::TEARS_REGISTERS {
                chip.link.initialised = false;
            }
            outcome?;
            if sent == code.len() {
                chip.link.initialised = true;
            }
            W::until_free(self).await?;
        }
        Ok(())
    }

    /// Chooses how later text is printed.
    pub fn set_text_style(&mut self, style: TextStyle) {
        self.style = style;
        let mut mode = MemoryMode::empty();
        mode.set(
            MemoryMode::WITH_BUFFER | MemoryMode::SMALL_TEXT,
            style.font == Font::Small,
        );
        self.internal().set_cursor_mode(mode);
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
        self.internal().chip().link.check_awake()?;
        self.text.pen = pen;
        self.move_cursor(pen).await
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
    pub async fn set_text_window(&mut self, window: &Rectangle) -> Outcome<B> {
        let setup = &self.cog.config().setup;
        let patch = Patch::of(window, setup.width, setup.height).filter(|_| window.size.width >= 8);
        let patch = patch.ok_or(Error::OutOfRange(
            "the window (its sides must be on multiples of 8)",
        ))?;
        self.internal().chip().link.check_awake()?;
        let area = Area::new(
            patch.left as u16,
            patch.top as u16,
            window.size.width as u16 / 8,
            patch.height() as u16,
        );
        self.text = TextPosition::new(area, UNIT);
        self.move_cursor(area.home()).await
    }

    async fn move_cursor(&mut self, pen: Pen) -> Outcome<B> {
        let cursor = self.text.area().nearest(pen);
        let position = Point::new(8 * i32::from(cursor.column()), cursor.y().into());
        self.cog.set_cursor_position(position).await
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8816Async<'_, B, FRAMES> {
    /// As [`print`](Self::print), but reads the chip's busy flag after each byte in place of the
    /// timed wait. The datasheet describes the flag; no firmware in the field is known to use it.
    ///
    /// # Errors
    ///
    /// Gives `Timeout` if the flag stays set for 10 ms, and what `print` gives. It also fails if
    /// the chip is asleep or out of step, or the bus fails.
    #[doc(alias = "BF")]
    pub async fn print_polled(&mut self, text: impl Text) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        self.print_from::<Polled>(self.text.pen, text).await
    }

    /// Reads the busy flag, which is set while the chip draws a character (register 0Fh). It does
    /// not wait first, so it can time a print that was dropped or given too short a wait.
    ///
    /// # Errors
    ///
    /// Fails if the chip is out of step, or if the bus fails.
    pub async fn is_busy(&mut self) -> Outcome<B, bool>
    where
        B: AsyncReadBus,
    {
        let link = &mut self.internal().chip().link;
        link.check()?;
        Ok(link.read_register(Register::Interrupts as u8).await? & BUSY != 0)
    }
}

/// Prints each piece as it comes. `print(format_args!(..))` checks the whole text first, and
/// keeps the cause of an error.
impl<B: Bus, const FRAMES: usize> core::fmt::Write for Ra8816<'_, B, FRAMES> {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        self.print(text).map_err(|_| core::fmt::Error)
    }
}
