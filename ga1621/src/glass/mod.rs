//! Which bit of RAM lights which part of a glass.

mod check;
mod digit;
mod presets;
mod slot;

pub use digit::Digit;
pub(crate) use digit::{COLON, POINT, pattern};
use slot::Slot;

use crate::{Commons, GlassError, Segment};

/// Describes a [`Glass`], and checks it at compile time.
///
/// Each row lists its [`Digit`]s from left to right. `icons` and `gauges` may be left out.
///
/// ```
/// use ga1621::{Config, Digit, Gauge, Glass, Icon};
///
/// const METER: Glass = ga1621::glass! {
///     name: "meter",
///     rows: [[
///         Digit::packed(0, "defa -cgb").with_point((3, 0)),
///         Digit::packed(2, "defa -cgb"),
///     ]],
///     icons: [Icon::new("volts", (1, 0))],
///     gauges: [Gauge::new("signal", &[(4, 0), (4, 1), (4, 2)])],
/// };
/// const CONFIG: Config = Config::new(&METER);
/// ```
///
/// A glass that uses a segment twice does not compile:
///
/// ```compile_fail,E0080
/// # use ga1621::{Digit, Glass, Icon};
/// const METER: Glass = ga1621::glass! {
///     name: "meter",
///     rows: [[Digit::packed(0, "defa -cgb")]],
///     icons: [Icon::new("volts", (1, 1))], // This is segment c.
/// };
/// ```
///
/// Nor does one with an address above 31:
///
/// ```compile_fail,E0080
/// # use ga1621::{Digit, Glass};
/// const METER: Glass = ga1621::glass! {
///     name: "meter",
///     rows: [[Digit::packed(31, "defa -cgb")]],
/// };
/// ```
///
/// Nor one with a bit above 3:
///
/// ```compile_fail,E0080
/// # use ga1621::{Digit, Glass};
/// const METER: Glass = ga1621::glass! {
///     name: "meter",
///     rows: [[Digit::packed(0, "defa -cgb").with_point((2, 4))]],
/// };
/// ```
#[macro_export]
macro_rules! glass {
    (
        name: $name:expr,
        rows: [$([$($digit:expr),* $(,)?]),* $(,)?]
        $(, icons: [$($icon:expr),* $(,)?])?
        $(, gauges: [$($gauge:expr),* $(,)?])?
        $(,)?
    ) => {
        const {
            match $crate::Glass::new(
                $name,
                const { &[$(&[$($digit),*]),*] },
                const { &[$($($icon),*)?] },
                const { &[$($($gauge),*)?] },
            ) {
                ::core::result::Result::Ok(glass) => glass,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}

/// A glass: its rows of digits, its icons and its gauges. Describe your own with
/// [`glass!`](crate::glass!).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glass {
    name: &'static str,
    rows: &'static [&'static [Digit]],
    icons: &'static [Icon],
    gauges: &'static [Gauge],
    commons: Commons,
}

impl Glass {
    /// No row is longer, since 128 segments make at most this many digits.
    pub(crate) const MAX_DIGITS: usize = 128 / 7;

    /// Checks a description. [`glass!`](crate::glass!) does so at compile time.
    ///
    /// # Errors
    ///
    /// Fails with the first mistake in it.
    pub const fn new(
        name: &'static str,
        rows: &'static [&'static [Digit]],
        icons: &'static [Icon],
        gauges: &'static [Gauge],
    ) -> Result<Self, GlassError> {
        match check::check(rows, icons, gauges) {
            Ok(commons) => Ok(Self {
                name,
                rows,
                icons,
                gauges,
                commons,
            }),
            Err(error) => Err(error),
        }
    }

    /// The name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The rows from the top, each with its digits from the left.
    pub const fn rows(&self) -> &'static [&'static [Digit]] {
        self.rows
    }

    /// The icons.
    pub const fn icons(&self) -> &'static [Icon] {
        self.icons
    }

    /// The gauges.
    pub const fn gauges(&self) -> &'static [Gauge] {
        self.gauges
    }

    /// The fewest commons that reach every segment.
    pub const fn commons(&self) -> Commons {
        self.commons
    }
}

/// A symbol with a segment of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Icon {
    name: &'static str,
    slot: Slot,
}

impl Icon {
    /// The icon at `(address, bit)`.
    pub const fn new(name: &'static str, segment: (u8, u8)) -> Self {
        Self {
            name,
            slot: Slot::new(segment),
        }
    }

    /// The name that [`Frame::set_icon`](crate::Frame::set_icon) takes.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) const fn segment(&self) -> Option<Segment> {
        self.slot.segment()
    }
}

/// Bars that light in order, as in a battery or signal symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gauge {
    name: &'static str,
    bars: &'static [(u8, u8)],
}

impl Gauge {
    /// The gauge with a bar at each `(address, bit)`, the first to light first.
    pub const fn new(name: &'static str, bars: &'static [(u8, u8)]) -> Self {
        Self { name, bars }
    }

    /// The name that [`Frame::set_gauge`](crate::Frame::set_gauge) takes.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// How many bars it has.
    pub const fn bars(&self) -> usize {
        self.bars.len()
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> + use<> {
        self.bars.iter().filter_map(|&bar| Slot::new(bar).segment())
    }
}
