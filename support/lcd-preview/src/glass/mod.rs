//! The GA1621's glass: a preset, or one from a file.

pub mod source;

use std::fs::File;
use std::io::{self, Read, Write};
use std::{fmt, path::Path};

use ga1621::{Bias, Commons, Digit, Gauge, Icon};
use lcd_sim::Picture;
use lcd_sim::ga1621::{DescribedDigit, DescribedIcon, Description, Face, Ga1621, Glass};

use crate::error::{Error, Result, harmless, list, shown};

const FILE_LIMIT: u64 = 64 << 10;

#[derive(Clone, Debug)]
pub enum Choice {
    Preset(Glass),
    File(Description),
}

impl Default for Choice {
    fn default() -> Self {
        Self::Preset(Glass::default())
    }
}

impl Choice {
    /// The preset with this name, or else the file.
    pub fn find(name: &Path) -> Result<Self> {
        match Glass::from_name(&name.to_string_lossy().to_ascii_lowercase()) {
            Some(preset) => Ok(Self::Preset(preset)),
            None if name.exists() => read(name).map(Self::File),
            None => Err(Error::in_file(
                name,
                format_args!(
                    "there is no such file or glass; choose from: {}, raw",
                    list(Glass::ALL)
                ),
            )),
        }
    }

    pub fn model(&self) -> Ga1621 {
        match self {
            Self::Preset(glass) => Ga1621::new().with_glass(*glass),
            Self::File(glass) => Ga1621::new().with_described_glass(glass),
        }
    }

    pub fn face(&self, picture: Picture) -> Face {
        match self {
            Self::Preset(glass) => Face::new(*glass, picture),
            Self::File(glass) => Face::described(glass, picture),
        }
    }

    /// The glass as the driver takes it. Text under the raw grid is printed for the default glass.
    pub fn for_driver(&self) -> Result<&'static ga1621::Glass> {
        match self {
            Self::Preset(Glass::Raw) => Self::default().for_driver(),
            Self::Preset(glass) => ga1621::Glass::from_name(glass.name())
                .ok_or(Error::new("the driver lacks this glass")),
            Self::File(glass) => Ok(Box::leak(Box::new(for_driver(glass)?))),
        }
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Preset(glass) => glass.name(),
            Self::File(glass) => &glass.name,
        })
    }
}

/// Reads a glass file. Its warnings go to stderr at once, since they may explain a later error.
pub fn read(path: &Path) -> Result<Description> {
    let read = || -> Result<_> {
        let mut bytes = Vec::new();
        if File::open(path)?
            .take(FILE_LIMIT + 1)
            .read_to_end(&mut bytes)? as u64
            > FILE_LIMIT
        {
            return Err(Error::new("a glass file has at most 64 KiB"));
        }
        // This follows a byte-order mark, if there is one.
        let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
        match text.lines().position(|line| {
            line.contains(['\u{FFFD}', '\0']) && (is_damaged || line.contains('\0'))
        }) {
            Some(index) => Err(Error::new(format_args!(
                "line {}: this is not UTF-8, but another encoding such as GBK or Windows-1252; save the file as UTF-8",
                index + 1
            ))),
            None => Ok(Description::parse_with_warnings(&text)?),
        }
    };
    let (glass, warnings) = read().map_err(|cause| Error::in_file(path, cause))?;
    for warning in warnings {
        let warning = harmless(&warning.to_string());
        // A closed stderr is no reason to stop.
        let _ = writeln!(io::stderr(), "warning: {}: {warning}", shown(path));
    }
    Ok(glass)
}

fn commons(count: u8) -> Commons {
    match count {
        2 => Commons::Two,
        3 => Commons::Three,
        _ => Commons::Four,
    }
}

fn bias(divisor: u8) -> Bias {
    if divisor == 2 {
        Bias::Half
    } else {
        Bias::Third
    }
}

/// The driver's glass borrows for good, which costs nothing in a run that has only one.
fn for_driver(glass: &Description) -> Result<ga1621::Glass> {
    let rows = glass
        .rows
        .iter()
        .map(|row| &*Vec::from_iter(row.iter().flat_map(digits)).leak());
    let gauges = glass
        .gauges
        .iter()
        .map(|(name, bars)| Gauge::new(name.clone().leak(), bars.clone().leak()));
    let icons = Vec::from_iter(glass.icons.iter().map(icon));
    let mut built = ga1621::Glass::new(
        glass.name.clone().leak(),
        Vec::from_iter(rows).leak(),
        icons.leak(),
        Vec::from_iter(gauges).leak(),
    )?;
    built = glass
        .commons
        .map_or(built, |count| built.with_commons(commons(count)));
    Ok(glass
        .bias
        .map_or(built, |divisor| built.with_bias(bias(divisor))))
}

/// A digit, after the point that stands before it, if any. The signs go on the first of the two.
fn digits(described: &DescribedDigit) -> Vec<Digit> {
    let parts = described
        .segments
        .iter()
        .map(|(letters, place)| (letters.as_str(), *place));
    let mut digit = Digit::parts(&Vec::from_iter(parts));
    digit = described
        .point
        .map_or(digit, |place| digit.with_point(place));
    digit = match (described.colon, described.point, described.lower_dot) {
        (Some(upper), Some(lower), _) if described.split_colon => {
            digit.with_split_colon(upper, lower)
        }
        (Some(upper), _, Some(lower)) => digit.with_colon_dots(upper, lower),
        (colon, ..) => colon.map_or(digit, |place| digit.with_colon(place)),
    };
    let mut digits = Vec::from_iter(described.leading_point.map(Digit::leading_point));
    digits.push(digit);
    let first = described
        .minus
        .map_or(digits[0], |place| digits[0].with_minus(place));
    digits[0] = match (described.plus, described.minus) {
        (Some(upright), Some(minus)) if described.split_plus => {
            first.with_split_plus(upright, minus)
        }
        (plus, _) => plus.map_or(first, |place| first.with_plus(place)),
    };
    digits
}

fn icon(described: &DescribedIcon) -> Icon {
    let units = described.units.iter();
    let units = Vec::from_iter(units.map(|(row, text)| (*row, &*text.clone().leak())));
    Icon::parts(
        described.name.clone().leak(),
        described.places.clone().leak(),
    )
    .with_units(units.leak())
}
