//! The data lines of a parallel bus.

use embedded_hal::digital::{InputPin, OutputPin, PinState};

use crate::kind::{Parallel4, Parallel8, ParallelKind};
use crate::sealed::Sealed;

/// Eight or four data lines that are written at once.
///
/// [`PinPort`] builds one from single pins. One register write is several times faster: the board
/// examples each have such a port to copy.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a data port",
    note = "wrap 8 or 4 output pins in `PinPort::new`, or implement `Port`"
)]
pub trait Port {
    /// What the pins can fail with.
    type Error: core::fmt::Debug;

    /// [`Parallel8`] or [`Parallel4`].
    type Width: ParallelKind;

    /// Puts a value on the lines, bit 0 on D0. A four-line port gets values below 16.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn write(&mut self, value: u8) -> Result<(), Self::Error>;

    /// Makes the lines outputs. The bus calls this when it starts and after each read.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn drive(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// A bidirectional port, so that the chip can answer on it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not bidirectional, so the chip cannot answer on it",
    note = "use `OpenDrainPort`, or implement `ReadPort`"
)]
pub trait ReadPort: Port {
    /// Stops driving the lines, until [`Port::drive`].
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn listen(&mut self) -> Result<(), Self::Error>;

    /// The levels on the lines, D0 in bit 0.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    fn sample(&mut self) -> Result<u8, Self::Error>;
}

/// Eight or four output pins, D0 first: an array, or a tuple where their types differ.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set of data pins",
    note = "give an array or a tuple of 8 or 4 output pins with one error type, D0 first"
)]
pub trait PinSet: Sealed {
    /// What the pins can fail with.
    type Error: core::fmt::Debug;

    /// [`Parallel8`] or [`Parallel4`].
    type Width: ParallelKind;

    /// Sets each pin whose bit is in `mask` to its bit of `value`.
    ///
    /// # Errors
    ///
    /// Fails if a pin or the peripheral does.
    #[doc(hidden)]
    fn update(&mut self, mask: u8, value: u8) -> Result<(), Self::Error>;
}

/// A [`PinSet`] whose pins are inputs too.
pub trait InputSet: PinSet {
    fn levels(&mut self) -> Result<u8, Self::Error>;
}

macro_rules! pin_set {
    ([$($generics:ident)*] $set:ty, $width:ty, $pattern:pat => $($pin:ident $bit:literal)*) => {
        impl<$($generics),*> Sealed for $set {}

        impl<E: embedded_hal::digital::Error, $($generics: OutputPin<Error = E>),*> PinSet for $set {
            type Error = E;
            type Width = $width;

            fn update(&mut self, mask: u8, value: u8) -> Result<(), E> {
                let $pattern = self;
                $(if mask & $bit != 0 {
                    $pin.set_state(PinState::from(value & $bit != 0))?;
                })*
                Ok(())
            }
        }

        impl<E: embedded_hal::digital::Error, $($generics: OutputPin<Error = E> + InputPin),*> InputSet for $set {
            fn levels(&mut self) -> Result<u8, E> {
                let $pattern = self;
                Ok($(u8::from($pin.is_high()?) * $bit)|*)
            }
        }
    };
}

pin_set!([P] [P; 4], Parallel4, [a, b, c, d] => a 1 b 2 c 4 d 8);
pin_set!([P] [P; 8], Parallel8, [a, b, c, d, e, f, g, h] => a 1 b 2 c 4 d 8 e 16 f 32 g 64 h 128);
pin_set!([P0 P1 P2 P3] (P0, P1, P2, P3), Parallel4, (a, b, c, d) => a 1 b 2 c 4 d 8);
pin_set!(
    [P0 P1 P2 P3 P4 P5 P6 P7] (P0, P1, P2, P3, P4, P5, P6, P7), Parallel8,
    (a, b, c, d, e, f, g, h) => a 1 b 2 c 4 d 8 e 16 f 32 g 64 h 128
);

/// A write-only port made of single pins. It moves only the pins that change.
#[derive(Debug)]
pub struct PinPort<S> {
    pins: S,
    /// What the pins show, unless a write has failed since.
    shown: Option<u8>,
}

impl<S: PinSet> PinPort<S> {
    /// Takes 8 or 4 pins, D0 first.
    pub const fn new(pins: S) -> Self {
        Self { pins, shown: None }
    }

    /// Gives the pins back.
    pub fn release(self) -> S {
        self.pins
    }
}

impl<S: PinSet> Port for PinPort<S> {
    type Error = S::Error;
    type Width = S::Width;

    fn write(&mut self, value: u8) -> Result<(), Self::Error> {
        let changed = self.shown.take().map_or(0xFF, |shown| shown ^ value);
        self.pins.update(changed, value)?;
        self.shown = Some(value);
        Ok(())
    }
}

/// A port made of open-drain pins, which can read as well.
///
/// Each line needs a pull-up that raises it well within a strobe: about 1 kΩ on a short cable.
/// A microcontroller's built-in pull-ups are too weak.
#[derive(Debug)]
pub struct OpenDrainPort<S>(PinPort<S>);

impl<S: PinSet> OpenDrainPort<S> {
    /// Takes 8 or 4 open-drain pins, D0 first.
    pub const fn new(pins: S) -> Self {
        Self(PinPort::new(pins))
    }

    /// Gives the pins back.
    pub fn release(self) -> S {
        self.0.release()
    }
}

impl<S: PinSet> Port for OpenDrainPort<S> {
    type Error = S::Error;
    type Width = S::Width;

    fn write(&mut self, value: u8) -> Result<(), Self::Error> {
        self.0.write(value)
    }
}

impl<S: InputSet> ReadPort for OpenDrainPort<S> {
    fn listen(&mut self) -> Result<(), Self::Error> {
        self.0.write(0xFF)
    }

    fn sample(&mut self) -> Result<u8, Self::Error> {
        self.0.pins.levels()
    }
}
