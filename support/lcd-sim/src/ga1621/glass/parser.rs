//! Reads the lines of a glass file, and checks that they agree.

use std::collections::BTreeMap;

use super::description::{DescribedDigit, DescribedIcon, Description, DescriptionError, Place};
use super::words::{self, Line, Table};

/// The most digits that 128 segments make.
const MAX_DIGITS: usize = 18;
const LETTERS: &str = "abcdefgGhijklm";
const SPOKES: [char; 6] = ['h', 'i', 'j', 'k', 'l', 'm'];

type Outcome<T = ()> = Result<T, DescriptionError>;

fn at(line: usize, message: impl ToString) -> DescriptionError {
    DescriptionError {
        line,
        message: message.to_string(),
    }
}

fn check(holds: bool, line: usize, message: impl ToString) -> Outcome {
    holds.then_some(()).ok_or_else(|| at(line, message))
}

/// A word from the file, made short and safe for a terminal.
fn shown(word: &str) -> String {
    format!("{:?}", String::from_iter(word.chars().take(40)))
}

fn number(word: &str, most: usize) -> Result<usize, String> {
    let number = word.parse().ok().filter(|it| (1..=most).contains(it));
    number.ok_or_else(|| format!("{} is not a number from 1 to {most}", shown(word)))
}

/// The glass and the warnings.
pub(super) fn parse(text: &str) -> Outcome<(Description, Vec<DescriptionError>)> {
    let text = text.replace("\r\n", "\n");
    let lines = words::lines(&text);
    let header = lines.first().filter(|line| line.key == "lcd-glass");
    let header = header.ok_or_else(|| {
        let line = lines.first().map_or(1, |line| line.number);
        at(line, "a glass file starts with `lcd-glass 1`")
    })?;
    check(
        header.values() == ["1"],
        header.number,
        "only version 1 of the format is known",
    )?;
    let commons = lines.iter().find(|line| line.key == "commons");
    let commons = commons.and_then(|line| number(line.values().first()?, 4).ok());
    let (table, doubt) = Table::of(&lines, commons.unwrap_or(4));

    let mut parser = Parser::default();
    parser
        .warnings
        .extend(doubt.map(|(line, message)| at(line, message)));
    for line in &lines[1..] {
        parser.line = line.number;
        parser
            .read(line, table)
            .map_err(|message| at(line.number, message))?;
    }
    parser.finish()
}

