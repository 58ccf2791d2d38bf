//! A bus as a driver holds it, with what is known about the chip behind it.

use lcd_bus::kind::Kind;
#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_bus::{BusType, Protocol, Rs};
use lcd_twin::twin;

use crate::Shadow;
#[twin]
use crate::{AsyncTimer, yield_now_async};

/// Why a transfer did not happen.
#[derive(Debug, PartialEq, Eq)]
pub enum LinkError<E> {
    /// The bus failed.
    Bus(E),
    /// The chip's state is unknown until the driver restores it.
    OutOfStep,
    /// The chip did not answer in time.
    Timeout,
    /// The chip is asleep.
    Asleep,
}

/// The result of bus traffic. Drivers use it for their inner steps, because it is a fraction of
/// the size of their public error, which every `?` would have to copy.
pub type LinkResult<B, T = ()> = Result<T, LinkError<<B as BusType>::Error>>;

/// A bus, and what an interrupted transfer may have done to the chip behind it.
///
/// A flag is set before each risky await and cleared after it, so an error and a dropped future
/// leave the same state. The async form yields before each transfer, while the flags are clear.
#[twin]
#[derive(Debug)]
pub struct LinkAsync<B> {
    pub(crate) bus: B,
    /// The chip may hold half a byte or half a register write, and would misread whatever follows.
    half_sent: bool,
    /// Whether the chip has the driver's settings. Until it has, [`check`](Self::check) fails.
    pub initialised: bool,
    /// Whether the driver has put the chip to sleep.
    pub asleep: bool,
    /// Whether the self-test found that the first byte of a memory read is stale.
    pub(crate) needs_dummy_read: bool,
}

#[twin]
impl<B> LinkAsync<B> {
    /// A link to a chip that is not yet initialised.
    pub const fn new(bus: B) -> Self {
        Self {
            bus,
            half_sent: false,
            initialised: false,
            asleep: false,
            needs_dummy_read: false,
        }
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }

    /// Refuses transfers until the next reset pulse, for a chip that is found to hold half of one.
    pub fn note_half_transfer(&mut self) {
        self.half_sent = true;
    }

    /// Allows transfers again, for a driver that can make its chip drop half a transfer.
    pub fn forget_half_transfer(&mut self) {
        self.half_sent = false;
    }
}

#[twin]
impl<B: AsyncBus> LinkAsync<B> {
    /// An even number, so that no index is parted from its value.
    const BURST: usize = if B::BURST < 2 { 2 } else { B::BURST & !1 };

    /// Fails unless the chip is initialised and in step. Every call but `restore` needs that.
    pub fn check(&self) -> LinkResult<B> {
        if self.half_sent || !self.initialised {
            Err(LinkError::OutOfStep)
        } else {
            Ok(())
        }
    }

    /// As [`check`](Self::check), for a call that needs the chip to be awake too.
    pub fn check_awake(&self) -> LinkResult<B> {
        self.check()?;
        if self.asleep {
            Err(LinkError::Asleep)
        } else {
            Ok(())
        }
    }

    /// Gives the bus the chip's timing, and makes its pins idle.
    pub fn start(&mut self, protocol: &Protocol) -> LinkResult<B> {
        self.bus.start(protocol).map_err(LinkError::Bus)
    }

    /// As [`start`](Self::start), for a chip that an earlier run of the firmware has initialised.
    pub fn take_over(&mut self, protocol: &Protocol) -> LinkResult<B> {
        self.initialised = true;
        self.start(protocol)
    }

    /// The level of the BUSY line, if there is one.
    pub fn busy_is_high(&mut self) -> LinkResult<B, Option<bool>> {
        self.bus.busy_is_high().map_err(LinkError::Bus)
    }

    /// Waits for at least this long.
    pub async fn wait_ns(&mut self, ns: u32) {
        self.bus.wait_ns(ns).await;
    }

    /// Pulses reset if it is wired, and waits for the chip to start either way. It returns whether
    /// there was a pulse, since only a pulse clears half a transfer.
    pub async fn reset(&mut self, low_ns: u32, start_up_ns: u32) -> LinkResult<B, bool> {
        self.initialised = false;
        let mut held = ResetGuard {
            bus: &mut self.bus,
            armed: true,
        };
        let wired = held.bus.set_reset(true).map_err(LinkError::Bus)?;
        if wired {
            held.bus.wait_ns(low_ns).await;
            held.bus.set_reset(false).map_err(LinkError::Bus)?;
            self.half_sent = false;
        }
        held.armed = false;
        held.bus.wait_ns(start_up_ns).await;
        Ok(wired)
    }

