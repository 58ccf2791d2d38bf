//! The declarations at the start of a VCD file.

use super::error::quote;
use super::signal::{Signal, split_indices};
use super::words::Words;
use super::{Error, ErrorKind, Note, NoteKind};

const FS_PER_NS: u128 = 1_000_000;
const DECLARATION_LIMIT: usize = 4 << 10;
const HEADER_LIMIT: usize = 16 << 20;
/// What a signal counts against the limit besides its names.
const SIGNAL_COST: usize = 128;
/// A century in nanoseconds, which leaves the models room to add to a time.
const TIME_LIMIT: u128 = 36_525 * 86_400 * 1_000_000_000;

#[derive(Debug, Default)]
pub(super) struct Header {
    pub signals: Vec<Signal>,
    /// The timescale and the sample period, in femtoseconds.
    tick: Option<u128>,
    sample_period: Option<u128>,
    /// The open scopes, each followed by a dot, and where each starts.
    scope: String,
    scope_starts: Vec<usize>,
    size: usize,
}

impl Header {
    /// Reads up to and including `$enddefinitions $end`.
    pub fn read(words: &mut Words<'_>) -> Result<Self, Error> {
        find_start(words)?;
        let mut header = Self::default();
        loop {
            match words.word() {
                b"$enddefinitions" => return words.skip_section("the header").map(|()| header),
                b"$timescale" => header.timescale(words)?,
                b"$comment" => header.comment(words)?,
                b"$scope" => header.open_scope(words)?,
                b"$upscope" => header.close_scope(words)?,
                b"$var" => header.variable(words)?,
                b"$end" => {}
                [b'$', ..] => words.skip_section("the header")?,
                word => {
                    let message = format!("{} comes before `$enddefinitions`", quote(word));
                    return Err(words.error(ErrorKind::Malformed, message));
                }
            }
            words.require("the header")?;
        }
    }

    /// A time in nanoseconds, unless it is beyond the limit.
    pub fn nanoseconds(&self, ticks: u128) -> Option<u64> {
        let ns = ticks.checked_mul(self.tick.unwrap_or(FS_PER_NS))? / FS_PER_NS;
        (ns <= TIME_LIMIT).then_some(ns as u64)
    }

    /// By how many nanoseconds an interval may have been longer than it looks.
    pub fn resolution(&self) -> u64 {
        let tick = self.tick.filter(|&tick| tick != FS_PER_NS);
        let step = self.sample_period.max(tick).unwrap_or(0);
        step.div_ceil(FS_PER_NS).min(TIME_LIMIT) as u64
    }

    pub fn note(&self) -> Option<Note> {
        let message = "the file has no timescale, so its times were taken as nanoseconds";
        self.tick
            .is_none()
            .then(|| Note::new(NoteKind::File, message))
    }

    fn timescale(&mut self, words: &mut Words<'_>) -> Result<(), Error> {
        const UNITS: [&str; 6] = ["fs", "ps", "ns", "us", "ms", "s"];
        let text = declaration(words)?.concat();
        self.tick = quantity(&text.replace(['µ', 'μ'], "u"), &UNITS);
        if self.tick.is_none() {
            let message = format!("{} is not a timescale such as `10 ns`", quote(text));
            return Err(words.error(ErrorKind::Malformed, message));
        }
        Ok(())
    }

    /// Looks for sigrok's "Acquisition with 8/8 channels at 24 MHz".
    fn comment(&mut self, words: &mut Words<'_>) -> Result<(), Error> {
        const FS_PER_SECOND: u128 = 1_000_000_000 * FS_PER_NS;
        let mut start = Vec::new();
        while words.require("a comment")? != b"$end" {
            if start.len() < 7 {
                start.push(String::from_utf8_lossy(words.word()).into_owned());
            }
        }
        if let [first, _, _, _, at, number, unit] = &start[..]
            && (first == "Acquisition" && at == "at")
            && let Some(hertz) = quantity(&format!("{number}{unit}"), &["hz", "khz", "mhz", "ghz"])
        {
            self.sample_period = Some(FS_PER_SECOND.div_ceil(hertz));
        }
        Ok(())
    }

    fn open_scope(&mut self, words: &mut Words<'_>) -> Result<(), Error> {
        let fields = declaration(words)?;
        self.scope_starts.push(self.scope.len());
        self.scope += &fields.get(1..).unwrap_or_default().join(" ");
        self.scope.push('.');
        if self.scope.len() > DECLARATION_LIMIT {
            let message = "the names of the open scopes are longer than the limit of 4 KiB";
            return Err(words.error(ErrorKind::TooLarge, message));
        }
        Ok(())
    }

