//! A bus as a driver holds it: it knows whether the chip is still in step.

use lcd_twin::twin;

use super::Shadow;
#[twin]
use super::yield_now_async;
use crate::kind::Kind;
#[twin]
use crate::{AsyncBus, AsyncReadBus};
use crate::{BusType, Protocol, Rs};

/// Why a transfer did not happen.
#[derive(Debug, PartialEq, Eq)]
pub enum LinkError<E> {
    /// The bus failed.
    Bus(E),
    /// The chip's state is unknown until the driver restores it.
    OutOfStep,
    /// The chip did not answer in time.
    Timeout,
}

/// The outcome of traffic. Drivers use it for their inner steps: it is a fraction of the size of
/// their public error, which every `?` would have to copy.
pub type Sent<B, T = ()> = Result<T, LinkError<<B as BusType>::Error>>;

/// A bus, and what an interrupted transfer may have done to the chip behind it.
///
/// A flag goes up before each risky await and down after it, so an error and a dropped future
/// leave the same trace. The async form yields before each transfer, while the flags are down.
#[twin]
#[derive(Debug)]
pub struct LinkAsync<B> {
    bus: B,
    /// The chip may hold half a byte or half a register write, and would misread whatever follows.
    torn: bool,
    /// The chip understands transfers, but its settings are not the driver's.
    lost: bool,
}

#[twin]
impl<B> LinkAsync<B> {
    /// A link to a chip that is yet to be set up.
    pub const fn new(bus: B) -> Self {
        Self {
            bus,
            torn: false,
            lost: true,
        }
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }

    /// Declares the chip's settings unknown, until [`found`](Self::found).
    pub fn lose(&mut self) {
        self.lost = true;
    }

    /// Declares the chip set up.
    pub fn found(&mut self) {
        self.lost = false;
    }

    /// Declares that the chip has dropped a torn transfer by itself.
    pub fn mended(&mut self) {
        self.torn = false;
    }
}

#[twin]
impl<B: AsyncBus> LinkAsync<B> {
    const BURST: usize = if B::BURST < 2 { 2 } else { B::BURST };

    /// What every public call but `restore` starts with.
    pub fn check(&self) -> Sent<B> {
        if self.torn || self.lost {
            Err(LinkError::OutOfStep)
        } else {
            Ok(())
        }
    }

    /// Gives the bus the chip's timing.
    pub fn start(&mut self, protocol: &Protocol) -> Sent<B> {
        self.bus.start(protocol).map_err(LinkError::Bus)
    }

    /// The level of the BUSY line, if there is one.
    pub fn busy_is_high(&mut self) -> Sent<B, Option<bool>> {
        self.bus.busy_is_high().map_err(LinkError::Bus)
    }

    /// Waits.
    pub async fn wait_ns(&mut self, ns: u32) {
        self.bus.wait_ns(ns).await;
    }

    /// Loses the chip's settings, pulses reset if it is wired, and waits for the chip to start
    /// either way. Says whether there was a pulse; only a pulse mends a torn transfer.
    pub async fn reset(&mut self, low_ns: u32, settle_ns: u32) -> Sent<B, bool> {
        self.lost = true;
        let mut held = ResetGuard {
            bus: &mut self.bus,
            armed: true,
        };
        let wired = held.bus.set_reset(true).map_err(LinkError::Bus)?;
        if wired {
            held.bus.wait_ns(low_ns).await;
            held.bus.set_reset(false).map_err(LinkError::Bus)?;
            self.torn = false;
        }
        held.armed = false;
        held.bus.wait_ns(settle_ns).await;
        Ok(wired)
    }

    /// Yields, refuses to go on blindly, and notes whether the coming transfer can tear.
    async fn open(&mut self, tears: bool) -> Sent<B> {
        yield_now_async().await;
        if self.torn {
            return Err(LinkError::OutOfStep);
        }
        self.torn = tears;
        Ok(())
    }

    fn close<T>(&mut self, outcome: Result<T, B::Error>) -> Sent<B, T> {
        self.torn &= outcome.is_err();
        outcome.map_err(LinkError::Bus)
    }

    /// Writes bytes that each stand alone.
    pub async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Sent<B> {
        for burst in bytes.chunks(Self::BURST) {
            self.open(B::Kind::TEARS_BYTES).await?;
            let outcome = self.bus.write(rs, burst).await;
            self.close(outcome)?;
        }
        Ok(())
    }

    /// Writes bytes that mean something only together, such as a two-byte character, in one go.
    pub async fn write_whole(&mut self, rs: Rs, bytes: &[u8]) -> Sent<B> {
        self.open(B::Kind::TEARS_BYTES).await?;
        let lost = self.lost;
        self.lost |= bytes.len() > 1;
        let outcome = self.bus.write(rs, bytes).await;
        self.close(outcome)?;
        self.lost = lost;
        Ok(())
    }

    /// Writes one byte many times.
    pub async fn repeat(&mut self, rs: Rs, byte: u8, mut count: usize) -> Sent<B> {
        while count > 0 {
            let burst = count.min(Self::BURST);
            self.open(B::Kind::TEARS_BYTES).await?;
            let outcome = self.bus.repeat(rs, byte, burst).await;
            self.close(outcome)?;
            count -= burst;
        }
        Ok(())
    }

    /// Writes a register of a chip that takes an index first.
    pub async fn write_register(&mut self, index: u8, value: u8) -> Sent<B> {
        self.open(B::Kind::TEARS_REGISTERS).await?;
        let outcome = self.bus.write(Rs::Low, &[index, value]).await;
        self.close(outcome)
    }

    /// Writes a shadowed register to `index`, if the chip may lack its value.
    pub async fn refresh<const N: usize>(
        &mut self,
        shadow: &mut Shadow<N>,
        slot: u8,
        index: u8,
    ) -> Sent<B> {
        if shadow.is_stale(slot) {
            let value = shadow.get(slot);
            self.write_register(index, value).await?;
            shadow.assume(slot, value);
        }
        Ok(())
    }
}

#[twin]
impl<B: AsyncReadBus> LinkAsync<B> {
    /// Reads bytes that each stand alone.
    pub async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Sent<B> {
        for burst in buffer.chunks_mut(Self::BURST) {
            self.open(B::Kind::TEARS_BYTES).await?;
            let outcome = self.bus.read(rs, burst).await;
            self.close(outcome)?;
        }
        Ok(())
    }

    /// Reads a register of a chip that takes an index first.
    pub async fn read_register(&mut self, index: u8) -> Sent<B, u8> {
        self.open(B::Kind::TEARS_REGISTERS).await?;
        let outcome = self.bus.read_register(index).await;
        self.close(outcome)
    }
}

/// Releases reset if the pulse is cut short.
struct ResetGuard<'a, B: BusType> {
    bus: &'a mut B,
    armed: bool,
}

impl<B: BusType> Drop for ResetGuard<'_, B> {
    fn drop(&mut self) {
        if self.armed {
            // An error is already on its way, or nobody is left to hear one.
            let _ = self.bus.set_reset(false);
        }
    }
}
