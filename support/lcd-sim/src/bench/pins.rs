//! Single pins and the data port.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::{Fault, Operation, board::Shared};
use crate::Wire;

macro_rules! pin {
    ($(#[$doc:meta])* $name:ident $(, sets with $set:ident)? $(, reads with $get:ident)?) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name {
            pub(super) board: Shared,
            pub(super) wire: Wire,
        }

        impl $name {
            pub(super) fn new(board: Shared, wire: Wire) -> Self {
                Self { board, wire }
            }
        }

        impl ErrorType for $name {
            type Error = Fault;
        }

        $(impl OutputPin for $name {
            fn set_low(&mut self) -> Result<(), Fault> {
                self.board.attempt(Operation::Set(self.wire))?.$set(self.wire, false);
                Ok(())
            }

            fn set_high(&mut self) -> Result<(), Fault> {
                self.board.attempt(Operation::Set(self.wire))?.$set(self.wire, true);
                Ok(())
            }
        })?

        $(impl InputPin for $name {
            fn is_high(&mut self) -> Result<bool, Fault> {
                Ok(self.board.attempt(Operation::Get(self.wire))?.$get(self.wire))
            }

            fn is_low(&mut self) -> Result<bool, Fault> {
                self.is_high().map(|high| !high)
            }
        })?
    };
}

pin! {
    /// A push-pull output pin.
    Output, sets with push
}

pin! {
    /// An open-drain pin: it pulls the wire low or lets go, and reads the wire.
    OpenDrain, sets with pull, reads with sample
}

pin! {
    /// An input pin.
    ///
    /// Awaiting it advances the virtual clock, no further than the end of any async delay in
    /// progress, so a wait can be raced against a time-out. A wait with no such delay fails with
    /// [`Fault::Stalled`] if the chip will not end it within a virtual minute.
    Input, reads with sample
}

/// The parallel data wires, all switched at once. It starts as an output of all ones that has
/// not yet driven the wires. Every method fails only by injection.
#[derive(Debug)]
pub struct Port {
    board: Shared,
    mask: u32,
    latch: u8,
    output: bool,
}

impl Port {
    pub(super) fn new(board: Shared, mask: u32) -> Self {
        Self {
            board,
            mask,
            latch: 0xFF,
            output: true,
        }
    }

    /// Sets the output levels; a 4-bit port takes the low nibble. While the port is released they
    /// are only remembered, as in a microcontroller's output register.
    pub fn write(&mut self, value: u8) -> Result<(), Fault> {
        self.update(value, self.output)
    }

    /// Makes the pins inputs, so that the chip can drive the wires.
    pub fn release(&mut self) -> Result<(), Fault> {
        self.update(self.latch, false)
    }

    /// Makes the pins outputs, at the levels last written.
    pub fn drive(&mut self) -> Result<(), Fault> {
        self.update(self.latch, true)
    }

    /// Reads the wires; a 4-bit port fills the low nibble.
    pub fn read(&mut self) -> Result<u8, Fault> {
        let mut board = self.board.attempt(Operation::Port)?;
        board.sample(Wire::D0);
        Ok(board.host_levels().data() & self.mask as u8)
    }

    fn update(&mut self, latch: u8, output: bool) -> Result<(), Fault> {
        let mut board = self.board.attempt(Operation::Port)?;
        (self.latch, self.output) = (latch, output);
        let others = board.host.without(self.mask);
        board.set_host(if output {
            others.with_bits(self.mask, latch.into())
        } else {
            others
        });
        Ok(())
    }
}
