//! The 1621 protocol on plain pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};
use lcd_twin::twin;

use super::packet::{HEADER_BITS, READ, WRITE, header};
#[twin]
use super::{AsyncSegmentBus, AsyncSegmentReadBus};
use super::{SegmentBusType, SegmentPacket, SegmentTiming};
#[cfg(feature = "async")]
use crate::AsyncDelayNs;
use crate::{BusError, DataPin, NoPin, OptionalPin, Wire};

/// A 1621 on three plain pins: CS, WR and DATA. It reads if it has RD and DATA is a [`DataPin`].
///
/// Clocks are timed with the blocking delay, also under an async driver, so a cancelled transfer
/// always ends between two packets. The longest write, all of RAM, takes 0.92 ms at 3 V.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// use lcd_bus::{OpenDrain, SegmentPins};
///
/// # fn three<P: OutputPin>([cs, wr, data]: [P; 3], delay: impl DelayNs) -> impl lcd_bus::SegmentBus {
/// let bus = SegmentPins::new(cs, wr, data, delay);
/// # bus }
/// # fn four<P: OutputPin + InputPin>([cs, wr, data, rd]: [P; 4], delay: impl DelayNs) -> impl lcd_bus::SegmentReadBus {
/// let reading_bus = SegmentPins::new(cs, wr, OpenDrain(data), delay).with_rd(rd);
/// # reading_bus }
/// ```
#[derive(Debug)]
pub struct SegmentPins<CS, WR, DATA: OutputPin, D, RD = NoPin> {
    cs: CS,
    wr: WR,
    data: DATA,
    delay: D,
    rd: RD,
    timing: SegmentTiming,
    /// False while a failed pin may have left a packet open.
    idle: bool,
    /// Makes DATA an output again, while it is not.
    reclaim: Option<Turn<DATA, DATA::Error>>,
}

type Turn<P, E> = fn(&mut P) -> Result<(), E>;
type Outcome<B, T = ()> = Result<T, <B as SegmentBusType>::Error>;

impl<CS: OutputPin, WR: OutputPin, DATA: OutputPin, D: DelayNs> SegmentPins<CS, WR, DATA, D> {
    /// A write-only bus. The pins do not move until a driver starts.
    pub fn new(cs: CS, wr: WR, data: DATA, delay: D) -> Self {
        Self::from_parts((cs, wr, data, delay, NoPin))
    }

    /// Adds the read clock.
    pub fn with_rd<RD: OutputPin>(self, rd: RD) -> SegmentPins<CS, WR, DATA, D, RD> {
        SegmentPins::from_parts((self.cs, self.wr, self.data, self.delay, rd))
    }
}

impl<CS, WR, DATA: OutputPin, D, RD> SegmentPins<CS, WR, DATA, D, RD> {
    fn from_parts((cs, wr, data, delay, rd): (CS, WR, DATA, D, RD)) -> Self {
        Self {
            cs,
            wr,
            data,
            delay,
            rd,
            timing: SegmentTiming::default(),
            idle: false,
            reclaim: None,
        }
    }

    /// Gives back CS, WR, DATA, the delay and RD.
    pub fn release(self) -> (CS, WR, DATA, D, RD) {
        (self.cs, self.wr, self.data, self.delay, self.rd)
    }
}

