//! A glass as its owner describes it, and the file that holds that.

use std::collections::BTreeMap;
use std::{fmt, str::FromStr};

/// A RAM address and a data bit, which are a SEG line and a COM line.
pub type Place = (u8, u8);

/// The most digits that 128 segments make.
const MAX_DIGITS: usize = 18;

/// Which bit of RAM lights which part of a glass. It is parsed from a glass file, whose format is
/// in the manual's page on the GA1621.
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
}

/// One icon of a [`Description`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescribedIcon {
    /// The name.
    pub name: String,
    /// The bits of RAM that light it together.
    pub places: Vec<Place>,
    /// The row, from 0, of which it is a unit, and the text that stands for it.
    pub unit: Option<(usize, String)>,
}

/// What is wrong with a glass file.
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

fn check(holds: bool, line: usize, message: impl fmt::Display) -> Result<(), DescriptionError> {
    holds.then_some(()).ok_or_else(|| DescriptionError {
        line,
        message: message.to_string(),
    })
}

/// A word from the file, made short and safe for a terminal.
fn shown(word: &str) -> String {
    format!("{:?}", String::from_iter(word.chars().take(40)))
}

impl FromStr for Description {
    type Err = DescriptionError;

    fn from_str(text: &str) -> Result<Self, DescriptionError> {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let words = |line| {
            Vec::from_iter(str::split_whitespace(line).take_while(|word| !word.starts_with('#')))
        };
        let mut lines = (1..)
            .zip(text.split(['\n', '\r']).map(words))
            .filter(|(_, words)| !words.is_empty());
        let (line, first) = lines.next().unwrap_or((1, Vec::new()));
        check(
            first.first() == Some(&"lcd-glass"),
            line,
            "a glass file starts with `lcd-glass 1`",
        )?;
        check(
            first[1..] == ["1"],
            line,
            "only version 1 of the format is known",
        )?;
        let mut parser = Parser::default();
        for (line, words) in lines {
            parser.line = line;
            parser
                .read(words[0], &words[1..])
                .map_err(|message| DescriptionError { line, message })?;
        }
        parser.finish()
    }
}

/// What has been read so far. What can be judged only at the end is kept with its line.
#[derive(Default)]
struct Parser<'t> {
    glass: Description,
    line: usize,
    /// The line of each setting and address.
    seen: BTreeMap<String, usize>,
    digits: BTreeMap<usize, (usize, DescribedDigit)>,
    gauges: BTreeMap<&'t str, BTreeMap<usize, (usize, Place)>>,
    row_lengths: Vec<usize>,
    /// Each unit's line, row, text and icon.
    units: Vec<(usize, usize, &'t str, &'t str)>,
    /// The first line that uses each common.
    commons_used: BTreeMap<u8, usize>,
    /// The icons that share a segment with another.
    sharing: Vec<(usize, &'t str)>,
}

fn number(word: &str, most: usize) -> Result<usize, String> {
    let number = word.parse().ok().filter(|it| (1..=most).contains(it));
    number.ok_or_else(|| format!("{} is not a number from 1 to {most}", shown(word)))
}

