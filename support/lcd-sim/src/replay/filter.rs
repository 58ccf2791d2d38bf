//! The minimum-pulse filter.

use super::error::list;
use super::report::Tally;
use super::sample::Sample;
use super::{Note, NoteKind};
use crate::Wire;

/// Holds each wire's latest change back until it has lasted long enough, then sends it on with
/// its own time. A wire that returns sooner has had a glitch, and nothing is sent.
pub(super) struct Filter {
    min_pulse: u64,
    /// The latest sample to come in, and the latest to go out.
    ends: Option<(Sample, Sample)>,
    changed_at: [u64; Wire::ALL.len()],
    removed: Tally,
    removed_from: u32,
}

/// The wires whose level, or whether it is known, differs between two samples.
fn differing(a: Sample, b: Sample) -> u32 {
    (a.levels.0 ^ b.levels.0) | (a.unknown ^ b.unknown)
}

impl Filter {
    pub fn new(min_pulse: u64) -> Self {
        Self {
            min_pulse,
            ends: None,
            changed_at: [0; Wire::ALL.len()],
            removed: Tally::default(),
            removed_from: 0,
        }
    }

    pub fn push(&mut self, sample: Sample, send: &mut impl FnMut(Sample)) {
        if self.min_pulse == 0 || self.ends.is_none() {
            self.ends = Some((sample, sample));
            return send(sample);
        }
        if let Some(old_enough) = sample.time.checked_sub(self.min_pulse) {
            self.release(old_enough, send);
        }
        let Some((input, output)) = &mut self.ends else {
            return;
        };
        let glitches = (input.levels.0 ^ output.levels.0) & (input.levels.0 ^ sample.levels.0);
        for wire in Wire::each(glitches) {
            self.removed.add(self.changed_at[wire as usize]);
        }
        self.removed_from |= glitches;
        for wire in Wire::each(differing(*input, sample)) {
            self.changed_at[wire as usize] = sample.time;
        }
        *input = sample;
    }

    /// Sends what is still held at the end of a capture.
    pub fn flush(&mut self, send: &mut impl FnMut(Sample)) {
        self.release(u64::MAX, send);
    }

    pub fn note(&self) -> Option<Note> {
        let (tally, wires) = (self.removed.any()?, list(Wire::each(self.removed_from)));
        let message = format!(
            "a pulse shorter than {} ns was removed {tally}, on {wires}",
            self.min_pulse
        );
        Some(Note::new(NoteKind::GlitchesRemoved, message))
    }

    /// Sends the changes made up to `until`, oldest first.
    fn release(&mut self, until: u64, send: &mut impl FnMut(Sample)) {
        let Some((input, output)) = &mut self.ends else {
            return;
        };
        loop {
            let held = differing(*input, *output);
            let changes = || Wire::each(held).map(|wire| (wire, self.changed_at[wire as usize]));
            let Some(time) = changes().map(|it| it.1).min().filter(|&time| time <= until) else {
                return;
            };
            let due = changes()
                .filter(|it| it.1 == time)
                .fold(0, |mask, it| mask | it.0.mask());
            *output = Sample {
                time,
                levels: output.levels.overlaid(due, input.levels.0),
                unknown: output.unknown & !due | input.unknown & due,
            };
            send(*output);
        }
    }
}
