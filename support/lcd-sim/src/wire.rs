//! Wires, their levels, and the interfaces that they form.

use std::{fmt, str::FromStr};

/// Declares an enum whose variants have names that parse and print.
macro_rules! named {
    ($(#[$meta:meta])* $type:ident, $noun:literal { $($variant:ident $name:literal $doc:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $type { $(#[doc = concat!("`", $name, "`: ", $doc)] $variant,)* }

        impl $type {
            #[doc = concat!("Every ", $noun, ".")]
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name used in captures and on the command line.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $type {
            type Err = UnknownName;

            fn from_str(name: &str) -> Result<Self, UnknownName> {
                let found = Self::ALL.iter().find(|it| it.name().eq_ignore_ascii_case(name));
                found.copied().ok_or_else(|| UnknownName {
                    noun: $noun,
                    name: name.to_owned(),
                    known: &[$($name),*],
                })
            }
        }
    };
}

named! {
    /// One wire between host and chip.
    Wire, "wire" {
        D0 "d0" "parallel data, bit 0.",
        D1 "d1" "parallel data, bit 1.",
        D2 "d2" "parallel data, bit 2.",
        D3 "d3" "parallel data, bit 3.",
        D4 "d4" "parallel data, bit 4.",
        D5 "d5" "parallel data, bit 5.",
        D6 "d6" "parallel data, bit 6.",
        D7 "d7" "parallel data, bit 7.",
        Cs "cs" "chip select, active low.",
        Rs "rs" "register select, also called A0 or D/C.",
        Wr "wr" "write strobe, active low; the GA1621's write clock.",
        Rd "rd" "read strobe, active low; the GA1621's read clock.",
        E "e" "6800 strobe, active high.",
        Rw "rw" "6800 direction, high to read.",
        Sck "sck" "serial clock.",
        Sda "sda" "serial or I2C data, in both directions.",
        Sdi "sdi" "serial data into the chip.",
        Sdo "sdo" "serial data out of the chip.",
        Scl "scl" "I2C clock.",
        Data "data" "GA1621 data, in both directions.",
        Rst "rst" "reset, active low.",
        Busy "busy" "the chip's busy output.",
        Int "int" "the chip's interrupt output.",
    }
}

named! {
    /// The bus that a chip is strapped for.
    Interface, "bus" {
        I8080 "8080" "8 data wires, with write and read strobes.",
        M6800 "6800" "8 data wires, with one strobe and a direction.",
        I8080Nibble "8080-4" "8080 with 4 data wires.",
        M6800Nibble "6800-4" "6800 with 4 data wires.",
        ThreeWire "3wire" "serial, with one data wire.",
        FourWireA "4wire-a" "serial, with one data wire and register select.",
        FourWireB "4wire-b" "serial, with a data wire each way.",
        Spi "spi" "the wires of `4wire-b`, driven by an SPI master.",
        I2c "i2c" "I2C.",
        Ht1621 "1621" "the GA1621's wires, whether driven by pins or by an SPI master.",
    }
}

impl Wire {
    /// The parallel data wires, least significant first.
    pub const DATA_BUS: [Self; 8] = {
        use Wire::*;
        [D0, D1, D2, D3, D4, D5, D6, D7]
    };

    pub(crate) const fn mask(self) -> u32 {
        1 << self as u32
    }

    /// The wires whose bits are set in `mask`.
    pub(crate) fn each(mut mask: u32) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let wire = *Self::ALL.get(mask.trailing_zeros() as usize)?;
            mask &= mask - 1;
            Some(wire)
        })
    }
}

impl Interface {
    /// The bus's own wires, without `rst`, `busy` and `int`.
    pub const fn wires(self) -> &'static [Wire] {
        use Wire::*;
        match self {
            Self::I8080 => &[Cs, Rs, Wr, Rd, D0, D1, D2, D3, D4, D5, D6, D7],
            Self::M6800 => &[Cs, Rs, E, Rw, D0, D1, D2, D3, D4, D5, D6, D7],
            Self::I8080Nibble => &[Cs, Rs, Wr, Rd, D0, D1, D2, D3],
            Self::M6800Nibble => &[Cs, Rs, E, Rw, D0, D1, D2, D3],
            Self::ThreeWire => &[Cs, Sck, Sda],
            Self::FourWireA => &[Cs, Sck, Sda, Rs],
            Self::FourWireB | Self::Spi => &[Cs, Sck, Sdi, Sdo],
            Self::I2c => &[Scl, Sda],
            Self::Ht1621 => &[Cs, Wr, Rd, Data],
        }
    }

    /// The number of parallel data wires: 8, 4, or 0 on a serial bus.
    pub const fn data_width(self) -> u8 {
        match self {
            Self::I8080 | Self::M6800 => 8,
            Self::I8080Nibble | Self::M6800Nibble => 4,
            _ => 0,
        }
    }

    /// Whether this is a 6800 bus of either width.
    pub const fn is_6800(self) -> bool {
        matches!(self, Self::M6800 | Self::M6800Nibble)
    }

    /// The bits of [`Levels::data`] that the bus has wires for.
    pub(crate) const fn data_mask(self) -> u32 {
        (1 << self.data_width()) - 1
    }
}

/// A name that is no [`Wire`] or [`Interface`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    noun: &'static str,
    name: String,
    known: &'static [&'static str],
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = self.known.join(", ");
        write!(
            f,
            "no {} is called `{}`; choose from {known}",
            self.noun, self.name
        )
    }
}

impl std::error::Error for UnknownName {}

/// The level of every wire at one instant.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Levels(pub(crate) u32);

impl Levels {
    /// Where wires rest when nothing drives them: `e` and `rw` low, the others high.
    pub const IDLE: Self = Self((1 << Wire::ALL.len()) - 1)
        .with(Wire::E, false)
        .with(Wire::Rw, false);

    /// Where wires rest when they are not connected: [`IDLE`](Self::IDLE), with `cs` tied low.
    pub const UNCONNECTED: Self = Self::IDLE.with(Wire::Cs, false);

    /// Whether `wire` is high.
    pub const fn is_high(self, wire: Wire) -> bool {
        self.0 & wire.mask() != 0
    }

    /// Whether `wire` is low.
    pub const fn is_low(self, wire: Wire) -> bool {
        !self.is_high(wire)
    }

    /// These levels with `wire` high or low.
    #[must_use]
    pub const fn with(self, wire: Wire, high: bool) -> Self {
        self.overlaid(wire.mask(), if high { u32::MAX } else { 0 })
    }

    /// `d7..d0` as a byte.
    pub const fn data(self) -> u8 {
        self.0 as u8
    }

    /// These levels with the wires in `mask` taken from `bits`.
    pub(crate) const fn overlaid(self, mask: u32, bits: u32) -> Self {
        Self(self.0 & !mask | bits & mask)
    }
}

impl fmt::Debug for Levels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("high: ")?;
        f.debug_set().entries(Wire::each(self.0)).finish()
    }
}