impl<'t> Parser<'t> {
    fn read(&mut self, key: &str, values: &[&'t str]) -> Result<(), String> {
        let address = key.strip_suffix(':').and_then(|it| it.parse::<u8>().ok());
        let subject = address.map_or(key.to_owned(), |address| format!("address {address}"));
        if let Some(earlier) = self
            .seen
            .insert(subject.clone(), self.line)
            .filter(|_| key != "units")
        {
            return Err(format!("{subject} is on line {earlier} already"));
        }
        match (key, values, address) {
            (_, _, Some(32..)) => return Err("an address is from 0 to 31".into()),
            (_, [_, _, _, _, _, ..], Some(_)) => {
                return Err("an address has at most four parts, for COM0 to COM3".into());
            }
            (_, _, Some(address)) => {
                return (0..)
                    .zip(values)
                    .try_for_each(|(bit, word)| self.part(word, (address, bit)));
            }
            ("name", [_, ..], _) => self.glass.name = values.join(" "),
            ("commons", [count @ ("2" | "3" | "4")], _) => self.glass.commons = count.parse().ok(),
            ("commons", ..) => return Err("`commons` is 2, 3 or 4".into()),
            ("bias", [bias @ ("1/2" | "1/3")], _) => self.glass.bias = bias[2..].parse().ok(),
            ("bias", ..) => return Err("`bias` is 1/2 or 1/3".into()),
            ("rows", [_, ..], _) => {
                self.row_lengths = values
                    .iter()
                    .map(|it| number(it, MAX_DIGITS))
                    .collect::<Result<_, _>>()?
            }
            ("units", [row, units @ ..], _) => {
                for unit in units {
                    let (text, icon) = unit
                        .split_once('=')
                        .filter(|it| !it.0.is_empty())
                        .unwrap_or((unit, unit));
                    self.units
                        .push((self.line, number(row, MAX_DIGITS)? - 1, text, icon));
                }
            }
            _ => {
                let expected = "`name`, `commons`, `bias`, `rows` or `units` with a value, or an address such as `12:`";
                return Err(format!("{} is not {expected}", shown(key)));
            }
        }
        Ok(())
    }

    fn part(&mut self, word: &'t str, place: Place) -> Result<(), String> {
        if word == "-" {
            return Ok(());
        }
        self.commons_used.entry(place.1).or_insert(self.line);
        let unknown = || {
            format!(
                "{} is not a part such as 1a, 1bc, 1., 1:, 1-, [icon], [gauge]1 or -",
                shown(word)
            )
        };
        let twice = || format!("{} names a part that is in the file already", shown(word));
        if let Some((names, bar)) = word.strip_prefix('[').and_then(|it| it.rsplit_once(']')) {
            if names
                .split("][")
                .any(|name| name.is_empty() || name.len() > 64 || name.contains(['[', ']']))
            {
                return Err(unknown());
            } else if bar.is_empty() {
                names
                    .split("][")
                    .for_each(|name| self.icon(name, place, names.len() > name.len()));
                return Ok(());
            }
            let earlier = self
                .gauges
                .entry(names)
                .or_default()
                .insert(number(bar, 128)?, (self.line, place));
            return earlier.map_or(Ok(()), |_| Err(twice()));
        }
        let part = word.trim_start_matches(|it: char| it.is_ascii_digit());
        let index = number(&word[..word.len() - part.len()], MAX_DIGITS)
            .map_err(|cause| if part == word { unknown() } else { cause })?;
        let (_, digit) = self
            .digits
            .entry(index)
            .or_insert((self.line, DescribedDigit::default()));
        digit.split_colon |= part == "^";
        let is_new = match part {
            "." => digit.point.replace(place).is_none(),
            ":" | "^" => digit.colon.replace(place).is_none(),
            "-" => digit.minus.replace(place).is_none(),
            _ if part.is_empty() || !part.chars().all(|it| "abcdefgGhijklm".contains(it)) => {
                return Err(unknown());
            }
            _ => {
                digit.segments.push((part.to_owned(), place));
                part.chars()
                    .all(|letter| digit.letters().matches(letter).count() == 1)
            }
        };
        if is_new { Ok(()) } else { Err(twice()) }
    }

    fn icon(&mut self, name: &'t str, place: Place, is_shared: bool) {
        self.sharing.extend(is_shared.then_some((self.line, name)));
        match self.glass.icons.iter_mut().find(|icon| icon.name == name) {
            Some(icon) => icon.places.push(place),
            None => self.glass.icons.push(DescribedIcon {
                name: name.to_owned(),
                places: vec![place],
                unit: None,
            }),
        }
    }

    fn finish(self) -> Result<Description, DescriptionError> {
        let mut glass = self.glass;
        if glass.name.is_empty() {
            glass.name = "custom".into();
        }
        for (&common, &line) in &self.commons_used {
            check(
                glass.commons.is_none_or(|count| common < count),
                line,
                format_args!("the glass has no COM{common}"),
            )?;
        }
        for (expected, (&index, (line, digit))) in (1..).zip(&self.digits) {
            let letters = digit.letters();
            check(
                index == expected,
                *line,
                format_args!("there is a digit {index} but no digit {expected}"),
            )?;
            check(
                !letters.is_empty(),
                *line,
                format_args!("digit {index} has no segment"),
            )?;
            check(
                letters.contains('G') || !letters.contains(['h', 'i', 'j', 'k', 'l', 'm']),
                *line,
                format_args!("digit {index} has some of 14 segments, but no G"),
            )?;
            check(
                !digit.split_colon || digit.point.is_some(),
                *line,
                format_args!("digit {index} has a colon's upper dot, but no point"),
            )?;
        }
        let (count, mut lengths) = (self.digits.len(), self.row_lengths);
        match self.seen.get("rows") {
            Some(&line) => check(
                lengths.iter().sum::<usize>() == count,
                line,
                format_args!("the rows do not add up to the {count} digits"),
            )?,
            None => lengths.extend((count > 0).then_some(count)),
        }
        let mut digits = self.digits.into_values().map(|(_, digit)| digit);
        glass.rows = lengths
            .iter()
            .map(|&length| digits.by_ref().take(length).collect())
            .collect();
        for (name, bars) in self.gauges {
            for (expected, (&bar, &(line, _))) in (1..).zip(&bars) {
                check(
                    bar == expected,
                    line,
                    format_args!("{} has a bar {bar} but no bar {expected}", shown(name)),
                )?;
            }
            glass.gauges.push((
                name.to_owned(),
                bars.into_values().map(|(_, place)| place).collect(),
            ));
        }
        for (line, name) in self.sharing {
            let has_more = glass
                .icons
                .iter()
                .any(|icon| icon.name == name && icon.places.len() > 1);
            check(
                has_more,
                line,
                format_args!(
                    "{} shares its only segment; give the two one name",
                    shown(name)
                ),
            )?;
        }
        for (line, row, text, name) in self.units {
            check(
                row < lengths.len(),
                line,
                format_args!("there is no row {}", row + 1),
            )?;
            let icon = glass.icons.iter_mut().find(|icon| icon.name == name);
            let is_new = icon.map(|icon| icon.unit.replace((row, text.to_owned())).is_none());
            check(
                is_new.is_some(),
                line,
                format_args!("there is no icon {}", shown(name)),
            )?;
            check(
                is_new == Some(true),
                line,
                format_args!("{} is a unit already", shown(name)),
            )?;
        }
        Ok(glass)
    }
}

impl DescribedDigit {
    fn letters(&self) -> String {
        self.segments
            .iter()
            .map(|(letters, _)| letters.as_str())
            .collect()
    }
}
