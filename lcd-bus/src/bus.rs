//! The traits between a RAiO driver and its wires.

use lcd_twin::twin;

use crate::kind::Kind;
use crate::{Protocol, Rs};

/// What the blocking and async forms of a bus share: its types and everything that takes no time.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus for a RAiO controller",
    note = "build one from your pins with `Parallel8080::new`, `ThreeWire::new` or their like"
)]
pub trait BusType {
    /// What a transfer can fail with.
    type Error: core::fmt::Debug;

    /// Which wires these are: one of the types in [`kind`](crate::kind).
    type Kind: Kind;

    /// The most bytes that a driver hands over in one call; it must be at least 2.
    ///
    /// An async driver lets other tasks run between calls, so a bus that keeps the processor busy
    /// names a small number, and one with DMA keeps the default.
    const BURST: usize = usize::MAX;

    /// Adopts a chip's timing and makes every wire idle. A driver calls this before its first
    /// transfer, and again whenever the timing changes.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error>;

    /// Asserts or releases the chip's reset line, and says whether there is one.
    /// [`WithReset`](crate::WithReset) adds one to any bus.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn set_reset(&mut self, asserted: bool) -> Result<bool, Self::Error> {
        let _ = asserted;
        Ok(false)
    }

    /// Whether the chip's BUSY line is high, if it is wired. [`WithBusy`](crate::WithBusy) adds
    /// one to any bus.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn busy_is_high(&mut self) -> Result<Option<bool>, Self::Error> {
        Ok(None)
    }
}

/// A bus that can write to a RAiO controller. Implement it for PIO, DMA or whatever else you have.
///
/// ```
/// use lcd_bus::{Bus, BusType, Protocol, Rs, kind};
///
/// /// Counts the bytes instead of sending them.
/// struct Counter(usize);
///
/// impl BusType for Counter {
///     type Error = core::convert::Infallible;
///     type Kind = kind::Parallel8;
///
///     fn start(&mut self, _: &Protocol) -> Result<(), Self::Error> {
///         Ok(())
///     }
/// }
///
/// impl Bus for Counter {
///     fn write(&mut self, _: Rs, bytes: &[u8]) -> Result<(), Self::Error> {
///         self.0 += bytes.len();
///         Ok(())
///     }
///
///     fn wait_ns(&mut self, _: u32) {}
/// }
///
/// let mut bus = Counter(0);
/// bus.repeat(Rs::High, 0x00, 9_600).unwrap();
/// assert_eq!(bus.0, 9_600);
/// ```
///
/// # Cancellation
///
/// When a future is dropped, leave no pin asserted. The driver assumes that any part of the
/// transfer may have arrived.
#[twin]
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus for this driver",
    note = "all control pins of a bus need the same error type",
    note = "an async driver needs a delay that implements both the blocking and the async `DelayNs`"
)]
pub trait AsyncBus: BusType {
    /// Writes bytes with RS at the given level, and returns when the chip is ready for more.
    ///
    /// On a serial bus, the bytes for [`Rs::Low`] are pairs of a register index and a value.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn write(&mut self, rs: Rs, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Writes one byte `count` times.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn repeat(&mut self, rs: Rs, byte: u8, mut count: usize) -> Result<(), Self::Error> {
        let block = [byte; 32];
        while count > 0 {
            let bytes = block.get(..count).unwrap_or(&block);
            self.write(rs, bytes).await?;
            count -= bytes.len();
        }
        Ok(())
    }

    /// Waits for at least this long. Drivers time resets and slow commands with it.
    async fn wait_ns(&mut self, ns: u32);
}

