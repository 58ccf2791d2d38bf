//! The 8080 and 6800 cycles on plain pins.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};
use lcd_twin::twin;

use super::{Port, ReadPort};
#[cfg(feature = "async")]
use crate::AsyncDelayNs;
use crate::kind::Kind;
use crate::sealed::Sealed;
#[twin]
use crate::{AsyncBus, AsyncReadBus};
use crate::{BusError, BusType, NoPin, OptionalPin, Protocol, Rs, Wire};

/// Which of the two strobe conventions a [`Parallel`] bus follows.
pub trait Strobes: Sealed {
    /// Whether one active-high strobe serves both directions, with a direction line beside it.
    #[doc(hidden)]
    const SHARED: bool;
}

/// Separate active-low WR and RD strobes.
#[derive(Debug)]
pub enum Style8080 {}

/// One active-high strobe, E, and a direction line, R/W.
#[derive(Debug)]
pub enum Style6800 {}

impl Sealed for Style8080 {}
impl Sealed for Style6800 {}

impl Strobes for Style8080 {
    const SHARED: bool = false;
}

impl Strobes for Style6800 {
    const SHARED: bool = true;
}

/// An 8080 bus on plain pins.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use lcd_bus::{Parallel8080, PinPort, WithReset};
///
/// # fn wire<P: OutputPin>(data: [P; 8], [rs, wr, cs, rst]: [P; 4], delay: impl DelayNs) -> impl lcd_bus::Bus {
/// let bus = Parallel8080::new(PinPort::new(data), rs, wr, delay).with_cs(cs);
/// let bus = WithReset::new(bus, rst);
/// # bus }
/// ```
pub type Parallel8080<P, RS, WR, D, CS = NoPin, RD = NoPin> =
    Parallel<Style8080, P, RS, WR, D, CS, RD>;

/// A 6800 bus on plain pins.
pub type Parallel6800<P, RS, E, D, CS = NoPin, RW = NoPin> =
    Parallel<Style6800, P, RS, E, D, CS, RW>;

/// A parallel bus on plain pins, as wide as its port: see [`Parallel8080`] and [`Parallel6800`].
///
/// Strobes are timed with the blocking delay, also under an async driver, so a cancelled transfer
/// always ends between two bytes with the pins idle. Use a
/// [`SpinDelay`](crate::SpinDelay): a delay that counts timer ticks is slow, and may be early.
#[derive(Debug)]
pub struct Parallel<S, P, RS, STROBE, D, CS = NoPin, READ = NoPin> {
    port: P,
    rs: RS,
    strobe: STROBE,
    delay: D,
    cs: CS,
    read: READ,
    protocol: Protocol,
    /// False while a failed pin may still be asserted.
    idle: bool,
    /// False while the pins are as the HAL handed them over.
    started: bool,
    style: PhantomData<S>,
}

impl<P: Port, RS: OutputPin, WR: OutputPin, D: DelayNs> Parallel8080<P, RS, WR, D> {
    /// A write-only bus, for a module with CS tied low and RD tied high.
    pub fn new(port: P, rs: RS, wr: WR, delay: D) -> Self {
        Self::from_parts((port, rs, wr, delay, NoPin, NoPin))
    }
}

impl<P: Port, RS: OutputPin, E: OutputPin, D: DelayNs> Parallel6800<P, RS, E, D> {
    /// A write-only bus, for a module with CS and R/W tied low.
    pub fn new(port: P, rs: RS, e: E, delay: D) -> Self {
        Self::from_parts((port, rs, e, delay, NoPin, NoPin))
    }
}

impl<P, RS, WR, D, CS> Parallel8080<P, RS, WR, D, CS> {
    /// Adds the read strobe. With a [`ReadPort`], the bus can then read.
    pub fn with_rd<RD: OutputPin>(self, rd: RD) -> Parallel8080<P, RS, WR, D, CS, RD> {
        Parallel::from_parts((self.port, self.rs, self.strobe, self.delay, self.cs, rd))
    }
}

impl<P, RS, E, D, CS> Parallel6800<P, RS, E, D, CS> {
    /// Adds the direction line. With a [`ReadPort`], the bus can then read.
    pub fn with_rw<RW: OutputPin>(self, rw: RW) -> Parallel6800<P, RS, E, D, CS, RW> {
        Parallel::from_parts((self.port, self.rs, self.strobe, self.delay, self.cs, rw))
    }
}

