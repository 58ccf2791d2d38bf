//! The reset and busy lines, which go with any bus.

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use crate::bus::forward_transfers;
use crate::{BusError, BusType, Protocol, Wire};

/// A bus together with the chip's active-low reset pin.
///
/// Without one, a driver relies on the module's power-on reset, and cannot bring back a chip that
/// an interrupted transfer has left out of step.
#[derive(Debug)]
pub struct WithReset<B, P> {
    bus: B,
    pin: P,
}

impl<B, P: OutputPin> WithReset<B, P> {
    /// Adds the pin. It does not move until a driver starts.
    pub const fn new(bus: B, reset: P) -> Self {
        Self { bus, pin: reset }
    }

    /// Gives back the bus and the pin.
    pub fn release(self) -> (B, P) {
        (self.bus, self.pin)
    }
}

impl<B: BusType, P: OutputPin> BusType for WithReset<B, P> {
    type Error = BusError<B::Error, P::Error>;
    type Kind = B::Kind;
    const BURST: usize = B::BURST;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        self.bus.start(protocol).map_err(BusError::Transfer)
    }

    fn set_reset(&mut self, asserted: bool) -> Result<bool, Self::Error> {
        let set = self.pin.set_state(PinState::from(!asserted));
        set.map(|()| true).map_err(BusError::on(Wire::Reset))
    }

    fn busy_is_high(&mut self) -> Result<Option<bool>, Self::Error> {
        self.bus.busy_is_high().map_err(BusError::Transfer)
    }
}

forward_transfers!([P: OutputPin] WithReset<B, P>, |this| this.bus, BusError::Transfer);

/// A bus together with the chip's BUSY pin, so that the driver waits no longer than it must.
#[derive(Debug)]
pub struct WithBusy<B, P> {
    bus: B,
    pin: P,
}

impl<B, P: InputPin> WithBusy<B, P> {
    /// Adds the pin. Its polarity is part of the chip's configuration.
    pub const fn new(bus: B, busy: P) -> Self {
        Self { bus, pin: busy }
    }

    /// Gives back the bus and the pin.
    pub fn release(self) -> (B, P) {
        (self.bus, self.pin)
    }
}

impl<B: BusType, P: InputPin> BusType for WithBusy<B, P> {
    type Error = BusError<B::Error, P::Error>;
    type Kind = B::Kind;
    const BURST: usize = B::BURST;

    fn start(&mut self, protocol: &Protocol) -> Result<(), Self::Error> {
        self.bus.start(protocol).map_err(BusError::Transfer)
    }

    fn set_reset(&mut self, asserted: bool) -> Result<bool, Self::Error> {
        self.bus.set_reset(asserted).map_err(BusError::Transfer)
    }

    fn busy_is_high(&mut self) -> Result<Option<bool>, Self::Error> {
        self.pin
            .is_high()
            .map(Some)
            .map_err(BusError::on(Wire::Busy))
    }
}

forward_transfers!([P: InputPin] WithBusy<B, P>, |this| this.bus, BusError::Transfer);
