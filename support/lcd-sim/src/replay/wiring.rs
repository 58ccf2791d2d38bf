//! Deciding which signal of a capture each wire of the chip is.

use std::collections::BTreeMap;

use super::error::{harmless, list, quote};
use super::mapping::{Pair, expand};
use super::names::Name;
use super::signal::{Bit, Signal, split_indices};
use super::{Error, ErrorKind, Mapping, Note, NoteKind};
use crate::{Interface, Levels, Model, Wire};

/// Inputs that a board may tie to their idle level.
const OPTIONAL_INPUTS: [Wire; 4] = [Wire::Cs, Wire::Rd, Wire::Rw, Wire::Rst];
const OUTPUTS: [Wire; 3] = [Wire::Sdo, Wire::Busy, Wire::Int];

#[derive(Clone, Copy, Debug)]
enum Source<'a> {
    Captured(Bit<'a>),
    Fixed { high: bool },
}

#[derive(Debug)]
pub(super) struct Wiring<'a> {
    signals: &'a [Signal],
    interface: Interface,
    wires: Vec<Wire>,
    sources: BTreeMap<Wire, Source<'a>>,
}

impl<'a> Wiring<'a> {
    pub fn new(
        signals: &'a [Signal],
        model: &dyn Model,
        mappings: &[Mapping],
    ) -> Result<Self, Error> {
        let mut wiring = Self {
            signals,
            interface: model.interface(),
            wires: model.wires(),
            sources: BTreeMap::new(),
        };
        // Every name that is not in the capture is reported at once.
        let mut unknown = Vec::new();
        for pair in mappings.iter().flat_map(|mapping| &mapping.0) {
            for pair in wiring.split(pair)? {
                let is_level = [false, true]
                    .iter()
                    .any(|&high| pair.name.eq_ignore_ascii_case(level_name(high)));
                if wiring.called(&pair).is_err() && !is_level && wiring.has(&pair) {
                    unknown.push(pair);
                } else {
                    wiring.map(&pair)?;
                }
            }
        }
        let needed = |wire: &Wire| !OPTIONAL_INPUTS.contains(wire) && !OUTPUTS.contains(wire);
        let shortage = wiring.shortage(needed);
        if !unknown.is_empty() {
            let message = format!(
                "{shortage}cannot map {}: the capture has no such wire; {}",
                list(&unknown),
                wiring.found()
            );
            return Err(Error::new(ErrorKind::Mapping, harmless(&message)));
        }
        wiring.match_names()?;
        let missing: Vec<_> = wiring.absent().filter(needed).collect();
        let Some(first) = missing.first() else {
            return Ok(wiring);
        };
        let message = format!(
            "{shortage}the capture has no wire for {}, which the {} bus needs; {}; map one as {first}=NAME",
            list(&missing),
            wiring.interface,
            wiring.found(),
        );
        Err(Error::new(ErrorKind::MissingWire, message))
    }

    /// The start of a message, if the capture cannot hold the wires that are `needed`.
    fn shortage(&self, needed: impl Fn(&Wire) -> bool) -> String {
        let logic = self.signals.iter().filter(|signal| signal.is_logic);
        let channels: u64 = logic.map(|signal| u64::from(signal.width)).sum();
        let wanted = Vec::from_iter(self.wires.iter().filter(|wire| needed(wire)));
        if channels >= wanted.len() as u64 {
            return String::new();
        }
        format!(
            "too few channels: the capture has {channels}, and the {} bus needs at least {} ({}); ",
            self.interface,
            wanted.len(),
            list(wanted)
        )
    }

    /// Each captured wire, with the number of its [channel](Signal::channel).
    pub fn channels(&self) -> Vec<(Wire, usize)> {
        self.captured()
            .map(|(wire, bit)| (wire, bit.signal.number()))
            .collect()
    }

    pub fn captured(&self) -> impl Iterator<Item = (Wire, Bit<'a>)> {
        self.sources
            .iter()
            .filter_map(|(&wire, source)| match *source {
                Source::Captured(bit) => Some((wire, bit)),
                Source::Fixed { .. } => None,
            })
    }