/// A bus that can also read.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// # use lcd_bus::*;
/// # fn wire<P: OutputPin + InputPin>(data: [P; 8], [rs, wr, rd]: [P; 3], delay: impl DelayNs) -> impl ReadBus {
/// Parallel8080::new(OpenDrainPort::new(data), rs, wr, delay).with_rd(rd)
/// # }
/// ```
///
/// Without RD, or with a port that is not bidirectional, that does not compile:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// # use lcd_bus::*;
/// # fn wire<P: OutputPin + InputPin>(data: [P; 8], [rs, wr]: [P; 2], delay: impl DelayNs) -> impl ReadBus {
/// Parallel8080::new(OpenDrainPort::new(data), rs, wr, delay)
/// # }
/// ```
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// # use lcd_bus::*;
/// # fn wire<P: OutputPin + InputPin>(data: [P; 8], [rs, wr, rd]: [P; 3], delay: impl DelayNs) -> impl ReadBus {
/// Parallel8080::new(PinPort::new(data), rs, wr, delay).with_rd(rd)
/// # }
/// ```
///
/// Nor does a serial bus whose SDA is not declared open drain:
///
/// ```compile_fail,E0277
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// # use lcd_bus::*;
/// # fn wire<P: OutputPin + InputPin>([cs, sck, sda]: [P; 3], delay: impl DelayNs) -> impl ReadBus {
/// ThreeWire::new(cs, sck, sda, delay)
/// # }
/// ```
#[twin]
#[allow(async_fn_in_trait)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is wired for writing only",
    label = "this call reads from the chip",
    note = "a parallel bus reads with `with_rd` or `with_rw` and a `ReadPort` such as `OpenDrainPort`",
    note = "a serial bus reads with `OpenDrain` on SDA, or with `with_sdo`"
)]
pub trait AsyncReadBus: AsyncBus {
    /// Fills `buffer` with RS at the given level. A serial bus reads only with [`Rs::High`].
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn read(&mut self, rs: Rs, buffer: &mut [u8]) -> Result<(), Self::Error>;

    /// Reads a register of a chip that takes an index first.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    async fn read_register(&mut self, index: u8) -> Result<u8, Self::Error> {
        let mut value = 0;
        self.write(Rs::Low, &[index]).await?;
        self.read(Rs::Low, core::slice::from_mut(&mut value))
            .await?;
        Ok(value)
    }

    /// Drives the lines of a parallel bus to `value` with no strobe, and returns the levels that
    /// they then have, if this bus can do that. A self-test finds shorts and open lines with it.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn sense_data_lines(&mut self, value: u8) -> Result<Option<u8>, Self::Error> {
        let _ = value;
        Ok(None)
    }
}

/// Implements the transfer traits for a type that only holds another bus, `B`.
macro_rules! forward_transfers {
    ([$($generics:tt)*] $wrapper:ty, |$this:ident| $inner:expr, $wrap_error:expr) => {
        #[lcd_twin::twin]
        impl<B: $crate::AsyncBus, $($generics)*> $crate::AsyncBus for $wrapper {
            async fn write(&mut self, rs: $crate::Rs, bytes: &[u8]) -> Result<(), Self::Error> {
                let $this = self;
                $inner.write(rs, bytes).await.map_err($wrap_error)
            }

            async fn repeat(&mut self, rs: $crate::Rs, byte: u8, count: usize) -> Result<(), Self::Error> {
                let $this = self;
                $inner.repeat(rs, byte, count).await.map_err($wrap_error)
            }

            async fn wait_ns(&mut self, ns: u32) {
                let $this = self;
                $inner.wait_ns(ns).await;
            }
        }

        #[lcd_twin::twin]
        #[diagnostic::do_not_recommend]
        impl<B: $crate::AsyncReadBus, $($generics)*> $crate::AsyncReadBus for $wrapper {
            async fn read(&mut self, rs: $crate::Rs, buffer: &mut [u8]) -> Result<(), Self::Error> {
                let $this = self;
                $inner.read(rs, buffer).await.map_err($wrap_error)
            }

            async fn read_register(&mut self, index: u8) -> Result<u8, Self::Error> {
                let $this = self;
                $inner.read_register(index).await.map_err($wrap_error)
            }

            fn sense_data_lines(&mut self, value: u8) -> Result<Option<u8>, Self::Error> {
                let $this = self;
                $inner.sense_data_lines(value).map_err($wrap_error)
            }
        }
    };
}
pub(crate) use forward_transfers;

impl<B: BusType> BusType for &mut B {
    type Error = B::Error;
    type Kind = B::Kind;
    const BURST: usize = B::BURST;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        B::start(self, protocol)
    }

    fn set_reset(&mut self, asserted: bool) -> Result<bool, Self::Error> {
        B::set_reset(self, asserted)
    }

    fn busy_is_high(&mut self) -> Result<Option<bool>, Self::Error> {
        B::busy_is_high(self)
    }
}

forward_transfers!([] &mut B, |bus| (**bus), core::convert::identity);
