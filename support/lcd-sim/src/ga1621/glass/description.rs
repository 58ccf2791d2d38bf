//! A glass as its owner describes it, and the file that holds that.

use std::{fmt, str::FromStr};

/// A RAM address and a data bit, which are a SEG line and a COM line.
pub type Place = (u8, u8);

/// Which bit of RAM lights which part of a glass. It is parsed from a glass file, whose format is
/// in the manual's page "Your own glass".
///
/// ```
/// use lcd_sim::Picture;
/// use lcd_sim::ga1621::{Description, Face};
///
/// let glass: Description = "lcd-glass 1
///     0: 1bc 1- [V] -
///     1: 2a  2b 2c  1.
///     2: 2d  2e 2f  2g".parse()?;
/// let face = Face::described(&glass, Picture::from_fn(32, 4, |_, _| true));
/// assert_eq!((face.text(), face.icons()), ("-1.8".into(), vec!["V"]));
/// # Ok::<(), lcd_sim::ga1621::DescriptionError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// The name, which is `custom` if the file gives none.
    pub name: String,
    /// How many commons it has, if the file says.
    pub commons: Option<u8>,
    /// 2 for 1/2 bias and 3 for 1/3, if the file says.
    pub bias: Option<u8>,
    /// The rows from the top, each with its digits from the left.
    pub rows: Vec<Vec<DescribedDigit>>,
    /// The icons, in the order in which the file names them.
    pub icons: Vec<DescribedIcon>,
    /// Each gauge's name, and its bars from the first to light.
    pub gauges: Vec<(String, Vec<Place>)>,
}

/// One character position of a [`Description`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescribedDigit {
    /// Each bit of RAM, with the letters of the segments that it lights.
    pub segments: Vec<(String, Place)>,
    /// The minus sign before the digit.
    pub minus: Option<Place>,
    /// The point after it.
    pub point: Option<Place>,
    /// The colon after it, or that colon's upper dot.
    pub colon: Option<Place>,
    /// Whether the point is the colon's lower dot.
    pub split_colon: bool,
    /// The colon's lower dot, if that is a segment of its own.
    pub lower_dot: Option<Place>,
    /// The plus sign before the first digit of a row, or that sign's upright bar.
    pub plus: Option<Place>,
    /// Whether the minus sign is the plus sign's level bar.
    pub split_plus: bool,
    /// The point before the first digit of a row.
    pub leading_point: Option<Place>,
}

/// One icon of a [`Description`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescribedIcon {
    /// The name.
    pub name: String,
    /// The bits of RAM that light it together.
    pub places: Vec<Place>,
    /// The first of [`units`](Self::units).
    pub unit: Option<(usize, String)>,
    /// Each row, from 0, of which it is a unit, with a text that lights it there.
    pub units: Vec<(usize, String)>,
}

/// What is wrong with a glass file, or, as a warning, what is doubtful.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescriptionError {
    /// The line, from 1.
    pub line: usize,
    /// The mistake.
    pub message: String,
}

impl fmt::Display for DescriptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for DescriptionError {}

impl Description {
    /// Reads a glass file as `str::parse` does, and also returns a warning for each place that is
    /// only doubtful, such as a digit that lacks a segment.
    ///
    /// ```
    /// let file = "lcd-glass 1\n0: 1a 1b 1c 1d\n1: 1e 1f";
    /// let (_, warnings) = lcd_sim::ga1621::Description::parse_with_warnings(file)?;
    /// assert!(warnings[0].to_string().starts_with("line 2: digit 1 lacks segment g"));
    /// # Ok::<(), lcd_sim::ga1621::DescriptionError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails with the first mistake in the file.
    pub fn parse_with_warnings(
        text: &str,
    ) -> Result<(Self, Vec<DescriptionError>), DescriptionError> {
        super::parser::parse(text)
    }
}

impl FromStr for Description {
    type Err = DescriptionError;

    fn from_str(text: &str) -> Result<Self, DescriptionError> {
        Self::parse_with_warnings(text).map(|(glass, _)| glass)
    }
}
