//! The 3-wire and 4-wire modes on plain pins.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_twin::twin;

use super::packet::Packet;
#[cfg(feature = "async")]
use crate::AsyncDelayNs;
use crate::kind::{self, Kind};
#[twin]
use crate::{AsyncBus, AsyncReadBus};
use crate::{BusError, BusType, DataPin, NoPin, OptionalPin, Protocol, Rs, Wire};

/// The 3-wire mode: CS, SCK and SDA. It reads if SDA is a [`DataPin`].
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// use lcd_bus::{OpenDrain, ThreeWire};
///
/// # fn wire<P: OutputPin + InputPin>([cs, sck, sda]: [P; 3], delay: impl DelayNs) -> impl lcd_bus::ReadBus {
/// let bus = ThreeWire::new(cs, sck, OpenDrain(sda), delay);
/// # bus }
/// ```
pub type ThreeWire<CS, SCK, SDA, D> = Serial<kind::ThreeWire, CS, SCK, SDA, D>;

/// The 4-wire A mode: CS, SCK, SDA and RS. It reads if SDA is a [`DataPin`].
pub type FourWireA<CS, SCK, SDA, RS, D> = Serial<kind::FourWireA, CS, SCK, SDA, D, RS>;

/// The 4-wire B mode: CS, SCK, the chip's SDI and, for reading, its SDO.
pub type FourWireB<CS, SCK, SDI, D, SDO = NoPin> =
    Serial<kind::FourWireB, CS, SCK, SDI, D, NoPin, SDO>;

/// A serial bus on plain pins: see [`ThreeWire`], [`FourWireA`] and [`FourWireB`].
///
/// Each byte has a packet of its own with exactly the datasheet's number of clocks, the only form
/// that firmware in the field is known to use. Clocks are timed with the blocking delay, also
/// under an async driver, so a cancelled transfer always ends between two packets.
#[derive(Debug)]
pub struct Serial<K, CS, SCK, SDA: OutputPin, D, RS = NoPin, SDO = NoPin> {
    cs: CS,
    sck: SCK,
    sda: SDA,
    delay: D,
    rs: RS,
    sdo: SDO,
    phase_ns: u32,
    /// False while a failed pin may have left a packet open.
    idle: bool,
    /// Takes SDA back after a read that failed before it could.
    reclaim: Option<Turn<SDA>>,
    kind: PhantomData<K>,
}

type Turn<P> = fn(&mut P) -> Result<(), <P as ErrorType>::Error>;

impl<CS: OutputPin, SCK: OutputPin, SDA: OutputPin, D: DelayNs> ThreeWire<CS, SCK, SDA, D> {
    /// Takes the pins. They do not move until a driver starts.
    pub fn new(cs: CS, sck: SCK, sda: SDA, delay: D) -> Self {
        Self::from_parts(cs, sck, sda, delay, NoPin, NoPin)
    }

    /// Gives back CS, SCK, SDA and the delay.
    pub fn release(self) -> (CS, SCK, SDA, D) {
        (self.cs, self.sck, self.sda, self.delay)
    }
}

impl<CS: OutputPin, SCK: OutputPin, SDA: OutputPin, RS: OutputPin, D: DelayNs>
    FourWireA<CS, SCK, SDA, RS, D>
{
    /// Takes the pins. They do not move until a driver starts.
    pub fn new(cs: CS, sck: SCK, sda: SDA, rs: RS, delay: D) -> Self {
        Self::from_parts(cs, sck, sda, delay, rs, NoPin)
    }

    /// Gives back CS, SCK, SDA, RS and the delay.
    pub fn release(self) -> (CS, SCK, SDA, RS, D) {
        (self.cs, self.sck, self.sda, self.rs, self.delay)
    }
}

impl<CS: OutputPin, SCK: OutputPin, SDI: OutputPin, D: DelayNs> FourWireB<CS, SCK, SDI, D> {
    /// A write-only bus. The pins do not move until a driver starts.
    pub fn new(cs: CS, sck: SCK, sdi: SDI, delay: D) -> Self {
        Self::from_parts(cs, sck, sdi, delay, NoPin, NoPin)
    }

    /// Adds the chip's data output, so that the bus can read.
    pub fn with_sdo<SDO: InputPin>(self, sdo: SDO) -> FourWireB<CS, SCK, SDI, D, SDO> {
        Serial::from_parts(self.cs, self.sck, self.sda, self.delay, NoPin, sdo)
    }
}

