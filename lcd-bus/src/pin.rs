//! Pins that are absent, inverted or bidirectional.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

/// Stands for a pin that is not wired to the microcontroller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::NoPin {}
    impl<P: super::OutputPin> Sealed for P {}
}

/// An output pin whose error is `E`, or [`NoPin`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an output pin with the error type `{E}`",
    note = "all control pins of a bus need the same error type"
)]
pub trait OptionalPin<E>: sealed::Sealed {
    /// Sets the level, if there is a pin.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn set_level(&mut self, level: PinState) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NoPin {
    fn set_level(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin<P::Error> for P {
    #[inline]
    fn set_level(&mut self, level: PinState) -> Result<(), P::Error> {
        self.set_state(level)
    }
}

/// An output with its levels swapped: for an active-high select such as the RA8802's CS2, or a
/// line behind an inverting level shifter.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Inverted<P>(pub P);

impl<P: ErrorType> ErrorType for Inverted<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for Inverted<P> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_low()
    }
}

/// A bidirectional serial data pin, so that the chip can answer on it.
///
/// embedded-hal has no such trait. Wrap an open-drain pin in [`OpenDrain`], or implement this for
/// your HAL's flexible pin.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not bidirectional, so the chip cannot answer on it",
    note = "configure the pin as open drain with a pull-up and wrap it in `OpenDrain`"
)]
pub trait DataPin: OutputPin {
    /// Stops driving the line.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn listen(&mut self) -> Result<(), Self::Error>;

    /// Whether the line is high.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn sample(&mut self) -> Result<bool, Self::Error>;

    /// Makes the pin an output again.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn drive(&mut self) -> Result<(), Self::Error>;
}

/// Declares that a pin is open drain and has a pull-up, which makes it a [`DataPin`].
///
/// Many HALs let a push-pull output be read too, but it would fight the chip; hence the wrapper.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OpenDrain<P>(pub P);

impl<P: ErrorType> ErrorType for OpenDrain<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for OpenDrain<P> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }
}

impl<P: OutputPin + InputPin> DataPin for OpenDrain<P> {
    fn listen(&mut self) -> Result<(), Self::Error> {
        self.0.set_high()
    }

    fn sample(&mut self) -> Result<bool, Self::Error> {
        self.0.is_high()
    }

    fn drive(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
