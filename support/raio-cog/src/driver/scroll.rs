//! Scrolling by the chip, by hand or by itself, and the scroll buffers.

use embedded_graphics_core::prelude::OriginDimensions;
use embedded_graphics_core::primitives::Rectangle;
#[twin]
use lcd_bus::AsyncBus;
use lcd_frame::Bitmap;
use lcd_frame::driver::Patch;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::effects::User;
use super::marquee::Feed;
use crate::registers::{BUFFER_COLUMN, BUFFER_ROW, MemoryMode, Register, ScrollControl};
use crate::{Direction, Error, InterruptInterval, Interrupts, Speed, Variant};

/// The pixels of a scroll buffer along the direction of scrolling (section 7-5).
pub(super) const BUFFER_PIXELS: usize = 16;

/// A window whose picture wraps around: what leaves at one edge comes back at the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Scroll {
    pub(super) window: Rectangle,
    pub(super) direction: Direction,
    buffer: bool,
}

impl Scroll {
    /// The window starts and ends on multiples of 8 across, and on the RA8825 is at least 16x2.
    pub const fn new(window: Rectangle, direction: Direction) -> Self {
        Self {
            window,
            direction,
            buffer: false,
        }
    }

    /// Adds the 16 hidden pixels of the scroll buffer to what wraps around.
    pub const fn with_buffer(self) -> Self {
        Self {
            buffer: true,
            ..self
        }
    }

    pub(super) const fn is_vertical(&self) -> bool {
        matches!(self.direction, Direction::Up | Direction::Down)
    }

    /// The pixels of a window along the direction of scrolling.
    pub(super) const fn length(&self, window: Patch) -> usize {
        if self.is_vertical() {
            window.height()
        } else {
            8 * window.columns()
        }
    }

    const fn bits(&self) -> u8 {
        self.direction as u8
            | if self.buffer {
                ScrollControl::BUFFER.bits()
            } else {
                0
            }
    }
}

/// How an automatic scroll moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Pace {
    speed: Speed,
    pub(super) step: u8,
    interval: InterruptInterval,
    offset: u8,
}

impl Pace {
    /// One pixel at a time, from the start.
    pub const fn new(speed: Speed) -> Self {
        Self {
            speed,
            step: 1,
            interval: InterruptInterval::Dots16,
            offset: 0,
        }
    }

    /// Moves 1 to 16 pixels at a time.
    pub const fn with_step(self, step: u8) -> Self {
        Self { step, ..self }
    }

    /// Sets how often [`Interrupts::SCROLL`](crate::Interrupts::SCROLL) comes, if it is enabled.
    pub const fn with_interrupt_interval(self, interval: InterruptInterval) -> Self {
        Self { interval, ..self }
    }

    /// Starts this many pixels in.
    pub const fn with_offset(self, offset: u8) -> Self {
        Self { offset, ..self }
    }
}

