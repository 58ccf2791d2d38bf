//! Errors of buses, and of starting a driver on one.

use core::fmt::{self, Debug, Display, Formatter};

/// A wire between the microcontroller and the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Wire {
    /// Chip select.
    Cs,
    /// Register select, also called A0 or D/C.
    Rs,
    /// The write strobe or clock.
    Wr,
    /// The read strobe or clock.
    Rd,
    /// The 6800 strobe.
    E,
    /// The 6800 direction line.
    Rw,
    /// The serial clock.
    Sck,
    /// Serial data, in either direction.
    Data,
    /// Reset.
    Reset,
    /// The chip's busy output.
    Busy,
    /// The chip's interrupt output.
    Interrupt,
}

/// Why a bus failed, with the HAL's own error inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BusError<T, P = T> {
    /// What carries the data failed: the port, the SPI or I2C peripheral, or the wrapped bus.
    Transfer(T),
    /// A single pin failed.
    Pin(Wire, P),
    /// A serial bus was asked for a transfer that has no packet: a register without its index or
    /// its value.
    NoSuchFrame,
}

impl<T, P> BusError<T, P> {
    /// For `map_err` on an operation of one pin.
    pub(crate) fn on(wire: Wire) -> impl FnOnce(P) -> Self {
        move |error| Self::Pin(wire, error)
    }
}

impl<T: Debug, P: Debug> Display for BusError<T, P> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Transfer(error) => write!(f, "the transfer failed: {error:?}"),
            Self::Pin(wire, error) => write!(f, "the {wire:?} pin failed: {error:?}"),
            Self::NoSuchFrame => f.write_str("a serial register packet needs an index and a value"),
        }
    }
}

impl<T: Debug, P: Debug> core::error::Error for BusError<T, P> {}

/// A failed `init`: the driver's error, and the bus, so that no pin is lost.
///
/// `?` turns it into the driver's own error.
pub struct InitError<B, E> {
    bus: B,
    error: E,
}

impl<B, E> InitError<B, E> {
    #[doc(hidden)]
    pub const fn new(bus: B, error: E) -> Self {
        Self { bus, error }
    }

    /// What went wrong.
    pub const fn error(&self) -> &E {
        &self.error
    }

    /// What went wrong. This drops the bus.
    pub fn into_error(self) -> E {
        self.error
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<B, E: Debug> Debug for InitError<B, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("InitError").field(&self.error).finish()
    }
}

impl<B, E: Display> Display for InitError<B, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "the display did not start: {}", self.error)
    }
}

impl<B, E: core::error::Error> core::error::Error for InitError<B, E> {}

#[cfg(feature = "defmt")]
impl<B, E: defmt::Format> defmt::Format for InitError<B, E> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "InitError({})", self.error);
    }
}
