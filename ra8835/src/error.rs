//! What can go wrong.

use core::fmt::{self, Display, Formatter};

use crate::{FrameError, Layer, TextError};

lcd_driver::driver_error!(ConfigError, TextError);

/// Why a configuration is impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The panel is empty, over 256 lines high, or over 240 bytes wide.
    PanelSize,
    /// The virtual screen is smaller than the panel.
    VirtualSize,
    /// The character cell is not 5x8 to 16x16.
    CellSize,
    /// A dual panel has three layers, or an odd height; or it scrolls down, and its halves are not
    /// whole rows of text.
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
    /// No configuration gives this: every chip has 64 user glyphs.
    ExtendedGlyphs,
    /// The driver was asked for a number of framebuffers that is not the number of graphics layers.
    FrameCount,
    /// A buffer has the wrong size.
    Buffer(FrameError),
    /// There is no RAM where the chip looks for a user font, or a layer is there.
    UserFont,
}

impl Display for ConfigError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PanelSize => "the panel must have 1 to 256 lines of 1 to 240 bytes",
            Self::VirtualSize => "the virtual screen is smaller than the panel",
            Self::CellSize => {
                "a character must be 8 to 16 pixels high and 5 to 16 wide"
            }
            Self::DualPanel => {
                "a dual panel has two layers, and halves of whole lines, which to scroll down must be whole text rows"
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
            Self::ExtendedGlyphs => "the chip lacks the extended user glyphs",
            Self::FrameCount => "there must be one framebuffer for each graphics layer, or none",
            Self::UserFont => "a user font needs 32 or 64 KiB of RAM, and no layer in its place",
            Self::Buffer(error) => return Display::fmt(error, f),
        })
    }
}

impl core::error::Error for ConfigError {}
