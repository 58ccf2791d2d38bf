//! The 1621 protocol on an SPI peripheral.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::ErrorType;
use lcd_twin::twin;

#[twin]
use super::AsyncSegmentBus;
use super::{SegmentBusType, SegmentPacket, SegmentTiming};
#[cfg(feature = "async")]
use crate::AsyncDelayNs;
use crate::BusError;

/// A 1621 on hardware SPI, with SCK on WR and MOSI on DATA. It cannot read.
///
/// Set the peripheral to mode 3 (mode 0 works too), highest bit first, and at most 150 kHz for a
/// chip at 3 V or 300 kHz at 5 V. Packets are padded to whole bytes with bits that change no
/// segment; see [`SegmentPacket::as_bytes`].
///
/// An async `SpiDevice` whose future is dropped may leave CS low. This bus raises it before its
/// next packet, and the driver then sends its settings and picture afresh, in case the chip has
/// overheard another device's traffic.
#[derive(Debug)]
pub struct SegmentSpi<S, D> {
    device: S,
    delay: D,
    timing: SegmentTiming,
    /// CS may be low: the last transaction did not finish, or was made by an earlier owner.
    unfinished: bool,
}

impl<S: ErrorType, D: DelayNs> SegmentSpi<S, D> {
    /// Takes an `SpiDevice`, which may share its bus with others, and a delay for the gap between
    /// packets.
    pub fn new(device: S, delay: D) -> Self {
        Self {
            device,
            delay,
            timing: SegmentTiming::default(),
            unfinished: true,
        }
    }

    /// Gives back the device and the delay.
    pub fn release(self) -> (S, D) {
        (self.device, self.delay)
    }

    /// Waits out the gap after a transaction, whether or not it worked.
    fn finish(
        &mut self,
        outcome: Result<(), S::Error>,
    ) -> Result<(), BusError<S::Error, Infallible>> {
        self.unfinished = outcome.is_err();
        // A delay that counts timer ticks can end at the very next one. The second starts on a
        // tick.
        self.delay.delay_ns(self.timing.gap_ns());
        self.delay.delay_ns(self.timing.gap_ns());
        outcome.map_err(BusError::Transfer)
    }
}

impl<S: ErrorType, D> SegmentBusType for SegmentSpi<S, D> {
    type Error = BusError<S::Error, Infallible>;
    const WHOLE_BYTES: bool = true;

    fn start(&mut self, timing: SegmentTiming) -> Result<(), Self::Error> {
        self.timing = timing;
        Ok(())
    }
}

#[twin]
impl<S, D> AsyncSegmentBus for SegmentSpi<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: AsyncDelayNs,
{
    async fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error> {
        if self.unfinished {
            // An empty transaction raises CS, which resets the chip's serial interface.
            let outcome = self.device.transaction(&mut []).await;
            self.finish(outcome)?;
        }
        self.unfinished = true;
        let outcome = self.device.write(packet.as_bytes()).await;
        self.finish(outcome)
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}