    fn close_scope(&mut self, words: &mut Words<'_>) -> Result<(), Error> {
        self.scope.truncate(self.scope_starts.pop().unwrap_or(0));
        words.skip_section("the header")
    }

    fn variable(&mut self, words: &mut Words<'_>) -> Result<(), Error> {
        let fields = declaration(words)?;
        let Some(signal) = self.signal(&fields) else {
            let message = format!(
                "{} is not a type, width, code and name",
                quote(fields.join(" "))
            );
            return Err(words.error(ErrorKind::Malformed, message));
        };
        self.size += SIGNAL_COST + signal.path.len() + signal.id.len();
        if self.size > HEADER_LIMIT {
            let message =
                "the declarations exceed the limit of 16 MiB; dump only the display's wires";
            return Err(words.error(ErrorKind::TooLarge, message));
        }
        self.signals.push(signal);
        Ok(())
    }

    fn signal(&self, fields: &[String]) -> Option<Signal> {
        const NOT_LOGIC: [&str; 5] = ["event", "parameter", "real", "realtime", "string"];
        let [kind, width, id, reference @ ..] = fields else {
            return None;
        };
        let width: u32 = width.parse().ok().filter(|_| !reference.is_empty())?;
        // sigrok leaves the spaces in a channel's name. A backslash escapes a name in Verilog.
        let reference = reference.join(" ");
        let (name, indices) = match split_indices(&reference) {
            (name, Some((left, right))) if left.abs_diff(right) == width.wrapping_sub(1) => {
                (name, Some((left, right)))
            }
            _ if width > 1 => (&*reference, Some((i32::try_from(width - 1).ok()?, 0))),
            _ => (&*reference, None),
        };
        Some(Signal {
            path: format!("{}{}", self.scope, name.trim_start_matches('\\')),
            name_start: self.scope.len(),
            id: id.as_bytes().into(),
            width,
            indices,
            is_logic: !NOT_LOGIC.contains(&kind.as_str()),
        })
    }
}

/// Moves to the first keyword, or says what kind of file this is instead.
fn find_start(words: &mut Words<'_>) -> Result<(), Error> {
    words.advance()?;
    // sigrok-cli puts such lines first when it converts a file.
    while matches!(words.word(), b"META" | b"FRAME-BEGIN") {
        words.advance_line()?;
    }
    let reason = match words.word() {
        [b'$', ..] => return Ok(()),
        [] => "it is empty".to_owned(),
        [b'P', b'K', 3, 4, ..] => "it is a zip archive, as a sigrok session is; convert one with \
                                   `sigrok-cli -i capture.sr -O vcd -o capture.vcd`"
            .to_owned(),
        [0x1F, ..] => "it seems to be compressed; unpack it first".to_owned(),
        word => format!(
            "it starts with {}; export it as a Value Change Dump",
            quote(word)
        ),
    };
    Err(Error::new(
        ErrorKind::NotVcd,
        format!("this is not a VCD file: {reason}"),
    )
    .at(1))
}

/// The words up to the next `$end`, with any control characters made harmless.
fn declaration(words: &mut Words<'_>) -> Result<Vec<String>, Error> {
    let (mut fields, mut size) = (Vec::new(), 0);
    while words.require("the header")? != b"$end" {
        size += words.word().len();
        if size > DECLARATION_LIMIT {
            let message = "a declaration is longer than the limit of 4 KiB; is its `$end` missing?";
            return Err(words.error(ErrorKind::TooLarge, message));
        }
        fields.push(String::from_utf8_lossy(words.word()).replace(char::is_control, "?"));
    }
    Ok(fields)
}

/// Reads the likes of `2.5MHz` as a count, above zero, of the first of `units`. Each unit is a
/// thousand of the one before.
fn quantity(text: &str, units: &[&str]) -> Option<u128> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let step = units.iter().position(|it| it.eq_ignore_ascii_case(unit))?;
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits: u64 = format!("{whole}{fraction}").parse().ok()?;
    let divisor = 10_u128.checked_pow(fraction.len().try_into().ok()?)?;
    Some(u128::from(digits) * 1000_u128.pow(step as u32) / divisor).filter(|&count| count > 0)
}
