//! A user's word on which signal a wire is.

use std::{fmt, str::FromStr};

use super::error::{harmless, quote};
use super::{Error, ErrorKind};
use crate::Wire;

/// Says which signal of a capture a wire is. It is parsed from `WIRE=NAME`.
///
/// | Mapping | Meaning |
/// |---|---|
/// | `wr=D8` | the signal `D8`, in any scope; letter case, spaces and underscores matter only to tell two apart |
/// | `wr=dut.strobe` | `strobe` in a scope `dut` |
/// | `rs=gpio[3]` | one bit of a vector |
/// | `d=port`, `d=gpio[11:4]` | all the data wires, with the lowest index as `d0` |
/// | `d=Channel_0..7`, `d=D3,D1,D2,D0` | the data wires from `d0` on, as a range in either direction or a list |
/// | `cs,wr,data=CH0..2`, `cs=CH0,wr=CH1` | several wires |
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
pub struct Mapping(pub(super) Vec<Pair>);

/// One wire, or the data bus, and the name of its signal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pair {
    /// `None` stands for the data bus.
    pub wire: Option<Wire>,
    pub name: String,
}

impl Pair {
    pub fn error(&self, reason: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Mapping, format!("cannot map {self}: {reason}"))
    }
}

/// The names in a list such as `a,b` or `CH7..0`.
pub(super) fn expand(list: &str) -> Vec<String> {
    let mut names = Vec::new();
    for item in list.split(',').map(str::trim) {
        let range = || {
            let (first, last) = item.split_once("..")?;
            let stem = first.trim_end_matches(|it: char| it.is_ascii_digit());
            let last = last.trim_start_matches('=');
            let ends = [
                &first[stem.len()..],
                last.strip_prefix(stem).unwrap_or(last),
            ];
            Some((
                stem,
                ends[0].len().min(ends[1].len()),
                ends[0].parse::<u8>().ok()?,
                ends[1].parse::<u8>().ok()?,
            ))
        };
        let Some((stem, digits, first, last)) = range() else {
            names.push(item.to_owned());
            continue;
        };
        let number = |step| {
            if first <= last {
                first + step
            } else {
                first - step
            }
        };
        names.extend(
            (0..=first.abs_diff(last)).map(|step| format!("{stem}{:0digits$}", number(step))),
        );
    }
    names
}

fn wire(name: &str) -> Result<Option<Wire>, Error> {
    if name.eq_ignore_ascii_case("d") || name.eq_ignore_ascii_case("db") {
        return Ok(None);
    }
    let unknown = |cause| {
        Error::new(
            ErrorKind::Mapping,
            harmless(&format!("{cause}, or d for all the data wires")),
        )
    };
    name.parse().map(Some).map_err(unknown)
}

impl FromStr for Mapping {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refusal = |reason| Error::new(ErrorKind::Mapping, format!("{} {reason}", quote(text)));
        let (mut pairs, mut remaining) = (Vec::new(), Some(text));
        while let Some(text) = remaining.take() {
            let halves = text
                .split_once('=')
                .filter(|(_, names)| !names.trim().is_empty());
            let (wires, mut names) =
                halves.ok_or_else(|| refusal("is not of the form WIRE=NAME"))?;
            // Another `=` belongs to the wire after the last comma before it.
            if let Some(comma) = names
                .replace("..=", "...")
                .split_once('=')
                .and_then(|(before, _)| before.rfind(','))
            {
                (names, remaining) = (&names[..comma], Some(&names[comma + 1..]));
            }
            let wires = expand(wires);
            let names = if wires.len() == 1 {
                vec![names.trim().to_owned()]
            } else {
                expand(names)
            };
            if wires.len() != names.len() {
                return Err(refusal("does not have a name for each wire"));
            }
            for (wire_name, name) in wires.iter().zip(names) {
                pairs.push(Pair {
                    wire: wire(wire_name)?,
                    name: harmless(&name),
                });
            }
        }
        Ok(Self(pairs))
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.wire.map_or("d", Wire::name), self.name)
    }
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(Pair::to_string)).join(","))
    }
}
