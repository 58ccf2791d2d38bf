//! Which bit of RAM lights which part of a glass.

mod check;
mod digit;
mod inverters;
mod presets;
mod slot;
mod symbols;

pub use digit::Digit;
pub(crate) use digit::{COLON, POINT, SHAPE, SIGN, pattern};
pub use symbols::{Gauge, Icon};

use crate::memory::Memory;
use crate::{Bias, Commons, GlassError};

/// Describes a [`Glass`], and checks it at compile time.
///
/// Each row lists its [`Digit`]s from left to right. `icons` and `gauges` may be left out, and so
/// may `commons` and `bias`, which [`Config::new`](crate::Config::new) takes.
///
/// ```
/// use ga1621::{Bias, Commons, Config, Digit, Gauge, Glass, Icon};
///
/// const METER: Glass = ga1621::glass! {
///     name: "meter",
///     rows: [[
///         Digit::packed(0, "defa -cgb").with_point((3, 0)),
///         Digit::packed(2, "defa -cgb"),
///     ]],
///     icons: [Icon::new("volts", (1, 0))],
///     gauges: [Gauge::new("signal", &[(4, 0), (4, 1), (4, 2)])],
///     commons: Commons::Four,
///     bias: Bias::Third,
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
        $(, commons: $commons:expr)?
        $(, bias: $bias:expr)?
        $(,)?
    ) => {
        const {
            match $crate::Glass::new(
                $name,
                const { &[$(&[$($digit),*]),*] },
                const { &[$($($icon),*)?] },
                const { &[$($($gauge),*)?] },
            ) {
                ::core::result::Result::Ok(glass) => glass$(.with_commons($commons))?$(.with_bias($bias))?,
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
    pub(crate) stated_commons: Option<Commons>,
    pub(crate) stated_bias: Option<Bias>,
}

impl Glass {
    /// No row is longer, since 128 segments make at most this many whole digits.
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
                stated_commons: None,
                stated_bias: None,
            }),
            Err(error) => Err(error),
        }
    }

    /// States how many commons the glass has, for [`Config::new`](crate::Config::new).
    #[must_use]
    pub const fn with_commons(self, commons: Commons) -> Self {
        Self {
            stated_commons: Some(commons),
            ..self
        }
    }

    /// States the bias that the glass is made for, for [`Config::new`](crate::Config::new).
    #[must_use]
    pub const fn with_bias(self, bias: Bias) -> Self {
        Self {
            stated_bias: Some(bias),
            ..self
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

    /// A bit for each address that has a segment.
    pub(crate) fn addresses(&self) -> u32 {
        let mut all = Memory::BLANK;
        for row in self.rows {
            for digit in *row {
                digit.draw(&mut all, u32::MAX, u32::MAX);
            }
        }
        for icon in self.icons {
            icon.draw(&mut all, true);
        }
        for gauge in self.gauges {
            gauge.segments().for_each(|bar| all.set(bar, true));
        }
        all.differences(&Memory::BLANK)
    }
}
