//! A line of ROM text that scrolls through a window, printed 16 pixels at a time (section 7-5).

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_text::{Area, Glyph, Glyphs, Layout, Text};
use lcd_twin::twin;

#[twin]
use super::Ra8816Async;
use super::text::Timed;
use super::{Outcome, TextStyle};
use crate::registers::BUFFER_COLUMN;
use crate::{Bitmap, Direction, Error, Marquee, Speed};

/// The text is laid out in lines of two half-width cells, each of which fills the scroll buffer.
const BUFFERFULS: Area = Area::new(0, 0, 2, u16::MAX);

/// A text that passes through a window for ever, and how far it has got. It comes from
/// [`start_ticker`](crate::Ra8816::start_ticker) or from
/// [`start_stepped_ticker`](crate::Ra8816::start_stepped_ticker).
#[derive(Clone, Debug)]
#[must_use]
pub struct Ticker<T: Text> {
    window: Rectangle,
    style: TextStyle,
    whole: Glyphs<T>,
    rest: Glyphs<T>,
    /// The line of [`BUFFERFULS`] that comes in next.
    line: u16,
    /// How many lines have come in, as far as a window can hold them.
    printed: u8,
}

impl<T: Text> Ticker<T> {
    /// The ticker as it was some lines ago.
    fn rewound(&self, lines: u8) -> Self {
        let last = self.whole.clone().last();
        let count = last.map_or(1, |glyph| i32::from(glyph.y()) + 1);
        let line = (i32::from(self.line) - i32::from(lines)).rem_euclid(count) as u16;
        let (whole, mut rest) = (self.whole.clone(), self.whole.clone());
        while rest.clone().next().is_some_and(|glyph| glyph.y() < line) {
            rest.next();
        }
        Self {
            whole,
            rest,
            line,
            ..*self
        }
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8816Async<'_, B, FRAMES> {
    /// Blanks a window and sets it moving to the left, for a text in the present style to come in
    /// from the right. Call [`feed_ticker`](Self::feed_ticker) on each
    /// [`Interrupts::SCROLL`](crate::Interrupts::SCROLL), which this enables.
    ///
    /// The window is as high as the font and a multiple of 16 pixels wide. The text repeats, so end
    /// it with spaces. It comes in 16 pixels at a time, so a space is put after an odd number of
    /// half-width characters, before the repeat or a full-width one, such as Chinese or `°`.
    ///
    /// Flush first: the rest of the screen cannot change until
    /// [`stop_scroll`](#method.stop_scroll). If it has to change, use
    /// [`start_stepped_ticker`](Self::start_stepped_ticker).
    ///
    /// # Errors
    ///
    /// Gives `Text` for a missing glyph, `OutOfRange` for a wrong window, and `Unsupported` while
    /// drawing is rotated or if another effect uses a different window. It also fails if the chip
    /// is asleep or out of step, or the bus fails.
    pub async fn start_ticker<T: Text>(
        &mut self,
        window: &Rectangle,
        text: T,
        speed: Speed,
    ) -> Outcome<B, Ticker<T>> {
        let ticker = self.new_ticker(window, text).await?;
        let zeros = [0; 16].get(..self.style.height().into());
        let blank = Bitmap::new(zeros.unwrap_or_default(), 8).unwrap_or_default();
        let mut marquee = Marquee::new(*window, Direction::Left, blank, speed);
        self.cog.start_marquee(&mut marquee).await?;
        Ok(ticker)
    }

    /// Prints the next 16 pixels of a running ticker into the scroll buffer, and clears its
    /// interrupt.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` unless the ticker's window is scrolling. It also fails if the chip is
    /// asleep or out of step, or if the bus fails.
    ///
    /// After a bus error or a dropped future, call it again. That gives `OutOfStep` if the chip may
    /// hold half a character or half a transfer. Then call [`restore`](Self::restore), which ends
    /// the ticker, and start the ticker again.
    pub async fn feed_ticker<T: Text>(&mut self, ticker: &mut Ticker<T>) -> Outcome<B> {
        self.internal().begin_feed(&ticker.window).await?;
        let next = self.print_bufferful(ticker, BUFFER_COLUMN).await?;
        self.internal().end_feed().await?;
        (ticker.rest, ticker.line) = next;
        Ok(())
    }

    /// Blanks a window for a ticker that you move with [`step_ticker`](Self::step_ticker). It needs
    /// no interrupt, and you can print, draw and flush while it runs. The window and the text
    /// follow the rules of [`start_ticker`](Self::start_ticker).
    ///
    /// You can clear and redraw the whole framebuffer. If you then step the ticker before you flush,
    /// the flush leaves the window alone. If a flush, `draw_banded` or `clear_memory` does overwrite
    /// the window, the next step prints the visible text again. That takes about 2 ms for every 8
    /// pixels, and can flicker. What is drawn in the window appears at the first flush after
    /// [`stop_scroll`](#method.stop_scroll). Do not print into the window.
    ///
    /// The ticker uses the chip's only window, so [`invert_window`](Self::invert_window) cannot
    /// highlight another part of the screen. Print that part with [`TextStyle::with_inverse`].
    ///
    /// ```
    /// use embedded_graphics::{prelude::*, primitives::Rectangle};
    ///
    /// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8816::new(lcd_sim::Interface::I2c)?);
    /// # let mut lcd = ra8816::Ra8816::init_unbuffered(bench.bus_i2c(), &ra8816::Config::PANEL_144X64)?;
    /// let window = Rectangle::new(Point::new(0, 48), Size::new(144, 16));
    /// let mut ticker = lcd.start_stepped_ticker(&window, "Filter due in 3 days    ")?;
    /// for second in 0..5 {
    ///     lcd.print_at(Point::zero(), format_args!("12:00:{second:02}"))?;
    ///     for _ in 0..30 {
    ///         lcd.step_ticker(&mut ticker)?; // and then wait 33 ms
    ///     }
    /// }
    /// # assert_eq!(bench.picture().crop(2, 48, 8, 16).as_bytes(), lcd_sim::font::glyph_8x16('i').unwrap());
    /// # bench.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails as `start_ticker` does.
    pub async fn start_stepped_ticker<T: Text>(
        &mut self,
        window: &Rectangle,
        text: T,
    ) -> Outcome<B, Ticker<T>> {
        let ticker = self.new_ticker(window, text).await?;
        self.internal().start_stepping(window).await?;
        Ok(ticker)
    }

    /// Moves a stepped ticker one pixel to the left. Most steps write one register. Every 16th step
    /// also prints two bytes of text.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` unless a stepped ticker is running in this window. It also fails if the
    /// chip is asleep or out of step, or if the bus fails.
    ///
    /// After a bus error or a dropped future, go on stepping; no text is lost. If that gives
    /// `OutOfStep`, call [`restore`](Self::restore), which ends the ticker, and start it again.
    pub async fn step_ticker<T: Text>(&mut self, ticker: &mut Ticker<T>) -> Outcome<B> {
        if let Some(pixels) = self.internal().begin_step(&ticker.window).await? {
            self.print_again(ticker, pixels > 0).await?;
            self.internal().end_repair(pixels).await?;
        }
        if let Some(column) = self.internal().column_to_feed() {
            (ticker.rest, ticker.line) = self.print_bufferful(ticker, column).await?;
            ticker.printed = ticker.printed.saturating_add(1);
        }
        self.internal().end_step().await
    }

    /// Prints a stepped ticker's latest lines into its blank window, and into the scroll buffer too
    /// if a line is only partly in view.
    async fn print_again<T: Text>(&mut self, ticker: &mut Ticker<T>, has_part: bool) -> Outcome<B> {
        let (left, width) = (ticker.window.top_left.x as u8 / 8, ticker.window.size.width);
        let in_window = (width / 16) as u8;
        let places = in_window + u8::from(has_part);
        let lines = places.min(ticker.printed);
        let mut past = ticker.rewound(lines);
        for place in places - lines..places {
            let column = if place < in_window {
                left + 2 * place
            } else {
                BUFFER_COLUMN
            };
            (past.rest, past.line) = self.print_bufferful(&mut past, column).await?;
        }
        Ok(())
    }

    /// Checks a ticker's text and the height of its window.
    async fn new_ticker<T: Text>(&mut self, window: &Rectangle, text: T) -> Outcome<B, Ticker<T>> {
        let style = self.style;
        let whole = self.place(text, Layout::new(BUFFERFULS, 1, 1), BUFFERFULS.home())?;
        if window.size.height != style.height().into() {
            return Err(Error::OutOfRange(
                "the window (it must be as high as the font)",
            ));
        }
        self.internal().chip().link.check_awake()?;
        self.send_glyphs().await?;
        Ok(Ticker {
            window: *window,
            style,
            rest: whole.clone(),
            whole,
            line: 0,
            printed: 0,
        })
    }

    /// Prints a ticker's next 16 pixels at a byte column. It gives the ticker's next
    /// `rest` and `line`, for the caller to store when nothing more can fail. The borrow is
    /// exclusive so that the future is `Send` even if the text is not `Sync`.
    async fn print_bufferful<T: Text>(
        &mut self,
        ticker: &mut Ticker<T>,
        left: u8,
    ) -> Outcome<B, (Glyphs<T>, u16)> {
        let (mut rest, mut column) = (ticker.rest.clone(), 0);
        let top = ticker.window.top_left.y as u8;
        while column < 2 {
            let glyph = rest.clone().next().filter(|it| it.y() == ticker.line);
            if glyph.is_some() {
                rest.next();
            }
            let code = glyph.as_ref().map_or(&b" "[..], Glyph::bytes);
            self.aim(ticker.style, [left + column, top], code).await?;
            self.send_code::<Timed>(code).await?;
            column += code.len() as u8;
        }
        Ok(match rest.clone().next() {
            Some(_) => (rest, ticker.line + 1),
            None => (ticker.whole.clone(), 0),
        })
    }
}
