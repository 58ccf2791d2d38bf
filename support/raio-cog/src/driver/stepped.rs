//! A window that the host moves to the left a pixel at a time, for the RA8816's stepped ticker.
//!
//! The window and the scroll buffer form a ring, and 16 of its pixels are hidden at any time. This
//! uses manual scrolling, during which all of the memory can be written (register 0Eh).

use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::effects::User;
use super::marquee::Feed;
use super::scroll::{BUFFER_PIXELS, MOTION};
use crate::registers::{BUFFER_COLUMN, MemoryMode, Register, ScrollControl};
use crate::{Direction, Error, Scroll, Variant};

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Blanks a window, and makes it ready for the first step.
    pub(super) async fn start_stepping(&mut self, window: &Rectangle) -> Outcome<B> {
        let window = self.banner_window(&Scroll::new(*window, Direction::Left))?;
        self.paint_banner(window, |_, _| 0).await?;
        self.framebuffers.end_text(window);
        self.claim_window(window);
        (self.feed, self.overwritten) = (Feed::Stepped, true);
        self.turn_ring_to(0).await
    }

    pub(super) fn note_ticker_overwritten(&mut self) {
        if self.feed == Feed::Stepped {
            self.feed = Feed::SteppedAndOverwritten;
        }
    }

    /// Checks that this window is being stepped, and keeps the next flush out of it.
    ///
    /// If the window has been overwritten, this blanks it and turns the ring back to its start. It
    /// then gives the pixels by which the text had moved since its last 16 began to come in. The
    /// caller prints the text again, and passes that number to `end_repair`.
    pub(super) async fn begin_step(&mut self, window: &Rectangle) -> Outcome<B, Option<usize>> {
        let window = self.window_for(User::Scroll, window)?;
        let is_stepped = matches!(self.feed, Feed::Stepped | Feed::SteppedAndOverwritten);
        if !is_stepped || window != self.window() {
            return Err(Error::Unsupported("a stepped ticker that is running"));
        }
        self.prepare_to_write().await?;
        if !self.framebuffers.holds_text(window) {
            self.note_ticker_overwritten();
        }
        self.framebuffers.end_text(window);
        if self.feed == Feed::Stepped {
            return Ok(None);
        }
        let pixels = self.ring_position() % BUFFER_PIXELS;
        self.chip
            .fill_patch(MemoryMode::empty(), window, |_, _| 0)
            .await?;
        self.turn_ring_to(0).await?;
        Ok(Some(pixels))
    }

    pub(super) async fn end_repair(&mut self, pixels: usize) -> Outcome<B> {
        self.feed = Feed::Stepped;
        self.turn_ring_to(pixels).await
    }

    /// If the next step needs 16 new pixels, this gives the byte column at which they are written.
    pub(super) fn column_to_feed(&self) -> Option<u8> {
        // The buffer is written only while the ring is not turned. The datasheet does not say
        // which memory its addresses reach at other times.
        match self.ring_position() {
            0 => Some(BUFFER_COLUMN),
            pixels if pixels.is_multiple_of(BUFFER_PIXELS) => {
                Some((self.window().left + (pixels - BUFFER_PIXELS) / 8) as u8)
            }
            _ => None,
        }
    }

    /// Moves the window by one pixel.
    pub(super) async fn end_step(&mut self) -> Outcome<B> {
        let next = self.ring_position() + 1;
        self.turn_ring_to(if next < self.ring_len() { next } else { 0 })
            .await
    }

    fn ring_len(&self) -> usize {
        8 * self.window().columns() + BUFFER_PIXELS
    }

    /// By how many pixels the ring is turned to the left.
    fn ring_position(&self) -> usize {
        let offset = self.chip.get(Register::ScrollOffset).into();
        if (self.chip).has(Register::ScrollControl, Direction::Left as u8) {
            offset
        } else {
            self.ring_len().saturating_sub(offset)
        }
    }

    async fn turn_ring_to(&mut self, position: usize) -> Outcome<B> {
        // A manual offset must not exceed the window (register 0Ch), so the last 16 positions are
        // reached by turning the ring the other way.
        let back = self.ring_len().saturating_sub(position);
        let (direction, offset) = if back > BUFFER_PIXELS {
            (Direction::Left, position)
        } else {
            (Direction::Right, back)
        };
        let control = direction as u8 | ScrollControl::BUFFER.bits();
        self.chip.update(Register::ScrollControl, MOTION, control);
        self.apply(Register::ScrollOffset, 0xFF, offset as u8)
            .await?;
        Ok(self.park_cursor().await?)
    }
}
