//! Sending pictures: the changes in the framebuffers, or band after band.

use core::convert::Infallible;

#[twin]
use lcd_bus::AsyncBus;
use lcd_driver::LinkResult;
use lcd_frame::Frame;
use lcd_frame::driver::{Bands, Plan, Run, TallChange};
use lcd_twin::twin;

use super::settings::pending;
#[twin]
use super::{CommandsAsync, Ra8835Async};
use super::{Outcome, SupportedBus};
use crate::config::SPARE_LEN;
use crate::registers::opcode;
use crate::{Config, ConfigError, Direction, Error, Layer};

/// Decides when the bytes of a run may go.
#[twin]
pub(super) trait AsyncGate<B: AsyncBus>: Copy {
    /// Gets the chip ready, before the first run of a picture.
    async fn prepare(self, _: &mut CommandsAsync<B>) -> LinkResult<B> {
        Ok(())
    }

    async fn pass(self, chip: &mut CommandsAsync<B>, bytes: &[u8]) -> LinkResult<B>;
}

#[derive(Clone, Copy)]
pub(super) struct AnyTime;

#[twin]
impl<B: AsyncBus> AsyncGate<B> for AnyTime {
    async fn pass(self, chip: &mut CommandsAsync<B>, bytes: &[u8]) -> LinkResult<B> {
        chip.data(bytes).await
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Sends the dirty parts of the framebuffers: along the rows, or down the columns where a
    /// change is tall and narrow. If nothing has changed, no pin moves.
    ///
    /// # Errors
    ///
    /// Gives `Config` if a framebuffer of another layout has been swapped in. It also fails if the
    /// chip is asleep or out of step, or if the bus fails. The changes then stay pending.
    pub async fn flush(&mut self) -> Outcome<B> {
        self.check_frames()?;
        self.chip.link.check_awake()?;
        Ok(self.send_frames(AnyTime).await?)
    }

    pub(super) fn check_frames(&self) -> Outcome<B> {
        Ok(self.framebuffers.check().map_err(ConfigError::Buffer)?)
    }

    pub(super) async fn send_frames(&mut self, gate: impl AsyncGate<B>) -> LinkResult<B> {
        self.send_changes(0).await?;
        gate.prepare(&mut self.chip).await?;
        let (first, mut sent) = (self.config.layers.first_graphics(), 0_u8);
        let stride = self.framebuffers.layout().row_len();
        for frame in 0..FRAMES {
            if self.framebuffers.is_panel_unknown(frame) {
                // Whatever spoilt the picture, such as a spike on WR, may have moved the cursor.
                self.chip.forget();
            }
            if let Some(plan) = self.framebuffers.begin_flush(frame) {
                let base = self.settings.page(first + frame, self.config.page_flipping);
                let sender = Sender {
                    chip: &mut self.chip,
                    base,
                    stride,
                };
                send_plan_async(sender, self.config, plan, gate).await?;
                sent |= 1 << frame;
            }
        }
        // Only now, so that layers flip together, or stay pending together.
        for frame in (0..FRAMES).filter(|frame| sent >> frame & 1 != 0) {
            self.framebuffers.end_flush(frame);
        }
        self.flip(sent << first);
        if FRAMES == 0 {
            return self.send_settings(0).await;
        }
        // After `resume`, that was every byte of every layer.
        self.settings.release_view();
        self.send_changes(0).await
    }

    /// Flips to the pages that were just written, if there are pages, once the settings are sent.
    fn flip(&mut self, layers: u8) {
        if self.config.page_flipping && layers != 0 {
            self.settings.pages ^= layers;
            self.settings.flipping = true;
            self.settings.pending |= pending::STARTS;
        }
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
    ///
    /// # Errors
    ///
    /// Gives `Config` unless the buffer is one or more whole rows, and `Unsupported` if the layer
    /// is not configured. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn draw_banded(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        self.draw_layer_banded(Layer::Graphics, buffer, draw).await
    }

    /// As [`draw_banded`](Self::draw_banded), for any layer of graphics.
    ///
    /// # Errors
    ///
    /// Gives `Config` unless the buffer is one or more whole rows, and `Unsupported` if the layer
    /// is not configured. It also fails if the chip is asleep or out of step, or if the bus fails.
    pub async fn draw_layer_banded(
        &mut self,
        layer: Layer,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B> {
        self.send_bands(layer, buffer, draw, AnyTime).await
    }

    pub(super) async fn send_bands(
        &mut self,
        layer: Layer,
        buffer: &mut [u8],
        mut draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
        gate: impl AsyncGate<B>,
    ) -> Outcome<B> {
        let config = self.config;
        let index = config.layers.index(layer).filter(|_| layer != Layer::Text);
        let index = index.ok_or(Error::Unsupported("that layer of graphics"))?;
        let mut bands =
            Bands::new(*self.framebuffers.layout(), buffer).map_err(ConfigError::Buffer)?;
        self.chip.link.check_awake()?;
        self.send_changes(0).await?;
        gate.prepare(&mut self.chip).await?;
        let base = self.settings.page(index, config.page_flipping);
        // No page can be chosen while that of another layer is unknown, so both get the picture.
        let other_page = (self.settings.unknown_pages() & !(1 << index) != 0)
            .then(|| self.settings.page(index, false));
        self.chip
            .open(opcode::MWRITE, base, Direction::Right)
            .await?;
        let spread = |rows: &mut [u8]| {
            if let Some(spreader) = config.spreader {
                (spreader.rows)(config, rows);
            }
        };
        while let Some(band) = bands.draw_next_and(&mut draw, spread) {
            if let Some(other_page) = other_page {
                let offset = (band.row * self.framebuffers.layout().row_len()) as u16;
                let [there, here] = [other_page, base].map(|page| page.wrapping_add(offset));
                self.chip
                    .open(opcode::MWRITE, there, Direction::Right)
                    .await?;
                gate.pass(&mut self.chip, band.bytes).await?;
                self.chip
                    .open(opcode::MWRITE, here, Direction::Right)
                    .await?;
            }
            gate.pass(&mut self.chip, band.bytes).await?;
        }
        self.flip(1 << index);
        self.settings.note_picture(index);
        Ok(self.send_settings(0).await?)
    }
}

/// About how many bytes go in the time that it takes to start a run, the driver's work included.
const SEEK_COST: usize = 10;

fn goes_by_columns(change: &TallChange, stride: usize) -> bool {
    let (columns, height) = (change.patch.columns(), change.patch.height());
    columns == 1
        || columns * (SEEK_COST + height) < change.dirty_rows * stride.min(SEEK_COST + columns)
}

/// Sends the dirty bytes of a framebuffer.
#[twin]
async fn send_plan_async<B: AsyncBus>(
    mut send: Sender<'_, CommandsAsync<B>>,
    config: &Config,
    mut plan: Plan<'_, '_>,
    gate: impl AsyncGate<B>,
) -> LinkResult<B> {
    let stride = send.stride;
    while plan.advance() {
        if let Some(spreader) = config.spreader {
            let mut spare = [0; SPARE_LEN];
            let run = (spreader.run)(config, &mut plan, &mut spare);
            send.run(run, Direction::Right, gate).await?;
            continue;
        }
        let Some(TallChange { patch, .. }) =
            plan.tall_change().filter(|it| goes_by_columns(it, stride))
        else {
            let run = plan.quick_run(true);
            send.run(run, Direction::Right, gate).await?;
            continue;
        };
        for column in patch.left..patch.right {
            let (row, bytes) = (patch.top, plan.column(column, patch.top));
            let bytes = bytes.get(..patch.height()).unwrap_or_default();
            let run = Run { column, row, bytes };
            send.run(run, Direction::Down, gate).await?;
        }
        plan.skip(patch);
    }
    Ok(())
}

/// The command interface, and the place of a framebuffer in the chip's RAM.
struct Sender<'c, C> {
    chip: &'c mut C,
    base: u16,
    stride: usize,
}

#[twin]
impl<B: AsyncBus> Sender<'_, CommandsAsync<B>> {
    async fn run(
        &mut self,
        run: Run<'_>,
        mut direction: Direction,
        gate: impl AsyncGate<B>,
    ) -> LinkResult<B> {
        // A single byte goes the same way in either direction, which saves a CSRDIR.
        if run.bytes.len() == 1 && self.chip.direction == Some(Direction::Down) {
            direction = Direction::Down;
        }
        let start = self
            .base
            .wrapping_add((run.row * self.stride + run.column) as u16);
        self.chip.open(opcode::MWRITE, start, direction).await?;
        gate.pass(self.chip, run.bytes).await?;
        let step = if direction == Direction::Down {
            self.stride
        } else {
            1
        };
        self.chip.cursor = Some(start.wrapping_add((run.bytes.len() * step) as u16));
        Ok(())
    }
}
