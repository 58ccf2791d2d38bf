//! A line of ROM text that the chip scrolls, printed into the scroll buffer (section 7-5).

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
/// [`start_ticker`](crate::Ra8816::start_ticker).
#[derive(Clone, Debug)]
#[must_use]
pub struct Ticker<T: Text> {
    window: Rectangle,
    style: TextStyle,
    whole: Glyphs<T>,
    rest: Glyphs<T>,
    /// The line of [`BUFFERFULS`] that comes in next.
    line: u16,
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
    /// [`stop_scroll`](#method.stop_scroll).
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
        let style = self.style;
        let whole = self.place(text, Layout::new(BUFFERFULS, 1, 1), BUFFERFULS.home())?;
        if window.size.height != style.height().into() {
            return Err(Error::OutOfRange(
                "the window (it must be as high as the font)",
            ));
        }
        let zeros = [0; 16].get(..style.height().into()).unwrap_or_default();
        let blank = Bitmap::new(zeros, 8).unwrap_or_default();
        self.internal().chip().link.check_awake()?;
        self.send_glyphs().await?;
        let mut marquee = Marquee::new(*window, Direction::Left, blank, speed);
        self.cog.start_marquee(&mut marquee).await?;
        Ok(Ticker {
            window: *window,
            style,
            rest: whole.clone(),
            whole,
            line: 0,
        })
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
        let top = self.internal().begin_feed(&ticker.window).await?.top as u8;
        let (mut rest, mut column) = (ticker.rest.clone(), 0);
        while column < 2 {
            let glyph = rest.clone().next().filter(|it| it.y() == ticker.line);
            if glyph.is_some() {
                rest.next();
            }
            let code = glyph.as_ref().map_or(&b" "[..], Glyph::bytes);
            self.aim(ticker.style, [BUFFER_COLUMN + column, top], code)
                .await?;
            self.send_code::<Timed>(code).await?;
            column += code.len() as u8;
        }
        self.internal().end_feed().await?;
        (ticker.rest, ticker.line) = match rest.clone().next() {
            Some(_) => (rest, ticker.line + 1),
            None => (ticker.whole.clone(), 0),
        };
        Ok(())
    }
}