impl<CS, WR, DATA, D, RD> SegmentPins<CS, WR, DATA, D, RD>
where
    DATA: OutputPin,
    CS: OutputPin<Error = DATA::Error>,
    WR: OutputPin<Error = DATA::Error>,
    D: DelayNs,
    RD: OptionalPin<DATA::Error>,
{
    fn set_wr(&mut self, level: PinState) -> Outcome<Self> {
        self.wr.set_state(level).map_err(BusError::on(Wire::Wr))
    }

    fn set_rd(&mut self, level: PinState) -> Outcome<Self> {
        self.rd.set_level(level).map_err(BusError::on(Wire::Rd))
    }

    fn write_phase(&mut self) {
        self.delay.delay_ns(self.timing.write_phase_ns());
    }

    fn deselect(&mut self) -> Outcome<Self> {
        self.cs.set_high().map_err(BusError::on(Wire::Cs))?;
        self.delay.delay_ns(self.timing.gap_ns());
        Ok(())
    }

    fn reclaim_data(&mut self) -> Outcome<Self> {
        if let Some(drive) = self.reclaim {
            drive(&mut self.data).map_err(BusError::on(Wire::Data))?;
            self.reclaim = None;
        }
        Ok(())
    }

    /// Raises CS before either clock, so that the chip takes no further bit.
    fn make_idle(&mut self) -> Outcome<Self> {
        self.idle = false;
        self.deselect()?;
        self.set_wr(High)?;
        self.set_rd(High)?;
        self.reclaim_data()?;
        self.write_phase();
        self.idle = true;
        Ok(())
    }

    /// Runs `clocks` with CS low, and leaves the pins idle however that ends.
    fn selected(&mut self, clocks: impl FnOnce(&mut Self) -> Outcome<Self>) -> Outcome<Self> {
        let packet = || {
            if !self.idle {
                self.make_idle()?;
            }
            self.cs.set_low().map_err(BusError::on(Wire::Cs))?;
            self.write_phase();
            clocks(self)?;
            self.deselect()?;
            self.reclaim_data()
        };
        // The first error is the cause; the next packet tries again if this fails too.
        packet().inspect_err(|_| drop(self.make_idle()))
    }

    fn clock_out(&mut self, bit: bool) -> Outcome<Self> {
        self.set_wr(Low)?;
        self.data
            .set_state(bit.into())
            .map_err(BusError::on(Wire::Data))?;
        self.write_phase();
        self.set_wr(High)?;
        self.write_phase();
        Ok(())
    }

    fn send_header(&mut self, id: u32, address: u8) -> Outcome<Self> {
        (0..HEADER_BITS)
            .rev()
            .try_for_each(|position| self.clock_out(header(id, address) >> position & 1 != 0))
    }

    /// Samples after RD has risen, as Holtek advises.
    fn read_nibble(&mut self) -> Outcome<Self, u8>
    where
        DATA: DataPin,
    {
        if self.reclaim.replace(DATA::drive).is_none() {
            self.data.listen().map_err(BusError::on(Wire::Data))?;
        }
        (0..4).try_fold(0, |nibble, bit| {
            for level in [Low, High] {
                self.set_rd(level)?;
                self.delay.delay_ns(self.timing.read_phase_ns());
            }
            let high = self.data.sample().map_err(BusError::on(Wire::Data))?;
            Ok(nibble | u8::from(high) << bit)
        })
    }

    /// Writes straight after a read. The chip lets go of DATA only once WR has fallen.
    fn write_back(&mut self, nibble: u8) -> Outcome<Self> {
        self.set_wr(Low)?;
        self.write_phase();
        self.reclaim_data()?;
        (0..4).try_for_each(|bit| self.clock_out(nibble >> bit & 1 != 0))
    }
}

impl<CS, WR, DATA, D, RD> SegmentBusType for SegmentPins<CS, WR, DATA, D, RD>
where
    DATA: OutputPin,
    CS: OutputPin<Error = DATA::Error>,
    WR: OutputPin<Error = DATA::Error>,
    D: DelayNs,
    RD: OptionalPin<DATA::Error>,
{
    type Error = BusError<DATA::Error>;

    fn start(&mut self, timing: SegmentTiming) -> Result<(), Self::Error> {
        self.timing = timing;
        self.make_idle()
    }
}

#[twin]
impl<CS, WR, DATA, D, RD> AsyncSegmentBus for SegmentPins<CS, WR, DATA, D, RD>
where
    DATA: OutputPin,
    CS: OutputPin<Error = DATA::Error>,
    WR: OutputPin<Error = DATA::Error>,
    D: AsyncDelayNs,
    RD: OptionalPin<DATA::Error>,
{
    async fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error> {
        self.selected(|bus| packet.bits().try_for_each(|bit| bus.clock_out(bit)))
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}

#[twin]
impl<CS, WR, DATA, D, RD> AsyncSegmentReadBus for SegmentPins<CS, WR, DATA, D, RD>
where
    DATA: DataPin,
    CS: OutputPin<Error = DATA::Error>,
    WR: OutputPin<Error = DATA::Error>,
    D: AsyncDelayNs,
    RD: OutputPin<Error = DATA::Error>,
{
    async fn read(&mut self, address: u8, nibbles: &mut [u8]) -> Result<(), Self::Error> {
        self.selected(|bus| {
            bus.send_header(READ, address)?;
            for nibble in nibbles {
                *nibble = bus.read_nibble()?;
            }
            Ok(())
        })
    }

    async fn modify(
        &mut self,
        address: u8,
        count: u8,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Self::Error> {
        self.selected(|bus| {
            bus.send_header(WRITE, address)?;
            (0..count).try_for_each(|_| {
                let nibble = bus.read_nibble()?;
                bus.write_back(change(nibble))
            })
        })
    }
}
