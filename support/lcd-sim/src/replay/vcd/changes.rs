//! Turning the value changes of a VCD file into samples of the chip's wires.

use std::collections::HashMap;

use super::header::Header;
use super::words::Words;
use crate::Wire;
use crate::replay::error::quote;
use crate::replay::report::Tally;
use crate::replay::sample::{Digit, Sample, State};
use crate::replay::wiring::Wiring;
use crate::replay::{Error, ErrorKind, Note, NoteKind};

/// The wires that one identifier code carries, each with its digit's distance from the right.
#[derive(Debug, Default)]
struct Net {
    width: usize,
    wires: Vec<(Wire, usize)>,
}

pub(super) struct Changes<'a> {
    header: &'a Header,
    nets: HashMap<&'a [u8], Net>,
    state: State,
    ticks: u128,
    /// The digits of the value being read.
    value: Vec<u8>,
    analogue_lines: Tally,
    gaps: Tally,
}

impl<'a> Changes<'a> {
    pub fn new(header: &'a Header, wiring: &Wiring<'a>) -> Self {
        let mut nets: HashMap<_, _> = header
            .signals
            .iter()
            .map(|it| (&*it.id, Net::default()))
            .collect();
        for (wire, bit) in wiring.captured() {
            let net = nets.entry(&bit.signal.id).or_default();
            net.width = net.width.max(bit.signal.width as usize);
            net.wires.push((wire, bit.offset as usize));
        }
        Self {
            header,
            nets,
            state: State::new(wiring),
            ticks: 0,
            value: Vec::new(),
            analogue_lines: Tally::default(),
            gaps: Tally::default(),
        }
    }

    /// The latest time read.
    pub fn time(&self) -> u64 {
        self.state.sample.time
    }

    /// Reads to the end of the file, and sends a sample for each time at which a wire is written.
    pub fn read(
        &mut self,
        words: &mut Words<'_>,
        send: &mut dyn FnMut(Sample),
    ) -> Result<(), Error> {
        words.advance()?;
        while let [first, rest @ ..] = words.word() {
            match first {
                b'#' => self.timestamp(words, send)?,
                b'$' => self.keyword(words)?,
                // sigrok-cli mixes in lines such as `A0: 3.3 V` for analogue channels.
                _ if self.is_analogue_line(words.word()) => {
                    self.analogue_lines.add(self.time());
                    words.advance_line()?;
                    continue;
                }
                b'F' if rest.starts_with(b"RAME-") => {}
                b'r' | b'R' | b's' | b'S' => {
                    words.require("a value change")?;
                    net(&self.nets, words, 0)?;
                }
                b'b' | b'B' => {
                    rest.clone_into(&mut self.value);
                    words.require("a value change")?;
                    self.change(words, 0, send)?;
                }
                _ if Digit::parse(*first).is_some() => {
                    [*first][..].clone_into(&mut self.value);
                    let joined = !rest.is_empty();
                    if !joined {
                        words.require("a value change")?;
                    }
                    self.change(words, joined.into(), send)?;
                }
                _ => return Err(malformed(words, words.word(), "is not a time or a value")),
            }
            words.advance()?;
        }
        self.state.flush(send);
        Ok(())
    }

    pub fn notes(&self) -> impl Iterator<Item = Note> {
        let analogue = self
            .analogue_lines
            .any()
            .map(|_| "analogue channels were passed over".to_owned());
        let gaps = self
            .gaps
            .any()
            .map(|tally| format!("traffic may be missing: dumping was turned off {tally}"));
        analogue
            .into_iter()
            .chain(gaps)
            .map(|message| Note::new(NoteKind::File, message))
    }

    fn is_analogue_line(&self, word: &[u8]) -> bool {
        // A colon is also a valid identifier code.
        let is_change = || Digit::parse(word[0]).is_some() && self.nets.contains_key(&word[1..]);
        word.ends_with(b":") && !is_change()
    }

    fn timestamp(&mut self, words: &Words<'_>, send: &mut dyn FnMut(Sample)) -> Result<(), Error> {
        let word = words.word();
        let digits = word[1..].strip_suffix(b".0").unwrap_or(&word[1..]);
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(malformed(words, word, "is not a time"));
        }
        let append = |ticks: u128, digit: &u8| {
            ticks
                .saturating_mul(10)
                .saturating_add((digit - b'0').into())
        };
        let ticks = digits.iter().fold(0, append);
        let Some(time) = self.header.nanoseconds(ticks) else {
            let message = format!("{} is later than the limit of 100 years", quote(word));
            return Err(words.error(ErrorKind::TooLarge, message));
        };
        if ticks < self.ticks {
            let message = format!("time goes backwards, from #{} to #{ticks}", self.ticks);
            return Err(words.error(ErrorKind::TimeGoesBack, message));
        }
        if ticks > self.ticks {
            self.state.flush(send);
        }
        (self.ticks, self.state.sample.time) = (ticks, time);
        Ok(())
    }

    fn keyword(&mut self, words: &mut Words<'_>) -> Result<(), Error> {
        match words.word() {
            b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$end" => Ok(()),
            // Its values are all `x`, which the wires never were.
            b"$dumpoff" => {
                self.gaps.add(self.time());
                words.skip_section("`$dumpoff`")
            }
            word @ (b"$var" | b"$scope" | b"$timescale") => {
                Err(malformed(words, word, "comes after `$enddefinitions`"))
            }
            _ => words.skip_section("a comment"),
        }
    }

    /// Gives `self.value` to the net whose code starts `id_at` bytes into the current word.
    fn change(
        &mut self,
        words: &Words<'_>,
        id_at: usize,
        send: &mut dyn FnMut(Sample),
    ) -> Result<(), Error> {
        let net = net(&self.nets, words, id_at)?;
        if net.wires.is_empty() {
            return Ok(());
        }
        let valid = self.value.len() <= net.width
            && self.value.iter().all(|&it| Digit::parse(it).is_some());
        let digit = |position: usize| Digit::parse(*self.value.get(position)?);
        let padding = match digit(0).filter(|_| valid) {
            Some(Digit::High) => Digit::Low,
            Some(first) => first,
            None => {
                let reason = format!("is not a binary value of width {}", net.width);
                return Err(malformed(words, &self.value, &reason));
            }
        };
        for &(wire, offset) in &net.wires {
            let position = (self.value.len() - 1).checked_sub(offset);
            self.state
                .set(wire, position.and_then(digit).unwrap_or(padding), send);
        }
        Ok(())
    }
}

fn net<'n>(
    nets: &'n HashMap<&[u8], Net>,
    words: &Words<'_>,
    id_at: usize,
) -> Result<&'n Net, Error> {
    let id = &words.word()[id_at..];
    nets.get(id)
        .ok_or_else(|| malformed(words, id, "is not the code of any declared signal"))
}

#[cold]
fn malformed(words: &Words<'_>, text: &[u8], reason: &str) -> Error {
    words.error(
        ErrorKind::Malformed,
        format_args!("{} {reason}", quote(text)),
    )
}
