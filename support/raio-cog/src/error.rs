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
    /// The chip mirrors within its own width and duty, and the panel does not fill them.
    Mirror,
    /// The contrast is above 31.
    Contrast,
    /// The drive current is above 3 on the RA8816, or above 7 on the RA8825.
    DriveCurrent,
    /// The C-type waveform's line count is above 63.
    Waveform,
    /// The serial clock is not from 10 kHz to 5 MHz.
    SerialClock,
    /// The character set is not one that the ROM comes in.
    Charset,
    /// A buffer has the wrong size.
    Buffer(FrameError),
}

impl Display for ConfigError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PanelSize => {
                "the panel must be at most 144x64 on the RA8816, or 128x32 on the RA8825"
            }
            Self::Mirror => "the chip cannot mirror a panel of this size: use an `Orientation`",
            Self::Contrast => "the contrast must be 0 to 31",
            Self::DriveCurrent => {
                "the drive current must be 0 to 3 on the RA8816, or to 7 on the RA8825"
            }
            Self::Waveform => "a C-type waveform must change within 63 lines",
            Self::SerialClock => "the serial clock must be 10 kHz to 5 MHz",
            Self::Charset => "the ROM's character set must be GB2312 or Big5",
            Self::Buffer(error) => return Display::fmt(error, f),
        })
    }
}

impl core::error::Error for ConfigError {}
