//! Sending pictures: the changes in the frame and the icons, or band after band.

use core::convert::Infallible;

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::driver::Sent;
use lcd_bus::kind::Kind;
use lcd_frame::plan::{Grid, Rows, Run, price};
use lcd_frame::{Bands, Frame};
use lcd_twin::twin;

use super::Outcome;
#[twin]
use super::{ChipAsync, CogAsync};
use crate::registers::{CursorControl, ICON_ROW, MemoryMode, Power, Register};
use crate::{ConfigError, Error, Setup, Variant};

/// The icon row, and the bytes `start..end` of it that the chip may lack.
#[derive(Debug, Default)]
pub(super) struct Icons {
    bytes: [u8; 18],
    start: u8,
    end: u8,
}

impl Icons {
    /// Makes the lit icons pending, for a chip whose icons are about to be cleared.
    fn invalidate(&mut self) {
        self.start = 0;
        self.end = self
            .bytes
            .iter()
            .rposition(|&byte| byte != 0)
            .map_or(0, |last| last as u8 + 1);
    }

    fn are_blank(&self) -> bool {
        self.bytes.iter().all(|&byte| byte == 0)
    }

    fn pending(&self) -> &[u8] {
        self.bytes
            .get(self.start.into()..self.end.into())
            .unwrap_or_default()
    }
}

fn grid<K: Kind>(setup: &Setup) -> Grid {
    Grid {
        stride: setup.stride().into(),
        byte: K::BYTE_COST,
        register: K::REGISTER_COST,
        run: K::RUN_COST,
    }
}

