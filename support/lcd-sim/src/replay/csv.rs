//! CSV files with a column of times, and a row for each change or each sample.

use std::borrow::Cow;

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::error::quote;
use super::period::{Period, parse_rate};
use super::sample::{Digit, State, TIME_LIMIT};
use super::signal::Signal;
use super::text::Text;
use super::{Error, ErrorKind, Note, NoteKind, Report, Session};

const ROW_LIMIT: usize = 64 << 10;
const COLUMN_LIMIT: usize = 1_024;

/// The heading of the first column, in any of its spellings, and what follows it on its line.
fn after_time(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '"', '\'']);
    let time = line.get(..4).filter(|it| it.eq_ignore_ascii_case("time"));
    let length = time.map(str::len).or(["时间", "時間"]
        .into_iter()
        .find(|it| line.starts_with(it))
        .map(str::len))?;
    line.get(length..)
        .filter(|it| it.contains([',', ';', '\t']))
}

/// What comes before the rows.
pub(super) struct Preamble {
    delimiter: u8,
    rate: Option<u64>,
    /// The bytes and the lines before the headings.
    bytes: usize,
    lines: u64,
}

impl Preamble {
    /// Looks for the headings in the start of a file, after any comments or titles.
    pub fn find(start: &[u8]) -> Option<Self> {
        let (start, mut rate, mut bytes) = (std::str::from_utf8(start).ok()?, None, 0);
        for line in start.split_inclusive(['\n', '\r']) {
            if let Some(headings) = after_time(line) {
                let delimiter = headings.bytes().find(|it| b",;\t".contains(it))?;
                let lines = start[..bytes].matches('\n').count() as u64;
                return Some(Self {
                    delimiter,
                    rate,
                    bytes,
                    lines,
                });
            }
            if let Some((_, stated)) = line.to_ascii_lowercase().split_once("sample rate:") {
                rate = parse_rate(stated.trim_matches(|it: char| !it.is_ascii_alphanumeric()));
            }
            bytes += line.len();
        }
        None
    }
}

/// The rows of a file, in bounded memory.
struct Rows<'a> {
    text: Text<'a>,
    offset: usize,
    reader: Reader,
    cells: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
    line: u64,
}

impl Rows<'_> {
    /// Moves to the next row, and returns whether there is one.
    fn advance(&mut self) -> Result<bool, Error> {
        let mut written = 0;
        self.count = 0;
        loop {
            // The reader takes an empty input for the end of the file.
            while self.offset == self.text.chunk().len() && !self.text.is_last() {
                self.text.refill()?;
                self.offset = 0;
            }
            let input = &self.text.chunk()[self.offset..];
            let (result, read, more, ends) = self.reader.read_record(
                input,
                &mut self.cells[written..],
                &mut self.ends[self.count..],
            );
            self.line = self.reader.line() - u64::from(input[..read].ends_with(b"\n"));
            (self.offset, written, self.count) =
                (self.offset + read, written + more, self.count + ends);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::Record => return Ok(true),
                ReadRecordResult::End => return Ok(false),
                _ => {
                    let message = "a row is beyond the limit of 64 KiB or 1,024 columns; is a quote left open?";
                    return Err(Error::new(ErrorKind::TooLarge, message).at(self.line));
                }
            }
        }
    }

    fn cell(&self, index: usize) -> Option<&[u8]> {
        let end = *self.ends[..self.count].get(index)?;
        let cell = self.cells[index.checked_sub(1).map_or(0, |it| self.ends[it])..end].trim_ascii();
        // After a space, a quote is no quote to the reader.
        Some(match cell {
            [b'"', inside @ .., b'"'] => inside,
            _ => cell,
        })
    }

    #[cold]
    fn error(&self, kind: ErrorKind, message: String) -> Error {
        if self.text.is_last() && self.offset == self.text.chunk().len() {
            Error::new(
                ErrorKind::Truncated,
                "the file ends in the middle of a row; is it cut short?",
            )
        } else {
            Error::new(kind, message)
        }
        .at(self.line)
    }
}

/// Turns the cells of the time column into nanoseconds.
struct Clock {
    unit_ns: f64,
    /// What is added to each time, so that the first is not negative.
    shift_ns: Option<f64>,
    /// The first date of a column of ISO 8601 times.
    first_date: Option<String>,
}

impl Clock {
    fn new(heading: &str) -> Option<Self> {
        let unit = heading
            .rsplit(['[', '(', '（', ' ', '_', '/'])
            .next()
            .filter(|it| it.len() < heading.len());
        let unit_ns = match &*unit
            .unwrap_or("s")
            .trim_matches([']', ')', '）'])
            .to_lowercase()
        {
            "s" | "sec" | "second" | "seconds" | "秒" | "stamp" => 1e9,
            "ms" => 1e6,
            "us" | "µs" | "μs" => 1e3,
            "ns" => 1.0,
            _ => return None,
        };
        Some(Self {
            unit_ns,
            shift_ns: None,
            first_date: None,
        })
    }

