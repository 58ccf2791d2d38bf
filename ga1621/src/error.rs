//! Everything that can go wrong.

use core::fmt::{self, Debug, Display, Formatter};

use crate::{Commons, Segment};

lcd_driver::driver_error!(
    ConfigError,
    TextError,
    "This driver never gives this error."
);

/// Why a [`Config`](crate::Config) is impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The glass has a segment on a common that would not be driven.
    TooFewCommons {
        /// How many the glass needs.
        needed: Commons,
    },
}

impl Display for ConfigError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self::TooFewCommons { needed } = self;
        write!(f, "the glass needs {} commons", needed.count())
    }
}

impl core::error::Error for ConfigError {}

/// Why the glass cannot show something. The framebuffer is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextError {
    /// The number does not fit, even without its decimals. It has too many digits, or one that a
    /// half or tied digit cannot form.
    Overflow,
    /// The number is NaN.
    NotANumber,
    /// The number is infinite.
    Infinite,
    /// The text has more characters than the row has digits, or more lines than the glass has rows.
    TooLong,
    /// The font lacks this character.
    NoGlyph(char),
    /// The glass has no point where one is needed.
    NoPoint,
    /// The glass has no colon where one is needed.
    NoColon,
    /// The glass has no such row.
    NoSuchRow,
    /// The row has no such digit.
    NoSuchDigit,
    /// The digit or the gauge has no such segment.
    NoSuchSegment,
    /// The glass has no icon of that name.
    NoSuchIcon,
    /// The glass has no gauge of that name.
    NoSuchGauge,
    /// This character falls on a half or tied digit that cannot form it.
    CannotForm(char),
    /// This character would be read as a numeral of the number beside it, as the `s` of `30s` is
    /// a 5 on seven segments, and there is no room for a blank digit between them.
    LooksLikeNumeral(char),
}

impl Display for TextError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "the number has too many digits for the glass",
            Self::NotANumber => "the value is not a number",
            Self::Infinite => "the number is infinite",
            Self::TooLong => "the text is too long for the glass",
            Self::NoGlyph(character) => return write!(f, "the font has no {character:?}"),
            Self::CannotForm(character) => {
                return write!(f, "the glass cannot form {character:?} there");
            }
            Self::LooksLikeNumeral(character) => {
                return write!(f, "{character:?} looks like a numeral, and there is no room for a blank digit beside it");
            }
            Self::NoPoint => "the glass has no point there",
            Self::NoColon => "the glass has no colon there",
            Self::NoSuchRow => "the glass has no such row",
            Self::NoSuchDigit => "the row has no such digit",
            Self::NoSuchSegment => "the digit or gauge has no such segment",
            Self::NoSuchIcon => "the glass has no icon of that name",
            Self::NoSuchGauge => "the glass has no gauge of that name",
        })
    }
}

impl core::error::Error for TextError {}

/// What is wrong with the description of a glass. [`glass!`](crate::glass!) makes it a compile
/// error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GlassError {
    /// Two parts claim this segment.
    UsedTwice(Segment),
    /// An address is above 31, or a bit above 3.
    OutOfRange,
    /// A pattern given to [`Digit::packed`](crate::Digit::packed) does not name each segment once,
    /// or the letters given to [`Digit::parts`](crate::Digit::parts) are unknown or repeated.
    BadPattern,
    /// Two icons, or two gauges, have the same name.
    NameUsedTwice,
    /// A row has more than 18 digits.
    RowTooLong,
    /// An icon is the unit of a row that the glass does not have.
    NoSuchRow,
}

impl GlassError {
    /// The cause in words, for use in constants.
    #[doc(hidden)]
    pub const fn message(self) -> &'static str {
        match self {
            Self::UsedTwice(_) => "the glass uses a segment twice",
            Self::OutOfRange => "the glass has an address above 31 or a bit above 3",
            Self::BadPattern => "a digit's pattern must name each of its 7 or 14 segments once",
            Self::NameUsedTwice => "the glass gives two icons or two gauges the same name",
            Self::RowTooLong => "a row has more than 18 digits",
            Self::NoSuchRow => "an icon is the unit of a row that the glass does not have",
        }
    }
}

impl Display for GlassError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::UsedTwice(segment) => write!(f, "{}: {segment}", self.message()),
            _ => f.write_str(self.message()),
        }
    }
}

impl core::error::Error for GlassError {}
