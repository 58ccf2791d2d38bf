//! What happens to the samples, whatever file they come from.

use super::filter::Filter;
use super::period::{self, Period};
use super::player::Player;
use super::sample::Sample;
use super::signal::Signal;
use super::wiring::Wiring;
use super::{Error, Mapping, Note, NoteKind, Report};
use crate::{Entry, Model};

/// A model, and the settings for playing into it.
pub(super) struct Session<'m, 's> {
    pub model: &'m mut dyn Model,
    pub mappings: &'s [Mapping],
    pub min_pulse: u64,
    pub sample_period: Option<u64>,
    pub origin: u64,
    pub listing: Option<&'s mut dyn FnMut(Entry)>,
}

/// The time at which a capture ends, and what was odd about its file.
type Ending = (u64, Vec<Note>);

impl Session<'_, '_> {
    /// Finds the chip's wires among `signals`, and plays what `read` sends.
    pub fn run(
        mut self,
        signals: &[Signal],
        period: Period,
        read: impl FnOnce(&Wiring<'_>, &mut dyn FnMut(Sample)) -> Result<Ending, Error>,
    ) -> Result<Report, Error> {
        let wiring = Wiring::new(signals, self.model, self.mappings)?;
        self.model.log_mut().set_origin(self.origin);
        if self.listing.is_some() {
            self.model.log_mut().start_listing();
        }
        let mut player = Player::new(self.model, &wiring, self.origin);
        let mut filter = Filter::new(self.min_pulse);
        let mut list = |entries: Vec<Entry>| {
            if let Some(listing) = &mut self.listing {
                entries.into_iter().for_each(listing);
            }
        };

        // The first samples wait until they have shown the period.
        let period = self.sample_period.map_or(period, Period::Stated);
        let (mut held, mut resolution) = (Vec::new(), None);
        let mut release = |held: &mut Vec<Sample>, is_last: bool| {
            if resolution.is_none() && (is_last || held.len() >= period::EVIDENCE) {
                let found = match period {
                    Period::Stated(ns) => (ns, false),
                    Period::Unstated { tick, simulated } => {
                        period::infer(held, tick, simulated).map_or((tick, false), |ns| (ns, true))
                    }
                };
                player.set_resolution(found.0, found.1);
                resolution = Some(found);
            }
            if resolution.is_some() {
                for sample in held.drain(..) {
                    filter.push(sample, &mut |sample| player.play(sample));
                    list(player.log().take_listing());
                }
            }
        };
        let outcome = read(&wiring, &mut |sample| {
            held.push(sample);
            release(&mut held, false);
        });
        release(&mut held, true);
        filter.flush(&mut |sample| player.play(sample));
        let (duration, file_notes) = outcome?;

        let (sample_period, inferred) = resolution.unwrap_or_default();
        let mut notes = Vec::from_iter(player.too_slow());
        notes.extend(file_notes);
        if inferred {
            let message = format!(
                "the file states no sample rate; its times suggest a sample period of {sample_period} ns"
            );
            notes.push(Note::new(NoteKind::PeriodInferred, message));
        }
        notes.extend(wiring.note());
        notes.extend(filter.note());
        notes.extend(player.finish(duration));
        list(self.model.log_mut().finish_listing());
        Ok(Report {
            wires: wiring.names(),
            duration,
            sample_period,
            notes,
        })
    }
}
