//! The kinds of bus, as types: a chip accepts only those that it has.

use crate::sealed::Sealed;

/// A kind of bus, with the prices that the flush planner works with.
///
/// Prices are in strobes on a parallel bus, clocks on a serial one and bytes on I2C.
pub trait Kind: Sealed {
    /// The price of one byte of display memory.
    const BYTE_COST: u32;
    /// The price of writing one register: its index and its value.
    const REGISTER_COST: u32;
    /// The price of starting a run of memory bytes.
    const RUN_COST: u32;
    /// How many lines carry data to the chip: 8, 4 or 1.
    const DATA_LINES: u8;
    /// Whether an interrupted transfer can leave the chip between an index and its value.
    #[doc(alias = "interrupted")]
    const TEARS_REGISTERS: bool;
    /// Whether an interrupted transfer can leave the chip holding half a byte.
    const TEARS_BYTES: bool;
}

/// A parallel bus, 8 or 4 bits wide.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a parallel bus",
    label = "this needs `kind::Parallel8` or `kind::Parallel4`"
)]
pub trait ParallelKind: Kind {}

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident: $lines:expr, $byte:expr, $register:expr, $run:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {}

        impl Sealed for $name {}

        impl Kind for $name {
            const BYTE_COST: u32 = $byte;
            const REGISTER_COST: u32 = $register;
            const RUN_COST: u32 = $run;
            const DATA_LINES: u8 = $lines;
            const TEARS_REGISTERS: bool = $lines > 1;
            const TEARS_BYTES: bool = $lines == 4;
        }
    )*};
}

// The data lines, and the costs of a byte, a register and a run.
kinds! {
    /// 8080 or 6800 with eight data lines.
    Parallel8: 8, 1, 2, 0;
    /// 8080 or 6800 with four data lines, high nibble first.
    Parallel4: 4, 2, 4, 0;
    /// RAiO's 3-wire serial mode.
    ThreeWire: 1, 10, 18, 0;
    /// RAiO's 4-wire serial mode with an RS pin.
    FourWireA: 1, 9, 17, 0;
    /// RAiO's 4-wire serial mode with separate data in and out.
    FourWireB: 1, 10, 18, 0;
    /// 4-wire B packets padded to whole bytes.
    Spi: 1, 16, 24, 0;
    /// I2C.
    I2c: 1, 1, 3, 2;
}

impl ParallelKind for Parallel8 {}
impl ParallelKind for Parallel4 {}