    /// The levels before the capture gives any.
    pub fn resting_levels(&self) -> Levels {
        let rest = |levels: Levels, (&wire, source): (&Wire, &Source<'_>)| match *source {
            Source::Captured(_) => levels.with(wire, Levels::IDLE.is_high(wire)),
            Source::Fixed { high } => levels.with(wire, high),
        };
        self.sources.iter().fold(Levels::UNCONNECTED, rest)
    }

    pub fn names(&self) -> Vec<(Wire, String)> {
        let name = |wire: &Wire| match self.sources.get(wire)? {
            Source::Captured(bit) => Some((*wire, bit.to_string())),
            Source::Fixed { high } => Some((*wire, level_name(*high).to_owned())),
        };
        self.wires.iter().filter_map(name).collect()
    }

    pub fn note(&self) -> Option<Note> {
        let assumed: Vec<_> = self
            .absent()
            .filter(|wire| OPTIONAL_INPUTS.contains(wire))
            .map(|wire| format!("{wire} {}", level_name(Levels::UNCONNECTED.is_high(wire))))
            .collect();
        let message = format!("not in the capture, so taken as fixed: {}", list(&assumed));
        (!assumed.is_empty()).then(|| Note::new(NoteKind::WiresAssumed, message))
    }

    fn absent(&self) -> impl Iterator<Item = Wire> {
        self.wires
            .iter()
            .copied()
            .filter(|wire| !self.sources.contains_key(wire))
    }

    fn found(&self) -> String {
        format!(
            "wires found: {}",
            list(self.signals.iter().map(Signal::label))
        )
    }

    fn match_names(&mut self) -> Result<(), Error> {
        let names: Vec<_> = self.signals.iter().map(Name::of).collect();
        let mapped: Vec<_> = self.captured().map(|(_, bit)| bit).collect();
        for wire in self.absent().collect::<Vec<_>>() {
            let fits: Vec<_> = names
                .iter()
                .filter_map(|name| name.fit(wire, self.interface))
                .filter(|(_, bit)| mapped.iter().all(|taken| taken.net() != bit.net()))
                .collect();
            let best = fits.iter().map(|&(fit, _)| fit).min();
            let bits = fits.iter().filter(|it| Some(it.0) == best).map(|it| it.1);
            if let Some(bit) = only(wire, bits.collect())? {
                self.sources.insert(wire, Source::Captured(bit));
            }
        }
        Ok(())
    }

    fn is_bus(&self, pair: &Pair) -> bool {
        matches!(pair.wire, None | Some(Wire::Data)) && self.interface.data_width() > 0
    }

    fn has(&self, pair: &Pair) -> bool {
        self.is_bus(pair) || pair.wire.is_some_and(|wire| self.wires.contains(&wire))
    }

    /// A pair for each data wire if the data bus is given a list, or else the pair as it is.
    fn split(&self, pair: &Pair) -> Result<Vec<Pair>, Error> {
        let (names, width) = (expand(&pair.name), usize::from(self.interface.data_width()));
        if !self.is_bus(pair) || names.len() == 1 || self.called(pair).is_ok() {
            Ok(vec![pair.clone()])
        } else if names.len() == width {
            let pairs = Wire::DATA_BUS.into_iter().zip(names);
            Ok(pairs
                .map(|(wire, name)| Pair {
                    wire: Some(wire),
                    name,
                })
                .collect())
        } else {
            Err(pair.error(format!(
                "that is {} names, for {width} data wires",
                names.len()
            )))
        }
    }

    fn map(&mut self, mapping: &Pair) -> Result<(), Error> {
        let width = usize::from(self.interface.data_width());
        match mapping.wire {
            _ if self.is_bus(mapping) => self.map_bus(mapping, &Wire::DATA_BUS[..width]),
            Some(wire) if self.wires.contains(&wire) => self.map_wire(mapping, wire),
            _ => Err(mapping.error(format!(
                "on this bus the chip has only {}",
                list(&self.wires)
            ))),
        }
    }