/// Every bit of the scroll control register but the interrupt's.
pub(super) const MOTION: u8 = !ScrollControl::INTERRUPT.bits();

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Shows a window moved by `offset` pixels, less than its length. RAM does not change, so
    /// drawing goes on as before. Each further step is one register write.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window or offset, and `Unsupported` if another effect uses a
    /// different window. It also fails if the chip is asleep or out of step, or the bus fails.
    pub async fn scroll_window_to(&mut self, scroll: &Scroll, offset: u8) -> Outcome<B> {
        let window = self.scroll_window(scroll, offset)?;
        if self.feed != Feed::None
            || window != self.window()
            || self.chip.get(Register::ScrollControl) & MOTION != scroll.bits()
        {
            self.halt().await?;
        }
        self.claim_window(window);
        self.chip
            .update(Register::ScrollControl, MOTION, scroll.bits());
        self.apply(Register::ScrollOffset, 0xFF, offset).await
    }

    /// Has the chip scroll a window by itself. Nothing but the scroll buffer can be written until
    /// [`stop_scroll`](Self::stop_scroll), so flush first.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window, step or offset, and `Unsupported` if another effect
    /// uses a different window. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn start_scroll(&mut self, scroll: &Scroll, pace: Pace) -> Outcome<B> {
        let window = self.scroll_window(scroll, pace.offset)?;
        if !(1..=16).contains(&pace.step) {
            return Err(Error::OutOfRange("the scroll step"));
        }
        self.halt().await?;
        self.begin_scroll(scroll, window, pace);
        Ok(self.chip.send_settings().await?)
    }

    /// Starts an automatic scroll in the shadows.
    pub(super) fn begin_scroll(&mut self, scroll: &Scroll, window: Patch, pace: Pace) {
        self.claim_window(window);
        let running = (ScrollControl::AUTOMATIC | ScrollControl::RUN).bits();
        self.chip.update(
            Register::AutoScroll,
            0xFF,
            pace.speed.bits() | (pace.step - 1),
        );
        self.chip.update(
            Register::ScrollControl,
            MOTION,
            scroll.bits() | pace.interval as u8 | running,
        );
        self.chip.update(Register::ScrollOffset, 0xFF, pace.offset);
    }

    /// Holds an automatic scroll where it is, or lets it go on.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` unless an automatic scroll has been started. It also fails if the chip
    /// is asleep or out of step, or the bus fails.
    pub async fn set_scroll_paused(&mut self, paused: bool) -> Outcome<B> {
        if self.check_still().is_ok() {
            return Err(Error::Unsupported("an automatic scroll to pause"));
        }
        self.apply(
            Register::ScrollControl,
            ScrollControl::RUN.bits(),
            if paused { 0 } else { 0xFF },
        )
        .await
    }

    /// Ends any scrolling, and puts the window back. If a scroll buffer was fed while it moved, the
    /// next flush repaints the window from the framebuffer.
    ///
    /// It clears [`Interrupts::SCROLL`], and disables it if only a marquee had enabled it.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn stop_scroll(&mut self) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.halt().await?;
        self.clear_interrupts(Interrupts::SCROLL).await?;
        self.release_window().await
    }

    /// Fills the scroll buffer beside or below a window: with 16 pixels across for each of its
    /// rows, or with 16 rows of its width. The first to come in are those nearest to the window's
    /// right or lower edge when the picture moves left or up, and the farthest otherwise.
    ///
    /// The datasheets do not say where the pixels go once the window has moved. The driver assumes
    /// what their marquee implies: to the 16 places that are hidden at the time.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window or bitmap size, and `Unsupported` if another effect
    /// uses a different window. It also fails if the chip is asleep or out of step, or the bus
    /// fails.
    pub async fn write_scroll_buffer(
        &mut self,
        scroll: &Scroll,
        pixels: &Bitmap<'_>,
    ) -> Outcome<B> {
        let window = self.window_for(User::Scroll, &scroll.window)?;
        let size = pixels.size();
        let (columns, rows) = if scroll.is_vertical() {
            (window.columns(), BUFFER_PIXELS)
        } else {
            (2, window.height())
        };
        if (size.width.div_ceil(8) as usize, size.height as usize) != (columns, rows) {
            return Err(Error::OutOfRange("the size of the bitmap"));
        }
        if self.clear_pending {
            self.flush().await?;
        }
        self.begin_picture().await?;
        self.fill_buffer(scroll, window, |column, row| {
            *pixels
                .row(row as u32)
                .and_then(|row| row.get(column))
                .unwrap_or(&0)
        })
        .await?;
        Ok(self.park_cursor().await?)
    }

    /// Fills a scroll buffer with `byte(column, row)`.
    pub(super) async fn fill_buffer(
        &mut self,
        scroll: &Scroll,
        window: Patch,
        byte: impl Fn(usize, usize) -> u8,
    ) -> Outcome<B> {
        self.buffers_used = true;
        self.overwritten |= self.scrolls_buffer();
        let (column, row) = (usize::from(BUFFER_COLUMN), usize::from(BUFFER_ROW));
        let buffer = if scroll.is_vertical() {
            Patch {
                top: row,
                bottom: row + BUFFER_PIXELS,
                ..window
            }
        } else {
            Patch {
                left: column,
                right: column + 2,
                ..window
            }
        };
        Ok(self
            .chip
            .fill_patch(MemoryMode::BUFFER_ONLY, buffer, byte)
            .await?)
    }

    fn scroll_window(&self, scroll: &Scroll, offset: u8) -> Outcome<B, Patch> {
        let window = self.window_for(User::Scroll, &scroll.window)?;
        let round = scroll.length(window) + if scroll.buffer { BUFFER_PIXELS } else { 0 };
        // The vertical offset has six bits (register 0Ch).
        let limit = if scroll.is_vertical() {
            round.min(64)
        } else {
            round
        };
        if usize::from(offset) < limit {
            Ok(window)
        } else {
            Err(Error::OutOfRange("the scroll offset"))
        }
    }

    pub(super) fn scrolls_buffer(&self) -> bool {
        self.chip
            .has(Register::ScrollControl, ScrollControl::BUFFER.bits())
    }

    pub(super) fn is_scrolled(&self) -> bool {
        self.chip.has(Register::ScrollControl, MOTION)
            || self.chip.has(Register::ScrollOffset, 0xFF)
    }

    /// Refuses during an automatic scroll, in which the display's memory must not be written.
    pub(super) fn check_still(&self) -> Outcome<B> {
        if self
            .chip
            .has(Register::ScrollControl, ScrollControl::AUTOMATIC.bits())
        {
            return Err(Error::Unsupported("drawing during an automatic scroll"));
        }
        Ok(())
    }

    /// Ends scrolling in the shadows, and has the framebuffer repaint what the buffer overwrote.
    pub(super) fn end_scroll(&mut self) {
        self.chip.update(Register::ScrollControl, MOTION, 0);
        self.chip.update(Register::ScrollOffset, 0xFF, 0);
        if self.feed == Feed::OnOwnInterrupt {
            // This feed is forgotten only when its flag has been cleared.
            self.chip.switch(
                Register::ScrollControl,
                ScrollControl::INTERRUPT.bits(),
                false,
            );
        } else {
            self.feed = Feed::None;
        }
        if core::mem::take(&mut self.overwritten) {
            let window = self.window();
            self.framebuffers.begin_text(window);
        }
    }

    /// Ends scrolling on the chip too, so that the window can change.
    pub(super) async fn halt(&mut self) -> Outcome<B> {
        self.end_scroll();
        self.chip
            .refresh_all(&[Register::ScrollControl, Register::ScrollOffset])
            .await?;
        // A flag that is left raised would hold INT low, and nobody would know to clear it.
        if self.feed == Feed::OnOwnInterrupt {
            self.clear_interrupts(Interrupts::SCROLL).await?;
            self.feed = Feed::None;
        }
        Ok(())
    }
}
