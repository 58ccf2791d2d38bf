//! The declarations at the start of a VCD file.

use super::words::Words;
use crate::replay::error::{harmless, quote};
use crate::replay::period::{Period, parse_rate, quantity};
use crate::replay::sample::TIME_LIMIT;
use crate::replay::signal::{Signal, split_indices};
use crate::replay::{Error, ErrorKind, Note, NoteKind};

const FS_PER_NS: u128 = 1_000_000;
const DECLARATION_LIMIT: usize = 4 << 10;
const HEADER_LIMIT: usize = 16 << 20;
/// What a signal counts against the limit besides its names.
const SIGNAL_COST: usize = 128;

#[derive(Debug, Default)]
pub(super) struct Header {
    pub signals: Vec<Signal>,
    /// The timescale, in femtoseconds.
    tick: Option<u128>,
    sample_period: Option<u64>,
    /// Simulators name themselves, and the analysers that state no rate do not.
    has_version: bool,
    /// The open scopes, each followed by a dot, and where each starts.
    scope: String,
    scope_starts: Vec<usize>,
    size: usize,
}

impl Header {
    /// Reads up to and including `$enddefinitions $end`.
    pub fn read(words: &mut Words<'_>) -> Result<Self, Error> {
        words.advance()?;
        // sigrok-cli puts such lines first when it converts a file.
        while matches!(words.word(), b"META" | b"FRAME-BEGIN") {
            words.advance_line()?;
        }
        let mut header = Self::default();
        loop {
            match words.word() {
                b"$enddefinitions" => return words.skip_section("the header").map(|()| header),
                b"$timescale" => header.timescale(words)?,
                b"$comment" => header.comment(words)?,
                b"$scope" => header.open_scope(words)?,
                b"$upscope" => header.close_scope(words)?,
                b"$var" => header.variable(words)?,
                b"$version" => {
                    header.has_version = true;
                    words.skip_section("the header")?;
                }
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
        (ns <= TIME_LIMIT.into()).then_some(ns as u64)
    }

    /// What the file says about its sample period.
    pub fn period(&self) -> Period {
        let tick = self.tick.filter(|&tick| tick != FS_PER_NS).unwrap_or(0);
        let tick = tick.div_ceil(FS_PER_NS).min(TIME_LIMIT.into()) as u64;
        match self.sample_period {
            Some(period) => Period::Stated(period.max(tick)),
            None => Period::Unstated {
                tick,
                simulated: self.has_version,
            },
        }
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
        let mut start = Vec::new();
        while words.require("a comment")? != b"$end" {
            if start.len() < 7 {
                start.push(String::from_utf8_lossy(words.word()).into_owned());
            }
        }
        if let [first, _, _, _, at, number, unit] = &start[..]
            && (first == "Acquisition" && at == "at")
        {
            self.sample_period = parse_rate(&format!("{number}{unit}"))
                .map(|hertz| 1_000_000_000_u64.div_ceil(hertz));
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

/// The words up to the next `$end`, with any control characters made harmless.
fn declaration(words: &mut Words<'_>) -> Result<Vec<String>, Error> {
    let (mut fields, mut size) = (Vec::new(), 0);
    while words.require("the header")? != b"$end" {
        size += words.word().len();
        if size > DECLARATION_LIMIT {
            let message = "a declaration is longer than the limit of 4 KiB; is its `$end` missing?";
            return Err(words.error(ErrorKind::TooLarge, message));
        }
        fields.push(harmless(&String::from_utf8_lossy(words.word())));
    }
    Ok(fields)
}
