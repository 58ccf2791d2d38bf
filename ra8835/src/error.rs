//! What can go wrong.

use core::fmt::{self, Debug, Display, Formatter};

use lcd_bus::InitError;
use lcd_bus::driver::LinkError;

use crate::{FrameError, Layer, TextError};

/// Why a call failed. `E` is the bus's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. What was to be sent stays pending for the next `flush`.
    Bus(E),
    /// The configuration is impossible. No pin has moved.
    Config(ConfigError),
    /// The text cannot be printed. None of it was sent.
    Text(TextError),
    /// The named argument is outside its range. Nothing was sent.
    OutOfRange(&'static str),
    /// The named feature is not in this chip or this configuration. Nothing was sent.
    Unsupported(&'static str),
    /// The chip is asleep: call `wake`.
    Asleep,
    /// The chip did not answer in time.
    Timeout,
    /// A `restore` was cut short, so the chip's state is unknown: call `restore`.
    OutOfStep,
}

impl<E: Debug> Display for Error<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Config(error) => Display::fmt(error, f),
            Self::Text(error) => Display::fmt(error, f),
            Self::OutOfRange(what) => write!(f, "{what} is out of range"),
            Self::Unsupported(what) => write!(f, "this chip or configuration lacks {what}"),
            Self::Asleep => f.write_str("the chip is asleep"),
            Self::Timeout => f.write_str("the chip did not answer in time"),
            Self::OutOfStep => f.write_str("the chip is out of step and needs restoring"),
        }
    }
}

impl<E: Debug> core::error::Error for Error<E> {}

impl<E> From<ConfigError> for Error<E> {
    fn from(error: ConfigError) -> Self {
        Self::Config(error)
    }
}

impl<E> From<TextError> for Error<E> {
    fn from(error: TextError) -> Self {
        Self::Text(error)
    }
}

#[doc(hidden)]
impl<E> From<LinkError<E>> for Error<E> {
    fn from(error: LinkError<E>) -> Self {
        match error {
            LinkError::Bus(error) => Self::Bus(error),
            LinkError::OutOfStep => Self::OutOfStep,
        }
    }
}

impl<B, E> From<InitError<B, Self>> for Error<E> {
    fn from(error: InitError<B, Self>) -> Self {
        error.into_error()
    }
}

/// Why a configuration is impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The panel is empty, over 256 lines high, or over 240 bytes wide.
    PanelSize,
    /// The virtual screen is smaller than the panel.
    VirtualSize,
    /// The character cell is not 8x8 to 8x16, or 5x8 to 8x16 with text alone.
    CellSize,
    /// A dual panel has three layers, or halves that are not whole lines and whole rows of text.
    DualPanel,
    /// The crystal is outside the chip's range at this supply.
    Crystal,
    /// The line length, asked for or implied by the frame rate, is outside the chip's range.
    /// All three figures are values of the TC/R register.
    #[doc(alias = "TC/R")]
    LineLength {
        /// What the configuration needs.
        needed: i32,
        /// The least that this width allows.
        min: u8,
        /// The most that there is.
        max: u8,
    },
    /// The chip cannot have this much RAM.
    RamSize,
    /// The layers and the user glyphs do not fit in the RAM.
    RamOverflow {
        /// The bytes that they need.
        needed: u32,
        /// The bytes that are fitted.
        fitted: u32,
    },
    /// Two layers share memory.
    Overlap(Layer, Layer),
    /// The S1D13700 has only 32 user glyphs.
    ExtendedGlyphs,
    /// The driver was asked for a number of frames that is not the number of graphics layers.
    FrameCount,
    /// A buffer has the wrong size.
    Buffer(FrameError),
}

impl Display for ConfigError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PanelSize => "the panel must have 1 to 256 lines of 1 to 240 bytes",
            Self::VirtualSize => "the virtual screen is smaller than the panel",
            Self::CellSize => {
                "a character must be 8 to 16 dots high and 8 wide, or from 5 with text alone"
            }
            Self::DualPanel => {
                "a dual panel has two layers, and halves of whole lines and text rows"
            }
            Self::Crystal => "the crystal is outside the chip's range",
            Self::LineLength { needed, min, max } => {
                return write!(f, "TC/R would be {needed}, and must be {min} to {max}");
            }
            Self::RamSize => "the RAM must be 1 to 64 KiB, and at most 32 KiB on the S1D13700",
            Self::RamOverflow { needed, fitted } => {
                return write!(
                    f,
                    "the layers need {needed} bytes of RAM, and {fitted} are fitted"
                );
            }
            Self::Overlap(first, second) => {
                return write!(f, "the {first:?} and {second:?} layers overlap in RAM");
            }
            Self::ExtendedGlyphs => "the S1D13700 has only 32 user glyphs",
            Self::FrameCount => "there must be one frame for each graphics layer, or none",
            Self::Buffer(error) => return Display::fmt(error, f),
        })
    }
}

impl core::error::Error for ConfigError {}
