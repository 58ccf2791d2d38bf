//! Segment glasses, and what a picture looks like on them.

mod layout;
mod paint;
mod reading;
mod shapes;

use std::fmt;

use crate::Picture;
use layout::{Cell, Layout};

/// A glass wired to the chip. All five want 1/3 bias and four commons.
///
/// | Glass | Between the digits | Icons |
/// |---|---|---|
/// | `pdc-6x1` | points after digits 3, 4 and 5 | `battery-bottom` (with the outline), `battery-middle`, `battery-top` |
/// | `sonoff` | a point after digit 3 of each row | `°C`, `°F`, `%RH`, `V/A`, `kWh/W` |
/// | `clock-4` | a point and a colon after digit 2; points after digits 1 and 3 are inferred | |
/// | `transposed-4` | points after digits 1 and 2; the second is also the colon's lower dot | `degree` |
/// | `starburst-8` | | `1a` (D0) and `1b` (D3) to `8a` and `8b`, drawn as pointers since their looks are unknown |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Glass {
    /// `pdc-6x1`: the common module with six digits and a battery.
    #[default]
    Pdc6x1,
    /// `sonoff`: two rows of four digits, from the Sonoff POWR3 and THR3.
    Sonoff,
    /// `clock-4`: four digits with a colon.
    Clock4,
    /// `transposed-4`: four digits, one on each common, with a degree sign.
    Transposed4,
    /// `starburst-8`: eight 14-segment characters, from the Panasonic SC-HC20.
    Starburst8,
}

impl Glass {
    /// Every glass.
    pub const ALL: &[Self] = &[
        Self::Pdc6x1,
        Self::Sonoff,
        Self::Clock4,
        Self::Transposed4,
        Self::Starburst8,
    ];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Pdc6x1 => "pdc-6x1",
            Self::Sonoff => "sonoff",
            Self::Clock4 => "clock-4",
            Self::Transposed4 => "transposed-4",
            Self::Starburst8 => "starburst-8",
        }
    }

    /// The glass with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|glass| glass.name() == name)
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a glass shows at one moment. It prints as a drawing for a terminal.
///
/// ```
/// use lcd_sim::Picture;
/// use lcd_sim::ga1621::{Face, Glass};
///
/// // Segments b and c of the last digit are on SEG0, COM2 and COM1.
/// let face = Face::new(Glass::Pdc6x1, Picture::from_art(&[".", "#", "#", "."]));
/// assert_eq!(face.text(), "     1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Face {
    glass: Glass,
    picture: Picture,
}

impl Face {
    /// `glass` with the segments of `picture` lit, where x is the SEG line and y the COM line.
    pub fn new(glass: Glass, picture: Picture) -> Self {
        Self { glass, picture }
    }

    fn lit(&self) -> impl Fn(Cell) -> bool {
        |(segment, common)| self.picture.get(segment as u32, common as u32)
    }

    /// What the digits say, such as `"-12.345"`, with a line for each row.
    ///
    /// A blank digit is a space, and a pattern that is no common form of a character is `?`.
    /// A pattern that could be a digit or a letter is the digit, except that 14 segments need a
    /// slash to make `0`. A point follows its digit as `.`, a colon as `:`, both as `:.`, and a
    /// colon's upper dot alone as `˙`.
    pub fn text(&self) -> String {
        reading::text(&Layout::of(self.glass), &self.lit())
    }

    /// The lit segments of each digit, in reading order, as letters in the order `abcdefgGhijklm`.
    ///
    /// `a` to `f` go clockwise from the top, and `g` is the middle bar. Of 14 segments, `g` and `G`
    /// are that bar's left and right half, `h`, `i` and `j` the upper spokes from left to right,
    /// and `k`, `l` and `m` the lower ones.
    pub fn segments(&self) -> Vec<String> {
        let rows = Layout::of(self.glass).rows;
        rows.iter()
            .flatten()
            .map(|digit| reading::segments(digit, &self.lit()))
            .collect()
    }

    /// The names of the lit icons, in the order of the table on [`Glass`].
    pub fn icons(&self) -> Vec<&'static str> {
        let icons = Layout::of(self.glass).icons.into_iter();
        icons
            .filter(|icon| self.lit()(icon.cell))
            .map(|icon| icon.name)
            .collect()
    }

    /// The glass as it looks, as a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        paint::paint(&Layout::of(self.glass), self.lit()).to_png()
    }
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in reading::sketch(&Layout::of(self.glass), &self.lit()) {
            writeln!(f, "{}", line.trim_end())?;
        }
        match self.icons().as_slice() {
            [] => Ok(()),
            icons => writeln!(f, "[{}]", icons.join("] [")),
        }
    }
}