impl<S, P, RS, STROBE, D, READ> Parallel<S, P, RS, STROBE, D, NoPin, READ> {
    /// Adds an active-low chip select. [`Inverted`](crate::Inverted) makes it active high.
    pub fn with_cs<CS: OutputPin>(self, cs: CS) -> Parallel<S, P, RS, STROBE, D, CS, READ> {
        Parallel::from_parts((self.port, self.rs, self.strobe, self.delay, cs, self.read))
    }
}

impl<S, P, RS, STROBE, D, CS, READ> Parallel<S, P, RS, STROBE, D, CS, READ> {
    fn from_parts((port, rs, strobe, delay, cs, read): (P, RS, STROBE, D, CS, READ)) -> Self {
        let protocol = Protocol::default();
        Self {
            port,
            rs,
            strobe,
            delay,
            cs,
            read,
            protocol,
            idle: false,
            started: false,
            style: PhantomData,
        }
    }

    /// Gives back the port, RS, WR or E, the delay, CS, and RD or R/W.
    pub fn release(self) -> (P, RS, STROBE, D, CS, READ) {
        (
            self.port,
            self.rs,
            self.strobe,
            self.delay,
            self.cs,
            self.read,
        )
    }
}

type Outcome<B, T = ()> = Result<T, <B as BusType>::Error>;

