//! The picture and the summary on stdout.

use std::fmt::{self, Display, Formatter};
use std::io::{self, Write};
use std::path::Path;

use lcd_sim::Picture;

use crate::error::{Error, Result, harmless, list, shown};
use crate::outcome::{Outcome, Source};
use crate::picture;
use crate::rig::Cost;

/// Room for 320 pixels in braille, and a border.
const COLUMNS_IN_A_PIPE: u32 = 162;

pub fn show(outcome: &Outcome, folder: &Path) -> Result {
    let drawing = match &outcome.module.glass {
        Some(glass) => glass.face(outcome.picture.clone()).to_string(),
        _ => drawing(&outcome.picture, columns()),
    };
    let text = format!("{drawing}{}files: {}\n", Summary(outcome), shown(folder));
    print(&text)
}

/// Prints to stdout. A reader that has left, as `head` does, is no error.
pub fn print(text: &str) -> Result {
    match io::stdout().write_all(harmless(text).as_bytes()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format_args!("cannot write to stdout: {cause}")))
        }
        _ => Ok(()),
    }
}

fn columns() -> u32 {
    let stated = std::env::var("COLUMNS").ok().and_then(|it| it.parse().ok());
    let measured = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
    let columns = stated.or_else(measured).filter(|&columns| columns > 2);
    columns.map_or(COLUMNS_IN_A_PIPE, u32::from)
}

/// The picture in a border: in half blocks if they fit, or else in braille, shrunk if need be.
fn drawing(picture: &Picture, columns: u32) -> String {
    let room = columns - 2;
    if picture.width() <= room {
        framed(picture, &[(0, 0), (0, 1)], |bits| {
            [' ', '▀', '▄', '█'][usize::from(bits)]
        })
    } else if picture.width() <= 2 * room {
        #[rustfmt::skip]
        const DOTS: [(u32, u32); 8] = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];
        framed(picture, &DOTS, |bits| {
            char::from_u32(0x2800 + u32::from(bits)).unwrap_or(' ')
        })
    } else {
        let needed = picture.width().div_ceil(2) + 2;
        let small = drawing(&picture::narrowed(picture, 2 * room), columns);
        format!("{small}(shrunk: every dot needs {needed} columns)\n")
    }
}

/// `dots` are the offsets that a character's bits stand for. The last is its bottom right.
fn framed(picture: &Picture, dots: &[(u32, u32)], character: fn(u8) -> char) -> String {
    let (width, height) = dots.last().map_or((1, 1), |(x, y)| (x + 1, y + 1));
    let rule = "─".repeat(picture.width().div_ceil(width) as usize);
    let mut text = format!("┌{rule}┐\n");
    for y in (0..picture.height()).step_by(height as usize) {
        text.push('│');
        for x in (0..picture.width()).step_by(width as usize) {
            let on = dots.iter().map(|(dx, dy)| picture.get(x + dx, y + dy));
            text.push(character(on.rfold(0, |bits, on| bits << 1 | u8::from(on))));
        }
        text.push_str("│\n");
    }
    format!("{text}└{rule}┘\n")
}

struct Summary<'a>(&'a Outcome);

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Outcome { module, log, .. } = self.0;
        match &self.0.source {
            Source::Driver {
                asynchronous,
                init,
                flushes,
                ..
            } => {
                let style = if *asynchronous { "async" } else { "blocking" };
                writeln!(f, "{module}, {style}\ninit: {init}")?;
                for (number, flush) in (1..).zip(flushes) {
                    writeln!(f, "flush {number}: {flush}")?;
                }
            }
            Source::Capture(capture, cost) => {
                write!(f, "{module}\ncapture: {cost}")?;
                if capture.sample_period > 0 {
                    write!(f, ", timing checked to within {} ns", capture.sample_period)?;
                }
                let wires = capture.wires.iter();
                let wires = wires.map(|(wire, name)| format!("{wire}={name}"));
                writeln!(f, "\nwires: {}", list(wires))?;
            }
        }
        for (name, picture) in &self.0.bitmaps {
            let (width, height) = picture.size();
            writeln!(
                f,
                "bitmap: {width}x{height}, for Bitmap::new(include_bytes!({name:?}), {width})"
            )?;
        }
        for note in &self.0.notes {
            writeln!(f, "note: {note}")?;
        }
        if let Some(reason) = self.0.blank {
            writeln!(f, "blank: {reason}")?;
        }
        for assumption in log.assumptions() {
            writeln!(f, "assumed: {assumption}")?;
        }
        match log.counts().iter().map(|(_, count)| count).sum::<u64>() {
            0 => writeln!(f, "violations: none")?,
            count => writeln!(f, "violations: {count}")?,
        }
        let violations = log.to_string();
        violations
            .lines()
            .try_for_each(|it| writeln!(f, "  {it}"))?;
        let mut excerpt = self.0.listing.excerpt().peekable();
        if excerpt.peek().is_some() {
            writeln!(f, "around the first, in commands.txt:")?;
        }
        excerpt.try_for_each(|entry| writeln!(f, "  {entry}"))
    }
}

impl Display for Cost {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes, ", self.traffic.bytes)?;
        if self.traffic.clocks > 0 {
            write!(f, "{} clocks, ", self.traffic.clocks)?;
        }
        write!(f, "{:.3} ms", self.time_ns as f64 / 1e6)
    }
}