    fn map_wire(&mut self, mapping: &Pair, wire: Wire) -> Result<(), Error> {
        let is_level = |high| mapping.name.eq_ignore_ascii_case(level_name(high));
        let level = [false, true].into_iter().find(|&high| is_level(high));
        let source = match (self.called(mapping), level) {
            (Err(_), Some(high)) => Source::Fixed { high },
            (called, _) => {
                let (signals, indices) = called?;
                let bits = signals
                    .iter()
                    .filter_map(|it| it.bit(indices.map(|it| it.0)));
                let bit =
                    only(wire, bits.collect())?.filter(|_| indices.is_none_or(|(a, b)| a == b));
                let labels = list(signals.iter().map(|it| it.label()));
                Source::Captured(
                    bit.ok_or_else(|| mapping.error(format!("name one bit of {labels}")))?,
                )
            }
        };
        self.sources.insert(wire, source);
        Ok(())
    }

    fn map_bus(&mut self, mapping: &Pair, wires: &[Wire]) -> Result<(), Error> {
        let (signals, indices) = self.called(mapping)?;
        let declared = signals.iter().filter_map(|it| it.indices);
        let (lowest, highest) = match indices {
            Some((left, right)) => (left.min(right), left.max(right)),
            None => (
                declared
                    .map(|(left, right)| left.min(right))
                    .min()
                    .unwrap_or(0),
                i32::MAX,
            ),
        };
        let mut indices = lowest..=highest;
        for &wire in wires {
            let index = indices.next();
            let bits = signals.iter().filter_map(|it| it.bit(Some(index?)));
            let bit = only(wire, bits.collect())?;
            let bit = bit.ok_or_else(|| mapping.error(format!("it has no bit for {wire}")))?;
            self.sources.insert(wire, Source::Captured(bit));
        }
        Ok(())
    }

    /// The signals that a mapping names, and the indices that it picks from them.
    fn called(&self, mapping: &Pair) -> Result<Called<'a>, Error> {
        // Each way to compare is tried only if the stricter ones before it find nothing.
        let ways: [fn(&Signal, &str) -> bool; 4] = [
            |signal, name| signal.path == name,
            |signal, name| ends_with_name(&signal.path, name),
            |signal, name| ends_with_name(&signal.path.to_lowercase(), &name.to_lowercase()),
            |signal, name| squashed(signal.name()) == squashed(name),
        ];
        for (name, indices) in [(&*mapping.name, None), split_indices(&mapping.name)] {
            for way in ways {
                let signals: Vec<_> = self.signals.iter().filter(|it| way(it, name)).collect();
                if !signals.is_empty() {
                    return Ok((signals, indices));
                }
            }
        }
        Err(mapping.error(format!("the capture has no such wire; {}", self.found())))
    }
}

type Called<'a> = (Vec<&'a Signal>, Option<(i32, i32)>);

/// `Channel 0` and `channel_0` are the same.
fn squashed(name: &str) -> String {
    name.replace([' ', '_'], "").to_lowercase()
}

fn ends_with_name(path: &str, name: &str) -> bool {
    path.strip_suffix(name)
        .is_some_and(|scopes| scopes.is_empty() || scopes.ends_with('.'))
}

/// The one net among the outermost of `bits`, if there are any.
fn only(wire: Wire, mut bits: Vec<Bit<'_>>) -> Result<Option<Bit<'_>>, Error> {
    let outermost = bits.iter().map(|bit| bit.signal.depth()).min();
    bits.retain(|bit| Some(bit.signal.depth()) == outermost);
    if bits.iter().all(|bit| bit.net() == bits[0].net()) {
        return Ok(bits.first().copied());
    }
    let choices = list(bits.iter().map(|bit| quote(format!("{bit:#}"))));
    let message = format!("{wire} could be any of {choices}; map one as {wire}=NAME");
    Err(Error::new(ErrorKind::AmbiguousWire, message))
}

fn level_name(high: bool) -> &'static str {
    if high { "high" } else { "low" }
}