#[twin]
impl<B: AsyncBus> ChipAsync<B> {
    /// Writes bytes from an index of the picture. The cursor wraps from row to row.
    async fn store_run(&mut self, setup: &Setup, start: usize, bytes: &[u8]) -> Sent<B> {
        let grid = grid::<B::Kind>(setup);
        let position = |index| {
            let (column, row) = grid.position(index);
            [column as u8, row as u8]
        };
        self.store(MemoryMode::empty(), position(start), bytes)
            .await?;
        let end @ [_, row] = position(start + bytes.len());
        self.set_cursor((u16::from(row) < setup.height).then_some(end));
        Ok(())
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Sends what has changed in the frame and the icons, in the way that costs least on this bus.
    /// If nothing has changed, no pin moves.
    ///
    /// If it fails, the changes stay pending: call it again. The chip cannot be drawn on during an
    /// automatic scroll, so changes wait until [`stop_scroll`](Self::stop_scroll) too.
    pub async fn flush(&mut self) -> Outcome<B> {
        self.check()?;
        self.chip.settle().await?;
        if self.clear_owed
            || self.frames.iter().any(Frame::is_pending)
            || !self.icons.pending().is_empty()
        {
            self.check_still()?;
            self.send_picture().await?;
        }
        Ok(self.park_cursor().await?)
    }

    pub(super) async fn send_picture(&mut self) -> Sent<B> {
        let setup = self.config.setup();
        let grid = grid::<B::Kind>(setup);
        let cursor = self.chip.cursor().map(|position| grid.index(position));
        let may_clear = self.clear_owed || (self.icons.are_blank() && !self.buffers_used);
        let mut by_rows = false;
        if let Some(frame) = self.frames.first_mut()
            && frame.begin_flush()
        {
            let blank = may_clear
                && frame.uniform() == Some(0)
                && price(Rows::new(frame, grid), 1, grid, cursor) > grid.register;
            (self.clear_owed, by_rows) = (self.clear_owed || blank, !blank);
        }
        if self.clear_owed {
            // While the chip is being set up its display is off, whatever the shadow says.
            let power = self.chip.shadow.known(Register::Power as u8).unwrap_or(0);
            self.clear_now(power).await?;
        }
        if let Some(frame) = self.frames.first_mut() {
            if by_rows {
                for Run { start, len } in Rows::new(frame, grid) {
                    if let Some(bytes) = frame.bytes().get(start..start + len) {
                        self.chip.store_run(setup, start, bytes).await?;
                    }
                }
            }
            frame.end_flush();
        }
        if !self.icons.pending().is_empty() {
            self.chip
                .store(
                    MemoryMode::empty(),
                    [self.icons.start, ICON_ROW],
                    self.icons.pending(),
                )
                .await?;
            self.icons.end = 0;
        }
        Ok(())
    }

    /// Has the chip zero its memory. The clear shares its register with `power`.
    async fn clear_now(&mut self, power: u8) -> Sent<B> {
        // Nothing survives the clear, so whatever is drawn before it succeeds is sent in full.
        self.frames.iter_mut().for_each(Frame::invalidate);
        self.icons.invalidate();
        self.chip.set_cursor(None);
        self.chip.expect_busy(C::SPEC.clear_us);
        self.chip
            .link
            .write_register(Register::Power as u8, power | Power::CLEAR.bits())
            .await?;
        self.chip.wait_until_free().await;
        (self.clear_owed, self.buffers_used) = (false, false);
        Ok(())
    }

    /// Blanks everything with the chip's own clear: the frame, ROM text, the icons and the scroll
    /// buffers.
    #[doc(alias = "MCLR")]
    pub async fn clear_memory(&mut self) -> Outcome<B> {
        self.check()?;
        self.check_still()?;
        self.frames.iter_mut().for_each(|frame| frame.fill_bytes(0));
        (self.icons, self.clear_owed) = (Icons::default(), true);
        self.flush().await
    }

    /// Lights or clears the icon on segment `x`, at the next flush.
    #[doc(alias = "COMS")]
    pub fn set_icon(&mut self, x: u16, on: bool) -> Outcome<B> {
        let (icons, column, mask) = (&mut self.icons, (x / 8) as u8, 0x80 >> (x % 8));
        let byte = icons
            .bytes
            .get_mut(usize::from(column))
            .filter(|_| x < self.config.setup().width);
        let byte = byte.ok_or(Error::OutOfRange("the icon"))?;
        if (*byte & mask != 0) != on {
            *byte ^= mask;
            icons.start = if icons.start < icons.end {
                icons.start.min(column)
            } else {
                column
            };
            icons.end = icons.end.max(column + 1);
        }
        Ok(())
    }

    /// Whether the icon on segment `x` is lit, or will be at the next flush.
    pub fn icon(&self, x: u16) -> bool {
        self.icons
            .bytes
            .get(usize::from(x / 8))
            .is_some_and(|byte| byte & 0x80 >> (x % 8) != 0)
    }

    /// The cursor shows wherever memory was last touched, so a visible one goes back to its place.
    pub(super) async fn park_cursor(&mut self) -> Sent<B> {
        if self
            .chip
            .has(Register::CursorControl, CursorControl::VISIBLE.bits())
        {
            self.chip.move_cursor(self.park).await?;
        }
        Ok(())
    }

    /// What every call that writes to the display's memory at once starts with.
    #[doc(hidden)]
    pub async fn prepare_to_write(&mut self) -> Outcome<B> {
        self.check()?;
        self.check_still()?;
        if self.clear_owed {
            self.flush().await
        } else {
            Ok(self.chip.settle().await?)
        }
    }
}

#[twin]
impl<C: Variant, B: AsyncBus> CogAsync<'_, C, B, 0> {
    /// Draws the whole picture through a buffer of one or more rows, calling `draw` once for each
    /// band. `draw` draws the same picture every time; what is outside the band is clipped.
    ///
    /// It replaces any ROM text. If it fails, call it again.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    ///
    /// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8825::new(lcd_sim::Interface::ThreeWire)?);
    /// # let mut lcd = ra8825::Ra8825::init_unbuffered(bench.bus_3wire(), &ra8825::Config::PANEL_128X32)?;
    /// let disc = Circle::new(Point::new(48, 0), 32).into_styled(PrimitiveStyle::with_fill(BinaryColor::On));
    /// // Four rows of 128 dots at a time.
    /// lcd.draw_banded(&mut [0; 4 * 16], |band| disc.draw(band))?;
    /// # assert!(bench.picture().get(64, 31) && !bench.picture().get(48, 0));
    /// # bench.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub async fn draw_banded(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        let setup = self.config.setup();
        let mut bands = Bands::new(setup.layout(&C::SPEC), buffer).map_err(ConfigError::Buffer)?;
        self.prepare_to_write().await?;
        while let Some((start, mut band)) = bands.next_band() {
            let Ok(()) = draw(&mut band);
            self.chip.store_run(setup, start, band.bytes()).await?;
        }
        self.flush().await
    }
}