    fn read(&mut self, cell: &[u8]) -> Option<f64> {
        let mut text = Cow::from(std::str::from_utf8(cell).ok()?);
        // A spreadsheet may have given it a decimal comma, or a typographic minus.
        if text.contains([',', '−']) {
            text = text.replace(',', ".").replace('−', "-").into();
        }
        let ns = match text.parse::<f64>() {
            Ok(time) => time * self.unit_ns,
            Err(_) => self.time_of_day(&text)? * 1e9,
        };
        let first = if self.first_date.is_some() {
            ns
        } else {
            ns.min(0.0)
        };
        Some((ns + *self.shift_ns.get_or_insert(-first)).round()).filter(|ns| ns.is_finite())
    }

    /// The seconds since the first date's midnight, of the likes of `2024-05-01T09:30:00.25+02:00`.
    fn time_of_day(&mut self, text: &str) -> Option<f64> {
        let (date, time) = text.split_once('T')?;
        let next_day = self.first_date.get_or_insert_with(|| date.to_owned()) != date;
        let mut parts = time.split(['+', '-', 'Z']).next()?.split(':');
        let mut part = || parts.next()?.parse::<f64>().ok();
        Some(((24.0 * f64::from(next_day) + part()?) * 60.0 + part()?) * 60.0 + part()?)
    }
}

pub(super) fn play(
    text: Text<'_>,
    preamble: &Preamble,
    session: Session<'_, '_>,
) -> Result<Report, Error> {
    let mut rows = Rows {
        text,
        offset: preamble.bytes,
        reader: ReaderBuilder::new().delimiter(preamble.delimiter).build(),
        cells: vec![0; ROW_LIMIT],
        ends: vec![0; COLUMN_LIMIT],
        count: 0,
        line: 0,
    };
    rows.reader.set_line(preamble.lines + 1);
    rows.advance()?;
    let heading = |index| String::from_utf8_lossy(rows.cell(index).unwrap_or_default());
    let Some(mut clock) = Clock::new(&heading(0)) else {
        let message = format!(
            "{} is not a heading such as `Time [s]`",
            quote(&*heading(0))
        );
        return Err(rows.error(ErrorKind::Malformed, message));
    };
    let named = (1..rows.count).filter(|&index| !heading(index).is_empty());
    let signals = Vec::from_iter(named.map(|index| Signal::channel(&heading(index), index)));
    let period = match preamble.rate {
        Some(hertz) => Period::Stated(1_000_000_000_u64.div_ceil(hertz)),
        None => Period::Unstated {
            tick: 0,
            simulated: false,
        },
    };

    session.run(&signals, period, |wiring, send| {
        let (mut state, columns) = (State::new(wiring), wiring.channels());
        while rows.advance()? {
            let cell = rows.cell(0).unwrap_or_default();
            let is_blank = || (0..rows.count).all(|index| rows.cell(index) == Some(b""));
            if cell.starts_with(b"# ") || cell.starts_with(b";") || cell.is_empty() && is_blank() {
                continue;
            }
            let Some(time) = clock.read(cell) else {
                return Err(rows.error(ErrorKind::Malformed, format!("{} is not a time", quote(cell))));
            };
            if time > TIME_LIMIT as f64 {
                return Err(rows.error(ErrorKind::TooLarge, format!("{} is later than the limit of 100 years", quote(cell))));
            } else if time < state.sample.time as f64 {
                return Err(rows.error(ErrorKind::TimeGoesBack, format!("time goes backwards, to {}", quote(cell))));
            }
            state.sample.time = time as u64;
            for &(wire, column) in &columns {
                let cell = rows.cell(column).unwrap_or_default();
                let Some(digit) = level(cell) else {
                    let message = format!(
                        "{} is not a level for {wire}; export the digital channels, one to a column, and not a decoder's table",
                        quote(cell)
                    );
                    return Err(rows.error(ErrorKind::Malformed, message));
                };
                state.set(wire, digit, send);
            }
            state.flush(send);
        }
        let shift = clock.shift_ns.filter(|&shift| shift > 0.0);
        let note = shift.map(|ns| Note::new(NoteKind::File, format!("the first time is negative, so {ns:.0} ns were added to each")));
        Ok((state.sample.time, Vec::from_iter(note)))
    })
}

fn level(cell: &[u8]) -> Option<Digit> {
    match cell {
        // A spreadsheet may have given it decimals.
        [digit] | [digit @ (b'0' | b'1'), b'.' | b',', b'0'] => Digit::parse(*digit),
        _ => None,
    }
}
