//! Noticing glitches, unknown levels, and an analyser that is too slow.

use super::report::Tally;
use super::sample::Sample;
use super::{Note, NoteKind};
use crate::{Interface, Levels, Wire};

/// A pulse shorter than this many nanoseconds is more likely noise than the host's doing.
const GLITCH: u64 = 20;

/// The shortest clock pulse or strobe that any chip allows on a bus, and the usual sample rate in
/// MHz that sees it twice.
fn shortest_pulse(bus: Interface) -> (u64, u64) {
    match bus {
        Interface::Ht1621 => (1_670, 2),
        Interface::I2c => (600, 4),
        _ => (90, 24),
    }
}

const CLOCKS: u32 = Wire::Wr.mask() | Wire::E.mask() | Wire::Sck.mask() | Wire::Scl.mask();
/// The wires whose edges mean something to a chip.
const EDGE_WIRES: u32 = CLOCKS | Wire::Rd.mask() | Wire::Cs.mask() | Wire::Rst.mask();
const OUTPUTS: u32 = Wire::Sdo.mask() | Wire::Busy.mask() | Wire::Int.mask();

#[derive(Clone, Copy, Default)]
struct History {
    changed_at: Option<u64>,
    glitches: Tally,
    longest_glitch: u64,
    pulses: u64,
    /// The pulses that lasted one sample or less.
    barely_seen: u64,
    /// The pulses of a clock that are too short for the chip, and the longest of them.
    runts: Tally,
    longest_runt: u64,
    unknown: Tally,
}

pub(super) struct Watcher {
    interface: Interface,
    pub resolution: u64,
    /// Whether the resolution is a guess. A regular clock alone can suggest a wrong one.
    pub inferred: bool,
    wires: [History; Wire::ALL.len()],
}

impl Watcher {
    pub fn new(interface: Interface) -> Self {
        Self {
            interface,
            resolution: 0,
            inferred: false,
            wires: [History::default(); Wire::ALL.len()],
        }
    }

    pub fn watch(&mut self, before: Sample, after: Sample) {
        for wire in Wire::each((before.levels.0 ^ after.levels.0) & EDGE_WIRES) {
            let history = &mut self.wires[wire as usize];
            let Some(start) = history.changed_at.replace(after.time) else {
                continue;
            };
            let length = after.time - start;
            // A parallel bus may be deselected as briefly as the host likes, between two cycles.
            let between_cycles = wire == Wire::Cs
                && after.levels.is_low(Wire::Cs)
                && self.interface.data_width() > 0
                && (before.levels.0 ^ Levels::IDLE.0) & (CLOCKS | Wire::Rd.mask()) == 0;
            history.pulses += 1;
            if wire.mask() & CLOCKS != 0 {
                history.barely_seen += u64::from(length <= self.resolution);
                if length + self.resolution < shortest_pulse(self.interface).0 {
                    history.runts.add(start);
                    history.longest_runt = history.longest_runt.max(length);
                }
            }
            if !between_cycles && (length < GLITCH || !self.inferred && length <= self.resolution) {
                history.glitches.add(start);
                history.longest_glitch = history.longest_glitch.max(length);
            }
        }
        // Simulators start every wire at `x`, so only becoming unknown again is remarkable.
        let lost = after.unknown & !before.unknown & EDGE_WIRES;
        for wire in Wire::each(lost | self.latched_unknown(before, after)) {
            self.wires[wire as usize].unknown.add(after.time);
        }
    }

    /// Says so, if many pulses of a clock were barely seen, so that others were probably missed.
    pub fn too_slow(&self, went_wrong: bool) -> Option<Note> {
        let (shortest, megahertz) = shortest_pulse(self.interface);
        let is_marginal = |(_, it): &(_, &History)| 10 * it.barely_seen > it.pulses;
        let (wire, _) = Wire::ALL.iter().zip(&self.wires).find(is_marginal)?;
        (went_wrong && self.resolution > shortest).then(|| {
            let message = format!(
                "the capture is too slow: it has a sample every {} ns, and many pulses of {wire} last only one, so others were probably missed; sample the {} bus at {megahertz} MHz or more",
                self.resolution, self.interface
            );
            Note::new(NoteKind::TooSlow, message)
        })
    }

    pub fn notes(&self) -> Vec<Note> {
        let mut notes = Vec::new();
        for (&wire, history) in Wire::ALL.iter().zip(&self.wires) {
            // If most pulses are too short, the host is too fast, and that is no glitch.
            let (glitches, longest) = match history.runts.any() {
                Some(runts) if 20 * runts.count < history.pulses => (runts, history.longest_runt),
                _ => (history.glitches, history.longest_glitch),
            };
            if let Some(tally) = glitches.any() {
                let other_cause = if longest <= self.resolution && self.resolution >= GLITCH {
                    "; if it is a real pulse, sample faster"
                } else {
                    ""
                };
                let message = format!(
                    "{wire} has a pulse of at most {longest} ns {tally}; if that is a glitch, a \
                     minimum pulse of {} ns removes it{other_cause}",
                    longest + 1
                );
                notes.push(Note::new(NoteKind::Glitches, message));
            }
            if let Some(tally) = history.unknown.any() {
                let level = if Levels::IDLE.is_high(wire) {
                    "high"
                } else {
                    "low"
                };
                let message =
                    format!("{wire} was x or z when it mattered {tally}, and was taken as {level}");
                notes.push(Note::new(NoteKind::UnknownLevel, message));
            }
        }
        notes
    }

    /// The unknown wires that the chip reads on the way from one sample to the next.
    fn latched_unknown(&self, before: Sample, after: Sample) -> u32 {
        let released = (before.levels.0 ^ Levels::IDLE.0) & !(after.levels.0 ^ Levels::IDLE.0);
        let selected = before.levels.is_low(Wire::Cs) || before.unknown & Wire::Cs.mask() != 0;
        if released & CLOCKS == 0 || !selected || before.levels.is_high(Wire::Rw) {
            return 0;
        }
        // A sample's data changes after a strobe ends, but before a serial clock rises.
        let latched = if self.interface.data_width() > 0 {
            before
        } else {
            after
        };
        latched.unknown & !OUTPUTS
    }
}
