//! The names that people give the wires. The table in the parent module lists them.

use super::signal::{Bit, Signal};
use crate::{Interface, Wire};

/// Marks that say a wire is active low, before or after its name.
const NEGATIONS: [char; 5] = ['/', '!', '~', '#', '*'];
const DATA_BUS_NAMES: [&str; 3] = ["d", "db", "data"];
/// Names that a design uses for other things too, which count only if nothing else fits.
const VAGUE_NAMES: [&str; 6] = ["clk", "clock", "en", "enable", "read", "write"];

/// How well a name fits a wire. The better fit is the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Good,
    Vague,
}

fn aliases(wire: Wire, bus: Interface) -> &'static [&'static str] {
    match wire {
        Wire::Cs if bus.data_width() == 0 => &["cs", "ce", "ss", "chipselect", "en", "enable"],
        Wire::Wr if bus == Interface::Ht1621 => {
            &["wr", "we", "write", "sck", "sclk", "scl", "clk", "clock"]
        }
        Wire::Cs => &["cs", "ce", "ss", "chipselect"],
        Wire::Rs => &["rs", "a0", "dc", "cd"],
        Wire::Wr => &["wr", "we", "write"],
        Wire::Rd => &["rd", "oe", "read"],
        Wire::E => &["e", "en", "enable"],
        Wire::Rw => &["rw", "rnw"],
        Wire::Sck | Wire::Scl => &["sck", "sclk", "scl", "clk", "clock"],
        Wire::Sda | Wire::Data => &["sda", "data", "dat", "dio", "sdio", "mosi"],
        Wire::Sdi => &["sdi", "mosi", "copi", "si", "din"],
        Wire::Sdo => &["sdo", "miso", "cipo", "so", "dout"],
        Wire::Rst => &["rst", "res", "reset"],
        Wire::Busy => &["busy", "bsy"],
        Wire::Int => &["int", "irq"],
        _ => &[],
    }
}

/// A signal's name, reduced to what matters.
pub(super) struct Name<'a> {
    signal: &'a Signal,
    /// In lower case, without separators, negation marks or a leading `lcd`.
    plain: String,
    negated: bool,
}

impl<'a> Name<'a> {
    pub fn of(signal: &'a Signal) -> Self {
        let mut plain = signal.name().to_ascii_lowercase();
        let negated =
            plain.starts_with(NEGATIONS) || plain.ends_with(NEGATIONS) || plain.ends_with("_n");
        plain.retain(|c| !NEGATIONS.contains(&c) && !"_- .".contains(c));
        Self {
            signal,
            plain: plain.strip_prefix("lcd").unwrap_or(&plain).to_owned(),
            negated,
        }
    }

    /// The bit of this signal that its name says is `wire`.
    pub fn fit(&self, wire: Wire, bus: Interface) -> Option<(Fit, Bit<'a>)> {
        // A negated name for an active-high wire would be that wire upside down.
        let active_low = matches!(
            wire,
            Wire::Cs | Wire::Wr | Wire::Rd | Wire::Rw | Wire::Rst | Wire::Int
        );
        if self.negated && !active_low {
            return None;
        }
        if let Some(index) = Wire::DATA_BUS.iter().position(|&it| it == wire) {
            return Some((Fit::Good, self.data_bit(index as u8)?));
        }
        let spellings = [
            Some(&*self.plain),
            self.plain
                .strip_prefix('n')
                .filter(|_| active_low && wire != Wire::Rw),
            self.plain
                .strip_suffix(['n', 'b', 'x'])
                .filter(|_| active_low),
        ];
        let alias = spellings
            .into_iter()
            .flatten()
            .find(|it| aliases(wire, bus).contains(it))?;
        // A 1621 may share a capture with an SPI bus, so its clock's own name comes first.
        let fit = if VAGUE_NAMES.contains(&alias) || wire == Wire::Wr && alias.starts_with("sc") {
            Fit::Vague
        } else {
            Fit::Good
        };
        Some((fit, self.signal.bit(None)?))
    }

    fn data_bit(&self, index: u8) -> Option<Bit<'a>> {
        let (bus, index) = match self.plain.strip_suffix(char::from(b'0' + index)) {
            Some(bus) => (bus, None),
            None => (&*self.plain, Some(index.into())),
        };
        self.signal
            .bit(index)
            .filter(|_| DATA_BUS_NAMES.contains(&bus))
    }
}
