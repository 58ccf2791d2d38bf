//! Sending pictures: the changes in the frames, or band after band.

use core::convert::Infallible;

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::driver::Sent;
use lcd_frame::plan::{Linear, linear};
use lcd_frame::{Bands, Frame};
use lcd_twin::twin;

use super::commands::Addresses;
use super::settings::owed;
#[twin]
use super::{CommandsAsync, Ra8835Async};
use super::{Outcome, SupportedBus};
use crate::registers::opcode;
use crate::{ConfigError, Direction, Error, Layer};

/// Decides when the bytes of a run may go.
#[twin]
pub(super) trait AsyncGate<B: AsyncBus>: Copy {
    async fn pass(self, chip: &mut CommandsAsync<B>, bytes: &[u8]) -> Sent<B>;
}

#[derive(Clone, Copy)]
pub(super) struct AnyTime;

#[twin]
impl<B: AsyncBus> AsyncGate<B> for AnyTime {
    async fn pass(self, chip: &mut CommandsAsync<B>, bytes: &[u8]) -> Sent<B> {
        chip.data(bytes).await
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Sends what has changed, along the rows or down the columns, whichever takes fewer bytes.
    /// If nothing has changed, no pin moves.
    ///
    /// If it fails, the changes stay pending: call it again.
    pub async fn flush(&mut self) -> Outcome<B> {
        self.check()?;
        Ok(self.send_frames(AnyTime).await?)
    }

    pub(super) async fn send_frames(&mut self, gate: impl AsyncGate<B>) -> Sent<B> {
        self.settle(0).await?;
        let (config, mut sent) = (self.config, 0_u8);
        for (layer, frame) in (config.layers.first_graphics()..).zip(&mut self.frames) {
            if frame.is_in_doubt() {
                // Whatever spoilt the picture, such as a spike on WR, may have moved the cursor.
                self.chip.forget();
            }
            if frame.begin_flush() {
                let base = self.settings.page(layer, config.page_flipping);
                send_changes_async(&mut self.chip, frame, base, gate).await?;
                sent |= 1 << layer;
            }
        }
        // Only now, so that layers flip together, or stay pending together.
        for (layer, frame) in (config.layers.first_graphics()..).zip(&mut self.frames) {
            if sent >> layer & 1 != 0 {
                frame.end_flush();
            }
        }
        self.show(sent).await
    }

    /// Flips to the pages that were just written, if there are pages.
    async fn show(&mut self, layers: u8) -> Sent<B> {
        if self.config.page_flipping && layers != 0 {
            self.settings.pages ^= layers;
            self.settings.flipping = true;
            self.settings.owed |= owed::STARTS;
        }
        self.settle(0).await
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>> Ra8835Async<'_, B, 0> {
    /// Draws the whole picture through a buffer of one or more rows, calling `draw` once for each
    /// band. `draw` draws the same picture every time; what is outside the band is clipped.
    ///
    /// If it fails, call it again.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use ra8835::{Config, Ra8835, TestPicture};
    ///
    /// # let bench = lcd_sim::Bench::new(lcd_sim::ra8835::Ra8835::new(Default::default())?);
    /// # let bus = bench.bus_8080();
    /// const CONFIG: Config = Config::PANEL_320X240;
    /// let mut lcd = Ra8835::init_unbuffered(bus, &CONFIG)?;
    ///
    /// let mut rows = [0; 8 * CONFIG.layout().row_len()];
    /// lcd.draw_banded(&mut rows, |band| TestPicture::new().draw(band))?;
    /// # assert!(bench.picture().get(319, 239));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub async fn draw_banded(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        self.draw_layer_banded(Layer::Graphics, buffer, draw).await
    }

    /// As [`draw_banded`](Self::draw_banded), for any layer of graphics.
    pub async fn draw_layer_banded(
        &mut self,
        layer: Layer,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        let config = self.config;
        let index = config.layers.index(layer).filter(|_| layer != Layer::Text);
        let index = index.ok_or(Error::Unsupported("that layer of graphics"))?;
        let mut bands = Bands::new(config.layout(), buffer).map_err(ConfigError::Buffer)?;
        self.check()?;
        self.settle(0).await?;
        let base = self.settings.page(index, config.page_flipping);
        self.chip
            .open(opcode::MWRITE, base, Direction::Right)
            .await?;
        while let Some((_, mut band)) = bands.next_band() {
            let Ok(()) = draw(&mut band);
            self.chip.data(band.bytes()).await?;
        }
        Ok(self.show(1 << index).await?)
    }
}

#[twin]
async fn send_changes_async<B: AsyncBus>(
    chip: &mut CommandsAsync<B>,
    frame: &Frame<'_>,
    base: u16,
    gate: impl AsyncGate<B>,
) -> Sent<B> {
    let prices = chip.prices(base);
    let cursor = chip.cursor.map(|address| address.wrapping_sub(base).into());
    let turn = |direction| u32::from(chip.direction != Some(direction));
    let plan = linear(
        frame,
        prices,
        cursor,
        [
            turn(Direction::Right),
            turn(Direction::Down),
            Addresses::LEAST_SEEK,
        ],
    );
    let (direction, step) = match plan {
        Linear::Rows(_) => (Direction::Right, 1),
        Linear::Columns(_) => (Direction::Down, frame.layout().row_len()),
    };
    for run in plan {
        chip.open(opcode::MWRITE, prices.address(run.start), direction)
            .await?;
        let (mut next, end) = (run.start, run.start + run.len * step);
        let mut column = [0; 32];
        while next < end {
            let bytes = match direction {
                Direction::Right => frame.bytes().get(next..end),
                _ => gather(frame.bytes(), next..end, step, &mut column),
            };
            let bytes = bytes.unwrap_or_default();
            gate.pass(chip, bytes).await?;
            next += bytes.len().max(1) * step;
        }
        chip.cursor = Some(prices.address(end));
    }
    Ok(())
}

/// Copies as much of a column as fits into `column`.
fn gather<'c>(
    bytes: &[u8],
    mut indices: core::ops::Range<usize>,
    step: usize,
    column: &'c mut [u8],
) -> Option<&'c [u8]> {
    let mut len = 0;
    while !indices.is_empty()
        && let Some(slot) = column.get_mut(len)
    {
        *slot = *bytes.get(indices.start)?;
        (indices.start, len) = (indices.start + step, len + 1);
    }
    column.get(..len)
}