impl<CS, SCK, SDI: OutputPin, D, SDO> FourWireB<CS, SCK, SDI, D, SDO> {
    /// Gives back CS, SCK, SDI, the delay and SDO.
    pub fn release(self) -> (CS, SCK, SDI, D, SDO) {
        (self.cs, self.sck, self.sda, self.delay, self.sdo)
    }
}

impl<K, CS, SCK, SDA: OutputPin, D, RS, SDO> Serial<K, CS, SCK, SDA, D, RS, SDO> {
    fn from_parts(cs: CS, sck: SCK, sda: SDA, delay: D, rs: RS, sdo: SDO) -> Self {
        let phase_ns = Protocol::default().serial_phase_ns();
        Self {
            cs,
            sck,
            sda,
            delay,
            rs,
            sdo,
            phase_ns,
            idle: false,
            reclaim: None,
            kind: PhantomData,
        }
    }
}

/// A serial mode on plain pins.
pub trait Mode: Kind {
    /// Whether RS is a bit of the packet.
    const RS_BIT: bool = true;
}

impl Mode for kind::ThreeWire {}
impl Mode for kind::FourWireB {}
impl Mode for kind::FourWireA {
    const RS_BIT: bool = false;
}

/// Where the chip's answer arrives in a mode.
#[diagnostic::on_unimplemented(
    message = "this serial bus is wired for writing only",
    note = "wrap SDA in `OpenDrain`, or add `with_sdo` in the 4-wire B mode"
)]
pub trait Answer<SDA: OutputPin, SDO> {
    fn listen(sda: &mut SDA) -> Result<(), SDA::Error>;
    fn sample(sda: &mut SDA, sdo: &mut SDO) -> Result<bool, SDA::Error>;
    fn drive(sda: &mut SDA) -> Result<(), SDA::Error>;
}

/// A mode in which the chip answers on the host's data line.
pub trait SharedLine {}
impl SharedLine for kind::ThreeWire {}
impl SharedLine for kind::FourWireA {}

impl<K: SharedLine, SDA: DataPin> Answer<SDA, NoPin> for K {
    fn listen(sda: &mut SDA) -> Result<(), SDA::Error> {
        sda.listen()
    }

    fn sample(sda: &mut SDA, _: &mut NoPin) -> Result<bool, SDA::Error> {
        sda.sample()
    }

    fn drive(sda: &mut SDA) -> Result<(), SDA::Error> {
        sda.drive()
    }
}

impl<SDI: OutputPin, SDO: InputPin<Error = SDI::Error>> Answer<SDI, SDO> for kind::FourWireB {
    fn listen(_: &mut SDI) -> Result<(), SDI::Error> {
        Ok(())
    }

    fn sample(_: &mut SDI, sdo: &mut SDO) -> Result<bool, SDI::Error> {
        sdo.is_high()
    }

    fn drive(_: &mut SDI) -> Result<(), SDI::Error> {
        Ok(())
    }
}

type Outcome<B, T = ()> = Result<T, <B as BusType>::Error>;

