//! Bridges to and from the display-interface crate.

#[twin]
use display_interface::AsyncWriteOnlyDataCommand;
use display_interface::{DataFormat, DisplayError};
use embedded_hal::delay::DelayNs;
use lcd_twin::twin;

#[twin]
use crate::AsyncBus;
#[cfg(feature = "async")]
use crate::AsyncDelayNs;
use crate::{BusType, Protocol, Rs, kind};

/// Runs a driver over an 8-bit parallel display-interface, such as a HAL's FSMC support.
///
/// Wire the interface's D/C line to RS. Its "commands" are taken to mean D/C low, so the RA8835,
/// whose commands need RS high, works without an inverter. display-interface knows nothing of
/// timing: this bus waits a cycle after each byte, but the strobe's width is up to the interface.
#[derive(Debug)]
pub struct FromDisplayInterface<I, D> {
    interface: I,
    delay: D,
    protocol: Protocol,
    paced: bool,
}

impl<I, D: DelayNs> FromDisplayInterface<I, D> {
    /// Wraps an interface.
    pub fn new(interface: I, delay: D) -> Self {
        Self {
            interface,
            delay,
            protocol: Protocol::default(),
            paced: true,
        }
    }

    /// Hands over whole slices, for an interface that keeps the chip's cycle time itself.
    #[must_use]
    pub fn unpaced(mut self) -> Self {
        self.paced = false;
        self
    }

    /// Gives back the interface and the delay.
    pub fn release(self) -> (I, D) {
        (self.interface, self.delay)
    }
}

impl<I, D> BusType for FromDisplayInterface<I, D> {
    type Error = DisplayError;
    type Kind = kind::Parallel8;
    const BURST: usize = 256;

    fn start(&mut self, protocol: &Protocol) -> Result<(), DisplayError> {
        self.protocol = *protocol;
        Ok(())
    }
}

#[twin]
impl<I, D> AsyncBus for FromDisplayInterface<I, D>
where
    I: AsyncWriteOnlyDataCommand,
    D: AsyncDelayNs,
{
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), DisplayError> {
        let most = match (self.paced, rs) {
            (true, _) => 1,
            // Some implementations panic on a longer command.
            (false, Rs::Low) => 7,
            (false, Rs::High) => usize::MAX,
        };
        for chunk in bytes.chunks(most).map(DataFormat::U8) {
            match rs {
                Rs::Low => self.interface.send_commands(chunk).await?,
                Rs::High => self.interface.send_data(chunk).await?,
            }
            if self.paced {
                DelayNs::delay_ns(&mut self.delay, self.protocol.cycle_ns(rs));
            }
        }
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}

/// Lets code written for display-interface use one of this crate's buses, with a chip's timing
/// and its RS polarity.
///
/// display-interface has no room for the HAL's error, so [`take_error`](Self::take_error) keeps
/// it. On a serial bus, commands are pairs of a register index and a value.
#[derive(Debug)]
pub struct ToDisplayInterface<B: BusType> {
    bus: B,
    protocol: Protocol,
    started: bool,
    error: Option<B::Error>,
}

impl<B: BusType> ToDisplayInterface<B> {
    /// Wraps a bus for the chip that `protocol` came from. No pin moves until the first transfer.
    pub const fn new(bus: B, protocol: Protocol) -> Self {
        Self {
            bus,
            protocol,
            started: false,
            error: None,
        }
    }

    /// The cause of the last [`DisplayError::BusWriteError`].
    pub fn take_error(&mut self) -> Option<B::Error> {
        self.error.take()
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }

    fn keep_error(&mut self, outcome: Result<(), B::Error>) -> Result<(), DisplayError> {
        outcome.map_err(|error| {
            self.error = Some(error);
            DisplayError::BusWriteError
        })
    }
}

#[twin]
impl<B: AsyncBus> ToDisplayInterface<B> {
    async fn send_async(&mut self, rs: Rs, data: DataFormat<'_>) -> Result<(), DisplayError> {
        if !self.started {
            let outcome = self.bus.start(&self.protocol);
            self.keep_error(outcome)?;
            self.started = true;
        }
        let (native, big, little) = (u16::to_ne_bytes, u16::to_be_bytes, u16::to_le_bytes);
        let outcome = match data {
            DataFormat::U8(bytes) => self.bus.write(rs, bytes).await,
            DataFormat::U8Iter(bytes) => self.stream_async(rs, bytes).await,
            DataFormat::U16(words) => {
                self.stream_async(rs, &mut words.iter().copied().flat_map(native))
                    .await
            }
            DataFormat::U16BE(words) => {
                self.stream_async(rs, &mut words.iter().copied().flat_map(big))
                    .await
            }
            DataFormat::U16LE(words) => {
                self.stream_async(rs, &mut words.iter().copied().flat_map(little))
                    .await
            }
            DataFormat::U16BEIter(words) => self.stream_async(rs, &mut words.flat_map(big)).await,
            DataFormat::U16LEIter(words) => {
                self.stream_async(rs, &mut words.flat_map(little)).await
            }
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        self.keep_error(outcome)
    }

    async fn stream_async(
        &mut self,
        rs: Rs,
        bytes: &mut dyn Iterator<Item = u8>,
    ) -> Result<(), B::Error> {
        // An even length, so that no index is parted from its value.
        let mut block = [0; 32];
        loop {
            let filled = block
                .iter_mut()
                .zip(&mut *bytes)
                .map(|(slot, byte)| *slot = byte)
                .count();
            if filled > 0 {
                self.bus
                    .write(rs, block.get(..filled).unwrap_or_default())
                    .await?;
            }
            if filled < block.len() {
                return Ok(());
            }
        }
    }
}

#[twin]
impl<B: AsyncBus> AsyncWriteOnlyDataCommand for ToDisplayInterface<B> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(self.protocol.command(), commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_async(!self.protocol.command(), data).await
    }
}
