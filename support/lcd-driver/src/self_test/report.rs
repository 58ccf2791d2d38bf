//! What a self-test found, and the words for it.

use core::fmt::{self, Display, Formatter};

use crate::Shortcuts;

/// Whether a chip answers on its bus, and if it does not, why.
///
/// Data lines are numbered from D0. If several are at fault, the verdict names one of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WiringVerdict {
    /// The chip stores what it is sent, and gives it back.
    Sound,
    /// Nothing drives the data lines when they are read.
    #[default]
    NoAnswer,
    /// A data line keeps one level. On a port with pull-ups, an open line is stuck high.
    StuckLine {
        /// The line.
        line: u8,
        /// Whether the level is high.
        high: bool,
    },
    /// A data line does not reach the chip.
    OpenLine {
        /// The line.
        line: u8,
    },
    /// Two data lines are swapped.
    SwappedLines {
        /// The lower line.
        first: u8,
        /// The higher line.
        second: u8,
    },
    /// The one data line of a serial bus is always low.
    SerialLineLow,
    /// Something answers, but not with what was written, and no one line explains it.
    Garbled,
}

impl Display for WiringVerdict {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Sound => f.write_str("The chip answers, and no data line is at fault."),
            Self::NoAnswer => f.write_str(
                "No chip answers. Check the supply, reset, chip select, the strobes or clocks, \
                 and the straps that choose the bus.",
            ),
            Self::StuckLine { line, high } => {
                let level = if high { "high" } else { "low" };
                write!(
                    f,
                    "Data line D{line} is stuck {level}. Look for a short or a break."
                )
            }
            Self::OpenLine { line } => {
                write!(f, "Data line D{line} is open: it does not reach the chip.")
            }
            Self::SwappedLines { first, second } => {
                write!(f, "Data lines D{first} and D{second} are swapped.")
            }
            Self::SerialLineLow => f.write_str(
                "The data line is stuck low. Look for a short, a missing pull-up or a chip with \
                 no supply.",
            ),
            Self::Garbled => f.write_str(
                "Something answers, but not with what was written. Check the control lines, the \
                 order of the data lines and the chip in the `Config`, and try a `Slowed` bus.",
            ),
        }
    }
}

/// The two register maps that modules sold as RA8802 have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RegisterMap {
    /// That of the RA8802 and RA8820.
    Ra8802,
    /// That of the RA8803 and RA8822.
    Ra8803,
}

/// What a driver's `self_test` found. It prints as plain sentences, with `{}` or through defmt.
///
/// The test sees the chip and not the glass, so it says nothing about the contrast voltage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub struct SelfTestReport {
    /// Whether the chip answers. The other findings need this to be [`WiringVerdict::Sound`].
    pub wiring: WiringVerdict,
    /// Whether the first byte of a memory read is stale. The driver allows for that from now on.
    pub needs_dummy_read: bool,
    /// The RAM of an RA8835, in KiB.
    pub ram_kib: Option<u8>,
    /// The register map of an RA8802 or one of its relatives.
    pub register_map: Option<RegisterMap>,
    /// Whether the `Config` asks for more RAM, another register map, or a shortcut that failed.
    pub contradicts_config: bool,
    /// The shortcuts that work on this panel, for `Config::with_shortcuts`.
    pub shortcuts: Shortcuts,
    /// The shortcuts that were tried and do not work.
    pub failed_shortcuts: Shortcuts,
}

impl SelfTestReport {
    /// Whether the wiring is sound and the `Config` suits the chip.
    pub fn passed(&self) -> bool {
        self.wiring == WiringVerdict::Sound && !self.contradicts_config
    }
}

impl Display for SelfTestReport {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.wiring.fmt(f)?;
        if self.needs_dummy_read {
            f.write_str("\nReading its memory needs a dummy read first.")?;
        }
        if let Some(kib) = self.ram_kib {
            write!(f, "\nIt has {kib} KiB of RAM: use `with_ram_kib({kib})`.")?;
        }
        if let Some(map) = self.register_map {
            f.write_str(match map {
                RegisterMap::Ra8802 => {
                    "\nIt has the register map of `Chip::Ra8802` and `Chip::Ra8820`."
                }
                RegisterMap::Ra8803 => {
                    "\nIt has the register map of `Chip::Ra8803` and `Chip::Ra8822`."
                }
            })?;
        }
        for (name, _) in self.shortcuts.iter_names() {
            write!(f, "\n`Shortcuts::{name}` works on this panel.")?;
        }
        for (name, _) in self.failed_shortcuts.iter_names() {
            write!(f, "\n`Shortcuts::{name}` does not work on this panel.")?;
        }
        if self.contradicts_config {
            f.write_str("\nThe `Config` says otherwise: change it to match.")?;
        }
        Ok(())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for SelfTestReport {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::Display2Format(self).format(f);
    }
}