    /// Yields, refuses to follow half a transfer, and notes whether the coming one can be split.
    async fn begin(&mut self, can_split: bool) -> LinkResult<B> {
        yield_now_async().await;
        if self.half_sent {
            return Err(LinkError::OutOfStep);
        }
        self.half_sent = can_split;
        Ok(())
    }

    fn end<T>(&mut self, outcome: Result<T, B::Error>) -> LinkResult<B, T> {
        self.half_sent &= outcome.is_err();
        outcome.map_err(LinkError::Bus)
    }

    /// Every write goes through here, so that an async driver has one copy of the bus's future.
    async fn transfer(&mut self, rs: Rs, bytes: &[u8], can_split: bool) -> LinkResult<B> {
        for burst in bytes.chunks(Self::BURST) {
            self.begin(can_split).await?;
            let outcome = self.bus.write(rs, burst).await;
            self.end(outcome)?;
        }
        Ok(())
    }

    /// Writes bytes that each stand alone.
    pub async fn write(&mut self, rs: Rs, bytes: &[u8]) -> LinkResult<B> {
        self.transfer(rs, bytes, B::Kind::TEARS_BYTES).await
    }

    /// Writes the one or two bytes of a character, which mean something only together.
    pub async fn write_character(&mut self, rs: Rs, bytes: &[u8]) -> LinkResult<B> {
        self.begin(B::Kind::TEARS_BYTES).await?;
        let initialised = self.initialised;
        self.initialised &= bytes.len() < 2;
        let outcome = self.bus.write(rs, bytes).await;
        self.end(outcome)?;
        self.initialised = initialised;
        Ok(())
    }

    /// Writes one byte many times. The count is no `usize`, which may be too small for 64 KiB.
    pub async fn repeat(&mut self, rs: Rs, byte: u8, mut count: u32) -> LinkResult<B> {
        while count > 0 {
            let burst = usize::try_from(count).map_or(Self::BURST, |count| count.min(Self::BURST));
            self.begin(B::Kind::TEARS_BYTES).await?;
            let outcome = self.bus.repeat(rs, byte, burst).await;
            self.end(outcome)?;
            count -= burst as u32;
        }
        Ok(())
    }

    /// Writes a register of a chip that takes an index first.
    pub async fn write_register(&mut self, index: u8, value: u8) -> LinkResult<B> {
        self.write_registers(&[index, value]).await
    }

    /// Writes several registers, given as pairs of an index and a value.
    pub async fn write_registers(&mut self, pairs: &[u8]) -> LinkResult<B> {
        self.transfer(Rs::Low, pairs, B::Kind::TEARS_REGISTERS)
            .await
    }

    /// Writes a shadowed register to `index`, if the chip may lack its value.
    pub async fn refresh<const N: usize>(
        &mut self,
        shadow: &mut Shadow<N>,
        slot: u8,
        index: u8,
    ) -> LinkResult<B> {
        if shadow.is_stale(slot) {
            self.write_register(index, shadow.get(slot)).await?;
            shadow.mark_written(slot);
        }
        Ok(())
    }
}

#[twin]
impl<B: AsyncReadBus> LinkAsync<B> {
    /// Reads bytes that each stand alone.
    pub async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> LinkResult<B> {
        for burst in buffer.chunks_mut(Self::BURST) {
            self.begin(B::Kind::TEARS_BYTES).await?;
            let outcome = self.bus.read(rs, burst).await;
            self.end(outcome)?;
        }
        Ok(())
    }

    /// Reads display memory from a cursor that has just been set. All the RAiO chips give it with
    /// RS high.
    pub async fn read_memory(&mut self, buffer: &mut [u8]) -> LinkResult<B> {
        if self.needs_dummy_read {
            self.read(Rs::High, &mut [0]).await?;
        }
        self.read(Rs::High, buffer).await
    }

    /// Reads a register of a chip that takes an index first.
    pub async fn read_register(&mut self, index: u8) -> LinkResult<B, u8> {
        self.begin(B::Kind::TEARS_REGISTERS).await?;
        let outcome = self.bus.read_register(index).await;
        self.end(outcome)
    }
}

#[twin]
impl<B: AsyncBus> AsyncTimer for LinkAsync<B> {
    async fn sleep_ns(&mut self, ns: u32) {
        self.wait_ns(ns).await;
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
            // Another error is already being returned, or the future has been dropped.
            let _ = self.bus.set_reset(false);
        }
    }
}
