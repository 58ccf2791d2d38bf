//! A bus that runs slower than its chip asks for.

use lcd_twin::twin;

#[twin]
use crate::{AsyncBus, AsyncReadBus, AsyncSegmentBus, AsyncSegmentReadBus};
use crate::{BusType, Protocol, Rs, SegmentBusType, SegmentPacket, SegmentTiming};

/// Any bus, made slower: for long wires, slow level shifters, or a chip that loses writes.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use lcd_bus::{Slowed, ThreeWire};
///
/// # fn wire<P: OutputPin>([cs, sck, sda]: [P; 3], delay: impl DelayNs) -> impl lcd_bus::Bus {
/// // Half the clock rate, and 500 µs after every packet.
/// let bus = Slowed::new(ThreeWire::new(cs, sck, sda, delay), 2).with_gap_us(500);
/// # bus }
/// ```
#[derive(Debug)]
pub struct Slowed<B> {
    bus: B,
    factor: u8,
    gap_ns: u32,
}

impl<B> Slowed<B> {
    /// Multiplies every time of a bus cycle by `factor`, up to 65 µs each. A factor of 0 or 1
    /// changes nothing. The clock of an SPI or I2C peripheral is yours to set.
    pub const fn new(bus: B, factor: u8) -> Self {
        Self {
            bus,
            factor,
            gap_ns: 0,
        }
    }

    /// Also waits after each packet of a serial, SPI or I2C bus, which then carries one register or
    /// one byte of memory, and after each packet of a 1621 bus. A parallel bus waits after each
    /// byte or pair of bytes.
    #[must_use]
    pub const fn with_gap_us(mut self, gap_us: u16) -> Self {
        self.gap_ns = gap_us as u32 * 1_000;
        self
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }

    /// How many bytes may go without a gap. With RS low, an index stays with its value.
    const fn frame_len(&self, rs: Rs) -> usize {
        match (self.gap_ns, rs) {
            (0, _) => usize::MAX,
            (_, Rs::Low) => 2,
            (_, Rs::High) => 1,
        }
    }
}

/// A time of a bus cycle, made `factor` times as long.
pub(crate) fn stretch(ns: u16, factor: u8) -> u16 {
    ns.saturating_mul(factor.max(1).into())
}

impl<B: BusType> BusType for Slowed<B> {
    type Error = B::Error;
    type Kind = B::Kind;
    const BURST: usize = B::BURST;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        self.bus.start(&protocol.slowed(self.factor))
    }

    fn set_reset(&mut self, asserted: bool) -> Result<bool, Self::Error> {
        self.bus.set_reset(asserted)
    }

    fn busy_is_high(&mut self) -> Result<Option<bool>, Self::Error> {
        self.bus.busy_is_high()
    }
}

#[twin]
impl<B: AsyncBus> AsyncBus for Slowed<B> {
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Self::Error> {
        for frame in bytes.chunks(self.frame_len(rs)) {
            self.bus.write(rs, frame).await?;
            self.bus.wait_ns(self.gap_ns).await;
        }
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        self.bus.wait_ns(ns).await;
    }
}

#[twin]
#[diagnostic::do_not_recommend]
impl<B: AsyncReadBus> AsyncReadBus for Slowed<B> {
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Self::Error> {
        for frame in buffer.chunks_mut(self.frame_len(rs)) {
            self.bus.read(rs, frame).await?;
            self.bus.wait_ns(self.gap_ns).await;
        }
        Ok(())
    }

    async fn read_register(&mut self, index: u8) -> Result<u8, Self::Error> {
        let value = self.bus.read_register(index).await?;
        self.bus.wait_ns(self.gap_ns).await;
        Ok(value)
    }

    fn sense_data_lines(&mut self, value: u8) -> Result<Option<u8>, Self::Error> {
        self.bus.sense_data_lines(value)
    }
}

impl<B: SegmentBusType> SegmentBusType for Slowed<B> {
    type Error = B::Error;
    const WHOLE_BYTES: bool = B::WHOLE_BYTES;

    fn start(&mut self, timing: SegmentTiming) -> Result<(), Self::Error> {
        self.bus.start(timing.slowed(self.factor))
    }
}

#[twin]
impl<B: AsyncSegmentBus> AsyncSegmentBus for Slowed<B> {
    async fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error> {
        self.bus.write(packet).await?;
        self.bus.wait_ns(self.gap_ns).await;
        Ok(())
    }

    async fn wait_ns(&mut self, ns: u32) {
        self.bus.wait_ns(ns).await;
    }
}

#[twin]
impl<B: AsyncSegmentReadBus> AsyncSegmentReadBus for Slowed<B> {
    async fn read(&mut self, address: u8, nibbles: &mut [u8]) -> Result<(), Self::Error> {
        self.bus.read(address, nibbles).await?;
        self.bus.wait_ns(self.gap_ns).await;
        Ok(())
    }

    async fn modify(
        &mut self,
        address: u8,
        count: u8,
        change: impl FnMut(u8) -> u8,
    ) -> Result<(), Self::Error> {
        self.bus.modify(address, count, change).await?;
        self.bus.wait_ns(self.gap_ns).await;
        Ok(())
    }
}
