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
use crate::registers::{BUFFER_COLUMN, Register, ScrollControl};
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

    /// Checks that this window is being stepped. If the next step needs 16 new pixels, this gives
    /// the byte column and the row at which they are to be written.
    pub(super) async fn begin_step(&mut self, window: &Rectangle) -> Outcome<B, Option<[u8; 2]>> {
        let window = self.window_for(User::Scroll, window)?;
        if self.feed != Feed::Stepped || window != self.window() {
            return Err(Error::Unsupported("a stepped ticker that is running"));
        }
        self.prepare_to_write().await?;
        // The buffer is written only while the ring is not turned. The datasheet does not say
        // which memory its addresses reach at other times.
        let column = match self.ring_position() {
            0 => BUFFER_COLUMN,
            pixels if pixels.is_multiple_of(BUFFER_PIXELS) => {
                (window.left + (pixels - BUFFER_PIXELS) / 8) as u8
            }
            _ => return Ok(None),
        };
        Ok(Some([column, window.top as u8]))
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