/// What has been read so far. What can be judged only at the end is kept with its line.
#[derive(Default)]
struct Parser<'t> {
    glass: Description,
    warnings: Vec<DescriptionError>,
    line: usize,
    /// The line of each setting and address.
    seen: BTreeMap<String, usize>,
    digits: BTreeMap<usize, (usize, DescribedDigit)>,
    gauges: BTreeMap<&'t str, BTreeMap<usize, (usize, Place)>>,
    row_lengths: Vec<usize>,
    /// The number and the words of each line of units.
    units: Vec<(usize, Vec<&'t str>)>,
    /// The first line that uses each common.
    commons_used: BTreeMap<u8, usize>,
    /// The icons that share a segment with another.
    sharing: Vec<(usize, &'t str)>,
}

impl<'t> Parser<'t> {
    fn read(&mut self, line: &'t Line<'t>, table: Table) -> Result<(), String> {
        let subject = line
            .address
            .map_or(line.key.clone(), |it| format!("address {it}"));
        let earlier = self.seen.insert(subject.clone(), self.line);
        if let Some(earlier) = earlier.filter(|_| line.key != "units") {
            return Err(format!("{subject} is on line {earlier} already"));
        }
        match (&*line.key, &line.values()[..], line.address) {
            (_, _, Some(32..)) => return Err("an address is from 0 to 31".into()),
            (_, _, Some(address)) => {
                let cells = line.cells(table);
                if cells.iter().any(|cell| cell.0 > 3) {
                    return Err("an address has at most four parts, for COM0 to COM3".into());
                }
                for (bit, word) in cells {
                    self.part(word, (address as u8, bit as u8))?;
                }
            }
            ("name", ..) if !line.names().is_empty() => {
                let name = line.names().join(" ");
                self.glass.name = name.trim_end_matches(words::is_comma).to_owned();
            }
            ("commons", [count @ ("2" | "3" | "4")], _) => self.glass.commons = count.parse().ok(),
            ("commons", ..) => return Err("`commons` is 2, 3 or 4".into()),
            ("bias", [bias @ ("1/2" | "1/3")], _) => self.glass.bias = bias[2..].parse().ok(),
            ("bias", ..) => return Err("`bias` is 1/2 or 1/3".into()),
            ("rows", lengths @ [_, ..], _) => {
                let lengths = lengths.iter().map(|it| number(it, MAX_DIGITS));
                self.row_lengths = lengths.collect::<Result<_, _>>()?;
            }
            ("units", ..) if !line.names().is_empty() => self.units.push((self.line, line.names())),
            _ => {
                let expected = "`name`, `commons`, `bias`, `rows` or `units` with a value, or an address such as `12:`";
                return Err(format!("{} is not {expected}", shown(line.first())));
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
        let numbered = word.strip_prefix('.').unwrap_or(word);
        let part = numbered.trim_start_matches(|it: char| it.is_ascii_digit());
        let index = number(&numbered[..numbered.len() - part.len()], MAX_DIGITS)
            .map_err(|cause| if part == numbered { unknown() } else { cause })?;
        let (_, digit) = self
            .digits
            .entry(index)
            .or_insert((self.line, DescribedDigit::default()));
        digit.split_colon |= part == "^";
        digit.split_plus |= part == "|";
        let is_new = match (numbered != word, part) {
            (true, "") => digit.leading_point.replace(place).is_none(),
            (true, _) => return Err(unknown()),
            (_, ".") => digit.point.replace(place).is_none(),
            (_, ":") if digit.colon.is_none() => digit.colon.replace(place).is_none(),
            (_, "^") => digit.colon.replace(place).is_none(),
            (_, ":" | "_") => digit.lower_dot.replace(place).is_none(),
            (_, "-") => digit.minus.replace(place).is_none(),
            (_, "+" | "|") => digit.plus.replace(place).is_none(),
            _ => {
                // Only G differs from its small letter.
                let small = |it: char| {
                    if it == 'G' {
                        it
                    } else {
                        it.to_ascii_lowercase()
                    }
                };
                let part = String::from_iter(part.chars().map(small));
                if part.is_empty() || !part.chars().all(|it| LETTERS.contains(it)) {
                    return Err(unknown());
                }
                digit.segments.push((part.clone(), place));
                part.chars()
                    .all(|letter| letters(digit).matches(letter).count() == 1)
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
                units: Vec::new(),
            }),
        }
    }

    fn finish(mut self) -> Outcome<(Description, Vec<DescriptionError>)> {
        if self.glass.name.is_empty() {
            self.glass.name = "custom".into();
        }
        for (&common, &line) in &self.commons_used {
            check(
                self.glass.commons.is_none_or(|count| common < count),
                line,
                format_args!("the glass has no COM{common}"),
            )?;
        }
        for (expected, (&index, (line, digit))) in (1..).zip(&mut self.digits) {
            check(
                index == expected,
                *line,
                format_args!("there is a digit {index} but no digit {expected}"),
            )?;
            let about = |message| at(*line, format_args!("digit {index} {message}"));
            let doubts = finish_digit(digit).map_err(|message| about(message.to_owned()))?;
            self.warnings.extend(doubts.into_iter().map(about));
        }
        self.finish_rows()?;
        for (name, bars) in std::mem::take(&mut self.gauges) {
            for (expected, (&bar, &(line, _))) in (1..).zip(&bars) {
                check(
                    bar == expected,
                    line,
                    format_args!("{} has a bar {bar} but no bar {expected}", shown(name)),
                )?;
            }
            let places = bars.into_values().map(|(_, place)| place);
            self.glass.gauges.push((name.to_owned(), places.collect()));
        }
        for &(line, name) in &self.sharing {
            let mut icons = self.glass.icons.iter();
            check(
                icons.any(|icon| icon.name == name && icon.places.len() > 1),
                line,
                format_args!(
                    "{} shares its only segment; give the two one name",
                    shown(name)
                ),
            )?;
        }
        for (line, words) in std::mem::take(&mut self.units) {
            match self.add_units(line, &words) {
                // Version 1 of the format allows any single word after `units`.
                Err(message) if words.len() == 1 => self.warnings.push(at(line, message)),
                outcome => outcome.map_err(|message| at(line, message))?,
            }
        }
        self.warnings.sort_by_key(|warning| warning.line);
        Ok((self.glass, self.warnings))
    }

    fn finish_rows(&mut self) -> Outcome {
        let count = self.digits.len();
        match self.seen.get("rows") {
            Some(&line) => check(
                self.row_lengths.iter().sum::<usize>() == count,
                line,
                format_args!("the rows do not add up to the {count} digits"),
            )?,
            None => self.row_lengths.extend((count > 0).then_some(count)),
        }
        let mut digits = std::mem::take(&mut self.digits).into_iter();
        for &length in &self.row_lengths {
            let mut row = Vec::new();
            for (index, (line, digit)) in digits.by_ref().take(length) {
                check(
                    row.is_empty() || digit.leading_point.is_none() && digit.plus.is_none(),
                    line,
                    format_args!(
                        "digit {index} does not start a row, so no plus sign or point can stand before it"
                    ),
                )?;
                row.push(digit);
            }
            self.glass.rows.push(row);
        }
        Ok(())
    }

    fn has_icon(&self, name: &str) -> bool {
        self.glass.icons.iter().any(|icon| icon.name == name)
    }

    fn add_units(&mut self, line: usize, words: &[&str]) -> Result<(), String> {
        // A comma is a part of a word only in an icon's name.
        let split = |&word| match self.has_icon(text_and_icon(word).1) {
            true => vec![word],
            false => word
                .split(words::is_comma)
                .filter(|it| !it.is_empty())
                .collect(),
        };
        let words = Vec::from_iter(words.iter().flat_map(split));
        let row = String::from_iter(words.first().unwrap_or(&"").chars().map(words::ascii));
        let (row, units) = match &words[..] {
            [_, units @ ..] if row.parse::<usize>().is_ok() => {
                (number(&row, MAX_DIGITS)? - 1, units)
            }
            units => {
                if self.glass.rows.len() > 1 {
                    let message = "these units name no row, so they are taken for row 1; write `units 1` or `units 2` before them";
                    self.warnings.push(at(line, message));
                }
                (0, units)
            }
        };
        if units.is_empty() {
            return Err("the line names no unit".into());
        } else if row >= self.glass.rows.len() {
            return Err(format!("there is no row {}", row + 1));
        }
        for (text, names) in units.iter().map(|unit| text_and_icon(unit)) {
            let names = match self.has_icon(names) {
                true => vec![names],
                false => names.split('+').collect(),
            };
            for name in names {
                let icon = self.glass.icons.iter_mut().find(|icon| icon.name == name);
                let icon = icon.ok_or_else(|| {
                    format!(
                        "there is no icon {}; a unit is an icon's name, or such as V=volts or kW=k+W",
                        shown(name)
                    )
                })?;
                let unit = (row, text.to_owned());
                icon.unit.get_or_insert(unit.clone());
                if !icon.units.contains(&unit) {
                    icon.units.push(unit);
                }
            }
        }
        Ok(())
    }
}

/// The two sides of `V=volts`, or the same word twice.
fn text_and_icon(unit: &str) -> (&str, &str) {
    let sides = unit.split_once('=').filter(|sides| !sides.0.is_empty());
    sides.unwrap_or((unit, unit))
}

fn letters(digit: &DescribedDigit) -> String {
    digit
        .segments
        .iter()
        .map(|(letters, _)| letters.as_str())
        .collect()
}

/// Checks a digit, and says what is doubtful about it. Each message follows the digit's number.
fn finish_digit(digit: &mut DescribedDigit) -> Result<Vec<String>, &'static str> {
    let (named, mut doubts) = (letters(digit), Vec::new());
    if named.is_empty() {
        return Err("has no segment");
    } else if named.contains(SPOKES) && !named.contains('G') {
        return Err("has some of 14 segments, but no G; a middle bar in one piece is gG");
    } else if digit.lower_dot.is_some() && digit.colon.is_none() {
        return Err("has a colon's lower dot, but no upper dot");
    } else if digit.split_colon && digit.point.is_none() && digit.lower_dot.is_none() {
        return Err("has a colon's upper dot, but no point or lower dot");
    } else if digit.split_plus && digit.minus.is_none() {
        return Err("has a plus sign's upright bar, but no minus sign");
    }
    digit.split_colon &= digit.lower_dot.is_none();

    if named.contains('G') && !named.contains('g') && !named.contains(SPOKES) {
        for (letters, _) in &mut digit.segments {
            *letters = letters.replace('G', "g");
        }
        doubts.push("has no other part of 14 segments, so its G is read as g".to_owned());
    }
    let named = letters(digit);
    let all = if named.contains('G') {
        LETTERS
    } else {
        &LETTERS[..7]
    };
    let missing = String::from_iter(all.chars().filter(|&it| !named.contains(it)));
    // A half digit shows only 1, and the tied first digit of a clock only 1 and 2.
    let has_ties = digit.segments.len() < named.len();
    if !(missing.is_empty() || missing == "adefg" || missing == "f" && has_ties) {
        let list = Vec::from_iter(missing.chars().map(String::from)).join(", ");
        doubts.push(format!(
            "lacks segment {list}, so it cannot show every character"
        ));
    }
    Ok(doubts)
}
