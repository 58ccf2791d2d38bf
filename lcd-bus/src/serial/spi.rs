//! The 4-wire B mode on an SPI peripheral.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::ErrorType;
use lcd_twin::twin;

use super::packet::Packet;
#[cfg(feature = "async")]
use crate::AsyncDelayNs;
#[twin]
use crate::{AsyncBus, AsyncReadBus};
use crate::{BusError, BusType, Protocol, Rs, kind};

/// A chip strapped for 4-wire B, on hardware SPI: mode 3, highest bit first, at most 5 MHz.
/// Firmware in the field is reliable at 500 kHz.
///
/// **This rests on an unconfirmed assumption.** Packets have 10 or 18 bits and SPI sends whole
/// bytes, so six clocks trail each packet, and the chip has to ignore them. No datasheet says that
/// it does. If the panel stays blank, use [`FourWireB`](crate::FourWireB) on the same pins.
#[derive(Debug)]
pub struct SpiBus<S, D> {
    device: S,
    delay: D,
    gap_ns: u32,
    /// A transaction did not finish, so the device may have left CS low.
    open: bool,
}

/// The clocks that fill a packet up to whole bytes.
const PADDING: u32 = 6;

impl<S: ErrorType, D: DelayNs> SpiBus<S, D> {
    /// Takes an `SpiDevice`, which may share its bus with others.
    pub fn new(device: S, delay: D) -> Self {
        Self {
            device,
            delay,
            gap_ns: Protocol::default().serial_phase_ns(),
            open: false,
        }
    }

    /// Gives back the device and the delay.
    pub fn release(self) -> (S, D) {
        (self.device, self.delay)
    }
}

#[twin]
impl<S: embedded_hal_async::spi::SpiDevice, D: DelayNs> SpiBus<S, D> {
    /// Sends a packet, and returns what the chip put out during its data bits.
    async fn exchange_async(&mut self, packet: Packet, read: bool) -> Result<u8, S::Error> {
        if self.open {
            // An empty transaction raises CS, and the chip drops the unfinished packet.
            self.device.transaction(&mut []).await?;
            self.delay.delay_ns(self.gap_ns);
        }
        let (bits, count) = packet.bits(true);
        let mut word = (bits << PADDING).to_be_bytes();
        let bytes = word
            .get_mut((32 - count - PADDING) as usize / 8..)
            .unwrap_or_default();
        self.open = true;
        if read {
            self.device.transfer_in_place(bytes).await?;
        } else {
            self.device.write(bytes).await?;
        }
        self.open = false;
        self.delay.delay_ns(self.gap_ns);
        Ok((u32::from_be_bytes(word) >> PADDING) as u8)
    }
}

impl<S: ErrorType, D> BusType for SpiBus<S, D> {
    type Error = BusError<S::Error, Infallible>;
    type Kind = kind::Spi;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        self.gap_ns = protocol.serial_phase_ns();
        Ok(())
    }
}

#[twin]
impl<S, D> AsyncBus for SpiBus<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: AsyncDelayNs,
{
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Self::Error> {
        for packet in Packet::writes(rs, bytes).ok_or(BusError::NoSuchFrame)? {
            self.exchange_async(packet, false)
                .await
                .map_err(BusError::Transfer)?;
        }
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}

#[twin]
impl<S, D> AsyncReadBus for SpiBus<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: AsyncDelayNs,
{
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Self::Error> {
        if rs == Rs::Low {
            return Err(BusError::NoSuchFrame);
        }
        for byte in buffer {
            *byte = self
                .exchange_async(Packet::read(None), true)
                .await
                .map_err(BusError::Transfer)?;
        }
        Ok(())
    }

    async fn read_register(&mut self, index: u8) -> Result<u8, Self::Error> {
        self.exchange_async(Packet::read(Some(index)), true)
            .await
            .map_err(BusError::Transfer)
    }
}
