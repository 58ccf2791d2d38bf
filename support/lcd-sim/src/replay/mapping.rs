//! A user's word on which signal a wire is.

use std::{fmt, str::FromStr};

use super::error::quote;
use super::{Error, ErrorKind};
use crate::Wire;

/// Says which signal of a capture a wire is. It is parsed from `WIRE=NAME`.
///
/// | Mapping | Meaning |
/// |---|---|
/// | `wr=D8` | the signal `D8`, in any scope; letter case matters only to tell two apart |
/// | `wr=dut.strobe` | `strobe` in a scope `dut` |
/// | `rs=gpio[3]` | one bit of a vector |
/// | `d=port`, `d=gpio[11:4]` | all the data wires, with the lowest index as `d0` |
/// | `cs=low`, `rst=high` | a fixed level, unless a signal has that name |
///
/// A signal that is mapped is not taken for any other wire, whatever its name.
///
/// ```
/// use lcd_sim::replay::Mapping;
///
/// assert!("wr=D8".parse::<Mapping>().is_ok());
/// assert!("strobe=D8".parse::<Mapping>().is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    /// `None` stands for the data bus.
    pub(super) wire: Option<Wire>,
    pub(super) name: String,
}

impl Mapping {
    pub(super) fn error(&self, reason: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Mapping, format!("cannot map {self}: {reason}"))
    }
}

impl FromStr for Mapping {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let halves = text
            .split_once('=')
            .map(|(wire, name)| (wire.trim(), name.trim()));
        let Some((wire, name)) = halves.filter(|(_, name)| !name.is_empty()) else {
            let message = format!("{} is not of the form WIRE=NAME", quote(text));
            return Err(Error::new(ErrorKind::Mapping, message));
        };
        let wire = match &*wire.to_ascii_lowercase() {
            "d" | "db" => None,
            _ => Some(wire.parse().map_err(|unknown| {
                Error::new(
                    ErrorKind::Mapping,
                    format!("{unknown}, or d for all the data wires"),
                )
            })?),
        };
        Ok(Self {
            wire,
            name: name.to_owned(),
        })
    }
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.wire.map_or("d", Wire::name), self.name)
    }
}