impl<S, P, RS, STROBE, D, CS, READ> Parallel<S, P, RS, STROBE, D, CS, READ>
where
    S: Strobes,
    P: Port,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    D: DelayNs,
    CS: OptionalPin<RS::Error>,
    READ: OptionalPin<RS::Error>,
{
    const NIBBLES: bool = P::Width::DATA_LINES == 4;

    /// Sets WR or E.
    #[inline(always)]
    fn set_strobe(&mut self, active: bool) -> Outcome<Self> {
        let wire = if S::SHARED { Wire::E } else { Wire::Wr };
        let level = PinState::from(active == S::SHARED);
        self.strobe.set_state(level).map_err(BusError::on(wire))
    }

    /// Sets RD or R/W.
    fn set_read(&mut self, active: bool) -> Outcome<Self> {
        let wire = if S::SHARED { Wire::Rw } else { Wire::Rd };
        let level = PinState::from(active == S::SHARED);
        self.read.set_level(level).map_err(BusError::on(wire))
    }

    fn set_cs(&mut self, level: PinState) -> Outcome<Self> {
        self.cs.set_level(level).map_err(BusError::on(Wire::Cs))
    }

    /// Ends whatever cycle is open, in the order that the chip expects, trying every pin.
    fn make_idle(&mut self) -> Outcome<Self> {
        let pause = self
            .protocol
            .rest_ns(Rs::Low)
            .max(self.protocol.rest_ns(Rs::High));
        let strobe = self.set_strobe(false);
        self.delay.delay_ns(pause);
        let read = self.set_read(false);
        self.delay.delay_ns(pause);
        let cs = self.set_cs(High);
        // The chip may still be driving the data lines unless all of that worked.
        strobe.and(read).and(cs)?;
        self.port.drive().map_err(BusError::Transfer)?;
        self.idle = true;
        Ok(())
    }

    /// Runs `cycles` with the chip selected, and leaves the pins idle however they end.
    fn transfer(
        &mut self,
        rs: Rs,
        cycles: impl FnOnce(&mut Self) -> Outcome<Self>,
    ) -> Outcome<Self> {
        let outcome = self
            .select(rs)
            .and_then(|()| cycles(self))
            .and_then(|()| self.set_cs(High));
        match outcome {
            Ok(()) => self.delay.delay_ns(self.protocol.setup_ns()),
            Err(_) => {
                self.idle = false;
                // The first error is the cause; the next transfer tries again if this fails too.
                let _ = self.make_idle();
            }
        }
        outcome
    }

    fn select(&mut self, rs: Rs) -> Outcome<Self> {
        if !self.idle {
            self.make_idle()?;
        }
        self.rs
            .set_state(rs.into())
            .map_err(BusError::on(Wire::Rs))?;
        self.set_cs(Low)?;
        self.delay.delay_ns(self.protocol.setup_ns());
        Ok(())
    }

    /// Writes `bytes`, each of them `times` times.
    fn send(&mut self, rs: Rs, bytes: &[u8], times: usize) -> Outcome<Self> {
        self.transfer(rs, |bus| {
            (0..times).try_for_each(|_| bus.write_cycles(rs, bytes))
        })
    }

    /// The loop in which a flush spends its time.
    #[inline(never)]
    fn write_cycles(&mut self, rs: Rs, bytes: &[u8]) -> Outcome<Self> {
        let (strobe_ns, rest_ns) = (self.protocol.strobe_ns(), self.protocol.rest_ns(rs));
        if Self::NIBBLES {
            for &byte in bytes {
                self.write_cycle(byte >> 4, strobe_ns, rest_ns)?;
                self.write_cycle(byte & 0x0F, strobe_ns, rest_ns)?;
            }
            return Ok(());
        }
        // Two at a time, because the loop's own instructions lengthen the cycle.
        let (odd, pairs) = bytes.as_rchunks();
        if let [byte] = odd {
            self.write_cycle(*byte, strobe_ns, rest_ns)?;
        }
        for [first, second] in pairs {
            self.write_cycle(*first, strobe_ns, rest_ns)?;
            self.write_cycle(*second, strobe_ns, rest_ns)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn write_cycle(&mut self, value: u8, strobe_ns: u32, rest_ns: u32) -> Outcome<Self> {
        self.port.write(value).map_err(BusError::Transfer)?;
        self.set_strobe(true)?;
        self.delay.delay_ns(strobe_ns);
        self.set_strobe(false)?;
        self.delay.delay_ns(rest_ns);
        Ok(())
    }

    fn receive(&mut self, rs: Rs, buffer: &mut [u8]) -> Outcome<Self>
    where
        P: ReadPort,
    {
        self.transfer(rs, |bus| {
            bus.port.listen().map_err(BusError::Transfer)?;
            bus.set_read(S::SHARED)?;
            bus.delay.delay_ns(bus.protocol.setup_ns());
            for byte in buffer {
                *byte = bus.read_cycle(rs)?;
                if Self::NIBBLES {
                    *byte = *byte << 4 | bus.read_cycle(rs)? & 0x0F;
                }
            }
            bus.set_read(false)?;
            bus.port.drive().map_err(BusError::Transfer)
        })
    }

    fn read_cycle(&mut self, rs: Rs) -> Outcome<Self, u8>
    where
        P: ReadPort,
    {
        let strobe = if S::SHARED {
            Self::set_strobe
        } else {
            Self::set_read
        };
        strobe(self, true)?;
        self.delay.delay_ns(self.protocol.strobe_ns());
        let value = self.port.sample().map_err(BusError::Transfer)?;
        strobe(self, false)?;
        self.delay.delay_ns(self.protocol.rest_ns(rs));
        Ok(value)
    }
}

impl<S, P, RS, STROBE, D, CS, READ> BusType for Parallel<S, P, RS, STROBE, D, CS, READ>
where
    S: Strobes,
    P: Port,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    D: DelayNs,
    CS: OptionalPin<RS::Error>,
    READ: OptionalPin<RS::Error>,
{
    type Error = BusError<P::Error, RS::Error>;
    type Kind = P::Width;
    const BURST: usize = 256;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        self.protocol = *protocol;
        // A HAL may have handed the strobe over active; deselected, its release is no write. A
        // cycle that a failed pin left open is different: it has to end with its hold time.
        if !self.started {
            self.set_cs(High)?;
            self.started = true;
        }
        self.idle = false;
        self.make_idle()
    }
}

#[twin]
impl<S, P, RS, STROBE, D, CS, READ> AsyncBus for Parallel<S, P, RS, STROBE, D, CS, READ>
where
    S: Strobes,
    P: Port,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    D: AsyncDelayNs,
    CS: OptionalPin<RS::Error>,
    READ: OptionalPin<RS::Error>,
{
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Self::Error> {
        self.send(rs, bytes, 1)
    }

    async fn repeat(&mut self, rs: Rs, byte: u8, count: usize) -> Result<(), Self::Error> {
        self.send(rs, &[byte], count)
    }

    async fn wait_ns(&mut self, ns: u32) {
        crate::delay::sleep_async(&mut self.delay, ns).await;
    }
}

#[twin]
#[diagnostic::do_not_recommend]
impl<S, P, RS, STROBE, D, CS, READ> AsyncReadBus for Parallel<S, P, RS, STROBE, D, CS, READ>
where
    S: Strobes,
    P: ReadPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    D: AsyncDelayNs,
    CS: OptionalPin<RS::Error>,
    READ: OutputPin<Error = RS::Error>,
{
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Self::Error> {
        self.receive(rs, buffer)
    }

    fn sense_data_lines(&mut self, value: u8) -> Result<Option<u8>, Self::Error> {
        if !self.idle {
            self.make_idle()?;
        }
        self.port.write(value).map_err(BusError::Transfer)?;
        DelayNs::delay_ns(&mut self.delay, self.protocol.cycle_ns(Rs::High));
        self.port.sample().map(Some).map_err(BusError::Transfer)
    }
}
