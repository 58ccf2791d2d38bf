//! Feeding samples to a model, without blaming the host for what the capture did not see.

use super::error::list;
use super::sample::Sample;
use super::watcher::Watcher;
use super::wiring::Wiring;
use super::{Note, NoteKind};
use crate::{Interface, Levels, Log, Model, Sampler, Traffic, Wire};

const I2C: u32 = Wire::Scl.mask() | Wire::Sda.mask();
const STROBES: u32 = Wire::Wr.mask() | Wire::Rd.mask() | Wire::E.mask();

pub(super) struct Player<'a> {
    sampler: Sampler<'a>,
    /// The model's time at the start of the capture.
    origin: u64,
    interface: Interface,
    watcher: Watcher,
    captured: u32,
    traffic_before: Traffic,
    /// The first sample and the latest.
    ends: Option<(Sample, Sample)>,
    /// The wires that have changed since the first sample.
    moved: u32,
    /// When the bus was first between transfers. Until then the model is kept from seeing one.
    joined: Option<u64>,
    missed_traffic: bool,
}

impl<'a> Player<'a> {
    pub fn new(model: &'a mut dyn Model, wiring: &Wiring<'_>, origin: u64) -> Self {
        Self {
            origin,
            interface: model.interface(),
            watcher: Watcher::new(model.interface()),
            captured: wiring
                .captured()
                .fold(0, |mask, (wire, _)| mask | wire.mask()),
            traffic_before: model.log().traffic(),
            sampler: Sampler::new(model),
            ends: None,
            moved: 0,
            joined: None,
            missed_traffic: false,
        }
    }

    /// Sets the sample period, before the first sample.
    pub fn set_resolution(&mut self, ns: u64, inferred: bool) {
        self.log().set_resolution(ns);
        (self.watcher.resolution, self.watcher.inferred) = (ns, inferred);
    }

    pub fn log(&mut self) -> &mut Log {
        self.sampler.model().log_mut()
    }

    /// Says so, if the analyser was too slow to see the traffic.
    pub fn too_slow(&mut self) -> Option<Note> {
        let went_wrong = !self.log().is_clean();
        self.watcher.too_slow(went_wrong)
    }

    pub fn play(&mut self, sample: Sample) {
        let (first, last) = self.ends.unwrap_or((sample, sample));
        let changed = last.levels.0 ^ sample.levels.0;
        let levels = self.admit(last, sample);
        if self.ends.is_none() {
            // A model starts selected, and must not take the first levels for edges.
            self.unjudged(0, Levels::IDLE);
            self.unjudged(0, levels.with(Wire::Cs, true));
            self.unjudged(0, levels);
        } else if changed & !self.moved & Wire::Rst.mask() != 0 && levels.is_high(Wire::Rst) {
            // This reset began before the capture did, so its length is unknown.
            self.unjudged(sample.time, levels);
        } else {
            self.sampler.sample(self.origin + sample.time, levels);
        }
        self.watcher.watch(last, sample);
        self.moved |= changed;
        self.ends = Some((first, sample));
    }

    /// Lets time pass until the capture's `end`, and says what was odd about it.
    pub fn finish(mut self, end: u64) -> Vec<Note> {
        self.sampler.model().advance(self.origin + end);
        let mut notes = Vec::from_iter(self.start_note());
        notes.extend(self.watcher.notes());
        if self.joined.is_some()
            && self
                .ends
                .is_some_and(|(_, last)| self.in_transfer(last.levels))
        {
            let message = "the capture ends in mid-transfer, so the picture may be incomplete";
            notes.push(Note::new(NoteKind::EndsMidTransfer, message));
        }
        if (self.sampler.model().log().traffic() - self.traffic_before).bytes == 0 {
            let message = format!(
                "the capture holds no transfer for this chip on the {} bus; wires that never change: {}",
                self.interface,
                list(Wire::each(self.captured & !self.moved)),
            );
            notes.push(Note::new(NoteKind::NoTransfer, message));
        }
        notes
    }

    /// The levels for the model: those of `sample`, less any transfer whose start was missed.
    fn admit(&mut self, last: Sample, sample: Sample) -> Levels {
        let (before, levels) = (last.levels, sample.levels);
        if self.joined.is_some() {
            return levels;
        }
        let (joins, hidden) = if self.interface == Interface::I2c {
            // Only a start condition shows where an I2C transfer begins.
            self.missed_traffic |=
                (before.0 ^ levels.0) & Wire::Scl.mask() != 0 && before.is_high(Wire::Scl);
            (
                before.0 & I2C == I2C && levels.0 & I2C == Wire::Scl.mask(),
                I2C,
            )
        } else {
            self.missed_traffic |= self.in_transfer(before) && sample.time > last.time;
            let hidden = if self.interface.data_width() > 0 {
                STROBES
            } else {
                Wire::Cs.mask()
            };
            (!self.in_transfer(levels), hidden)
        };
        self.joined = joins.then_some(sample.time);
        levels.overlaid(if joins { 0 } else { hidden }, Levels::IDLE.0)
    }

    fn in_transfer(&self, levels: Levels) -> bool {
        let active = (levels.0 ^ Levels::IDLE.0) & self.captured;
        match self.interface {
            Interface::I2c => active & I2C != 0,
            bus if bus.data_width() > 0 => levels.is_low(Wire::Cs) && active & STROBES != 0,
            _ => active & Wire::Cs.mask() != 0,
        }
    }

    /// Plays a sample and forgets whatever the model logs about it.
    fn unjudged(&mut self, time: u64, levels: Levels) {
        let log = self.sampler.model().log().clone();
        self.sampler.sample(self.origin + time, levels);
        *self.sampler.model().log_mut() = log;
    }

    fn start_note(&self) -> Option<Note> {
        let (first, _) = self.ends?;
        let in_burst = self.interface.data_width() > 0
            && first.levels.is_low(Wire::Cs)
            && self.moved & Wire::Cs.mask() != 0;
        let what = match self.joined {
            Some(time) if self.missed_traffic => {
                format!("in mid-transfer, which was skipped up to {time} ns")
            }
            Some(_) if in_burst => "with cs low, perhaps in mid-transfer".to_owned(),
            None if self.missed_traffic || self.in_transfer(first.levels) => {
                let message = "the capture starts in mid-transfer and the bus is never idle, so all of it \
                               was skipped; check the wires, and if cs is tied low, map it as cs=low";
                return Some(Note::new(NoteKind::StartsMidTransfer, message));
            }
            _ => return None,
        };
        let message = format!(
            "the capture starts {what}; the chip missed what came before, which may explain \
             early violations or a blank panel, so capture from power-up if you can"
        );
        Some(Note::new(NoteKind::StartsMidTransfer, message))
    }
}
