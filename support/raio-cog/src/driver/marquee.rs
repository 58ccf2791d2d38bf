//! A banner longer than its window, scrolled by the chip and fed 16 pixels at a time.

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
use super::scroll::BUFFER_PIXELS;
use crate::registers::{MemoryMode, Register, ScrollControl};
use crate::{Direction, Error, Interrupts, Pace, Scroll, Speed, Variant};

/// What feeds the scroll that is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Feed {
    None,
    /// A marquee or a ticker, on a scroll interrupt that the user has enabled too.
    OnUsersInterrupt,
    /// A marquee or a ticker, on a scroll interrupt that is enabled only for its sake.
    OnOwnInterrupt,
    /// A ticker that the host moves, with no interrupt.
    Stepped,
    /// The same, after something else has been written to its window.
    SteppedAndOverwritten,
}

impl Feed {
    pub const fn on_interrupt(is_enabled_by_user: bool) -> Self {
        if is_enabled_by_user {
            Self::OnUsersInterrupt
        } else {
            Self::OnOwnInterrupt
        }
    }
}

/// A banner that passes through a window for ever, and how far it has got.
///
/// The chip moves the pixels, and the host sends only the 16 that come in next. The datasheets
/// describe this in outline, and no firmware in the field is known to use it.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// # use ra8825::{Bitmap, Direction, Marquee, Speed};
///
/// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8825::new(lcd_sim::Interface::ThreeWire)?);
/// # let mut lcd = ra8825::Ra8825::init_unbuffered(bench.bus_3wire(), &ra8825::Config::PANEL_128X32)?;
/// # let (mut int, pixels) = (bench.input(lcd_sim::Wire::Int), [0xF0; 50 * 8]);
/// let banner = Bitmap::new(&pixels, 400)?; // 400x8
/// let window = Rectangle::new(Point::new(0, 24), Size::new(128, 8));
/// let mut marquee = Marquee::new(window, Direction::Left, banner, Speed::FASTEST);
///
/// lcd.start_marquee(&mut marquee)?;
/// for _ in 0..25 {
///     lcd.wait_for_interrupt(&mut int, 1_000)?;
///     lcd.feed_marquee(&mut marquee)?;
/// }
/// # assert_eq!(bench.picture().crop(0, 24, 128, 8).as_bytes(), [0xF0; 16 * 8]);
/// lcd.stop_scroll()?;
/// # bench.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Marquee<'b> {
    scroll: Scroll,
    banner: Bitmap<'b>,
    pace: Pace,
    /// The pixel of the banner that was at the window's left or top edge at the last feed.
    position: u32,
}

impl<'b> Marquee<'b> {
    /// The banner is as high as a window that moves sideways, or as wide as one that moves up or
    /// down, and of any length. Along the way that it moves, the window is a multiple of 16 pixels.
    pub const fn new(
        window: Rectangle,
        direction: Direction,
        banner: Bitmap<'b>,
        speed: Speed,
    ) -> Self {
        Self {
            scroll: Scroll::new(window, direction).with_buffer(),
            banner,
            pace: Pace::new(speed),
            position: 0,
        }
    }

    /// Moves 1, 2, 4, 8 or 16 pixels at a time.
    pub const fn with_step(mut self, step: u8) -> Self {
        self.pace = self.pace.with_step(step);
        self
    }

    /// The banner's pixels along and across the way that it moves.
    fn extent(&self) -> (u32, u32) {
        let size = self.banner.size();
        if self.scroll.is_vertical() {
            (size.height, size.width)
        } else {
            (size.width, size.height)
        }
    }

    const fn moves_forwards(&self) -> bool {
        matches!(self.scroll.direction, Direction::Left | Direction::Up)
    }

    /// The pixel of the banner that is `pixels` on from `from`, or with `back` before it.
    fn wrap(&self, from: u32, pixels: usize, back: bool) -> u32 {
        let (length, _) = self.extent();
        let pixels = (pixels as u32).checked_rem(length).unwrap_or(0);
        let pixels = if back { length - pixels } else { pixels };
        if pixels < length - from {
            from + pixels
        } else {
            pixels - (length - from)
        }
    }

    /// Where the pixels that come in next begin, when the window shows the banner from `position`.
    fn hidden(&self, position: u32, window: Patch) -> u32 {
        let pixels = if self.moves_forwards() {
            self.scroll.length(window)
        } else {
            BUFFER_PIXELS
        };
        self.wrap(position, pixels, !self.moves_forwards())
    }

