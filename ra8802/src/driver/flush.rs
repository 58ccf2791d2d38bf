//! Sending pictures: the changes in the frame, or band after band.

use core::convert::Infallible;

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Rs;
use lcd_bus::driver::Sent;
use lcd_bus::kind::Kind;
use lcd_frame::plan::{Grid, Patch, Rows, Run, Step, Windows, price};
use lcd_frame::{Bands, Frame};
use lcd_twin::twin;

use super::Outcome;
use super::windows::Window;
#[twin]
use super::{ChipAsync, Ra8802Async};
use crate::registers::{FontControl, Register};
use crate::{ConfigError, Pages};

#[twin]
impl<B: AsyncBus> ChipAsync<'_, B> {
    fn grid(&self) -> Grid {
        let (byte, register) = (B::Kind::BYTE_COST, B::Kind::REGISTER_COST);
        Grid {
            stride: self.config.stride().into(),
            byte,
            register,
            run: B::Kind::RUN_COST,
        }
    }

    /// Where an index of the picture is. Past the last byte, the cursor is back at the first.
    fn position(&self, index: usize) -> [u8; 2] {
        let (column, row) = self.grid().position(index);
        [
            column as u8,
            if row < self.config.height.into() {
                row as u8
            } else {
                0
            },
        ]
    }

    /// Writes bytes from an index of the picture. The cursor wraps from row to row.
    async fn store_run(&mut self, start: usize, bytes: &[u8]) -> Sent<B> {
        let panel = Window::panel(self.config);
        self.arrange(panel, panel, Some(self.position(start)))
            .await?;
        self.set_cursor(None);
        self.link.write(Rs::High, bytes).await?;
        self.set_cursor(Some(self.position(start + bytes.len())));
        Ok(())
    }

    /// Writes a patch of the picture. With the active window's sides moved in, the cursor wraps to
    /// its next row; the top and the bottom can stay where they are.
    async fn store_patch(&mut self, patch: Patch, picture: &[u8]) -> Sent<B> {
        let (panel, window, stride) = (
            Window::panel(self.config),
            Window::of(patch),
            self.grid().stride,
        );
        self.arrange(
            panel,
            Window {
                x: window.x,
                ..panel
            },
            Some(window.corner()),
        )
        .await?;
        self.set_cursor(None);
        for row in patch.rows(stride) {
            self.link
                .write(Rs::High, picture.get(row).unwrap_or_default())
                .await?;
        }
        self.set_cursor(Some(self.position(patch.bottom * stride + patch.left)));
        Ok(())
    }

    /// Has the chip fill the prepared pages. How far a fill reaches under a smaller window is not
    /// published, so both windows are opened.
    async fn fill(&mut self, pattern: u8) -> Sent<B> {
        let (config, panel) = (self.config, Window::panel(self.config));
        self.arrange(panel, panel, self.cursor().is_none().then_some([0, 0]))
            .await?;
        self.put(Register::Pattern, pattern).await?;
        self.set_cursor(None);
        self.expect_busy(3 + config.stride() * config.height);
        self.write_once(
            Register::Font,
            self.get(Register::Font) | FontControl::FILL.bits(),
        )
        .await?;
        self.wait_until_free().await
    }
}

#[twin]
impl<B: AsyncBus, const FRAMES: usize> Ra8802Async<'_, B, FRAMES> {
    /// Sends what has changed: along the rows, through a window where an area is narrow, or with
    /// the chip's own fill if the whole picture is one byte. If nothing has changed, no pin moves.
    ///
    /// If it fails, the changes stay pending: call it again.
    pub async fn flush(&mut self) -> Outcome<B> {
        self.check()?;
        self.send_frame().await?;
        Ok(self.rest().await?)
    }

    pub(super) async fn send_frame(&mut self) -> Sent<B> {
        let pages = self.graphics_pages();
        let (chip, Some(frame)) = (&mut self.chip, self.frames.first_mut()) else {
            return Ok(());
        };
        if !frame.begin_flush() {
            return Ok(());
        }
        chip.prepare_graphics(pages).await?;
        let grid = chip.grid();
        let cursor = chip.cursor().map(|position| grid.index(position));
        // A fill takes the pattern and a trigger, and both cursor registers if they are unknown.
        let fill_price = grid.register * if cursor.is_some() { 2 } else { 4 };
        match frame.uniform() {
            Some(pattern) if price(Rows::new(frame, grid), 1, grid, cursor) > fill_price => {
                chip.fill(pattern).await?
            }
            _ => {
                for step in Windows::new(frame, grid, cursor) {
                    match step {
                        Step::Patch(patch) => chip.store_patch(patch, frame.bytes()).await?,
                        Step::Run(Run { start, len }) => {
                            if let Some(bytes) = frame.bytes().get(start..start + len) {
                                chip.store_run(start, bytes).await?;
                            }
                        }
                    }
                }
            }
        }
        frame.end_flush();
        self.flip();
        Ok(())
    }

    pub(super) async fn fill(&mut self, pages: Pages, pattern: u8) -> Sent<B> {
        self.chip.prepare_graphics(pages).await?;
        self.chip.fill(pattern).await
    }

    /// Fills the picture with one byte, using the chip's own fill. ROM text goes, and the frame
    /// takes the pattern too.
    #[doc(alias = "PNTR")]
    pub async fn fill_memory(&mut self, pattern: u8) -> Outcome<B> {
        self.check()?;
        if let Some(frame) = self.frames.first_mut() {
            frame.fill_bytes(pattern);
            return self.flush().await;
        }
        self.fill(self.text_pages(), pattern).await?;
        Ok(self.rest().await?)
    }

    /// Blanks the frame and any ROM text, using the chip's own fill.
    pub async fn clear_memory(&mut self) -> Outcome<B> {
        self.fill_memory(0).await
    }
}

#[twin]
impl<B: AsyncBus> Ra8802Async<'_, B, 0> {
    /// Draws the whole picture through a buffer of one or more rows, calling `draw` once for each
    /// band. `draw` draws the same picture every time; what is outside the band is clipped.
    ///
    /// It replaces any ROM text. If it fails, call it again.
    pub async fn draw_banded(
        &mut self,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        let mut bands = Bands::new(self.config().layout(), buffer).map_err(ConfigError::Buffer)?;
        self.check()?;
        self.chip.prepare_graphics(self.graphics_pages()).await?;
        while let Some((start, mut band)) = bands.next_band() {
            let Ok(()) = draw(&mut band);
            self.chip.store_run(start, band.bytes()).await?;
        }
        self.flip();
        Ok(self.rest().await?)
    }
}
