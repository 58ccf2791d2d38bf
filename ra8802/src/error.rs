//! What can go wrong.

use core::fmt::{self, Display, Formatter};

use crate::{FrameError, TextError};

lcd_driver::driver_error!(ConfigError, TextError);

/// Why a configuration is impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The panel is empty, or larger than the chip can drive.
    PanelSize,
    /// The chip does not have this clock.
    Clock,
    /// The glass's drivers do not take 4 or 8 bits at a time.
    DriverWidth,
    /// The frame rate needs a shift clock divider outside 1 to 255.
    #[doc(alias = "SCCR")]
    FrameRate,
    /// The contrast is above 31.
    Contrast,
    /// The character set is not one that the ROM comes in.
    Charset,
    /// The chip has only one page, so it cannot flip.
    PageFlipping,
    /// A buffer has the wrong size.
    Buffer(FrameError),
    /// Grey needs both pages: the chip has only one, or they flip.
    Grey,
}

impl Display for ConfigError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PanelSize => {
                "the panel must be at most 320x240, or 240x160 on the RA8820 and RA8822"
            }
            Self::Clock => {
                "the clock must be 1, 4 or 8 MHz, or 3, 4, 8 or 12 MHz on the RA8803 and RA8822"
            }
            Self::DriverWidth => "the glass's drivers must take 4 or 8 bits at a time",
            Self::FrameRate => "the frame rate cannot be reached with this clock and panel",
            Self::Contrast => "the contrast must be 0 to 31",
            Self::Charset => "the ROM's character set must be GB2312 or Big5",
            Self::PageFlipping => "only the RA8803 and RA8822 have two pages to flip",
            Self::Grey => "grey needs an RA8803 or RA8822, without page flipping",
            Self::Buffer(error) => return Display::fmt(error, f),
        })
    }
}

impl core::error::Error for ConfigError {}
