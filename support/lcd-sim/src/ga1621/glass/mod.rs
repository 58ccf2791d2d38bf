//! Segment glasses, and what a picture looks like on them.

mod arrange;
mod description;
mod layout;
mod paint;
mod parser;
mod reading;
mod shapes;
mod words;

use std::fmt;

use crate::Picture;
pub use description::{DescribedDigit, DescribedIcon, Description, DescriptionError, Place};
use layout::{Cell, Layout};

/// A glass wired to the chip. All want 1/3 bias and four commons. For any other, see
/// [`Description`].
///
/// | Glass | Between the digits | Icons |
/// |---|---|---|
/// | `pdc-6x1` | points after digits 3, 4 and 5 | `battery-bottom` (with the outline), `battery-middle`, `battery-top` |
/// | `sonoff` | a point after digit 3 of each row | `°C`, `°F`, `%RH`, `V/A`, `kWh/W` |
/// | `clock-4` | a point and a colon after digit 2; points after digits 1 and 3 are inferred | |
/// | `transposed-4` | points after digits 1 and 2; the second is also the colon's lower dot | `degree` |
/// | `starburst-8` | | `1a` (D0) and `1b` (D3) to `8a` and `8b`, drawn as pointers since their looks are unknown |
/// | `lcm0844`, `lcm88128` | three numbers, drawn as rows; points after digits 1, 2, 6 and 7, and after 4 on the second | dozens, drawn as their names |
/// | `lcm59011` | a colon after digit 2 | fifteen, drawn as their names |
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
    /// `lcm0844`: an inverter's display, with numbers of three, two and three digits.
    Lcm0844,
    /// `lcm88128`: the same digits, with other icons.
    Lcm88128,
    /// `lcm59011`: four digits with a colon, a battery and a signal gauge.
    Lcm59011,
    /// `raw`: no real glass, but a grid of the SEG and COM lines. Each bit is an icon such as `(12,
    /// 3)`.
    Raw,
}

impl Glass {
    /// Every real glass.
    pub const ALL: &[Self] = &[
        Self::Pdc6x1,
        Self::Sonoff,
        Self::Clock4,
        Self::Transposed4,
        Self::Starburst8,
        Self::Lcm0844,
        Self::Lcm88128,
        Self::Lcm59011,
    ];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Pdc6x1 => "pdc-6x1",
            Self::Sonoff => "sonoff",
            Self::Clock4 => "clock-4",
            Self::Transposed4 => "transposed-4",
            Self::Starburst8 => "starburst-8",
            Self::Lcm0844 => "lcm0844",
            Self::Lcm88128 => "lcm88128",
            Self::Lcm59011 => "lcm59011",
            Self::Raw => "raw",
        }
    }

    /// The glass with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .chain([Self::Raw])
            .find(|glass| glass.name() == name)
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A glass of either kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum AnyGlass {
    Preset(Glass),
    Described(Description),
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
    pub(super) glass: AnyGlass,
    pub(super) picture: Picture,
}

impl Face {
    /// `glass` with the segments of `picture` lit, where x is the SEG line and y the COM line.
    pub fn new(glass: Glass, picture: Picture) -> Self {
        Self {
            glass: AnyGlass::Preset(glass),
            picture,
        }
    }

    /// The same for a glass of your own. Its icons are drawn as their names, and each bar of a
    /// gauge is an icon such as `battery-1`.
    pub fn described(glass: &Description, picture: Picture) -> Self {
        Self {
            glass: AnyGlass::Described(glass.clone()),
            picture,
        }
    }

    fn layout(&self) -> Layout {
        match &self.glass {
            AnyGlass::Preset(glass) => Layout::of(*glass),
            AnyGlass::Described(glass) => arrange::described(glass),
        }
    }

    fn lit(&self) -> impl Fn(Cell) -> bool {
        |(segment, common)| self.picture.get(segment as u32, common as u32)
    }

    /// What the digits say, such as `"-12.345"`, with a line for each row.
    ///
    /// A blank digit is a space, and a pattern that is no common form of a character is `?`. A
    /// pattern that could be a digit or a letter is the digit, except that 14 segments need a slash
    /// to make `0`. A point follows its digit as `.`, a colon as `:`, both as `:.`, and a colon's
    /// upper or lower dot alone as `˙` or `˳`. A glass's own signs, and a point before a row, come
    /// before their digit if they are lit. A plus sign's upright bar alone is `|`.
    pub fn text(&self) -> String {
        reading::text(&self.layout(), &self.lit())
    }

    /// The lit segments of each digit, in reading order, as letters in the order `abcdefgGhijklm`.
    ///
    /// `a` to `f` go clockwise from the top, and `g` is the middle bar. Of 14 segments, `g` and `G`
    /// are that bar's left and right half, `h`, `i` and `j` the upper spokes from left to right,
    /// and `k`, `l` and `m` the lower ones.
    pub fn segments(&self) -> Vec<String> {
        let rows = self.layout().rows;
        rows.iter()
            .flatten()
            .map(|digit| reading::segments(digit, &self.lit()))
            .collect()
    }

    /// The names of the lit icons, in the order of the table on [`Glass`]. A glass from a file has
    /// its gauges' bars first.
    pub fn icons(&self) -> Vec<&'static str> {
        let icons = self.layout().icons.into_iter();
        icons
            .filter(|icon| icon.is_lit(self.lit()))
            .map(|icon| icon.name)
            .collect()
    }

    /// The glass as it looks, as a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        paint::paint(&self.layout(), self.lit()).to_png()
    }
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.glass == AnyGlass::Preset(Glass::Raw) {
            return writeln!(f, "{}", reading::grid(&self.lit()).join("\n"));
        }
        for line in reading::sketch(&self.layout(), &self.lit()) {
            writeln!(f, "{}", line.trim_end())?;
        }
        match self.icons().as_slice() {
            [] => Ok(()),
            icons => writeln!(f, "[{}]", icons.join("] [")),
        }
    }
}