    /// A byte of the banner as it is seen from the pixel `from` on.
    fn byte(&self, from: u32, column: usize, row: usize) -> u8 {
        if self.scroll.is_vertical() {
            let row = self.banner.row(self.wrap(from, row, false));
            return *row.and_then(|row| row.get(column)).unwrap_or(&0);
        }
        let row = self.banner.row(row as u32).unwrap_or_default();
        (0..8).fold(0, |byte, pixel| {
            let x = self.wrap(from, 8 * column + pixel, false) as usize;
            byte << 1 | row.get(x / 8).map_or(0, |bits| bits >> (7 - x % 8) & 1)
        })
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Shows the start of a banner, sets it moving, and enables [`Interrupts::SCROLL`]. Call
    /// [`feed_marquee`](Self::feed_marquee) on each such interrupt.
    ///
    /// Flush first: the rest of the screen cannot change until [`stop_scroll`](Self::stop_scroll).
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` for a wrong window, banner size or step, and `Unsupported` if another
    /// effect uses a different window. It also fails if the chip is asleep or out of step, or the
    /// bus fails.
    pub async fn start_marquee(&mut self, marquee: &mut Marquee<'_>) -> Outcome<B> {
        let Marquee { scroll, pace, .. } = *marquee;
        let window = self.banner_window(&scroll)?;
        let size = scroll.window.size;
        let across = if scroll.is_vertical() {
            size.width
        } else {
            size.height
        };
        if marquee.extent().1 != across {
            return Err(Error::OutOfRange("the size of the bitmap"));
        } else if !pace.step.is_power_of_two() || pace.step > 16 {
            return Err(Error::OutOfRange("the scroll step"));
        }
        self.paint_banner(window, |column, row| marquee.byte(0, column, row))
            .await?;
        marquee.position = 0;
        let hidden = marquee.hidden(0, window);
        self.fill_buffer(&scroll, window, |column, row| {
            marquee.byte(hidden, column, row)
        })
        .await?;
        self.clear_interrupts(Interrupts::SCROLL).await?;
        self.park_cursor().await?;

        self.framebuffers.end_text(window);
        let (control, interrupt) = (Register::ScrollControl, ScrollControl::INTERRUPT.bits());
        self.feed = Feed::on_interrupt(self.chip.has(control, interrupt));
        self.chip.switch(control, interrupt, true);
        self.begin_scroll(&scroll, window, pace);
        self.overwritten = true;
        Ok(self.chip.send_settings().await?)
    }

    /// Sends the next 16 pixels of a running marquee, and clears its interrupt. They should arrive
    /// before the chip's next step, or the first of them shows stale for a moment. After a
    /// whole interrupt is missed, start the marquee again.
    ///
    /// If it fails, call it again. If that gives `OutOfStep`, call `restore`, which ends the
    /// marquee, and then start the marquee again.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` unless the marquee's window is scrolling. It also fails if the chip is
    /// asleep or out of step, or if the bus fails.
    pub async fn feed_marquee(&mut self, marquee: &mut Marquee<'_>) -> Outcome<B> {
        let window = self.begin_feed(&marquee.scroll.window).await?;
        let position = marquee.wrap(marquee.position, BUFFER_PIXELS, !marquee.moves_forwards());
        let hidden = marquee.hidden(position, window);
        self.fill_buffer(&marquee.scroll, window, |column, row| {
            marquee.byte(hidden, column, row)
        })
        .await?;
        self.end_feed().await?;
        marquee.position = position;
        Ok(())
    }

    /// Checks the window of something that is fed 16 pixels at a time.
    pub(super) fn banner_window(&self, scroll: &Scroll) -> Outcome<B, Patch> {
        let window = self.window_for(User::Scroll, &scroll.window)?;
        if scroll.length(window).is_multiple_of(BUFFER_PIXELS) {
            Ok(window)
        } else {
            Err(Error::OutOfRange(
                "the window (its length must be a multiple of 16)",
            ))
        }
    }

    /// Ends any scroll, and fills a window with `byte(column, row)`. Until the caller has called
    /// `end_text`, a failure leaves the window to be repainted by a flush.
    pub(super) async fn paint_banner(
        &mut self,
        window: Patch,
        byte: impl Fn(usize, usize) -> u8,
    ) -> Outcome<B> {
        self.halt().await?;
        self.prepare_to_write().await?;
        self.framebuffers.begin_text(window);
        let mode = MemoryMode::empty();
        Ok(self.chip.fill_patch(mode, window, byte).await?)
    }

    /// Checks that this window is scrolling, before its buffer is written.
    pub(super) async fn begin_feed(&mut self, window: &Rectangle) -> Outcome<B, Patch> {
        let window = self.window_for(User::Scroll, window)?;
        if self.check_still().is_ok() || window != self.window() {
            return Err(Error::Unsupported("a running marquee to feed"));
        }
        self.chip.send_settings().await?;
        self.buffers_used = true;
        self.overwritten |= self.scrolls_buffer();
        Ok(window)
    }

    pub(super) async fn end_feed(&mut self) -> Outcome<B> {
        self.park_cursor().await?;
        self.clear_interrupts(Interrupts::SCROLL).await
    }
}
