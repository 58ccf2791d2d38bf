//! Writing between scan lines.

use core::convert::Infallible;

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::{LinkError, LinkResult};
use lcd_twin::twin;

use super::commands::DATA;
#[twin]
use super::flush::AsyncGate;
#[twin]
use super::{CommandsAsync, Ra8835Async};
use super::{Outcome, SupportedBus};
use crate::registers::{Status, opcode};
use crate::{Error, Frame, Layer, Text};

/// A line has at most 2,305 clocks (page 58) and a read takes more than 4, so this is over three
/// lines.
const MOST_POLLS: u32 = 2_000;

/// Lets a burst through in the quiet part of each line.
#[derive(Clone, Copy)]
struct BetweenLines {
    opens_ns: u32,
    burst: usize,
    /// A display that is off has no snow, and no status to wait for.
    is_display_on: bool,
    /// An earlier run may have left the display off all the same.
    is_resumed: bool,
    is_status_inverted: bool,
}

#[twin]
impl<B: AsyncReadBus> AsyncGate<B> for BetweenLines {
    async fn prepare(self, chip: &mut CommandsAsync<B>) -> LinkResult<B> {
        if self.is_display_on && self.is_resumed {
            // With no parameter, DISP ON leaves each block as it is (page 62).
            chip.send(opcode::DISP_OFF | 1, &[]).await?;
        }
        Ok(())
    }

    async fn pass(self, chip: &mut CommandsAsync<B>, bytes: &[u8]) -> LinkResult<B> {
        if !self.is_display_on {
            return chip.data(bytes).await;
        }
        for burst in bytes.chunks(self.burst.max(1)) {
            // A level would not say how much of the gap is left, so wait for its edge.
            chip.wait_until_fetching(true, self.is_status_inverted)
                .await?;
            chip.wait_until_fetching(false, self.is_status_inverted)
                .await?;
            chip.link.wait_ns(self.opens_ns).await;
            chip.data(burst).await?;
        }
        Ok(())
    }
}

#[twin]
impl<B: AsyncReadBus> CommandsAsync<B> {
    async fn status(&mut self, is_inverted: bool) -> LinkResult<B, Status> {
        let mut status = 0;
        self.link
            .read(DATA, core::slice::from_mut(&mut status))
            .await?;
        Ok(Status::new(status, is_inverted))
    }

    async fn wait_until_fetching(&mut self, fetching: bool, is_inverted: bool) -> LinkResult<B> {
        for _ in 0..MOST_POLLS {
            if self.status(is_inverted).await?.is_fetching() == fetching {
                return Ok(());
            }
        }
        Err(LinkError::Timeout)
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Reads the status, which the S1D13700 lacks.
    ///
    /// Like every read, it does not compile on wiring that can only write:
    ///
    /// ```compile_fail,E0277
    /// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
    /// # use ra8835::{Config, Ra8835, bus::*};
    /// # fn start<P: OutputPin>(data: [P; 8], [a0, wr]: [P; 2], delay: impl DelayNs) {
    /// let bus = Parallel8080::new(PinPort::new(data), a0, wr, delay);
    /// let lcd = Ra8835::init_unbuffered(bus, &Config::PANEL_320X240);
    /// lcd.unwrap().read_status();
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on an S1D13700. It also fails if the chip is asleep or out of step, or
    /// the bus fails.
    pub async fn read_status(&mut self) -> Outcome<B, Status>
    where
        B: AsyncReadBus,
    {
        self.check_status()?;
        self.send_pending().await?;
        Ok(self.chip.status(self.config.is_status_inverted).await?)
    }

    /// As [`flush`](Self::flush), but writes only while the chip is between two scan lines, so
    /// that no streaks show. It takes several times as long.
    ///
    /// **This rests on assumptions:** that status bit D6 has the
    /// [configured polarity](crate::Config::with_inverted_status), which the datasheet gives both
    /// ways, and that the host reacts within a few microseconds. It uses half of each gap to allow
    /// for that; an interrupt, another task or a delay that rounds up to timer ticks can still make
    /// it miss. The gap needs a line some 11 bytes longer than the panel is wide, which a lower
    /// frame rate gives. Name the crystal, or the gap has to allow for 6 to 10 MHz.
    ///
    /// An S1D13700 has no status. Its cure is to do without the text layer: see `Layers::Graphics`.
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` on an S1D13700 or if the gap is too short, and `Timeout` if the status
    /// never changes. It also fails as `flush` does.
    pub async fn flush_without_snow(&mut self) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        let gate = self.between_lines()?;
        self.check_frames()?;
        Ok(self.send_frames(gate).await?)
    }

    /// As [`print`](Self::print), but writes each character between two scan lines, on the same
    /// assumptions as [`flush_without_snow`](Self::flush_without_snow).
    ///
    /// # Errors
    ///
    /// Fails as those two do.
    pub async fn print_without_snow(&mut self, text: impl Text) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        self.print_from(self.settings.text.pen, text, self.between_lines()?)
            .await
    }

    fn between_lines(&self) -> Outcome<B, BetweenLines> {
        self.check_status()?;
        let config = self.config;
        let (opens_ns, gap_ns) = config
            .gap_between_lines_ns()
            .ok_or(Error::Unsupported("a gap between scan lines"))?;
        let burst = gap_ns
            .checked_div(2 * config.protocol().cycle_ns(DATA))
            .unwrap_or(0) as usize;
        Ok(BetweenLines {
            opens_ns,
            burst,
            is_display_on: self.settings.display_on,
            is_resumed: self.settings.inherited != 0,
            is_status_inverted: config.is_status_inverted,
        })
    }

    fn check_status(&self) -> Outcome<B> {
        if self.config.chip.is_s1d13700() {
            Err(Error::Unsupported("a status register"))
        } else {
            Ok(self.chip.link.check_awake()?)
        }
    }
}

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>> Ra8835Async<'_, B, 0> {
    /// As [`draw_banded`](Self::draw_banded), but writes only between scan lines, on the same
    /// assumptions as [`flush_without_snow`](Self::flush_without_snow).
    ///
    /// # Errors
    ///
    /// Fails as those two do.
    pub async fn draw_banded_without_snow(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Frame<'_>) -> Result<(), Infallible>,
    ) -> Outcome<B>
    where
        B: AsyncReadBus,
    {
        self.send_bands(Layer::Graphics, buffer, draw, self.between_lines()?)
            .await
    }
}