impl<K, CS, SCK, SDA, D, RS, SDO> Serial<K, CS, SCK, SDA, D, RS, SDO>
where
    K: Mode,
    SDA: OutputPin,
    CS: OutputPin<Error = SDA::Error>,
    SCK: OutputPin<Error = SDA::Error>,
    D: DelayNs,
    RS: OptionalPin<SDA::Error>,
{
    fn pause(&mut self) {
        self.delay.delay_ns(self.phase_ns);
    }

    fn set_cs(&mut self, level: PinState) -> Outcome<Self> {
        self.cs.set_state(level).map_err(BusError::on(Wire::Cs))
    }

    fn set_sck(&mut self, level: PinState) -> Outcome<Self> {
        self.sck.set_state(level).map_err(BusError::on(Wire::Sck))
    }

    /// Deselects before the clock rises, so that the chip drops an unfinished packet.
    fn make_idle(&mut self) -> Outcome<Self> {
        let cs = self.set_cs(High);
        self.pause();
        cs?;
        self.set_sck(High)?;
        self.pause();
        if let Some(reclaim) = self.reclaim {
            reclaim(&mut self.sda).map_err(BusError::on(Wire::Data))?;
            self.reclaim = None;
        }
        self.idle = true;
        Ok(())
    }

    /// Runs `clocks` as one packet, and leaves the pins idle however it ends.
    fn framed<T>(
        &mut self,
        rs: Rs,
        clocks: impl FnOnce(&mut Self) -> Outcome<Self, T>,
    ) -> Outcome<Self, T> {
        let outcome = self
            .select(rs)
            .and_then(|()| clocks(self))
            .and_then(|value| {
                self.set_cs(High)?;
                self.pause();
                Ok(value)
            });
        if outcome.is_err() {
            self.idle = false;
            // The first error is the cause; the next packet tries again if this fails too.
            let _ = self.make_idle();
        }
        outcome
    }

    fn select(&mut self, rs: Rs) -> Outcome<Self> {
        if !self.idle {
            self.make_idle()?;
        }
        self.set_cs(Low)?;
        self.rs
            .set_level(rs.into())
            .map_err(BusError::on(Wire::Rs))?;
        self.pause();
        Ok(())
    }

    fn shift_out(&mut self, bits: u32, count: u32) -> Outcome<Self> {
        for position in (0..count).rev() {
            self.set_sck(Low)?;
            let level = PinState::from(bits >> position & 1 != 0);
            self.sda
                .set_state(level)
                .map_err(BusError::on(Wire::Data))?;
            self.pause();
            self.set_sck(High)?;
            self.pause();
        }
        Ok(())
    }

    fn send(&mut self, rs: Rs, bytes: &[u8]) -> Outcome<Self> {
        Packet::writes(rs, bytes)
            .ok_or(BusError::NoSuchFrame)?
            .try_for_each(|packet| {
                let (bits, count) = packet.bits(K::RS_BIT);
                self.framed(rs, |bus| bus.shift_out(bits, count))
            })
    }

    fn receive(&mut self, packet: Packet) -> Outcome<Self, u8>
    where
        K: Answer<SDA, SDO>,
    {
        let (bits, count) = packet.bits(K::RS_BIT);
        let value = self.framed(packet.rs(), |bus| {
            bus.shift_out(bits >> 8, count - 8)?;
            bus.reclaim = Some(K::drive);
            K::listen(&mut bus.sda).map_err(BusError::on(Wire::Data))?;
            (0..8).try_fold(0, |value, _| {
                bus.set_sck(Low)?;
                bus.pause();
                let bit =
                    K::sample(&mut bus.sda, &mut bus.sdo).map_err(BusError::on(Wire::Data))?;
                bus.set_sck(High)?;
                bus.pause();
                Ok(value << 1 | u8::from(bit))
            })
        })?;
        self.idle = false;
        K::drive(&mut self.sda).map_err(BusError::on(Wire::Data))?;
        (self.reclaim, self.idle) = (None, true);
        Ok(value)
    }
}

impl<K, CS, SCK, SDA, D, RS, SDO> BusType for Serial<K, CS, SCK, SDA, D, RS, SDO>
where
    K: Mode,
    SDA: OutputPin,
    CS: OutputPin<Error = SDA::Error>,
    SCK: OutputPin<Error = SDA::Error>,
    D: DelayNs,
    RS: OptionalPin<SDA::Error>,
{
    type Error = BusError<SDA::Error>;
    type Kind = K;
    const BURST: usize = 16;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        self.phase_ns = protocol.serial_phase_ns();
        self.make_idle()
    }
}

#[twin]
impl<K, CS, SCK, SDA, D, RS, SDO> AsyncBus for Serial<K, CS, SCK, SDA, D, RS, SDO>
where
    K: Mode,
    SDA: OutputPin,
    CS: OutputPin<Error = SDA::Error>,
    SCK: OutputPin<Error = SDA::Error>,
    D: AsyncDelayNs,
    RS: OptionalPin<SDA::Error>,
{
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Self::Error> {
        self.send(rs, bytes)
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}

#[twin]
#[diagnostic::do_not_recommend]
impl<K, CS, SCK, SDA, D, RS, SDO> AsyncReadBus for Serial<K, CS, SCK, SDA, D, RS, SDO>
where
    K: Mode + Answer<SDA, SDO>,
    SDA: OutputPin,
    CS: OutputPin<Error = SDA::Error>,
    SCK: OutputPin<Error = SDA::Error>,
    D: AsyncDelayNs,
    RS: OptionalPin<SDA::Error>,
{
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Self::Error> {
        if rs == Rs::Low {
            return Err(BusError::NoSuchFrame);
        }
        for byte in buffer {
            *byte = self.receive(Packet::read(None))?;
        }
        Ok(())
    }

    async fn read_register(&mut self, index: u8) -> Result<u8, Self::Error> {
        self.receive(Packet::read(Some(index)))
    }
}
