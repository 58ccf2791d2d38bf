//! Sending pictures: the changes in the framebuffer and the icons, or band after band.

use core::convert::Infallible;

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::kind::Kind;
use lcd_driver::LinkResult;
use lcd_frame::Frame;
use lcd_frame::driver::{Bands, Bridges, Run};
use lcd_twin::twin;

use super::Outcome;
use super::scroll::BUFFER_PIXELS;
use super::settings::MAX_COLUMNS;
#[twin]
use super::{ChipAsync, CogAsync};
use crate::registers::{
    BUFFER_COLUMN, BUFFER_ROW, CursorControl, ICON_ROW, MemoryMode, Power, Register,
};
use crate::{ConfigError, Error, Shortcuts, Variant};

/// The icon row, and the bytes `start..end` of it that the chip may lack.
#[derive(Debug, Default)]
pub(super) struct Icons {
    bytes: [u8; MAX_COLUMNS],
    start: u8,
    end: u8,
}

impl Icons {
    /// Makes the first `columns` bytes pending, and no others.
    pub fn invalidate(&mut self, columns: u8) {
        (self.start, self.end) = (0, columns);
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

/// The gaps that cost a serial bus no more clocks than a move of the cursor does.
fn bridges<K: Kind>(shortcuts: Shortcuts) -> Bridges {
    let gap = |registers| ((K::RUN_COST + registers * K::REGISTER_COST) / K::BYTE_COST) as usize;
    let partial = shortcuts.contains(Shortcuts::PARTIAL_ADDRESS);
    Bridges {
        in_row: if partial { gap(1) } else { gap(2) },
        across_rows: shortcuts.contains(Shortcuts::ROW_WRAP).then(|| gap(2)),
    }
}

#[twin]
impl<B: AsyncBus> ChipAsync<B> {
    /// Writes a run, and keeps track of the cursor unless that reaches the end of a row.
    async fn store_run(&mut self, run: Run<'_>, stride: usize) -> LinkResult<B> {
        let (row, end) = (run.row as u8, run.column + run.bytes.len());
        self.store([run.column as u8, row], run.bytes).await?;
        if end < stride {
            self.record_cursor(Some([end as u8, row]));
        }
        Ok(())
    }

    /// Writes zeros to some rows, from a byte column and a row on.
    async fn blank(
        &mut self,
        mode: MemoryMode,
        [column, top]: [u8; 2],
        columns: u8,
        rows: u8,
    ) -> LinkResult<B> {
        self.set_mode(mode).await?;
        let zeros = [0; MAX_COLUMNS].get(..columns.into()).unwrap_or_default();
        for row in top..top + rows {
            self.store([column, row], zeros).await?;
        }
        Ok(())
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Sends the dirty parts of the framebuffer and the icons. If nothing has changed, no pin
    /// moves.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` if there is something to send during an automatic scroll, and `Config`
    /// if a framebuffer of another layout has been swapped in. It also fails if the chip is asleep
    /// or out of step, or if the bus fails. The changes then stay pending.
    pub async fn flush(&mut self) -> Outcome<B> {
        self.check_frame()?;
        self.chip.link.check_awake()?;
        self.begin_picture().await?;
        if self.clear_pending || self.framebuffers.is_dirty(0) || !self.icons.pending().is_empty() {
            self.check_still()?;
            self.send_picture().await?;
        }
        self.end_picture().await?;
        Ok(self.park_cursor().await?)
    }

    pub(super) fn check_frame(&self) -> Outcome<B> {
        Ok(self.framebuffers.check().map_err(ConfigError::Buffer)?)
    }

    pub(super) async fn send_picture(&mut self) -> LinkResult<B> {
        if self.clear_pending {
            self.clear().await?;
        }
        let (chip, stride) = (&mut self.chip, self.framebuffers.layout().row_len());
        if let Some(mut plan) = self.framebuffers.begin_flush(0) {
            let bridges = bridges::<B::Kind>(chip.shortcuts);
            chip.set_mode(MemoryMode::empty()).await?;
            while plan.advance() {
                let run = if B::Kind::DATA_LINES > 1 {
                    plan.quick_run(bridges.across_rows.is_some())
                } else {
                    plan.cheapest_run(bridges)
                };
                chip.store_run(run, stride).await?;
            }
            self.framebuffers.end_flush(0);
        }
        if !self.icons.pending().is_empty() {
            chip.set_mode(MemoryMode::empty()).await?;
            chip.store([self.icons.start, ICON_ROW], self.icons.pending())
                .await?;
            self.icons.end = 0;
        }
        Ok(())
    }

    /// Zeroes the chip's memory, or leaves that to the framebuffer and the icons, which are sent
    /// next.
    async fn clear(&mut self) -> LinkResult<B> {
        let (chip, setup) = (&mut self.chip, self.config.setup());
        let (columns, rows) = (setup.stride() as u8, setup.height as u8);
        let by_hardware = chip.shortcuts.contains(Shortcuts::HARDWARE_CLEAR);
        self.icons
            .invalidate(if by_hardware && self.icons.are_blank() {
                0
            } else {
                columns
            });
        self.framebuffers.invalidate();
        if by_hardware {
            // While the chip is being initialised its display is off, whatever the shadow says.
            let power = chip.shadow.known(Register::Power as u8).unwrap_or(0);
            chip.record_cursor(None);
            chip.expect_busy(C::SPEC.clear_us);
            chip.link
                .write_register(Register::Power as u8, power | Power::CLEAR.bits())
                .await?;
            chip.wait_until_free().await;
            self.framebuffers.skip_if_blank();
        } else {
            // While a buffer scrolls, its addresses reach other memory. The settings that are sent
            // after the picture bring the scroll back.
            chip.shadow.forget(Register::ScrollControl as u8);
            chip.link
                .write_register(Register::ScrollControl as u8, 0)
                .await?;
            chip.blank(MemoryMode::BUFFER_ONLY, [BUFFER_COLUMN, 0], 2, rows)
                .await?;
            chip.blank(
                MemoryMode::BUFFER_ONLY,
                [0, BUFFER_ROW],
                columns,
                BUFFER_PIXELS as u8,
            )
            .await?;
            if FRAMES == 0 {
                chip.blank(MemoryMode::empty(), [0, 0], columns, rows)
                    .await?;
            }
        }
        (self.clear_pending, self.buffers_used) = (false, false);
        Ok(())
    }

    /// Blanks everything: the framebuffer, ROM text, the icons and the scroll buffers. It writes
    /// zeros, or uses the chip's own clear with [`Shortcuts::HARDWARE_CLEAR`].
    ///
    /// # Errors
    ///
    /// Fails as [`flush`](Self::flush) does.
    #[doc(alias = "MCLR")]
    pub async fn clear_memory(&mut self) -> Outcome<B> {
        self.check_frame()?;
        self.chip.link.check_awake()?;
        self.check_still()?;
        self.framebuffers.fill(0);
        self.note_ticker_overwritten();
        (self.icons, self.clear_pending) = (Icons::default(), true);
        self.flush().await
    }

    /// Lights or clears the icon on segment `x`, at the next flush.
    ///
    /// # Errors
    ///
    /// Gives `OutOfRange` beyond the panel's width.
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
    pub(super) async fn park_cursor(&mut self) -> LinkResult<B> {
        if self
            .chip
            .has(Register::CursorControl, CursorControl::VISIBLE.bits())
        {
            // The cursor's cell is 8 rows high in the 8x8 text mode, and otherwise 16.
            self.chip.set_mode(self.cursor_mode).await?;
            self.chip.seek(self.cursor_position).await?;
        }
        Ok(())
    }

    /// What a call starts with that writes a part of the picture at once.
    pub(super) async fn prepare_to_write(&mut self) -> Outcome<B> {
        self.prepare_to_replace().await?;
        Ok(self.end_picture().await?)
    }

    /// What a call starts with that writes the whole picture at once, and then flushes.
    async fn prepare_to_replace(&mut self) -> Outcome<B> {
        self.chip.link.check_awake()?;
        self.check_still()?;
        if self.clear_pending {
            self.flush().await
        } else {
            Ok(self.begin_picture().await?)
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
    /// // Four rows of 128 pixels at a time.
    /// lcd.draw_banded(&mut [0; 4 * 16], |band| disc.draw(band))?;
    /// # assert!(bench.picture().get(64, 31) && !bench.picture().get(48, 0));
    /// # bench.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `Config` unless the buffer is one or more whole rows, and `Unsupported` during an
    /// automatic scroll. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn draw_banded(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        let setup = self.config.setup();
        let mut bands = Bands::new(setup.layout(&C::SPEC), buffer).map_err(ConfigError::Buffer)?;
        self.prepare_to_replace().await?;
        self.note_ticker_overwritten();
        self.chip.set_mode(MemoryMode::empty()).await?;
        let stride = usize::from(setup.stride());
        while let Some(band) = bands.draw_next(&mut draw) {
            let wraps = self.chip.shortcuts.contains(Shortcuts::ROW_WRAP);
            let len = if wraps { band.bytes.len() } else { stride };
            for (row, bytes) in (band.row..).zip(band.bytes.chunks(len.max(1))) {
                self.chip.store([0, row as u8], bytes).await?;
            }
        }
        self.flush().await
    }
}
