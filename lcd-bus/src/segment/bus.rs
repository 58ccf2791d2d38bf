//! The traits between the 1621 driver and its wires.

use lcd_twin::twin;

use super::SegmentPacket;
use crate::slowed::stretch;

/// How slowly a 1621 needs its wires to move. The driver supplies it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SegmentTiming {
    write_phase_ns: u16,
    read_phase_ns: u16,
}

impl SegmentTiming {
    /// For a chip at 3 V: WR at 150 kHz and RD at 75 kHz. It suits any supply (GA1621 section 6).
    pub const V3: Self = Self {
        write_phase_ns: 3_340,
        read_phase_ns: 6_670,
    };

    /// For a chip at 5 V: WR at 300 kHz and RD at 150 kHz (GA1621 section 6).
    pub const V5: Self = Self {
        write_phase_ns: 1_670,
        read_phase_ns: 3_340,
    };

    /// Both clocks slowed by `factor`.
    pub(crate) fn slowed(self, factor: u8) -> Self {
        Self {
            write_phase_ns: stretch(self.write_phase_ns, factor),
            read_phase_ns: stretch(self.read_phase_ns, factor),
        }
    }

    /// The least time for WR to be low, and to be high. It covers every set-up and hold time.
    pub const fn write_phase_ns(self) -> u32 {
        self.write_phase_ns as u32
    }

    /// The least time for RD to be low, and to be high.
    pub const fn read_phase_ns(self) -> u32 {
        self.read_phase_ns as u32
    }

    /// The least time for CS to be high between packets. This is the TM1621's figure; the GA1621
    /// and HT1621 need only 250 ns.
    pub const fn gap_ns(self) -> u32 {
        4_000
    }
}

impl Default for SegmentTiming {
    fn default() -> Self {
        Self::V3
    }
}

/// What the blocking and async forms of a 1621 bus share.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus for a 1621",
    note = "build one with `SegmentPins::new(cs, wr, data, delay)` or `SegmentSpi::new(device, delay)`",
    note = "all pins of a bus need the same error type"
)]
pub trait SegmentBusType {
    /// What a transfer can fail with.
    type Error: core::fmt::Debug;

    /// Whether the bus rounds each packet up to whole bytes. The flush planner prices packets by
    /// it.
    const WHOLE_BYTES: bool = false;

    /// Adopts the chip's timing and makes every wire idle. The driver calls this before its
    /// first transfer, and again after one that failed.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn start(&mut self, timing: SegmentTiming) -> Result<(), Self::Error>;
}

/// A bus that can write to a 1621. Implement it for PIO, a shift register or whatever else you
/// have.
///
/// ```
/// use lcd_bus::{SegmentBus, SegmentBusType, SegmentPacket, SegmentTiming};
///
/// /// Writes the bits down instead of sending them.
/// struct Tape(String);
///
/// impl SegmentBusType for Tape {
///     type Error = core::convert::Infallible;
///
///     fn start(&mut self, _: SegmentTiming) -> Result<(), Self::Error> {
///         Ok(())
///     }
/// }
///
/// impl SegmentBus for Tape {
///     fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error> {
///         self.0.extend(packet.bits().map(|bit| if bit { '1' } else { '0' }));
///         Ok(())
///     }
///
///     fn wait_ns(&mut self, _: u32) {}
/// }
///
/// let mut tape = Tape(String::new());
/// tape.write(&SegmentPacket::command(0x29)).unwrap();
/// assert_eq!(tape.0, "100001010010");
/// ```
///
/// # Cancellation
///
/// When a future is dropped, raise CS then or before the next packet. The driver assumes that the
/// chip may have received anything.
#[twin]
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus for this 1621 driver",
    note = "build one with `SegmentPins::new(cs, wr, data, delay)` or `SegmentSpi::new(device, delay)`",
    note = "all pins of a bus need the same error type",
    note = "an async driver needs a delay that implements both the blocking and the async `DelayNs`"
)]
pub trait AsyncSegmentBus: SegmentBusType {
    /// Sends one packet: lowers CS, clocks the packet out on WR, raises CS and waits for the gap.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error>;

    /// Waits for at least this long.
    async fn wait_ns(&mut self, ns: u32);
}

/// A 1621 bus that can also read. Nibbles have D0 in bit 0.
#[twin]
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is wired for writing only",
    label = "this call reads from the chip",
    note = "`SegmentPins` reads with `with_rd` and with `OpenDrain` on DATA; `SegmentSpi` cannot read"
)]
pub trait AsyncSegmentReadBus: AsyncSegmentBus {
    /// Reads successive addresses in one packet.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn read(&mut self, address: u8, nibbles: &mut [u8]) -> Result<(), Self::Error>;

    /// Reads each of `count` successive addresses and writes back the low four bits of what
    /// `change` makes of it, all in one packet.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn modify(
        &mut self,
        address: u8,
        count: u8,
        change: impl FnMut(u8) -> u8,
    ) -> Result<(), Self::Error>;
}

impl<B: SegmentBusType> SegmentBusType for &mut B {
    type Error = B::Error;
    const WHOLE_BYTES: bool = B::WHOLE_BYTES;

    fn start(&mut self, timing: SegmentTiming) -> Result<(), Self::Error> {
        B::start(self, timing)
    }
}

#[twin]
impl<B: AsyncSegmentBus> AsyncSegmentBus for &mut B {
    async fn write(&mut self, packet: &SegmentPacket) -> Result<(), Self::Error> {
        B::write(self, packet).await
    }

    async fn wait_ns(&mut self, ns: u32) {
        B::wait_ns(self, ns).await;
    }
}

#[twin]
impl<B: AsyncSegmentReadBus> AsyncSegmentReadBus for &mut B {
    async fn read(&mut self, address: u8, nibbles: &mut [u8]) -> Result<(), Self::Error> {
        B::read(self, address, nibbles).await
    }

    async fn modify(
        &mut self,
        address: u8,
        count: u8,
        change: impl FnMut(u8) -> u8,
    ) -> Result<(), Self::Error> {
        B::modify(self, address, count, change).await
    }
}
